// Package printer writes edits of tokens as edits of text, placed and spaced as a
// person would type them, in any language.
//
// It lays the changed tokens out as a draft (draft.go), in which NEWLINE is no
// word to write but a demand on the gap after a word. Each stretch of the draft
// that differs from the source, a hunk, is written anew: breaks.go decides which
// of its gaps break the line and hands them the old line breaks and comments,
// spacing.go fills the other gaps, and spell.go finds the text of the new words.
package printer

import (
	"strings"
	"sync"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// Print implements [language.Language.Render].
func Print(v *syntax.View, changes []language.Change) (language.Patch, bool) {
	if refused(v, changes) {
		return language.Patch{}, false
	}
	buffer := buffers.Get().(*[]word)
	defer buffers.Put(buffer)
	d, possible := newDraft(v, changes, *buffer)
	*buffer = d.words
	if !possible {
		return language.Patch{}, false
	}
	d.slideClosers()
	p := printer{draft: d}
	left := 0
	for right := 1; right <= d.last(); right++ {
		if d.words[right].added {
			continue
		}
		if d.differs(left, right) && !p.write(left, right) {
			return language.Patch{}, false
		}
		left = right
	}
	return p.patch, true
}

// buffers holds the words of finished drafts. An error has hundreds.
var buffers = sync.Pool{New: func() any { return new([]word) }}

type printer struct {
	*draft
	patch language.Patch
	// written is the end of the text that patch has dealt with.
	written int
	// reused lists the removed tokens whose text a new word has taken.
	reused []int
}

// A hunk is the stretch between two words that stay, left and right. Its new gap
// i follows the word left+i.
type hunk struct {
	left, right int
	// removed lists the tokens that go, and old the gaps around them.
	removed []int
	old     []gap
	needs   []need
	gaps    []gap
}

func (h *hunk) adds() bool     { return h.right > h.left+1 }
func (h *hunk) replaces() bool { return len(h.removed) > 0 }
func (h *hunk) firstOld() gap  { return h.old[0] }
func (h *hunk) lastOld() gap   { return h.old[len(h.old)-1] }

// write adds the edit for the hunk between left and right, and reports whether
// it can be written.
func (p *printer) write(left, right int) bool {
	h := &hunk{left: left, right: right, gaps: make([]gap, right-left)}
	start, end := p.End(p.token(left)), p.Start(p.token(right))
	if start < p.written || !p.cutGaps(h) {
		return false
	}
	p.findNeeds(h)
	homeless := p.moveBreaks(h)
	if p.breaksContinuedLine(h) {
		return false
	}
	written, ok := p.text(h)
	if p.lacksLineFeed(h) {
		written = strings.TrimSuffix(written, "\n")
	}
	text.Add(&p.patch, text.Trim(p.Text, text.Replace(start, end, written)))
	p.written = end
	if comments := homeless.comments(); ok && comments != "" {
		return p.appendToLine(right, comments)
	}
	return ok
}

// text returns the new words of h with their gaps.
func (p *printer) text(h *hunk) (string, bool) {
	var written strings.Builder
	previous := p.Word(p.token(h.left))
	for i, g := range h.gaps {
		at := h.left + i + 1
		next := p.Word(p.token(at))
		if at < h.right {
			next = p.spell(h, at)
		}
		if at < h.right && next == "" {
			return "", false
		}
		if !g.breaks && !hasComment(g.head) {
			g.head = p.blanks(h, i, previous, next)
		} else if at > 1 && g.head != "" && p.fuses(at-1, previous, g.head) {
			g.head = " " + g.head // "/" would join the "//" of a comment
		}
		if at == h.right && g.breaks && !h.replaces() && !hasComment(g.head) && strings.HasPrefix(written.String(), g.head) {
			g.head = "" // The blank that ended "a = " now stands before the value.
		}
		written.WriteString(g.String())
		if at < h.right {
			written.WriteString(next)
		}
		previous = next
	}
	return written.String(), true
}

// lacksLineFeed reports whether h reaches the end of a text whose last line has
// no line feed. It is written as if there were one.
func (p *printer) lacksLineFeed(h *hunk) bool {
	return h.right == p.last() && text.ByteAt(p.Text, len(p.Text)-1) != '\n'
}

// cutGaps finds the tokens that h removes and the gaps around them.
func (p *printer) cutGaps(h *hunk) bool {
	from, right := p.End(p.token(h.left)), p.token(h.right)
	for t := p.Next(p.token(h.left)); ; t = p.Next(t) {
		between := string(p.Text[from:p.Start(t)])
		if t == right && p.lacksLineFeed(h) {
			between += "\n"
		}
		g, ok := cutGap(p.Syntax, between)
		h.old = append(h.old, g)
		if t >= right || !ok {
			return ok
		}
		h.removed, from = append(h.removed, t), p.End(t)
	}
}

// appendToLine puts comments that lost their place at the end of the line of the word i.
func (p *printer) appendToLine(i int, comments string) bool {
	for ; i < p.last(); i++ {
		if p.words[i+1].added || p.differs(i, i+1) {
			return false
		}
		if token := p.token(i); p.EndsLine(token) {
			g, ok := cutGap(p.Syntax, string(p.Text[p.End(token):p.Start(p.token(i+1))]))
			p.written = p.End(token) + len(g.head)
			text.Add(&p.patch, text.Insert(p.written, comments))
			return ok
		}
	}
	return false
}
