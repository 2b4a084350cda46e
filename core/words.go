package core

import (
	"context"
	"encoding/binary"
	"fmt"
	"iter"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/darn/darn/core/automaton"
	"github.com/darn/darn/core/closure"
	"github.com/darn/darn/core/forest"
	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/core/internal/dfa"
)

// Words is a finite set of a grammar's words, held as a minimal automaton, so it
// may be far too large to list. [Grammar.Near] and [Grammar.Complete] make one;
// the zero value is not a set. It is safe for concurrent use.
type Words struct {
	g         *Grammar
	automaton *dfa.Automaton
}

// Near returns the words of g within maxEdits insertions, deletions and
// substitutions of tokens.
func (g *Grammar) Near(ctx context.Context, tokens []string, maxEdits int) (*Words, error) {
	if err := checkReach("the number of edits", maxEdits); err != nil {
		return nil, err
	}
	return g.near(ctx, g.read(tokens), maxEdits)
}

func (g *Grammar) near(ctx context.Context, word []grammar.Terminal, radius int) (*Words, error) {
	store := dfa.NewStore(ctx, maxStates)
	near, err := intersect(ctx, store, g.normal(), automaton.Ball(word, radius, g.rules.Alphabet()))
	if err != nil {
		return nil, err
	}
	return g.words(store, near)
}

// A Slot is a part of a template. The zero Slot stands for any one token.
type Slot struct {
	// Token, if it is not empty, is the one token that may stand here.
	Token string
	// Rule, if it is not empty, names a nonterminal. Any of its phrases of at
	// most MaxLength tokens may stand here, so 0 allows only the empty phrase.
	Rule      string
	MaxLength int
}

// Complete returns the words of g that fit the template.
func (g *Grammar) Complete(ctx context.Context, template []Slot) (*Words, error) {
	// The outline has the right length and fixed tokens, but ignores the rules.
	store := dfa.NewStore(ctx, maxStates)
	var outline []grammar.Set
	fitting := dfa.Epsilon
	for _, slot := range slices.Backward(template) {
		sets, filling, err := g.fill(ctx, store, slot)
		if err != nil {
			return nil, err
		}
		outline, fitting = append(outline, sets...), store.Concat(filling, fitting)
	}
	slices.Reverse(outline) // The sets of one slot are all alike.
	valid, err := intersect(ctx, store, g.normal(), automaton.Template(outline))
	if err != nil {
		return nil, err
	}
	return g.words(store, store.Intersect(valid, fitting))
}

// fill returns the outline of a slot and all that may stand in it.
func (g *Grammar) fill(ctx context.Context, store *dfa.Store, slot Slot) ([]grammar.Set, dfa.State, error) {
	set := g.rules.Alphabet()
	if slot.Token != "" {
		set = grammar.SetOf(g.kinds[slot.Token])
	}
	if slot.Rule == "" {
		return []grammar.Set{set}, store.Token(set), nil
	}
	if slot.Token != "" {
		return nil, dfa.Nothing, fmt.Errorf("a slot has both the token %q and the rule %q", slot.Token, slot.Rule)
	}
	if err := checkReach("the length of a phrase", slot.MaxLength); err != nil {
		return nil, dfa.Nothing, err
	}
	phrases := *g.rules
	if phrases.Start = slices.Index(phrases.Nonterminals, slot.Rule); phrases.Start < 0 {
		return nil, dfa.Nothing, fmt.Errorf("the grammar has no rule %q", slot.Rule)
	}
	outline := slices.Repeat([]grammar.Set{set.With(grammar.Gap)}, slot.MaxLength)
	filling, err := intersect(ctx, store, phrases.Normalize(), automaton.Template(outline))
	return outline, filling, err
}

// intersect returns the words of both n and a.
func intersect(ctx context.Context, store *dfa.Store, n *grammar.Normal, a *automaton.Automaton) (dfa.State, error) {
	chart, err := closure.CPU{}.Close(ctx, n, a)
	if err != nil {
		return dfa.Nothing, explain(err)
	}
	f, err := forest.Build(ctx, chart, forest.Options{MaxTerms: maxTerms})
	if err != nil {
		return dfa.Nothing, explain(err)
	}
	return store.Forest(f), nil
}

func (g *Grammar) words(store *dfa.Store, root dfa.State) (*Words, error) {
	a, err := store.Automaton(root)
	if err != nil {
		return nil, explain(err)
	}
	return &Words{g, a}, nil
}

// Count returns the number of distinct words, however many parses each has.
func (w *Words) Count() *big.Int { return w.automaton.Count() }

// All yields each word once, in dictionary order by where the tokens first
// appear in the grammar.
func (w *Words) All() iter.Seq[[]string] { return w.spell(w.automaton.All()) }

// Sample yields each word once, in a uniformly random order that seed decides.
// So the first n are a uniform sample without replacement.
func (w *Words) Sample(seed uint64) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		var key [32]byte
		binary.LittleEndian.PutUint64(key[:], seed)
		w.spell(w.automaton.Shuffled(rand.New(rand.NewChaCha8(key))))(yield)
	}
}

// Dot returns a drawing of the minimal automaton for Graphviz.
func (w *Words) Dot() string { return w.automaton.Dot(w.g.name) }

func (w *Words) spell(words iter.Seq[[]grammar.Terminal]) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		for word := range words {
			if !yield(w.g.spell(word)) {
				return
			}
		}
	}
}
