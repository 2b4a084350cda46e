package closure

import (
	"context"
	"math/bits"

	"github.com/darn/darn/core/automaton"
	"github.com/darn/darn/core/grammar"
)

// CPU is the [Closer] that runs on the calling goroutine.
//
// It fills the chart from the last start to the first, and for each start from
// the lowest cost up. A right child then always comes from a finished part, so
// each fact is handled once: as a left child it hands the rule's head all of
// the right child's ends, a word at a time. The time is at most cubic in the
// states, over 64.
type CPU struct{}

// Close implements [Closer].
func (CPU) Close(ctx context.Context, g *grammar.Normal, a *automaton.Automaton) (*Chart, error) {
	chart, err := NewChart(g, a)
	if err != nil {
		return nil, err
	}
	f := filler{
		Chart:  chart,
		costs:  a.Radius + 1,
		starts: make([]uint64, g.Size*(a.Radius+1)*chart.Width),
		done:   make([]uint64, g.Size*chart.Width),
		fresh:  make([]uint64, chart.Width),
		dirty:  make([]uint64, (g.Size+63)/64),
		loops:  make([][]int32, a.Radius+1),
	}
	for head, leaves := range g.Leaves {
		if leaves != nil {
			f.classes = append(f.classes, head)
		}
	}
	arcs := a.Arcs
	for start := a.States - 1; start >= 0; start-- {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for ; len(arcs) > 0 && arcs[len(arcs)-1].From == start; arcs = arcs[:len(arcs)-1] {
			f.seed(arcs[len(arcs)-1])
		}
		for cost := range f.costs {
			f.fill(start, cost)
		}
	}
	return chart, nil
}

type filler struct {
	*Chart
	costs   int
	classes []int     // the nonterminals that derive a terminal
	starts  []uint64  // by nonterminal and cost, the finished starts that have an end
	done    []uint64  // by nonterminal, the ends handled at this start and cost
	fresh   []uint64  // the ends being handled
	dirty   []uint64  // the nonterminals that may have ends to handle
	loops   [][]int32 // by cost, the nonterminals that end where they start
}

func (f *filler) seed(arc automaton.Arc) {
	if arc.Cost >= f.costs {
		return
	}
	for _, head := range f.classes {
		if f.Grammar.Leaves[head].Meets(arc.Symbols) {
			f.Ends(arc.From, head, arc.Cost)[arc.To>>6] |= 1 << (arc.To & 63)
		}
	}
}

// fill finishes the sets of one start and cost.
func (f *filler) fill(start, cost int) {
	g, width := f.Grammar, f.Width
	for spent := 1; spent < cost; spent++ {
		for _, left := range f.loops[spent] {
			for _, lead := range g.Leads[left] {
				f.merge(start, lead.Head, cost, f.Ends(start, int(lead.Right), cost-spent))
			}
		}
	}
	f.loops[cost] = f.loops[cost][:0]
	clear(f.done)
	for at, head := f.Index(start, 0, cost)*width, 0; head < g.Size; at, head = at+f.costs*width, head+1 {
		for _, word := range f.Bits[at : at+width] {
			if word != 0 {
				f.dirty[head>>6] |= 1 << (head & 63)
			}
		}
	}
	for again := true; again; {
		again = false
		for w := range f.dirty {
			for f.dirty[w] != 0 {
				left := w<<6 + bits.TrailingZeros64(f.dirty[w])
				f.dirty[w] &= f.dirty[w] - 1
				f.handle(start, left, cost)
				again = true
			}
		}
	}
}

// handle applies the rules that start with left to its new ends.
func (f *filler) handle(start, left, cost int) {
	g, width, fresh := f.Grammar, f.Width, f.fresh
	done := f.done[left*width:][:width]
	for w, word := range f.Ends(start, left, cost) {
		fresh[w], done[w] = word&^done[w], word
	}
	home, bit := start>>6, uint64(1)<<(start&63)
	f.starts[(left*f.costs+cost)*width+home] |= bit
	for _, parent := range g.Parents[left] {
		f.merge(start, parent, cost, fresh)
	}
	if fresh[home]&bit != 0 {
		// Only insertions: the right child starts here too, and its dearer sets
		// are not finished yet, so fill picks them up later.
		fresh[home] &^= bit
		f.loops[cost] = append(f.loops[cost], int32(left))
		for _, lead := range g.Leads[left] {
			f.merge(start, lead.Head, cost, f.Ends(start, int(lead.Right), 0))
		}
	}
	stride := g.Size * f.costs * width
	for _, lead := range g.Leads[left] {
		for more := 0; cost+more < f.costs; more++ {
			right := (int(lead.Right)*f.costs + more) * width
			for w := home; w < width; w++ {
				middles := fresh[w] & f.starts[right+w]
				if middles == 0 {
					continue
				}
				ends := f.Ends(start, int(lead.Head), cost+more)
				var grown uint64
				for v := w; v < width; v++ {
					sum := ends[v]
					for m := middles; m != 0; m &= m - 1 {
						sum |= f.Bits[(w<<6+bits.TrailingZeros64(m))*stride+right+v]
					}
					grown, ends[v] = grown|(sum^ends[v]), sum
				}
				if grown != 0 && more == 0 {
					f.dirty[lead.Head>>6] |= 1 << (lead.Head & 63)
				}
			}
		}
	}
}

// merge adds ends to a set of the cost being filled.
func (f *filler) merge(start int, head int32, cost int, ends []uint64) {
	into := f.Ends(start, int(head), cost)
	for w, word := range ends {
		if word&^into[w] != 0 {
			into[w] |= word
			f.dirty[head>>6] |= 1 << (head & 63)
		}
	}
}
