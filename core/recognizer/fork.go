package recognizer

import (
	"cmp"
	"slices"
)

// This file follows several stacks at once. No rule is empty, so a reduction
// never passes through a state that was made for the same token. Those states
// can therefore stay tasks, and only the ones that shift the token become nodes.
// Each task is done once a token, which keeps the work polynomial.

const (
	// fewTasks is how many tasks are searched in a row before a map pays.
	fewTasks   = 24
	minCrowded = 256
)

// scratch is memory that a run uses again for each token.
type scratch struct {
	tasks  []task
	seen   map[task]struct{}
	shifts []shift
	moved  []int32
}

// A shift is a stack that can take the token, and the state that it goes to.
type shift struct {
	task
	target action
}

// schedule adds a task unless it is there already.
func (s *scratch) schedule(t task) {
	if len(s.tasks) < fewTasks {
		if !slices.Contains(s.tasks, t) {
			s.tasks = append(s.tasks, t)
		}
		return
	}
	if len(s.seen) == 0 {
		if s.seen == nil {
			s.seen = map[task]struct{}{}
		}
		for _, earlier := range s.tasks {
			s.seen[earlier] = struct{}{}
		}
	}
	if _, known := s.seen[t]; !known {
		s.seen[t], s.tasks = struct{}{}, append(s.tasks, t)
	}
}

// reduceAll makes every reduction before symbol and returns the stacks that can
// shift it. It changes only the scratch memory.
func (r *Run) reduceAll(tops []task, symbol uint32) []shift {
	r.tasks, r.shifts = append(r.tasks[:0], tops...), r.shifts[:0]
	if len(r.seen) > 0 {
		clear(r.seen)
	}
	for i := 0; i < len(r.tasks); i++ {
		t := r.tasks[i]
		if t.action >= firstReduction {
			r.pop(t.action, t.node)
			continue
		}
		a := r.table.cells.lookup(t.action, symbol)
		if a < firstConflict || a >= firstReduction {
			r.act(t, a)
			continue
		}
		for at := uint32(a - firstConflict); a != refuse; at++ {
			a = action(word(r.table.lists, at))
			r.act(t, a)
		}
	}
	return r.shifts
}

func (r *Run) act(top task, a action) {
	if a >= firstReduction {
		r.pop(a-1, top.node)
	} else if a != refuse {
		r.shifts = append(r.shifts, shift{top, a})
	}
}

// pop carries a reduction down from a node, and leaves tasks where stacks part.
func (r *Run) pop(a action, at int32) {
	for ; a.length() > 0; a, at = a-1, r.nodes[at].below {
		if r.nodes[at].state&merged != 0 {
			for ; r.nodes[at].state&merged != 0; at-- {
				r.schedule(task{a - 1, r.nodes[at].below})
			}
			r.schedule(task{a - 1, r.nodes[at].below})
			return
		}
	}
	r.schedule(task{r.table.cells.after(r.nodes[at].state&^merged, a.head()), at})
}

// feedAll is Feed for any number of stacks.
func (r *Run) feedAll(tops []task, symbol uint32) bool {
	shifts := r.reduceAll(tops, symbol)
	if len(shifts) == 0 {
		return false
	}
	var highest int32
	for _, s := range shifts {
		highest = max(highest, s.node)
	}
	if len(shifts) > 1 {
		slices.SortFunc(shifts, func(a, b shift) int { return cmp.Compare(a.action, b.action) })
	}
	r.nodes, r.tops = r.nodes[:highest+1], r.tops[:0]
	for i, s := range shifts {
		n := node{s.action, s.node, mix(s.action, r.nodes[s.node].hash)}
		if i > 0 && shifts[i-1].action == s.action {
			n.state |= merged
			n.hash += r.nodes[len(r.nodes)-1].hash
			r.tops = r.tops[:len(r.tops)-1]
		}
		r.tops = append(r.tops, task{s.target, int32(len(r.nodes))})
		r.nodes = append(r.nodes, n)
	}
	if len(r.nodes) > r.crowded {
		r.sweep()
	}
	return true
}

// sweep removes the nodes that no stack uses, and keeps the order of the rest.
func (r *Run) sweep() {
	const live = 1
	r.moved = slices.Grow(r.moved[:0], len(r.nodes))[:len(r.nodes)]
	moved := r.moved
	clear(moved)
	for _, top := range r.tops {
		moved[top.node] = live
	}
	for at, n := range slices.Backward(r.nodes) {
		if moved[at] == live {
			moved[n.below] = live
			if n.state&merged != 0 {
				moved[at-1] = live
			}
		}
	}
	kept := r.nodes[:0]
	for at, n := range r.nodes {
		if moved[at] == live {
			moved[at] = int32(len(kept))
			n.below = moved[n.below]
			kept = append(kept, n)
		}
	}
	for i, top := range r.tops {
		r.tops[i].node = moved[top.node]
	}
	r.nodes, r.crowded = kept, minCrowded+2*len(kept)
}
