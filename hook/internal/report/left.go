package report

// What the reports say about an error whose repair --fix does not apply.

import (
	"slices"

	"github.com/darn/darn/analyzer"
)

// howToApply tells the reader how to have a repair applied although it is left.
// Where none is doubted, the first repairs failed the second check, and would again.
func (f *File) howToApply() string {
	isDoubted := func(e analyzer.Error) bool { return e.Next != "" || len(e.Repairs) > 0 && e.Repairs[0].Reckless() }
	if !slices.ContainsFunc(f.Errors, isDoubted) {
		return "To choose another repair, use --interactive."
	}
	return "To apply it anyway, use --interactive or --fix --min-confidence 0."
}

// left says why --fix leaves the error with this index although it has a repair.
// It is empty if it does not, or if the user has said which repairs to apply.
func (f *File) left(index int) string {
	if f.UserChooses {
		return ""
	}
	return f.Errors[index].Left
}

// risks lists what a reader should know before taking a repair.
func risks(repair analyzer.Repair) (notes string) {
	switch {
	case repair.Invents && repair.Discards:
		notes = "; discards a name or a value, and " + inventsNote
	case repair.Invents:
		notes = "; " + inventsNote
	case repair.Discards:
		notes = "; discards a name or a value"
	}
	return notes
}

// Edits returns the edits of repairs, of which some may be nil.
func Edits(repairs []*analyzer.Repair) (edits []analyzer.Edit) {
	for _, repair := range repairs {
		if repair != nil {
			edits = append(edits, repair.Edits...)
		}
	}
	return edits
}
