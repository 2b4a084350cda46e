// Code generated from json5.grammar by go generate. DO NOT EDIT.

package json5

import "github.com/darn/darn/core/grammar"

// The terminals of the grammar.
const (
	tokString      = grammar.First + iota // STRING
	tokNumber                             // NUMBER
	tokName                               // NAME
	kwTrue                                // 'true'
	kwFalse                               // 'false'
	kwNull                                // 'null'
	opLeftBrace                           // '{'
	opRightBrace                          // '}'
	opLeftBracket                         // '['
	opRightBracket                        // ']'
	opComma                               // ','
	opColon                               // ':'
)
