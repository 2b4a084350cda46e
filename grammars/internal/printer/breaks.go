package printer

import (
	"slices"
	"strings"

	"github.com/darn/darn/grammars/internal/syntax"
)

// A need says whether a gap is to hold a line break.
type need int

const (
	mayBreak need = iota
	mustBreak
	neverBreak
)

// findNeeds decides which of the new gaps of h break the line.
func (p *printer) findNeeds(h *hunk) {
	closed := 0 // the opener of the last new closer that starts a line
	for i := h.left; i < h.right; i++ {
		n := p.need(h, i, closed)
		if p.closesOnOwnLine(h, i+1) {
			n, closed = mustBreak, p.parent(i+1)
		}
		h.needs = append(h.needs, n)
	}
}

// need decides on the gap after the word i.
func (p *printer) need(h *hunk, i, closed int) need {
	first, last := i == h.left, i+1 == h.right
	_, beforeOpeningLine := p.opensOnOwnLine(h, i+1)
	_, afterOpeningLine := p.opensOnOwnLine(h, i)
	// The line of a new closer ends where the old line did.
	endsClosingLine := last && closed > 0 && h.lastOld().breaks && !p.resumes(h, closed)
	switch {
	case p.words[i].ends, beforeOpeningLine && i > 0, afterOpeningLine:
		return mustBreak
	case endsClosingLine && (!p.breakEnds(i) || p.is(h.right, syntax.Closer) && p.isBlock(p.parent(h.right))):
		return mustBreak
	case i+1 == p.last():
		if h.lastOld().breaks {
			return mustBreak
		}
		return mayBreak
	case p.breakEnds(i), first && p.finishesLine(h), p.strandsComma(h):
		return neverBreak
	case first && h.adds() && h.firstOld().breaks && (h.replaces() || p.leads(i+1)):
		return mustBreak
	case last && h.lastOld().breaks && closed == 0 && (h.replaces() || !h.adds() || !p.leads(h.left+1)):
		return mustBreak
	}
	return mayBreak
}

// finishesLine reports whether h only adds the operand that ends a statement which
// stops after an operator.
func (p *printer) finishesLine(h *hunk) bool {
	last := h.right - 1
	return h.adds() && !h.replaces() && p.words[last].ends && !p.is(last, syntax.Closer) &&
		!p.is(h.left, syntax.Opener|syntax.Separator|syntax.Layout)
}

// strandsComma reports whether h only deletes what starts a line before a comma.
func (p *printer) strandsComma(h *hunk) bool {
	above := h.firstOld()
	return !h.adds() && p.spelt(h.right, ",") && h.lastOld() == gap{} && !hasComment(above.String())
}

// leads reports whether the word i, added between two lines, starts the second.
// If not, it ends the first.
func (p *printer) leads(i int) bool {
	switch {
	case i == 1:
		return true
	case p.is(i, syntax.Dot):
		return p.is(i+1, syntax.Name)
	case p.is(i, syntax.Separator|syntax.Closer):
		return false
	case p.is(i, syntax.Keyword) && !p.is(i, syntax.Operand|syntax.Operator):
		return p.startsLines(i)
	}
	return p.spelt(i-1, ",", ";") || p.is(i-1, syntax.Opener) || p.spelt(i-1, "}") && p.is(i, syntax.Name)
}

// startsLines reports whether the keyword i is one that starts lines, as "else"
// does, or one that ends them, as "then" does.
func (p *printer) startsLines(i int) bool {
	votes := 0
	for t := range p.Tokens {
		switch {
		case p.Kind(t) != p.words[i].kind:
		case p.StartsLine(t):
			votes++
		case p.EndsLine(t):
			votes--
		}
	}
	if votes != 0 {
		return votes > 0
	}
	deeper := len(p.Indentation(p.kept(i, 1))) > len(p.Indentation(p.kept(i, -1)))
	return p.is(i, syntax.Statement|syntax.Header) || !deeper
}

