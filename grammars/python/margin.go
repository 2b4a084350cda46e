package python

import (
	"encoding/binary"
	"math/bits"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
)

const tabStop = 8

// A margin is the depth of a line's indentation, measured twice: Python
// demands that lines compare alike whether a tab is eight columns or one.
type margin struct{ columns, characters int32 }

// measure returns the margin that starts at pos, and the offset where it ends.
func measure(src []byte, pos int) (margin, int) {
	spaces := countSpaces(src[pos:])
	pos += spaces
	m, continued := margin{int32(spaces), int32(spaces)}, margin{}
scan:
	for ; pos < len(src); pos++ {
		switch src[pos] {
		case ' ':
			m = margin{m.columns + 1, m.characters + 1}
		case '\t':
			m = margin{(m.columns/tabStop + 1) * tabStop, m.characters + 1}
		case '\f':
			m = margin{}
		case '\\':
			if text.ByteAt(src, pos+1) != '\n' || pos+2 == len(src) {
				break scan
			}
			// The first continued line that has any indentation gives the margin.
			if pos++; continued.columns == 0 {
				continued = margin{m.columns, m.columns}
			}
		default:
			break scan
		}
	}
	if continued.columns != 0 {
		return continued, pos
	}
	return m, pos
}

// countSpaces returns how many spaces src starts with, or fewer near its end. It
// compares eight bytes at once, since much of a file is indentation.
func countSpaces(src []byte) int {
	const eightSpaces = 0x2020202020202020
	count := 0
	for ; count+8 <= len(src); count += 8 {
		if others := binary.LittleEndian.Uint64(src[count:]) ^ eightSpaces; others != 0 {
			return count + bits.TrailingZeros64(others)/8
		}
	}
	return count
}

// startLine skips blank lines and reads the indentation of the next logical
// line. It reports whether there is one.
func (l *lexer) startLine() bool {
	for {
		m, end := measure(l.src, l.pos)
		if end < len(l.src) && l.src[end] != '\n' && l.src[end] != '#' {
			l.indent(m, end)
			l.inLine = true
			return true
		}
		if l.pos = text.LineEnd(l.src, end); l.pos == len(l.src) {
			return false
		}
		l.pos++
	}
}

// indent opens or closes blocks for the margin m, which ends at the offset end.
func (l *lexer) indent(m margin, end int) {
	open := l.blocks
	for l.blocks > 0 && m.columns <= l.margins[l.blocks-1].columns {
		l.blocks--
	}
	switch top := l.margins[l.blocks]; {
	case m == top:
	case m.columns > top.columns && m.characters > top.characters && l.blocks < maxBlocks:
		l.blocks++
		l.margins[l.blocks] = m
		l.emit(tokIndent, end)
	default:
		// The line counts as part of the block, and so do those aligned with it.
		if l.blocks > 0 {
			l.margins[l.blocks] = m
		}
		l.emit(grammar.Unknown, end)
	}
	l.pos = end
	for range open - l.blocks {
		l.emit(tokDedent, end)
	}
}
