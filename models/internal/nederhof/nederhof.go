// Package nederhof scores token sequences with a weighted regular approximation
// of a grammar.
//
// The grammar is read as a network of automata that call each other. Calls are
// unfolded to a given depth, and deeper ones share one copy of the callee, which
// may return to any of its callers. That forgets the stack and so admits more
// words, but it never excludes one. The result is made deterministic and
// minimal, and its arcs are weighted by how often sound text takes them. A step
// is as cheap as an n-gram's, but a state can remember which bracket is open or
// which statement is under way, however long ago it began.
package nederhof

import (
	"encoding/binary"
	"math/bits"

	"github.com/darn/darn/core/grammar"
)

// A State is what an automaton remembers of the tokens that it has read.
type State uint16

// MissCost is the cost of a token that the automaton does not allow.
// It is more than that of any arc.
const MissCost = 18

const (
	// costsPerNat is the precision of the stored costs.
	costsPerNat = 16
	// stay is where to resume after a terminal that no arc reads.
	stay State = maxStates
)

// An Automaton is a weighted deterministic automaton. Apart from Fit, its
// methods are safe for concurrent use.
//
// Its letters are the terminals and then the end of the word.
type Automaton struct {
	// rows has a bit for each letter that a state has an arc for, in width words.
	rows  []uint64
	width int
	// before counts the arcs before each word of rows, and so numbers the arcs.
	before []int32
	// targets has two bytes for each arc, as they are stored.
	targets []byte
	costs   []uint8
	// resume is the state to go on from after each terminal that had no arc.
	resume []State
}

// Build returns the approximation of g in which depth levels of calls are
// exact. Until it is fitted, the arcs of a state cost the same.
func Build(g *grammar.Grammar, depth int) (*Automaton, error) {
	m, err := newNetwork(g).unfold(depth)
	if err != nil {
		return nil, err
	}
	a := newAutomaton(len(m), len(g.Terminals))
	for n, s := range m {
		if s.final {
			s.arcs = append(s.arcs, arc{int32(a.end()), int32(n)})
		}
		for _, arc := range s.arcs {
			a.rows[n*a.width+int(arc.letter/64)] |= 1 << (arc.letter % 64)
			a.targets = binary.LittleEndian.AppendUint16(a.targets, uint16(arc.to))
		}
	}
	a.costs = make([]uint8, a.numberArcs())
	a.Fit(func(func([]grammar.Terminal) bool) {})
	return a, nil
}

func newAutomaton(states, terminals int) *Automaton {
	width := terminals/64 + 1
	return &Automaton{rows: make([]uint64, states*width), width: width, resume: make([]State, terminals)}
}

// numberArcs fills in a.before and returns the number of arcs.
func (a *Automaton) numberArcs() int {
	a.before = make([]int32, len(a.rows))
	arcs := 0
	for i, word := range a.rows {
		a.before[i] = int32(arcs)
		arcs += bits.OnesCount64(word)
	}
	return arcs
}

// end is the letter for the end of a word.
func (a *Automaton) end() int { return len(a.resume) }

// arc returns the number of the arc that reads letter in s.
func (a *Automaton) arc(s State, letter int) (number int, ok bool) {
	at, bit := int(s)*a.width+letter/64, uint64(1)<<(letter%64)
	return int(a.before[at]) + bits.OnesCount64(a.rows[at]&(bit-1)), a.rows[at]&bit != 0
}

func (a *Automaton) target(arc int) State {
	return State(binary.LittleEndian.Uint16(a.targets[2*arc:]))
}

// Size returns the numbers of states and arcs.
func (a *Automaton) Size() (states, arcs int) { return len(a.rows) / a.width, len(a.costs) }

// Start returns the state before the first token.
func (a *Automaton) Start() State { return 0 }

// Step reads a token and returns the next state and the cost in nats. Where
// there is no arc it charges [MissCost] and goes on from the state that this
// terminal most often leads to.
func (a *Automaton) Step(s State, t grammar.Terminal) (State, float32) {
	if int(t) >= a.end() {
		return s, MissCost
	}
	if arc, ok := a.arc(s, int(t)); ok {
		return a.target(arc), float32(a.costs[arc]) / costsPerNat
	}
	if a.resume[t] != stay {
		s = a.resume[t]
	}
	return s, MissCost
}
