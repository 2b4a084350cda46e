package analyzer

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"github.com/darn/darn/analyzer/internal/region"
	"github.com/darn/darn/grammars/language"
)

// cellLanguage is the language of every cell that is checked.
const cellLanguage = "ipython"

// A Cell says where an error is in a cell of a notebook.
type Cell struct {
	// Number counts the notebook's cells of all types, from 1.
	Number int
	// Source is the cell's code as its author sees it, with "\n" ending each line.
	Source []byte
	// Start and End are byte offsets into Source.
	Start, End int
	// Line and Column are the place of Start. Both start at 1.
	Line, Column int
}

func newCell(f region.Finding) *Cell {
	before := f.Cell.Text[:f.Start]
	return &Cell{
		Number: f.Cell.Cell, Source: f.Cell.Text, Start: f.Start, End: f.End,
		Line:   1 + bytes.Count(before, []byte("\n")),
		Column: 1 + utf8.RuneCount(before[bytes.LastIndexByte(before, '\n')+1:]),
	}
}

func cellEdits(edits []language.Edit) []Edit {
	exported := make([]Edit, len(edits))
	for i, e := range edits {
		exported[i] = Edit(e)
	}
	return exported
}

// inCells reports whether r has errors in cells. It then has no others.
func (r *Result) inCells() bool { return len(r.Errors) > 0 && r.Errors[0].Cell != nil }

// Unescaped returns one of r's errors as its author sees it, for display. For one in
// a cell, holder has the cell's code as its content, and the offsets and edits of
// local are for that. Any other error comes back as it is, with r.
func (r *Result) Unescaped(e Error) (holder *Result, local Error) {
	if e.Cell == nil {
		return r, e
	}
	holder = &Result{Path: r.Path, Language: r.Language, Content: e.Cell.Source}
	holder.text = holder.source()
	e.Start, e.End, e.Repairs = e.Cell.Start, e.Cell.End, slices.Clone(e.Repairs)
	for i := range e.Repairs {
		e.Repairs[i].Edits = e.Repairs[i].CellEdits
	}
	return holder, e
}
