// Package python tells darn how to read and mend Python 3.8 to 3.15.
//
// The grammar is python.grammar, from which go generate makes the recognizer's
// table. The lexer follows CPython's tokenizer. spec.go describes Python to the
// shared rules, and its own are in python2.go, statements.go, imports.go, headers.go,
// holes.go and fields.go.
// internal/scopes finds the syntax errors that no grammar can see.
package python

//go:generate go run -tags dev ../internal/generate python.grammar

import (
	_ "embed"
	"path"
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/embedded"
	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/language"
)

//go:embed python.grammar
var grammarFile string

//go:embed python.table
var tableFile string

var (
	pythonGrammar = embedded.Grammar("python.grammar", grammarFile)
	table         = embedded.Table(tableFile)
)

// Language returns the description of Python.
func Language() *language.Language {
	l := &language.Language{
		Name:                "python",
		Family:              "python",
		Claims:              claims,
		Grammar:             pythonGrammar,
		Table:               table,
		Lex:                 lex,
		Check:               check,
		Mend:                mendScopes,
		Runs:                runs,
		Encoding:            sourceEncoding,
		LoneCR:              true,
		OptionalParentheses: true,
		Brackets: [][2]grammar.Terminal{
			{opLeftParen, opRightParen}, {opLeftBracket, opRightBracket}, {opLeftBrace, opRightBrace},
		},
		Fixed: []grammar.Terminal{
			tokIndent, tokDedent, tokFstringStart, tokTstringStart, tokStringText, tokStringEnd,
			tokFieldStart, tokConversion, tokFormat, tokFieldEnd,
		},
		// A name, number or string mostly fits where these do. Elsewhere, patches write them.
		Unwritable: []grammar.Terminal{tokWildcard, tokImaginary, tokBytes, kwType, kwLazy, kwMatch, kwCase},
	}
	view := rules.Connect(l, describe, mendPython2, mendStatements, mendImports, mendHeaders, mendPhrases, fillHoles, mendPrefix, mendFields, mendBytes)
	l.Readings = func(s *language.Source, at int) [][]language.Token { return readings(view(s), at) }
	l.Review, l.Dialect = review, dialect
	return l
}

func claims(name string) bool {
	switch strings.ToLower(path.Ext(name)) {
	case ".py", ".pyi", ".pyw":
		return true
	}
	return false
}

// runs accepts the names of Python 3 interpreters, such as "python",
// "python3.13t" and "pypy3".
func runs(program string) bool {
	for _, name := range [...]string{"pythonw", "python", "pypy"} {
		if version, ok := strings.CutPrefix(program, name); ok {
			return version == "" || version[0] == '3' && strings.Trim(version, "0123456789.dmt") == ""
		}
	}
	return false
}
