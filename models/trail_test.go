package models

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars"
)

func TestATrailChargesAWordAsAFreshReadingDoes(t *testing.T) {
	library, err := Open("none")
	if err != nil {
		t.Fatal(err)
	}
	rng := rand.New(rand.NewPCG(1, 2))
	for _, l := range grammars.All() {
		ranker, err := library.Ranker(l, true, nil)
		if err != nil {
			t.Fatal(err)
		}
		g := l.Grammar()
		for range 20 {
			fragment := g.Sample(rng, 40)
			word := slices.Clone(fragment)
			for range rng.IntN(4) {
				at, token := rng.IntN(len(word)+1), grammar.First+grammar.Terminal(rng.IntN(len(g.Terminals)-int(grammar.First)))
				word = slices.Replace(word, at, min(at+rng.IntN(2), len(word)), slices.Repeat([]grammar.Terminal{token}, rng.IntN(2))...)
			}
			got, want := ranker.newTrail(fragment).fluency(word), ranker.newTrail(nil).fluency(word)
			if got != want {
				t.Fatalf("%s: %v costs %v near %v, and %v by itself", l.Name, word, got, fragment, want)
			}
		}
	}
}
