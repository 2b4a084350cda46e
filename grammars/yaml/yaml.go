// Package yaml reads and mends YAML. A file is sound if YAML 1.2 allows it or
// libyaml reads it.
//
// lex.go cuts the text into tokens, with flow.go, scalars.go and properties.go.
// yaml.grammar decides their order, and check.go finds repeated keys and aliases
// with no anchor.
package yaml

//go:generate go run -tags dev ../internal/generate yaml.grammar

import (
	_ "embed"
	"path"
	"strings"

	"golang.org/x/text/encoding"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/embedded"
	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	//go:embed yaml.grammar
	grammarFile string
	//go:embed yaml.table
	tableFile string

	yamlGrammar = embedded.Grammar("yaml.grammar", grammarFile)
	table       = embedded.Table(tableFile)
)

// Language returns the description of YAML.
func Language() *language.Language {
	l := &language.Language{
		Name:     "yaml",
		Family:   "yaml",
		Data:     true,
		Claims:   claims,
		Encoding: wideEncoding,
		LoneCR:   true,
		Grammar:  yamlGrammar,
		Table:    table,
		Lex:      lex,
		Check:    check,
		Value:    plainest,
		Appraise: appraise,
		Mend:     mendAlias,
		Brackets: [][2]grammar.Terminal{{opLeftBracket, opRightBracket}, {opLeftBrace, opRightBrace}},
		// Token edits mend what is in brackets. Blocks and scalars are left to the rules.
		Fixed: []grammar.Terminal{
			tokName, tokString, tokText, tokAlias, tokAnchor, tokTag, tokDirective, tokIndent, tokDedent, tokKey,
			opMinus, opQuestion, opMinusMinusMinus, opDotDotDot,
		},
	}
	rules.Connect(l, describe, mend)
	return l
}

// describe returns what the shared rules need to know of YAML.
func describe() *syntax.Spec {
	return &syntax.Spec{
		Title:        "YAML",
		Strings:      []syntax.StringForm{{Quote: `"`}, {Quote: "'", Raw: true}},
		LineComments: []string{"#"},
		BeforeName:   "[",
		Pair:         ":",
		Classes:      map[syntax.Class][]grammar.Terminal{syntax.Layout: {tokKey}},
		Refuses:      refuses,
		Explain:      cause,
	}
}

func claims(file string) bool {
	name := strings.ToLower(path.Base(file))
	switch name {
	case "citation.cff", ".clang-format", ".clang-tidy", ".clangd", ".yamllint", ".ansible-lint", ".condarc", "pubspec.lock", "pixi.lock":
		return true
	case ".cirrus.yml", ".cirrus.yaml": // its tool reads a repeated key as a list
		return false
	}
	return path.Ext(name) == ".yaml" || path.Ext(name) == ".yml"
}

// wideEncoding allows UTF-16 and UTF-32 beside UTF-8, as YAML does.
func wideEncoding(raw []byte) (encoding.Encoding, *language.Fault) {
	_, wide := text.Wide(raw)
	return wide, nil
}
