package decoder_test

import (
	"context"
	"errors"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/darn/darn/core/automaton"
	"github.com/darn/darn/core/closure"
	"github.com/darn/darn/core/decoder"
	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/fixtures/grammartest"
)

func closeChart(t *testing.T, g *grammar.Normal, a *automaton.Automaton) *closure.Chart {
	t.Helper()
	chart, err := closure.CPU{}.Close(t.Context(), g, a)
	if err != nil {
		t.Fatal(err)
	}
	return chart
}

// decode returns the cost of each word, and checks that they come once and in order.
func decode(t *testing.T, g *grammar.Grammar, chart *closure.Chart, options decoder.Options) map[string]int {
	t.Helper()
	words, last := map[string]int{}, float32(-1000)
	for word, err := range decoder.Decode(t.Context(), chart, options) {
		if err != nil {
			t.Fatal(err)
		}
		spelling := grammartest.Spell(g, word.Symbols)
		if _, again := words[spelling]; again || word.Cost < last {
			t.Fatalf("%q at cost %v is repeated or comes after cost %v", spelling, word.Cost, last)
		}
		words[spelling], last = int(word.Cost), word.Cost
	}
	return words
}

func parse(t *testing.T, rules, tokens string) (*grammar.Grammar, []grammar.Terminal) {
	t.Helper()
	g, err := grammar.Parse("test.grammar", []byte(rules))
	if err != nil {
		t.Fatal(err)
	}
	var word []grammar.Terminal
	for name := range strings.FieldsSeq(tokens) {
		word = append(word, g.Lookup(name))
	}
	return g, word
}

func TestEqualsBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	total := 0
	for round := range 900 {
		g, radius := grammartest.Random(rng), 1+round%3
		word := grammartest.Word(rng, g, rng.IntN(6))
		got := decode(t, g, closeChart(t, g.Normalize(), automaton.Ball(word, radius, g.Alphabet())), decoder.Options{})
		if want := grammartest.Repairs(g, word, radius); !maps.Equal(got, want) {
			t.Fatalf("round %d, %v near %q:\ngot  %v\nwant %v", round, g.Rules, grammartest.Spell(g, word), got, want)
		}
		total += len(got)
	}
	if total < 3000 {
		t.Errorf("only %d words were compared", total)
	}
}

func TestLeanChartGivesTheSameWordsInTheSameOrder(t *testing.T) {
	list := func(chart *closure.Chart) (words []decoder.Word) {
		for word, err := range decoder.Decode(t.Context(), chart, decoder.Options{}) {
			if err != nil {
				t.Fatal(err)
			}
			words = append(words, word)
		}
		return words
	}
	rng, narrowed := rand.New(rand.NewPCG(5, 6)), 0
	for round := range 900 {
		g := grammartest.Random(rng)
		ball := automaton.Ball(grammartest.Word(rng, g, rng.IntN(6)), round%3, g.Alphabet().Without(grammar.First))
		full := closeChart(t, g.Normalize(), ball)
		lean, err := closure.Lean{}.Close(t.Context(), full.Grammar, ball)
		if err != nil {
			t.Fatal(err)
		}
		if got, want := list(lean), list(full); !reflect.DeepEqual(got, want) {
			t.Fatalf("round %d, %v:\ngot  %v\nwant %v", round, g.Rules, got, want)
		} else if len(got) > 0 && lean.Grammar.Size < full.Grammar.Size {
			narrowed++
		}
	}
	if narrowed < 30 {
		t.Errorf("only %d grammars were narrowed", narrowed)
	}
}

type scorer struct{ arcs []automaton.Arc }

func (s scorer) Step(arc int, symbol grammar.Terminal) float32 {
	return float32((s.arcs[arc].From*7+int(symbol)*3)%11 - 2)
}
func (scorer) Word(word []grammar.Terminal) float32 { return float32(len(word) % 3 * 4) }

