package repair

// This file gives lists of edits the type of the text that they belong to.

import (
	"cmp"
	"slices"
	"strings"

	"github.com/darn/darn/grammars/language"
)

// A script is a list of edits, sorted and not overlapping, to the text that has
// offsets of type S.
type script[S offset] []language.Edit

// start and end return the extent of a script that is not empty.
func (s script[S]) start() S { return S(s[0].Start) }
func (s script[S]) end() S   { return S(s[len(s)-1].End) }

// valid reports whether s is a script that changes a text of the given size.
func (s script[S]) valid(size S) bool { return len(s) > 0 && language.Ordered(s, int(size)) }

// touches reports whether an edit lies in or next to the text from start to end.
func (s script[S]) touches(start, end S) bool {
	return slices.ContainsFunc(s, func(e language.Edit) bool { return S(e.Start) <= end && S(e.End) >= start })
}

// without returns the edits of s that are not in part, and whether s has all of
// part's edits.
func (s script[S]) without(part script[S]) (rest script[S], hasAll bool) {
	for _, e := range s {
		if len(part) > 0 && part[0] == e {
			part = part[1:]
		} else {
			rest = append(rest, e)
		}
	}
	return rest, len(part) == 0
}

// fused returns s with the edits that touch made one, and those that change
// nothing in text left out.
func (s script[S]) fused(text []byte) script[S] {
	return slices.DeleteFunc(language.Compose(nil, text, s), func(e language.Edit) bool {
		return string(text[e.Start:e.End]) == e.Text
	})
}

// onOneLine returns s without the line breaks that it writes, and their indentation.
func (s script[S]) onOneLine() script[S] {
	flat := slices.Clone(s)
	for i, e := range flat {
		lines := strings.Split(e.Text, "\n")
		for n := 1; n < len(lines); n++ {
			lines[n] = strings.TrimLeft(lines[n], " \t")
		}
		flat[i].Text = strings.Join(lines, "")
	}
	return flat
}

// join returns the edits of all the scripts. It reports false if edits of
// different scripts touch, since their order would then be in doubt.
func join[S offset](scripts ...script[S]) (_ script[S], apart bool) {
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
	joined := make(script[S], len(all))
	for i, e := range all {
		if i > 0 && all[i-1].owner != e.owner && all[i-1].End >= e.Start {
			return nil, false
		}
		joined[i] = e.Edit
	}
	return joined, true
}
