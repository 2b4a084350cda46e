package closure

import (
	"context"
	"slices"

	"github.com/darn/darn/core/automaton"
	"github.com/darn/darn/core/grammar"
)

// Lean is [CPU] on only those rules that a word of the intersection can use. If no
// arc reads 'lambda', or only one that costs more than the radius leaves, then the
// rules for a lambda's parameters need no room in the chart.
//
// The chart's Grammar is that smaller one, so its bits are not those of other
// closers. Its words are, and they are decoded in the same order.
type Lean struct{}

// Close implements [Closer].
func (Lean) Close(ctx context.Context, g *grammar.Normal, a *automaton.Automaton) (*Chart, error) {
	if err := check(g, a); err != nil {
		return nil, err
	}
	inside := insideCosts(g, a)
	return CPU{}.Close(ctx, narrowed(g, a.Radius, inside, outsideCosts(g, a.Radius, inside)), a)
}

// insideCosts returns for each nonterminal the least that one of its words costs,
// if each terminal is read on its cheapest arc. Costs stop just above the radius.
func insideCosts(g *grammar.Normal, a *automaton.Automaton) []int {
	costs := slices.Repeat([]int{a.Radius + 1}, g.Size)
	for head, leaves := range g.Leaves {
		for i := 0; leaves != nil && i < len(a.Arcs); i++ {
			if arc := &a.Arcs[i]; arc.Cost < costs[head] && leaves.Meets(arc.Symbols) {
				costs[head] = arc.Cost
			}
		}
	}
	for changed := true; changed; {
		changed = false
		for head, before := range costs {
			for _, child := range g.Units[head] {
				costs[head] = min(costs[head], costs[child])
			}
			for _, p := range g.Pairs[head] {
				costs[head] = min(costs[head], costs[p.Left]+costs[p.Right])
			}
			changed = changed || costs[head] < before
		}
	}
	return costs
}

// outsideCosts returns the same for the rest of a whole word around each nonterminal.
func outsideCosts(g *grammar.Normal, radius int, inside []int) []int {
	costs := slices.Repeat([]int{radius + 1}, g.Size)
	var waiting []int32
	lower := func(n int32, cost int) {
		if cost < costs[n] {
			costs[n], waiting = cost, append(waiting, n)
		}
	}
	lower(int32(g.Start), 0)
	for i := 0; i < len(waiting); i++ {
		head := waiting[i]
		for _, child := range g.Units[head] {
			lower(child, costs[head])
		}
		for _, p := range g.Pairs[head] {
			lower(p.Left, costs[head]+inside[p.Right])
			lower(p.Right, costs[head]+inside[p.Left])
		}
	}
	return costs
}

// narrowed returns g without what costs more than the radius. It keeps the order of
// nonterminals and rules.
func narrowed(g *grammar.Normal, radius int, inside, outside []int) *grammar.Normal {
	var kept []int
	number := make([]int32, g.Size)
	for old := range g.Size {
		if inside[old]+outside[old] <= radius || old == g.Start {
			number[old], kept = int32(len(kept)), append(kept, old)
		}
	}
	size := len(kept)
	n := &grammar.Normal{
		Start: int(number[g.Start]), Size: size, Empty: g.Empty,
		Leaves: make([]grammar.Set, size), Units: make([][]int32, size), Pairs: make([][]grammar.Pair, size),
		Parents: make([][]int32, size), Leads: make([][]grammar.Lead, size),
	}
	for head, old := range kept {
		n.Leaves[head] = g.Leaves[old]
		for _, child := range g.Units[old] {
			if outside[old]+inside[child] <= radius {
				n.Units[head] = append(n.Units[head], number[child])
				n.Parents[number[child]] = append(n.Parents[number[child]], int32(head))
			}
		}
		for _, p := range g.Pairs[old] {
			if outside[old]+inside[p.Left]+inside[p.Right] <= radius {
				left, right := number[p.Left], number[p.Right]
				n.Pairs[head] = append(n.Pairs[head], grammar.Pair{Left: left, Right: right})
				n.Leads[left] = append(n.Leads[left], grammar.Lead{Head: int32(head), Right: right})
			}
		}
	}
	return n
}
