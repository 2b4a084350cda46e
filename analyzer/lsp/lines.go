package lsp

import (
	"bytes"
	"sort"
	"unicode/utf16"
	"unicode/utf8"

	"go.lsp.dev/protocol"
)

// A lineIndex converts between offsets into a buffer and the protocol's
// positions. These differ from the analyzer's: in every language a lone carriage
// return ends a line, and a byte-order mark is a character.
type lineIndex struct {
	text   []byte
	starts []int
}

func indexLines(text []byte) lineIndex {
	starts := []int{0}
	for i, b := range text {
		if b == '\n' || b == '\r' && !bytes.HasPrefix(text[i+1:], []byte("\n")) {
			starts = append(starts, i+1)
		}
	}
	return lineIndex{text, starts}
}

// line returns the number of the line that holds an offset.
func (l lineIndex) line(offset int) int { return sort.SearchInts(l.starts, offset+1) - 1 }

func (l lineIndex) position(offset int) protocol.Position {
	line, units := l.line(offset), 0
	for _, r := range string(l.text[l.starts[line]:offset]) {
		units += utf16.RuneLen(r)
	}
	return protocol.Position{Line: uint32(line), Character: uint32(units)}
}

func (l lineIndex) span(start, end int) protocol.Range {
	return protocol.Range{Start: l.position(start), End: l.position(end)}
}

// offset takes a position past the end of its line, or of the text, as that end.
func (l lineIndex) offset(p protocol.Position) int {
	if uint64(p.Line) >= uint64(len(l.starts)) {
		return len(l.text)
	}
	at := l.starts[p.Line]
	for units := uint32(0); units < p.Character && at < len(l.text) && l.text[at] != '\n' && l.text[at] != '\r'; {
		r, size := utf8.DecodeRune(l.text[at:])
		at, units = at+size, units+uint32(utf16.RuneLen(r))
	}
	return at
}
