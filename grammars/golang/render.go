package golang

import (
	"slices"
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// render writes changes to the tokens of s as edits to its text.
//
// NEWLINE is no word to write but a demand on the gap after a word: that gap must
// break the line, while the gap after any other word that could end a statement
// must not. So each stretch that differs, a hunk, is written anew, and its old line
// breaks and comments move to the gaps that may hold them.
//
// The text lexes to the changed tokens, except that a brace added to close a
// block of several lines always gets a line of its own.
func render(s *language.Source, changes []language.Change) (language.Patch, bool) {
	changes = raiseClosers(s, changes)
	d, possible := newDraft(s, changes)
	// A whole package clause is left to the patch that knows where it goes.
	if !possible || d.kind(1) == kwPackage && d.words[1].added && d.words[2].added {
		return language.Patch{}, false
	}
	r := renderer{draft: d, speller: newSpeller(d, changes)}
	left := 0
	for right := 1; right <= d.last(); right++ {
		if d.words[right].added {
			continue
		}
		if r.differs(left, right) && !r.write(left, right) {
			return language.Patch{}, false
		}
		left = right
	}
	r.patch.Invents = r.speller.invented
	return r.patch, true
}

// raiseClosers puts a new "}" before, not after, a line "}" that is no deeper than
// the line below it, and so must end the outer block. The tokens stay the same.
func raiseClosers(s *language.Source, changes []language.Change) []language.Change {
	depth := func(i int) int { return len(text.Indentation(s.Text, text.Offset(s, i))) }
	changes, floor := slices.Clone(changes), 0
	for i, c := range changes {
		if c.From == c.To && c.From-1 > floor && c.From+1 < len(s.Tokens) && slices.Equal(c.Insert, []grammar.Terminal{opRightBrace}) &&
			s.Tokens[c.From-1].Kind == opRightBrace && s.Tokens[c.From].Kind == tokNewline &&
			text.StartsLine(s.Text, text.Offset(s, c.From-1)) && depth(c.From-1) <= depth(c.From+1) {
			changes[i].From, changes[i].To = c.From-1, c.To-1
		}
		floor = c.To
	}
	return changes
}

type renderer struct {
	*draft
	speller *speller
	patch   language.Patch
	// written is the end of the text that patch has dealt with.
	written int
}

// differs reports whether anything changes between two words of the source.
func (r *renderer) differs(left, right int) bool {
	between := r.Tokens[r.words[left].token+1 : r.words[right].token]
	if right > left+1 || len(between) > 1 {
		return true
	}
	if len(between) == 1 {
		return between[0].Kind != tokNewline || !r.words[left].ends
	}
	return r.words[left].ends
}

// A need says whether a gap is to hold a line break.
type need int

const (
	mayBreak need = iota
	mustBreak
	neverBreak
)

// A hunk is the stretch between two words that stay, left and right. Its new
// gap i follows the word left+i.
type hunk struct {
	left, right int
	// old holds the gaps around the words that go.
	old   []gap
	needs []need
	gaps  []gap
}

// write adds the edit for the hunk between left and right.
func (r *renderer) write(left, right int) bool {
	h := hunk{left: left, right: right, gaps: make([]gap, right-left)}
	start, end := r.end(left), r.start(right)
	if start < r.written || !r.cutGaps(&h) {
		return false
	}
	r.findNeeds(&h)
	if r.isPerverse(&h) {
		return false
	}
	homeless := r.moveBreaks(&h)
	r.indent(&h)

	var written strings.Builder
	previous := string(r.source(left))
	for i, g := range h.gaps {
		next := string(r.source(right))
		if left+i+1 < right {
			next = r.speller.spell(left + i + 1)
		}
		if !g.breaks && !hasComment(g.head) {
			g.head = r.blanks(&h, i)
		}
		if g.head == "" && !g.breaks && fuse(previous, next) || previous == "/" && strings.HasPrefix(g.head, "/") {
			g.head = " " + g.head
		}
		if written.WriteString(g.String()); left+i+1 < right {
			written.WriteString(next)
		}
		previous = next
	}
	edit := text.Replace(start, end, written.String())
	if r.lacksLineFeed(&h) {
		edit.Text = strings.TrimSuffix(edit.Text, "\n")
	}
	text.Add(&r.patch, text.Trim(r.Text, edit))
	r.written = end
	if comments := homeless.comments(); comments != "" {
		return r.appendToLine(right, comments)
	}
	return true
}

// lacksLineFeed reports whether the hunk reaches the end of a text whose last
// line has no line feed. It is written as if there were one.
func (r *renderer) lacksLineFeed(h *hunk) bool {
	return h.right == r.last() && text.ByteAt(r.Text, len(r.Text)-1) != '\n'
}

func (r *renderer) cutGaps(h *hunk) bool {
	from := r.end(h.left)
	cut := func(between []byte) bool {
		g, ok := cutGap(between)
		h.old = append(h.old, g)
		return ok
	}
	for _, t := range r.Tokens[r.words[h.left].token+1 : r.words[h.right].token] {
		if t.Kind == tokNewline {
			continue
		}
		if holdsText(r.Text[t.Start:t.End], t.Kind) || !cut(r.Text[from:t.Start]) {
			return false
		}
		from = int(t.End)
	}
	if r.lacksLineFeed(h) {
		return cut(append(slices.Clip(r.Text[from:]), '\n'))
	}
	return cut(r.Text[from:r.start(h.right)])
}

// holdsText reports whether a token is a faulty comment or string. To delete it
// would throw away the user's text, so it is left to patches.
func holdsText(token []byte, kind grammar.Terminal) bool {
	return kind == grammar.Unknown && len(token) > 1 && strings.IndexByte("/\"'`", token[0]) >= 0
}

// findNeeds decides which of the new gaps break the line.
func (r *renderer) findNeeds(h *hunk) {
	first, last := h.old[0], h.old[len(h.old)-1]
	replaces, adds := len(h.old) > 1, h.right > h.left+1
	for i := h.left; i < h.right; i++ {
		n := mayBreak
		switch {
		case r.words[i].ends, r.closesBlock(i + 1), r.closesBlock(i) && r.kind(i+1) == opRightBrace && r.isLongBlock(r.enclosing(i+1)):
			n = mustBreak
		case i+1 == r.last():
		case endsStatement(r.kind(i)), r.kind(i) == grammar.Unknown:
			n = neverBreak
		case i == h.left && !replaces && r.finishesLine(h):
			n = neverBreak
		case i == h.left && adds && first.breaks && (replaces || r.leads(i+1)):
			n = mustBreak
		case i+1 == h.right && last.breaks && (replaces || !adds || r.trails(i)):
			n = mustBreak
		}
		h.needs = append(h.needs, n)
	}
}

// finishesLine reports whether the hunk adds the operand that ends a statement
// which stops after an operator.
func (r *renderer) finishesLine(h *hunk) bool {
	last := h.right - 1
	return last > h.left && h.left > 0 && r.words[last].ends && !isCloser(r.kind(last)) &&
		!isOpener(r.kind(h.left)) && !r.is(h.left, opComma, opColon, opSemicolon)
}

// isPerverse reports whether the hunk adds a separator that Go allows and nobody
// would type: an empty statement, a comma right before a closer, or a line break
// as the semicolon of a header.
func (r *renderer) isPerverse(h *hunk) bool {
	for i := h.left; i < h.right; i++ {
		w, breaks := r.words[i], h.needs[i-h.left] == mustBreak
		wasEnded := !w.added && int(w.token)+1 < len(r.Tokens) && r.Tokens[w.token+1].Kind == tokNewline
		switch {
		case w.ends && !wasEnded && r.header(i) != grammar.Unknown:
			return true
		case !w.added:
		case w.kind == opComma && !breaks && isCloser(r.kind(i+1)):
			return true
		case w.kind == opSemicolon && r.header(i) != kwFor:
			if r.header(i) == grammar.Unknown && breaks || isCloser(r.kind(i+1)) || r.words[i-1].ends || !endsStatement(r.kind(i-1)) {
				return true
			}
		}
	}
	return false
}

// closesBlock reports whether the word i is a new brace that ends a block of
// several lines.
func (r *renderer) closesBlock(i int) bool {
	return r.words[i].added && r.kind(i) == opRightBrace && r.isLongBlock(r.enclosing(i))
}

func (r *renderer) isLongBlock(opener int) bool {
	return r.isBlock(opener) && r.endsLine(opener) && !r.words[opener+1].added
}

// leads reports whether the word i, added between two lines, starts the second.
func (r *renderer) leads(i int) bool {
	if isCloser(r.kind(i)) {
		opener := r.enclosing(i)
		return !r.words[i].ends || r.endsLine(opener) && !r.closesAtOnce(opener, i)
	}
	return !r.trails(i)
}

// trails reports whether the word i, added between two lines, ends the first.
func (r *renderer) trails(i int) bool {
	if before := r.kind(i - 1); isOpener(r.kind(i)) {
		return endsOperand(before) || isKeyword(before) || before == opSemicolon
	}
	return r.is(i, opComma, opColon, opDot, opSemicolon)
}

// moveBreaks hands the old gaps that matter to the new ones, and returns what no
// new gap can hold.
func (r *renderer) moveBreaks(h *hunk) (homeless gap) {
	var slots []int
	for i, n := range h.needs {
		if n == mustBreak {
			slots = append(slots, i)
		}
	}
	forced := len(slots) > 0
	if i := slices.Index(h.needs, mayBreak); !forced && i >= 0 {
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
			if len(h.old) == 1 && !r.leads(h.left+1) {
				slot = len(h.gaps) - 1
			}
			h.gaps[slot] = h.gaps[slot].followedBy(g)
		}
	}
	for ; forced && used < len(slots); used++ {
		r.breakAnew(h, slots[:used+1])
	}
	return homeless
}

