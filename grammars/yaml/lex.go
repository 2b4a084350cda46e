package yaml

// This file turns columns into tokens. A line that starts an entry, with a key or a
// dash, closes the collections that are deeper than it, and opens one if none is at
// its column. So
//
//	a:
//	- b: 1
//
// is INDENT KEY a : INDENT - INDENT KEY b : 1 DEDENT DEDENT DEDENT, and stays that if
// the list is indented. The same data has the same kinds of token.

import (
	"bytes"
	"unicode/utf8"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// longestKey is how many characters a key with no '?' may have.
const longestKey = 1024

const byteOrderMark = "\uFEFF"

type lexer struct {
	src    []byte
	tokens []language.Token
	// at is the end of the last token, and last its kind.
	at   int
	last grammar.Terminal
	// line is where the line of the next token starts.
	line int
	// compact says that a collection may start on this line, as it may after a dash.
	compact bool

	levels   []level   // the open block collections
	brackets []bracket // the open flow collections

	// forbidden is the offset of the next character that YAML does not allow.
	forbidden int
	// unclosed holds the quotes that have been found to have no closer.
	unclosed []byte
	// oddAnchor says that an anchor has had a name that libyaml refuses.
	oddAnchor bool
	// A few texts are different tokens to libyaml and to YAML 1.2, such as "*a: b".
	// The lexer follows libyaml unless bySpec is set, and notes that it had to choose.
	bySpec, chose bool
}

// A level is an open block collection.
type level struct {
	column int
	isList bool
}

func newLexer(buffer []language.Token, src []byte) lexer {
	return lexer{src: src, tokens: buffer, last: grammar.Cut, forbidden: nextForbidden(src, 0)}
}

func lex(buffer []language.Token, src []byte) []language.Token {
	l := newLexer(buffer, src)
	for l.step() {
	}
	return l.tokens
}

// step appends the next token with those that the layout puts before it. It
// reports false once it has reached the end of the text.
func (l *lexer) step() bool {
	start, startsLine := l.skipSpace()
	if l.forbidden < start {
		l.refuseForbidden()
		l.forbidden = nextForbidden(l.src, start)
	}
	if start == len(l.src) {
		l.closeLevels(start, -1)
		return false
	}
	if start == l.line && l.scanMarker(start) {
		return true
	}
	if startsLine && l.leavesBrackets(start) {
		l.brackets = l.brackets[:0]
	}
	switch {
	case len(l.brackets) > 0:
		l.scanInBrackets(start)
	case startsLine || l.compact:
		l.scanEntry(start, startsLine)
	case l.last == opDotDotDot:
		l.emit(grammar.Unknown, start, text.LineEnd(l.src, start))
	default:
		l.scanNode(start)
	}
	return true
}

// emit appends a token that has text.
func (l *lexer) emit(kind grammar.Terminal, start, end int) {
	for l.forbidden < end {
		if kind != tokString || l.src[l.forbidden] < ' ' { // quotes hold all that JSON's do
			kind = grammar.Unknown
		}
		l.forbidden = nextForbidden(l.src, l.forbidden+1)
	}
	l.tokens = append(l.tokens, language.Token{Kind: kind, Start: int32(start), End: int32(end)})
	l.at, l.last, l.compact = end, kind, false
}

// imply appends a token that has none.
func (l *lexer) imply(kind grammar.Terminal, offset int) {
	l.tokens = append(l.tokens, language.Token{Kind: kind, Start: int32(offset), End: int32(offset)})
}

// refuseForbidden makes a token of a forbidden character in a comment.
func (l *lexer) refuseForbidden() {
	_, size := utf8.DecodeRune(l.src[l.forbidden:])
	l.tokens = append(l.tokens, language.Token{Kind: grammar.Unknown, Start: int32(l.forbidden), End: int32(l.forbidden + size)})
}

// skipSpace passes blanks, comments and line breaks.
func (l *lexer) skipSpace() (start int, startsLine bool) {
	src := l.src
	start, startsLine = l.at, l.at == 0
	for start < len(src) {
		switch src[start] {
		case ' ', '\t':
			start++
		case '\n':
			start++
			l.line, startsLine = start, true
		case '#':
			start = text.LineEnd(src, start)
		default:
			if start != l.line || !l.startsNextFile(start) {
				return start, startsLine
			}
			start += len(byteOrderMark)
			l.line = start
		}
	}
	return start, startsLine
}

// startsNextFile reports whether a byte-order mark stands between two documents.
func (l *lexer) startsNextFile(start int) bool {
	if l.src[start] != byteOrderMark[0] || !text.HasAt(l.src, start, byteOrderMark) {
		return false
	}
	next := start + len(byteOrderMark)
	return l.last == opDotDotDot || isMarker(l.src, next) || text.ByteAt(l.src, next) == '#'
}

// isMarker reports whether the line at start begins or ends a document.
func isMarker(src []byte, start int) bool {
	return (text.HasAt(src, start, "---") || text.HasAt(src, start, "...")) && isSpaceAt(src, start+3)
}

// isSpaceAt reports whether a blank, a line break or the end of the text is at offset.
func isSpaceAt(src []byte, offset int) bool {
	return offset >= len(src) || src[offset] == ' ' || src[offset] == '\n' || src[offset] == '\t'
}

// isIndicator reports whether mark stands at offset with space after it.
func isIndicator(src []byte, offset int, mark byte) bool {
	return text.ByteAt(src, offset) == mark && isSpaceAt(src, offset+1)
}

func skipSpaces(src []byte, offset int) int {
	for offset < len(src) && src[offset] == ' ' {
		offset++
	}
	return offset
}

// scanMarker reads a directive or the marker of a document, if the line is one.
func (l *lexer) scanMarker(start int) bool {
	kind, end := opMinusMinusMinus, start+3
	switch {
	case l.src[start] == '%':
		kind, end = scanDirective(l.src, start)
	case !isMarker(l.src, start):
		return false
	case l.src[start] == '.':
		kind = opDotDotDot
	}
	l.brackets = l.brackets[:0]
	l.closeLevels(start, -1)
	l.emit(kind, start, end)
	return true
}

// column returns that of the innermost block collection, or -1.
func (l *lexer) column() int {
	if len(l.levels) == 0 {
		return -1
	}
	return l.levels[len(l.levels)-1].column
}

// closeLevels closes the collections that are deeper than column.
func (l *lexer) closeLevels(offset, column int) {
	for l.column() > column {
		l.closeLevel(offset)
	}
}

func (l *lexer) closeLevel(offset int) {
	l.levels = l.levels[:len(l.levels)-1]
	l.imply(tokDedent, offset)
}

// scanEntry reads a token at a place where an entry of a block collection may start.
func (l *lexer) scanEntry(start int, startsLine bool) {
	src, margin := l.src, max(l.at, l.line)
	isItem, isExplicit := isIndicator(src, start, '-'), isIndicator(src, start, '?')
	keyEnd, colon := start, -1
	if !isItem && !isExplicit {
		keyEnd, colon = l.findKey(start)
	}
	isEntry := isItem || isExplicit || colon >= 0

	// A tab may come before a value, but it counts for no column.
	column := skipSpaces(src, margin) - l.line
	if l.line+column < start && (isEntry || column <= l.column()) {
		l.emit(grammar.Unknown, margin, start)
		column = start - l.line
	}
	if startsLine {
		l.closeLevels(start, column)
	}
	if !isEntry {
		l.scanValue(start, column)
		return
	}

	l.enter(level{column, isItem}, start)
	switch {
	case isItem:
		l.emit(opMinus, start, start+1)
	case isExplicit:
		l.emit(opQuestion, start, start+1)
	case colon == start:
		l.imply(tokKey, start)
		l.emit(opColon, start, start+1)
	default:
		l.imply(tokKey, start)
		if keyEnd > start {
			l.emit(tokName, start, keyEnd)
			l.emit(opColon, colon, colon+1)
		} else {
			l.scanNode(start)
		}
		return
	}
	l.compact = true
}

// scanValue reads the first token of a line that starts no entry. At the column of
// the entries it is an error, except that libyaml lets a '|' or a '>' stand there.
func (l *lexer) scanValue(start, column int) {
	l.scanNode(start)
	if column == l.column() && l.last != tokText {
		l.tokens[len(l.tokens)-1].Kind = grammar.Unknown
	}
}

// enter opens a collection for an entry, unless it belongs to one that is open. A
// list may have the column of the mapping that it is in.
func (l *lexer) enter(entry level, offset int) {
	n := len(l.levels)
	switch {
	case entry.column > l.column(), entry.isList && !l.levels[n-1].isList:
		l.levels = append(l.levels, entry)
		l.imply(tokIndent, offset)
	case !entry.isList && n > 1 && l.levels[n-2].column == entry.column:
		l.closeLevel(offset)
	}
}

// findKey returns the colon after the key at start, or -1 if no key is there. For
// the usual key, a plain scalar alone, it also returns the end, and otherwise start.
func (l *lexer) findKey(start int) (end, colon int) {
	src, at := l.src, start
	for range 2 {
		if c := text.ByteAt(src, at); c == '&' || c == '!' {
			_, at = l.scanProperty(at)
			at = text.SkipBlanks(src, at)
		}
	}
	end = start
	switch c := text.ByteAt(src, at); c {
	case '#', '|', '>':
		return start, -1
	case '"', '\'':
		at = skipQuotedOnLine(src, at)
	case '[', '{':
		at = l.skipBracketedKey(at)
	case '*':
		_, at = l.scanProperty(at)
	default:
		plain := at == start && startsPlain(c)
		at, _ = scanPlainLine(src, at, false)
		if plain {
			end = at
		}
	}
	colon = text.SkipBlanks(src, at)
	if !isIndicator(src, colon, ':') || isLong(src[start:colon]) {
		return start, -1
	}
	return end, colon
}

func isLong(key []byte) bool { return len(key) > longestKey && utf8.RuneCount(key) > longestKey }

// scanNode reads a token outside brackets that starts no entry.
func (l *lexer) scanNode(start int) {
	c := l.src[start]
	switch {
	case c == '|' || c == '>':
		l.scanBlockScalar(start)
	case isIndicator(l.src, start, ':'):
		l.emit(opColon, start, start+1)
	case isIndicator(l.src, start, '-'), isIndicator(l.src, start, '?'):
		l.emit(grammar.Unknown, start, start+1)
	default:
		l.scanInline(start)
	}
}

// scanInline reads a token that is the same inside brackets and outside.
func (l *lexer) scanInline(start int) {
	switch c := l.src[start]; c {
	case '"', '\'':
		l.scanQuoted(start)
	case '&', '*', '!':
		kind, end := l.scanProperty(start)
		l.emit(kind, start, end)
	case '[', '{', ']', '}', ',':
		l.scanBracket(start)
	default:
		l.scanPlain(start)
	}
}

// emitLines is emit for a token that may have line breaks.
func (l *lexer) emitLines(kind grammar.Terminal, start, end int) {
	if last := bytes.LastIndexByte(l.src[start:end], '\n'); last >= 0 {
		l.line = start + last + 1
	}
	l.emit(kind, start, end)
}
