package repair

// This file finds tokens before an error that can go without the parser noticing,
// with no knowledge of the language. If the parser is in the same state after two
// tokens, then whole statements, elements or operands lie between them. In
//
//	[1, 2, 3, 4 5]
//
// the state after the second comma is that after the third, so ", 3" can go.

import (
	"slices"

	"github.com/darn/darn/core/recognizer"
	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/grammars/layout"
	"github.com/darn/darn/models"
)

// A selection marks tokens.
type selection []bool

// mark marks those tokens from one index up to another that exist.
func (s selection) mark(from, to int) {
	for i := max(0, from); i < min(to, len(s)); i++ {
		s[i] = true
	}
}

// noCut stands for the state of a token that may neither start nor follow a run.
const noCut parserState = 0

// skippableRuns returns the longest runs that start at a token and stop before
// another with the same state. No run holds a token of keep.
func skippableRuns(states []parserState, keep selection) (runs []models.Span) {
	lastWith := map[parserState]int{}
	for from := 0; from < len(states); from++ {
		if keep[from] {
			continue
		}
		to := from // the next token that stays
		for to < len(states)-1 && !keep[to] {
			to++
		}
		for i := from; i <= to; i++ {
			if states[i] != noCut {
				lastWith[states[i]] = i
			}
		}
		for i := from; i < to; i++ {
			twin := lastWith[states[i]]
			if twin > i {
				runs = append(runs, models.Span{From: i, To: twin})
				i = twin
			}
		}
		from = to
	}
	return runs
}

// thinned returns the site's tokens before end that a fragment needs: those that
// are editable, and as few others as leave the parser in the same state.
func (l *Language) thinned(site *models.Site, outline *layout.Outline, editable selection, end int) []int {
	_, states := l.trace(site.Tokens)
	runs := skippableRuns(states, editable)
	kept := make([]int, 0, end)
	for i := 0; i < end; i++ {
		if len(runs) > 0 && runs[0].From == i {
			i, runs = runs[0].To, runs[1:]
		}
		kept = append(kept, i)
	}
	if len(kept) >= maxFragment {
		kept = l.withoutFirstElements(site, states, kept, editable)
	}
	if len(kept) >= maxFragment {
		kept = l.withoutOuterLevels(site, outline, kept, editable)
	}
	return kept
}

// withoutFirstElements drops from kept the runs, such as the first element of a
// list, after which the parser needs a few tokens to be back in its old state.
func (l *Language) withoutFirstElements(site *models.Site, states []parserState, kept []int, editable selection) []int {
	const patience, mostTries = 4, 1 << 15 // tokens, and runs
	run, trial := l.Table().Start(), new(recognizer.Run)
	recovers := func(rest []int) bool {
		trial.CopyFrom(run)
		for _, i := range rest[:min(len(rest), patience)] {
			if !trial.Feed(site.Tokens[i].Kind) {
				return false
			}
			if trial.Signature() == states[i] {
				return true
			}
		}
		return false
	}
	var shorter []int
	for tries := 0; len(kept) > 0 && tries < mostTries; {
		needed := slices.IndexFunc(kept, func(i int) bool { return editable[i] || i >= site.At })
		for skip := min(needed-1, maxFragment); skip > 0; skip-- {
			tries++
			if recovers(kept[skip:needed]) {
				kept = kept[skip:]
				break
			}
		}
		if kept[0] >= site.At {
			break
		}
		run.Feed(site.Tokens[kept[0]].Kind)
		shorter, kept = append(shorter, kept[0]), kept[1:]
	}
	return append(shorter, kept...)
}

// withoutOuterLevels drops outer levels of nesting from kept, so that "[[[[1 2"
// becomes "[1 2". A fragment that is cut off does not miss them.
func (l *Language) withoutOuterLevels(site *models.Site, outline *layout.Outline, kept []int, editable selection) []int {
	const tries = 4 // of the outermost levels, and of the innermost
	firstEditable := slices.IndexFunc(kept, func(i int) bool { return editable[i] })
	var levels []int // where kept has a bracket that is open at the error
	for n, i := range kept[:firstEditable+1] {
		place := outline.Places[i]
		if place.Opens && (place.Partner == layout.None || int(place.Partner) >= site.At) {
			levels = append(levels, n)
		}
	}
	fromError := kept[len(kept)-1] + 1 - site.At // how many tokens
	for outer := range min(tries, len(levels)) {
		for inner := len(levels) - 1; inner > outer && inner >= len(levels)-tries; inner-- {
			shorter := slices.Concat(kept[:levels[outer]], kept[levels[inner]:])
			var tokens []language.Token
			for _, i := range shorter {
				tokens = append(tokens, site.Tokens[i])
			}
			if l.recognize(tokens) == len(shorter)-fromError {
				return shorter
			}
		}
	}
	return kept
}
