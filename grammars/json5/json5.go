// Package json5 reads and mends JSON5, which adds to JSON the comments, strings, numbers,
// bare keys and trailing commas of JavaScript.
package json5

//go:generate go run -tags dev ../internal/generate json5.grammar

import (
	_ "embed"
	"path"
	"strings"

	"golang.org/x/text/encoding"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/core/recognizer"
	"github.com/darn/darn/grammars/internal/embedded"
	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/json"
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
	l := &language.Language{
		Name:        "json5",
		Family:      "json",
		Data:        true,
		Claims:      claims,
		Dialect:     dialect,
		Grammar:     embedded.Grammar("json5.grammar", grammarFile),
		Table:       embedded.Table(tableFile),
		Lex:         lex,
		Encoding:    detectEncoding,
		LoneCR:      true,
		Placeholder: kwNull,
		Brackets:    [][2]grammar.Terminal{{opLeftBrace, opRightBrace}, {opLeftBracket, opRightBracket}},
		Unwritable:  []grammar.Terminal{tokName, tokNumber, kwTrue, kwFalse},
	}
	l.Check = func(src []byte) *language.Fault { return check(l.Table().Start(), src) }
	rules.Connect(l, describe, json.MendTopLevel)
	return l
}

// check returns the first token that the grammar refuses. It keeps no tokens.
func check(run *recognizer.Run, src []byte) *language.Fault {
	end := 0
	for t := range tokens(src) {
		if !run.Feed(t.Kind) {
			return &language.Fault{Offset: int(t.Start)}
		}
		end = int(t.End)
	}
	if !run.Accepts() {
		return &language.Fault{Offset: end}
	}
	return nil
}

// describe returns what the shared rules need to know of JSON5.
func describe() *syntax.Spec {
	return &syntax.Spec{
		Title:        "JSON5",
		Continuation: `\`,
		Strings:      []syntax.StringForm{{Quote: `"`}, {Quote: "'"}},
		LineComments: []string{"//"},
		BlockComment: [2]string{"/*", "*/"},
		Pair:         ":",
	}
}

func claims(file string) bool {
	name := strings.ToLower(path.Base(file))
	switch name {
	case "babel.config.json", ".babelrc.json", ".babelrc", ".parcelrc", "renovate.json", ".renovaterc.json", ".renovaterc",
		"eas.json", "electron-builder.json", ".textlintrc.json", ".secretlintrc.json":
		return true
	}
	return path.Ext(name) == ".json5" || path.Ext(name) == ".jupyterlab-settings"
}

// dialect lets a file of Renovate's be empty, as that tool does.
func dialect(file *language.File) string {
	name := strings.ToLower(path.Base(file.Path))
	if strings.Contains(name, "renovate") && path.Ext(name) != ".json5" && skip(file.Text, 0) == len(file.Text) {
		return "jsonc"
	}
	return "json5"
}

// detectEncoding allows what JSON does: UTF-16, UTF-32, and any bytes in a string.
func detectEncoding(raw []byte) (encoding.Encoding, *language.Fault) {
	if _, wide := text.Wide(raw); wide != nil {
		return wide, nil
	}
	return encoding.Nop, nil
}
