package yaml

// This file finds the ends of the three styles of scalar: plain, quoted and block.

import (
	"bytes"
	"encoding/binary"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
)

// startsPlain reports whether a scalar with no quotes may start with c.
func startsPlain(c byte) bool {
	switch c {
	case ',', '[', ']', '{', '}', '#', '&', '*', '!', '|', '>', '\'', '"', '%', '@', '`':
		return false
	}
	return true
}

// mayEndPlain marks the bytes at which a plain scalar may end.
var mayEndPlain = [256]bool{'\n': true, ':': true, '#': true, ',': true, '[': true, ']': true, '{': true, '}': true}

// scanPlainLine reads one line of a plain scalar. It returns the end of the text,
// and the offset of what stops it: a line break, a comment, a colon or a bracket.
func scanPlainLine(src []byte, start int, inBrackets bool) (end, stop int) {
	for stop = start; stop < len(src); stop++ {
		c := src[stop]
		if !mayEndPlain[c] {
			continue
		}
		endsKey := c == ':' && (isSpaceAt(src, stop+1) || inBrackets && isFlowMark(src[stop+1]))
		startsComment := c == '#' && (stop == start || text.IsBlank(src[stop-1]))
		if c == '\n' || endsKey || startsComment || inBrackets && isFlowMark(c) {
			break
		}
	}
	return max(start, text.SkipBlanksBack(src, stop)), stop
}

// scanPlain reads a plain scalar with the lines that continue it. A line that holds
// a key is left for the next token: it is an error, and more likely an entry.
func (l *lexer) scanPlain(start int) {
	src, inBrackets := l.src, len(l.brackets) > 0
	end, stop := l.scanPlainLine(start)
	end = max(end, start+1)
	for text.ByteAt(src, stop) == '\n' {
		line, first := nextText(src, stop)
		tooShallow := !inBrackets && skipSpaces(src, line)-line <= l.column()
		if first == len(src) || tooShallow || isMarker(src, line) {
			break
		}
		var lineEnd int
		lineEnd, stop = l.scanPlainLine(first)
		if lineEnd == first || text.ByteAt(src, stop) == ':' && !l.allowsLongKey() {
			break
		}
		end, l.line = lineEnd, line
	}
	if startsPlain(src[start]) {
		l.emit(tokName, start, end)
	} else {
		l.emit(grammar.Unknown, start, end)
	}
}

// scanPlainLine also takes the colon of "[a:, b]", as some versions of libyaml do.
func (l *lexer) scanPlainLine(start int) (end, stop int) {
	end, stop = scanPlainLine(l.src, start, len(l.brackets) > 0)
	if text.ByteAt(l.src, stop) == ':' && !isSpaceAt(l.src, stop+1) && l.followsLibyaml() {
		return stop + 1, stop + 1
	}
	return end, stop
}

// nextText returns the next line after the break at offset that is not blank, and
// its first character. Both may be the end of src.
func nextText(src []byte, offset int) (line, first int) {
	for first = offset; text.ByteAt(src, first) == '\n'; {
		line = first + 1
		first = text.SkipBlanks(src, line)
	}
	return line, first
}

// closingQuote returns the quote that closes the one at start, or -1.
func closingQuote(src []byte, start int) int {
	quote := src[start]
	for at := start + 1; ; at++ {
		next := bytes.IndexByte(src[at:], quote)
		if next < 0 {
			return -1
		}
		at += next
		switch {
		case quote == '\'' && text.ByteAt(src, at+1) == quote:
			at++
		case quote == '\'' || !isEscaped(src, at):
			return at
		}
	}
}