// breakAnew breaks the line at the last of slots. The lines that stood in the gap
// of the slot before move down, so that they stay above the word they were above.
func (r *renderer) breakAnew(h *hunk, slots []int) {
	slot := slots[len(slots)-1]
	fresh := &h.gaps[slot]
	if len(slots) == 1 {
		fresh.breaks, fresh.tail = true, r.freshIndentation(h.left+slot+1)
		return
	}
	before, head := &h.gaps[slots[len(slots)-2]], h.left+slots[len(slots)-2]+1
	stay, vacant := 0, 0
	if isCloser(r.kind(head)) {
		indentation := r.closerIndentation(r.enclosing(head))
		stay = innerLines(before.lines, indentation)
		vacant = vacantLine(before.lines[stay:], indentation, h.left+slot+1 == r.last())
	}
	fresh.breaks, fresh.lines, fresh.tail = true, before.lines[stay+vacant:], before.tail
	before.lines, before.tail = before.lines[:stay], r.freshIndentation(head)
}

// freshIndentation returns the indentation of a new line that starts with the word i.
func (r *renderer) freshIndentation(i int) string {
	opener := r.enclosing(i)
	switch {
	case opener == 0:
		return ""
	case isCloser(r.kind(i)) || r.is(i, kwCase, kwDefault):
		return r.closerIndentation(opener)
	}
	return r.closerIndentation(opener) + text.IndentUnit(r.Text, "\t")
}

