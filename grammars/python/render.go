package python

import (
	"bytes"
	"slices"
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// joinedWidth is the longest line that joining two may make. Beyond it, a
// backslash joins them.
const joinedWidth = 88

// A renderer writes changes from left to right. It decides where line breaks
// and closing brackets go, and leaves the rest to a [text.Style].
type renderer struct {
	source
	style   text.Style
	patch   language.Patch
	changes []language.Change
	// open lists the brackets that are open, in the changed text, before the token done.
	open []bracket
	done int
}

// A bracket is an opening bracket.
type bracket struct {
	kind grammar.Terminal
	// token is where it stands, or -1 if a change adds it.
	token int
}

// render implements [language.Language.Render].
func render(s *language.Source, changes []language.Change) (language.Patch, bool) {
	r := &renderer{source: source{s}, changes: changes}
	if r.addsNovelty(changes) || slices.ContainsFunc(changes, r.crampsBody) {
		return language.Patch{}, false
	}
	r.style = text.Style{Spell: r.spell, Space: r.space, Leads: r.leads}
	for i, c := range changes {
		limit := len(s.Tokens)
		if i+1 < len(changes) {
			limit = changes[i+1].From - 1
		}
		c = r.slide(c, limit)
		r.advance(c.From)
		if !r.write(c) {
			return language.Patch{}, false
		}
		for _, kind := range c.Insert {
			r.open = nest(r.open, kind, -1)
		}
		r.done = c.To
	}
	// Changes with only layout between them can both claim the same spacing.
	return r.patch, language.Ordered(r.patch.Edits, len(s.Text))
}

// crampsBody reports whether c writes "pass" on the line of a def, in a file that
// has no such habit.
func (s source) crampsBody(c language.Change) bool {
	return slices.Equal(c.Insert, []grammar.Terminal{kwPass}) && s.kind(c.From-1) == opColon && s.kind(c.To) == tokNewline &&
		s.kind(s.lineFirst(c.From-1)) == kwDef && !bytes.Contains(s.Text, []byte(": pass"))
}

// nest returns the open brackets after one more token.
func nest(open []bracket, kind grammar.Terminal, token int) []bracket {
	switch {
	case isOpener(kind):
		return append(open, bracket{kind, token})
	case isCloser(kind) && len(open) > 0:
		return open[:len(open)-1]
	}
	return open
}

// advance passes over the unchanged tokens before the token to.
func (r *renderer) advance(to int) {
	for ; r.done < to; r.done++ {
		r.open = nest(r.open, r.kind(r.done), r.done)
	}
}

// hangs reports whether b ends its line, so that its closer belongs at the start of one.
func (r *renderer) hangs(b bracket) bool { return b.token >= 0 && r.breaksAfter(b.token) }

// slide moves the insertion or deletion of one closer along the run of equal
// closers beside it, up to the token limit. The tokens come out alike wherever
// it stands, so it goes to the first closer that the layout shows to be wrong.
func (r *renderer) slide(c language.Change, limit int) language.Change {
	size, kind := c.To-c.From, r.kind(c.From)
	if len(c.Insert) > 0 {
		kind = c.Insert[0]
	}
	if size == 1 && len(c.Insert) == 0 && kind == tokName {
		return r.slideName(c.From, limit)
	}
	if size+len(c.Insert) != 1 || !isCloser(kind) {
		return c
	}
	at := c.From
	for r.isClear(at-1) && r.kind(at-1) == kind {
		at--
	}
	for ; at+size < limit && r.kind(at+size) == kind; at++ {
		if r.advance(at); !r.closesInPlace(at) {
			break
		}
	}
	return language.Change{From: at, To: at + size, Insert: c.Insert}
}

// isClear reports whether a change of the token i would not touch the last one.
func (r *renderer) isClear(i int) bool { return i > r.done || r.done == 0 }

// slideName deletes the name at, or the name beside it if that is the likelier stray.
func (r *renderer) slideName(at, limit int) language.Change {
	if r.kind(at-1) == tokName && r.isClear(at-1) {
		at--
	}
	if r.kind(at+1) == tokName && at+1 < limit {
		at = r.strayOfTwo(at)
	}
	return text.Swap(at, at)
}

// closesInPlace reports whether the closer i stands where the innermost open
// bracket would have it.
func (r *renderer) closesInPlace(i int) bool {
	if len(r.open) == 0 {
		return false
	}
	b := r.open[len(r.open)-1]
	if !r.breaksBefore(i) {
		return !r.hangs(b) || r.breaksBefore(i-1) && isCloser(r.kind(i-1))
	}
	return b.token < 0 || !r.breaksAfter(b.token) && r.start(i)-text.LineStart(r.Text, r.start(i)) > len(r.indentation(b.token)) ||
		r.indentation(b.token) == r.indentation(i)
}

// write appends the edits for c, and reports whether it can be written.
func (r *renderer) write(c language.Change) bool {
	lineBreak := -1
	for i := c.From; i < c.To; i++ {
		switch {
		case r.kind(i) == tokNewline && lineBreak < 0:
			lineBreak = i
		case r.isLayout(i):
			return false
		}
	}
	switch added := slices.Index(c.Insert, tokNewline); {
	case lineBreak >= 0:
		return added < 0 && r.removeBreak(c, lineBreak)
	case added >= 0:
		return r.addBreak(c, added)
	case c.From == c.To && !r.isLayout(c.From-1) && r.breaksAfter(c.From-1):
		return r.extendLine(c)
	}
	return r.splice(c)
}

func (r *renderer) splice(c language.Change) bool {
	return c.From == c.To && len(c.Insert) == 0 || r.style.Splice(&r.patch, r.Source, c)
}

// spellFrom returns the text of c.Insert[from:].
func (r *renderer) spellFrom(c language.Change, from int) (string, bool) {
	var written strings.Builder
	var previous text.Word
	for i := from; i < len(c.Insert); i++ {
		spelling, invents := r.spell(r.Source, c, i)
		if spelling == "" {
			return "", false
		}
		word := text.Word{Kind: c.Insert[i], Text: spelling}
		if i > from {
			written.WriteString(r.space(r.Source, c, previous, word))
		}
		written.WriteString(spelling)
		previous, r.patch.Invents = word, r.patch.Invents || invents
	}
	return written.String(), true
}

// extendLine inserts tokens at the end of a physical line. The closer of a
// hanging bracket starts a line of its own, with whatever follows it.
func (r *renderer) extendLine(c language.Change) bool {
	open := slices.Clone(r.open)
	for i, kind := range c.Insert {
		if n := len(open); isCloser(kind) && n > 0 && r.closesOnOwnLine(open[n-1], c.From) {
			if !r.splice(language.Change{From: c.From, To: c.To, Insert: c.Insert[:i]}) {
				return false
			}
			tail, ok := r.spellFrom(c, i)
			text.Add(&r.patch, r.closingLine(c.From, r.indentation(open[n-1].token), tail))
			return ok
		}
		open = nest(open, kind, -1)
	}
	return r.splice(c)
}

// closesOnOwnLine reports whether the closer of b, inserted before the token
// next, starts a line. Where the layout does not say, it does as the text's
// other hanging brackets do.
func (r *renderer) closesOnOwnLine(b bracket, next int) bool {
	if !r.hangs(b) || b.token == next-1 {
		return false
	}
	if r.kind(next-1) == opComma || r.resumesAt(next, r.indentation(b.token)) {
		return true
	}
	votes := 0
	var open []bracket
	for i := range r.Tokens {
		if n := len(open); isCloser(r.kind(i)) && n > 0 && r.kind(i-1) != opComma && r.hangs(open[n-1]) {
			if votes--; r.breaksBefore(i) {
				votes += 2
			}
		}
		open = nest(open, r.kind(i), i)
	}
	return votes >= 0
}

// resumesAt reports whether the token i goes on with an expression, on a line
// with the given indentation.
func (s source) resumesAt(i int, indentation string) bool {
	return continuesOperand(s.kind(i)) && s.indentation(i) == indentation
}

// closingLine puts tail on a line with the given indentation, before the token next.
func (r *renderer) closingLine(next int, indentation, tail string) language.Edit {
	if r.resumesAt(next, indentation) {
		if !bindsLeft(r.kind(next)) {
			tail += " "
		}
		return text.Insert(r.start(next), tail)
	}
	end := lastDeeperComment(r.Text, text.LineEnd(r.Text, r.end(next-1)), indentation)
	if emptied := "\n" + indentation + "\n"; indentation != "" && bytes.HasPrefix(r.Text[end:], []byte(emptied)) {
		return text.Insert(end+len(emptied)-1, tail)
	}
	return text.Insert(end, "\n"+indentation+tail)
}

// addBreak writes a change whose token c.Insert[at] is a NEWLINE.
func (r *renderer) addBreak(c language.Change, at int) bool {
	last := at == len(c.Insert)-1
	switch {
	case r.isLayout(c.From-1) && r.isLayout(c.From) && c.From == c.To:
		return last && at > 0 && r.addLine(language.Change{From: c.From, To: c.To, Insert: c.Insert[:at]})
	case !r.isLayout(c.To) && !r.isLayout(c.To-1) && r.breaksAfter(c.To-1):
		// A bracket hid the line break that is there already.
		c.Insert = c.Insert[:at]
		return last && r.write(c)
	}
	return r.splice(c)
}

// addLine inserts a whole statement where a block starts or ends.
func (r *renderer) addLine(c language.Change) bool {
	line, ok := r.spellFrom(c, 0)
	line = r.blockIndentation(c.From) + line
	above := c.From - 1
	for r.kind(above) != tokNewline {
		above--
	}
	if above < 0 {
		text.Add(&r.patch, text.Insert(text.LineStart(r.Text, r.start(0)), line+"\n"))
	} else {
		text.Add(&r.patch, text.Insert(r.start(above), "\n"+line))
	}
	return ok
}

// removeBreak writes a change that removes the NEWLINE at, among other tokens.
func (r *renderer) removeBreak(c language.Change, at int) bool {
	before := language.Change{From: c.From, To: at, Insert: c.Insert}
	after := language.Change{From: at + 1, To: c.To}
	open := slices.Clone(r.open)
	for _, kind := range c.Insert {
		open = nest(open, kind, -1)
	}
	emptied := r.isLayout(c.From-1) && len(c.Insert) == 0 || after.From < after.To && r.kind(c.To) == tokNewline
	if emptied || len(open) > 0 {
		return r.write(before) && r.splice(after)
	}

	end, next := r.end(at-1), r.start(at+1)
	if r.isLayout(c.To) || len(bytes.TrimSpace(r.Text[end:next])) > 0 || !r.splice(before) {
		return false
	}
	left := text.Word{Kind: r.kind(c.From - 1), Text: r.spelling(c.From - 1)}
	if n := len(c.Insert); n > 0 {
		left.Kind = c.Insert[n-1]
		left.Text, _ = r.spell(r.Source, before, n-1)
	}
	joint := r.space(r.Source, c, left, text.Word{Kind: r.kind(c.To), Text: r.spelling(c.To)})
	if end-text.LineStart(r.Text, end)+text.LineEnd(r.Text, next)-next >= joinedWidth {
		joint = " \\\n" + r.indentation(at+1)
	}
	text.Add(&r.patch, text.Trim(r.Text, text.Replace(end, next, joint)))
	return r.splice(after)
}
