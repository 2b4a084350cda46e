package repair

import (
	"cmp"
	"slices"

	"github.com/darn/darn/grammars/language"
)

// A script is a list of edits that are sorted and do not overlap.
type script []language.Edit

func growth(e language.Edit) int { return len(e.Text) - (e.End - e.Start) }

// join returns the edits of all the scripts, which are for the same text. It
// reports false if edits of different scripts touch.
func join(scripts ...script) (script, bool) {
	type owned struct {
		language.Edit
		owner int
	}
	var all []owned
	for owner, s := range scripts {
		for _, e := range s {
			all = append(all, owned{e, owner})
		}
	}
	slices.SortStableFunc(all, func(a, b owned) int { return cmp.Compare(a.Start, b.Start) })
	joined := make(script, len(all))
	for i, e := range all {
		if i > 0 && all[i-1].owner != e.owner && all[i-1].End >= e.Start {
			return nil, false
		}
		joined[i] = e.Edit
	}
	return joined, true
}

// valid reports whether s is a script that changes a text of the given size.
func (s script) valid(size int) bool { return len(s) > 0 && language.Ordered(s, size) }

// shift returns s moved by distance.
func (s script) shift(distance int) script {
	moved := slices.Clone(s)
	for i := range moved {
		moved[i].Start += distance
		moved[i].End += distance
	}
	return moved
}

// back returns the offset before s of an offset after it. Text that s wrote
// maps to the start of its edit.
func (s script) back(offset int) int {
	for _, e := range s {
		if offset < e.Start {
			break
		}
		if offset < e.Start+len(e.Text) {
			return e.Start
		}
		offset -= growth(e)
	}
	return offset
}

// forward carries edits that do not touch s over to the text after s.
func (s script) forward(edits script) script {
	moved, distance := make(script, 0, len(edits)), 0
	for _, e := range edits {
		for ; len(s) > 0 && s[0].Start < e.Start; s = s[1:] {
			distance += growth(s[0])
		}
		moved = append(moved, language.Edit{Start: e.Start + distance, End: e.End + distance, Text: e.Text})
	}
	return moved
}

// then returns the script that does what s does, which gave the text middle,
// and then what next does. Edits that touch become one.
func (s script) then(middle []byte, next script) script {
	var both script
	distance := 0 // from offsets before s to those after it
	for len(s) > 0 || len(next) > 0 {
		var start int
		if len(next) == 0 || len(s) > 0 && s[0].Start+distance <= next[0].Start {
			start = s[0].Start + distance
		} else {
			start = next[0].Start
		}
		merged, end, taken := language.Edit{Start: start - distance}, start, 0
		for {
			if len(s) > 0 && s[0].Start+distance <= end {
				end = max(end, s[0].Start+distance+len(s[0].Text))
				distance, s = distance+growth(s[0]), s[1:]
			} else if taken < len(next) && next[taken].Start <= end {
				end, taken = max(end, next[taken].End), taken+1
			} else {
				break
			}
		}
		merged.End = end - distance
		merged.Text = string(language.Apply(middle[start:end], next[:taken].shift(-start)))
		both, next = append(both, merged), next[taken:]
	}
	return both
}

// without returns the edits of s that are not in other, and whether s has all
// of other's.
func (s script) without(other script) (script, bool) {
	var rest script
	for _, e := range s {
		if len(other) > 0 && other[0] == e {
			other = other[1:]
		} else {
			rest = append(rest, e)
		}
	}
	return rest, len(other) == 0
}

// fused returns s with the edits that touch made one, and those that change
// nothing in text left out.
func (s script) fused(text []byte) script {
	return slices.DeleteFunc(script(nil).then(text, s), func(e language.Edit) bool {
		return string(text[e.Start:e.End]) == e.Text
	})
}