// indent moves a new closer that starts a line under its opener, unless it takes
// the place of another word.
func (r *renderer) indent(h *hunk) {
	for i := range h.gaps {
		g, next := &h.gaps[i], h.left+i+1
		if !g.breaks || hasComment(g.tail) || !r.words[next].added || !isCloser(r.kind(next)) {
			continue
		}
		if replaces := len(h.old) > 1 && h.old[0].breaks; !replaces {
			g.tail = r.closerIndentation(r.enclosing(next))
		}
	}
}

// blanks returns the spacing for the new gap i, which breaks no line.
func (r *renderer) blanks(h *hunk, i int) string {
	space, sure := r.spaced(h.left + i)
	// Where the old spacing was at the same edge of the hunk, it is evidence.
	var old []gap
	if i == 0 {
		old = append(old, h.old[0])
	}
	if i == len(h.gaps)-1 {
		old = append(old, h.old[len(h.old)-1])
	}
	blank := func(g gap) bool { return g.breaks || g.head != "" }
	if !sure && len(h.old) > 1 {
		if !slices.ContainsFunc(h.old, blank) {
			space = false
		} else if len(old) == 2 && blank(old[0]) && blank(old[1]) {
			space = true
		}
	}
	if !space {
		return ""
	}
	// Keep the width of a gap that lines up columns.
	for _, g := range old {
		if !g.breaks && g.head != "" && !hasComment(g.head) && (len(h.old) > 1 || i > 0) {
			return g.head
		}
	}
	return " "
}

// appendToLine puts comments that lost their place at the end of the line of the word i.
func (r *renderer) appendToLine(i int, comments string) bool {
	tail := r.lineTail(i)
	if tail >= r.last() || r.words[tail].added || r.words[tail+1].added {
		return false
	}
	for j := i; j <= tail; j++ {
		if r.words[j+1].added || r.differs(j, j+1) {
			return false
		}
	}
	g, ok := cutGap(r.Text[r.end(tail):r.start(tail+1)])
	r.written = r.end(tail) + len(g.head)
	text.Add(&r.patch, text.Insert(r.written, comments))
	return ok
}
