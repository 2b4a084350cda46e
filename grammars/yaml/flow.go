package yaml

// This file reads what stands in brackets, where columns mean nothing.

import (
	"strings"
	"unicode/utf8"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
)

// A bracket is an open flow collection, and what is known of its latest element.
type bracket struct {
	// line is the start of the line on which the element starts, or -1 before it does.
	line             int32
	isList           bool
	explicit, paired bool // it has a '?', a ':'
}

func isFlowMark(c byte) bool { return c == ',' || c == '[' || c == ']' || c == '{' || c == '}' }

func endsNode(kind grammar.Terminal) bool {
	return kind == tokName || kind == tokString || kind == tokAlias || kind == opRightBracket || kind == opRightBrace
}

// leavesBrackets reports whether the line at start shows that a closer is lost: it
// cannot follow the element before it, and is no deeper than the block around. The
// text is broken either way, but reading on as a block keeps the later tokens right.
func (l *lexer) leavesBrackets(start int) bool {
	return len(l.brackets) > 0 && endsNode(l.last) && start-l.line <= l.column() && strings.IndexByte(",:]}", l.src[start]) < 0
}

func (l *lexer) scanInBrackets(start int) {
	b := &l.brackets[len(l.brackets)-1]
	if b.line < 0 {
		b.line = int32(l.line)
	}
	c, spaced := l.src[start], isSpaceAt(l.src, start+1)
	switch {
	case c == ':' && (spaced || endsNode(l.last) || isFlowMark(l.src[start+1])):
		kind := opColon
		if b.isList && !b.explicit && int(b.line) != l.line {
			kind = grammar.Unknown // a key in a list has only one line
		}
		b.paired = true
		l.emit(kind, start, start+1)
	case c == ':' && (l.last == tokAnchor || l.last == tokTag) && l.followsLibyaml():
		b.paired = true
		l.emit(opColon, start, start+1)
	case c == '?' && (spaced || l.startsElement() && l.followsLibyaml()):
		b.explicit = true
		l.emit(opQuestion, start, start+1)
	case c == '-' && spaced:
		l.emit(grammar.Unknown, start, start+1)
	default:
		l.scanInline(start)
	}
}

func (l *lexer) startsElement() bool {
	return l.last == opComma || l.last == opLeftBracket || l.last == opLeftBrace
}

// followsLibyaml is asked where libyaml and YAML 1.2 read different tokens.
func (l *lexer) followsLibyaml() bool {
	l.chose = true
	return !l.bySpec
}

// allowsLongKey reports whether a key may have several lines here.
func (l *lexer) allowsLongKey() bool {
	if len(l.brackets) == 0 {
		return false
	}
	b := l.brackets[len(l.brackets)-1]
	return !b.paired && (b.explicit || !b.isList)
}

// scanBracket reads a bracket or a comma.
func (l *lexer) scanBracket(start int) {
	c, depth := l.src[start], len(l.brackets)
	switch {
	case c == '[' || c == '{':
		l.brackets = append(l.brackets, bracket{line: -1, isList: c == '['})
	case depth == 0:
	case c == ',':
		l.brackets[depth-1] = bracket{line: -1, isList: l.brackets[depth-1].isList}
	default:
		l.brackets = l.brackets[:depth-1]
	}
	kinds := [...]grammar.Terminal{opComma, opLeftBracket, opRightBracket, opLeftBrace, opRightBrace}
	l.emit(kinds[strings.IndexByte(",[]{}", c)], start, start+1)
}

// skipBracketedKey returns the end of the brackets at start if they may be a key,
// and otherwise start.
func (l *lexer) skipBracketedKey(start int) int {
	line := l.src[start:min(len(l.src), start+utf8.UTFMax*longestKey)]
	line = line[:text.LineEnd(line, 0)]
	if !hasColonAfterCloser(line) {
		return start
	}
	ahead := lexer{src: line, forbidden: len(line), bySpec: l.bySpec}
	ahead.scanBracket(0)
	for len(ahead.brackets) > 0 && ahead.step() {
	}
	l.chose = l.chose || ahead.chose
	return start + ahead.at
}

func hasColonAfterCloser(line []byte) bool {
	for i, c := range line {
		if (c == ']' || c == '}') && text.ByteAt(line, text.SkipBlanks(line, i+1)) == ':' {
			return true
		}
	}
	return false
}
