//go:build dev

package repair

// This file compares the candidates of a lesson with the author's fix.

import (
	"cmp"
	"slices"
)

// A Grade says how a candidate compares with the author's fix.
type Grade uint32

// The grades. Training aims at those from Closest on.
const (
	Wrong Grade = iota
	// Alike has the fix's kinds of token, but another candidate is closer.
	Alike
	// Closest has the fix's kinds of token, and the most of its names and values.
	Closest
	// Part agrees with the fix until past its own edits. It goes furthest, or
	// agrees up to another error, or goes well past its edits and leaves one.
	Part
	// Same gives the same program as the fix.
	Same
	// Verbatim gives its very text.
	Verbatim
)

// A match says how far a repaired text agrees with the author's fix.
type match struct {
	kinds int // how many of the first words agree in kind; one more if all do
	spelt int // how many of those have the same meaning too
	lead  int // how many of them come after the edits
	// unfinished says that the text has another error.
	unfinished bool
	// blameless says that it agrees with the fix right up to that error.
	blameless bool
	verbatim  bool
}

func (m match) compare(other match) int { return cmp.Or(m.kinds-other.kinds, m.spelt-other.spelt) }

// matchWords matches the result of a candidate, in which its edits end at
// editsEnd, with goal. One that goes astray before then has no match at all,
// unless its next error is right there.
func matchWords(result, goal []word, editsEnd, nextError inTrial) (m match) {
	for ; m.kinds < min(len(result), len(goal)) && result[m.kinds].kind == goal[m.kinds].kind; m.kinds++ {
		m.spelt += once(result[m.kinds].meaning == goal[m.kinds].meaning)
		m.lead += once(inTrial(result[m.kinds].start) >= editsEnd)
	}
	m.blameless = m.spelt == m.kinds && m.kinds < len(result) && inTrial(result[m.kinds].start) == nextError && nextError >= editsEnd
	switch {
	case m.kinds == len(result) && m.kinds == len(goal):
		m.kinds++
	case m.lead == 0 && !m.blameless:
		return match{}
	}
	return m
}

// grade grades each candidate by how its match compares with the best. The goal
// has so many words.
func grade(matches []match, words int) []Grade {
	const well = 8 // words
	best := slices.MaxFunc(matches, match.compare)
	// A finished text that is not the fix may go further by luck than an honest part of it.
	isHonest := func(m match) bool { return m.blameless && m.lead >= 2 && best.kinds <= words }
	anyHonest := slices.ContainsFunc(matches, isHonest)
	grades := make([]Grade, len(matches))
	for i, m := range matches {
		whole := m.kinds > words
		switch {
		case m.verbatim:
			grades[i] = Verbatim
		case whole && m.spelt == words:
			grades[i] = Same
		case whole && m.compare(best) == 0:
			grades[i] = Closest
		case whole:
			grades[i] = Alike
		case isHonest(m), m.compare(best) == 0 && m.kinds > 0 && (m.unfinished || !anyHonest):
			grades[i] = Part
		case m.unfinished && m.lead >= well && m.spelt == m.kinds:
			grades[i] = Part
		}
	}
	return grades
}
