// Package workbench answers the questions of "darn grammar". It finds a grammar
// by file or by name, and reads and writes tokens as they stand on a command line.
//
// It serves darn's own command. Other programs should use package core.
package workbench

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"
	"sync"

	"github.com/darn/darn/core"
	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars"
	"github.com/darn/darn/grammars/custom"
	"github.com/darn/darn/grammars/language"
)

// A Bench is a grammar to work on.
type Bench struct {
	// Mistakes lists the rules that derive nothing or cannot be reached.
	Mistakes []error

	rules *grammar.Grammar
	core  *core.Grammar
	// language returns what reads the text of the grammar's tokens.
	language func() (*language.Language, error)
	// path is empty for a built-in language.
	path string
}

// Open returns the bench for a built-in language, or else for a grammar file.
func Open(name string) (*Bench, error) {
	// A user may have had a file of the name before a language got it.
	info, err := os.Stat(name)
	isOwn := err == nil && info.Mode().IsRegular() && !grammars.IsReserved(name)
	var builtIn []string
	for _, l := range grammars.All() {
		if builtIn = append(builtIn, l.Name); l.Name == name && !isOwn {
			return newBench(name, l.Grammar(), func() (*language.Language, error) { return l, nil })
		}
	}
	src, err := os.ReadFile(name)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s is neither a file nor a built-in language (%s)", name, strings.Join(builtIn, ", "))
	} else if err != nil {
		return nil, err
	}
	rules, err := grammar.Parse(name, src)
	if err != nil {
		return nil, err
	}
	b, err := newBench(name, rules, sync.OnceValues(func() (*language.Language, error) { return custom.New(name, name, rules) }))
	if err != nil {
		return nil, err
	}
	b.path = name
	for _, m := range grammar.Vet(name, src) {
		b.Mistakes = append(b.Mistakes, m)
	}
	return b, nil
}

func newBench(name string, rules *grammar.Grammar, reader func() (*language.Language, error)) (*Bench, error) {
	g, err := core.Parse(name, []byte(rules.Source))
	if err != nil {
		return nil, err
	}
	return &Bench{rules: rules, core: g, language: reader}, nil
}

// CheckReading returns what stops the grammar from reading files, if a pattern
// in it shows that it is meant to.
func (b *Bench) CheckReading() error {
	if len(b.rules.Skip) == 0 && !slices.ContainsFunc(b.rules.Terminals, func(t grammar.Token) bool { return t.Pattern != "" }) {
		return nil
	}
	_, err := b.language()
	return err
}

// Tokens returns the grammar's tokens as a command line spells them.
func (b *Bench) Tokens() []string {
	var names []string
	for _, token := range b.rules.Terminals[grammar.First:] {
		names = append(names, Spell([]string{token.Name}))
	}
	return names
}

// Spell returns tokens as one line. White space within a token is escaped.
func Spell(tokens []string) string {
	var line strings.Builder
	for i, token := range tokens {
		if i > 0 {
			line.WriteByte(' ')
		}
		if strings.ContainsAny(token, " \t\n") {
			token = strings.NewReplacer(" ", `\s`, "\t", `\t`, "\n", `\n`).Replace(token)
		}
		line.WriteString(token)
	}
	return line.String()
}
