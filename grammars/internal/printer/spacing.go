package printer

import (
	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/syntax"
)

// blanks returns the spacing for the new gap i of h, which breaks no line. The
// words on its two sides are spelt left and right.
func (p *printer) blanks(h *hunk, i int, left, right string) string {
	at := h.left + i
	switch {
	case at == 0 && !h.firstOld().breaks:
		if _, ownLine := p.opensOnOwnLine(h, 1); ownLine {
			return p.lineIndentation(h, 1)
		}
		return h.firstOld().head
	case at+1 == p.last():
		return ""
	}
	old, same := p.sameSortOfGap(h, i)
	if same && (old != "" || !p.fuses(at, left, right)) {
		return old
	}
	if !p.spaced(h, at) && !p.fuses(at, left, right) {
		return ""
	}
	// Keep the width of a gap that lines up columns.
	if last := h.lastOld(); at+1 == h.right && !last.breaks && last.head != "" && !hasComment(last.head) {
		return last.head
	}
	return " "
}

// sameSortOfGap returns the old gap at an edge of h, if the word there gives way
// to one of its own sort, as an operator does to another.
func (p *printer) sameSortOfGap(h *hunk, i int) (string, bool) {
	if !h.replaces() || !h.adds() || i > 0 && i < len(h.gaps)-1 {
		return "", false
	}
	old, was, is := h.firstOld(), h.removed[0], h.left+1
	if i > 0 {
		old, was, is = h.lastOld(), h.removed[len(h.removed)-1], h.right-1
	}
	if old.breaks || hasComment(old.head) || p.Is(was, syntax.Keyword) != p.is(is, syntax.Keyword) || p.spelt(is, "{", "}") && p.IsBlock != nil {
		return "", false
	}
	for _, sort := range [...]syntax.Class{syntax.Operand, syntax.Operator, syntax.Keyword, syntax.Opener, syntax.Closer, syntax.Separator} {
		if p.Is(was, sort) && p.is(is, sort) {
			return old.head, true
		}
	}
	return "", false
}

// fuses reports whether the word at and the next would be read otherwise with
// nothing between. The lexer decides.
func (p *printer) fuses(at int, left, right string) bool {
	if p.is(at, syntax.StringPart|syntax.Invalid) || p.is(at+1, syntax.StringPart|syntax.Invalid) {
		return false
	}
	const enough = 4 // bytes of the right word
	tokens := p.ReadAs(left+right[:min(len(right), enough)], p.ClassOf(p.at(at).kind))
	return len(tokens) == 0 || int(tokens[0].End) != len(left)
}

// joint describes the place after the word at.
func (p *printer) joint(at int) syntax.Joint {
	head := at
	for head > 1 && !p.words[head-1].ends && (p.words[head].added || !p.StartsLine(p.token(head))) {
		head--
	}
	inside := p.parent(at + 1)
	j := syntax.Joint{
		Before: p.at(at - 1).kind, Left: p.at(at).kind, Right: p.at(at + 1).kind, After: p.at(at + 2).kind,
		Inside: p.at(inside).kind, Owner: p.at(inside - 1).kind, Head: p.at(head).kind,
		Last: p.at(at+1).ends || !p.at(at+2).added && p.StartsLine(p.token(at+2)),
	}
	if p.at(at - 1).ends {
		j.Before = p.Newline
	}
	if p.at(at).ends {
		j.Left = p.Newline
	}
	return j
}

// spaced reports whether people would part the word at from the next. The
// language's style comes first, then the habits of the file, then what is usual.
func (p *printer) spaced(h *hunk, at int) bool {
	j := p.joint(at)
	if p.Spaced != nil && p.Spaced(j) != syntax.Usual {
		return p.Spaced(j) == syntax.Spaced
	}
	left, right := at, at+1
	const wordy = syntax.Keyword | syntax.Operand
	switch {
	case !h.adds() && h.firstOld() == gap{} && h.lastOld() == gap{} && !p.is(left, syntax.Keyword) && !p.is(right, syntax.Keyword):
		return false
	case p.is(right, syntax.Separator):
		return p.Language.Data && p.habit(h, j.Right, -1, false)
	case p.is(left, syntax.Dot), p.is(right, syntax.Dot):
		return false
	case p.is(right, syntax.Closer) && !p.is(right, syntax.Keyword):
		return !p.is(left, syntax.Opener) && p.isPadded(p.parent(right), 1)
	case p.is(left, syntax.Opener) && !p.is(left, syntax.Keyword):
		return p.isPadded(left, 1) || p.isPadded(p.closer(left), -1)
	case p.is(left, syntax.Separator):
		return p.habit(h, j.Left, 1, p.habit(h, p.Literal(p.Pair), 1, true))
	case p.is(left, syntax.Keyword) && !p.is(left, syntax.Operand), p.is(left, wordy) && p.is(right, wordy):
		return true
	case p.is(left, syntax.EndsOperand) && p.spelt(right, "(", "["):
		return false
	case p.is(left, syntax.Operator) && !p.Has(j.Before, syntax.EndsOperand):
		return false // it has one operand
	case p.is(right, syntax.Keyword):
		return true
	case p.is(left, syntax.Operator):
		return p.operatorSpaced(h, left, -1)
	case p.is(right, syntax.Operator) && p.is(left, syntax.EndsOperand):
		return p.operatorSpaced(h, right, 1)
	}
	return true
}

// isPadded reports whether the word i is in the source and has a blank on its
// line on one side: 1 is after it, and -1 before.
func (p *printer) isPadded(i, side int) bool {
	spaced, known := p.spacedInSource(p.token(i), side)
	return known && spaced && !p.at(i).added
}

// spacedInSource reports whether a token has a blank on one side, and whether it
// has a neighbour there on its line.
func (p *printer) spacedInSource(token, side int) (spaced, known bool) {
	left := min(token, token+side)
	if p.Is(left, syntax.Layout) || p.Is(left+1, syntax.Layout) || p.EndsLine(left) {
		return false, false
	}
	return !p.Touches(left + 1), true
}

// operatorSpaced reports whether an operator between two operands stands apart. One
// that is in the source is spaced as on its other side.
func (p *printer) operatorSpaced(h *hunk, operator, otherSide int) bool {
	if !p.at(operator).added && !p.at(operator+otherSide).added {
		if spaced, known := p.spacedInSource(p.token(operator), otherSide); known {
			return spaced
		}
	}
	return p.habit(h, p.at(operator).kind, -1, true)
}

// habit reports whether the nearest token of a kind, outside h, has a blank on one
// side. If there is none it returns usual.
func (p *printer) habit(h *hunk, kind grammar.Terminal, side int, usual bool) bool {
	const reach = 40
	for distance := 1; distance < reach && kind != grammar.Unknown; distance++ {
		for _, t := range [...]int{p.token(h.left) - distance, p.token(h.right) + distance} {
			if p.Kind(t) != kind || !p.Is(t-1, syntax.EndsOperand) || p.Is(t+1, syntax.Closer|syntax.Separator) {
				continue
			}
			if spaced, known := p.spacedInSource(t, side); known {
				return spaced
			}
		}
	}
	return usual
}
