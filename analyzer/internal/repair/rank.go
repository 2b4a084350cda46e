package repair

import (
	"bytes"
	"cmp"
	"math"
	"slices"

	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/models"
)

// A Repair is one way to mend an error.
type Repair struct {
	language.Patch
	Confidence float64

	expectation string // what the error's message is if this repair is the best
	reach       int    // the offset up to which the text then parses
	imbalance   int
}

// throughout is the reach of a repair that leaves no error in sight.
const throughout = math.MaxInt

func byConfidence(a, b Repair) int { return cmp.Compare(b.Confidence, a.Confidence) }

// rank returns the best count candidates as repairs to the whole text. Those
// with the same kinds of token are one repair, written as the best of them is.
func (s *search) rank(candidates []*models.Candidate, past history, count int) ([]Repair, error) {
	scores, err := s.ranker.Rank(s.site, candidates)
	if err != nil {
		return nil, err
	}
	past.weigh(s, candidates, scores)
	type class struct {
		best   int
		chance float64
	}
	var classes []class
	top, index := max(0, slices.Max(scores)), map[uint64]int{}
	total := math.Exp(float64(-top))
	for i, c := range candidates {
		key := kindsKey(c.Tokens)
		n, seen := index[key]
		if !seen {
			n, index[key], classes = len(classes), len(classes), append(classes, class{best: i})
		}
		chance := math.Exp(float64(scores[i] - top))
		if classes[n].chance, total = classes[n].chance+chance, total+chance; scores[i] > scores[classes[n].best] {
			classes[n].best = i
		}
	}
	slices.SortStableFunc(classes, func(a, b class) int { return cmp.Compare(b.chance, a.chance) })
	var repairs []Repair
	for _, class := range classes {
		if len(repairs) == count {
			break
		}
		c := candidates[class.best]
		r := Repair{Patch: c.Patch, Confidence: class.chance / total, reach: throughout, imbalance: c.Imbalance}
		if !c.Complete {
			r.reach = s.excerpt.source(c.Reach)
		}
		r.Edits = s.edits(c)
		if slices.ContainsFunc(repairs, func(better Repair) bool { return padded(s.whole.Text, r, better) }) {
			continue
		}
		title, expectation := describe(s.site.Reading, c)
		r.Title, r.expectation = cmp.Or(r.Title, title), expectation
		repairs = append(repairs, r)
	}
	return repairs, nil
}

// padded reports whether r is just a better repair, which is enough by itself,
// with edits to other lines added.
func padded(text []byte, r, better Repair) bool {
	extra, has := script(r.Edits).without(better.Edits)
	if !has || len(extra) == 0 || better.reach != throughout {
		return false
	}
	first, last := r.Edits[0], r.Edits[len(r.Edits)-1]
	return bytes.IndexByte(text[first.End:max(first.End, last.Start)], '\n') >= 0
}

// kindsKey returns a hash of the kinds of tokens.
func kindsKey(tokens []language.Token) (key uint64) {
	for _, t := range tokens {
		key = (key ^ key>>31 ^ uint64(t.Kind+1)) * 0x9e3779b97f4a7c15
	}
	return key
}
