package grammar

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// A Normal is a grammar in binary normal form: each rule derives one terminal,
// one nonterminal or two nonterminals. That is Chomsky's form with the unit
// rules kept, which spares the copying of rules that removing them takes.
//
// It derives the grammar's nonempty words with any number of [Gap] terminals
// among their tokens. Nonterminals are numbered so that a unit rule always
// leads to a lower number. A Normal is immutable.
type Normal struct {
	// Start is the start symbol, and Size the number of nonterminals.
	Start, Size int
	// Empty says that the grammar derives the empty word.
	Empty bool

	// Leaves, Units and Pairs hold the three kinds of rule by their head.
	Leaves []Set
	Units  [][]int32
	Pairs  [][]Pair

	// Parents and Leads hold the unit and binary rules by their first child.
	Parents [][]int32
	Leads   [][]Lead
}

// A Pair is the body of a binary rule.
type Pair struct{ Left, Right int32 }

// A Lead is a binary rule as its left child sees it.
type Lead struct{ Head, Right int32 }

// Normalize returns the normal form of g.
func (g *Grammar) Normalize() *Normal {
	d := newDraft(g)
	return d.finish(d.withGaps(int32(g.Start)))
}

// NormalizePrefixes returns the normal form of the language that holds each
// prefix of a word of g followed by [Cut].
func (g *Grammar) NormalizePrefixes() *Normal {
	d := newDraft(g)
	return d.finish(d.withGaps(d.prefixes(int32(g.Start))))
}

// A draft is a normal form in the making. Its unit rules may form cycles.
type draft struct {
	rules   []draftRules
	classes map[string]int32 // the nonterminal for a set of terminals
	tails   map[string]int32 // the nonterminal for a set of bodies
	empty   bool
}

type draftRules struct {
	leaves   Set
	units    []int32
	pairs    []Pair
	nullable bool
}

func newDraft(g *Grammar) *draft {
	d := &draft{
		rules:   make([]draftRules, len(g.Nonterminals)),
		classes: map[string]int32{},
		tails:   map[string]int32{},
	}
	bodies := make([][][]Symbol, len(g.Nonterminals))
	for _, rule := range g.Rules {
		bodies[rule.Head] = append(bodies[rule.Head], rule.Body)
	}
	for head := range bodies {
		d.define(int32(head), bodies[head])
	}
	d.removeEmpty()
	d.empty = d.rules[g.Start].nullable
	d.removeBarren()
	return d
}

func (d *draft) add(rules draftRules) int32 {
	d.rules = append(d.rules, rules)
	return int32(len(d.rules) - 1)
}

// class returns the nonterminal that derives just the terminals of set.
func (d *draft) class(set Set) int32 {
	var key []byte
	for t := range set.All() {
		key = binary.AppendUvarint(key, uint64(t))
	}
	id, ok := d.classes[string(key)]
	if !ok {
		id = d.add(draftRules{leaves: set})
		d.classes[string(key)] = id
	}
	return id
}

func compareSymbols(a, b Symbol) int { return cmp.Compare(a.code(), b.code()) }

func (s Symbol) code() uint64 {
	if s.Terminal {
		return uint64(s.Index)*2 + 2
	}
	return uint64(s.Index)*2 + 1
}

// define gives head the given bodies. Bodies that start alike share one rule,
// and so do terminals that are followed by the same things.
func (d *draft) define(head int32, bodies [][]Symbol) {
	slices.SortFunc(bodies, func(a, b []Symbol) int { return slices.CompareFunc(a, b, compareSymbols) })
	const nothing = -1
	link := func(left, right int32) {
		if right == nothing {
			d.rules[head].units = append(d.rules[head].units, left)
		} else {
			d.rules[head].pairs = append(d.rules[head].pairs, Pair{left, right})
		}
	}
	var rights []int32
	before := map[int32]Set{}
	for len(bodies) > 0 {
		if len(bodies[0]) == 0 {
			d.rules[head].nullable = true
			bodies = bodies[1:]
			continue
		}
		first := bodies[0][0]
		var rests [][]Symbol
		for ; len(bodies) > 0 && bodies[0][0] == first; bodies = bodies[1:] {
			rests = append(rests, bodies[0][1:])
		}
		right := int32(nothing)
		if len(rests[len(rests)-1]) > 0 {
			right = d.tail(rests)
		}
		if !first.Terminal {
			link(int32(first.Index), right)
			continue
		}
		if before[right] == nil {
			rights = append(rights, right)
		}
		before[right] = before[right].With(Terminal(first.Index))
	}
	for _, right := range rights {
		link(d.class(before[right]), right)
	}
}

// tail returns the nonterminal that has just the given sorted bodies.
func (d *draft) tail(bodies [][]Symbol) int32 {
	var key []byte
	for _, body := range bodies {
		for _, symbol := range body {
			key = binary.AppendUvarint(key, symbol.code())
		}
		key = append(key, 0)
	}
	id, ok := d.tails[string(key)]
	if !ok {
		id = d.add(draftRules{})
		d.tails[string(key)] = id
		d.define(id, bodies)
	}
	return id
}

