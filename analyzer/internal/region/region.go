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
	Language *repair.Language
	// Named returns the language of a region that names one, or nil.
	Named func(name string) *repair.Language
	// Previous returns the text of the last committed version, or nil.
	Previous func() []byte
}

// A Broken is a region that its language refuses.
type Broken struct {
	language.Region
	language *repair.Language
	fault    *language.Fault
	// lineEnds is the finding, if the fault is in where the lines end.
	lineEnds *repair.Finding
}

// Check returns the broken regions of f, up to one more than can be repaired.
func (f *File) Check() (broken []Broken, _ error) {
	covered := 0 // a record that runs over several lines covers their regions
	for r := range f.regions(f.Text) {
		if r.Start < covered {
			continue
		}
		l := f.languageOf(r)
		if l == nil {
			return nil, fmt.Errorf("a part of the file is in the unknown language %q", r.Language)
		}
		fault := l.Judge(r.Text)
		if fault == nil {
			continue
		}
		b := Broken{Region: r, language: l, fault: fault}
		if f.Language.PerLine {
			b = withLineEnds(b, f.Text)
		}
		broken, covered = append(broken, b), b.End
		if len(broken) > repair.MaxErrors {
			break
		}
	}
	return broken, nil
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

func (f *File) languageOf(r language.Region) *repair.Language {
	if r.Language == "" {
		return f.Language
	}
	return f.Named(r.Language)
}

// Mend returns the errors of the broken regions of f, with offsets and edits for f.Text.
func (f *File) Mend(ctx context.Context, engine *repair.Engine, broken []Broken) (all []repair.Finding, _ error) {
	budget, fitter := new(repair.Budget), fitter{file: f}
	for _, b := range broken {
		findings, err := f.mendRegion(ctx, engine, b, budget)
		if err != nil {
			return nil, err
		}
		for i := range findings {
			findings[i] = inFile(b.Region, findings[i])
		}
		if f.divided() {
			fitter.dropMisfits(b.Region, findings)
		}
		all = append(all, findings...)
		if budget.Refused() {
			break
		}
	}
	return all, nil
}

// mendRegion returns the errors of a region, with offsets and edits for its own text.
func (f *File) mendRegion(ctx context.Context, engine *repair.Engine, b Broken, budget *repair.Budget) ([]repair.Finding, error) {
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
	part := f.File
	part.Text = b.Text
	job := repair.Job{Language: b.language, File: &part, Fault: b.fault, Budget: budget}
	if !f.divided() && engine.Top > 0 {
		job.Previous = f.Previous()
	}
	return engine.Mend(ctx, job)
}

// inFile carries a finding from a region over to its file.
func inFile(r language.Region, f repair.Finding) repair.Finding {
	moved := repair.Finding{Start: r.FileOffset(f.Start), End: r.FileOffset(f.End), Message: f.Message, Reason: f.Reason}
	if r.Label != "" {
		moved.Message = r.Label + ": " + f.Message
	}
	for _, option := range f.Repairs {
		edits := make([]language.Edit, len(option.Edits))
		for i, e := range option.Edits {
			edits[i] = r.FileEdit(e)
		}
		option.Edits = edits
		moved.Repairs = append(moved.Repairs, option)
	}
	return moved
}
