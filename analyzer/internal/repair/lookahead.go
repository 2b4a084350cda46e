package repair

// A repair that leaves another error behind cannot be listed beside one that leaves
// none: the next round would never meet that error. But the author may have made
// both slips, so this file finishes the likeliest such repair at once.

import (
	"context"
	"slices"
)

// lookAhead replaces the likeliest of repairs that is not complete, if a better one
// is, with the best ways to finish it. The result is sorted again.
func (m *mender) lookAhead(ctx context.Context, repairs []repair[inDraft]) ([]repair[inDraft], error) {
	const mostEndings = 3
	i := slices.IndexFunc(repairs, func(r repair[inDraft]) bool { return !r.complete() })
	if i <= 0 || repairs[i].confidence < worthFinishing {
		return repairs, nil
	}
	beginning := repairs[i]
	middle := patch[inDraft](m.language, m.draft.reading, beginning.edits)
	if middle.parses() { // only the excerpt had an error left
		return repairs, nil
	}
	endings, _, err := m.grammarRepairs(ctx, middle.reading)
	if err != nil {
		return nil, err
	}
	repairs = slices.Delete(repairs, i, i+1)
	for _, ending := range endings[:min(len(endings), mostEndings)] {
		edits := middle.then(ending.edits).fused(m.draft.Text)
		if ending.complete() && len(edits) > 0 {
			repairs = append(repairs, repair[inDraft]{account: beginning.followedBy(ending.account), edits: edits, reach: noErrorLeft})
		}
	}
	slices.SortStableFunc(repairs, byConfidence)
	return repairs, nil
}
