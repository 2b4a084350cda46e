package scopes

// This file finds the lines, blocks and comments that a repair moves.

import (
	"bytes"
	"sort"

	"github.com/darn/darn/grammars/internal/text"
)

// tokenAt returns the token that has text and starts at offset.
func (m *mender) tokenAt(offset int32) int {
	return sort.Search(len(m.tokens), func(i int) bool { return m.tokens[i].End > offset })
}

func (m *mender) end(i int) int { return int(m.tokens[i].End) }

// between returns the text of the tokens from first up to end.
func (m *mender) between(first, end int) []byte { return m.text[m.offset(first):m.end(end-1)] }

func (m *mender) lineStart(i int) int { return text.LineStart(m.text, int(m.offset(i))) }

func (m *mender) indentation(i int) string { return text.Indentation(m.text, int(m.offset(i))) }

// lineHead returns the first word of the logical line that holds the token i.
func (m *mender) lineHead(i int) int {
	for m.kind(i-1) != tokNewline && m.kind(i-1) != tokIndent && m.kind(i-1) != tokDedent {
		i--
	}
	return i
}

// nextLine returns the token after the logical line that starts at head.
func (m *mender) nextLine(head int) int { return m.skipTo(head) + 1 }

// linesOf returns the text of the logical line that starts at head.
func (m *mender) linesOf(head int) span { return span{m.lineStart(head), m.end(m.skipTo(head))} }

// isAlone reports whether the statement at the token i has its line to itself.
func (m *mender) isAlone(i int) bool {
	return m.lineHead(i) == i && m.kind(m.skipTo(i, opSemicolon)) == tokNewline
}

// lastBefore returns the line break that ends the statement before the token i.
func (m *mender) lastBefore(i int) int {
	for m.kind(i-1) != tokNewline {
		i--
	}
	return i - 1
}

// afterClause returns the token after the header at head and its block.
func (m *mender) afterClause(head int) int {
	i := m.nextLine(head)
	if m.kind(i) != tokIndent {
		return i
	}
	for depth := 0; ; i++ {
		switch m.kind(i) {
		case tokIndent:
			depth++
		case tokDedent:
			depth--
		}
		if depth == 0 {
			return i + 1
		}
	}
}

// blockBefore returns the header of the block that ends just before the token i,
// and the first word of the last statement in that block.
func (m *mender) blockBefore(i int) (header, last int) {
	depth := 0
	for i--; ; i-- {
		switch {
		case m.kind(i) == tokDedent:
			depth++
		case m.kind(i) == tokIndent && depth == 1:
			return m.lineHead(i - 1), last
		case m.kind(i) == tokIndent:
			depth--
		case depth == 1 && last == 0:
			last = m.lineHead(i)
		}
	}
}

// commentsAbove returns the start of the line of head, or of the comments that
// stand right above it with its indentation.
func (m *mender) commentsAbove(head int) int {
	start, limit, marker := m.lineStart(head), 0, []byte(m.indentation(head)+"#")
	if head > 0 {
		limit = m.end(m.lastBefore(head))
	}
	for start > limit && bytes.HasPrefix(m.text[text.LineStart(m.text, start-1):], marker) {
		start = text.LineStart(m.text, start-1)
	}
	return start
}

// endOfBlock returns the end of the last line before the token next, or of the
// comments after it that are indented further than head.
func (m *mender) endOfBlock(head, next int) int {
	end := m.end(m.lastBefore(next))
	for len(text.Indentation(m.text, end)) > len(m.indentation(head)) && text.ByteAt(m.text, text.SkipBlanks(m.text, end)) == '#' {
		end = min(text.LineEnd(m.text, end)+1, len(m.text))
	}
	return end
}
