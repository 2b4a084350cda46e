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
// states, over 64, and follows the facts that there are.
type CPU struct{}

// Close implements [Closer].
func (CPU) Close(ctx context.Context, g *grammar.Normal, a *automaton.Automaton) (*Chart, error) {
	chart, err := NewChart(g, a)
	if err != nil {
		return nil, err
	}
	costs := a.Radius + 1
	f := filler{
		Chart:  chart,
		costs:  costs,
		sets:   g.Size * costs,
		starts: make([]uint64, g.Size*costs*chart.Width),
		done:   make([]uint64, g.Size*chart.Width),
		fresh:  make([]uint64, chart.Width),
		dirty:  make([][]uint64, costs),
		loops:  make([][]int32, costs),
	}
	for cost := range f.dirty {
		f.dirty[cost] = make([]uint64, (g.Size+63)/64)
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
		f.start, f.row = start, chart.Bits[start*f.sets*chart.Width:][:f.sets*chart.Width]
		for ; len(arcs) > 0 && arcs[len(arcs)-1].From == start; arcs = arcs[:len(arcs)-1] {
			f.seed(&arcs[len(arcs)-1])
		}
		for cost := range costs {
			f.fill(cost)
		}
	}
	return chart, nil
}

type filler struct {
	*Chart
	costs   int
	sets    int      // of ends, for one start
	classes []int    // the nonterminals that derive a terminal
	starts  []uint64 // by nonterminal and cost, the finished starts that have an end

	start int
	row   []uint64   // the part of the chart for start
	done  []uint64   // by nonterminal, the ends handled at this start and cost
	fresh []uint64   // the ends being handled
	dirty [][]uint64 // by cost, the nonterminals that have ends to handle
	loops [][]int32  // by cost, the nonterminals that end where they start
}

// ends is [Chart.Ends] for the start at hand.
func (f *filler) ends(head, cost int) []uint64 {
	return f.row[(head*f.costs+cost)*f.Width:][:f.Width]
}

// mark notes that a set has grown.
func (f *filler) mark(head, cost int) { f.dirty[cost][head>>6] |= 1 << (head & 63) }

func (f *filler) seed(arc *automaton.Arc) {
	if arc.Cost >= f.costs {
		return
	}
	for _, head := range f.classes {
		if f.Grammar.Leaves[head].Meets(arc.Symbols) {
			f.ends(head, arc.Cost)[arc.To>>6] |= 1 << (arc.To & 63)
			f.mark(head, arc.Cost)
		}
	}
}

// fill finishes the sets of one cost.
func (f *filler) fill(cost int) {
	for spent := 1; spent < cost; spent++ {
		for _, left := range f.loops[spent] {
			for _, lead := range f.Grammar.Leads[left] {
				f.merge(lead.Head, cost, f.ends(int(lead.Right), cost-spent))
			}
		}
	}
	f.loops[cost] = f.loops[cost][:0]
	clear(f.done)
	dirty := f.dirty[cost]
	for again := true; again; {
		again = false
		for w := range dirty {
			for dirty[w] != 0 {
				left := w<<6 + bits.TrailingZeros64(dirty[w])
				dirty[w] &= dirty[w] - 1
				f.handle(left, cost)
				again = true
			}
		}
	}
}

// handle applies the rules that start with left to its new ends.
func (f *filler) handle(left, cost int) {
	width, fresh, leads := f.Width, f.fresh, f.Grammar.Leads[left]
	home, bit := f.start>>6, uint64(1)<<(f.start&63)
	done := f.done[left*width:][:width]
	for w, word := range f.ends(left, cost) {
		fresh[w], done[w] = word&^done[w], word
	}
	f.starts[(left*f.costs+cost)*width+home] |= bit
	for _, parent := range f.Grammar.Parents[left] {
		f.merge(parent, cost, fresh)
	}
	if fresh[home]&bit != 0 {
		// Only insertions: the right child starts here too, and its dearer sets
		// are not finished yet, so fill picks them up later.
		fresh[home] &^= bit
		f.loops[cost] = append(f.loops[cost], int32(left))
		for _, lead := range leads {
			f.merge(lead.Head, cost, f.ends(int(lead.Right), 0))
		}
	}
	for w := home; w < width && len(leads) > 0; w++ {
		if fresh[w] != 0 {
			f.extend(leads, cost, w, fresh[w])
		}
	}
}

// extend hands the head of each rule the ends of its right child from the
// given middles, which are word w of a set of the left child's ends.
func (f *filler) extend(leads []grammar.Lead, cost, w int, middles uint64) {
	width, costs, starts, row := f.Width, f.costs, f.starts, f.row
	stride := len(row)
	rows := f.Bits[w<<6*stride:]
	for _, lead := range leads {
		right, head := int(lead.Right)*costs*width, (int(lead.Head)*costs+cost)*width
		for total := cost; total < costs; total, right, head = total+1, right+width, head+width {
			met := middles & starts[right+w]
			if met == 0 {
				continue
			}
			var grown uint64
			for v := w; v < width; v++ {
				var sum uint64
				for m := met; m != 0; m &= m - 1 {
					sum |= rows[bits.TrailingZeros64(m)*stride+right+v]
				}
				grown |= sum &^ row[head+v]
				row[head+v] |= sum
			}
			if grown != 0 {
				f.mark(int(lead.Head), total)
			}
		}
	}
}

// merge adds ends to a set of the cost being filled.
func (f *filler) merge(head int32, cost int, ends []uint64) {
	into := f.ends(int(head), cost)[:len(ends)]
	var grown uint64
	for w, word := range ends {
		grown |= word &^ into[w]
		into[w] |= word
	}
	if grown != 0 {
		f.mark(int(head), cost)
	}
}
