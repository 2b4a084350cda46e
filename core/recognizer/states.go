package recognizer

import (
	"encoding/binary"
	"fmt"
	"slices"
)

// Limits on the states of a table and on the items that they hold together.
const (
	maxStates = 50_000
	maxItems  = 4_000_000
)

// A state is a set of items of the LR(0) automaton.
type state struct {
	kernel []int32
	// lookaheads holds the terminals that may follow each item of the kernel.
	lookaheads []terminalSet
	// predicted lists the nonterminals whose rules may start here.
	predicted []int
	// moves are sorted by symbol.
	moves []move
}

type move struct{ symbol, target int }

// findStates builds the LR(0) automaton. Its first state is the start.
func findStates(r *rules) ([]*state, error) {
	states, size := []*state{{kernel: r.goal}}, 0
	numbers := map[string]int{}
	kernels := make([][]int32, len(r.names))
	var key []byte
	for n := 0; n < len(states); n++ {
		if len(states) > maxStates || size > maxItems {
			return nil, fmt.Errorf("the grammar is too large: its parser needs over %d states or %d items", maxStates, maxItems)
		}
		s := states[n]
		s.advance(r, kernels)
		for symbol, kernel := range kernels {
			if len(kernel) == 0 {
				continue
			}
			slices.Sort(kernel)
			key = key[:0]
			for _, i := range kernel {
				key = binary.LittleEndian.AppendUint32(key, uint32(i))
			}
			target, known := numbers[string(key)]
			if !known {
				target, size = len(states), size+len(kernel)
				numbers[string(key)] = target
				states = append(states, &state{kernel: slices.Clone(kernel)})
			}
			s.moves, kernels[symbol] = append(s.moves, move{symbol, target}), kernel[:0]
		}
	}
	return states, nil
}

// advance fills in s.predicted, and the kernel that follows s on each symbol.
func (s *state) advance(r *rules, kernels [][]int32) {
	step := func(items []int32) {
		for _, i := range items {
			if r.items[i].next == complete {
				continue
			}
			for _, symbol := range r.standIns[r.items[i].next] {
				if symbol >= r.terminals && len(kernels[symbol]) == 0 {
					s.predicted = append(s.predicted, symbol)
				}
				kernels[symbol] = append(kernels[symbol], i+1)
			}
		}
	}
	step(s.kernel)
	for n := 0; n < len(s.predicted); n++ {
		step(r.starts[s.predicted[n]])
	}
}

// findLookaheads passes LALR(1) lookaheads along the moves until none grows.
func findLookaheads(r *rules, states []*state) {
	stale := make([]bool, len(states))
	for n, s := range states {
		s.lookaheads, stale[n] = newTerminalSets(len(s.kernel), r.terminals), true
	}
	follow := newTerminalSets(len(r.names), r.terminals)
	// current holds the lookaheads of the items of the state in hand.
	current := make([]terminalSet, len(r.items))
	for slices.Contains(stale, true) {
		for n, s := range states {
			if !stale[n] {
				continue
			}
			stale[n] = false
			s.close(r, follow, current)
			for _, m := range s.moves {
				target := states[m.target]
				for k, i := range target.kernel {
					if target.lookaheads[k].add(current[i-1]) {
						stale[m.target] = true
					}
				}
			}
		}
	}
}

// close finds what may follow each nonterminal that s predicts, and so the
// lookaheads of all its items.
func (s *state) close(r *rules, follow, lookaheads []terminalSet) {
	for k, i := range s.kernel {
		lookaheads[i] = s.lookaheads[k]
	}
	for _, head := range s.predicted {
		clear(follow[head])
	}
	spread := func(i int32) {
		if r.items[i].next < r.terminals {
			return
		}
		after := lookaheads[i]
		if then := r.items[i+1].next; then != complete {
			after = r.first[then]
		}
		for _, symbol := range r.standIns[r.items[i].next] {
			follow[symbol].add(after)
		}
	}
	for _, i := range s.kernel {
		spread(i)
	}
	// A predicted rule has a second symbol, so one pass is enough.
	for _, head := range s.predicted {
		for _, i := range r.starts[head] {
			lookaheads[i] = follow[head]
			spread(i)
		}
	}
}

// reductions returns for each terminal the distinct reductions of s.
func (s *state) reductions(r *rules) [][]action {
	all := make([][]action, r.terminals)
	for k, i := range s.kernel {
		if r.items[i].next != complete {
			continue
		}
		a := reduction(r.items[i].head, r.items[i].read)
		for t := range all {
			if s.lookaheads[k].has(t) && !slices.Contains(all[t], a) {
				all[t] = append(all[t], a)
			}
		}
	}
	return all
}
