package printer

import (
	"slices"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/language"
)

// A word is a token that is not layout.
type word struct {
	kind grammar.Terminal
	// ends says that NEWLINE follows.
	ends bool
	// added says that the word is not in the source.
	added bool
	// token indexes the source's tokens. For an added word it is the token that
	// the word replaces or goes before.
	token int32
	// parent is the innermost bracket that is open before the word, or 0. For a
	// closer, that is its opener.
	parent int32
}

// A draft is the words of a source after some changes. Its first and last words
// are empty, and stand for the ends of the text.
type draft struct {
	*syntax.View
	changes []language.Change
	words   []word
}

// newDraft applies changes to v. It reports false if they ask for a NEWLINE
// where no line break would be one, or touch indentation.
func newDraft(v *syntax.View, changes []language.Change, buffer []word) (*draft, bool) {
	d := &draft{View: v, changes: changes, words: append(slices.Grow(buffer[:0], len(v.Tokens)+8), word{kind: grammar.Cut, token: -1})}
	possible, open := true, int32(0)
	add := func(w word) {
		last := len(d.words) - 1
		if w.kind == v.Newline {
			possible = possible && (v.Lines != syntax.Terminated || d.breakEnds(last) && !d.words[last].ends)
			d.words[last].ends = true
			return
		}
		w.parent = open
		if v.Has(w.kind, syntax.Opener) {
			open = int32(last + 1)
		} else if v.Has(w.kind, syntax.Closer) {
			open = d.words[open].parent
		}
		d.words = append(d.words, w)
	}
	next := 0
	keepUpTo := func(end int) {
		for ; next < end; next++ {
			kind := v.Tokens[next].Kind
			if kind == v.Newline || !v.Is(next, syntax.Layout) {
				add(word{kind: kind, token: int32(next)})
			}
		}
	}
	for _, c := range changes {
		keepUpTo(c.From)
		for i, kind := range c.Insert {
			add(word{kind: kind, added: true, token: int32(min(c.From+i, max(c.To-1, c.From)))})
		}
		for ; next < c.To; next++ {
			possible = possible && (v.Kind(next) == v.Newline || !v.Is(next, syntax.Layout))
		}
	}
	keepUpTo(len(v.Tokens))
	d.words = append(d.words, word{kind: grammar.Cut, token: int32(len(v.Tokens)), parent: open})
	return d, possible
}

// last returns the index of the empty word at the end.
func (d *draft) last() int { return len(d.words) - 1 }

// at returns the word i, or the empty word at the nearer end.
func (d *draft) at(i int) word { return d.words[min(max(i, 0), d.last())] }

func (d *draft) token(i int) int                   { return int(d.at(i).token) }
func (d *draft) parent(i int) int                  { return int(d.at(i).parent) }
func (d *draft) is(i int, class syntax.Class) bool { return d.Has(d.at(i).kind, class) }

// spelt reports whether the word i is one of the given keywords or marks.
func (d *draft) spelt(i int, words ...string) bool {
	return slices.Contains(words, d.Spelling(d.at(i).kind))
}

// kept returns the token of the nearest word from i on that is in the source,
// going in steps of 1 or -1.
func (d *draft) kept(i, step int) int {
	for d.at(i).added {
		i += step
	}
	return d.token(i)
}

// differs reports whether anything changes between two words of the source.
func (d *draft) differs(left, right int) bool {
	if right == left+1 && d.words[right].token == d.words[left].token+1 && right < d.last() {
		return d.words[left].ends // Most words are neighbours in the source too.
	}
	if right > left+1 || d.Next(d.token(left)) != d.token(right) {
		return true
	}
	ended := d.Exists(d.token(left)+1) && d.Kind(d.token(left)+1) == d.Newline
	return ended != d.words[left].ends
}

// breakEnds reports whether a line break after the word i would be a NEWLINE.
func (d *draft) breakEnds(i int) bool {
	switch d.Lines {
	case syntax.Terminated:
		return d.is(i, syntax.EndsOperand|syntax.Ender|syntax.Invalid)
	case syntax.Bracketed:
		return i > 0 && d.parent(i+1) == 0
	}
	return d.Lines == syntax.Strict
}

// hangs reports whether what the word opener holds starts on a later line.
func (d *draft) hangs(opener int) bool {
	switch {
	case opener == 0:
		return false
	case d.words[opener].added:
		return !d.at(opener+1).added && d.StartsLine(d.token(opener+1)) && !d.StartsLine(d.token(opener)) ||
			d.at(opener+1).token > d.at(opener).token && d.StartsLine(d.kept(opener, 1)) && !d.at(opener+1).added
	}
	return d.Hangs(d.token(opener))
}

// isBlock reports whether the word opener holds statements. A new one does if
// it ends a line that ended a statement before.
func (d *draft) isBlock(opener int) bool {
	if d.words[opener].added {
		return d.is(opener, syntax.Keyword) || d.IsBlock != nil && d.spelt(opener, "{") && d.hangs(opener)
	}
	return opener > 0 && d.HoldsStatements(d.token(opener))
}

// closerIndentation returns the indentation of a line that closes the word opener.
func (d *draft) closerIndentation(opener int) string {
	if d.words[opener].added {
		return d.Indentation(d.kept(opener, -1))
	}
	return d.CloserIndentation(d.token(opener))
}

// closer returns the word that closes the word opener, or the last word.
func (d *draft) closer(opener int) int {
	i := opener + 1
	for i < d.last() && (d.parent(i) != opener || !d.is(i, syntax.Closer)) {
		i++
	}
	return i
}
