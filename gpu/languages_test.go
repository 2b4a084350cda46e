//go:build egl

package gpu

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/darn/darn/core/automaton"
	"github.com/darn/darn/core/closure"
	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/golang"
	"github.com/darn/darn/grammars/json"
	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/grammars/python"
)

// The most that the analyzer asks for.
const largestFragment, editable, largestRadius = 320, 120, 8

func languages() []*language.Language {
	return []*language.Language{python.Language(), golang.Language(), json.Languages()[0]}
}

// fragment returns the ball round the first tokens of a random program, one of
// them changed and the last a cut. As in the analyzer, only the tokens near the
// end of a long fragment may be edited.
func fragment(rng *rand.Rand, g *grammar.Grammar, length, radius int) *automaton.Automaton {
	var word []grammar.Terminal
	for len(word) < length {
		word = g.Sample(rng, 2*length)
	}
	word[rng.IntN(length)] = word[rng.IntN(length)]
	return automaton.Near(append(word[:length-1], grammar.Cut), radius, func(position int) automaton.Leeway {
		if position < length-editable {
			return automaton.Leeway{}
		}
		return automaton.Leeway{Insert: g.Alphabet(), Replace: g.Alphabet().With(grammar.Gap)}
	})
}

func TestLanguages(t *testing.T) {
	d, rng := openSpied(t, nil), rand.New(rand.NewPCG(3, 4))
	var problems []problem
	for _, l := range languages() {
		g := l.Grammar()
		whole, prefixes := g.Normalize(), g.NormalizePrefixes()
		for radius := range largestRadius + 1 {
			problems = append(problems,
				problem{whole, automaton.Ball(g.Sample(rng, 15), radius, g.Alphabet())},
				problem{prefixes, fragment(rng, g, 10+rng.IntN(30), radius)})
		}
	}
	checkEqualAtOnce(t, d, problems)
}

func TestLargestFragments(t *testing.T) {
	d, rng := openSpied(t, nil), rand.New(rand.NewPCG(5, 6))
	for _, l := range languages() {
		g := l.Grammar()
		checkEqual(t, d, problem{g.NormalizePrefixes(), fragment(rng, g, largestFragment, largestRadius)})
	}
}

// BenchmarkClosure times one chart of a Python fragment, with a caller on each core.
func BenchmarkClosure(b *testing.B) {
	d, g := openSpied(b, nil), python.Language().Grammar()
	b.Logf("renderer: %s; software: %v", d.Renderer(), d.software())
	prefixes := g.NormalizePrefixes()
	for _, size := range [][2]int{{40, 1}, {40, 3}, {120, 1}, {120, 3}} {
		a := fragment(rand.New(rand.NewPCG(1, 2)), g, size[0], size[1])
		for _, backend := range []string{"cpu", "gpu"} {
			closer := map[string]closure.Closer{"cpu": closure.CPU{}, "gpu": d}[backend]
			b.Run(fmt.Sprintf("tokens=%d/radius=%d/%s", size[0], size[1], backend), func(b *testing.B) {
				run := func() {
					if _, err := closer.Close(b.Context(), prefixes, a); err != nil {
						b.Error(err)
					}
				}
				run() // The first chart pays for the shader and the grammar.
				b.ResetTimer()
				b.RunParallel(func(pb *testing.PB) {
					for pb.Next() {
						run()
					}
				})
			})
		}
	}
}
