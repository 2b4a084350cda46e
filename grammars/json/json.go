// Package json reads and mends JSON, JSON with comments, and JSON Lines.
package json

//go:generate go run -tags dev ../internal/generate jsonc.grammar
//go:generate go run -tags dev ../internal/generate json.grammar

import (
	_ "embed"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/embedded"
	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/language"
)

var (
	//go:embed json.grammar
	strictGrammar string
	//go:embed json.table
	strictTable string
	//go:embed jsonc.grammar
	relaxedGrammar string
	//go:embed jsonc.table
	relaxedTable string
)

// A dialect is a variant of JSON.
type dialect uint8

const (
	unclaimed dialect = iota
	strict            // RFC 8259
	relaxed           // with comments and trailing commas
	perLine           // a strict value on each line
)

// Languages returns the languages json, jsonc and jsonl, in that order.
func Languages() []*language.Language {
	return []*language.Language{
		strict.language("json", strictGrammar, strictTable),
		relaxed.language("jsonc", relaxedGrammar, relaxedTable),
		perLine.language("jsonl", strictGrammar, strictTable),
	}
}

func (d dialect) language(name, grammarFile, tableFile string) *language.Language {
	l := &language.Language{
		Name:        name,
		Family:      "json",
		Data:        true,
		Claims:      func(path string) bool { return dialectOf(path) == d },
		Dialect:     func(file *language.File) string { return dialectName(name, file) },
		Grammar:     embedded.Grammar(name+".grammar", grammarFile),
		Table:       embedded.Table(tableFile),
		Lex:         d.lex,
		Check:       d.check,
		Encoding:    detectEncoding,
		LoneCR:      true,
		PerLine:     d == perLine,
		Placeholder: kwNull,
		Brackets:    [][2]grammar.Terminal{{opLeftBrace, opRightBrace}, {opLeftBracket, opRightBracket}},
		Unwritable:  []grammar.Terminal{tokName, tokNumber, kwTrue, kwFalse},
	}
	rules.Connect(l, d.describe, MendTopLevel)
	return l
}

// describe returns what the shared rules need to know of the dialect.
func (d dialect) describe() *syntax.Spec {
	spec := &syntax.Spec{Title: "JSON", Strings: []syntax.StringForm{{Quote: `"`}}, Pair: ":", Explain: explain}
	if d == relaxed {
		spec.LineComments, spec.BlockComment = []string{"//"}, [2]string{"/*", "*/"}
	}
	return spec
}