// spread marks each nonterminal that has a rule whose children are all marked.
func (d *draft) spread(seed func(draftRules) bool) []bool {
	marked := make([]bool, len(d.rules))
	for changed := true; changed; {
		changed = false
		for head, r := range slices.Backward(d.rules) {
			if !marked[head] && (seed(r) ||
				slices.ContainsFunc(r.units, func(u int32) bool { return marked[u] }) ||
				slices.ContainsFunc(r.pairs, func(p Pair) bool { return marked[p.Left] && marked[p.Right] })) {
				marked[head], changed = true, true
			}
		}
	}
	return marked
}

// removeEmpty adds the unit rules that make empty rules needless.
func (d *draft) removeEmpty() {
	nullable := d.spread(func(r draftRules) bool { return r.nullable })
	for head := range d.rules {
		r := &d.rules[head]
		r.nullable = nullable[head]
		for _, p := range r.pairs {
			if nullable[p.Left] {
				r.units = append(r.units, p.Right)
			}
			if nullable[p.Right] {
				r.units = append(r.units, p.Left)
			}
		}
	}
}

// removeBarren drops the rules that derive no nonempty word.
func (d *draft) removeBarren() {
	fertile := d.spread(func(r draftRules) bool { return r.leaves != nil })
	for head := range d.rules {
		r := &d.rules[head]
		r.units = slices.DeleteFunc(r.units, func(u int32) bool { return !fertile[u] })
		r.pairs = slices.DeleteFunc(r.pairs, func(p Pair) bool { return !fertile[p.Left] || !fertile[p.Right] })
	}
}

// prefixes returns a start symbol for the prefixes of start's words, each
// followed by Cut. Each nonterminal gets a twin that derives its proper ones.
func (d *draft) prefixes(start int32) int32 {
	cut := d.class(SetOf(Cut))
	twin := int32(len(d.rules))
	for _, r := range d.rules[:twin] {
		var t draftRules
		if r.leaves != nil {
			t.units = append(t.units, cut)
		}
		for _, u := range r.units {
			t.units = append(t.units, twin+u)
		}
		for _, p := range r.pairs {
			t.units = append(t.units, twin+p.Left)
			t.pairs = append(t.pairs, Pair{p.Left, twin + p.Right})
		}
		d.add(t)
	}
	root := draftRules{units: []int32{twin + start}, pairs: []Pair{{start, cut}}}
	if d.empty {
		root.units = append(root.units, cut)
	}
	d.empty = false
	return d.add(root)
}

// withGaps allows gaps before each token, and returns a start symbol that
// allows them after the last.
func (d *draft) withGaps(start int32) int32 {
	gap := d.add(draftRules{leaves: SetOf(Gap)})
	for head := range gap {
		if r := &d.rules[head]; r.leaves != nil {
			r.pairs = append(r.pairs, Pair{gap, head})
		}
	}
	root := draftRules{units: []int32{start}, pairs: []Pair{{gap + 1, gap}}}
	if d.empty {
		root.units = append(root.units, gap)
	}
	return d.add(root)
}

// finish numbers the nonterminals that start reaches and indexes their rules.
func (d *draft) finish(start int32) *Normal {
	number, size := d.number(start)
	n := &Normal{
		Start: int(number[start]), Size: size, Empty: d.empty,
		Leaves: make([]Set, size), Units: make([][]int32, size), Pairs: make([][]Pair, size),
		Parents: make([][]int32, size), Leads: make([][]Lead, size),
	}
	for old, r := range d.rules {
		head := number[old]
		if head < 0 {
			continue
		}
		if r.leaves != nil {
			n.Leaves[head] = r.leaves
		}
		for _, u := range r.units {
			if u = number[u]; u != head && !slices.Contains(n.Units[head], u) {
				n.Units[head] = append(n.Units[head], u)
				n.Parents[u] = append(n.Parents[u], head)
			}
		}
		for _, p := range r.pairs {
			if p = (Pair{number[p.Left], number[p.Right]}); !slices.Contains(n.Pairs[head], p) {
				n.Pairs[head] = append(n.Pairs[head], p)
				n.Leads[p.Left] = append(n.Leads[p.Left], Lead{head, p.Right})
			}
		}
	}
	return n
}

// number finds the cycles of unit rules with Tarjan's algorithm, which also
// puts children before their parents. Nonterminals that are one in all but
// name share a number, and those that start does not reach get -1.
func (d *draft) number(start int32) (number []int32, size int) {
	number = slices.Repeat([]int32{-1}, len(d.rules))
	depth := make([]int, len(d.rules)) // on the stack, from 1
	var stack []int32
	waiting := []int32{start}
	var visit func(head int32) int
	visit = func(head int32) int {
		stack = append(stack, head)
		depth[head] = len(stack)
		low, r := depth[head], d.rules[head]
		for _, p := range r.pairs {
			waiting = append(waiting, p.Left, p.Right)
		}
		for _, u := range r.units {
			if depth[u] == 0 {
				low = min(low, visit(u))
			} else if number[u] < 0 {
				low = min(low, depth[u])
			}
		}
		if low < depth[head] {
			return low
		}
		members := stack[low-1:]
		stack = stack[:low-1]
		if len(members) == 1 && len(r.pairs) == 0 && len(r.units) == 1 && r.units[0] != head {
			number[head] = number[r.units[0]]
			return low
		}
		for _, member := range members {
			number[member] = int32(size)
		}
		size++
		return low
	}
	for len(waiting) > 0 {
		head := waiting[len(waiting)-1]
		if waiting = waiting[:len(waiting)-1]; depth[head] == 0 {
			visit(head)
		}
	}
	return number, size
}
