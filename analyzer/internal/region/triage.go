package region

// This file acts on the verdict of triage, which sees a broken file before the
// ranked repair does.

import (
	"bytes"
	"cmp"
	"context"
	"slices"

	"github.com/darn/darn/analyzer/internal/repair"
	"github.com/darn/darn/analyzer/internal/triage"
	"github.com/darn/darn/grammars/language"
)

const (
	// mostAccidents is how many may lie on top of each other, as a diff in a fence does.
	mostAccidents = 3
	// doubtedTrust is the chance that a doubted file has only a slip. It makes
	// each repair reckless.
	doubtedTrust = 0.24
	// mostDrafts is how many of a file's first errors are examined for a hidden cause.
	mostDrafts = 8
)

// An examination follows one broken file through triage and repair.
type examination struct {
	engine *repair.Engine
	budget *repair.Budget
	isCell bool
	// accidents counts those that have been undone.
	accidents int
	// isLeft says that a verdict has left the whole file.
	isLeft bool
}

// findings returns the errors of a text, whose broken regions are given.
func (x *examination) findings(ctx context.Context, whole File, broken []Broken) ([]Finding, error) {
	if len(broken) == 0 {
		return nil, nil
	}
	x.engine.Expect(broken[0].language)
	v := triage.Examine(x.question(whole, broken))
	switch {
	case v.Action == triage.Pass:
		return nil, nil
	case v.Action == triage.Leave:
		return x.leave(v), nil
	case v.Action == triage.ReadAs:
		whole.Language = whole.Named(v.Language)
		return x.checkAgain(ctx, whole)
	case v.Action == triage.Undo && x.accidents < mostAccidents:
		return x.undo(ctx, whole, v)
	}
	findings, err := whole.mend(ctx, x.engine, broken, x.budget)
	first := 0 // the first finding that the verdict is about
	if v.Action != triage.Doubt {
		v, first = x.hiddenCause(whole, findings)
	}
	switch v.Action {
	case triage.Leave:
		return x.leave(v), err
	case triage.Doubt:
		doubt(findings[first:], v.Message)
	}
	return findings, err
}

// doubt lowers the confidence of all repairs, and gives the cause with the last finding.
func doubt(findings []Finding, cause string) {
	for i, f := range findings {
		for rank := range f.Repairs {
			f.Repairs[rank].Confidence *= doubtedTrust
		}
		if i == len(findings)-1 {
			findings[i].Message = cause + ": " + f.Message
		}
	}
}

func (x *examination) checkAgain(ctx context.Context, whole File) ([]Finding, error) {
	if whole.Language == nil { // it is switched off
		return nil, nil
	}
	return x.findings(ctx, whole, whole.Check())
}

// question returns a broken text as triage takes it.
func (x *examination) question(whole File, broken []Broken) triage.File {
	f := triage.File{File: whole.File, Language: whole.Language.Language, IsCell: x.isCell, Fault: broken[0].faultOffset(), Previous: whole.Previous}
	f.Path = whole.FromRoot
	f.Judge = func(text []byte) int {
		whole.Text = text
		for _, b := range whole.Check() {
			if b.Cell == 0 { // a cell gets its own examination
				return b.faultOffset()
			}
		}
		return triage.Sound
	}
	return f
}

// leave returns the only finding of a file that gets no repair.
func (x *examination) leave(v triage.Verdict) []Finding {
	x.isLeft = true
	if x.engine.Top == 0 && v.Message != triage.ConflictMessage {
		v.Reason = ""
	}
	return []Finding{{Finding: repair.Finding{Start: v.Start, End: v.End, Message: v.Message, Reason: v.Reason}}}
}

// undo returns the finding of an accident, and those of the errors that remain without it.
func (x *examination) undo(ctx context.Context, whole File, v triage.Verdict) ([]Finding, error) {
	accident := Finding{Finding: repair.Finding{Start: v.Start, End: v.End, Message: v.Message}}
	if x.engine.Top == 0 {
		return []Finding{accident}, nil
	}
	accident.Repairs = []repair.Repair{{Patch: v.Patch, Confidence: repair.UnratedTrust}}
	x.accidents++
	original := whole.Text
	whole.Text = language.Apply(original, v.Patch.Edits)
	broken := whole.Check()
	if len(broken) > 0 && broken[0].Cell > 0 { // the next run sees the cells of a notebook
		broken = nil
	}
	rest, err := x.findings(ctx, whole, broken)
	rest = carryBack(rest, original, whole.Text, v.Patch.Edits)
	if x.isLeft {
		return rest, err
	}
	all := append([]Finding{accident}, rest...)
	slices.SortStableFunc(all, func(a, b Finding) int { return cmp.Compare(a.Start, b.Start) })
	return all, err
}

// carryBack moves findings in the text that edits have made to the original. It
// drops a repair that cannot be made beside those edits, and what rests on it.
func carryBack(findings []Finding, original, edited []byte, edits []language.Edit) (moved []Finding) {
	for _, f := range findings {
		size, options := f.End-f.Start, f.Repairs
		f.Start, f.Repairs = language.Before(edits, f.Start), nil
		f.End = min(f.Start+size, len(original))
		for rank, r := range options {
			want := language.Apply(edited, r.Edits)
			r.Edits = editsBefore(edits, r.Edits)
			both := language.Merged(edits, r.Edits)
			if language.Ordered(both, len(original)) && bytes.Equal(language.Apply(original, both), want) {
				f.Repairs = append(f.Repairs, r)
			} else if rank == 0 {
				f.Reason = "apply the other repair first"
				return append(moved, f)
			}
		}
		moved = append(moved, f)
	}
	return moved
}

// editsBefore returns later edits as they would be if the earlier were not yet made.
// The result may overlap those.
func editsBefore(earlier, later []language.Edit) []language.Edit {
	moved := make([]language.Edit, len(later))
	for i, e := range later {
		moved[i] = e.Shifted(language.Before(earlier, e.Start) - e.Start)
	}
	return moved
}

// hiddenCause looks for a reason to leave the file at each error after the first,
// with the best repairs of the errors before it in place. It returns that error's index too.
func (x *examination) hiddenCause(whole File, findings []Finding) (triage.Verdict, int) {
	original := whole.Text
	var edits []language.Edit
	for i := 1; i < len(findings) && len(original) <= triage.MaxSize; i++ {
		if before := findings[i-1].Repairs; len(before) > 0 {
			edits = language.Merged(edits, before[0].Edits)
		}
		if i >= mostDrafts && i < len(findings)-1 || !language.Ordered(edits, len(original)) {
			continue
		}
		whole.Text = language.Apply(original, edits)
		broken := whole.Check()
		if len(broken) == 0 || broken[0].Cell > 0 {
			continue
		}
		v := triage.ExamineDraft(x.question(whole, broken))
		if v.Action == triage.Repair {
			continue
		}
		v.Start, v.End = language.Before(edits, v.Start), language.Before(edits, v.End)
		if v.Action == triage.Pass { // fine for its tool, but for the first error
			first := findings[0]
			return triage.Verdict{Action: triage.Leave, Start: first.Start, End: first.End, Message: first.Message, Reason: "darn does not change a template"}, 0
		}
		return v, i
	}
	return triage.Verdict{}, 0
}
