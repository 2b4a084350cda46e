package triage

// Code that has been through a web page has &lt; for '<'. If all of it has, its
// strings are decoded too. Otherwise they may hold entities on purpose.

import (
	"html"
	"slices"
	"strings"

	"github.com/darn/darn/grammars/language"
)

// entity includes those that were escaped twice, as in &amp;lt;.
var entity = pattern(`&(?:amp;)*(?:lt|gt|amp|quot|apos|nbsp|#\d{2,3}|#[xX][0-9a-fA-F]{1,2});`)

func entities(f *file) Verdict {
	if !strings.Contains(f.text, "&") {
		return Verdict{}
	}
	var all, inCode []span
	for _, match := range entity().FindAllStringIndex(f.text, -1) {
		e := span{match[0], match[1]}
		all = append(all, e)
		if f.isEntityInCode(e) {
			inCode = append(inCode, e)
		}
	}
	if len(inCode) == 0 || inCode[0].start > f.faultLine().end {
		return Verdict{}
	}
	// Where all is escaped, "&amp;lt;" is the author's own "&lt;".
	twice := !slices.ContainsFunc(inCode, func(e span) bool {
		text := f.text[e.start:e.end]
		return !strings.HasPrefix(text, "&amp;") || text == "&amp;"
	})
	decode := func(e span) language.Edit {
		text := html.UnescapeString(f.text[e.start:e.end])
		if twice {
			text = html.UnescapeString(text)
		}
		return e.replace(strings.ReplaceAll(strings.ReplaceAll(text, "\u00a0", " "), "\r", ""))
	}
	escaped := "<" // the characters that cannot stand as themselves in escaped text
	for _, e := range inCode {
		if text := decode(e).Text; text != "" && strings.Contains(`>"'`, text) && !strings.Contains(escaped, text) {
			escaped += text
		}
	}
	isWhole := !strings.ContainsAny(f.text, escaped) && strings.Count(f.text, "&") == len(all)
	var edits []language.Edit
	escapedLine := span{}
	for _, e := range all {
		isInCode := len(inCode) > 0 && inCode[0] == e
		if isInCode {
			inCode = inCode[1:]
		}
		if l := f.lines[f.lineAt(e.start)]; isInCode && !escapedLine.holds(e.start) && len(l.text) < longLine && !strings.ContainsAny(l.text, escaped) {
			escapedLine = l.span
		}
		if isWhole || isInCode || escapedLine.holds(e.start) {
			edits = append(edits, decode(e))
		}
	}
	isAtFault := slices.ContainsFunc(edits, func(e language.Edit) bool { return f.faultLine().holds(e.Start) })
	if after := f.faultAfter(edits); after == Sound || isAtFault && after > f.Fault {
		return undo("an HTML entity is not code", "decode the HTML entities", edits)
	}
	return Verdict{}
}

// isEntityInCode reports whether an entity stands outside strings and comments.
func (f *file) isEntityInCode(e span) bool {
	if f.startsToken(e.start) || e.start > 0 && f.text[e.start-1] == '&' && f.startsToken(e.start-1) {
		return true
	}
	// A lexer of data may take it for a part of some bare text.
	return f.Language.Data && f.faultLine().holds(e.start) && f.isBare(e)
}
