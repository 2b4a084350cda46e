package recognizer

import "github.com/darn/darn/core/grammar"

// A Run reads one sequence of tokens. It is not safe for concurrent use.
//
// All its stacks share one arena, in which a node comes after the nodes below
// it. While there is one stack and one thing to do, the arena is used as a plain
// array: a shift appends and a reduction truncates.
type Run struct {
	table *Table
	nodes []node
	// tops holds the state on top of each stack, which has no node yet.
	tops []task
	// crowded is the size of the arena at which dead nodes are swept out.
	crowded int
	scratch
}

// A node is a state on top of the stacks that end in the node below.
type node struct {
	state action
	below int32
	// hash stands for every stack that ends in this node.
	hash uint64
}

// merged is set in the state of a node that also lies on other stacks. The node
// before it in the arena has the same state and leads to them.
const merged action = 1 << 31

// A task is a state that lies on a node, or a reduction that has yet to pop its
// length from a node down.
type task struct {
	action action
	node   int32
}

// Start returns a run that has read nothing.
func (t *Table) Start() *Run {
	r := &Run{table: t}
	r.Reset()
	return r
}

// Reset forgets the tokens read, and keeps the memory.
func (r *Run) Reset() {
	r.nodes = append(r.nodes[:0], node{})
	r.tops = append(r.tops[:0], task{r.table.start, 0})
	r.crowded = minCrowded
}

// CopyFrom makes r a run that has read what other has, on the same table. It
// takes time in proportion to the depth of nesting. The zero Run may be used.
func (r *Run) CopyFrom(other *Run) {
	r.table, r.crowded = other.table, other.crowded
	r.nodes = append(r.nodes[:0], other.nodes...)
	r.tops = append(r.tops[:0], other.tops...)
}

// Feed reads a token and reports whether some sentence starts with the tokens
// read so far. After it reports false, the run is as it was before the call.
func (r *Run) Feed(kind grammar.Terminal) bool {
	if len(r.tops) == 1 && r.feedPlain([]grammar.Terminal{kind}) == 1 {
		return true
	}
	return r.table.knows(kind) && r.feedAll(r.tops, uint32(kind))
}

// FeedMany is [Run.Feed] for a row of tokens, and quicker. It returns how many it
// took before it met one that no sentence allows.
func (r *Run) FeedMany(kinds []grammar.Terminal) (taken int) {
	for ; taken < len(kinds); taken++ {
		if len(r.tops) == 1 {
			taken += r.feedPlain(kinds[taken:])
		}
		if taken == len(kinds) || !r.Feed(kinds[taken]) {
			break
		}
	}
	return taken
}

// feedPlain reads tokens for as long as there is one stack and one thing to do,
// and returns how many. It calls nothing, so that its variables stay in registers.
func (r *Run) feedPlain(kinds []grammar.Terminal) (taken int) {
	cells, terminals := r.table.cells, r.table.terminals
	nodes, top := r.nodes[:cap(r.nodes)], r.tops[0]
reading:
	for ; taken < len(kinds); taken++ {
		symbol := uint32(kinds[taken])
		if symbol < uint32(grammar.First) || symbol >= terminals {
			break
		}
		state, below := top.action, top.node
		a := cells.lookup(state, symbol)
		for ; a >= firstReduction; a = cells.lookup(state, symbol) {
			n := &nodes[below]
			for range a.length() - 1 {
				if n.state&merged != 0 {
					break reading
				}
				below = n.below
				n = &nodes[below]
			}
			state = cells.after(n.state&^merged, a.head())
		}
		if a == refuse || a >= firstConflict || int(below)+1 >= len(nodes) {
			break
		}
		nodes[below+1] = node{state, below, mix(state, nodes[below].hash)}
		top = task{a, below + 1}
	}
	if taken > 0 {
		r.nodes, r.tops[0] = r.nodes[:top.node+1], top
	}
	return taken
}

// Allows reports whether [Run.Feed] would take a token, and reads nothing.
func (r *Run) Allows(kind grammar.Terminal) bool {
	return kind >= grammar.First && uint32(kind) < r.table.terminals && len(r.reduceAll(r.tops, uint32(kind))) > 0
}

// Accepts reports whether the tokens read so far are a sentence. More may be
// fed afterwards.
func (r *Run) Accepts() bool {
	return len(r.reduceAll(r.tops, uint32(endOfInput))) > 0
}

// Signature returns a hash of the stacks onto which the last token was shifted.
// If tokens i and j of a run have the same signature, then the tokens from i up
// to but not including j can be removed, and what follows is read as before.
func (r *Run) Signature() uint64 {
	var sum uint64
	for _, top := range r.tops {
		sum += r.nodes[top.node].hash
	}
	return sum
}

func mix(state action, below uint64) uint64 {
	h := (below ^ uint64(state)) * 0x9E3779B97F4A7C15
	return h ^ h>>29
}
