package golang

import (
	"bytes"
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
)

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
			if p.kind(i) == grammar.Unknown || bytes.IndexByte(raw, '\n') >= 0 && !isWordByte(text.ByteAt(raw, 1)) {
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
		if !isWordByte(text.ByteAt(p.Text, start+1)) {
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
