// Package magics makes plain Python of what IPython runs: the cells of notebooks,
// and the scripts in which Jupytext and Databricks keep cells.
//
// Each piece that is not Python gets a stand-in, so that the rest is judged and
// repaired as any Python is, and no repair can turn a broken line into a magic:
//
//	if fresh:                 if fresh:
//	    !rm -r 'out (old          pass
//	files = %sx ls            files = None
//
// scan.go finds those pieces, words.go has the names that it knows, and scripts.go
// the lines that part the cells of a script.
package magics

import (
	"bytes"
	"iter"
	"strings"

	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// Regions divides a cell or a script into regions of plain Python. A text for which
// parses holds is taken as it stands, whatever it looks like.
func Regions(src []byte, parses func([]byte) bool) iter.Seq[language.Region] {
	return func(yield func(language.Region) bool) {
		cells := databricksCells(src)
		if len(cells) > 1 && parses(src) {
			cells = []span{{0, len(src)}}
		}
		for _, cell := range cells {
			if !yield(plain(src, cell, parses)) {
				return
			}
		}
	}
}

// plain returns the region of a stretch of src.
func plain(src []byte, cell span, parses func([]byte) bool) language.Region {
	r := language.Region{Start: cell.start, End: cell.end, Text: src[cell.start:cell.end]}
	standIns, margin := scan(r.Text), marginOf(r.Text)
	for _, s := range standIns {
		r.Kept = append(r.Kept, string(r.Text[s.Start:s.End]))
	}
	if len(standIns) == 0 && margin == "" || parses(r.Text) {
		return r
	}

	var code []byte
	var offsets text.OffsetMap
	done := 0
	// copyTo copies the text up to an offset, without the margin of its lines.
	copyTo := func(end int) {
		for line := range bytes.Lines(r.Text[done:end]) {
			kept := line
			if done == 0 || r.Text[done-1] == '\n' {
				kept = bytes.TrimPrefix(line, []byte(margin))
			}
			done += len(line)
			offsets.Pin(len(code), r.Start+done-len(kept))
			code = append(code, kept...)
		}
	}
	for _, s := range standIns {
		copyTo(s.Start)
		offsets.Pin(len(code), r.Start+s.Start)
		code, done = append(code, s.Text...), s.End
		offsets.Pin(len(code), r.Start+s.End)
	}
	copyTo(len(r.Text))
	offsets.Pin(len(code), r.End)

	r.Text, r.Offset = code, offsets.Find
	r.Escape = func(added string) string { return strings.ReplaceAll(added, "\n", "\n"+margin) }
	return r
}

// marginOf returns the indentation of a cell's first line of code, which IPython
// takes off every line.
func marginOf(cell []byte) string {
	for line := range bytes.Lines(cell) {
		if !isEmpty(line) {
			return string(line[:text.SkipBlanks(line, 0)])
		}
	}
	return ""
}

// isEmpty reports whether a line has no code.
func isEmpty(line []byte) bool {
	line = bytes.TrimSpace(line)
	return len(line) == 0 || line[0] == '#'
}
