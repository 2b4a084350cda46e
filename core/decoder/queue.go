package decoder

import (
	"math"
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

// steps returns the path in order, in the memory of an empty slice.
func (p *prefix) steps(steps []Step) []Step {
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

// before breaks ties for the newer entry, so that among equals the search
// finishes one word before it starts on the next.
func (e *entry) before(other *entry) bool {
	return e.cost < other.cost || e.cost == other.cost && e.serial > other.serial
}

// A queue is a heap of entries, cheapest on top. It is written out because
// container/heap makes two indirect calls for each move.
type queue struct {
	entries []entry
	serial  int
}

func (q *queue) add(e entry) {
	q.serial++
	e.serial = q.serial
	q.entries = append(q.entries, e)
	hole := len(q.entries) - 1
	for ; hole > 0 && e.before(&q.entries[(hole-1)/2]); hole = (hole - 1) / 2 {
		q.entries[hole] = q.entries[(hole-1)/2]
	}
	q.entries[hole] = e
}

// least returns the cost of the cheapest entry, which is infinite if there is none.
func (q *queue) least() float32 {
	if len(q.entries) == 0 {
		return float32(math.Inf(1))
	}
	return q.entries[0].cost
}

// take removes and returns the cheapest entry.
func (q *queue) take() entry {
	size := len(q.entries) - 1
	top, last, hole := q.entries[0], q.entries[size], 0
	for child := 1; child < size; hole, child = child, 2*child+1 {
		if child+1 < size && q.entries[child+1].before(&q.entries[child]) {
			child++
		}
		if last.before(&q.entries[child]) {
			break
		}
		q.entries[hole] = q.entries[child]
	}
	q.entries[hole] = last
	q.entries = q.entries[:size]
	return top
}

// keep drops all but the n cheapest entries and returns the dearest cost left.
func (q *queue) keep(n int) float32 {
	// Each take frees the last slot, so the cheapest pile up there, in reverse.
	all := q.entries
	for range n {
		top := q.take()
		all[len(q.entries)] = top
	}
	slices.Reverse(all)
	q.entries = all[:n] // a sorted slice is a heap
	return q.entries[n-1].cost
}
