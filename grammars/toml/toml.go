// Package toml reads and mends TOML 1.0 and 1.1. A file is sound if either version allows it.
//
// lex.go cuts the text into tokens, with scalars.go for strings, numbers and dates.
// toml.grammar decides their order, and keys.go finds what is defined twice.
// TOML's own repairs are in names.go and habits.go, and appraise.go doubts the odd ones.
package toml

//go:generate go run -tags dev ../internal/generate toml.grammar

import (
	_ "embed"
	"path"
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/embedded"
	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/language"
)

var (
	//go:embed toml.grammar
	grammarFile string
	//go:embed toml.table
	tableFile string

	tomlGrammar = embedded.Grammar("toml.grammar", grammarFile)
	table       = embedded.Table(tableFile)
)

// Language returns the description of TOML.
func Language() *language.Language {
	l := &language.Language{
		Name:       "toml",
		Family:     "toml",
		Data:       true,
		Claims:     claims,
		Grammar:    tomlGrammar,
		Table:      table,
		Lex:        lex,
		Check:      check,
		Mend:       mendLineEnds,
		Unwritable: []grammar.Terminal{tokNumber, kwTrue, kwFalse},
		Brackets: [][2]grammar.Terminal{
			{opLeftBracket, opRightBracket}, {opLeftBrace, opRightBrace}, {opLeftBracketLeftBracket, opRightBracketRightBracket},
		},
	}
	view := rules.Connect(l, describe, mendNames, mendHabits)
	l.Appraise = func(_ *language.Source, _ int, excerpt *language.Source, _ int) language.Appraiser {
		return appraiser(view, excerpt)
	}
	return l
}

// describe returns what the shared rules need to know of TOML.
func describe() *syntax.Spec {
	return &syntax.Spec{
		Title: "TOML",
		Lines: syntax.Strict,
		Strings: []syntax.StringForm{
			{Quote: `"`}, {Quote: "'", Raw: true}, {Quote: `"""`, Multiline: true}, {Quote: "'''", Raw: true, Multiline: true},
		},
		LineComments: []string{"#"},
		Pair:         "=",
		BeforeValue:  "key = ",
		Samples:      map[grammar.Terminal]string{tokName: "key"},
		Refuses:      refuses,
	}
}

func claims(file string) bool {
	name := strings.ToLower(path.Base(file))
	switch name {
	case "cargo.lock", "poetry.lock", "uv.lock", "pipfile":
		return true
	}
	return path.Ext(name) == ".toml"
}

// check returns the first token that the grammar refuses, or the first key that
// is defined twice. It makes one pass, and keeps no tokens.
func check(src []byte) *language.Fault {
	if fault := checkLineEnds(src); fault != nil {
		return fault
	}
	l, run, root := lexer{src: src}, table().Start(), new(definition)
	keys := definitions{src: src, root: root, scopes: []*definition{root}}
	for l.next() {
		if !run.Feed(l.token.Kind) {
			return &language.Fault{Offset: int(l.token.Start)}
		}
		if fault := keys.read(l.token, l.isKey); fault != nil {
			return fault
		}
	}
	if !run.Accepts() {
		return &language.Fault{Offset: len(src)}
	}
	return nil
}
