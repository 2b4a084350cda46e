package models

import (
	"math/rand/v2"
	"os"
	"testing"

	"github.com/darn/darn/grammars"
	"github.com/darn/darn/models/internal/edit"
	"github.com/darn/darn/models/internal/nederhof"
)

func TestTheWeightsStayUnder24MB(t *testing.T) {
	files, err := os.ReadDir("weights")
	if err != nil {
		t.Fatal(err)
	}
	var size int64
	for _, file := range files {
		info, err := file.Info()
		if err != nil {
			t.Fatal(err)
		}
		size += info.Size()
	}
	if size > 24e6 {
		t.Errorf("the weights take %d bytes", size)
	}
}

func TestOpeningLoadsNothing(t *testing.T) {
	allocations := testing.AllocsPerRun(1, func() {
		if l, err := Open("auto"); err != nil || l.loaded != nil {
			t.Errorf("got %v, %v", l, err)
		}
	})
	if allocations > 20 {
		t.Errorf("Open allocates %v times", allocations)
	}
}

// A grammar that has changed since its automaton was fitted fails here.
func TestTheAutomataAcceptTheirGrammars(t *testing.T) {
	library, err := Open("none")
	if err != nil {
		t.Fatal(err)
	}
	rng := rand.New(rand.NewPCG(1, 2))
	for _, name := range []string{"python", "go", "json", "toml", "yaml"} {
		l := grammars.Named(name)
		r, err := library.Ranker(l, true, nil)
		if err != nil {
			t.Fatal(err)
		}
		if r.automaton == nil {
			t.Fatalf("%s has no automaton", name)
		}
		for range 500 {
			state, cost := r.automaton.Start(), float32(0)
			word := l.Grammar().Sample(rng, 40)
			for i, terminal := range word {
				if state, cost = r.automaton.Step(state, terminal); cost >= nederhof.MissCost {
					t.Fatalf("%s: token %d of %v has no arc", l.Name, i, word)
				}
			}
		}
	}
}

func TestDamagedWeightsAreAnError(t *testing.T) {
	if _, err := edit.Load(editWeights); err != nil {
		t.Fatal(err)
	}
	for _, data := range []string{"", editWeights[:len(editWeights)-1], editWeights + "x", costWeights} {
		if _, err := edit.Load(data); err == nil {
			t.Errorf("%d bytes were accepted", len(data))
		}
	}
}

func TestALanguageWithoutWeightsIsRankedAsAUsersIs(t *testing.T) {
	library, err := Open("none")
	if err != nil {
		t.Fatal(err)
	}
	untrained := *grammars.Named("json")
	untrained.Family = "new"
	r, err := library.Ranker(&untrained, true, nil)
	if err != nil {
		t.Fatal(err)
	}
	if r.Builtin() || r.family != "" {
		t.Errorf("it counts as trained, in the family %q", r.family)
	}
}
