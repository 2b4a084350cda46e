package repair

import (
	"cmp"
	"context"
	"slices"
	"sort"

	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/grammars/layout"
	"github.com/darn/darn/models"
)

const (
	// maxVerified limits the bytes that are parsed to verify the repairs other
	// than the anchors. Those that it does not reach are not listed.
	maxVerified = 48 << 20
	// reviewed is how many repairs of an error the language may review, and
	// maxReviews for how many errors.
	reviewed, maxReviews = 6, 8
	// flawedOdds scales the odds of a repair in which a review finds more
	// problems than in the best.
	flawedOdds = 0.001
)

// A settler picks the repairs to list. The anchors together are known to
// parse; each other repair has to parse in place of its finding's anchor, and
// along with the repairs that are listed for the findings next to it.
type settler struct {
	*mender
	// sound says that the anchors mend the whole file. If not, a repair has to
	// parse as far as they do.
	sound    bool
	verified int
}

func (m *mender) settle(ctx context.Context, sound bool) error {
	s := &settler{mender: m, sound: sound}
	pools := make([][]Repair, len(m.findings))
	for i, f := range m.findings {
		pools[i], f.Repairs = f.Repairs, nil
	}
	for i, f := range m.findings {
		if err := ctx.Err(); err != nil {
			return err
		}
		s.choose(ctx, i, pools[i])
		best := f.Repairs[0]
		if !f.lexical && best.expectation != "" && !touches(best.Edits, f.Start, f.End) {
			f.Message = "" // it explains a token that turned out to be right
		}
		f.Start, f.End = m.place(best.Edits[0])
		f.Message = cmp.Or(f.Message, best.expectation, f.fallback)
	}
	return ctx.Err()
}

func touches(edits script, start, end int) bool {
	return slices.ContainsFunc(edits, func(e language.Edit) bool { return e.Start <= end && e.End >= start })
}

// place returns what to point at for an edit: the tokens that it changes, if
// they are short.
func (m *mender) place(e language.Edit) (start, end int) {
	const short = 40 // bytes
	start, end = e.Start, e.End
	first := sort.Search(len(m.tokens), func(i int) bool { return int(m.tokens[i].End) > e.Start })
	found := false
	for _, t := range m.tokens[first:] {
		if int(t.Start) >= e.End {
			break
		}
		if t.End-t.Start > short {
			return e.Start, e.End
		}
		if !layout.Blank(m.file.Text, t) {
			if !found {
				start = int(t.Start)
			}
			end, found = int(t.End), true
		}
	}
	return start, end
}

// choose lists the best repairs of pool for the finding of that index.
func (s *settler) choose(ctx context.Context, index int, pool []Repair) {
	f, want := s.findings[index], s.Top
	review := s.sound && s.kit.Review != nil && index < maxReviews
	if review {
		want = max(want, reviewed)
	}
	known, seen := f.anchor.Edits, map[uint64]bool{}
	var chosen []Repair
	for _, r := range pool {
		if len(chosen) == want {
			break
		}
		// Reviewing a repair that it could not lift into the list is wasted.
		if len(chosen) >= s.Top && r.Confidence < flawedOdds*chosen[s.Top-1].Confidence {
			break
		}
		if kinds, ok := s.fits(index, r.Edits, slices.Equal(r.Edits, known)); ok && !seen[kinds] {
			seen[kinds], chosen = true, append(chosen, r)
		}
	}
	if len(chosen) == 0 {
		chosen = []Repair{f.anchor}
	}
	others := s.anchors(f)
	source := &language.Source{Text: language.Apply(s.file.Text, others), File: s.file}
	adopt := func(r *Repair, p language.Patch) {
		if !script(p.Edits).valid(len(source.Text)) {
			return
		}
		edits, apart := others.then(source.Text, script(p.Edits).fused(source.Text)).without(others)
		if apart && len(edits) > 0 && !slices.Equal(edits, r.Edits) {
			if _, ok := s.fits(index, edits, false); ok {
				r.Patch, r.Edits = p, edits
			}
		}
	}
	rebased := func(r Repair) language.Patch {
		r.Edits = others.forward(r.Edits)
		return r.Patch
	}
	if review && (len(chosen) > 1 || chosen[0].Invents) {
		patches := make([]language.Patch, len(chosen))
		for i, r := range chosen {
			patches[i] = rebased(r)
		}
		if verdicts := s.kit.Review(ctx, source, patches); len(verdicts) == len(chosen) {
			for i, verdict := range verdicts {
				adopt(&chosen[i], verdict.Patch)
			}
			reweigh(chosen, verdicts)
		}
	}
	f.Repairs = chosen[:min(len(chosen), s.Top)]
	for i := range f.Repairs {
		if s.sound && s.kit.Polish != nil && s.verified < maxVerified {
			adopt(&f.Repairs[i], s.kit.Polish(source, rebased(f.Repairs[i])))
		}
	}
	// Each repair parses with the other anchors, so the best can be the anchor.
	f.anchor = f.Repairs[0]
}

// reweigh moves the chance of the repairs with more problems to those with the
// fewest, and sorts them again.
func reweigh(repairs []Repair, verdicts []language.Verdict) {
	fewest := slices.MinFunc(verdicts, func(a, b language.Verdict) int { return a.Problems - b.Problems }).Problems
	lost := 0.0
	for i := range repairs {
		if verdicts[i].Problems > fewest {
			lost += repairs[i].Confidence * (1 - flawedOdds)
			repairs[i].Confidence *= flawedOdds
		}
	}
	for i := range repairs {
		repairs[i].Confidence /= 1 - lost
	}
	slices.SortStableFunc(repairs, byConfidence)
}

// fits reports whether edits can stand for the anchor of the finding of that
// index, which they are if known, and returns the key of the tokens that result.
func (s *settler) fits(index int, edits script, known bool) (kinds uint64, ok bool) {
	const neighbours = 2
	if !known && s.verified >= maxVerified {
		return 0, false
	}
	choice := make([]script, len(s.findings))
	for i, f := range s.findings {
		choice[i] = f.anchor.Edits
	}
	choice[index] = edits
	r, ok := s.verify(choice, known)
	if !ok {
		return 0, false
	}
	var combinations func(i int, changed bool) bool
	combinations = func(i int, changed bool) bool {
		if i == index {
			ok := !changed
			if changed && s.verified < maxVerified {
				_, ok = s.verify(choice, false)
			}
			return ok
		}
		for n, other := range s.findings[i].Repairs {
			if choice[i] = other.Edits; !combinations(i+1, changed || n > 0) {
				return false
			}
		}
		return true
	}
	if !known && !combinations(max(0, index-neighbours), false) {
		return 0, false
	}
	// A listed repair must not touch one of any other finding.
	for _, f := range s.findings[:index] {
		for _, other := range f.Repairs {
			if _, apart := join(edits, other.Edits); !apart {
				return 0, false
			}
		}
	}
	return kindsKey(r.Tokens), true
}

// verify reads the file with one script for each finding, and reports whether
// it is as sound as with the anchors.
func (s *settler) verify(choice []script, known bool) (models.Reading, bool) {
	edits, apart := join(choice...)
	if !apart {
		return models.Reading{}, false
	}
	r := s.kit.read(language.Apply(s.file.Text, edits), len(s.current.Tokens)+8)
	if known {
		return r, true
	}
	s.verified += len(r.Text) + 1000
	far := edits.back(errorOffset(r)) >= s.applied.back(errorOffset(s.current))
	return r, far && (!s.sound || s.kit.Judge(r.Text) == nil)
}
