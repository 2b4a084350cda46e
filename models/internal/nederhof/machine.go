package nederhof

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
)

// Limits on an automaton, before and after it is made deterministic.
const (
	maxDraftStates = 1 << 19
	maxStates      = 1<<16 - 1
)

// ErrTooLarge says that an automaton would outgrow the limit on its states.
var ErrTooLarge = errors.New("the automaton is too large")

type arc struct{ letter, to int32 }

// A machine is a deterministic automaton. It starts in its first state.
type machine []machineState

type machineState struct {
	// arcs are sorted by letter.
	arcs  []arc
	final bool
}

// A draft is an automaton that may have a choice of arcs, and empty ones.
type draft struct {
	arcs  [][]arc
	empty [][]int32
}

// A span is the part of a draft between two states.
type span struct{ entry, exit int32 }

func (d *draft) add() int32 {
	d.arcs, d.empty = append(d.arcs, nil), append(d.empty, nil)
	return int32(len(d.arcs) - 1)
}

func (d *draft) connect(from, letter, to int32) { d.arcs[from] = append(d.arcs[from], arc{letter, to}) }
func (d *draft) link(from, to int32)            { d.empty[from] = append(d.empty[from], to) }

// call leads from a state through callee to another.
func (d *draft) call(from int32, callee span, to int32) {
	d.link(from, callee.entry)
	d.link(callee.exit, to)
}

// paste adds a copy of m, whose states are numbered from its entry to its exit.
func (d *draft) paste(m machine) span {
	first := int32(len(d.arcs))
	exit := first + int32(len(m))
	for _, s := range m {
		from := d.add()
		for _, a := range s.arcs {
			d.connect(from, a.letter, first+a.to)
		}
		if s.final {
			d.link(from, exit)
		}
	}
	return span{first, d.add()}
}

// finish returns the minimal machine for the paths through whole.
func (d *draft) finish(whole span) (machine, error) {
	m, err := d.determinize(whole)
	return m.minimize(), err
}

func appendKey(key []byte, numbers ...int32) []byte {
	for _, n := range numbers {
		key = binary.AppendUvarint(key, uint64(n))
	}
	return key
}

// determinize is the subset construction. A subset is known by the states that
// arcs lead to, so the empty arcs are followed only once for each.
func (d *draft) determinize(whole span) (machine, error) {
	var m machine
	subsets, numbers := [][]int32{{whole.entry}}, map[string]int32{}
	visited := make([]int, len(d.arcs))
	var targets [][]int32 // by letter
	var key []byte
	for n := 0; n < len(subsets); n++ {
		if len(subsets) > maxStates {
			return nil, fmt.Errorf("%w: it needs over %d states", ErrTooLarge, maxStates)
		}
		for stack := subsets[n]; len(stack) > 0; {
			from := stack[len(stack)-1]
			if stack = stack[:len(stack)-1]; visited[from] == n+1 {
				continue
			}
			visited[from], stack = n+1, append(stack, d.empty[from]...)
			for _, a := range d.arcs[from] {
				for int(a.letter) >= len(targets) {
					targets = append(targets, nil)
				}
				targets[a.letter] = append(targets[a.letter], a.to)
			}
		}
		subsets[n] = nil
		state := machineState{final: visited[whole.exit] == n+1}
		for letter, subset := range targets {
			if len(subset) == 0 {
				continue
			}
			slices.Sort(subset)
			subset = slices.Compact(subset)
			key = appendKey(key[:0], subset...)
			to, known := numbers[string(key)]
			if !known {
				to = int32(len(subsets))
				numbers[string(key)], subsets = to, append(subsets, slices.Clone(subset))
			}
			state.arcs, targets[letter] = append(state.arcs, arc{int32(letter), to}), subset[:0]
		}
		m = append(m, state)
	}
	return m, nil
}

// minimize is Moore's algorithm: it splits classes of states until the members
// of each agree on where every letter leads. Every state must lead to a final one.
func (m machine) minimize() machine {
	class := make([]int32, len(m))
	var key []byte
	var members []int // one of each class
	for before := -1; before != len(members); {
		before, members = len(members), members[:0]
		numbers, next := map[string]int32{}, make([]int32, len(m))
		for n, s := range m {
			key = append(key[:0], 0)
			if s.final {
				key[0] = 1
			}
			for _, a := range s.arcs {
				key = appendKey(key, a.letter, class[a.to])
			}
			number, known := numbers[string(key)]
			if !known {
				number = int32(len(members))
				numbers[string(key)], members = number, append(members, n)
			}
			next[n] = number
		}
		class = next
	}
	minimal := make(machine, len(members))
	for number, n := range members {
		minimal[number] = m[n]
		for i, a := range m[n].arcs {
			minimal[number].arcs[i].to = class[a.to]
		}
	}
	return minimal
}
