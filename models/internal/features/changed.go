package features

// Two versions of a long file mostly differ in a few lines. This file finds those, so
// that the runs of all the others need not be hashed only to cancel out.

import (
	"bytes"
	"slices"

	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/grammars/layout"
)

// sharedContext is how many shared tokens, on whole shared lines, stay on each side. It
// is more than the longest grain.
const sharedContext = 8

// changedParts returns two versions without most of the lines that they share at their
// start and at their end, in text and in tokens.
func changedParts(was, is Reading) (Reading, Reading) {
	head, headEnd := sharedHead(was, is)
	tail := sharedTail(was, is, min(len(was.Text), len(is.Text))-headEnd)
	return part(was, head, tail), part(is, head, tail)
}

// sharedHead returns the size of the lines that can go from the start, and that of
// all the lines that are shared there.
func sharedHead(was, is Reading) (spare, shared int) {
	size, count := 0, 0
	for size < min(len(was.Text), len(is.Text)) && was.Text[size] == is.Text[size] {
		size++
	}
	for count < min(len(was.Tokens), len(is.Tokens)) && was.Tokens[count] == is.Tokens[count] {
		count++
	}
	lineStart := func(offset int) int { return bytes.LastIndexByte(was.Text[:offset], '\n') + 1 }
	size, kept := lineStart(size), 0
	for _, t := range slices.Backward(was.Tokens[:count]) {
		if int(t.End) <= size && !layout.Blank(was.Text, t) {
			if kept++; kept == sharedContext {
				return lineStart(int(t.Start)), size
			}
		}
	}
	return 0, size
}

// sharedTail returns the size of the lines that can go from the end, within the last
// most bytes. A lost bracket changes all the blank tokens after it, and those do not count.
func sharedTail(was, is Reading, most int) int {
	size, growth := 0, int32(len(is.Text)-len(was.Text))
	for size < most && was.Text[len(was.Text)-1-size] == is.Text[len(is.Text)-1-size] {
		size++
	}
	_, lines, _ := bytes.Cut(was.Text[len(was.Text)-size:], []byte("\n"))
	var ends [sharedContext]int32 // of the latest shared tokens
	old, now, count := len(was.Tokens), len(is.Tokens), 0
	for ; ; count++ {
		old, now = filledBefore(was, old), filledBefore(is, now)
		if old < 0 || now < 0 {
			break
		}
		a, b := was.Tokens[old], is.Tokens[now]
		if a.Start+growth != b.Start || a.End+growth != b.End || int(a.Start) < len(was.Text)-len(lines) {
			break
		}
		ends[count%sharedContext] = a.End
	}
	if count < sharedContext {
		return 0
	}
	_, lines, _ = bytes.Cut(was.Text[slices.Max(ends[:]):], []byte("\n"))
	return len(lines)
}

// filledBefore returns the last token before i that is more than spacing, or -1.
func filledBefore(r Reading, i int) int {
	for i--; i >= 0; i-- {
		if t := r.Tokens[i]; !layout.Blank(r.Text, t) || len(bytes.TrimSpace(r.Text[t.Start:t.End])) > 0 {
			break
		}
	}
	return i
}

// part returns r without so many bytes at each end, and without the tokens that touch those.
func part(r Reading, head, tail int) Reading {
	from, to := 0, len(r.Tokens)
	for from < to && int(r.Tokens[from].Start) < head {
		from++
	}
	for to > from && int(r.Tokens[to-1].End) > len(r.Text)-tail {
		to--
	}
	tokens := slices.Clone(r.Tokens[from:to])
	for i, t := range tokens {
		tokens[i] = language.Token{Kind: t.Kind, Start: t.Start - int32(head), End: t.End - int32(head)}
	}
	return Reading{Text: r.Text[head : len(r.Text)-tail], Tokens: tokens}
}
