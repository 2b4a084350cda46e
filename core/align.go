package core

import "github.com/darn/darn/core/grammar"

// align returns the fewest edits that turn from into to.
func (g *Grammar) align(from, to []grammar.Terminal) []Edit {
	// This is Ukkonen's method. reach[d][d+k] is how far into from a path of d
	// edits gets, if it has then read k more tokens of to than of from.
	const nowhere = -2
	var reach [][]int
	at := func(d, k int) int {
		if k < -d || k > d {
			return nowhere
		}
		return reach[d][d+k]
	}
	// last returns the last edit of the path that gets furthest.
	last := func(d, k int) (e Edit, before int) {
		e.To = nowhere
		for _, step := range [...]struct{ k, reads int }{{k, 1}, {k + 1, 1}, {k - 1, 0}} {
			i := at(d-1, step.k)
			if end := i + step.reads; i >= 0 && end > e.To && end <= len(from) && end+k <= len(to) {
				e, before = Edit{From: i, To: end}, step.k
			}
		}
		return e, before
	}
	d, goal := 0, len(to)-len(from)
	for ; d == 0 || at(d-1, goal) < len(from); d++ {
		reach = append(reach, make([]int, 2*d+1))
		for k := -d; k <= d; k++ {
			var e Edit
			if d > 0 {
				e, _ = last(d, k)
			}
			for e.To >= 0 && e.To < len(from) && e.To+k < len(to) && from[e.To] == to[e.To+k] {
				e.To++
			}
			reach[d][d+k] = e.To
		}
	}
	edits := make([]Edit, d-1)
	for k := goal; d > 1; d-- {
		e, before := last(d-1, k)
		if before <= k {
			e.Token = g.name(to[e.To+k-1])
		}
		edits[d-2], k = e, before
	}
	return edits
}
