package forest

import (
	"cmp"
	"context"
	"errors"
	"math/bits"
	"slices"

	"github.com/darn/darn/core/closure"
	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/core/internal/pool"
)

// ErrTooLarge says that a forest would outgrow its limit.
var ErrTooLarge = errors.New("the intersection is too large")

// Options say what kind of forest to build.
type Options struct {
	// Edits leaves out the free steps. The automaton must have a spine.
	Edits bool
	// Weigh gives the weight of a step. Without it, steps weigh nothing.
	Weigh func(arc int, symbol grammar.Terminal) float32
	// MaxTerms limits the work, which is counted in terms. Zero is no limit.
	MaxTerms int
}

// Build returns the forest of a chart. It walks down from the start symbol, so
// it visits only the facts that some whole word uses, each once.
func Build(ctx context.Context, chart *closure.Chart, options Options) (*Forest, error) {
	a := chart.Automaton
	places := a.States * chart.Grammar.Size
	firsts := indexes.Get(2 * places)
	defer indexes.Put(firsts)
	b := builder{
		Forest:  &Forest{nodes: []node{Nothing: {least: never}, Epsilon: {least: never, nullable: true}}},
		Options: options, ctx: ctx, chart: chart,
		rows:     newIndex(chart, firsts[:places]),
		facts:    make([]Node, 1),
		columns:  newIndex(chart, firsts[places:]),
		starts:   make([]uint64, 1),
		firstArc: make([]int, a.States+1),
		shared:   map[uint64]Node{},
	}
	for _, arc := range a.Arcs {
		b.firstArc[arc.From+1]++
	}
	for state := range a.States {
		b.firstArc[state+1] += b.firstArc[state]
	}
	var roots []Node
	if chart.HasEmptyPath() {
		roots = append(roots, Epsilon)
	}
	for cost := 0; cost <= a.Radius; cost++ {
		if chart.Has(0, a.States-1, chart.Grammar.Start, cost) {
			roots = append(roots, b.fact(0, a.States-1, chart.Grammar.Start, cost))
		}
	}
	if b.err != nil {
		return nil, b.err
	}
	b.Root = b.Union(roots)
	return b.Forest, nil
}

// indexes holds the memory for a builder's rows and columns.
var indexes pool.Slices[int32]

// An index has a number, at first 0, for each state, nonterminal and cost. Few are
// ever used, so the costs of a state and a nonterminal get their room on demand.
type index struct {
	firsts, numbers []int32
	size, costs     int
}

func newIndex(chart *closure.Chart, firsts []int32) index {
	return index{firsts: firsts, numbers: make([]int32, 1), size: chart.Grammar.Size, costs: chart.Automaton.Radius + 1}
}

// at returns a pointer that holds until the next call.
func (x *index) at(state, head, cost int) *int32 {
	first := &x.firsts[state*x.size+head]
	if *first == 0 {
		*first = int32(len(x.numbers))
		x.numbers = append(x.numbers, make([]int32, x.costs)...)
	}
	return &x.numbers[int(*first)+cost]
}

type builder struct {
	*Forest
	Options
	ctx   context.Context
	chart *closure.Chart
	err   error
	work  int

	rows     index    // by set of ends, where its nodes are in facts
	facts    []Node   // for each end of a visited set, its node or Nothing
	columns  index    // by end, nonterminal and cost, where its set is in starts
	starts   []uint64 // the chart transposed, as far as it was needed
	firstArc []int    // by state
	stack    []Term   // the terms of the facts being built
	shared   map[uint64]Node
}

// fact returns the node for the paths from start to end of exactly cost that
// head derives. The chart must have that fact.
func (b *builder) fact(start, end, head, cost int) Node {
	if b.Edits && cost == 0 {
		return Epsilon
	}
	ends, row := b.chart.Ends(start, head, cost), b.rows.at(start, head, cost)
	if *row == 0 {
		*row = int32(len(b.facts))
		b.facts = append(b.facts, make([]Node, count(ends))...)
	}
	slot := int(*row) + count(ends[:end>>6]) + bits.OnesCount64(ends[end>>6]&(1<<(end&63)-1))
	if b.facts[slot] == Nothing && b.err == nil {
		n := b.expand(start, end, head, cost)
		b.facts[slot] = n
	}
	return b.facts[slot]
}

func count(set []uint64) int {
	n := 0
	for _, word := range set {
		n += bits.OnesCount64(word)
	}
	return n
}

