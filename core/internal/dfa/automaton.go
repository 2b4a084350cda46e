package dfa

import (
	"iter"
	"math/big"
	"math/rand/v2"

	"github.com/darn/darn/core/grammar"
)

// An Automaton is the minimal automaton of a finite language. It is immutable.
type Automaton struct {
	// nodes starts with the start state.
	nodes []node
}

type node struct {
	arcs    []arc
	accepts bool
	// words counts the words from here on.
	words *big.Int
}

// Automaton returns the language of root, free of the store.
func (s *Store) Automaton(root State) (*Automaton, error) {
	if s.err != nil {
		return nil, s.err
	}
	a, numbers := &Automaton{}, map[State]State{}
	var visit func(q State) State
	visit = func(q State) State {
		number, known := numbers[q]
		if known {
			return number
		}
		number = State(len(a.nodes))
		numbers[q], a.nodes = number, append(a.nodes, node{})
		n := node{accepts: s.states[q].accepts, words: new(big.Int)}
		if n.accepts {
			n.words.SetInt64(1)
		}
		for _, next := range s.arcsOf(q) {
			next.to = visit(next.to)
			n.arcs = append(n.arcs, next)
			n.words.Add(n.words, a.nodes[next.to].words)
		}
		a.nodes[number] = n
		return number
	}
	visit(root)
	return a, nil
}

// Count returns the number of words.
func (a *Automaton) Count() *big.Int { return new(big.Int).Set(a.nodes[0].words) }

// All yields each word once, in the dictionary order of the terminals' numbers.
// A word is good only until the next is yielded.
func (a *Automaton) All() iter.Seq[[]grammar.Terminal] {
	return func(yield func([]grammar.Terminal) bool) {
		var word []grammar.Terminal
		var walk func(q State) bool
		walk = func(q State) bool {
			if a.nodes[q].accepts && !yield(word) {
				return false
			}
			for _, next := range a.nodes[q].arcs {
				word = append(word, next.symbol)
				if !walk(next.to) {
					return false
				}
				word = word[:len(word)-1]
			}
			return true
		}
		walk(0)
	}
}

// Shuffled yields each word once, in an order that is uniformly random. It is
// Fisher and Yates's shuffle of the words' ranks, storing only those it moves.
func (a *Automaton) Shuffled(rng *rand.Rand) iter.Seq[[]grammar.Terminal] {
	return func(yield func([]grammar.Terminal) bool) {
		moved := map[string]*big.Int{}
		rankAt := func(place *big.Int) *big.Int {
			if rank, ok := moved[string(place.Bytes())]; ok {
				return rank
			}
			return new(big.Int).Set(place)
		}
		for left := a.Count(); left.Sign() > 0; {
			place := below(rng, left)
			rank := rankAt(place)
			moved[string(place.Bytes())] = rankAt(left.Sub(left, big.NewInt(1)))
			if !yield(a.word(rank)) {
				return
			}
		}
	}
}

// below returns a uniformly random number from 0 to limit-1.
func below(rng *rand.Rand, limit *big.Int) *big.Int {
	n, digits := new(big.Int), make([]byte, (limit.BitLen()+7)/8)
	for {
		for i := range digits {
			digits[i] = byte(rng.Uint64())
		}
		digits[0] >>= 8*len(digits) - limit.BitLen()
		if n.SetBytes(digits).Cmp(limit) < 0 {
			return n
		}
	}
}

// word returns the word that has rank others before it in [Automaton.All].
func (a *Automaton) word(rank *big.Int) []grammar.Terminal {
	var word []grammar.Terminal
	rank = new(big.Int).Set(rank)
	for n := a.nodes[0]; !n.accepts || rank.Sign() > 0; {
		if n.accepts {
			rank.Sub(rank, big.NewInt(1))
		}
		for _, next := range n.arcs {
			if n = a.nodes[next.to]; rank.Cmp(n.words) < 0 {
				word = append(word, next.symbol)
				break
			}
			rank.Sub(rank, n.words)
		}
	}
	return word
}
