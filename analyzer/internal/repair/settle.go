package repair

import (
	"bytes"
	"cmp"
	"context"
	"slices"
	"sort"

	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/grammars/layout"
)

const (
	// reviewed is how many repairs of an error the language may review, and
	// maxReviews for how many errors.
	reviewed, maxReviews = 6, 8
	// flawedOdds scales the odds of a repair in which a review finds more
	// problems than in the best.
	flawedOdds = 0.001
)

// settle picks the repairs to list. Sound says that the anchors mend the whole file.
func (m *mender) settle(ctx context.Context, sound bool) error {
	s := &settler{mender: m, sound: sound, felt: make([]int, len(m.findings))}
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
		start := f.Start
		if best.Invents { // such a repair says less than the language does, so it need only be near
			start = len(bytes.TrimRight(m.file.Text[:start], " \t\n"))
		}
		if !f.lexical && best.expectation != "" && !touches(best.Edits, start, f.End) {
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
	s.begin(index)
	seen := map[uint64]bool{}
	var chosen []Repair
	for _, r := range pool {
		if len(chosen) == want {
			break
		}
		// Reviewing a repair that it could not lift into the list is wasted.
		if len(chosen) >= s.Top && r.Confidence < flawedOdds*chosen[s.Top-1].Confidence {
			break
		}
		if kinds, ok := s.fits(index, r.Edits); ok && !seen[kinds] {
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
			if _, ok := s.fits(index, edits); ok {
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