// isEscaped reports whether an odd number of backslashes comes before offset.
func isEscaped(src []byte, offset int) bool {
	return (offset-len(bytes.TrimRight(src[:offset], `\`)))%2 == 1
}

// skipQuotedOnLine returns the end of the string at start if that is on its line,
// and otherwise start.
func skipQuotedOnLine(src []byte, start int) int {
	return max(start, closingQuote(src[:text.LineEnd(src, start)], start)+1)
}

// scanQuoted reads a string. One that is not closed ends with its first line. So
// does one that has taken the opening quote of a later string for its closer.
func (l *lexer) scanQuoted(start int) {
	src, quote, closer := l.src, l.src[start], -1
	if !slices.Contains(l.unclosed, quote) { // a second search would take quadratic time
		closer = closingQuote(src, start)
		if closer < 0 {
			l.unclosed = append(l.unclosed, quote)
		}
	}
	if closer < 0 || l.runsAway(start, closer) {
		end := skipQuotedOnLine(src, start)
		if end > start {
			l.emit(tokString, start, end)
		} else {
			l.emit(grammar.Unknown, start, text.SkipBlanksBack(src, text.LineEnd(src, start)))
		}
		return
	}
	kind := tokString
	if quote == '"' && badEscape(src[:closer], start) >= 0 {
		kind = grammar.Unknown
	}
	l.emitLines(kind, start, closer+1)
}

// runsAway reports whether the string from start to closer passes the end of its
// document, or leaves its block and is then followed by what no string can be.
func (l *lexer) runsAway(start, closer int) bool {
	src, leavesBlock := l.src, false
	for at := text.LineEnd(src[:closer], start); at < closer; {
		line, first := nextText(src, at)
		if isMarker(src, line) {
			return true
		}
		leavesBlock = leavesBlock || first-line <= l.column() || len(l.brackets) > 0
		at = text.LineEnd(src[:closer], first)
	}
	next := text.SkipBlanks(src, closer+1)
	if !leavesBlock || next == len(src) || src[next] == '\n' || src[next] == '#' {
		return false
	}
	return len(l.brackets) == 0 || strings.IndexByte(",:]}", src[next]) < 0
}

// badEscape returns the first backslash from offset on that starts no escape, or -1.
func badEscape(src []byte, offset int) int {
	for offset < len(src) {
		next := bytes.IndexByte(src[offset:], '\\')
		if next < 0 {
			break
		}
		offset += next
		if _, size := readEscape(src[offset+1:]); size == 0 {
			return offset
		}
		offset += 2
	}
	return -1
}

// readEscape reads what follows a backslash. Its size is 0 if that is no escape.
func readEscape(rest []byte) (r rune, size int) {
	const letters, meanings = "0abt\tnvfre \"'/\\\n", "\x00\a\b\t\t\n\v\f\r\x1b \"'/\\\n"
	digits := 0
	switch letter := text.ByteAt(rest, 0); letter {
	case 'x':
		digits = 2
	case 'u':
		digits = 4
	case 'U':
		digits = 8
	case 'N', '_', 'L', 'P':
		return [...]rune{0x85, 0xA0, 0x2028, 0x2029}[strings.IndexByte("N_LP", letter)], 1
	default:
		if i := strings.IndexByte(letters, letter); i >= 0 {
			return rune(meanings[i]), 1
		}
	}
	if digits == 0 || len(rest) <= digits {
		return 0, 0
	}
	code, err := strconv.ParseUint(string(rest[1:1+digits]), 16, 32)
	if err != nil || code > unicode.MaxRune {
		return 0, 0
	}
	return rune(code), 1 + digits
}

// A header is the "|2-" that starts a block scalar.
type header struct {
	end   int
	step  int  // how much deeper than its collection the text is; 0 if the text shows that
	chomp byte // '+', '-' or 0
}

func scanHeader(src []byte, start int) header {
	for h := (header{end: start + 1}); ; h.end++ {
		switch c := text.ByteAt(src, h.end); {
		case (c == '+' || c == '-') && h.chomp == 0:
			h.chomp = c
		case '1' <= c && c <= '9' && h.step == 0:
			h.step = int(c - '0')
		default:
			return h
		}
	}
}

// endsContent reports whether only blanks and a comment follow offset on its line.
func endsContent(src []byte, offset int) bool {
	offset = text.SkipBlanks(src, offset)
	return offset == len(src) || src[offset] == '\n' || src[offset] == '#'
}

// scanBlockScalar reads a header and the lines that keep the margin of the first.
func (l *lexer) scanBlockScalar(start int) {
	src, h := l.src, scanHeader(l.src, start)
	end := text.LineEnd(src, start)
	if !endsContent(src, h.end) {
		l.emit(grammar.Unknown, start, text.SkipBlanksBack(src, end))
		return
	}
	margin, known := l.column()+max(h.step, 1), h.step > 0
	line := end + 1
	for ; line < len(src); line = text.LineEnd(src, line) + 1 {
		first := skipSpaces(src, line)
		if !known {
			margin = max(margin, first-line)
		}
		if first == len(src) || src[first] == '\n' {
			continue
		}
		if first-line < margin || isMarker(src, line) {
			break
		}
		end, known = text.LineEnd(src, first), true
	}
	l.emitLines(tokText, start, end)

	// Even a line with no text may not have a tab in the margin, unless the document ends.
	if tab := skipSpaces(src, min(line, len(src))); text.ByteAt(src, tab) == '\t' && endsContent(src, tab) && !endsDocument(src, tab) {
		l.line = line
		l.emit(grammar.Unknown, line, text.SkipBlanks(src, tab))
	}
}

// endsDocument reports whether only comments come between offset and the end of its document.
func endsDocument(src []byte, offset int) bool {
	ahead := lexer{src: src, at: offset}
	next, _ := ahead.skipSpace()
	return next == len(src) || next == ahead.line && isMarker(src, next)
}

// nextForbidden returns the first character from offset on that is not printable,
// or the end of src.
func nextForbidden(src []byte, offset int) int {
	const ones, highBits = 0x0101010101010101, 0x8080808080808080
	for ; offset < len(src); offset++ {
		// Pass eight bytes at a time while all are from ' ' to '~'.
		for ; offset+8 < len(src); offset += 8 {
			word := binary.LittleEndian.Uint64(src[offset:])
			if ((word-' '*ones)|(word+ones)|word)&highBits != 0 {
				break
			}
		}
		for stop := min(offset+7, len(src)-1); offset < stop && ' ' <= src[offset] && src[offset] <= '~'; {
			offset++
		}
		c, next := src[offset], text.ByteAt(src, offset+1)
		switch {
		case c < ' ' && c != '\n' && c != '\t', c == 0x7F,
			c == 0xC2 && next < 0xA0 && next != 0x85,
			c == 0xEF && next == 0xBF && text.ByteAt(src, offset+2) >= 0xBE:
			return offset
		}
	}
	return len(src)
}
