package repair

// If the last committed version of a file was sound, the error lies where the file
// differs from it. This file says how a candidate stands to that version, and
// adjust.go what that is worth.

import (
	"bytes"

	"github.com/darn/darn/grammars/language"
)

// A history holds each pair of neighbouring lines of the last committed version,
// without their indentation. It is empty if there is no sound version.
type history map[[2]string]bool

// Hindsight is what a history says of a candidate's first edit.
type hindsight int

const (
	noHindsight hindsight = iota
	editsUnchangedLines
	restoresLines
)

func newHistory(previous []byte) history {
	h, last := history{}, ""
	for line := range bytes.Lines(previous) {
		this := string(bytes.TrimSpace(line))
		h[[2]string{last, this}] = true
		last = this
	}
	return h
}

// judge looks at the first of the edits that turned the text before into after.
func (h history) judge(before, after []byte, first language.Edit) hindsight {
	switch {
	case len(h) == 0:
		return noHindsight
	case h.knows(before, first.Start, first.End):
		return editsUnchangedLines
	case h.knows(after, first.Start, first.Start+len(first.Text)):
		return restoresLines
	}
	return noHindsight
}

// knows reports whether the lines at text[from:to], and the line on each side,
// follow each other as they did.
func (h history) knows(text []byte, from, to int) bool {
	start := bytes.LastIndexByte(text[:from], '\n')
	start = bytes.LastIndexByte(text[:max(0, start)], '\n') + 1
	last, end := "", start
	for line := range bytes.Lines(text[start:]) {
		this := string(bytes.TrimSpace(line))
		if (end > start || start == 0) && !h[[2]string{last, this}] {
			return false
		}
		if end > to {
			break
		}
		last, end = this, end+len(line)
	}
	return true
}
