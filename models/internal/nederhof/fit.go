package nederhof

import (
	"iter"
	"math"
	"slices"

	"github.com/darn/darn/core/grammar"
)

const (
	// priorWeight is how many observations the bigram is worth in each state.
	priorWeight = 10
	// unseen is the count of a pair of letters or an arc that was never seen.
	unseen = 0.05
)

// Fit sets the weights from sound words. A state's counts are smoothed towards
// a bigram of the terminals that lead to it, so a rare state behaves as they do.
func (a *Automaton) Fit(words iter.Seq[[]grammar.Terminal]) {
	a.costs = slices.Clone(a.costs) // they may be part of what [Decode] read
	counts, bigram := a.count(words)
	states, _ := a.Size()
	letters := a.end() + 1
	// arrivals counts how each state is reached; the end stands for the start.
	arrivals := make([]map[int]float64, states)
	for s := range arrivals {
		arrivals[s] = map[int]float64{}
	}
	arrivals[a.Start()][a.end()] = 1
	for s := range states {
		for letter, arc := range a.arcs(State(s)) {
			if letter != a.end() {
				arrivals[a.target(arc)][letter] += counts[arc] + unseen
			}
		}
	}
	for t := range a.resume {
		a.resume[t] = commonest(arrivals, t)
	}
	prior := make([]float64, letters)
	for s := range states {
		clear(prior)
		for last, row := range bigram {
			if weight := arrivals[s][last]; weight > 0 {
				for letter, chance := range row {
					prior[letter] += weight * chance
				}
			}
		}
		a.weigh(State(s), counts, prior)
	}
}

// arcs yields the letter and number of each arc of s.
func (a *Automaton) arcs(s State) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for letter := range a.end() + 1 {
			if arc, ok := a.arc(s, letter); ok && !yield(letter, arc) {
				return
			}
		}
	}
}

// count returns how often each arc is taken, and the chance of each letter
// after each letter. A word counts as far as the automaton allows it.
func (a *Automaton) count(words iter.Seq[[]grammar.Terminal]) (counts []float64, bigram [][]float64) {
	counts, bigram = make([]float64, len(a.costs)), make([][]float64, a.end()+1)
	for last := range bigram {
		bigram[last] = make([]float64, len(bigram))
	}
	for word := range words {
		s, last := a.Start(), a.end()
		take := func(letter int) bool {
			arc, ok := a.arc(s, letter)
			if ok {
				counts[arc]++
				bigram[last][letter]++
				s, last = a.target(arc), letter
			}
			return ok
		}
		read := 0
		for read < len(word) && int(word[read]) < a.end() && take(int(word[read])) {
			read++
		}
		if read == len(word) {
			take(a.end())
		}
	}
	for _, row := range bigram {
		total := 0.0
		for _, count := range row {
			total += count + unseen
		}
		for letter := range row {
			row[letter] = (row[letter] + unseen) / total
		}
	}
	return counts, bigram
}

// commonest returns the state that is most often reached by a terminal.
func commonest(arrivals []map[int]float64, terminal int) State {
	best, most := stay, 0.0
	for s, by := range arrivals {
		if by[terminal] > most {
			best, most = State(s), by[terminal]
		}
	}
	return best
}

// weigh sets the costs of the arcs of s so that their chances add up to one.
func (a *Automaton) weigh(s State, counts, prior []float64) {
	var seen, allowed float64
	for letter, arc := range a.arcs(s) {
		seen, allowed = seen+counts[arc], allowed+prior[letter]
	}
	for letter, arc := range a.arcs(s) {
		chance := (counts[arc] + priorWeight*prior[letter]/allowed) / (seen + priorWeight)
		a.costs[arc] = uint8(min(math.Round(-math.Log(chance)*costsPerNat), math.MaxUint8))
	}
}
