// Package region checks and mends a file region by region.
//
// Most files are one region. One of JSON Lines has a region for each line
// (lines.go), and a language may name its own (see [language.Region]). The repair
// engine sees one region at a time, as if it were the file. This package carries
// what it finds back to the file, and drops a repair that is right for the region
// alone but not in its place, such as one that would break a record in two lines.
package region

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"

	"github.com/darn/darn/analyzer/internal/repair"
	"github.com/darn/darn/grammars/language"
)

// MaxRepaired is the size in bytes of the largest region that is repaired.
const MaxRepaired = 16 << 20

// A File is a decoded file and its language.
type File struct {
	language.File
	// FromRoot is the slash-separated path from the top of the file's project.
	FromRoot string
	Language *repair.Language
	// Named returns the language of a region that names one, or nil if that is not checked.
	Named func(name string) *repair.Language
	// Previous returns the text of the last committed version, or nil.
	Previous func() []byte
}

// A Broken is a region that its language refuses.
type Broken struct {
	language.Region
	language *repair.Language
	fault    *language.Fault
	// parts stands in place of the fault if the region is divided again.
	parts []Broken
	// lineEnds is the finding, if the fault is in where the lines end.
	lineEnds *repair.Finding
}

// Family returns the family of the region's language.
func (b Broken) Family() string { return b.language.Family }

// faultOffset returns the offset into the file of the region's first fault.
func (b Broken) faultOffset() int {
	if b.parts != nil {
		return b.FileOffset(b.parts[0].faultOffset())
	}
	return b.FileOffset(b.fault.Offset)
}

// A Finding is an error of a file. One in a cell of a notebook has its offsets and
// edits for Cell.Text, and Cell says where those are in the file.
type Finding struct {
	repair.Finding
	Cell *language.Region
}

// Check returns the broken regions of f, up to one more than can be repaired.
func (f *File) Check() (broken []Broken) {
	covered := 0 // a broken region hides those in it, as a notebook's JSON does its cells
	for r := range f.regions(f.Text) {
		if r.Start < covered {
			continue
		}
		b, isBroken := f.judge(r)
		if !isBroken {
			continue
		}
		if f.Language.PerLine {
			b = withLineEnds(b, f.Text)
		}
		broken, covered = append(broken, b), b.End
		if len(broken) > repair.MaxErrors || covered == len(f.Text) {
			break
		}
	}
	return broken
}

// judge reports whether a region of f is broken, and how.
func (f *File) judge(r language.Region) (_ Broken, isBroken bool) {
	b := Broken{Region: r, language: f.Language}
	if r.Language != "" {
		b.language = f.Named(r.Language)
	}
	switch {
	case b.language == nil:
	case r.Language != "" && b.language.Regions != nil:
		b.parts = f.part(b).Check()
	default:
		b.fault = b.language.Judge(r.Text)
	}
	return b, b.fault != nil || b.parts != nil
}

// part returns a region of f as a file of its own.
func (f *File) part(b Broken) *File {
	part := &File{File: f.File, FromRoot: f.FromRoot, Language: b.language, Named: f.Named}
	part.Text = b.Text
	part.Previous = func() []byte { return f.previousOf(b.Region) }
	return part
}

// previousOf returns the text that stood for a region in the last committed version, or nil.
func (f *File) previousOf(r language.Region) []byte {
	if f.Language.PerLine || f.Previous == nil {
		return nil
	}
	previous := f.Previous()
	if previous == nil {
		return nil
	}
	for old := range f.regions(previous) {
		// With other stand-ins, a line that is put back might be one of those.
		if old.Cell == r.Cell && old.Language == r.Language && slices.Equal(old.Kept, r.Kept) {
			return old.Text
		}
	}
	return nil
}

// divided reports whether f may have more regions than one.
func (f *File) divided() bool { return f.Language.PerLine || f.Language.Regions != nil }

// regions divides a text of f's language.
func (f *File) regions(text []byte) iter.Seq[language.Region] {
	switch {
	case f.Language.PerLine:
		return lines(text)
	case f.Language.Regions != nil:
		return f.Language.Regions(text)
	}
	return slices.Values([]language.Region{{End: len(text), Text: text}})
}

// Mend returns the errors of the broken regions of f. Triage sees the file first,
// or each broken cell of a notebook, and may pass it.
func (f *File) Mend(ctx context.Context, engine *repair.Engine, broken []Broken) ([]Finding, error) {
	budget := new(repair.Budget)
	if broken[0].Cell > 0 {
		return f.mend(ctx, engine, broken, budget)
	}
	x := examination{engine: engine, budget: budget}
	return x.findings(ctx, *f, broken)
}

func (f *File) mend(ctx context.Context, engine *repair.Engine, broken []Broken, budget *repair.Budget) (all []Finding, _ error) {
	fitter := fitter{file: f}
	for _, b := range broken {
		findings, err := f.mendRegion(ctx, engine, b, budget)
		if err != nil {
			return nil, err
		}
		if f.divided() {
			fitter.dropMisfits(b.Region, findings)
		}
		for _, finding := range findings {
			if b.Cell > 0 {
				all = append(all, Finding{Finding: finding, Cell: &b.Region})
			} else {
				all = append(all, Finding{Finding: inFile(b.Region, finding)})
			}
		}
		if budget.Refused() {
			break
		}
	}
	return all, nil
}

// mendRegion returns the errors of a region, with offsets and edits for its own text.
func (f *File) mendRegion(ctx context.Context, engine *repair.Engine, b Broken, budget *repair.Budget) ([]repair.Finding, error) {
	if b.Cell > 0 {
		x := examination{engine: engine, budget: budget, isCell: true}
		return withoutCells(x.checkAgain(ctx, *f.part(b)))
	}
	if b.parts != nil {
		return withoutCells(f.part(b).mend(ctx, engine, b.parts, budget))
	}
	if len(b.Text) > MaxRepaired {
		return []repair.Finding{{
			Start: b.fault.Offset, End: b.fault.Offset, Message: cmp.Or(b.fault.Message, "invalid syntax"),
			Reason: fmt.Sprintf("the file is over the limit of %d MB for repair", MaxRepaired>>20),
		}}, nil
	}
	if b.lineEnds != nil {
		finding := *b.lineEnds
		budget.CountError()
		if engine.Top == 0 {
			finding.Repairs, finding.Reason = nil, ""
		} else if budget.Refused() {
			finding.Repairs, finding.Reason = nil, repair.TooManyErrors
		}
		return []repair.Finding{finding}, nil
	}
	part := f.part(b)
	job := repair.Job{Language: b.language, File: &part.File, Fault: b.fault, Previous: part.Previous, Budget: budget}
	return engine.Mend(ctx, job)
}

func withoutCells(all []Finding, err error) (findings []repair.Finding, _ error) {
	for _, f := range all {
		findings = append(findings, f.Finding)
	}
	return findings, err
}

// inFile carries a finding from a region over to its file.
func inFile(r language.Region, f repair.Finding) repair.Finding {
	moved := f
	moved.Start, moved.End, moved.Repairs = r.FileOffset(f.Start), r.FileOffset(f.End), nil
	for _, option := range f.Repairs {
		option.Edits = r.FileEdits(option.Edits)
		moved.Repairs = append(moved.Repairs, option)
	}
	return moved
}
