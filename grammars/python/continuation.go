package python

import (
	"bytes"
	"strings"

	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// continuationPatches mends line breaks: those in the middle of a statement,
// those that are missing, and backslashes that fail to continue their line.
func (p *proposer) continuationPatches() {
	if p.spelling(p.at) == `\` && p.breaksAfter(p.at) {
		p.bareBackslash()
	}
	if p.at > p.first && p.kind(p.at-1) == opColon && isHeader(p.kind(p.first)) && isHeader(p.kind(p.at)) {
		body := p.indentation(p.first) + p.indentUnit()
		p.add("break-after-colon", "start a new line", text.Replace(p.end(p.at-1), p.start(p.at), "\n"+body))
	}
	p.splitLine()
	switch above := p.previousVisible(p.at); {
	case p.kind(p.at) == tokNewline:
		p.continueLines(p.at)
	case p.at <= p.first && above >= 0 && p.kind(above) != opColon:
		p.continueLines(above + 1)
	}
}

// splitLine starts a new line at or just before the error, where a wide gap, a
// keyword or a stray backslash shows that two lines were joined.
func (p *proposer) splitLine() {
	for i := p.near; i > max(p.first, p.near-4); i-- {
		gap := p.Text[p.end(i-1):p.start(i)]
		if rest := bytes.TrimLeft(gap, " \t"); bytes.HasPrefix(rest, []byte("\\\n")) {
			p.add("delete-continuation", "delete the backslash", text.Delete(p.end(i-1), p.start(i)-len(rest)+1))
		}
		if i <= p.row.first || continuesOperand(p.kind(i)) {
			continue
		}
		if len(gap) > 1 {
			p.add("split-at-gap", "start a new line", text.Insert(p.end(i-1), "\n"))
		}
		if i != p.at || !isStatementKeyword(p.kind(i)) && !isHeader(p.kind(i)) || !endsOperand(p.kind(i-1)) || p.kind(i) == kwImport {
			continue
		}
		kind, indentation, unit := "split-before-keyword", p.indentation(p.first), p.indentUnit()
		for n, more := 0, true; n < 3 && more; n++ {
			p.add(kind, "start a new line", text.Replace(p.end(i-1), p.start(i), "\n"+indentation))
			indentation, more = strings.CutSuffix(indentation, unit)
			kind = "split-and-dedent"
		}
	}
}

// bareBackslash removes what follows a backslash on its line.
func (p *proposer) bareBackslash() {
	end := text.LineEnd(p.Text, p.start(p.at))
	if text.EndsLine(p.Text, p.end(p.at)) {
		p.add("trim-after-backslash", "delete the spaces after the backslash", text.Delete(p.end(p.at), end))
		return
	}
	comment := string(bytes.TrimSpace(p.Text[p.end(p.at):end]))
	p.add("comment-before-backslash", "move the comment above the statement",
		text.Insert(p.start(p.first), comment+"\n"+p.indentation(p.first)), text.Delete(p.end(p.at), end))
}

// continueLines makes one statement of the lines around the NEWLINE at, and of
// those that go on after them.
func (p *proposer) continueLines(at int) {
	first := p.lineFirst(at)
	own := columns(p.indentation(first))
	var backslashes, joins []language.Edit
	last, commented := at-1, false
	for newline := at; ; newline = p.lineBreak(last) {
		next := p.lineFirst(newline + 1)
		if next >= len(p.Tokens) || isStatementKeyword(p.kind(next)) && p.kind(first) != kwFrom {
			break
		}
		unfinished := needsOperand(p.kind(newline-1)) || p.kind(newline-1) == opComma || continuesOperand(p.kind(next))
		if !unfinished && (newline != at && p.kind(newline-1) == opColon || columns(p.indentation(next)) <= own && newline != p.at) {
			break
		}
		end := p.end(newline - 1)
		commented = commented || bytes.ContainsRune(p.Text[end:p.start(next)], '#')
		joint := " "
		if bindsLeft(p.kind(next)) || p.kind(newline-1) == opDot || isOpener(p.kind(next)) && endsOperand(p.kind(newline-1)) {
			joint = ""
		}
		joins = append(joins, text.Replace(end, p.start(next), joint))
		backslashes = append(backslashes, text.Replace(end, text.LineStart(p.Text, p.start(next)), " \\\n"))
		last = p.lineBreak(next) - 1
	}
	if len(joins) == 0 {
		return
	}
	suffix := "-unsure"
	if needsOperand(p.kind(at-1)) || p.kind(at-1) == opComma || continuesOperand(p.kind(p.lineFirst(at+1))) {
		suffix = ""
	}
	if !commented {
		if opening := p.kind(p.lineFirst(at + 1)); len(joins) == 1 && (isOpener(opening) || opening == opColon || suffix != "") {
			p.add("join-lines"+suffix, "join the lines", joins...)
		}
		p.add("backslash"+suffix, "continue the line with a backslash", backslashes...)
		p.add("join-first-lines"+suffix, "join the lines", joins[0])
	}
	start := p.valueStart(first, at)
	if p.kind(last) == opColon {
		last--
	}
	if start < at && suffix == "" {
		p.add("parenthesize-lines", "put the lines in parentheses", p.wrap(start, last, "(", ")")...)
	}
}

// valueStart returns where the expression starts in the statement at first, of
// which the tokens before limit are known.
func (s source) valueStart(first, limit int) int {
	if mark := s.scanTo(first, opEqual, opPlusEqual, kwImport, kwReturn); mark < limit && !isCloser(s.kind(mark)) {
		return mark + 1
	}
	if kind := s.kind(first); isHeader(kind) || isStatementKeyword(kind) || kind == kwYield {
		return first + 1
	}
	return first
}
