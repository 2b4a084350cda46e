package nederhof

import (
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/fixtures/grammartest"
)

// nested is the grammar of the paper's figure 11.
const nested = "S: 'x' | S S | '{' S '}'"

func parse(t testing.TB, text string) *grammar.Grammar {
	t.Helper()
	g, err := grammar.Parse("test.grammar", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func build(t testing.TB, g *grammar.Grammar, depth int) *Automaton {
	t.Helper()
	a, err := Build(g, depth)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func spelt(g *grammar.Grammar, text string) (word []grammar.Terminal) {
	for name := range strings.FieldsSeq(text) {
		word = append(word, g.Lookup(name))
	}
	return word
}

// costs returns what each token of word costs, and then its end.
func costs(a *Automaton, word []grammar.Terminal) []float32 {
	s, all := a.Start(), make([]float32, len(word))
	for i, t := range word {
		s, all[i] = a.Step(s, t)
	}
	return append(all, a.End(s))
}

func allows(a *Automaton, word []grammar.Terminal) bool {
	return !slices.Contains(costs(a, word), MissCost)
}

func TestNeverExcludesAWordOfARandomGrammar(t *testing.T) {
	rng, words := rand.New(rand.NewPCG(1, 1)), 0
	for round := range 300 {
		g := grammartest.Random(rng)
		a := build(t, g, round%3)
		for size := range 30 {
			word := grammartest.Word(rng, g, size%6)
			if size >= 20 {
				word = g.Sample(rng, size)
			}
			if grammartest.Derives(g, word) {
				if words++; !allows(a, word) {
					t.Fatalf("round %d excludes %q of %v", round, grammartest.Spell(g, word), g.Rules)
				}
			}
		}
	}
	if words < 2000 {
		t.Errorf("only %d words were tried", words)
	}
}

func TestNeverExcludesAWordOfABuiltInGrammar(t *testing.T) {
	paths, err := filepath.Glob("../../../grammars/*/*.grammar")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no grammars: %v", err)
	}
	for _, path := range paths {
		if filepath.Base(filepath.Dir(path)) == "javascript" { // its automaton would be too large, so it has none
			continue
		}
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		g, rng := parse(t, string(text)), rand.New(rand.NewPCG(2, 2))
		a := build(t, g, 1)
		for range 200 {
			if word := g.Sample(rng, 40); !allows(a, word) {
				t.Fatalf("%s: excludes %s", path, grammartest.Spell(g, word))
			}
		}
	}
}

func TestDepthIsExact(t *testing.T) {
	g := parse(t, nested)
	for depth := range 5 {
		a := build(t, g, depth)
		for open := 1; open <= depth+1; open++ {
			tooMany := spelt(g, strings.Repeat("{ ", open)+"x"+strings.Repeat(" }", open+1))
			if got := allows(a, tooMany); got != (open > depth) {
				t.Errorf("depth %d allows %d closed %d times: %v", depth, open, open+1, got)
			}
		}
	}
}

func TestIsMinimal(t *testing.T) {
	a := build(t, parse(t, "S: A | B\nA: ('a' 'b')*\nB: 'a' ('b' 'a')* 'b'"), 0)
	if states, arcs := a.Size(); states != 2 || arcs != 3 {
		t.Errorf("%d states and %d arcs", states, arcs)
	}
}

func TestTooLarge(t *testing.T) {
	g := parse(t, "S: ('a' | 'b')* 'a'"+strings.Repeat(" ('a' | 'b')", 17))
	if _, err := Build(g, 0); !errors.Is(err, ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}

// fitted has seen y inside braces, x outside them, and never two levels.
func fitted(t testing.TB) (*grammar.Grammar, *Automaton) {
	g := parse(t, nested+" | 'y' | 'z'")
	a := build(t, g, 2)
	a.Fit(slices.Values(slices.Repeat([][]grammar.Terminal{spelt(g, "x { y y } x"), spelt(g, "} not valid")}, 100)))
	return g, a
}

func TestFit(t *testing.T) {
	g, a := fitted(t)
	for _, pair := range [][2]string{{"x", "y"}, {"{ y y", "{ y x"}, {"{ { y", "{ { z"}} {
		likely, unlikely := costs(a, spelt(g, pair[0])), costs(a, spelt(g, pair[1]))
		if last := len(likely) - 2; likely[last]+1 > unlikely[last] {
			t.Errorf("%q costs %v and %q costs %v", pair[0], likely, pair[1], unlikely)
		}
	}
	states, _ := a.Size()
	for s := range State(states) {
		total := math.Exp(-float64(a.End(s)))
		for terminal := range g.Alphabet().All() {
			_, cost := a.Step(s, terminal)
			total += math.Exp(-float64(cost))
		}
		if math.Abs(total-1) > 0.04 {
			t.Errorf("the chances in state %d add up to %v", s, total)
		}
	}
}

func TestResumesAfterAMiss(t *testing.T) {
	g, a := fitted(t)
	for _, word := range [][]grammar.Terminal{spelt(g, "x } x"), spelt(g, "x ? x"), {g.Lookup("x"), 999, g.Lookup("x")}} {
		if got := costs(a, word); got[1] != MissCost || got[2] > 2 || got[3] > 2 {
			t.Errorf("%v costs %v", word, got)
		}
	}
}

func TestEncoding(t *testing.T) {
	_, a := fitted(t)
	data := a.Encode()
	if decoded, err := Decode(data); err != nil || !reflect.DeepEqual(decoded, a) {
		t.Fatalf("decoded another automaton: %v", err)
	}
	for i := range data {
		damaged := slices.Clone(data)
		damaged[i] ^= 4
		if _, err := Decode(damaged); err == nil {
			t.Errorf("byte %d may change", i)
		}
		if _, err := Decode(data[:i]); err == nil {
			t.Errorf("%d bytes are enough", i)
		}
	}
}

func BenchmarkDecodePython(b *testing.B) {
	text, err := os.ReadFile("../../../grammars/python/python.grammar")
	if err != nil {
		b.Fatal(err)
	}
	data := build(b, parse(b, string(text)), 0).Encode()
	for b.Loop() {
		if _, err := Decode(data); err != nil {
			b.Fatal(err)
		}
	}
}

// End returns the cost in nats of ending the word in s.
func (a *Automaton) End(s State) float32 {
	if arc, ok := a.arc(s, a.end()); ok {
		return float32(a.costs[arc]) / costsPerNat
	}
	return MissCost
}
