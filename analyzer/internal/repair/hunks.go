package repair

// This file proposes to undo one hunk of the difference from the last commit. It
// takes only hunks whose undoing discards nothing that the author has typed since:
// lines that were lost, and lines that were indented anew.

import (
	"bytes"
	"slices"
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"github.com/darn/darn/grammars/language"
)

// hunkPatches looks at the last few hunks that start before an error at offset, or
// just after its line.
func (h history) hunkPatches(text []byte, offset int) (patches []language.Patch) {
	const largest, nearest, mostLost = 256 << 10, 3, 3 // bytes, hunks and lines
	if max(len(text), len(h.text)) > largest {
		return nil
	}
	rest, _, _ := bytes.Cut(text[offset:], []byte("\n"))
	hunks := slices.DeleteFunc(hunksBetween(text, h.text), func(e udiff.Edit) bool { return e.Start > offset+len(rest)+1 })
	for _, hunk := range hunks[max(0, len(hunks)-nearest):] {
		now := string(text[hunk.Start:hunk.End])
		lost := len(filledLines(hunk.New, 0))
		if strings.TrimSpace(now) == "" && 0 < lost && lost <= mostLost {
			patches = append(patches, language.Patch{
				Kind:  "history/restore-lost-lines",
				Title: "put back what the last commit had here",
				Edits: []language.Edit{{Start: hunk.Start, End: hunk.End, Text: hunk.New}},
			})
		} else if edits := reindented(filledLines(now, hunk.Start), filledLines(hunk.New, 0)); len(edits) > 0 {
			patches = append(patches, language.Patch{
				Kind:  "history/restore-indentation",
				Title: "indent as in the last commit",
				Edits: edits,
			})
		}
	}
	return patches
}

// hunksBetween returns the edits of whole lines that make previous of text.
func hunksBetween(text, previous []byte) []udiff.Edit {
	head, tail := sharedLines(text, previous)
	hunks := udiff.Lines(string(text[head:len(text)-tail]), string(previous[head:len(previous)-tail]))
	for i := range hunks {
		hunks[i].Start += head
		hunks[i].End += head
	}
	return hunks
}

// A filledLine is a line that is not blank.
type filledLine struct {
	start           int
	margin, content string
}

// filledLines cuts up a text that starts at an offset.
func filledLines(text string, start int) (lines []filledLine) {
	for line := range strings.Lines(text) {
		if content := strings.TrimSpace(line); content != "" {
			lines = append(lines, filledLine{start, line[:strings.Index(line, content)], content})
		}
		start += len(line)
	}
	return lines
}

// reindented returns the edits that give lines the margins of the old ones, or nil
// if they differ in more than that.
func reindented(lines, old []filledLine) (edits []language.Edit) {
	if !slices.EqualFunc(lines, old, func(a, b filledLine) bool { return a.content == b.content }) {
		return nil
	}
	for i, line := range lines {
		if line.margin != old[i].margin {
			edits = append(edits, language.Edit{Start: line.start, End: line.start + len(line.margin), Text: old[i].margin})
		}
	}
	return edits
}
