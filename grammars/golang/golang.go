// Package golang tells the analyzer how to check and mend Go source.
//
// A file is sound if go/parser accepts it. Repairs come from a stricter
// grammar, go.grammar, so that none of them is a syntax error to the compiler.
package golang

//go:generate go run -tags dev ../internal/generate go.grammar

import (
	_ "embed"
	"path"
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/embedded"
	"github.com/darn/darn/grammars/language"
)

var (
	//go:embed go.grammar
	grammarFile string
	//go:embed go.table
	tableFile string

	goGrammar = embedded.Grammar("go.grammar", grammarFile)
	goTable   = embedded.Table(tableFile)
)

// Language returns the description of Go.
func Language() *language.Language {
	return &language.Language{
		Name:     "go",
		Family:   "go",
		Claims:   func(name string) bool { return strings.EqualFold(path.Ext(name), ".go") },
		Grammar:  goGrammar,
		Table:    goTable,
		Lex:      lex,
		Render:   render,
		Patches:  patches,
		Explain:  explain,
		Polish:   polish,
		Review:   new(reviewer).review,
		Check:    check,
		Encoding: checkEncoding,
		Brackets: [][2]grammar.Terminal{
			{opLeftParen, opRightParen}, {opLeftBracket, opRightBracket}, {opLeftBrace, opRightBrace},
		},
	}
}
