// Package core repairs, completes, counts and samples sequences of tokens under
// any context-free grammar.
//
// Tokens are strings: the text of a literal, or the name of a token class. A
// string that is neither is a token that no word of the grammar has. To repair
// source files, use package analyzer.
//
// The packages below this one are the stages of the method. They can be
// imported because darn's other folders need them, but are not a supported API.
package core

import (
	"errors"
	"fmt"
	"sync"

	"github.com/darn/darn/core/closure"
	"github.com/darn/darn/core/decoder"
	"github.com/darn/darn/core/forest"
	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/core/internal/dfa"
)

// ErrTooLarge says that an answer would take more than the limits allow. Fewer
// edits, fewer holes or a shorter input make it smaller. It comes wrapped with
// the limit that was met, so test for it with [errors.Is].
var ErrTooLarge = errors.New("too large")

// The limits on one question.
const (
	// maxReach bounds the edit radius and the length of a phrase.
	maxReach = 100
	// maxTerms bounds the shared expression of an intersection.
	maxTerms = 10_000_000
	// maxStates bounds an automaton, with the states made on the way to it.
	maxStates = 1_000_000
)

// A Grammar is a context-free grammar, as [Parse] returns it; the zero value is
// not one. It is safe for concurrent use.
type Grammar struct {
	rules  *grammar.Grammar
	normal func() *grammar.Normal
	kinds  map[string]grammar.Terminal
}

// Parse reads a grammar file, in Tidyparse's format if name ends in ".tidy" and
// otherwise in darn's own; docs/grammars.md describes both. An error gives name
// and the line at fault.
func Parse(name string, src []byte) (*Grammar, error) {
	rules, err := grammar.Parse(name, src)
	if err != nil {
		return nil, err
	}
	return fromRules(rules), nil
}

func fromRules(rules *grammar.Grammar) *Grammar {
	g := &Grammar{rules: rules, normal: sync.OnceValue(rules.Normalize), kinds: map[string]grammar.Terminal{}}
	for kind := range rules.Alphabet().All() {
		g.kinds[g.name(kind)] = kind
	}
	return g
}

func (g *Grammar) name(kind grammar.Terminal) string { return g.rules.Terminals[kind].Name }

func (g *Grammar) spell(word []grammar.Terminal) []string {
	tokens := make([]string, len(word))
	for i, kind := range word {
		tokens[i] = g.name(kind)
	}
	return tokens
}

func (g *Grammar) read(tokens []string) []grammar.Terminal {
	word := make([]grammar.Terminal, len(tokens))
	for i, token := range tokens {
		word[i] = g.kinds[token]
	}
	return word
}

func checkReach(what string, n int) error {
	if 0 <= n && n <= maxReach {
		return nil
	}
	err := fmt.Errorf("%s must be from 0 to %d, not %d", what, maxReach, n)
	if n > maxReach {
		return fmt.Errorf("%w: %w", ErrTooLarge, err)
	}
	return err
}

// explain turns the errors by which the stages report their limits into one.
func explain(err error) error {
	switch {
	case errors.Is(err, closure.ErrTooLarge):
		return fmt.Errorf("%w: the chart would take over %d MB", ErrTooLarge, closure.MaxBytes>>20)
	case errors.Is(err, forest.ErrTooLarge), errors.Is(err, decoder.ErrBudget):
		return fmt.Errorf("%w: the intersection would have over %d terms", ErrTooLarge, maxTerms)
	case errors.Is(err, dfa.ErrTooLarge):
		return fmt.Errorf("%w: the automaton would take over %d states or %d arcs to build", ErrTooLarge, maxStates, maxStates*dfa.ArcsPerState)
	}
	return err
}
