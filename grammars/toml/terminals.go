// Code generated from toml.grammar by go generate. DO NOT EDIT.

package toml

import "github.com/darn/darn/core/grammar"

// The terminals of the grammar.
const (
	tokName                    = grammar.First + iota // NAME
	tokString                                         // STRING
	tokNumber                                         // NUMBER
	tokNewline                                        // NEWLINE
	opLeftBracket                                     // '['
	opRightBracket                                    // ']'
	opLeftBracketLeftBracket                          // '[['
	opRightBracketRightBracket                        // ']]'
	opEqual                                           // '='
	opDot                                             // '.'
	kwTrue                                            // 'true'
	kwFalse                                           // 'false'
	opLeftBrace                                       // '{'
	opRightBrace                                      // '}'
	opComma                                           // ','
)
