//go:build egl

package gpu

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"sync"
	"testing"

	"github.com/go-gl/gl/v4.3-core/gl"

	"github.com/darn/darn/core/automaton"
	"github.com/darn/darn/core/closure"
	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/fixtures/grammartest"
	"github.com/darn/darn/fixtures/optional"
)

// A spy is the real engine, with a function that runs on its thread before each fill.
type spy struct {
	*glEngine
	before func(e *glEngine, jobs []*job)
}

func (s spy) fill(jobs []*job) {
	if s.before != nil {
		s.before(s.glEngine, jobs)
	}
	s.glEngine.fill(jobs)
}

func openSpied(t testing.TB, before func(e *glEngine, jobs []*job)) *Device {
	t.Helper()
	d, err := start(func() (engine, error) {
		e, err := openEngine()
		if err != nil {
			return nil, err
		}
		return spy{e.(*glEngine), before}, nil
	})
	if err != nil {
		optional.Missing(t, "there is no OpenGL context: "+err.Error())
	}
	t.Cleanup(d.Release)
	return d
}

func checkEqualAtOnce(t *testing.T, d *Device, problems []problem) {
	var group sync.WaitGroup
	for _, p := range problems {
		group.Go(func() { checkEqual(t, d, p) })
	}
	group.Wait()
}

// randomProblems returns some balls and irregular automata for each of some
// grammars. A few have lengths at the edges of a word of states.
func randomProblems(seed uint64, grammars, each int) []problem {
	rng := rand.New(rand.NewPCG(seed, 0))
	var problems []problem
	for range grammars {
		g := grammartest.Random(rng)
		normal := g.Normalize()
		if rng.IntN(3) == 0 {
			normal = g.NormalizePrefixes()
		}
		for range each {
			length := rng.IntN(12)
			if rng.IntN(8) == 0 {
				length = 32*(1+rng.IntN(3)) - rng.IntN(3)
			}
			a := automaton.Ball(grammartest.Word(rng, g, length), rng.IntN(5), g.Alphabet().With(grammar.Cut))
			for i := range a.Arcs {
				if arc := &a.Arcs[i]; length%2 == 1 && rng.IntN(3) == 0 {
					arc.To, arc.Cost = min(arc.To+rng.IntN(4), length), arc.Cost+rng.IntN(2)
				}
			}
			problems = append(problems, problem{normal, a})
		}
	}
	return problems
}

func TestRandomGrammars(t *testing.T) {
	d := openSpied(t, nil)
	for _, p := range randomProblems(1, 150, 2) {
		checkEqual(t, d, p)
	}
}

func TestManyCallersShareDispatches(t *testing.T) {
	var largest, uploads int
	d := openSpied(t, func(e *glEngine, jobs []*job) {
		for _, b := range batches(jobs, e.pageWords) {
			largest = max(largest, len(b.jobs))
		}
		uploads = len(e.grammars)
	})
	const grammars = 8
	problems := randomProblems(2, grammars, 16)
	checkEqualAtOnce(t, d, problems)
	checkEqual(t, d, problems[0])
	if largest < 2 || uploads > grammars {
		t.Errorf("the largest batch had %d charts, and %d grammars took %d uploads", largest, grammars, uploads)
	}
}

func TestWorkIsSplitToFit(t *testing.T) {
	paged := false
	d := openSpied(t, func(e *glEngine, _ []*job) {
		e.pageWords, e.groups, e.iterations = 1<<12, [3]int{1, 7, 2}, 120
		paged = paged || len(e.programs) > 1
	})
	problems := append(randomProblems(3, 6, 8), pairsOf(t, 130, 3))
	checkEqualAtOnce(t, d, problems)
	checkEqual(t, d, problems[0])
	if !paged {
		t.Error("no chart took more than one page")
	}
}

// The largest chart is twice the size of llvmpipe's largest binding.
func TestLargestChart(t *testing.T) {
	p := pairsOf(t, 127, 3)
	g := *p.grammar
	g.Size = closure.MaxBytes / (128 * 4 * 2 * 8)
	g.Leaves = append(g.Leaves, make([]grammar.Set, g.Size-len(g.Leaves))...)
	g.Parents = append(g.Parents, make([][]int32, g.Size-len(g.Parents))...)
	g.Leads = append(g.Leads, make([][]grammar.Lead, g.Size-len(g.Leads))...)
	checkEqual(t, openSpied(t, nil), problem{&g, p.automaton})
}

func checkFails(t *testing.T, d *Device, p problem, words string) {
	t.Helper()
	chart, err := d.Close(t.Context(), p.grammar, p.automaton)
	if chart != nil || !errors.Is(err, errFailed) || !strings.Contains(err.Error(), words) {
		t.Errorf("got error %v, want a failure that says %q", err, words)
	}
}

func TestLoopCapIsAvoidedAndWouldBeNoticed(t *testing.T) {
	// Entering a fact about nonterminal 0 loops over all the others.
	const size = 70_000
	leaf := grammar.SetOf(grammar.First)
	g := &grammar.Normal{Size: size, Leaves: make([]grammar.Set, size), Parents: make([][]int32, size), Leads: make([][]grammar.Lead, size)}
	g.Leaves[0] = leaf
	for parent := int32(1); parent < size; parent++ {
		g.Parents[0] = append(g.Parents[0], parent)
	}
	p := problem{g, automaton.Template([]grammar.Set{leaf})}
	checkFails(t, openSpied(t, nil), p, "would loop too long")

	reckless := openSpied(t, func(e *glEngine, _ []*job) { e.iterations = math.MaxInt })
	chart, err := reckless.Close(t.Context(), p.grammar, p.automaton)
	if err != nil {
		checkFails(t, reckless, p, "cut a loop of the shader short")
	} else if !chart.Has(0, 1, size-1, 0) {
		t.Error("a loop was cut short, and nothing noticed")
	}
	t.Logf("with no limit, %s gives the error %v", reckless.Renderer(), err)
}

func TestFailuresAreErrors(t *testing.T) {
	p := pairsOf(t, 40, 2)
	for words, sabotage := range map[string]func(*glEngine){
		"OpenGL error 0x0500":  func(*glEngine) { gl.Enable(0) },
		"OpenGL error 0x0501":  func(e *glEngine) { e.programs[1] = math.MaxInt32 },
		"loop too long":        func(e *glEngine) { e.iterations = 3 },
		"grammar is too large": func(e *glEngine) { e.pageWords = 4 },
		"MB is too large":      func(e *glEngine) { e.pageWords, e.pages = 256, 1 },
	} {
		checkFails(t, openSpied(t, func(e *glEngine, _ []*job) { sabotage(e) }), p, words)
	}
}

func TestCancelledCallLeavesTheDeviceUsable(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	d, p := openSpied(t, func(*glEngine, []*job) { cancel() }), pairsOf(t, 40, 2)
	if _, err := d.Close(ctx, p.grammar, p.automaton); !errors.Is(err, context.Canceled) || errors.Is(err, errFailed) {
		t.Errorf("got error %v", err)
	}
	checkEqual(t, d, p)
	d.Release()
	checkFails(t, d, p, "released")
}
