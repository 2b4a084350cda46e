package golang

import (
	"bytes"
	"strconv"
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// literals mends the numbers, runes and one-line strings on the line of the error.
func (p *proposer) literals() {
	if word := p.word(p.at); p.kind(p.at) == grammar.Unknown {
		switch {
		case word[0] == '\'':
			p.singleQuotes()
			p.escapes()
		case word[0] == '"':
			p.escapes()
			p.stringOverLines()
		case isDigit(word[0]):
			p.number(word)
		}
	}
	for _, patch := range text.StringPatches(p.Source, int(p.words[p.at].token), `"'`) {
		// Single quotes hold no string in Go, but back quotes hold any.
		if strings.HasPrefix(patch.Kind, "switch-outer-quotes") {
			if p.Text[patch.Edits[0].Start] == '"' {
				patch.Edits[0].Text, patch.Edits[1].Text = "`", "`"
			}
		}
		p.addAll(patch)
	}
	p.bareText()
}

// singleQuotes makes a string of what stands in single quotes.
func (p *proposer) singleQuotes() {
	const title = "use double quotes"
	requote := func(start, end int) language.Edit {
		return text.Replace(start, end, doubleQuote(string(p.Text[start+1:end-1])))
	}
	var edits []language.Edit
	for i := p.at; i <= p.tail; i++ {
		if word := p.word(i); p.kind(i) == grammar.Unknown && len(word) > 1 && word[0] == '\'' && word[len(word)-1] == '\'' {
			edits = append(edits, requote(p.start(i), p.end(i)))
		}
	}
	start := p.start(p.at)
	line := p.Text[start:text.LineEnd(p.Text, start)]
	if bytes.HasPrefix(line, []byte(`'''`)) {
		p.add("escape-rune", "escape the quote", text.Insert(start+1, `\`))
	}
	if len(edits) > 1 {
		p.add("double-quotes-line", title, edits...)
	}
	if len(edits) > 0 && edits[0].Start == start {
		p.add("double-quotes", title, edits[0])
		if strings.Contains(p.word(p.at), `"`) {
			p.add("back-quotes", "use back quotes", p.backQuote(start, p.end(p.at))...)
		}
	}
	// An apostrophe in the text ends the literal early.
	if last := bytes.LastIndexByte(line, '\''); last > 0 && start+last >= p.end(p.at) {
		p.add("double-quotes-outer", title, requote(start, start+last+1))
	}
	// The rune may only lack its closing quote.
	if _, _, rest, err := strconv.UnquoteChar(string(line[1:min(len(line), 12)]), '\''); err == nil {
		p.add("close-rune", "close the rune literal", text.Insert(start+min(len(line), 12)-len(rest), "'"))
	}
}

// backQuote replaces the quotes at the two ends of a literal with back quotes.
func (p *proposer) backQuote(start, end int) []language.Edit {
	return []language.Edit{text.Replace(start, start+1, "`"), text.Replace(end-1, end, "`")}
}

// escapes mends the escapes that Go does not know in the literal of the error.
func (p *proposer) escapes() {
	start, end := p.start(p.at), p.end(p.at)
	quote := p.Text[start]
	found := text.EscapePatches(p.Text, start+1, end, func(rest []byte) bool {
		return escapeSize(append([]byte{'\\'}, rest[:min(len(rest), 9)]...), quote) > 0
	})
	p.addAll(found...)
	if len(found) > 0 && quote == '"' && p.Text[end-1] == '"' {
		p.add("raw-string", "make it a raw string", p.backQuote(start, end)...)
	}
	for _, escape := range [...][2]string{{`\0`, `\x00`}, {`\e`, `\x1b`}} {
		if i := strings.Index(p.word(p.at), escape[0]); i >= 0 && len(found) > 0 {
			p.add("spell-escape", "write "+escape[0]+" as "+escape[1], text.Replace(start+i, start+i+2, escape[1]))
		}
	}
}

// stringOverLines mends a string whose closing quote is on a later line.
func (p *proposer) stringOverLines() {
	const reach = 2000
	start, end := p.start(p.at), p.end(p.at)
	if byteAt(p.Text, end) != '\n' {
		return
	}
	size := bytes.IndexByte(p.Text[end:min(end+reach, len(p.Text))], '"')
	if size < 0 {
		return
	}
	quote := end + size
	if bytes.Count(p.Text[quote:text.LineEnd(p.Text, quote)], []byte(`"`))%2 == 0 {
		return
	}
	p.add("raw-string-lines", "make it a raw string", p.backQuote(start, quote+1)...)
	if bytes.Count(p.Text[end:quote], []byte("\n")) == 1 {
		next := text.SkipBlanks(p.Text, end+1)
		p.add("escape-line-break", `write the line break as \n`, text.Replace(end, next, `\n`))
		if p.Text[end-1] == ' ' || next == quote {
			p.add("join-string", "join the lines of the string", text.Delete(end, next))
		} else {
			p.add("join-string", "join the lines of the string", text.Replace(end, next, " "))
		}
	}
}

// number mends a malformed number.
func (p *proposer) number(word string) {
	const title = "mend the number"
	if digits := strings.TrimLeft(word, "0"); digits != "" && isDigit(digits[0]) {
		p.add("strip-zeros", "delete the leading zero", p.replace(p.at, p.at, digits))
	}
	p.add("trim-number", title, p.replace(p.at, p.at, strings.ReplaceAll(strings.TrimRight(word, "_eEpPxXoObB+-"), "__", "_")))
}

// bareText puts quotes around an import path or an only argument that has none.
func (p *proposer) bareText() {
	first, last := p.head, p.tail
	opener := p.enclosing(p.at)
	kind := "quote-import"
	switch {
	case p.kind(first) == kwImport:
		first++
	case p.kind(opener-1) == kwImport:
	case opener >= p.head && p.kind(opener) == opLeftParen && p.kind(p.tail) == opRightParen && p.kind(opener-1) == tokName:
		first, last, kind = opener+1, p.tail-1, "quote-text"
	default:
		return
	}
	if first <= last && last < p.last() && p.kind(first) == tokName && !strings.ContainsAny(p.span(first, last), "\"`\\()") {
		p.add(kind, "put quotes around the text", text.Insert(p.start(first), `"`), text.Insert(p.end(last), `"`))
	}
}

// rawStrings mends a lost, extra or mismatched back quote. Such a quote pairs up
// with the next, however far below, so the string to blame may lie well above.
func (p *proposer) rawStrings() {
	const suspects = 3
	found := 0
	for i := p.tail; i > 0 && found < suspects; i-- {
		raw := p.source(i)
		if len(raw) == 0 || raw[0] != '`' || p.kind(i) == tokString && bytes.IndexByte(raw, '\n') < 0 && i < p.head {
			continue
		}
		if i < p.at-nearby && found > 0 {
			break
		}
		found++
		p.backQuoteAt(i)
	}
	// The text of a string that was never opened is read as code.
	for i := p.tail + 1; i < p.last() && found == 0; i++ {
		if raw := p.source(i); raw[0] == '`' {
			if p.kind(i) == grammar.Unknown || bytes.IndexByte(raw, '\n') >= 0 && !isWordByte(byteAt(raw, 1)) {
				p.openRawString(p.at)
			}
			break
		}
	}
}

// backQuoteAt supposes that the raw string i is not what its author meant.
func (p *proposer) backQuoteAt(i int) {
	start, end := p.start(i), p.end(i)
	lineEnd := min(text.LineEnd(p.Text, start), end)
	line := p.Text[start:lineEnd]
	if bytes.HasPrefix(p.Text[start:], []byte("```")) && text.StartsLine(p.Text, start) {
		p.deleteFences(start)
	}
	if lineEnd == end && p.kind(i) == tokString {
		// With another back quote on the line, this string may stop short of it.
		if next := bytes.IndexByte(p.Text[end:text.LineEnd(p.Text, end)], '`'); next < 0 {
			return
		}
	}
	if len(bytes.TrimSpace(line)) > 1 {
		for n, place := range text.ClosePlaces(p.Text, start+1, lineEnd) {
			kind := "close-raw-inside"
			if n == 0 {
				kind = "close-raw"
			}
			if n < 4 {
				p.add(kind, "close the raw string", text.Insert(place, "`"))
			}
		}
		if comment := bytes.Index(line, []byte(" //")); comment > 0 {
			p.add("close-raw", "close the raw string", text.Insert(text.SkipBlanksBack(p.Text, start+comment), "`"))
		}
		if last := bytes.LastIndexAny(line, `"'`); last > 0 && bytes.Count(line, line[last:last+1])%2 == 1 {
			p.add("match-raw-quote", "match the quotes", text.Replace(start+last, start+last+1, "`"))
		}
	}
	if lineEnd < end {
		p.closeRawBelow(start, end)
	}
	if i >= p.head {
		p.add("delete-back-quote", "delete the back quote", text.Remove(p.Text, start, start+1))
		if !isWordByte(byteAt(p.Text, start+1)) {
			p.openRawString(min(i, p.at))
		}
	}
}

// closeRawBelow closes the raw string at start on one of its later lines: the
// first few after which the text reads as Go again.
func (p *proposer) closeRawBelow(start, end int) {
	const places, reach = 4, 1 << 16
	indentation, found := text.Indentation(p.Text, start), 0
	for at := text.LineEnd(p.Text, start) + 1; at < min(end, start+reach) && found < places; {
		lineEnd := text.LineEnd(p.Text, at)
		code := text.SkipBlanks(p.Text, at)
		place := -1
		switch {
		case code < lineEnd && strings.IndexByte("),", p.Text[code]) >= 0 && !text.EndsLine(p.Text, code+1):
			place = code
		case resumesCode(p.Text[min(lineEnd+1, len(p.Text)):], indentation):
			place = text.ClosePlaces(p.Text, at, lineEnd)[0]
			if code == lineEnd {
				place = lineEnd
			}
		}
		if place >= 0 {
			kind := "close-raw-below"
			if found++; found > 1 {
				kind = "close-raw-further"
			}
			p.add(kind, "close the raw string", text.Insert(place, "`"))
			if code < lineEnd && place < lineEnd {
				p.add(kind+"-at-end", "close the raw string", text.Insert(lineEnd, "`"))
			}
		}
		at = lineEnd + 1
	}
}

// resumesCode reports whether rest starts with a line that could follow a
// statement that has the given indentation.
func resumesCode(rest []byte, indentation string) bool {
	if indentation == "" {
		rest = bytes.TrimPrefix(rest, []byte("\n"))
	}
	if len(rest) == 0 {
		return true
	}
	line := rest[:text.LineEnd(rest, 0)]
	if indentation != "" && len(line) == 0 {
		rest = rest[1:]
		line = rest[:text.LineEnd(rest, 0)]
	}
	own := text.Indentation(line, 0)
	code := line[len(own):]
	switch {
	case len(code) == 0:
		return false
	case len(own) < len(indentation):
		return len(own) == len(indentation)-1 && (code[0] == '}' || code[0] == ')')
	case own != indentation:
		return false
	}
	keyword := wordKind(code[:wordEnd(code, 0)]) != tokName || bytes.HasPrefix(code, []byte("//"))
	return keyword || indentation != "" && bytes.ContainsAny(code, "=({") || indentation != "" && bytes.HasSuffix(code, []byte(","))
}

// openRawString adds a back quote where an operand or a field's tag could start,
// at or shortly before the word i.
func (p *proposer) openRawString(i int) {
	const places = 4
	for j, found := i, 0; j > max(i-nearby, 1) && found < places; j-- {
		place := p.start(j)
		switch {
		case p.is(j-1, opEqual, opColonEqual, opLeftParen, opComma, opPlus, kwReturn) || p.kind(j-1) == opColon && !p.touches(j-1):
			if p.startsLine(j) && p.kind(j-1) != opComma {
				place = text.LineEnd(p.Text, p.end(j-1))
			}
		case p.kind(j) == tokName && p.kind(j+1) == opColon && p.touches(j+1) && !p.startsLine(j):
		default:
			continue
		}
		found++
		p.add("open-raw", "open the raw string", text.Insert(place, "`"))
		if p.Text[min(place, len(p.Text)-1)] == '"' {
			p.add("match-raw-quote", "match the quotes", text.Replace(place, place+1, "`"))
		}
	}
}

// deleteFences deletes the Markdown fence on the line of start, and the next.
func (p *proposer) deleteFences(start int) {
	edits := text.DeleteLine(p.Text, start).Edits
	if next := bytes.Index(p.Text[edits[0].End:], []byte("\n```")); next >= 0 {
		edits = append(edits, text.DeleteLine(p.Text, edits[0].End+next+1).Edits...)
	}
	p.add("delete-fences", "delete the Markdown fence", edits...)
}
