package decoder

import (
	"cmp"
	"container/heap"
	"slices"

	"github.com/darn/darn/core/forest"
)

// A prefix is a path so far, as a list from its last step. Nil is the empty one.
type prefix struct {
	before *prefix
	last   Step
	cost   float32
}

func (p *prefix) spent() float32 {
	if p == nil {
		return 0
	}
	return p.cost
}

func (p *prefix) steps() []Step {
	var steps []Step
	for ; p != nil; p = p.before {
		steps = append(steps, p.last)
	}
	slices.Reverse(steps)
	return steps
}

// An entry is a word to yield, or a prefix with what may follow it.
type entry struct {
	cost   float32 // no word of the entry costs less
	serial int
	rest   forest.Node
	prefix *prefix
	word   *Word
}

// compare breaks ties for the newer entry, so that among equals the search
// finishes one word before it starts on the next.
func compare(a, b entry) int {
	if a.cost != b.cost {
		return cmp.Compare(a.cost, b.cost)
	}
	return b.serial - a.serial
}

// A queue is a heap of entries, cheapest on top.
type queue struct {
	entries []entry
	serial  int
}

func (q *queue) Len() int           { return len(q.entries) }
func (q *queue) Less(i, j int) bool { return compare(q.entries[i], q.entries[j]) < 0 }
func (q *queue) Swap(i, j int)      { q.entries[i], q.entries[j] = q.entries[j], q.entries[i] }
func (q *queue) Push(e any)         { q.entries = append(q.entries, e.(entry)) }

// Pop drops the last entry. Callers read the top first, which spares boxing it.
func (q *queue) Pop() any {
	q.entries = q.entries[:len(q.entries)-1]
	return nil
}

func (q *queue) add(e entry) {
	q.serial++
	e.serial = q.serial
	q.entries = append(q.entries, e)
	heap.Fix(q, len(q.entries)-1)
}

// keep drops all but the n cheapest entries and returns the dearest cost left.
func (q *queue) keep(n int) float32 {
	slices.SortFunc(q.entries, compare) // a sorted slice is a heap
	q.entries = q.entries[:n]
	return q.entries[n-1].cost
}
