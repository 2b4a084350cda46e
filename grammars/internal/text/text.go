// Package text holds what the languages share in turning an error into text
// edits: lines and indentation, foreign characters, broken strings, names to
// invent, and the splicing of tokens into a source.
package text

import (
	"slices"
	"strings"
	"unicode"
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

// Patch returns a patch that invents nothing.
func Patch(kind, title string, edits ...language.Edit) language.Patch {
	return language.Patch{Kind: kind, Title: title, Edits: edits}
}

// Propose appends patch, whose edits to text may come in any order, to patches.
// It does not if they overlap, change nothing or have been proposed already.
func Propose(patches []language.Patch, text []byte, patch language.Patch) []language.Patch {
	edits := slices.SortedStableFunc(slices.Values(patch.Edits), func(a, b language.Edit) int { return a.Start - b.Start })
	patch.Edits = nil
	done := 0
	for _, e := range edits {
		if e.Start < done || e.End < e.Start {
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

// Of returns the text of the token i of s, or nothing if there is no such token.
func Of(s *language.Source, i int) []byte {
	if i < 0 || i >= len(s.Tokens) {
		return nil
	}
	return s.Text[s.Tokens[i].Start:s.Tokens[i].End]
}

// Offset returns where the token i of s starts. Past the last token, that is
// where the last one ends.
func Offset(s *language.Source, i int) int {
	switch {
	case i < len(s.Tokens):
		return int(s.Tokens[i].Start)
	case len(s.Tokens) > 0:
		return int(s.Tokens[len(s.Tokens)-1].End)
	}
	return 0
}

// ByteAt returns text[i], or 0 outside the text.
func ByteAt(text []byte, i int) byte {
	if uint(i) < uint(len(text)) {
		return text[i]
	}
	return 0
}

// IsWord reports whether r can be part of a name or a number.
func IsWord(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r)
}

func startsWord(text []byte) bool {
	r, _ := utf8.DecodeRune(text)
	return IsWord(r)
}

func endsWord(text []byte) bool {
	r, _ := utf8.DecodeLastRune(text)
	return IsWord(r)
}
