//go:build egl

package gpu

import (
	"slices"

	"github.com/darn/darn/core/closure"
	"github.com/darn/darn/core/grammar"
)

// This file lays out the buffers that closure.comp declares. A word is 32 bits.

// The words at the start of the arena.
const (
	dispatchesWord = iota
	cutShortWord
	statusWords
)

// seedWords is the size of the shader's Seed.
const seedWords = 5

// A ruleTable is a grammar as the shader reads it.
type ruleTable struct {
	words []uint32
	// pairs counts the binary rules, and mostAncestors the longest list of them.
	pairs, mostAncestors int
}

func newRuleTable(g *grammar.Normal) ruleTable {
	var t ruleTable
	// Rules with the same left child stand together, and so finish together.
	for left, leads := range g.Leads {
		for _, lead := range leads {
			t.words = append(t.words, uint32(lead.Head), uint32(left), uint32(lead.Right))
			t.pairs++
		}
	}
	// A nonterminal is its own ancestor. A parent always has a higher number.
	ancestors := make([][]uint32, g.Size)
	for child := g.Size - 1; child >= 0; child-- {
		list := []uint32{uint32(child)}
		for _, parent := range g.Parents[child] {
			list = append(list, ancestors[parent]...)
		}
		slices.Sort(list)
		ancestors[child] = slices.Compact(list)
	}
	next := len(t.words) + g.Size + 1
	for _, list := range ancestors {
		t.words = append(t.words, uint32(next))
		next += len(list)
		t.mostAncestors = max(t.mostAncestors, len(list))
	}
	t.words = append(append(t.words, uint32(next)), slices.Concat(ancestors...)...)
	return t
}

// setWords and spareWords are what a chart takes of the arena.
func setWords(c *closure.Chart) int   { return 2 * len(c.Bits) }
func spareWords(c *closure.Chart) int { return 2 * c.Automaton.States * c.Grammar.Size }

// steps returns the number of the step after a chart's last.
func steps(c *closure.Chart) int { return c.Automaton.States + c.Automaton.Radius }

// A batch is the jobs, all of one grammar, that share their dispatches. Those
// with more steps come first.
type batch struct {
	jobs []*job
	// sets says where in the arena each job's sets begin.
	sets          []int
	charts, seeds []uint32
	arenaWords    int
}

// batches sorts jobs into batches whose arenas fit one page. A job that needs
// more is alone in its batch.
func batches(jobs []*job, pageWords int) []*batch {
	slices.SortStableFunc(jobs, func(a, b *job) int { return steps(b.chart) - steps(a.chart) })
	var all []*batch
	for _, j := range jobs {
		size := setWords(j.chart) + spareWords(j.chart)
		i := slices.IndexFunc(all, func(b *batch) bool {
			return b.grammar() == j.chart.Grammar && b.arenaWords+size <= pageWords
		})
		if i < 0 {
			i, all = len(all), append(all, &batch{arenaWords: statusWords})
		}
		all[i].add(j)
	}
	return all
}

func (b *batch) grammar() *grammar.Normal { return b.jobs[0].chart.Grammar }

func (b *batch) add(j *job) {
	c, a := j.chart, j.chart.Automaton
	for head, leaves := range c.Grammar.Leaves {
		if leaves == nil {
			continue
		}
		for _, arc := range a.Arcs {
			if arc.Cost <= a.Radius && leaves.Meets(arc.Symbols) {
				b.seeds = append(b.seeds, uint32(len(b.jobs)), uint32(arc.From), uint32(arc.To), uint32(head), uint32(arc.Cost))
			}
		}
	}
	sets, spares := b.arenaWords, b.arenaWords+setWords(c)
	b.charts = append(b.charts, uint32(a.States), uint32(a.Radius+1), uint32(2*c.Width), uint32(sets), uint32(spares))
	b.jobs, b.sets, b.arenaWords = append(b.jobs, j), append(b.sets, sets), spares+spareWords(c)
}

// abandoned reports whether no caller waits any more.
func (b *batch) abandoned() bool {
	return !slices.ContainsFunc(b.jobs, func(j *job) bool { return j.ctx.Err() == nil })
}

// dropStarts turns the shader's symmetric chart into the host's, by clearing
// the bits below each set's own state.
func dropStarts(c *closure.Chart) {
	for start := range c.Automaton.States {
		sets := c.Bits[c.Index(start, 0, 0)*c.Width : c.Index(start+1, 0, 0)*c.Width]
		for set := range slices.Chunk(sets, c.Width) {
			clear(set[:start/64])
			set[start/64] &^= 1<<(start%64) - 1
		}
	}
}
