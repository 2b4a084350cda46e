// Package decoder lists the words of an intersection, cheapest first.
//
// It is the paper's derivative decoder, run as an A* search: an entry of the
// queue is a prefix and its derivative, and the forest knows exactly what the
// cheapest way to finish it weighs. So the search expands only prefixes of
// words that it goes on to yield. Left to finish, it yields every word of the
// intersection exactly once.
package decoder

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"iter"
	"math"
	"slices"

	"github.com/darn/darn/core/automaton"
	"github.com/darn/darn/core/closure"
	"github.com/darn/darn/core/forest"
	"github.com/darn/darn/core/grammar"
)

// A Scorer says what a word costs: the sum of its steps and the word itself.
// Costs are finite.
type Scorer interface {
	// Step is the cost of reading symbol on the automaton's arc of that index.
	// The free arcs of an automaton with a spine cost nothing.
	Step(arc int, symbol grammar.Terminal) float32
	// Word is a further cost of the whole word. It is not negative.
	Word(word []grammar.Terminal) float32
}

// ErrBudget says that the search ran out of steps.
var ErrBudget = errors.New("the search ran out of steps")

// Options steer a search. The zero value lists every word, nearest first.
type Options struct {
	// Scorer defaults to the costs of the arcs.
	Scorer Scorer
	// Budget limits the terms of the forest that are visited. Zero is no limit.
	Budget int
	// Beam, if not zero, keeps about that many of the best prefixes in the queue.
	Beam int
}

// A Step is a terminal read on an arc.
type Step struct {
	Arc    int
	Symbol grammar.Terminal
}

// A Word is a member of the intersection.
type Word struct {
	Symbols []grammar.Terminal
	// Steps is the cheapest path that spells the word: only its edits, if the
	// automaton has a spine.
	Steps []Step
	Cost  float32
}

// Decode yields the words of the chart's intersection. If it stops early, for
// the budget or the context, it yields the error last.
func Decode(ctx context.Context, chart *closure.Chart, options Options) iter.Seq2[Word, error] {
	return func(yield func(Word, error) bool) {
		s := search{Options: options, automaton: chart.Automaton, seen: map[string]bool{}, bound: float32(math.Inf(1))}
		if s.Scorer == nil {
			s.Scorer = arcCosts(s.automaton.Arcs)
		}
		if err := s.run(ctx, chart, yield); err != nil {
			yield(Word{}, err)
		}
	}
}

type arcCosts []automaton.Arc

func (a arcCosts) Step(arc int, _ grammar.Terminal) float32 { return float32(a[arc].Cost) }
func (arcCosts) Word([]grammar.Terminal) float32            { return 0 }

type search struct {
	Options
	automaton *automaton.Automaton
	spine     []automaton.Link
	forest    *forest.Forest
	queue     queue
	finished  queue   // the words, which the beam spares
	bound     float32 // what the beam has cut off
	work      int
	seen      map[string]bool

	// The rest is scratch space.
	branches []forest.Branch
	rests    []forest.Node
	draft    Word
	key      []byte
}

func (s *search) run(ctx context.Context, chart *closure.Chart, yield func(Word, error) bool) (err error) {
	var edits bool
	s.spine, edits = s.automaton.Spine()
	s.forest, err = forest.Build(ctx, chart, forest.Options{Edits: edits, Weigh: s.Scorer.Step, MaxTerms: s.Budget})
	if errors.Is(err, forest.ErrTooLarge) {
		return ErrBudget
	} else if err != nil {
		return err
	}
	s.work = s.forest.Size()
	s.offer(nil, s.forest.Root)
	for len(s.queue.entries)+len(s.finished.entries) > 0 {
		if err := ctx.Err(); err != nil {
			return err
		}
		if s.work++; s.Budget > 0 && s.work > s.Budget {
			return ErrBudget
		}
		if s.finished.least() <= s.queue.least() {
			if !yield(*s.finished.take().word, nil) {
				return nil
			}
		} else if e := s.queue.take(); e.rest == forest.Epsilon {
			s.finish(e.prefix)
		} else {
			s.expand(e.prefix, e.rest)
		}
	}
	return nil
}

// offer queues the word that is prefix, and the longer ones that start with it.
func (s *search) offer(p *prefix, rest forest.Node) {
	if s.forest.Nullable(rest) {
		s.push(entry{cost: p.spent(), prefix: p, rest: forest.Epsilon})
	}
	if more := s.forest.LeastNonempty(rest); !math.IsInf(float64(more), 1) {
		s.push(entry{cost: p.spent() + more, prefix: p, rest: rest})
	}
}

func (s *search) push(e entry) {
	if e.cost > s.bound {
		return
	}
	s.queue.add(e)
	if s.Beam > 0 && len(s.queue.entries) >= 2*s.Beam {
		s.bound = min(s.bound, s.queue.keep(s.Beam))
	}
}

// expand offers each way to extend p by one step.
func (s *search) expand(p *prefix, rest forest.Node) {
	var work int
	s.branches, work = s.forest.Derive(s.branches[:0], rest, s.bound-p.spent())
	s.work += work
	slices.SortStableFunc(s.branches, func(a, b forest.Branch) int { return cmp.Compare(a.Leaf.Arc, b.Leaf.Arc) })
	for all := s.branches; len(all) > 0; {
		arc, count, least := all[0].Leaf.Arc, 0, float32(math.Inf(1))
		for ; count < len(all) && all[count].Leaf.Arc == arc; count++ {
			least = min(least, s.forest.Least(all[count].Rest))
		}
		for symbol := range s.automaton.Arcs[arc].Symbols.All() {
			cost := p.spent() + s.Scorer.Step(arc, symbol)
			if cost+least > s.bound {
				continue
			}
			s.rests = s.rests[:0]
			for _, b := range all[:count] {
				if b.Leaf.Symbols.Has(symbol) {
					s.rests = append(s.rests, b.Rest)
				}
			}
			if len(s.rests) > 0 {
				s.work += len(s.rests)
				s.offer(&prefix{p, Step{arc, symbol}, cost}, s.forest.Union(s.rests))
			}
		}
		all = all[count:]
	}
}

// finish queues the word of p at its whole cost, unless a cheaper path has
// spelt it already.
func (s *search) finish(p *prefix) {
	word := &s.draft
	word.Steps, word.Symbols, s.key = p.steps(word.Steps[:0]), word.Symbols[:0], s.key[:0]
	state := 0
	read := func(symbol grammar.Terminal, to int) {
		if state = to; symbol != grammar.Gap {
			word.Symbols = append(word.Symbols, symbol)
			s.key = binary.LittleEndian.AppendUint16(s.key, uint16(symbol))
		}
	}
	walk := func(to int) {
		for state < to {
			read(s.spine[state].Symbol, s.spine[state].To)
		}
	}
	for _, step := range word.Steps {
		arc := s.automaton.Arcs[step.Arc]
		walk(arc.From)
		read(step.Symbol, arc.To)
	}
	walk(s.automaton.States - 1)
	if !s.seen[string(s.key)] {
		s.seen[string(s.key)] = true
		found := &Word{Symbols: slices.Clone(word.Symbols), Steps: slices.Clone(word.Steps)}
		found.Cost = p.spent() + s.Scorer.Word(found.Symbols)
		s.finished.add(entry{cost: found.Cost, word: found})
	}
}