func (b *builder) expand(start, end, head, cost int) Node {
	g, base := b.chart.Grammar, len(b.stack)
	if leaves := g.Leaves[head]; leaves != nil {
		for i := b.firstArc[start]; i < b.firstArc[start+1]; i++ {
			if arc := b.chart.Automaton.Arcs[i]; arc.To == end && arc.Cost == cost && arc.Symbols.Meets(leaves) {
				b.push(b.leaf(i, arc.Symbols.Intersect(leaves)), Epsilon)
			}
		}
	}
	for _, child := range g.Units[head] {
		if b.chart.Has(start, end, int(child), cost) {
			b.push(b.fact(start, end, int(child), cost), Epsilon)
		}
	}
	for _, pair := range g.Pairs[head] {
		left, right := int(pair.Left), int(pair.Right)
		for spent := 0; spent <= cost; spent++ {
			ends := b.chart.Ends(start, left, spent)
			for w := start >> 6; w <= end>>6; w++ {
				if ends[w] == 0 {
					continue
				}
				column := b.column(end, right, cost-spent)
				for middles := ends[w] & b.starts[column+w]; middles != 0; middles &= middles - 1 {
					middle := w<<6 + bits.TrailingZeros64(middles)
					b.push(b.fact(start, middle, left, spent), b.fact(middle, end, right, cost-spent))
				}
			}
		}
	}
	terms := b.stack[base:]
	b.stack = b.stack[:base]
	b.spend(len(terms))
	return b.share(terms)
}

func (b *builder) push(left, right Node) { b.stack = append(b.stack, concat(left, right)) }

// column returns where starts holds the states from which head reaches end.
func (b *builder) column(end, head, cost int) int {
	at := b.columns.at(end, head, cost)
	if *at == 0 {
		*at = int32(len(b.starts))
		b.starts = append(b.starts, make([]uint64, b.chart.Width)...)
		set := b.starts[*at:]
		word, stride := b.chart.Index(0, head, cost)*b.chart.Width+end>>6, b.chart.Index(1, 0, 0)*b.chart.Width
		for start := 0; start <= end; start, word = start+1, word+stride {
			set[start>>6] |= (b.chart.Bits[word] >> (end & 63) & 1) << (start & 63)
		}
	}
	return int(*at)
}

func (b *builder) spend(terms int) {
	const between = 1 << 14 // terms between looks at the context
	before := b.work
	b.work += terms
	if b.MaxTerms > 0 && b.work > b.MaxTerms {
		b.err = ErrTooLarge
	} else if b.err == nil && b.work/between != before/between {
		b.err = b.ctx.Err()
	}
}

func (b *builder) leaf(arc int, symbols grammar.Set) Node {
	n := node{first: int32(len(b.leaves)), count: -1}
	if b.Weigh != nil {
		n.least = never
		for symbol := range symbols.All() {
			n.least = min(n.least, b.Weigh(arc, symbol))
		}
	}
	b.leaves = append(b.leaves, Leaf{arc, symbols})
	b.nodes = append(b.nodes, n)
	return Node(len(b.nodes) - 1)
}

// share returns the node with the given terms, an existing one if possible.
func (b *builder) share(terms []Term) Node {
	terms = distinct(terms)
	if len(terms) == 1 && terms[0].Right == Epsilon {
		return terms[0].Left
	}
	var hash uint64
	for _, t := range terms {
		hash = (bits.RotateLeft64(hash, 29) ^ t.key()) * 0x9e3779b97f4a7c15
	}
	if n, ok := b.shared[hash]; ok && slices.Equal(b.Terms(n), terms) {
		return n
	}
	first := len(b.terms)
	b.terms = append(b.terms, terms...)
	n := b.seal(first)
	b.shared[hash] = n
	return n
}

func (t Term) key() uint64 { return uint64(t.Left)<<32 | uint64(t.Right) }

// distinct sorts terms and drops the repeats.
func distinct(terms []Term) []Term {
	if len(terms) > 24 {
		slices.SortFunc(terms, func(a, b Term) int { return cmp.Compare(a.key(), b.key()) })
		return slices.Compact(terms)
	}
	for i, t := range terms {
		for ; i > 0 && terms[i-1].key() > t.key(); i-- {
			terms[i] = terms[i-1]
		}
		terms[i] = t
	}
	return slices.Compact(terms)
}
