// Package golang tells the analyzer how to check and mend Go source.
//
// A file is sound if go/parser accepts it and internal/strict finds none of the
// compiler's further syntax errors. Repairs come from go.grammar, which is stricter still.
//
// lex.go and check.go read a file, and spec.go describes Go to the shared rules.
// The other files hold Go's own rules, but for polish.go, which keeps a file
// gofmt-clean. internal/typecheck counts the type errors of a repair.
package golang

//go:generate go run -tags dev ../internal/generate go.grammar

import (
	_ "embed"
	"path"
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/golang/internal/strict"
	"github.com/darn/darn/grammars/golang/internal/typecheck"
	"github.com/darn/darn/grammars/internal/embedded"
	"github.com/darn/darn/grammars/internal/rules"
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
	l := &language.Language{
		Name:     "go",
		Family:   "go",
		Claims:   func(name string) bool { return strings.EqualFold(path.Ext(name), ".go") },
		Grammar:  goGrammar,
		Table:    goTable,
		Lex:      lex,
		Review:   new(typecheck.Reviewer).Review,
		Check:    check,
		Mend:     strict.Mend,
		Encoding: checkEncoding,
		Brackets: [][2]grammar.Terminal{
			{opLeftParen, opRightParen}, {opLeftBracket, opRightBracket}, {opLeftBrace, opRightBrace},
		},
		Dividers: grammar.SetOf(kwCase, kwDefault),
	}
	view := rules.Connect(l, describe, mendClause, mendDeclarations, mendSignatures, mendHeaders, mendTypes, mendLiterals, mendQuotes, mendStatements, mendBranches, mendPhrases)
	l.Polish = func(s *language.Source, p language.Patch) language.Patch { return polish(view(s), p) }
	return l
}
