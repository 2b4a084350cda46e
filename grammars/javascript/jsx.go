package javascript

// This file reads JSX: the inside of tags, and the text between them.

import (
	"bytes"
	"unicode/utf8"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
)

// startsTag reports whether the '<' that comes next opens an element.
func (l *lexer) startsTag() bool {
	if !l.tags || !l.expectsOperand() {
		return false
	}
	start, _ := spacingEnd(l.src, l.at+1)
	end := nameEnd(l.src, start)
	if end == start {
		return text.ByteAt(l.src, start) == '>'
	}
	if !l.types {
		return true
	}
	// Type parameters start so too: <T,>, <T = U>, <T extends U>, <const T> and Flow's <T: U>.
	next, _ := spacingEnd(l.src, end)
	second := l.src[next:nameEnd(l.src, next)]
	after, _ := spacingEnd(l.src, next+len(second))
	switch c := text.ByteAt(l.src, next); {
	case c == ',', c == '=', c == ':' && !isLetter(text.ByteAt(l.src, next+1)):
		return false
	case string(second) == "extends":
		return bytes.ContainsAny(l.src[after:min(after+1, len(l.src))], "=>/")
	case string(l.src[start:end]) == "const" && len(second) > 0:
		return false
	}
	return !startsGenericFunction(l.src, l.at)
}

// startsGenericFunction reports whether "<T>(" or "<T extends" stands at start,
// with no "</T" in sight.
func startsGenericFunction(src []byte, start int) bool {
	const sight = 8 << 10
	end := nameEnd(src, start+1)
	if end == start+1 || !text.HasAt(src, end, ">(") && !text.HasAt(src, end, " extends ") {
		return false
	}
	return !bytes.Contains(src[end:min(end+sight, len(src))], append([]byte("</"), src[start+1:end]...))
}

// tagToken reads a token between the '<' and the '>' of a tag.
func (l *lexer) tagToken() {
	src, start := l.src, l.at
	tag := &l.frames[len(l.frames)-1]
	switch c := src[start]; {
	case nameEnd(src, start) > start:
		end := tagNameEnd(src, start)
		if tag.nameEnd == 0 {
			tag.nameStart, tag.nameEnd = int32(start), int32(end)
		} else if int(tag.nameEnd)+1 == start && (l.previous == opDot || l.previous == opColon) {
			tag.nameEnd = int32(end)
		}
		l.put(tokName, end)
	case c == '"' || c == '\'':
		l.put(scanAttribute(src, start))
	case c == '{':
		l.put(opLeftBrace, start+1)
		l.open(inCode)
	case c == '<' && l.types && l.previous == tokName && l.previousAt < int(tag.nameEnd) && l.lineBreak == none:
		l.put(opLess, start+1)
		l.open(inTagArguments)
	case c == '<' && l.previous == opEqual:
		l.put(opLess, start+1)
		l.open(inOpeningTag)
	case c == '<': // the '>' is lost
		l.getStuck()
		l.endTag()
	case c == '>':
		l.put(opGreater, start+1)
		l.endTag()
	case c == '/' && markAfter(src, start+1, '>') != none:
		l.put(opSlashGreater, markAfter(src, start+1, '>')+1)
		l.endElement()
	case c == '=':
		l.put(opEqual, start+1)
	case c == '}':
		l.put(opRightBrace, start+1)
	case c >= utf8.RuneSelf:
		_, size := utf8.DecodeRune(src[start:])
		l.put(grammar.Unknown, start+size)
	case punctuation[c] != grammar.Unknown:
		l.put(punctuation[c], start+1)
	case text.IsDigit(c):
		l.put(scanNumber(src, start))
	default:
		l.put(scanOperator(src, start))
	}
}

// endTag goes on with the children of an opening tag, or with what holds the
// element of a closing tag.
func (l *lexer) endTag() {
	if tag := &l.frames[len(l.frames)-1]; tag.mode == inOpeningTag {
		tag.mode = inChildren
	} else {
		l.endElement()
	}
}

func (l *lexer) endElement() {
	l.close()
	l.elementAt = l.previousAt
}

