package source

import (
	"sort"
	"unicode/utf16"
	"unicode/utf8"
)

// A Position is a place in a file. All its numbers start at 1.
type Position struct {
	Line int
	// Column counts characters, and UTF16Column UTF-16 code units.
	Column, UTF16Column int
}

// A checkpoint is the position of an offset into [Text.Bytes].
type checkpoint struct {
	offset int
	Position
}

// checkpointGap bounds the bytes that Position reads, however long the line.
const checkpointGap = 256

// Position returns the place of an offset into the raw bytes. An offset out of
// range counts as the nearer end of the file.
func (t *Text) Position(rawOffset int) Position {
	t.indexed.Do(t.index)
	offset := t.toDecoded.backward(t.toRaw.backward(max(rawOffset, 0)))
	next := sort.Search(len(t.checkpoints), func(i int) bool { return t.checkpoints[i].offset > offset })
	return t.checkpoints[next-1].advance(t.Bytes, offset).Position
}

func (t *Text) indexPositions() {
	c := checkpoint{Position: Position{Line: 1, Column: 1, UTF16Column: 1}}
	t.checkpoints = append(t.checkpoints, c)
	for c.offset < len(t.Bytes) {
		c = c.advance(t.Bytes, c.offset+checkpointGap)
		t.checkpoints = append(t.checkpoints, c)
	}
}

// advance moves c to the first character of text that starts at offset or later.
func (c checkpoint) advance(text []byte, offset int) checkpoint {
	for end := min(offset, len(text)); c.offset < end; {
		r, size := utf8.DecodeRune(text[c.offset:])
		c.offset += size
		if r == '\n' {
			c.Position = Position{Line: c.Line + 1, Column: 1, UTF16Column: 1}
		} else {
			c.Column++
			c.UTF16Column += utf16.RuneLen(r)
		}
	}
	return c
}
