package golang

import (
	"bytes"
	"slices"
	"strings"

	"github.com/darn/darn/grammars/internal/text"
)

// layoutPatches bounds the places where indentation may blame a bracket. A file
// that is badly indented has many, and those nearest to the error are kept.
const layoutPatches = 12

// A level is an open bracket.
type level struct {
	opener int
	// width is the indentation of the line that should close it.
	width int
}

// layout proposes the brackets that indentation says are lost or extra, anywhere
// up to the line of the error. It walks the lines and carries on past each
// disagreement as if the patch for it had been taken.
func (p *proposer) layout() {
	earlier := len(p.found)
	var open []level
	width := 0
	for i := 1; i <= min(p.tail+1, p.last()); i++ {
		if len(p.found) > earlier+2*layoutPatches {
			p.found = slices.Delete(p.found, earlier+1, earlier+1+layoutPatches)
		}
		if p.startsLine(i) && (i < p.last() || p.at == i) {
			open, width = p.closeLevels(open, i), p.width(i)
			if isCloser(p.kind(i)) && (len(open) == 0 || open[len(open)-1].width < width && p.endsLine(open[len(open)-1].opener)) {
				p.extraCloser(i)
				continue
			}
			p.lostOpener(i)
		}
		switch {
		case isOpener(p.kind(i)) && p.endsLine(i):
			open = append(open, level{i, widthOf(p.closerIndentation(i))})
		case isOpener(p.kind(i)):
			open = append(open, level{i, width})
		case isCloser(p.kind(i)) && len(open) > 0:
			open = open[:len(open)-1]
		}
	}
	slices.Reverse(p.found[earlier:])
	p.found = p.found[:min(len(p.found), earlier+layoutPatches)]
}

func widthOf(indentation string) int {
	const tab = 4
	return len(indentation) + (tab-1)*strings.Count(indentation, "\t")
}

// width returns how far the line that starts with the word i is indented.
func (p *proposer) width(i int) int {
	if i == p.last() {
		return 0
	}
	return widthOf(p.indentation(i))
}

// closeLevels proposes to close the brackets that the line of the word head
// stands outside of, and returns those that stay open.
func (p *proposer) closeLevels(open []level, head int) []level {
	width := p.width(head)
	outdented := isCloser(p.kind(head)) || p.is(head, kwCase, kwDefault) ||
		p.kind(head) == tokName && p.kind(head+1) == opColon && p.endsLine(head+1)
	keep := len(open)
	for keep > 0 && (open[keep-1].width > width || open[keep-1].width == width && !outdented) {
		keep--
	}
	// A closer of the wrong sort at the right depth belongs to a bracket further out.
	for isCloser(p.kind(head)) && keep > 1 && closerOf(p.kind(open[keep-1].opener)) != p.kind(head) && open[keep-2].width == width {
		keep--
	}
	if lost := len(open) - keep; lost > 0 && lost <= layoutPatches {
		p.repeatedLine(open[keep].opener)
		p.lostClosers(open, keep, head)
	}
	return open[:keep]
}

// repeatedLine deletes the line of the word i if the next line is the same.
func (p *proposer) repeatedLine(i int) {
	start, end := text.LineStart(p.Text, p.start(i)), text.LineEnd(p.Text, p.start(i))
	if end < len(p.Text) && bytes.HasPrefix(p.Text[end+1:], p.Text[start:end+1]) {
		p.add("delete-repeated-line", "delete the repeated line", text.Delete(start, end+1))
	}
}

// lostClosers closes open[keep:] before the line of the word head.
func (p *proposer) lostClosers(open []level, keep, head int) {
	var inline, lines strings.Builder
	into, first, count := &inline, "", 0
	for n := len(open) - 1; n >= keep; n-- {
		opener := open[n].opener
		if p.endsLine(opener) && !p.closesAtOnce(opener, head) {
			indentation := p.closerIndentation(opener)
			if count++; count == 1 {
				first = indentation
			}
			into = &lines
			into.WriteString("\n" + indentation)
		}
		into.WriteString(spelling(closerOf(p.kind(opener))))
		if start := p.clauseHead(opener); p.isBlock(opener) && p.is(start, kwGo, kwDefer) && p.kind(start+1) == kwFunc {
			into.WriteString("()")
		}
		if n > 0 && p.holdsElementLines(open[n-1].opener) {
			into.WriteString(",")
		}
	}
	start := p.end(head - 1)
	g, ok := cutGap(p.Text[start:p.start(head)])
	if !ok {
		return
	}
	stay := innerLines(g.lines, first)
	place, vacant := start+len(g.head)+stay, 0
	if count > 0 {
		vacant = vacantLine(g.lines[stay:], first, head == p.last())
	}
	kind := "close-lines"
	switch count {
	case 0:
		kind = "close-line-end"
	case 1:
		kind = "close-line"
	}
	closers := strings.Join(strings.Fields(inline.String()+lines.String()), "")
	p.add(kind, "insert '"+closers+"'", text.Insert(start, inline.String()), text.Replace(place, place+vacant, lines.String()))
}

