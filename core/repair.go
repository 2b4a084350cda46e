package core

import (
	"context"
	"iter"

	"github.com/darn/darn/core/automaton"
	"github.com/darn/darn/core/closure"
	"github.com/darn/darn/core/decoder"
	"github.com/darn/darn/core/grammar"
)

// A Repair is a word of the grammar near some given tokens.
type Repair struct {
	Tokens []string
	// Edits is a shortest way to make Tokens of the given ones, in their order.
	// Its length is the edit distance.
	Edits []Edit
}

// An Edit replaces the given tokens from From up to To, which are one or none,
// with Token. It deletes if Token is empty.
type Edit struct {
	From, To int
	Token    string
}

// Repairs yields each word of g within maxEdits insertions, deletions and
// substitutions of tokens exactly once, nearest first. If tokens is a word
// itself, it comes first, with no edits. An error ends the sequence.
//
// The work is done as it is needed, so stopping early is cheap.
func (g *Grammar) Repairs(ctx context.Context, tokens []string, maxEdits int) iter.Seq2[Repair, error] {
	word := g.read(tokens)
	return func(yield func(Repair, error) bool) {
		if err := checkReach("the number of edits", maxEdits); err != nil {
			yield(Repair{}, err)
			return
		}
		for distance := 0; distance <= maxEdits; distance++ {
			if !g.repairsAt(ctx, word, distance, yield) {
				return
			}
		}
	}
}

// repairsAt yields the words at just that distance, and reports whether to go on.
func (g *Grammar) repairsAt(ctx context.Context, word []grammar.Terminal, distance int, yield func(Repair, error) bool) bool {
	ball := automaton.Ball(word, distance, g.rules.Alphabet())
	chart, err := closure.CPU{}.Close(ctx, g.normal(), ball)
	if err != nil {
		yield(Repair{}, explain(err))
		return false
	}
	for found, err := range decoder.Decode(ctx, chart, decoder.Options{Budget: maxSteps}) {
		if err != nil {
			yield(Repair{}, explain(err))
			return false
		}
		if len(found.Steps) < distance {
			continue
		}
		repair := Repair{Tokens: g.spell(found.Symbols)}
		for _, step := range found.Steps {
			edit := Edit{From: ball.Arcs[step.Arc].From, To: ball.Arcs[step.Arc].To}
			if step.Symbol != grammar.Gap {
				edit.Token = g.name(step.Symbol)
			}
			repair.Edits = append(repair.Edits, edit)
		}
		if !yield(repair, nil) {
			return false
		}
	}
	return true
}