// moveBreaks hands the old line breaks and comments to the new gaps, and returns
// what no new gap can hold.
func (p *printer) moveBreaks(h *hunk) (homeless gap) {
	var slots []int
	for i, n := range h.needs {
		if n == mustBreak {
			slots = append(slots, i)
		}
	}
	needed := len(slots)
	if i := slices.Index(h.needs, mayBreak); needed == 0 && i >= 0 {
		slots = append(slots, i)
	}
	used := 0
	for i, g := range h.old {
		switch {
		case g.breaks && len(slots) == 0:
			homeless = homeless.followedBy(g)
		case g.breaks:
			slot := slots[min(used, len(slots)-1)]
			h.gaps[slot] = h.gaps[slot].followedBy(g)
			used++
		case hasComment(g.head):
			slot := min(i, len(h.gaps)-1)
			if !h.replaces() && !p.leads(h.left+1) {
				slot = len(h.gaps) - 1
			}
			h.gaps[slot] = h.gaps[slot].followedBy(g)
		}
	}
	for ; used < needed; used++ {
		p.breakAnew(h, slots[:used+1])
	}
	p.indentBrackets(h)
	// What stood in the first column, such as the sign of a diff, hid the indentation.
	if after := h.lastOld(); !h.adds() && h.gaps[0].breaks && h.firstOld().tail == "" && !after.breaks && after.head != " " {
		h.gaps[0].tail = after.head
	}
	return homeless
}

// breakAnew breaks the line at the last of slots. The lines that stood in the gap
// of the slot before move down, so that they stay above the word they were above.
func (p *printer) breakAnew(h *hunk, slots []int) {
	slot := slots[len(slots)-1]
	fresh := &h.gaps[slot]
	fresh.breaks = true
	if len(slots) == 1 {
		fresh.tail = p.lineIndentation(h, h.left+slot+1)
		if h.left == 0 { // the indentation of the first line is in no gap that breaks
			fresh.tail = p.Indentation(p.token(h.right))
		}
		return
	}
	above := slots[len(slots)-2]
	before, indentation := &h.gaps[above], p.lineIndentation(h, h.left+above+1)
	stay, vacant := 0, 0
	if p.is(h.left+above+1, syntax.Closer|syntax.Opener) {
		stay = innerLines(p.Syntax, before.lines, indentation)
		vacant = vacantLine(p.Syntax, before.lines[stay:], indentation, h.left+slot+1 == p.last())
	}
	fresh.lines, fresh.tail = before.lines[stay+vacant:], before.tail
	before.lines, before.tail = before.lines[:stay], indentation
}

// lineIndentation returns the indentation of a new line that starts with the word i.
func (p *printer) lineIndentation(h *hunk, i int) string {
	if indentation, ok := p.opensOnOwnLine(h, i); ok {
		return indentation
	}
	opener := p.parent(i)
	switch {
	case i == p.last():
		return ""
	case opener == 0 && p.Offside != nil:
		return p.BlockIndentation(p.token(i))
	case opener == 0:
		return p.Indentation(p.LogicalFirst(p.kept(i-1, -1)))
	case p.is(i, syntax.Closer) || p.Language.Dividers.Has(p.words[i].kind):
		return p.closerIndentation(opener)
	}
	return p.closerIndentation(opener) + p.IndentUnit()
}

// indentBrackets moves a new closer that starts a line under its opener, unless it
// takes the place of another word.
func (p *printer) indentBrackets(h *hunk) {
	if h.replaces() && h.firstOld().breaks {
		return
	}
	for i := range h.gaps {
		g, next := &h.gaps[i], h.left+i+1
		if g.breaks && !hasComment(g.tail) && p.words[next].added && p.is(next, syntax.Closer) {
			g.tail = p.lineIndentation(h, next)
		}
	}
}

// breaksContinuedLine reports whether a gap is to end a line that its backslash continues.
func (p *printer) breaksContinuedLine(h *hunk) bool {
	return p.Continuation != "" && slices.ContainsFunc(h.gaps, func(g gap) bool {
		return g.breaks && strings.Contains(g.head, p.Continuation+"\n")
	})
}
