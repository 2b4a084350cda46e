package triage

// This file carries places and edits in an edited text back to the original.

import (
	"cmp"
	"slices"

	"github.com/darn/darn/grammars/language"
)

// Before returns where an offset was before sorted edits were made. One that an
// edit wrote goes to the edit's start, and one at a deletion to the deletion's end.
func Before(edits []language.Edit, offset int) int {
	for _, e := range edits {
		if offset < e.Start+len(e.Text) {
			return min(offset, e.Start)
		}
		offset += e.End - e.Start - len(e.Text)
	}
	return offset
}

// EditsBefore returns later edits as they would be if the earlier were not yet made.
// The result may overlap those.
func EditsBefore(earlier, later []language.Edit) []language.Edit {
	moved := make([]language.Edit, len(later))
	for i, e := range later {
		start := Before(earlier, e.Start)
		moved[i] = language.Edit{Start: start, End: start + e.End - e.Start, Text: e.Text}
	}
	return moved
}

// Merged returns lists of edits as one sorted list.
func Merged(lists ...[]language.Edit) []language.Edit {
	all := slices.Concat(lists...)
	slices.SortStableFunc(all, func(a, b language.Edit) int { return cmp.Or(a.Start-b.Start, a.End-b.End) })
	return all
}
