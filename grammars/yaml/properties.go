package yaml

// This file reads anchors, aliases, tags and directives.

import (
	"bytes"
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
)

func isNameByte(c byte) bool {
	return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || text.IsDigit(c) || c == '-' || c == '_'
}

// skipName passes letters, digits, '-', '_' and the given marks.
func skipName(src []byte, offset int, marks string) int {
	for offset < len(src) && (isNameByte(src[offset]) || strings.IndexByte(marks, src[offset]) >= 0) {
		offset++
	}
	return offset
}

// skipWord passes all but space, brackets and commas.
func skipWord(src []byte, offset int) int {
	for !isSpaceAt(src, offset) && !isFlowMark(src[offset]) {
		offset++
	}
	return offset
}

// scanProperty reads the anchor, alias or tag at start. One that is malformed, such
// as "*.py", is more likely text, and the token has the extent of that text.
func (l *lexer) scanProperty(start int) (kind grammar.Terminal, end int) {
	var ok bool
	switch l.src[start] {
	case '!':
		kind = tokTag
		end, ok = l.scanTag(start)
	case '&':
		kind = tokAnchor
		end, ok = l.scanAnchorName(start)
	default:
		kind = tokAlias
		end, ok = l.scanAnchorName(start)
	}
	ends := isSpaceAt(l.src, end) || l.src[end] != '[' && l.src[end] != '{'
	if ok && ends {
		return kind, end
	}
	end, _ = scanPlainLine(l.src, start, len(l.brackets) > 0)
	return grammar.Unknown, end
}

// scanAnchorName reads the name after a '&' or a '*'. YAML 1.2 lets it hold nearly
// any character, and libyaml only those of a word.
func (l *lexer) scanAnchorName(start int) (end int, ok bool) {
	word := skipName(l.src, start+1, "")
	hasWord := word > start+1
	if hasWord && strings.IndexByte(":?%@`", text.ByteAt(l.src, word)) >= 0 && l.followsLibyaml() {
		return word, true
	}
	end = skipWord(l.src, word)
	if end == word {
		return end, hasWord
	}
	l.oddAnchor = l.oddAnchor || l.src[start] == '&'
	return end, l.oddAnchor
}

func (l *lexer) scanTag(start int) (end int, ok bool) {
	const marks = "#;/?:@&=+$.!~*'()%"
	src, inBrackets := l.src, len(l.brackets) > 0
	if text.ByteAt(src, start+1) == '<' {
		end = skipName(src, start+2, marks+",[]") + 1
		ok = text.ByteAt(src, end-1) == '>' && end > start+3
		end = min(end, len(src))
	} else {
		end = skipName(src, start+1, marks)
		if strings.IndexByte(",[]", text.ByteAt(src, end)) >= 0 && (!inBrackets || l.followsLibyaml()) {
			end = skipName(src, end, marks+",[]")
		}
		ok = end == start+1 || len(handleOf(src[start:end])) < end-start
	}
	return end, ok && (isSpaceAt(src, end) || inBrackets && isFlowMark(src[end]))
}

// handleOf returns the "!", "!!" or "!name!" that starts a tag.
func handleOf(tag []byte) []byte {
	if end := skipName(tag, 1, ""); text.ByteAt(tag, end) == '!' {
		return tag[:end+1]
	}
	return tag[:1]
}

// scanDirective reads a line that starts with '%'. Before anything but another
// directive or a document it is more likely text.
func scanDirective(src []byte, start int) (kind grammar.Terminal, end int) {
	end = text.LineEnd(src, start)
	words := directiveWords(src[start:end])
	ok := len(words[0]) > 1
	switch string(words[0]) {
	case "%YAML":
		ok = len(words) == 2 && isVersion(words[1])
	case "%TAG":
		ok = len(words) == 3 && words[1][0] == '!' && len(handleOf(words[1])) == len(words[1])
	}
	ahead := lexer{src: src, at: end}
	next, _ := ahead.skipSpace()
	if !ok || text.ByteAt(src, next) != '%' && !isMarker(src, next) {
		return grammar.Unknown, end
	}
	return tokDirective, end
}

// directiveWords returns the name and the parameters of a directive.
func directiveWords(line []byte) [][]byte {
	words := bytes.Fields(line)
	for i, word := range words {
		if word[0] == '#' {
			return words[:i]
		}
		if version, _, commented := bytes.Cut(word, []byte("#")); commented && isVersion(version) {
			return append(words[:i], version)
		}
	}
	return words
}

func isVersion(word []byte) bool {
	isNumber := func(digits []byte) bool { return len(digits) > 0 && len(bytes.Trim(digits, "0123456789")) == 0 }
	major, minor, _ := bytes.Cut(word, []byte("."))
	return isNumber(major) && isNumber(minor)
}
