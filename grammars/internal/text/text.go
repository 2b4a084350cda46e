// Package text works on the bytes of a source, and knows no tokens: edits, lines
// and indentation, words, foreign characters and encodings.
package text

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/language"
)

// Insert returns the edit that puts s at offset.
func Insert(offset int, s string) language.Edit {
	return Replace(offset, offset, s)
}

// Delete returns the edit that removes the text from start to end.
func Delete(start, end int) language.Edit {
	return Replace(start, end, "")
}

// Replace returns the edit that puts s in place of the text from start to end.
func Replace(start, end int, s string) language.Edit {
	return language.Edit{Start: start, End: end, Text: s}
}

// Put returns the change that inserts tokens of the given kinds before the token at.
func Put(at int, kinds ...grammar.Terminal) language.Change {
	return Swap(at, at-1, kinds...)
}

// Swap returns the change of the tokens from first to last into the given kinds.
func Swap(first, last int, kinds ...grammar.Terminal) language.Change {
	return language.Change{From: first, To: last + 1, Insert: kinds}
}

// Propose appends patch, whose edits to text may come in any order, to patches.
// It does not if they overlap, change nothing or have been proposed already.
func Propose(patches []language.Patch, text []byte, patch language.Patch) []language.Patch {
	edits := slices.SortedStableFunc(slices.Values(patch.Edits), func(a, b language.Edit) int { return cmp.Or(a.Start-b.Start, a.End-b.End) })
	patch.Edits = nil
	done := 0
	for _, e := range edits {
		if e.Start < done || e.End < e.Start || e.End > len(text) {
			return patches
		}
		done = e.End
		Add(&patch, Trim(text, e))
	}
	known := func(other language.Patch) bool { return slices.Equal(other.Edits, patch.Edits) }
	if len(patch.Edits) == 0 || slices.ContainsFunc(patches, known) {
		return patches
	}
	return append(patches, patch)
}

// Trim shrinks e to the characters that it changes in text.
func Trim(text []byte, e language.Edit) language.Edit {
	for e.Start < e.End {
		_, size := utf8.DecodeRune(text[e.Start:e.End])
		rest, same := strings.CutPrefix(e.Text, string(text[e.Start:e.Start+size]))
		if !same {
			break
		}
		e.Start, e.Text = e.Start+size, rest
	}
	for e.Start < e.End {
		_, size := utf8.DecodeLastRune(text[e.Start:e.End])
		rest, same := strings.CutSuffix(e.Text, string(text[e.End-size:e.End]))
		if !same {
			break
		}
		e.End, e.Text = e.End-size, rest
	}
	return e
}

// ByteAt returns text[i], or 0 outside the text.
func ByteAt(text []byte, i int) byte {
	if uint(i) < uint(len(text)) {
		return text[i]
	}
	return 0
}

// HasAt reports whether s stands in text at offset.
func HasAt(text []byte, offset int, s string) bool {
	return 0 <= offset && offset+len(s) <= len(text) && string(text[offset:offset+len(s)]) == s
}

// Index returns the first offset from start on at which s stands in text, or -1.
func Index(text []byte, start int, s string) int {
	at := bytes.Index(text[min(start, len(text)):], []byte(s))
	if at < 0 {
		return -1
	}
	return start + at
}

// Add appends e to the edits of patch. It merges e into the last of them if
// the two touch, and drops an edit that does nothing.
func Add(patch *language.Patch, e language.Edit) {
	n := len(patch.Edits)
	switch {
	case e.Start == e.End && e.Text == "":
	case n > 0 && e.Start <= patch.Edits[n-1].End:
		last := &patch.Edits[n-1]
		*last = Replace(min(last.Start, e.Start), max(last.End, e.End), last.Text+e.Text)
	default:
		patch.Edits = append(patch.Edits, e)
	}
}
