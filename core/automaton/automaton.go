// Package automaton builds the finite languages that a grammar is intersected
// with: a word, a template with holes, and the Levenshtein ball round a word.
//
// The ball's automaton has a state for each position and number of edits spent,
// and its rows are all alike. So an [Automaton] stores one row and puts a cost
// on each arc. It stands for the acyclic automaton whose states are the pairs
// of a state and a cost up to the radius.
package automaton

import (
	"fmt"

	"github.com/darn/darn/core/grammar"
)

// An Arc reads any one terminal of Symbols. Reading [grammar.Gap] adds nothing
// to the word.
type Arc struct {
	From, To int
	Cost     int
	Symbols  grammar.Set
}

// An Automaton accepts the words along the paths from state 0 to its last
// state that cost at most Radius. Arcs lead to a higher state, or to their own
// at a cost, and are sorted by From. With a radius of 0 it is any acyclic
// automaton.
type Automaton struct {
	States int
	Arcs   []Arc
	Radius int
}

// Check returns an error if a breaks the rules for an automaton.
func (a *Automaton) Check() error {
	if a.States < 1 || a.Radius < 0 {
		return fmt.Errorf("an automaton cannot have %d states and radius %d", a.States, a.Radius)
	}
	from := 0
	for i, arc := range a.Arcs {
		if arc.From < from || arc.To < arc.From || arc.To >= a.States || arc.Cost < 0 || arc.To == arc.From && arc.Cost == 0 {
			return fmt.Errorf("arc %d, from state %d to %d at cost %d, is out of order", i, arc.From, arc.To, arc.Cost)
		}
		from = arc.From
	}
	return nil
}

// Template returns the automaton that accepts one terminal of each slot in
// turn. A slot that holds [grammar.Gap] may stay empty.
func Template(slots []grammar.Set) *Automaton {
	a := &Automaton{States: len(slots) + 1}
	for i, slot := range slots {
		a.Arcs = append(a.Arcs, Arc{From: i, To: i + 1, Symbols: slot})
	}
	return a
}

// Ball returns the automaton that accepts every word over alphabet within
// radius insertions, deletions and substitutions of word. With a radius of 0
// that is just word.
func Ball(word []grammar.Terminal, radius int, alphabet grammar.Set) *Automaton {
	anything := Leeway{Insert: alphabet, Replace: alphabet.With(grammar.Gap)}
	return Near(word, radius, func(int) Leeway { return anything })
}

// Leeway says which edits are allowed at one position of a word.
type Leeway struct {
	// Insert holds what may be inserted before the token.
	Insert grammar.Set
	// Replace holds what may stand in its place; [grammar.Gap] deletes it.
	Replace grammar.Set
}

// Near returns the part of the Levenshtein ball round word that leeway allows.
// It asks about each position from 0 to len(word), which is also the state
// before that token. An arc with a cost inserts if it stays in its state, and
// otherwise replaces.
func Near(word []grammar.Terminal, radius int, leeway func(position int) Leeway) *Automaton {
	a := &Automaton{States: len(word) + 1, Radius: radius}
	edit := func(from, to int, symbols grammar.Set) {
		if symbols.Meets(symbols) { // it is not empty
			a.Arcs = append(a.Arcs, Arc{From: from, To: to, Cost: 1, Symbols: symbols})
		}
	}
	var here, next Leeway
	if radius > 0 {
		next = leeway(0)
	}
	for i, token := range word {
		if radius > 0 {
			here, next = next, leeway(i+1)
		}
		a.Arcs = append(a.Arcs, Arc{From: i, To: i + 1, Symbols: grammar.SetOf(token)})
		if next.Insert.Has(token) {
			// Doubling a token needs only the insertion after it.
			here.Insert = here.Insert.Without(token)
		}
		edit(i, i, here.Insert)
		edit(i, i+1, here.Replace.Without(token))
	}
	edit(len(word), len(word), next.Insert)
	return a
}

// A Link is the only way to leave a state for free.
type Link struct {
	To     int
	Symbol grammar.Terminal
}

// Spine returns each state's free arc, if no state has a choice of them and
// none has a choice of terminals, as in a ball. The edits on a path then say
// all there is to say about its word.
func (a *Automaton) Spine() (links []Link, ok bool) {
	links = make([]Link, a.States)
	for _, arc := range a.Arcs {
		if arc.Cost > 0 {
			continue
		}
		for symbol := range arc.Symbols.All() {
			if links[arc.From].To != 0 {
				return nil, false
			}
			links[arc.From] = Link{arc.To, symbol}
		}
	}
	return links, true
}
