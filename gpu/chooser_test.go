package gpu

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/darn/darn/core/automaton"
	"github.com/darn/darn/core/closure"
	"github.com/darn/darn/core/grammar"
)

// A fakeEngine fills charts on the CPU, or fails, and counts how it is used.
type fakeEngine struct {
	name                   string
	openError, fillError   error
	opens, fills, releases int
}

func (f *fakeEngine) renderer() string { return f.name }
func (f *fakeEngine) release()         { f.releases++ }

func (f *fakeEngine) fill(jobs []*job) {
	for _, j := range jobs {
		f.fills++
		chart, err := closure.CPU{}.Close(j.ctx, j.chart.Grammar, j.chart.Automaton)
		if err = errors.Join(err, f.fillError); err == nil {
			copy(j.chart.Bits, chart.Bits)
		}
		j.done <- err
	}
}

// pairsOf returns the grammar  s: s s | 'a'  and the ball round one of its words.
func pairsOf(t *testing.T, length, radius int) problem {
	g, err := grammar.Parse("pairs", []byte("s: s s | 'a'\n"))
	if err != nil {
		t.Fatal(err)
	}
	word := slices.Repeat([]grammar.Terminal{g.Lookup("a")}, length)
	return problem{g.Normalize(), automaton.Ball(word, radius, g.Alphabet())}
}

func TestChooser(t *testing.T) {
	busy := pace{openAfter, 1000}
	for name, test := range map[string]struct {
		engine       fakeEngine
		onCPU, onGPU pace
		opens, fills int
		description  string
	}{
		"little work": {fakeEngine{name: "Card"}, pace{}, pace{}, 0, 0, "then gpu (Card)"},
		"much work":   {fakeEngine{name: "Card"}, busy, pace{}, 1, 3, "then gpu (Card)"},
		"faster":      {fakeEngine{name: "Card"}, busy, pace{trial, 1e6}, 1, 3, "then gpu (Card)"},
		"slower":      {fakeEngine{name: "Card"}, busy, pace{time.Hour, 1}, 1, 1, "cpu (Card proved slower)"},
		"software":    {fakeEngine{name: "LLVMpipe 15"}, busy, pace{}, 1, 0, "is a software renderer"},
		"no driver":   {fakeEngine{openError: errors.New("no driver")}, busy, pace{}, 1, 0, "cpu (no driver)"},
		"failure":     {fakeEngine{fillError: errors.New("lost")}, busy, pace{}, 1, 1, "cpu (the GPU failed: lost)"},
	} {
		t.Run(name, func(t *testing.T) {
			fake, c := &test.engine, Auto(closure.CPU{})
			c.onCPU, c.onGPU = test.onCPU, test.onGPU
			c.open = func() (*Device, error) {
				fake.opens++
				return start(func() (engine, error) { return fake, fake.openError })
			}
			for range 3 {
				checkEqual(t, c, pairsOf(t, 5, 1))
			}
			if fake.opens != test.opens || fake.fills != test.fills {
				t.Errorf("got %d opens and %d fills, want %d and %d", fake.opens, fake.fills, test.opens, test.fills)
			}
			if got := c.Describe(); !strings.Contains(got, test.description) {
				t.Errorf("described as %q, want %q in it", got, test.description)
			}
			c.Release()
			if fake.opens != 1 || (fake.releases == 1) != (fake.openError == nil) {
				t.Errorf("got %d opens and %d releases", fake.opens, fake.releases)
			}
			checkEqual(t, c, pairsOf(t, 5, 1))
		})
	}
}

type problem struct {
	grammar   *grammar.Normal
	automaton *automaton.Automaton
}

// checkEqual compares a closer's chart with the CPU's.
func checkEqual(t *testing.T, closer closure.Closer, p problem) {
	t.Helper()
	want, wantErr := closure.CPU{}.Close(t.Context(), p.grammar, p.automaton)
	got, err := closer.Close(t.Context(), p.grammar, p.automaton)
	if err = errors.Join(err, wantErr); err != nil || !slices.Equal(got.Bits, want.Bits) {
		t.Errorf("%d nonterminals, %d states, radius %d: the charts differ (error: %v)",
			p.grammar.Size, p.automaton.States, p.automaton.Radius, err)
	}
}
