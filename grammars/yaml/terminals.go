// Code generated from yaml.grammar by go generate. DO NOT EDIT.

package yaml

import "github.com/darn/darn/core/grammar"

// The terminals of the grammar.
const (
	tokName           = grammar.First + iota // NAME
	tokString                                // STRING
	tokText                                  // TEXT
	tokAlias                                 // ALIAS
	tokAnchor                                // ANCHOR
	tokTag                                   // TAG
	tokDirective                             // DIRECTIVE
	tokIndent                                // INDENT
	tokDedent                                // DEDENT
	tokKey                                   // KEY
	opMinusMinusMinus                        // '---'
	opDotDotDot                              // '...'
	opColon                                  // ':'
	opQuestion                               // '?'
	opMinus                                  // '-'
	opLeftBracket                            // '['
	opRightBracket                           // ']'
	opLeftBrace                              // '{'
	opRightBrace                             // '}'
	opComma                                  // ','
)
