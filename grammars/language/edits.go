package language

// This file is the arithmetic of edits. Unless a function says otherwise, the edits
// that it is given are sorted and do not overlap.

import (
	"cmp"
	"slices"
)

// An Edit replaces the text from Start to End with Text.
type Edit struct {
	Start, End int
	Text       string
}

// Growth returns how many bytes longer e makes a text.
func (e Edit) Growth() int { return len(e.Text) - (e.End - e.Start) }

// Shifted returns e at a place that is further on by distance.
func (e Edit) Shifted(distance int) Edit {
	return Edit{Start: e.Start + distance, End: e.End + distance, Text: e.Text}
}

// Ordered reports whether edits are sorted, do not overlap, and lie within a
// text of the given size.
func Ordered(edits []Edit, size int) bool {
	end := 0
	for _, e := range edits {
		if e.Start < end || e.End < e.Start || e.End > size {
			return false
		}
		end = e.End
	}
	return true
}

// Merged returns lists of edits in any order as one sorted list.
func Merged(lists ...[]Edit) []Edit {
	all := slices.Concat(lists...)
	slices.SortStableFunc(all, func(a, b Edit) int { return cmp.Or(a.Start-b.Start, a.End-b.End) })
	return all
}

// Apply returns text with edits applied.
func Apply(text []byte, edits []Edit) []byte {
	size := len(text)
	for _, e := range edits {
		size += e.Growth()
	}
	out, done := make([]byte, 0, size), 0
	for _, e := range edits {
		out = append(append(out, text[done:e.Start]...), e.Text...)
		done = e.End
	}
	return append(out, text[done:]...)
}

// Before returns where an offset was before edits were applied. Text that an edit wrote
// was at the edit's start: if "ad" became "abcd", 3 was 1, and so was 2. The place of a
// deletion was at the deletion's end.
func Before(edits []Edit, offset int) int {
	for _, e := range edits {
		if offset < e.Start+len(e.Text) {
			return min(offset, e.Start)
		}
		offset -= e.Growth()
	}
	return offset
}

// After returns where an offset is once edits are applied. Text that an edit
// replaces goes to the edit's start.
func After(edits []Edit, offset int) int {
	distance := 0
	for _, e := range edits {
		if e.End > offset {
			return min(offset, e.Start) + distance
		}
		distance += e.Growth()
	}
	return offset + distance
}

// Compose returns the edits that do what first does, which gave the text middle,
// and then what second does to middle. It walks along middle, and makes one edit
// of each stretch in which the edits of both touch.
func Compose(first []Edit, middle []byte, second []Edit) []Edit {
	var both []Edit
	distance := 0 // from an offset before first to the same place in middle
	for len(first) > 0 || len(second) > 0 {
		start := len(middle)
		if len(first) > 0 {
			start = first[0].Start + distance
		}
		if len(second) > 0 {
			start = min(start, second[0].Start)
		}
		merged := Edit{Start: start - distance}
		end := start
		var within []Edit // second's edits to middle[start:end]
		for {
			if len(first) > 0 && first[0].Start+distance <= end {
				end = max(end, first[0].Start+distance+len(first[0].Text))
				distance += first[0].Growth()
				first = first[1:]
			} else if len(second) > 0 && second[0].Start <= end {
				end = max(end, second[0].End)
				within = append(within, second[0].Shifted(-start))
				second = second[1:]
			} else {
				break
			}
		}
		merged.End = end - distance
		merged.Text = string(Apply(middle[start:end], within))
		both = append(both, merged)
	}
	return both
}
