// Package dfa holds finite languages as minimal deterministic automata, so that
// their words can be counted, listed and drawn exactly once each.
//
// A forest may spell a word in many ways. An acyclic automaton whose states are
// shared whenever their arcs are equal is minimal, and spells it in one. So a
// language is built from the leaves up by union and concatenation of such
// states, each result remembered, and never needs minimising. The cost can be
// exponential, so a [Store] has a limit.
package dfa

import (
	"context"
	"errors"
	"slices"

	"github.com/darn/darn/core/forest"
	"github.com/darn/darn/core/grammar"
)

// ErrTooLarge says that an automaton would outgrow its store's limit.
var ErrTooLarge = errors.New("the automaton is too large")

// ArcsPerState turns a store's limit on states into one on arcs.
const ArcsPerState = 20

// A State stands for the words that lead from it to an accepting state. Two
// states of a store are equal just if their words are.
type State int32

const (
	// Nothing has no word.
	Nothing State = iota
	// Epsilon has only the empty word.
	Epsilon
)

type arc struct {
	symbol grammar.Terminal
	to     State
}

type state struct {
	// first and end delimit its arcs, which are sorted and lead to lower states.
	first, end int32
	accepts    bool
	// sameHash is the previous state with the same hash.
	sameHash State
}

// A Store builds automata. It is not safe for concurrent use. Once it reaches
// its limit or its context ends, results are meaningless, and Automaton fails.
type Store struct {
	ctx    context.Context
	limit  int
	made   int
	err    error
	states []state
	arcs   []arc
	byHash map[uint64]State
	// pending holds the arcs of the states that are being made.
	pending                        []arc
	unions, concats, intersections map[[2]State]State
}

// NewStore returns a store that makes at most limit states, counting those that
// are needed only on the way, and [ArcsPerState] times as many arcs.
func NewStore(ctx context.Context, limit int) *Store {
	return &Store{
		ctx: ctx, limit: limit,
		states:        []state{Nothing: {}, Epsilon: {accepts: true}},
		byHash:        map[uint64]State{},
		unions:        map[[2]State]State{},
		concats:       map[[2]State]State{},
		intersections: map[[2]State]State{},
	}
}

func (s *Store) arcsOf(q State) []arc { return s.arcs[s.states[q].first:s.states[q].end] }

// finish returns the state whose arcs are those pending from base on.
func (s *Store) finish(base int, accepts bool) State {
	arcs := s.pending[base:]
	s.pending = s.pending[:base]
	if len(arcs) == 0 && accepts {
		return Epsilon
	} else if len(arcs) == 0 {
		return Nothing
	}
	var hash uint64
	for _, a := range arcs {
		hash = (hash ^ hash>>31 ^ uint64(a.to)<<16 ^ uint64(a.symbol)) * 0x9E3779B97F4A7C15
	}
	latest := s.byHash[hash]
	for q := latest; q != Nothing; q = s.states[q].sameHash {
		if s.states[q].accepts == accepts && slices.Equal(s.arcsOf(q), arcs) {
			return q
		}
	}
	q, first := State(len(s.states)), int32(len(s.arcs))
	s.arcs = append(s.arcs, arcs...)
	s.states, s.byHash[hash] = append(s.states, state{first, int32(len(s.arcs)), accepts, latest}), q
	return q
}

// halted counts one more state against the limit, and reports whether to stop.
func (s *Store) halted() bool {
	const between = 1 << 10 // states between looks at the context
	if s.made++; s.err == nil && max(s.made, len(s.arcs)/ArcsPerState) > s.limit {
		s.err = ErrTooLarge
	} else if s.err == nil && s.made%between == 1 {
		s.err = s.ctx.Err()
	}
	return s.err != nil
}

// Token returns the words of one terminal of set; [grammar.Gap] is the empty word.
func (s *Store) Token(set grammar.Set) State {
	base := len(s.pending)
	for symbol := range set.All() {
		if symbol != grammar.Gap {
			s.pending = append(s.pending, arc{symbol, Epsilon})
		}
	}
	return s.finish(base, set.Has(grammar.Gap))
}

// Union returns the words of a or b.
func (s *Store) Union(a, b State) State {
	if a == b || a == Nothing || b == Nothing {
		return max(a, b)
	}
	return s.product(a, b, true)
}

// Intersect returns the words of both a and b.
func (s *Store) Intersect(a, b State) State {
	if a == b || a == Nothing || b == Nothing {
		return min(a, b)
	}
	return s.product(a, b, false)
}

// product walks a and b in step, for their union or else their intersection.
func (s *Store) product(a, b State, union bool) State {
	key, memo := [2]State{min(a, b), max(a, b)}, s.intersections
	accepts := s.states[a].accepts && s.states[b].accepts
	if union {
		memo, accepts = s.unions, s.states[a].accepts || s.states[b].accepts
	}
	if q, known := memo[key]; known || s.halted() {
		return q
	}
	base, left, right := len(s.pending), s.arcsOf(a), s.arcsOf(b)
	var before [2]State // Neighbouring terminals mostly lead to the same states.
	var to State
	for len(left)+len(right) > 0 {
		var pair [2]State
		var symbol grammar.Terminal
		takeRight := len(left) == 0 || len(right) > 0 && right[0].symbol <= left[0].symbol
		if len(right) == 0 || len(left) > 0 && left[0].symbol <= right[0].symbol {
			symbol, pair[0], left = left[0].symbol, left[0].to, left[1:]
		}
		if takeRight {
			symbol, pair[1], right = right[0].symbol, right[0].to, right[1:]
		}
		if pair != before && union {
			to = s.Union(pair[0], pair[1])
		} else if pair != before {
			to = s.Intersect(pair[0], pair[1])
		}
		if before = pair; to != Nothing {
			s.pending = append(s.pending, arc{symbol, to})
		}
	}
	q := s.finish(base, accepts)
	memo[key] = q
	return q
}

// Concat returns each word of a followed by each word of b.
func (s *Store) Concat(a, b State) State {
	switch {
	case a == Nothing || b == Nothing:
		return Nothing
	case a == Epsilon || b == Epsilon:
		return max(a, b)
	}
	key := [2]State{a, b}
	if q, known := s.concats[key]; known || s.halted() {
		return q
	}
	base := len(s.pending)
	var before, to State
	for _, next := range s.arcsOf(a) {
		if next.to != before {
			before, to = next.to, s.Concat(next.to, b)
		}
		s.pending = append(s.pending, arc{next.symbol, to})
	}
	q := s.finish(base, false)
	if s.states[a].accepts {
		q = s.Union(q, b)
	}
	s.concats[key] = q
	return q
}

// Forest returns the words of f, which must have been built with all its steps.
func (s *Store) Forest(f *forest.Forest) State {
	made := map[forest.Node]State{forest.Nothing: Nothing, forest.Epsilon: Epsilon}
	var convert func(n forest.Node) State
	convert = func(n forest.Node) State {
		q, known := made[n]
		if known || s.err != nil {
			return q
		}
		if leaf, ok := f.Leaf(n); ok {
			q = s.Token(leaf.Symbols)
		}
		for _, t := range f.Terms(n) {
			q = s.Union(q, s.Concat(convert(t.Left), convert(t.Right)))
		}
		made[n] = q
		return q
	}
	return convert(f.Root)
}
