package custom

import (
	"maps"
	"slices"
	"sync"

	"github.com/darn/darn/core/grammar"
)

// marks returns the pairs of punctuation that g uses as brackets.
func marks(g *grammar.Grammar) (pairs [][2]grammar.Terminal) {
	for _, pair := range [...][2]string{{"(", ")"}, {"[", "]"}, {"{", "}"}} {
		if opening, closing := g.Lookup(pair[0]), g.Lookup(pair[1]); opening != grammar.Unknown && closing != grammar.Unknown {
			pairs = append(pairs, [2]grammar.Terminal{opening, closing})
		}
	}
	return pairs
}

// blocks returns the keywords that pair up as brackets do, such as "if" and
// "end", and those that stand between them, such as "else". A keyword closes
// blocks if it ends a rule, after a phrase, and if every sentence holds it as
// often as some other keywords together.
func blocks(g *grammar.Grammar) (pairs [][2]grammar.Terminal, dividers grammar.Set) {
	// Sound files pay for this too, so only a grammar with such keywords works them out.
	balances := sync.OnceValue(func() []tally { return balances(g) })
	firsts := sync.OnceValue(func() firsts { return firstSets(g) })
	var tried, paired grammar.Set
	for _, r := range g.Rules {
		if closer, ok := closerOf(g, r); ok && !tried.Has(closer) && !paired.Has(closer) {
			tried = tried.With(closer)
			search := openerSearch{balances: balances(), closer: closer, taken: paired}
			for _, opener := range search.extend(nil) {
				pairs, paired = append(pairs, [2]grammar.Terminal{opener, closer}), paired.With(opener).With(closer)
			}
		}
	}
	for _, r := range g.Rules {
		if closer, ok := closerOf(g, r); ok && paired.Has(closer) {
			for _, s := range r.Body[1:] {
				// A part that can start with anything else is the block's content.
				starts := firsts().of(s)
				if !slices.ContainsFunc(starts, func(t grammar.Terminal) bool { return !isKeyword(g, t) || paired.Has(t) }) {
					dividers = dividers.With(starts...)
				}
			}
		}
	}
	return pairs, dividers
}

// closerOf returns the keyword that follows r's last phrase, if no other does.
func closerOf(g *grammar.Grammar, r grammar.Rule) (grammar.Terminal, bool) {
	for i := len(r.Body) - 1; i > 0 && r.Body[i].Terminal; i-- {
		if t := grammar.Terminal(r.Body[i].Index); isKeyword(g, t) {
			return t, !r.Body[i-1].Terminal
		}
	}
	return 0, false
}

// A tally counts keywords.
type tally map[grammar.Terminal]int

// balances returns the keywords of one sentence, and for each rule how using it
// changes those of a phrase. Every sentence's tally is a sum of these.
func balances(g *grammar.Grammar) (all []tally) {
	phrases := make([]tally, len(g.Nonterminals))
	count := func(body []grammar.Symbol) tally {
		sum := tally{}
		for _, s := range body {
			if s.Terminal {
				if t := grammar.Terminal(s.Index); isKeyword(g, t) {
					sum[t]++
				}
				continue
			}
			if phrases[s.Index] == nil {
				return nil
			}
			for t, n := range phrases[s.Index] {
				sum[t] += n
			}
		}
		return sum
	}
	for changed := true; changed; {
		changed = false
		for _, r := range g.Rules {
			if phrases[r.Head] == nil {
				phrases[r.Head] = count(r.Body)
				changed = changed || phrases[r.Head] != nil
			}
		}
	}
	for _, r := range g.Rules {
		if change := count(r.Body); change != nil {
			for t, n := range phrases[r.Head] {
				change[t] -= n
			}
			all = append(all, change)
		}
	}
	return append(all, phrases[g.Start])
}

// An openerSearch looks for the keywords that balance a closer.
type openerSearch struct {
	balances []tally
	closer   grammar.Terminal
	taken    grammar.Set // by other pairs
	steps    int
}

// extend adds to openers until they even out every balance, or returns nil.
func (s *openerSearch) extend(openers []grammar.Terminal) []grammar.Terminal {
	const mostSteps = 1000
	if s.steps++; s.steps > mostSteps {
		return nil
	}
	for _, balance := range s.balances {
		lacking := balance[s.closer]
		for _, opener := range openers {
			lacking -= balance[opener]
		}
		if lacking == 0 {
			continue
		}
		for _, t := range slices.Sorted(maps.Keys(balance)) {
			if balance[t]*lacking > 0 && t != s.closer && !s.taken.Has(t) && !slices.Contains(openers, t) {
				if found := s.extend(append(slices.Clip(openers), t)); found != nil {
					return found
				}
			}
		}
		return nil
	}
	return openers
}

// firsts holds, for each nonterminal, the terminals that its phrases start with.
type firsts [][]grammar.Terminal

func firstSets(g *grammar.Grammar) firsts {
	f, shortest := make(firsts, len(g.Nonterminals)), g.Shortest()
	for changed := true; changed; {
		changed = false
		for _, r := range g.Rules {
			for _, s := range r.Body {
				for _, t := range f.of(s) {
					if !slices.Contains(f[r.Head], t) {
						f[r.Head], changed = append(f[r.Head], t), true
					}
				}
				if s.Terminal || shortest[s.Index] != 0 {
					break
				}
			}
		}
	}
	return f
}

func (f firsts) of(s grammar.Symbol) []grammar.Terminal {
	if s.Terminal {
		return []grammar.Terminal{grammar.Terminal(s.Index)}
	}
	return f[s.Index]
}