// strayTag reads a tag that follows an element in code. No tool takes its '<' for
// a comparison, so it is refused. It reports false if there is no such tag.
func (l *lexer) strayTag() bool {
	followsElement := l.elementAt == l.previousAt
	if text.HasAt(l.src, l.at, "</") {
		_, end := tagNameAt(l.src, l.at+2)
		if !l.tags || !followsElement && !l.stuck && l.allows(opStar) || text.ByteAt(l.src, end) != '>' {
			return false
		}
		l.put(grammar.Unknown, end+1)
		l.elementAt = l.previousAt
		return true
	}
	if !followsElement || nameEnd(l.src, l.at+1) == l.at+1 && text.ByteAt(l.src, l.at+1) != '>' {
		return false
	}
	l.put(grammar.Unknown, l.at+1)
	l.open(inOpeningTag)
	return true
}

// child reads what comes next between two tags, or reports false at the end of the text.
func (l *lexer) child() bool {
	src := l.src
	for l.at < len(src) && src[l.at] <= ' ' {
		l.at++
	}
	switch {
	case l.at >= len(src):
		return false
	case src[l.at] == '{':
		l.put(opLeftBrace, l.at+1)
		l.open(inCode)
	case src[l.at] == '<' && markAfter(src, l.at+1, '/') != none:
		l.closingTag()
	case src[l.at] == '<':
		l.put(opLess, l.at+1)
		l.open(inOpeningTag)
	case l.strictText && (src[l.at] == '>' || src[l.at] == '}'):
		l.put(grammar.Unknown, l.at+1)
	default:
		stops := "<{"
		if l.strictText {
			stops = "<{>}"
		}
		content := src[l.at:]
		if size := bytes.IndexAny(content, stops); size >= 0 {
			content = content[:size]
		}
		l.put(tokJsxText, l.at+len(bytes.TrimRight(content, " \t\n")))
	}
	return true
}

// closingTag reads "</". If the name after it is not that of the open element, the
// whole tag is no token. Then it closes the nearest element that has its name.
func (l *lexer) closingTag() {
	const reach = 3 // elements
	slashEnd := markAfter(l.src, l.at+1, '/') + 1
	name, end := tagNameAt(l.src, slashEnd)
	top := len(l.frames) - 1
	isNamed := func(f frame) bool { return f.mode == inChildren && bytes.Equal(l.src[f.nameStart:f.nameEnd], name) }
	if isNamed(l.frames[top]) {
		l.put(opLessSlash, slashEnd)
		l.frames[top].mode = inClosingTag
		return
	}
	if closer := markAfter(l.src, end, '>'); closer != none {
		end = closer + 1
	}
	l.put(grammar.Unknown, end)
	for i := top; i >= max(top-reach, 0) && l.frames[i].mode == inChildren; i-- {
		if isNamed(l.frames[i]) {
			top = i
			break
		}
	}
	l.frames = l.frames[:top]
}

// tagNameAt returns the name, such as "a.b" or "a-b:c", after the spacing at start, and its end.
func tagNameAt(src []byte, start int) (name []byte, end int) {
	start, _ = spacingEnd(src, start)
	end = tagNameEnd(src, start)
	for (text.ByteAt(src, end) == '.' || text.ByteAt(src, end) == ':') && nameEnd(src, end+1) > end+1 {
		end = tagNameEnd(src, end+1)
	}
	return src[start:end], end
}

// tagNameEnd is like nameEnd, but allows hyphens.
func tagNameEnd(src []byte, start int) int {
	end := nameEnd(src, start)
	for end > start && (text.ByteAt(src, end) == '-' || text.IsDigit(text.ByteAt(src, end))) {
		end = nameEnd(src, end+1)
	}
	return end
}

// markAfter returns the offset of the character after the spacing at start if it is mark, or none.
func markAfter(src []byte, start int, mark byte) int {
	if at, _ := spacingEnd(src, start); text.ByteAt(src, at) == mark {
		return at
	}
	return none
}

// scanAttribute reads the value of an attribute, which has no escapes and may
// take several lines.
func scanAttribute(src []byte, start int) (grammar.Terminal, int) {
	if size := bytes.IndexByte(src[start+1:], src[start]); size >= 0 {
		return tokString, start + size + 2
	}
	return grammar.Unknown, text.LineEnd(src, start)
}
