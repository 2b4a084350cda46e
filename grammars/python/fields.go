package python

import (
	"bytes"
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// fieldPatches mends the braces of the f-string or t-string that holds the error.
func (p *proposer) fieldPatches() {
	first := p.enclosingFString(p.first, p.at)
	if first < 0 {
		return
	}
	start := p.start(first)
	q, open, _ := p.quoting(first)
	end, _ := q.end(p.Text, open+q.width)
	if end < 0 {
		return
	}
	body := span{open + q.width, end - q.width}
	var openers []int
	for i := body.start; i < body.end && len(p.patches) < maxPatches; i++ {
		switch c := p.Text[i]; {
		case (c == '{' || c == '}') && len(openers) == 0 && p.Text[i+1] == c:
			i++
		case c == '{':
			openers = append(openers, i)
		case c == '}' && len(openers) == 0:
			p.loneClosingBrace(body.start, i)
		case c == '}':
			opener := openers[len(openers)-1]
			if openers = openers[:len(openers)-1]; len(openers) == 0 && opener < p.start(p.at) && p.start(p.at) <= i {
				p.add("escape-field", "double the braces", p.doubleBraces(span{opener, i + 1})...)
			}
		}
	}
	for _, opener := range openers[:min(len(openers), 2)] {
		p.loneOpeningBrace(opener, body.end)
	}
	if p.isStray(p.at, "!") {
		p.add("conversion", "convert with '!r'", p.rewrite(p.at, p.at, "!r"))
	}
	p.add("escape-braces", "double every brace", p.doubleBraces(body)...)
	letter := start + bytes.IndexAny(p.Text[start:open], "fFtT")
	p.add("plain-string", "make it a plain string", text.Delete(letter, letter+1))
}

// enclosingFString returns the start of the innermost f-string or t-string that
// holds the token at, or is that token, looking back as far as first. It
// returns -1 if there is none.
func (s source) enclosingFString(first, at int) int {
	if q, _, ok := s.quoting(at); ok && s.kind(at) == grammar.Unknown && q.flags&(formatString|templateString) != 0 {
		return at
	}
	for i, closed := at-1, 0; i >= first; i-- {
		switch s.kind(i) {
		case tokStringEnd:
			closed++
		case tokFstringStart, tokTstringStart:
			if closed--; closed < 0 {
				return i
			}
		}
	}
	return -1
}

// doubleBraces returns the edits that make text of every brace in the span.
func (s source) doubleBraces(in span) []language.Edit {
	var edits []language.Edit
	for i := in.start; i < in.end; i++ {
		if c := s.Text[i]; c == '{' || c == '}' {
			edits = append(edits, text.Insert(i, string(c)))
		}
	}
	return edits
}

// loneOpeningBrace mends the "{" at the offset brace, in text that runs to end.
func (p *proposer) loneOpeningBrace(brace, end int) {
	const title = "close the field"
	kind, depth := "close-field", 0
	for i, found := brace+1, 0; i <= end && found < 4; i++ {
		c := p.Text[i]
		switch {
		case c == '(' || c == '[':
			depth++
		case (c == ')' || c == ']') && depth > 0:
			depth--
		case c == ')' || c == ']':
			p.add("close-field-instead", title, text.Replace(i, i+1, "}"))
			fallthrough
		case depth == 0 && i > brace+1 && !continuesField(p.Text[i:end]) && p.Text[i-1] != ' ':
			p.add(kind, title, text.Insert(i, "}"))
			kind, found = "close-field-later", found+1
		case depth == 0 && found == 0 && i > brace+1 && (c == '.' || c == ':'):
			p.add("close-field-early", title, text.Insert(i, "}"))
		}
	}
	p.add("escape-brace", "double the brace", text.Insert(brace, "{"))
	p.add("delete-brace", "delete the brace", text.Delete(brace, brace+1))
}

// continuesField reports whether rest starts like more of a name, an attribute,
// a conversion or a format.
func continuesField(rest []byte) bool {
	isWord := func(i int) bool { return text.ByteAt(rest, i) >= 0x80 || text.IsWord(rune(text.ByteAt(rest, i))) }
	next := text.ByteAt(rest, 1)
	return isWord(0) || strings.IndexByte(".!:", text.ByteAt(rest, 0)) >= 0 && (isWord(1) || rest[0] == ':' && strings.IndexByte(".<>^,", next) >= 0)
}

// loneClosingBrace mends the "}" at the offset brace, in text that runs from start.
func (p *proposer) loneClosingBrace(start, brace int) {
	const title = "open the field"
	kind, depth := "open-field", 0
	for i, found := brace, 0; i >= start && found < 3 && p.Text[i-1] != '}'; i-- {
		switch c := p.Text[i-1]; {
		case c == ')' || c == ']':
			depth++
		case (c == '(' || c == '[') && depth > 0:
			depth--
		case c == '(' || c == '[':
			p.add("open-field-instead", title, text.Replace(i-1, i, "{"))
			fallthrough
		case depth == 0 && i < brace && !continuesField(p.Text[i-1:brace]):
			p.add(kind, title, text.Insert(i, "{"))
			kind, found = "open-field-earlier", found+1
		}
	}
	kind = "delete-brace"
	if p.Text[brace-1] == '}' {
		kind = "delete-second-brace"
	}
	p.add(kind, "delete the brace", text.Delete(brace, brace+1))
	p.add("escape-brace", "double the brace", text.Insert(brace, "}"))
}
