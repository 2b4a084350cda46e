package core

import (
	"context"
	"iter"
	"slices"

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
// itself, it comes first, with no edits. The order of words that are equally
// near is not specified. An error ends the sequence.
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
			for found, err := range g.within(ctx, word, distance) {
				if err != nil {
					yield(Repair{}, explain(err))
					return
				}
				if edits := g.align(word, found); len(edits) == distance && !yield(Repair{g.spell(found), edits}, nil) {
					return
				}
			}
		}
	}
}

// within yields each word within radius of word once. The decoder finds the
// first few at once but remembers all that it yields, whereas an automaton takes
// time to build and then lists any number. So the one hands over to the other.
func (g *Grammar) within(ctx context.Context, word []grammar.Terminal, radius int) iter.Seq2[[]grammar.Terminal, error] {
	const few = 100
	return func(yield func([]grammar.Terminal, error) bool) {
		chart, err := closure.CPU{}.Close(ctx, g.normal(), automaton.Ball(word, radius, g.rules.Alphabet()))
		if err != nil {
			yield(nil, err)
			return
		}
		var decoded [][]grammar.Terminal
		for found, err := range decoder.Decode(ctx, chart, decoder.Options{Budget: maxTerms}) {
			if !yield(found.Symbols, err) || err != nil {
				return
			}
			if decoded = append(decoded, found.Symbols); len(decoded) == few {
				break
			}
		}
		if len(decoded) < few {
			return
		}
		all, err := g.near(ctx, word, radius)
		if err != nil {
			yield(nil, err)
			return
		}
		// The automaton's words come sorted, so the repeats are met in this order.
		slices.SortFunc(decoded, slices.Compare)
		for found := range all.automaton.All() {
			if len(decoded) > 0 && slices.Equal(found, decoded[0]) {
				decoded = decoded[1:]
			} else if err := ctx.Err(); !yield(found, err) || err != nil {
				return
			}
		}
	}
}
