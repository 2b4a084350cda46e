// Package generated makes the files that a built-in language derives from its
// grammar file, and checks that they are current.
package generated

import (
	"bytes"
	"fmt"
	"go/format"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/core/recognizer"
)

// A File is a generated file.
type File struct {
	Path    string
	Content []byte
}

// Files reads the grammar file at path and returns it with the files that
// belong beside it: the recognizer's table, and the constants for its terminals
// in the package that is named after the folder.
//
// A grammar that extends others is read after them, and its path comes last.
func Files(paths ...string) (*grammar.Grammar, []File, error) {
	var src []byte
	for _, path := range paths {
		part, err := os.ReadFile(path)
		if err != nil {
			return nil, nil, err
		}
		src = append(src, part...)
	}
	path := paths[len(paths)-1]
	g, err := grammar.Parse(path, src)
	if err != nil {
		return nil, nil, err
	}
	table, err := recognizer.Build(g)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", path, err)
	}
	constants, err := terminals(g, path)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", path, err)
	}
	return g, []File{
		{strings.TrimSuffix(path, ".grammar") + ".table", table.Encode()},
		{filepath.Join(filepath.Dir(path), "terminals.go"), constants},
	}, nil
}

// Check returns an error unless the files beside the grammar file are current.
func Check(path string) error {
	_, files, err := Files(path)
	if err != nil {
		return err
	}
	for _, f := range files {
		content, err := os.ReadFile(f.Path)
		if err != nil {
			return err
		}
		if !bytes.Equal(content, f.Content) {
			return fmt.Errorf("%s is older than %s: run go generate", f.Path, path)
		}
	}
	return nil
}

func terminals(g *grammar.Grammar, path string) ([]byte, error) {
	folder, err := filepath.Abs(filepath.Dir(path))
	if err != nil {
		return nil, err
	}
	out := fmt.Appendf(nil, `// Code generated from %s by go generate. DO NOT EDIT.

package %s

import "github.com/darn/darn/core/grammar"

// The terminals of the grammar.
const (
`, filepath.Base(path), filepath.Base(folder))
	named := map[string]string{}
	for i, token := range g.Terminals[grammar.First:] {
		name := constant(token)
		if other, taken := named[name]; taken {
			return nil, fmt.Errorf("the terminals %q and %q would both be called %s", other, token.Name, name)
		}
		named[name] = token.Name
		if i == 0 {
			name += " = grammar.First + iota"
		}
		out = fmt.Appendf(out, "%s // %s\n", name, g.Spell(grammar.Symbol{Index: int(grammar.First) + i, Terminal: true}))
	}
	return format.Source(append(out, ")\n"...))
}

// constant names a terminal: NAME_X is tokNameX, 'if' kwIf and '+=' opPlusEqual.
func constant(token grammar.Token) string {
	name, text := "op", token.Name
	if !token.Literal {
		name, text = "tok", strings.ToLower(text)
	} else if strings.ContainsFunc(text, unicode.IsLetter) {
		name = "kw"
	}
	startsWord := true
	for _, r := range text {
		inWord := unicode.IsLetter(r) || unicode.IsDigit(r)
		switch {
		case inWord && startsWord:
			name += string(unicode.ToUpper(r))
		case inWord:
			name += string(r)
		case r != '_' || text == "_":
			name += markName(r)
		}
		startsWord = !inWord
	}
	return name
}

func markName(r rune) string {
	const marks = "+-*/%&|^~<>=!?@#$.,:;()[]{}_\\`'\"\n"
	const names = "Plus Minus Star Slash Percent Amp Pipe Caret Tilde Less Greater Equal Bang Question At Hash Dollar " +
		"Dot Comma Colon Semicolon LeftParen RightParen LeftBracket RightBracket LeftBrace RightBrace " +
		"Underscore Backslash Backquote Quote DoubleQuote Newline"
	if i := strings.IndexRune(marks, r); i >= 0 {
		return strings.Fields(names)[i]
	}
	return fmt.Sprintf("U%04X", r)
}
