// Package closure finds which nonterminals derive which paths of an automaton.
//
// The result is the paper's Boolean chart, less its repetition: what derives
// the stretch from state i with a edits spent to state j with b spent depends
// only on i, j and b − a. So the chart holds, for each start, nonterminal and
// cost, the set of ends as machine words.
package closure

import (
	"context"
	"errors"
	"fmt"

	"github.com/darn/darn/core/automaton"
	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/core/internal/pool"
)

// A Closer computes charts. It is safe for concurrent use, and all Closers give
// the same words.
type Closer interface {
	Close(ctx context.Context, g *grammar.Normal, a *automaton.Automaton) (*Chart, error)
}

// MaxBytes limits the size of a chart.
const MaxBytes = 256 << 20

// ErrTooLarge says that a chart would outgrow [MaxBytes].
var ErrTooLarge = errors.New("the input is too long for this grammar and edit radius")

// A Chart says, for each nonterminal, between which states a path of exactly a
// given cost, with at least one arc, spells one of its words.
type Chart struct {
	Grammar   *grammar.Normal
	Automaton *automaton.Automaton
	// Width is the number of words in a set of states.
	Width int
	// Bits holds the sets of ends, ordered by start, then nonterminal, then
	// cost from 0 to the radius. End j is bit j%64 of word j/64 of its set.
	Bits []uint64
}

// NewChart returns a chart with no bit set, for a [Closer] to fill.
func NewChart(g *grammar.Normal, a *automaton.Automaton) (*Chart, error) {
	if err := check(g, a); err != nil {
		return nil, err
	}
	return &Chart{Grammar: g, Automaton: a, Width: (a.States + 63) / 64, Bits: released.Get(int(Words(g, a)))}, nil
}

// Words returns the length of the Bits of a chart for all of g, which measures the work.
func Words(g *grammar.Normal, a *automaton.Automaton) float64 {
	return float64(a.States) * float64(g.Size) * (float64(a.Radius) + 1) * float64((a.States+63)/64)
}

func check(g *grammar.Normal, a *automaton.Automaton) error {
	if err := a.Check(); err != nil {
		return err
	}
	if Words(g, a)*8 > MaxBytes {
		return fmt.Errorf("%w: its chart would take over %d MB", ErrTooLarge, MaxBytes>>20)
	}
	return nil
}

var released pool.Slices[uint64]

// Release lets a later chart use the memory of c, which must not be read again.
// It is optional: a chart that is never released is collected as usual.
func (c *Chart) Release() {
	released.Put(c.Bits)
	c.Bits = nil
}

// Index returns the place of a set of ends among all the sets.
func (c *Chart) Index(start, nonterminal, cost int) int {
	return (start*c.Grammar.Size+nonterminal)*(c.Automaton.Radius+1) + cost
}

// Ends returns the states that nonterminal reaches from start at exactly cost.
func (c *Chart) Ends(start, nonterminal, cost int) []uint64 {
	at := c.Index(start, nonterminal, cost) * c.Width
	return c.Bits[at : at+c.Width]
}

// Has reports whether nonterminal reaches end from start at exactly cost.
func (c *Chart) Has(start, end, nonterminal, cost int) bool {
	return c.Bits[c.Index(start, nonterminal, cost)*c.Width+end>>6]&(1<<(end&63)) != 0
}

// HasEmptyPath reports whether the path of no arcs is in the intersection.
func (c *Chart) HasEmptyPath() bool {
	return c.Grammar.Empty && c.Automaton.States == 1
}

// Distance returns the least cost of a word in the intersection: for a ball,
// the language edit distance. It reports false if the intersection is empty.
func (c *Chart) Distance() (int, bool) {
	for cost := 0; cost <= c.Automaton.Radius; cost++ {
		if c.HasEmptyPath() || c.Has(0, c.Automaton.States-1, c.Grammar.Start, cost) {
			return cost, true
		}
	}
	return 0, false
}
