// Package json5 reads JSON5, which adds to JSON the comments, strings, numbers,
// bare keys and trailing commas of JavaScript.
package json5

//go:generate go run -tags dev ../internal/generate json5.grammar

import (
	_ "embed"
	"path"
	"strings"

	"golang.org/x/text/encoding"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/embedded"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	//go:embed json5.grammar
	grammarFile string
	//go:embed json5.table
	tableFile string
)

// Language returns the description of JSON5. It claims some names that end in
// ".json", and so has to be asked before JSON is.
func Language() *language.Language {
	return &language.Language{
		Name:        "json5",
		Family:      "json",
		Data:        true,
		Claims:      claims,
		Grammar:     embedded.Grammar("json5.grammar", grammarFile),
		Table:       embedded.Table(tableFile),
		Lex:         lex,
		Render:      func(*language.Source, []language.Change) (language.Patch, bool) { return language.Patch{}, false },
		Encoding:    detectEncoding,
		LoneCR:      true,
		Placeholder: kwNull,
		Brackets:    [][2]grammar.Terminal{{opLeftBrace, opRightBrace}, {opLeftBracket, opRightBracket}},
		Unwritable:  []grammar.Terminal{tokName, tokNumber, kwTrue, kwFalse},
	}
}

func claims(file string) bool {
	name := strings.ToLower(path.Base(file))
	switch name {
	case "babel.config.json", ".babelrc.json", ".babelrc", ".parcelrc":
		return true
	}
	return path.Ext(name) == ".json5"
}

// detectEncoding allows what JSON does: UTF-16, UTF-32, and any bytes in a string.
func detectEncoding(raw []byte) (encoding.Encoding, *language.Fault) {
	if _, wide := text.Wide(raw); wide != nil {
		return wide, nil
	}
	return encoding.Nop, nil
}