func TestAScorerChangesOnlyTheOrder(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for round := range 100 {
		g := grammartest.Random(rng)
		word := grammartest.Word(rng, g, rng.IntN(6))
		ball := automaton.Ball(word, 3, g.Alphabet())
		chart := closeChart(t, g.Normalize(), ball)
		got := slices.Sorted(maps.Keys(decode(t, g, chart, decoder.Options{Scorer: scorer{ball.Arcs}})))
		if want := slices.Sorted(maps.Keys(decode(t, g, chart, decoder.Options{}))); !slices.Equal(got, want) {
			t.Fatalf("round %d:\ngot  %q\nwant %q", round, got, want)
		}
	}
}

const dyck = "S: S S | '(' S ')' | '(' ')'"

func TestPaperCompletion(t *testing.T) {
	g, word := parse(t, "S: N O N\nO: '+' | '×'\nN: '0' | '1'", "1")
	template := automaton.Template([]grammar.Set{grammar.SetOf(word...), g.Alphabet(), g.Alphabet()})
	got := decode(t, g, closeChart(t, g.Normalize(), template), decoder.Options{})
	if want := map[string]int{"1 + 0": 0, "1 + 1": 0, "1 × 0": 0, "1 × 1": 0}; !maps.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestPaperRepair(t *testing.T) {
	g, word := parse(t, dyck, "( ) )")
	got := decode(t, g, closeChart(t, g.Normalize(), automaton.Ball(word, 1, g.Alphabet())), decoder.Options{})
	if want := map[string]int{"( )": 1, "( ( ) )": 1, "( ) ( )": 1}; !maps.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestPrefixes(t *testing.T) {
	g, word := parse(t, dyck, "( ) ) (")
	word = append(word, grammar.Cut)
	anything := automaton.Leeway{Insert: g.Alphabet(), Replace: g.Alphabet().With(grammar.Gap)}
	near := automaton.Near(word, 1, func(position int) automaton.Leeway {
		if position > 2 {
			return automaton.Leeway{}
		}
		return anything
	})
	g.Terminals[grammar.Cut].Name = "…"
	got := decode(t, g, closeChart(t, g.NormalizePrefixes(), near), decoder.Options{})
	want := map[string]int{"( ) ( …": 1, "( ( ) ) ( …": 1, "( ) ( ) ( …": 1, "( ( ) ( …": 1, "( ) ( ( …": 1}
	if !maps.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestStopsEarly(t *testing.T) {
	g, word := parse(t, dyck, strings.Repeat("( ) ", 12)+")")
	chart := closeChart(t, g.Normalize(), automaton.Ball(word, 3, g.Alphabet()))
	run := func(ctx context.Context, options decoder.Options) (words int, err error) {
		for _, err = range decoder.Decode(ctx, chart, options) {
			if err == nil {
				words++
			}
		}
		return words, err
	}
	all, _ := run(t.Context(), decoder.Options{})
	if words, err := run(t.Context(), decoder.Options{Budget: 100}); !errors.Is(err, decoder.ErrBudget) || words >= all {
		t.Errorf("with a budget: %d of %d words, %v", words, all, err)
	}
	if words, err := run(t.Context(), decoder.Options{Beam: 20}); err != nil || words == 0 {
		t.Errorf("with a beam: %d of %d words, %v", words, all, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := run(ctx, decoder.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}

// dearShort charges so much for short words that they wait behind many prefixes.
type dearShort struct{}

func (dearShort) Step(int, grammar.Terminal) float32 { return 1 }
func (dearShort) Word(word []grammar.Terminal) float32 {
	return float32(max(0, 26-len(word)) * 10)
}

func TestTheBeamSparesFinishedWords(t *testing.T) {
	g, word := parse(t, dyck, strings.Repeat("( ) ", 12)+")")
	chart := closeChart(t, g.Normalize(), automaton.Ball(word, 3, g.Alphabet()))
	words := decode(t, g, chart, decoder.Options{Scorer: dearShort{}, Beam: 120})
	if _, ok := words[strings.TrimSpace(strings.Repeat("( ) ", 12))]; !ok {
		t.Errorf("the word that is one deletion away is not among the %d", len(words))
	}
}
