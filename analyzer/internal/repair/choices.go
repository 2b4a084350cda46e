package repair

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/models"
)

// repairs returns the repairs of the current error, or the reason for none.
func (m *mender) repairs(ctx context.Context) (repairs []Repair, reason string, err error) {
	if repairs, reason, err = m.search(ctx, m.current); len(repairs) == 0 {
		return nil, reason, err
	}
	repairs, err = m.lookAhead(ctx, m.confirm(repairs))
	return repairs, "", err
}

// search returns the ranked repairs of r's error, or the reason for none.
func (m *mender) search(ctx context.Context, r models.Reading) (_ []Repair, reason string, _ error) {
	switch {
	case parses(r):
		return nil, "no repair is known for this kind of error", nil
	case !m.budget.admit():
		return nil, "the file has too many errors, so the rest of it was not checked", nil
	}
	s, err := m.newSearch(m.kit, m.file, r)
	if err != nil {
		return nil, "", err
	}
	limited, cancel := context.WithTimeout(ctx, m.Timeout)
	defer cancel()
	found := s.gather(limited)
	m.budget.effort += found.effort + len(r.Tokens)/4 + len(r.Text)/100
	late := errors.Is(found.err, context.DeadlineExceeded)
	switch {
	case ctx.Err() != nil:
		return nil, "", ctx.Err()
	case found.err != nil && !late:
		return nil, "", found.err
	case late:
		return nil, fmt.Sprintf("no repair was found within the time limit of %v", m.Timeout), nil
	case len(found.candidates) > 0:
		repairs, err := s.rank(found.candidates, m.past, max(2*m.Top, 8))
		return repairs, "", err
	case found.tooLarge:
		return nil, "the error is nested too deeply to repair", nil
	case m.MaxEdits == 1:
		return nil, "no repair was found within 1 edit", nil
	}
	return nil, fmt.Sprintf("no repair was found within %d edits", m.MaxEdits), nil
}

// confirm looks at the part of the file that an excerpt does not show. If the
// best repair leaves an error there that a repair with other brackets does not,
// then the best only put the error off.
func (m *mender) confirm(repairs []Repair) []Repair {
	if repairs[0].imbalance == 0 || repairs[0].reach != throughout {
		return repairs
	}
	reach := func(r Repair) int {
		m.budget.effort += len(m.current.Tokens) / 16
		return script(r.Edits).back(errorOffset(m.kit.read(language.Apply(m.current.Text, r.Edits), len(m.current.Tokens)+8)))
	}
	better := slices.IndexFunc(repairs, func(r Repair) bool { return r.imbalance < repairs[0].imbalance && r.reach >= repairs[0].reach })
	if better > 0 && repairs[better].Confidence > repairs[0].Confidence/50 && reach(repairs[better]) > reach(repairs[0]) {
		return repairs[better:]
	}
	return repairs
}

// lookAhead finishes the likeliest repair that leaves another error, if the best
// leaves none. It could not be listed otherwise.
func (m *mender) lookAhead(ctx context.Context, repairs []Repair) ([]Repair, error) {
	const worthwhile, endings = 0.01, 3
	i := slices.IndexFunc(repairs, func(r Repair) bool { return r.reach != throughout })
	if i <= 0 || repairs[i].Confidence < worthwhile {
		return repairs, nil
	}
	first := repairs[i]
	middle := m.kit.read(language.Apply(m.current.Text, first.Edits), len(m.current.Tokens)+8)
	next, _, err := m.search(ctx, middle)
	repairs = slices.Delete(repairs, i, i+1)
	for _, r := range next[:min(len(next), endings)] {
		if r.reach == throughout {
			r.Edits = script(first.Edits).then(middle.Text, r.Edits).fused(m.current.Text)
			if len(r.Edits) > 0 {
				repairs = append(repairs, combine(first, r))
			}
		}
	}
	slices.SortStableFunc(repairs, byConfidence)
	return repairs, err
}
