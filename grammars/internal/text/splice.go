package text

import (
	"bytes"
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/language"
)

// A Word is a token with its spelling.
type Word struct {
	Kind grammar.Terminal
	Text string
}

// A Style says how a language writes tokens within a line. Line breaks and
// indentation that carry meaning are left to the language.
type Style struct {
	// Spell returns the text of c.Insert[i], or nothing if it cannot be
	// written, and whether that text is made up.
	Spell func(s *language.Source, c language.Change, i int) (text string, invents bool)
	// Space returns the blanks between two words that meet at the change c. It
	// must part words that would otherwise be read as one.
	Space func(s *language.Source, c language.Change, left, right Word) string
	// Leads reports whether tokens inserted between two lines, or beside a
	// comment, go before the next token. If not, they go after the previous one.
	Leads func(s *language.Source, c language.Change) bool
}

// Splice appends the edits for c to patch, and reports whether c can be
// written. It keeps comments and line breaks, but removes a line it empties.
func (style Style) Splice(patch *language.Patch, s *language.Source, c language.Change) bool {
	words := make([]Word, len(c.Insert))
	for i, kind := range c.Insert {
		spelling, invents := style.Spell(s, c, i)
		if spelling == "" {
			return false
		}
		words[i] = Word{kind, spelling}
		patch.Invents = patch.Invents || invents
	}
	if c.From == c.To && len(words) > 0 {
		offset := style.insertionPoint(s, c)
		style.rewrite(patch, s, c, offset, offset, words)
	}
	// Each stretch of tokens on one line goes by itself. The first takes the words.
	for from, to := c.From, c.From+1; to <= c.To; to++ {
		if to == c.To || !sameStretch(s, to-1, to) {
			style.rewrite(patch, s, c, Offset(s, from), int(s.Tokens[to-1].End), words)
			from, words = to, nil
		}
	}
	return true
}

// sameStretch reports whether only blanks part the tokens left and right.
func sameStretch(s *language.Source, left, right int) bool {
	return SkipBlanks(s.Text, int(s.Tokens[left].End)) >= Offset(s, right)
}

// visible reports whether the token i exists and is more than layout.
func visible(s *language.Source, i int) bool {
	return len(bytes.TrimSpace(Of(s, i))) > 0
}

func (style Style) insertionPoint(s *language.Source, c language.Change) int {
	if visible(s, c.From-1) && (!visible(s, c.From) || !style.Leads(s, c)) {
		return int(s.Tokens[c.From-1].End)
	}
	// An indent or a dedent may stand before the line's first visible token.
	for i := c.From; i < len(s.Tokens) && !bytes.ContainsRune(Of(s, i), '\n'); i++ {
		if visible(s, i) {
			return Offset(s, i)
		}
	}
	return Offset(s, c.From)
}

// rewrite puts words in place of the text from start to end, and spaces them
// from the neighbours of c if those stand right beside.
func (style Style) rewrite(patch *language.Patch, s *language.Source, c language.Change, start, end int, words []Word) {
	before, after := SkipBlanksBack(s.Text, start), SkipBlanks(s.Text, end)
	hasLeft := visible(s, c.From-1) && int(s.Tokens[c.From-1].End) == before
	hasRight := visible(s, c.To) && Offset(s, c.To) == after
	word := func(i int) Word { return Word{s.Tokens[i].Kind, string(Of(s, i))} }
	leftGap, rightGap := string(s.Text[before:start]), string(s.Text[end:after])

	var edit language.Edit
	switch {
	case len(words) == 0 && start == end:
		return
	case len(words) == 0 && hasLeft && hasRight:
		space := style.Space(s, c, word(c.From-1), word(c.To))
		edit = Replace(before, after, keepWidth(space, max(leftGap, rightGap)))
	case len(words) == 0 && hasLeft:
		edit = Delete(before, end)
	case len(words) == 0:
		edit = Remove(s.Text, start, end)
	default:
		var written strings.Builder
		edit = Delete(start, end)
		if hasLeft {
			edit.Start = before
			space := style.Space(s, c, word(c.From-1), words[0])
			if start < end && space == style.Space(s, c, word(c.From-1), word(c.From)) && (leftGap != "" || !fuses(word(c.From-1), words[0])) {
				space = leftGap
			}
			written.WriteString(space)
		}
		for i, w := range words {
			if i > 0 {
				written.WriteString(style.Space(s, c, words[i-1], w))
			}
			written.WriteString(w.Text)
		}
		if last := words[len(words)-1]; hasRight {
			edit.End = after
			space := style.Space(s, c, last, word(c.To))
			if start < end && space == style.Space(s, c, word(c.To-1), word(c.To)) && (rightGap != "" || !fuses(last, word(c.To))) {
				space = rightGap
			}
			written.WriteString(keepWidth(space, rightGap))
		}
		edit.Text = written.String()
	}
	Add(patch, Trim(s.Text, edit))
}

// fuses reports whether two words might be read as one if nothing parted them.
func fuses(left, right Word) bool {
	const operators = "+-*/%&|^<>=!:.~@"
	l, r := left.Text[len(left.Text)-1], right.Text[0]
	word := func(c byte) bool { return c >= 0x80 || c == '.' || c == '"' || c == '\'' || IsWord(rune(c)) }
	return word(l) && word(r) || strings.IndexByte(operators, l) >= 0 && strings.IndexByte(operators, r) >= 0
}

// keepWidth returns gap if both it and space are blanks, so that aligned
// columns stay aligned, and otherwise space.
func keepWidth(space, gap string) string {
	if space == " " && gap != "" {
		return gap
	}
	return space
}

// Add appends e to the edits of patch. It merges e into the last of them if
// the two touch, and drops an edit that does nothing.
func Add(patch *language.Patch, e language.Edit) {
	n := len(patch.Edits)
	switch {
	case e.Start == e.End && e.Text == "":
	case n > 0 && e.Start <= patch.Edits[n-1].End:
		last := &patch.Edits[n-1]
		*last = Replace(min(last.Start, e.Start), max(last.End, e.End), last.Text+e.Text)
	default:
		patch.Edits = append(patch.Edits, e)
	}
}
