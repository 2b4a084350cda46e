package region

// The engine has verified each repair in its region. This file verifies it in the
// file: it writes the repair there, divides the result into regions again, and
// judges those that stand where the old one stood.

import (
	"cmp"
	"slices"

	"github.com/darn/darn/analyzer/internal/repair"
	"github.com/darn/darn/grammars/language"
)

// maxFitted is how many bytes are divided again for one file. A repair that this
// keeps from being verified is not listed.
const maxFitted = 1 << 30

// A fitter verifies the repairs of one file.
type fitter struct {
	file  *File
	spent int // bytes
}

// dropMisfits removes the repairs of a region's findings that do not fit the
// file. Each is tried with the best repair of every other finding.
func (t *fitter) dropMisfits(r language.Region, findings []repair.Finding) {
	best := make([][]language.Edit, len(findings))
	mended := true
	for i, f := range findings {
		if len(f.Repairs) > 0 {
			best[i] = f.Repairs[0].Edits
		}
		mended = mended && len(f.Repairs) > 0 && f.Next == nil
	}
	for i := range findings {
		f, choice := &findings[i], slices.Clone(best)
		if len(f.Repairs) == 0 {
			continue
		}
		f.Repairs = slices.DeleteFunc(f.Repairs, func(option repair.Repair) bool {
			choice[i] = option.Edits
			return !t.fits(r, r.FileEdits(slices.Concat(choice...)), mended)
		})
		if len(f.Repairs) > 0 {
			best[i] = f.Repairs[0].Edits
		} else if f.Reason == "" {
			f.Reason = "no repair was found that keeps the rest of the file sound"
		}
	}
}

// fits reports whether edits to the file leave no broken region in r's place. If
// they are not meant to mend all of r, they may leave one of the same language.
func (t *fitter) fits(r language.Region, edits []language.Edit, mended bool) bool {
	text, offset := t.file.Text, 0
	if t.file.Language.PerLine { // a line means the same wherever it stands
		text, offset = text[r.Start:r.End], r.Start
	}
	for i, e := range edits {
		edits[i] = e.Shifted(-offset)
	}
	slices.SortStableFunc(edits, func(a, b language.Edit) int { return cmp.Compare(a.Start, b.Start) })
	t.spent += len(text)
	if t.spent > maxFitted || !language.Ordered(edits, len(text)) {
		return false
	}
	result := language.Apply(text, edits)
	start, end := r.Start-offset, r.End-offset+len(result)-len(text)

	excused := !mended
	var kept []string
	for after := range t.file.regions(result) {
		// The errors of a notebook's cells are not the fault of a repair to its JSON.
		if after.Start >= end || r.Cell == 0 && after.Cell > 0 {
			break
		}
		if after.End <= start {
			continue
		}
		kept = append(kept, after.Kept...)
		if _, isBroken := t.file.judge(after); !isBroken {
			continue
		}
		if !excused || after.Language != r.Language {
			return false
		}
		excused = false
	}
	return slices.Equal(kept, r.Kept)
}
