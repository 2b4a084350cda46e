package triage

// Text that was copied out of a string, a shell command or Markdown is escaped once
// too often: it has \" for a quote, \n for a line break, or \_ for an underscore.
// No language has these outside its strings, which is how the accident shows.

import (
	"slices"
	"strconv"
	"strings"

	"github.com/darn/darn/grammars/language"
)

// escapedMarks are the characters that some tool puts a backslash before.
const escapedMarks = "\"'`$!_*#[]{}()<>&|+-.=~"

func escapes(f *file) Verdict {
	if !strings.Contains(f.text, `\`) {
		return Verdict{}
	}
	for _, guess := range []func() []language.Edit{f.quotedWhole, f.escapedWhole, f.escapedBackquotes, f.escapedLines} {
		edits := guess()
		if len(edits) == 0 {
			continue
		}
		const plenty = 4 // edits, which are hardly another slip
		after := f.faultAfter(edits)
		if after == Sound || len(edits) >= plenty && f.Fault >= f.lines[f.lineAt(edits[0].Start)].start && after > edits[plenty-1].Start && after > f.Fault {
			return undo("the text is escaped once too often", "undo the escapes", edits)
		}
	}
	return Verdict{}
}

// quotedWhole is for a file that is one string, with its quotes.
func (f *file) quotedWhole() []language.Edit {
	end := len(strings.TrimRight(f.text, " \n")) - 1
	if end < 1 || f.text[0] != '"' || f.text[end] != '"' || !escapesAll(f.text[1:end], '"') {
		return nil
	}
	inside := f.unescape(span{1, end})
	if len(inside) == 0 {
		return nil
	}
	return language.Merged([]language.Edit{span{0, 1}.replace(""), span{end, end + 1}.replace("")}, inside)
}

// escapedWhole is for a file in which each double quote is escaped.
func (f *file) escapedWhole() (edits []language.Edit) {
	if !escapesAll(f.text, '"') || len(f.strayEscapes(f.faultLine())) == 0 {
		return nil
	}
	hasQuotes, isOneLine := strings.Count(f.text, `\"`) >= 2, len(f.lines) == 1
	switch {
	case hasQuotes && (isOneLine || isEscapedEvenly(f.text)):
		return f.unescape(span{0, len(f.text)})
	case isOneLine && strings.Contains(f.text, `\\`) && isEscapedEvenly(strings.NewReplacer(`\\`, "", `\n`, "", `\t`, "").Replace(f.text)):
		return f.unescape(span{0, len(f.text)})
	case !hasQuotes:
		return nil
	}
	for at := range len(f.text) { // only its quotes were escaped
		if f.text[at] == '"' {
			edits = append(edits, span{at - 1, at}.replace(""))
		}
	}
	return edits
}

// escapedBackquotes is for code that was written inside back quotes, or for a shell.
func (f *file) escapedBackquotes() []language.Edit {
	fault := f.faultLine()
	if !strings.Contains(fault.text, "\\`") {
		return nil
	}
	var edits []language.Edit
	open := false
	for _, l := range f.lines[f.lineAt(f.Fault):] {
		if (open || strings.Contains(l.text, "\\`")) && escapesAll(l.text, '`') {
			edits = append(edits, f.dropBefore(l.span, "`$")...)
			open = open != (strings.Count(l.text, "\\`")%2 == 1)
		}
	}
	return edits
}

// escapesAfterString matches the end of `"text"\n`, whose escapes were meant to be in the string.
var escapesAfterString = pattern(`^["'](\\[nr])+\s*$`)

// escapedLines is for the line of the fault, and each other that has such escapes.
func (f *file) escapedLines() (edits []language.Edit) {
	first := f.lineAt(f.Fault)
	if escapesAfterString().MatchString(f.text[max(f.Fault-1, 0):f.lines[first].end]) {
		return nil
	}
	if len(f.strayEscapes(f.lines[first])) == 0 && first > 0 && f.is("yaml") {
		first--
	}
	for i, l := range f.lines[first:] {
		stray := f.strayEscapes(l)
		if i == 0 && len(stray) == 0 {
			return nil
		}
		if len(stray) == 0 || i > 0 && !f.startsToken(stray[0].Start) {
			continue
		}
		has := func(escape string) bool {
			return slices.ContainsFunc(stray, func(e language.Edit) bool { return strings.HasPrefix(f.text[e.Start:], escape) })
		}
		switch {
		case has(`\"`) && escapesAll(l.text, '"') && (has(`\n`) || isEscapedEvenly(l.text)):
			edits = append(edits, f.unescape(l.span)...)
		case has(`\_`) || has(`\*`) || has(`\[`) || has(`\#`): // Markdown escapes strings too
			edits = append(edits, f.dropBefore(l.span, "_*[]#")...)
		default:
			edits = append(edits, stray...)
		}
	}
	quotes := len(slices.DeleteFunc(slices.Clone(edits), func(e language.Edit) bool { return !strings.ContainsAny(f.text[e.Start+1:][:1], "\"'`") }))
	if quotes < 2 && !slices.ContainsFunc(edits, f.isSureAlone) {
		return nil
	}
	return edits
}

// isSureAlone reports whether one stray escape shows this accident. The \n of
// print("a"\n) belongs in the string, and a lone \" has lost its string's start.
func (f *file) isSureAlone(e language.Edit) bool {
	if f.text[e.Start+1] != 'n' {
		return strings.IndexByte("!_$*[#t", f.text[e.Start+1]) >= 0 && (f.text[e.Start+1] != 't' || f.lines[f.lineAt(e.Start)].start == e.Start)
	}
	l := f.lines[f.lineAt(e.Start)]
	before, after := strings.TrimSpace(f.codeOf(f.text[max(l.start, e.Start-longLine):e.Start])), f.text[e.End:l.end]
	if strings.HasPrefix(after, "  ") || strings.HasPrefix(after, `\t`) {
		return true
	}
	isInCall := strings.Count(before, "(") > strings.Count(before, ")")
	isBesideString := strings.HasSuffix(before, "+") || strings.HasPrefix(after, `"`) || after == "" && strings.HasSuffix(before, `"`)
	return !isInCall && !isBesideString
}

// strayEscapes returns the edits that undo the escapes of a line outside its strings.
// Once a line has shown that it stands for many, a \n in a comment or in a string
// that may span lines is a line break too.
func (f *file) strayEscapes(l line) (edits []language.Edit) {
	if !strings.Contains(l.text, `\`) {
		return nil
	}
	var q quoting
	commentEnd := "" // what ends the comment that the scan is in
	isMany := len(f.lines) == 1
	for at := 0; at < len(l.text); {
		rest, here := l.text[at:], l.start+at
		inCode := q.quote == "" && commentEnd == ""
		maySpanLines := commentEnd != "" || len(q.quote) == 3 || q.quote == "`" || q.quote == "'" && f.is("yaml")
		switch {
		case isMany && strings.HasPrefix(rest, `\\n`) && (q.quote == "" || strings.HasPrefix(rest[3:], "  ")):
			edits = append(edits, span{here + 1, here + 3}.replace("\n")) // a backslash that continues its line
			at += 3
		case len(rest) >= 2 && rest[0] == '\\':
			if strings.IndexByte("nrt", rest[1]) >= 0 && (inCode || isMany && maySpanLines) {
				edits, isMany = append(edits, span{here, here + 2}.replace(unescaped(rest[1]))), true
			} else if inCode && strings.IndexByte(escapedMarks, rest[1]) >= 0 {
				edits = append(edits, span{here, here + 1}.replace(""))
			}
			if isMany && strings.HasPrefix(rest, commentEnd) {
				commentEnd = ""
			}
			at += 2
		case commentEnd != "":
			if strings.HasPrefix(rest, commentEnd) {
				commentEnd = ""
			}
			at++
		case inCode && strings.HasPrefix(rest, f.commentMark()):
			commentEnd = `\n`
		case inCode && strings.HasPrefix(rest, "/*") && f.commentMark() == "//":
			commentEnd = "*/"
		default:
			at += q.step(l.text, at)
		}
	}
	if last := len(edits) - 1; last >= 0 && edits[last].Text == "\n" && edits[last].End == l.end && l.end < len(f.text) {
		edits[last].Text = "" // the line has its break already
	}
	return edits
}

func unescaped(letter byte) string {
	switch letter {
	case 'n':
		return "\n"
	case 't':
		return "\t"
	case 'r':
		return ""
	}
	return string(letter)
}

// unescape returns the edits that read a stretch as the inside of a string.
func (f *file) unescape(s span) (edits []language.Edit) {
	for at := s.start; at+1 < s.end; at++ {
		if f.text[at] != '\\' {
			continue
		}
		c, size := f.text[at+1], 2
		if r, _, _, err := strconv.UnquoteChar(f.text[at:s.end], '"'); c == 'u' && err == nil {
			size = len(`\u003c`)
			edits = append(edits, span{at, at + size}.replace(string(r)))
		} else if c == 'n' && strings.TrimPrefix(f.text[at+2:], `"`) == "\n" {
			edits = append(edits, span{at, at + size}.replace("")) // the file has its last break already
		} else if strings.IndexByte(`nrt"'/\`, c) >= 0 {
			edits = append(edits, span{at, at + size}.replace(unescaped(c)))
		}
		at += size - 1
	}
	return edits
}

// dropBefore returns the edits that delete the backslash before each of some characters.
func (f *file) dropBefore(s span, characters string) (edits []language.Edit) {
	for at := s.start; at+1 < s.end; at++ {
		if f.text[at] != '\\' {
			continue
		}
		if strings.IndexByte(characters, f.text[at+1]) >= 0 {
			edits = append(edits, span{at, at + 1}.replace(""))
		}
		at++
	}
	return edits
}

// isEscapedEvenly reports whether each backslash of a text is doubled, or escapes a quote.
func isEscapedEvenly(text string) bool {
	rest := strings.NewReplacer(`\\`, "", `\"`, "").Replace(text)
	return !strings.ContainsAny(rest, `\"`)
}

// escapesAll reports whether a backslash stands before each of the quotes in a text.
func escapesAll(text string, quote byte) bool {
	return strings.Count(text, string(quote)) == strings.Count(text, `\`+string(quote))
}