// holdsElementLines reports whether each line in the bracket must end in a comma.
func (p *proposer) holdsElementLines(opener int) bool {
	return p.endsLine(opener) && !p.isBlock(opener) && !p.is(opener-1, kwImport, kwVar, kwConst, kwType)
}

// extraCloser mends a line that starts with a closer which has nothing to close
// at its depth.
func (p *proposer) extraCloser(head int) {
	tail := head
	for !p.endsLine(tail) && (isCloser(p.kind(tail+1)) || p.is(tail+1, opComma, opSemicolon)) {
		tail++
	}
	if !p.endsLine(tail) {
		return
	}
	// The lines above may be the content of a bracket whose opener had its own line.
	first := head
	for first > 1 && head-first < 40*nearby && p.width(p.lineHead(first-1)) > p.width(head) {
		first = p.lineHead(first - 1)
	}
	if first < head && p.kind(head) == opRightBrace && p.is(first-1, opComma, opLeftBrace) {
		place := text.LineEnd(p.Text, p.end(first-1))
		indentation := p.indentation(head)
		vacant := vacantLine(string(p.Text[place+1:p.start(first)]), indentation, false)
		p.add("open-line", "insert '{'", text.Replace(place, place+vacant, "\n"+indentation+"{"))
	}
	kind := "delete-closer-line"
	if first < head {
		kind = "delete-closer-of-block"
	}
	edit := p.removeLines(head, tail)
	if !text.EndsLine(p.Text, p.end(tail)) {
		edit = text.Remove(p.Text, p.start(head), p.end(tail))
	}
	p.add(kind, "delete '"+p.span(head, tail)+"'", edit)
}

// lostOpener looks at the line before the word head. If that line opens nothing,
// and yet the lines from head on are indented further, it gets an opener.
func (p *proposer) lostOpener(head int) {
	before := head - 1
	dangles := p.is(before, kwElse, kwFor, kwSwitch, kwSelect, kwStruct, kwInterface, kwImport, kwVar, kwConst, kwType, opSemicolon)
	if !p.words[before].ends && !dangles {
		return
	}
	start := p.clauseHead(before)
	width := p.width(start)
	inside := func(i int) bool {
		isCase := p.is(i, kwCase, kwDefault) && p.is(start, kwSwitch, kwSelect)
		return i < p.last() && (p.width(i) > width || p.width(i) == width && isCase)
	}
	if !inside(head) {
		return
	}
	after := head
	for inside(after) {
		after = p.lineTail(after) + 1
	}
	isHeader := p.is(start, kwIf, kwFor, kwSwitch, kwSelect, kwFunc, kwElse) || p.kind(start) == opRightBrace && p.kind(start+1) == kwElse
	opener := "{"
	if p.kind(after) == opRightParen {
		opener = "("
	}
	opening := text.Insert(p.end(before), opener)
	if dangles || opener == "{" && (isHeader || p.kind(before) == opRightParen || p.hasFunc(start, before)) {
		opening.Text = " " + opener
	}
	if text.EndsLine(p.Text, opening.End) {
		opening.End = text.SkipBlanks(p.Text, opening.End)
	}
	switch {
	case isCloser(p.kind(after)) && p.width(after) == width:
		p.add("open-line-end", "insert '"+opener+"'", opening)
	case isHeader:
		closing := text.Insert(text.LineEnd(p.Text, p.end(after-1)), "\n"+p.indentation(start)+"}")
		p.add("add-braces", "put braces around the body", opening, closing)
	}
}

func (p *proposer) hasFunc(first, last int) bool {
	return slices.ContainsFunc(p.words[first:last+1], func(w word) bool { return w.kind == kwFunc })
}
