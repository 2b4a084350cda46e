package repair

// A language may have the last word on the repairs of a file that they make parse.
// Its Review counts their problems beyond syntax, such as type errors, and may find
// better names for those that they make up. Its Polish tidies their spacing. Both
// see the file with every other error repaired, and what they change is verified.

import (
	"context"
	"math"
	"slices"

	"github.com/darn/darn/grammars/language"
)

// The language reviews so many repairs each of so many errors.
const reviewedRepairs, reviewedErrors = 6, 8

func (v *verifier) mayReview(index int) bool {
	return v.mended() && v.language.Review != nil && index < reviewedErrors
}

// othersRepaired returns the file with the adopted repair of every other finding.
func (v *verifier) othersRepaired(index int) rewrite[inFile, inDraft] {
	return newRewrite[inDraft](v.original.Text, v.adoptedEdits(v.findings[index]))
}

// review has the language review the repairs of a finding, and ranks them again.
func (v *verifier) review(ctx context.Context, index int) {
	repairs := v.findings[index].repairs
	if len(repairs) == 1 && !repairs[0].invents {
		return
	}
	base := v.othersRepaired(index)
	patches := make([]language.Patch, len(repairs))
	for i, r := range repairs {
		patches[i] = r.patch(base.forward(r.edits))
	}
	verdicts := v.language.Review(ctx, &language.Source{Text: base.result, File: v.file}, patches)
	if len(verdicts) != len(repairs) {
		return
	}
	fewest := math.MaxInt
	for i, verdict := range verdicts {
		repairs[i] = v.revised(index, repairs[i], base, verdict.Patch)
		fewest = min(fewest, verdict.Problems)
	}
	flawed := make([]bool, len(repairs))
	for i, verdict := range verdicts {
		flawed[i] = verdict.Problems > fewest
	}
	if slices.Contains(flawed, true) {
		weighAgain(repairs, flawed)
		slices.SortStableFunc(repairs, byConfidence)
	}
}

// polish has the language tidy the spacing of a finding's repairs.
func (v *verifier) polish(index int) {
	if !v.mended() || v.language.Polish == nil {
		return
	}
	base, repairs := v.othersRepaired(index), v.findings[index].repairs
	for i, r := range repairs {
		if v.spent >= maxVerified {
			return
		}
		tidy := v.language.Polish(&language.Source{Text: base.result, File: v.file}, r.patch(base.forward(r.edits)))
		repairs[i] = v.revised(index, r, base, tidy)
	}
}

// revised returns r, a repair of the finding of that index, as the language has
// rewritten it for base. If that does not pass verification, r stays as it is.
func (v *verifier) revised(index int, r repair[inFile], base rewrite[inFile, inDraft], p language.Patch) repair[inFile] {
	written := script[inDraft](p.Edits)
	if !written.valid(inDraft(len(base.result))) {
		return r
	}
	edits, apart := base.then(written.fused(base.result)).without(base.edits)
	if !apart || len(edits) == 0 || slices.Equal(edits, r.edits) {
		return r
	}
	if !v.verify(index, edits, v.tryInPlace(index, edits)) {
		return r
	}
	r.edits, r.steps, r.kind, r.invents = edits, []string{p.Title}, p.Kind, p.Invents
	return r
}
