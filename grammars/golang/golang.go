// Package golang tells the analyzer how to check and mend Go source.
//
// A file is sound if go/parser accepts it. Repairs come from a stricter
// grammar, go.grammar, so that none of them is a syntax error to the compiler.
//
// The package has four parts:
//
//   - Checking: lex.go and check.go.
//   - Writing token edits as text: render.go, on a draft of the changed words
//     (draft.go), with gaps, spacing and spelling in a file each. polish.go then
//     keeps a file gofmt-clean.
//   - Proposing other repairs: patches.go, which calls a file for each family.
//   - Counting type errors: internal/typecheck.
package golang

//go:generate go run -tags dev ../internal/generate go.grammar

import (
	_ "embed"
	"path"
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/golang/internal/typecheck"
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
		Review:   new(typecheck.Reviewer).Review,
		Check:    check,
		Encoding: checkEncoding,
		Brackets: [][2]grammar.Terminal{
			{opLeftParen, opRightParen}, {opLeftBracket, opRightBracket}, {opLeftBrace, opRightBrace},
		},
	}
}
