package rules

import (
	"github.com/darn/darn/core/recognizer"
	"github.com/darn/darn/grammars/internal/printer"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// A Site is one error in a text, and gathers the patches for it.
type Site struct {
	*syntax.View
	// At is the token that the grammar refuses.
	At int
	// Near is that token too, unless it is layout. For a line break it is the
	// token before, and for indentation the token after.
	Near int
	// First and Last are the ends of Near's line.
	First, Last int

	patches []language.Patch
	// run has read the tokens before runAt. It is made on first use.
	run   *recognizer.Run
	runAt int
	// trial is a recognizer to try things with.
	trial recognizer.Run
}

func newSite(v *syntax.View, at int) *Site {
	s := &Site{View: v, At: at, Near: at}
	if v.Is(at, syntax.Layout) {
		s.Near = v.Next(at)
	}
	if v.Kind(at) == v.Newline || !v.Exists(s.Near) {
		s.Near = v.Previous(at)
	}
	s.First, s.Last = v.LineFirst(s.Near), v.LineLast(s.Near)
	return s
}

// Add proposes a patch of the edits, in any order, unless they overlap, change
// nothing or have been proposed already.
func (s *Site) Add(kind Kind, edits ...language.Edit) {
	s.patches = text.Propose(s.patches, s.Text, kind.Patch(edits...))
}

// Change proposes changes to tokens, which are sorted and do not touch.
func (s *Site) Change(kind Kind, changes ...language.Change) {
	if patch, ok := printer.Print(s.View, changes); ok {
		kind.Invents = kind.Invents || patch.Invents
		s.Add(kind, patch.Edits...)
	}
}

// Rewrite returns the edit that puts spelling in place of the tokens from first to last.
func (s *Site) Rewrite(first, last int, spelling string) language.Edit {
	return text.Replace(s.Start(first), s.End(last), spelling)
}

// Remove returns the edit that deletes the tokens from first to last, with the
// blanks or the line that they would leave hanging.
func (s *Site) Remove(first, last int) language.Edit {
	return text.Remove(s.Text, s.Start(first), s.End(last))
}

// Gap returns the edit that puts spacing between the token i and the one before.
func (s *Site) Gap(i int, spacing string) language.Edit {
	return text.Replace(s.End(s.Previous(i)), s.Start(i), spacing)
}

// Wrap returns the edits that put left before the token first and right after last.
func (s *Site) Wrap(first, last int, left, right string) []language.Edit {
	return []language.Edit{text.Insert(s.Start(first), left), text.Insert(s.End(last), right)}
}

// Nearby returns the tokens of the error's line, from the error back to so many
// tokens before it.
func (s *Site) Nearby(back int) []int {
	var tokens []int
	for i := s.Near; i >= max(s.Near-back, s.First); i-- {
		tokens = append(tokens, i)
	}
	return tokens
}

// NextOnLine returns the next token after i on the error's line that is spelt word, or -1.
func (s *Site) NextOnLine(i int, word string) int {
	for i++; i <= s.Last; i++ {
		if s.Spelt(i, word) {
			return i
		}
	}
	return -1
}

// holdsOnlyPairs reports whether each line of the language is a pair or a header, as in TOML.
func (s *Site) holdsOnlyPairs() bool { return s.Lines == syntax.Strict && s.Language.Data }

// runUpTo returns a recognizer that has read the tokens before i, which is not
// past the error.
func (s *Site) runUpTo(i int) *recognizer.Run {
	if s.run == nil || s.runAt > i {
		s.run, s.runAt = s.Language.Table().Start(), 0
	}
	// The shared run stops a little short, where the next rule can use it too.
	for ; s.runAt < min(i, s.First-4); s.runAt++ {
		s.run.Feed(s.Kind(s.runAt))
	}
	run := new(recognizer.Run)
	run.CopyFrom(s.run)
	for t := s.runAt; t < i; t++ {
		run.Feed(s.Kind(t))
	}
	return run
}

// replaceEach puts spelling in place of the size bytes at each of offsets.
func replaceEach(offsets []int, size int, spelling string) []language.Edit {
	edits := make([]language.Edit, len(offsets))
	for i, offset := range offsets {
		edits[i] = text.Replace(offset, offset+size, spelling)
	}
	return edits
}

// OverBlanks returns edit, which also replaces the blanks after it if they end the line,
// or stand before a comma or the closer of a bracket that is not padded.
func (s *Site) OverBlanks(edit language.Edit) language.Edit {
	end := text.SkipBlanks(s.Text, edit.End)
	beforeCloser := end == s.Start(s.At) && s.Is(s.At, syntax.Closer) && s.Touches(s.Enclosing(s.At)+1)
	if c := text.ByteAt(s.Text, end); c == ',' || c == '\n' || beforeCloser {
		edit.End = end
	}
	return edit
}
