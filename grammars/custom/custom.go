// Package custom makes a language out of a user's grammar file, whose tokens
// are literals and regular expressions.
package custom

import (
	"errors"
	"fmt"
	"os"

	"golang.org/x/text/encoding"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/core/recognizer"
	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// ModelPath returns where the ranking model of the grammar file at path is kept.
func ModelPath(path string) string { return path + ".model" }

// Load returns the language called name that the grammar file at path defines.
// It claims no files: configuration says which are its own.
func Load(name, path string) (*language.Language, error) {
	src, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	g, err := grammar.Parse(path, src)
	if err != nil {
		return nil, err
	}
	return New(name, path, g)
}

// New is like [Load] for a grammar that has been parsed from path already.
func New(name, path string, g *grammar.Grammar) (*language.Language, error) {
	if g.Shortest()[g.Start] < 0 {
		// Every file would be refused. Vet names the rules at fault.
		var mistakes []error
		for _, m := range grammar.Vet(path, []byte(g.Source)) {
			mistakes = append(mistakes, m)
		}
		return nil, errors.Join(mistakes...)
	}
	lexer, err := newLexer(g, path)
	if err != nil {
		return nil, err
	}
	table, err := recognizer.Build(g)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	g = lexer.withLiterals(g)
	keywordPairs, dividers := blocks(g)
	l := &language.Language{
		Name:     name,
		Family:   name,
		Data:     true,
		Claims:   func(string) bool { return false },
		Grammar:  func() *grammar.Grammar { return g },
		Table:    func() *recognizer.Table { return table },
		Encoding: checkEncoding,
		Lex:      lexer.lex,
		Brackets: append(marks(g), keywordPairs...),
		Dividers: dividers,
	}
	rules.Connect(l, func() *syntax.Spec { return infer(name, g, lexer) })
	return l, nil
}

// checkEncoding names UTF-16 and UTF-32, which patterns cannot read.
func checkEncoding(raw []byte) (encoding.Encoding, *language.Fault) {
	if name, wide := text.Wide(raw); wide != nil {
		return wide, &language.Fault{Message: "the file is " + name + ", but darn reads this language as UTF-8"}
	}
	return nil, nil
}
