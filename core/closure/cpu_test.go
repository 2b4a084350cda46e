package closure_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/darn/darn/core/automaton"
	"github.com/darn/darn/core/closure"
	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/fixtures/grammartest"
	"github.com/darn/darn/grammars/python"
)

// plainClosure is the paper's algorithm 2, over the automaton with a state for
// each pair of a state and a cost. It returns, by nonterminal, the pairs joined.
func plainClosure(g *grammar.Normal, a *automaton.Automaton) [][][]bool {
	costs := a.Radius + 1
	states := a.States * costs
	chart := make([][][]bool, g.Size)
	for head := range chart {
		chart[head] = make([][]bool, states)
		for p := range chart[head] {
			chart[head][p] = make([]bool, states)
		}
		for _, arc := range a.Arcs {
			for spent := 0; spent+arc.Cost < costs && g.Leaves[head].Meets(arc.Symbols); spent++ {
				chart[head][arc.From*costs+spent][arc.To*costs+spent+arc.Cost] = true
			}
		}
	}
	for span := 1; span < states; span++ {
		for p, r := 0, span; r < states; p, r = p+1, r+1 {
			for head := range chart {
				found := &chart[head][p][r]
				for _, child := range g.Units[head] {
					*found = *found || chart[child][p][r]
				}
				for _, pair := range g.Pairs[head] {
					for q := p + 1; q < r && !*found; q++ {
						*found = chart[pair.Left][p][q] && chart[pair.Right][q][r]
					}
				}
			}
		}
	}
	return chart
}

func randomAutomaton(rng *rand.Rand, g *grammar.Grammar, states int) *automaton.Automaton {
	a := &automaton.Automaton{States: states, Radius: rng.IntN(3)}
	for from := range states {
		for range 1 + rng.IntN(3) {
			arc := automaton.Arc{From: from, To: min(from+rng.IntN(4), states-1), Cost: rng.IntN(3)}
			if arc.To == from {
				arc.Cost++
			}
			arc.Symbols = grammar.SetOf(grammartest.Word(rng, g, 1+rng.IntN(2))...)
			a.Arcs = append(a.Arcs, arc)
		}
	}
	return a
}

func TestEqualsThePlainClosure(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for round := range 200 {
		g, length := grammartest.Random(rng), rng.IntN(9)
		if round%25 < 2 {
			length = 70 // more than one word of ends
		}
		a := automaton.Ball(grammartest.Word(rng, g, length), rng.IntN(4), g.Alphabet())
		if round%2 == 0 {
			a = randomAutomaton(rng, g, length+1)
		}
		normal, costs := g.Normalize(), a.Radius+1
		chart, err := closure.CPU{}.Close(t.Context(), normal, a)
		if err != nil {
			t.Fatal(err)
		}
		for head, pairs := range plainClosure(normal, a) {
			for p, row := range pairs {
				for r, want := range row {
					cost := r%costs - p%costs
					if got := cost >= 0 && chart.Has(p/costs, r/costs, head, cost); got != want {
						t.Fatalf("round %d: nonterminal %d from %d to %d at cost %d: got %v", round, head, p/costs, r/costs, cost, got)
					}
				}
			}
		}
	}
}

func TestDistance(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for round := range 200 {
		g := grammartest.Random(rng)
		word, want := grammartest.Word(rng, g, rng.IntN(5)), 3
		for _, distance := range grammartest.Repairs(g, word, 2) {
			want = min(want, distance)
		}
		chart, err := closure.CPU{}.Close(t.Context(), g.Normalize(), automaton.Ball(word, 2, g.Alphabet()))
		if err != nil {
			t.Fatal(err)
		}
		if got, ok := chart.Distance(); ok != (want < 3) || ok && got != want {
			t.Fatalf("round %d: got %d, %v; want %d", round, got, ok, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	g := grammartest.Random(rng)
	long := automaton.Ball(grammartest.Word(rng, g, 100_000), 3, g.Alphabet())
	if _, err := (closure.CPU{}).Close(t.Context(), g.Normalize(), long); !errors.Is(err, closure.ErrTooLarge) {
		t.Errorf("a long word: got %v", err)
	}
	cyclic := &automaton.Automaton{States: 1, Arcs: []automaton.Arc{{Symbols: g.Alphabet()}}}
	if _, err := (closure.CPU{}).Close(t.Context(), g.Normalize(), cyclic); err == nil {
		t.Error("a free loop was accepted")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := (closure.CPU{}).Close(ctx, g.Normalize(), automaton.Ball(nil, 0, nil)); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled context: got %v", err)
	}
}

func TestReleasedMemoryLeavesNoTrace(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	for round := range 100 {
		g := grammartest.Random(rng)
		chart, err := closure.NewChart(g.Normalize(), automaton.Ball(grammartest.Word(rng, g, rng.IntN(9)), 2, g.Alphabet()))
		if err != nil {
			t.Fatal(err)
		}
		for i, word := range chart.Bits {
			if word != 0 {
				t.Fatalf("round %d: word %d of a new chart is %#x", round, i, word)
			}
			chart.Bits[i] = ^word
		}
		chart.Release()
	}
}

// BenchmarkPython closes the whole ball of radius 3 round 80 tokens of Python.
// It releases no chart, so the bytes are those of a first call.
func BenchmarkPython(b *testing.B) {
	const source = `def longest(words, limit=10):
    found = {}
    for index, word in enumerate(words):
        if len(word) > limit and word not in found:
            found[word] = (index, word.lower()
    return sorted(found.items(), key=lambda pair: -pair[1][0])[:limit]
`
	language := python.Language()
	var word []grammar.Terminal
	for _, token := range language.Lex(nil, []byte(source))[:80] {
		word = append(word, token.Kind)
	}
	normal, ball := language.Grammar().Normalize(), automaton.Ball(word, 3, language.Grammar().Alphabet())
	b.ReportAllocs()
	for b.Loop() {
		if _, err := (closure.CPU{}).Close(b.Context(), normal, ball); err != nil {
			b.Fatal(err)
		}
	}
}
