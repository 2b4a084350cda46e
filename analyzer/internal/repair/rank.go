package repair

// This file turns the candidates for one error into its repairs. The models rate
// each candidate, adjust.go makes chances of that, and candidates that give the
// same program become one repair.

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/darn/darn/models"
)

// poolSize is how many repairs of an error are kept until the file is settled,
// which may drop some.
func (e *Engine) poolSize() int { return max(2*e.Top, 8) }

// rank returns the best candidates as repairs to the draft, best first.
func (s *search) rank(candidates []*candidate) ([]repair[inDraft], error) {
	rated, err := s.ranker.RateAcross(s.site, forModels(candidates), s.fanOut)
	if err != nil {
		return nil, err
	}
	ratings, programs := make([]rating, len(candidates)), make([]program, len(candidates))
	s.fanOut(len(candidates), func(i int) {
		c := candidates[i]
		ratings[i] = rating{float64(rated[i].Score), float64(rated[i].Trust), s.evidence(c, rated[i])}
		programs[i] = s.language.program(c.Reading)
		ratings[i].padded = s.padded(i, candidates, rated)
	})

	var repairs []repair[inDraft]
	for _, class := range classify(weigh(ratings), programs) {
		if len(repairs) == s.poolSize() {
			break
		}
		shown := s.keepingProse(class.best, candidates, programs)
		repairs = append(repairs, s.repair(candidates[shown], rated[shown].Hunks, class.chance))
	}
	return repairs, nil
}

// keepingProse returns the index best, unless that candidate deletes several words
// and another gives the same program by making a comment of them as prose.
func (s *search) keepingProse(best int, candidates []*candidate, programs []program) int {
	const fewestWords = 3
	wordsDeleted := func(c *candidate) (words int) {
		for _, e := range c.draftEdits {
			words += len(bytes.Fields(s.draft.Text[e.Start:e.End])) - len(strings.Fields(e.Text))
		}
		return words
	}
	if wordsDeleted(candidates[best]) < fewestWords {
		return best
	}
	for i, c := range candidates {
		if programs[i] == programs[best] && wordsDeleted(c) <= 0 && c.KeepsProse {
			return i
		}
	}
	return best
}

// evidence gathers what the adjustments ask about a candidate.
func (s *search) evidence(c *candidate, rated models.Rating) (e evidence) {
	e.evident = c.Evident && (c.Complete || s.mendsItsLine(c))
	e.madeUp = c.Invents && c.Kind == ""
	e.doubt = c.Doubt
	if s.language.Data {
		e.dataLost = rated.Lost
	} else {
		e.codeLost = rated.Lost
	}
	if !s.ranker.Builtin() {
		e.misfits = rated.Misfits
	}
	return e
}

// mendsItsLine reports whether c edits one line of data, and the parser then gets past
// that line. Entries stand alone, so an error further on is another one, and often of the same kind.
func (s *search) mendsItsLine(c *candidate) bool {
	first, last := c.Edits[0], c.Edits[len(c.Edits)-1]
	if !s.language.Data || c.Reach <= last.End || c.Imbalance > s.imbalance(s.excerpt.Tokens) {
		return false
	}
	breaks := func(from, to int) int {
		return bytes.Count(s.excerpt.Text[from:min(to, len(s.excerpt.Text))], []byte("\n"))
	}
	return breaks(first.Start, last.End) == 0 && breaks(last.End, c.Reach) > 0
}

// padded reports whether the candidate of that index edits several lines, and
// some of its edits alone make a complete candidate with a better score. A
// language's patch is never padded: it means its edits as one.
func (s *search) padded(index int, candidates []*candidate, rated []models.Rating) bool {
	edits := candidates[index].draftEdits
	if len(edits) < 2 || !candidates[index].decoded() || !bytes.Contains(s.draft.Text[edits[0].End:edits[len(edits)-1].Start], []byte("\n")) {
		return false
	}
	for i, other := range candidates {
		if !other.Complete || len(other.draftEdits) >= len(edits) || rated[i].Score <= rated[index].Score {
			continue
		}
		_, hasAll := edits.without(other.draftEdits)
		if hasAll {
			return true
		}
	}
	return false
}

// repair returns a candidate, which changes the tokens in hunks, as a repair.
func (s *search) repair(c *candidate, hunks []models.Hunk, likelihood chance) repair[inDraft] {
	title, expectation := describe(s.excerpt.Reading, &c.Candidate, hunks)
	r := repair[inDraft]{edits: c.draftEdits, reach: noErrorLeft}
	r.account = account{chance: likelihood, steps: []string{cmp.Or(c.Title, title)}, kind: c.Kind, invents: c.Invents, expectation: expectation, cause: c.Cause}
	if !c.Complete {
		r.reach = s.excerpt.origin(inExcerpt(c.Reach))
	}
	return r
}

// A class is the entries of a list that give the same program. Its chance is the
// sum of theirs, and it is written as the best of them is.
type class struct {
	chance
	best int // an index into the list
}

// classify returns the classes of a list, the likeliest first.
func classify(chances []chance, programs []program) []*class {
	var classes []*class
	giving := map[program]*class{}
	for i, entry := range chances {
		c := giving[programs[i]]
		if c == nil {
			c = &class{best: i}
			giving[programs[i]] = c
			classes = append(classes, c)
		}
		c.chance = c.or(entry)
		if entry.share > chances[c.best].share {
			c.best = i
		}
	}
	slices.SortStableFunc(classes, func(a, b *class) int { return cmp.Compare(b.share, a.share) })
	return classes
}
