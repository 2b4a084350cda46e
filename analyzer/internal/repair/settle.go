package repair

// When the loop has ended, each finding has a pool of repairs that were parsed in
// an excerpt only. This file picks those to list, finding by finding, and then
// says where each error is and what to call it, which depends on its best repair.

import (
	"bytes"
	"cmp"
	"context"
	"sort"

	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/grammars/layout"
)

// settle returns the findings as they are to be reported.
func (m *mender) settle(ctx context.Context) ([]Finding, error) {
	v := &verifier{mender: m}
	var reported []Finding
	for index, f := range m.findings {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		v.begin(f)
		f.repairs = v.shortlist(index)
		if v.mayReview(index) {
			v.review(ctx, index)
		}
		f.repairs = f.repairs[:min(len(f.repairs), m.Top)]
		v.polish(index)
		// Each repair parses with the others' adopted ones, so the best can be adopted.
		f.adopted = f.repairs[0]
		reported = append(reported, m.report(f))
	}
	return reported, ctx.Err()
}

// shortlist returns the best repairs of a finding that pass verification and give
// different programs: as many as are listed, or more if a review may put one first.
func (v *verifier) shortlist(index int) []repair[inFile] {
	f, want := v.findings[index], v.Top
	if v.mayReview(index) {
		want = max(want, reviewedRepairs)
	}
	seen := map[program]bool{}
	var chosen []repair[inFile]
	var ahead []outcome
	for i, r := range f.repairs {
		if len(chosen) == want || len(chosen) >= v.Top && hopeless(r.chance, chosen[0].chance) {
			break
		}
		if len(ahead) == 0 {
			ahead = v.tryAhead(index, f.repairs[i:min(len(f.repairs), i+want-len(chosen))], v.Top-len(chosen))
		}
		if v.verify(index, r.edits, ahead[0]) && !seen[ahead[0].program] {
			seen[ahead[0].program] = true
			chosen = append(chosen, r)
		}
		ahead = ahead[1:]
	}
	if len(chosen) == 0 {
		return []repair[inFile]{f.adopted}
	}
	return chosen
}

// tryAhead tries the first of some repairs of a finding at once: those that are
// needed, and any more that are not hopeless. Of a large file it tries only one.
func (v *verifier) tryAhead(index int, repairs []repair[inFile], needed int) []outcome {
	const large = 1 << 20
	best, count := v.findings[index].repairs[0], 1
	for count < len(repairs) && v.original.size() < large && (count < needed || !hopeless(repairs[count].chance, best.chance)) {
		count++
	}
	outcomes := make([]outcome, count)
	v.fanOut(count, func(i int) { outcomes[i] = v.tryInPlace(index, repairs[i].edits) })
	return outcomes
}

// report returns a settled finding as the caller gets it.
func (m *mender) report(f *finding) Finding {
	best := f.repairs[0]
	start, end := f.start, f.end
	if !f.breaksRule {
		start, end = m.changedTokens(best.edits[0])
	}
	reported := Finding{Start: int(start), End: int(end), Message: m.message(f.symptom, best)}
	for _, r := range f.repairs {
		reported.Repairs = append(reported.Repairs, Repair{r.patch(r.edits), r.confidence})
	}
	return reported
}

// message says what is wrong. The language's explanation is of the refused token,
// so it is dropped if the best repair is elsewhere and shows that token to be right.
func (m *mender) message(s symptom, best repair[inFile]) string {
	start := s.start
	// A repair that makes something up, or deletes a comma, says less than the language does. So it need only be near.
	first := best.edits[0]
	if best.invents || first.Text == "" && string(m.original.Text[first.Start:first.End]) == "," {
		start = inFile(len(bytes.TrimRight(m.original.Text[:start], " \t\n")))
	}
	if !s.lexical && !s.breaksRule && !best.edits.touches(start, s.end) {
		return cmp.Or(best.cause, best.expectation, s.explanation, s.fallback)
	}
	return cmp.Or(best.cause, s.explanation, best.expectation, s.fallback)
}

// changedTokens returns what to point at for an edit to the file: the whole tokens
// that it changes if they are short, and otherwise the edit itself.
func (m *mender) changedTokens(e language.Edit) (start, end inFile) {
	const short = 40 // bytes
	tokens := m.original.Tokens
	first := sort.Search(len(tokens), func(i int) bool { return int(tokens[i].End) > e.Start })
	var changed []language.Token
	for _, t := range tokens[first:] {
		if int(t.Start) >= e.End {
			break
		}
		if t.End-t.Start > short {
			return inFile(e.Start), inFile(e.End)
		}
		if !layout.Blank(m.original.Text, t) {
			changed = append(changed, t)
		}
	}
	if len(changed) == 0 {
		return inFile(e.Start), inFile(e.End)
	}
	return inFile(changed[0].Start), inFile(changed[len(changed)-1].End)
}
