package models

import (
	"github.com/darn/darn/core/automaton"
	"github.com/darn/darn/core/decoder"
	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/models/internal/edit"
	"github.com/darn/darn/models/internal/features"
	"github.com/darn/darn/models/internal/nederhof"
	"github.com/darn/darn/models/internal/ngram"
)

const (
	// plainPrice is what any edit costs where no costs were learned.
	plainPrice = 7
	// dearestUnknown caps the learned costs in a language that they were not
	// learned on, where an edit that looks absurd may be the usual one.
	dearestUnknown = 12
	// fluencyWeight scales what a model of the language charges, in the first stage.
	fluencyWeight = 0.25
	// fluencyMargin is how much more fluent than its broken fragment a repair
	// can be and still gain by it.
	fluencyMargin = 24
)

// A Guide prices the edits to one fragment for the decoder.
type Guide struct {
	ranker *Ranker
	prices []edit.Prices // by state
	trail  *trail
	floor  float32
	arcs   []automaton.Arc
}

// Guide returns the guide for a fragment of site. Positions holds the site's
// token for each state of the fragment's automaton, or -1 where it has no edit.
func (r *Ranker) Guide(site *Site, fragment []grammar.Terminal, positions []int) *Guide {
	g := &Guide{ranker: r, prices: make([]edit.Prices, len(positions)), trail: r.newTrail(fragment)}
	g.floor = g.trail.fluency(fragment) - fluencyMargin
	if r.costs == nil {
		return g
	}
	var states, tokens []int
	for state, token := range positions {
		if token >= 0 {
			states, tokens = append(states, state), append(tokens, token)
		}
	}
	for n, position := range r.lexicon.Positions(site, tokens) {
		prices := r.costs.Price(position)
		if placeholder, insert := r.language.Placeholder, prices[features.Insert]; placeholder != grammar.Unknown {
			for _, class := range r.language.Grammar().Classes {
				insert[placeholder] = min(insert[placeholder], insert[class])
			}
		}
		g.prices[states[n]] = prices
	}
	return g
}

func (g *Guide) price(state int, op features.Op, symbol grammar.Terminal) float32 {
	const least = 0.25 // no edit is free
	if prices := g.prices[state][op]; prices != nil {
		if !g.ranker.builtin {
			return min(max(least, prices[symbol]), dearestUnknown)
		}
		return max(least, prices[symbol])
	}
	return plainPrice
}

// Affordable returns the edits of leeway, at a state, that cost at most limit.
func (g *Guide) Affordable(state int, leeway automaton.Leeway, limit float32) automaton.Leeway {
	keep := func(op features.Op, symbols grammar.Set) grammar.Set {
		var kept []grammar.Terminal
		for symbol := range symbols.All() {
			if g.price(state, op, symbol) <= limit {
				kept = append(kept, symbol)
			}
		}
		return grammar.SetOf(kept...)
	}
	return automaton.Leeway{Insert: keep(features.Insert, leeway.Insert), Replace: keep(features.Replace, leeway.Replace)}
}

// Scorer returns the scorer for the automaton that [automaton.Near] made of
// the guide's fragment.
func (g *Guide) Scorer(a *automaton.Automaton) decoder.Scorer {
	scorer := *g
	scorer.arcs = a.Arcs
	return guideScorer{&scorer}
}

type guideScorer struct{ *Guide }

func (g guideScorer) Step(arc int, symbol grammar.Terminal) float32 {
	if a := g.arcs[arc]; a.From == a.To {
		return g.price(a.From, features.Insert, symbol)
	}
	return g.price(g.arcs[arc].From, features.Replace, symbol)
}

func (g guideScorer) Word(word []grammar.Terminal) float32 {
	return fluencyWeight * max(0, g.trail.fluency(word)-g.floor)
}

// A reader runs the models of the language, and sums what they charge.
type reader struct {
	features.Fluency
	ranker  *Ranker
	plain   bool // use the n-gram model too
	history ngram.History
	state   nederhof.State
}

func (r *Ranker) startReading() reader {
	reader := reader{ranker: r, plain: true, history: ngram.Start()}
	if r.automaton != nil {
		reader.state = r.automaton.Start()
	}
	return reader
}

// read takes a token, and returns what the models charge for it.
func (r *reader) read(t grammar.Terminal) (cost features.Fluency) {
	if r.plain && r.ranker.ngram != nil {
		r.history, cost.Ngram = r.ranker.ngram.Step(r.history, r.ranker.kinds[t])
		r.Ngram += cost.Ngram
	}
	if r.ranker.automaton != nil {
		r.state, cost.Automaton = r.ranker.automaton.Step(r.state, t)
		r.Automaton += cost.Automaton
	}
	return cost
}

// remembersAs reports whether two readers would charge the same for what follows.
func (r *reader) remembersAs(other *reader) bool {
	return r.history == other.history && r.state == other.state
}
