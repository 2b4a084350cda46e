package custom

import (
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// anyKind matches every token in a question about spacing.
const anyKind = grammar.Cut

// space returns the blanks between two words.
func (w *writer) space(s *language.Source, c language.Change, left, right text.Word) string {
	switch {
	case !w.lexer.reads(" ", skipped, 1) || strings.HasPrefix(right.Text, "\n"):
		return ""
	case strings.HasSuffix(left.Text, "\n"):
		return text.Indentation(s.Text, text.Offset(s, c.From))
	case w.spaced(s, c, left, right) || !w.lexer.reads(left.Text+right.Text, left.Kind, len(left.Text)):
		return " "
	}
	return ""
}

// spaced reports whether people would part two words. It asks the file about
// this pair, and then about the mark that has most say in the matter.
func (w *writer) spaced(s *language.Source, c language.Change, left, right text.Word) bool {
	among := func(word text.Word, marks string) bool {
		return isMark(w.g, word.Kind) && len(word.Text) == 1 && strings.Contains(marks, word.Text)
	}
	usual := true
	switch {
	case among(right, ",;.:)]"):
		usual = habit(s, c, anyKind, right.Kind, false)
	case among(left, "([.@$!~"):
		usual = habit(s, c, left.Kind, anyKind, false)
	case among(right, "([") && (among(left, ")]") || !w.g.Terminals[left.Kind].Literal):
		usual = false
	case isMark(w.g, left.Kind) && !among(left, ")]}"):
		usual = habit(s, c, left.Kind, anyKind, true)
	case isMark(w.g, right.Kind):
		usual = habit(s, c, anyKind, right.Kind, true)
	}
	return habit(s, c, left.Kind, right.Kind, usual)
}

// habit reports whether neighbours of these kinds on a line of s, away from
// c, are mostly parted by blanks. With no majority it returns usual.
func habit(s *language.Source, c language.Change, left, right grammar.Terminal, usual bool) bool {
	balance := 0
	for i := 1; i < len(s.Tokens); i++ {
		l, r := s.Tokens[i-1], s.Tokens[i]
		switch {
		case c.From <= i && i <= c.To:
		case left != anyKind && l.Kind != left || right != anyKind && r.Kind != right:
		case s.Text[l.End-1] == '\n' || s.Text[r.Start] == '\n':
		case l.End == r.Start:
			balance--
		case text.SkipBlanks(s.Text, int(l.End)) == int(r.Start):
			balance++
		}
	}
	return balance > 0 || balance == 0 && usual
}
