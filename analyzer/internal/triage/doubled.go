package triage

// CSV and SQL write a quote inside a string twice. Text that comes from there has
// all its quotes doubled, as in {""a"": 1}, or those inside a string: "a ""b"" c".

import (
	"strings"

	"github.com/darn/darn/grammars/language"
)

const doubledMessage = "the quotes are doubled"

var (
	// These match a pair of doubled quotes inside a string, where ["a""b""c"] has only
	// lost its commas, and a doubled mark of feet or inches, or an apostrophe.
	innerPair = pattern(`(?:[\s(=]|^")("")[^"\s,:;)\]}][^"]*("")|[^"]("")[^"\s,:;)\]}][^"]*("")(?:[\s.,;:!?)]|"$)|\d("")[ "]`)
	innerMark = pattern(`\pL('')(?:s|t|d|m|re|ll|ve|clock|\p{Lu}\pL+)\b|(?:[\s(=]|^')('')[\pL\d][^']*('')`)
	// doubledWord is no empty string.
	doubledWord = pattern(`""[\pL\d]|[\pL\d]""`)
	// doubledString is a whole string in doubled quotes.
	doubledString = pattern(`(?:^|[\s(\[{,:=])""[^"\s,:)\]}][^"]*""(?:$|[\s)\]},:;])`)
)

func doubledQuotes(f *file) Verdict {
	all := f.halveCell(span{0, len(strings.TrimRight(f.text, " \n"))})
	if len(all) > 1 && doubledWord().MatchString(f.text) && f.faultAfter(all) == Sound {
		return undo(doubledMessage, "write each quote once", all)
	}
	var edits []language.Edit
	title := "write each quote once"
	// A line may hold such quotes rightly, so only the judge's faults are followed.
	const mostLines = 200
	for fault, lines := f.Fault, 0; fault != Sound; lines++ {
		l := f.lines[f.lineAt(fault)]
		if !strings.Contains(l.text, `""`) && !strings.Contains(l.text, "''") {
			break
		}
		more := f.halveCell(l.content())
		if !doubledWord().MatchString(l.text) || !doubledString().MatchString(l.text) && !f.Language.PerLine || len(more) < 2 {
			more = f.mendDoubled(l)
		}
		if len(more) == 0 || lines == mostLines || len(edits) > 0 && more[0].Start < edits[len(edits)-1].End {
			break
		}
		after := f.faultAfter(language.Merged(edits, more))
		if after <= l.end {
			break
		}
		if more[0].Text != "" {
			title = "escape the doubled quotes"
		}
		edits, fault = append(edits, more...), after
	}
	if len(edits) == 0 {
		return Verdict{}
	}
	return undo(doubledMessage, title, edits)
}

// halveCell returns the edits that read a stretch as a cell of CSV, which may have
// quotes around it. It returns none unless all others are doubled.
func (f *file) halveCell(s span) []language.Edit {
	text := f.text[s.start:s.end]
	if len(text) > 2 && text[0] == '"' && text[1] != '"' && text[len(text)-1] == '"' {
		inside := f.halve(span{s.start + 1, s.end - 1})
		if len(inside) == 0 || !strings.ContainsAny(text[1:2], "{[") && len(f.lines) < 2 {
			return nil
		}
		return language.Merged(inside, []language.Edit{span{s.start, s.start + 1}.replace(""), span{s.end - 1, s.end}.replace("")})
	}
	return f.halve(s)
}

func (f *file) halve(s span) (edits []language.Edit) {
	for at := s.start; at < s.end; at++ {
		if f.text[at] != '"' {
			continue
		}
		if at+1 == s.end || f.text[at+1] != '"' {
			return nil
		}
		edits = append(edits, span{at, at + 1}.replace(""))
		at++
	}
	return edits
}

// mendDoubled returns the edits for a line on which only some quotes are doubled.
func (f *file) mendDoubled(l line) (edits []language.Edit) {
	for at := 0; at < len(l.text) && len(l.text) < longLine; at++ {
		quote := l.text[at]
		if quote != '"' && quote != '\'' {
			continue
		}
		if f.is("python", "toml", "yaml") && strings.HasPrefix(l.text[at:], strings.Repeat(string(quote), 3)) {
			break
		}
		if match := doubledString().FindStringIndex(l.text[max(at-1, 0):]); match != nil && match[0] == 0 && quote == '"' {
			end := at + 2 + strings.Index(l.text[at+2:], `""`) + 2
			edits, at = append(edits, f.halve(span{l.start + at, l.start + end})...), end-1
			continue
		}
		end, doubles := readDoubled(l.text, at)
		inner := innerPair
		if quote == '\'' {
			inner = innerMark
		}
		if inner().MatchString(l.text[at:end]) {
			for _, double := range doubles {
				edits = append(edits, span{l.start + double, l.start + double + 1}.replace(`\`))
			}
		}
		at = end - 1
	}
	return edits
}

// readDoubled reads the string that starts at an offset as CSV would. It returns its
// end, and where its doubled quotes are.
func readDoubled(text string, start int) (end int, doubles []int) {
	for at := start + 1; at < len(text); at++ {
		switch {
		case text[at] == '\\':
			at++
		case text[at] != text[start]:
		case at+1 < len(text) && text[at+1] == text[start]:
			doubles = append(doubles, at)
			at++
		default:
			return at + 1, doubles
		}
	}
	return len(text), nil
}
