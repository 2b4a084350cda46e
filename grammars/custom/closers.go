package custom

import (
	"slices"
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/grammars/layout"
)

// closerLines adds or deletes a whole line that ends a block, with its separator,
// at each of the last places up to the token at where the layout shows damage.
func (w *writer) closerLines(s *language.Source, at int) (patches []language.Patch) {
	const mostPlaces = 8
	var o layout.Outline
	o.Read(s.Text, s.Tokens[:min(at+1, len(s.Tokens))], &language.Language{Brackets: w.brackets, Dividers: w.dividers})
	for _, i := range o.Suspects[max(0, len(o.Suspects)-mostPlaces):] {
		p := o.Places[i]
		opener := int(p.Parent)
		if p.Closes {
			opener = int(p.Partner)
		}
		switch start := text.Offset(s, i); {
		case opener == layout.None:
		case p.Indent <= o.Places[opener].Indent:
			last := i - 1
			for o.Places[last].Blank {
				last--
			}
			pair := slices.IndexFunc(w.brackets, func(b [2]grammar.Terminal) bool { return b[0] == s.Tokens[opener].Kind })
			end := w.afterComment(s, int(s.Tokens[last].End))
			for _, written := range w.closings(s, w.brackets[pair][1]) {
				patches = append(patches, text.Patch("close-line", "insert '"+written+"'", text.Insert(end, "\n"+blockIndentation(s, opener)+written)))
			}
		case p.Closes:
			if line := strings.TrimSpace(string(s.Text[start:text.LineEnd(s.Text, start)])); strings.TrimRight(line, ";,") == string(text.Of(s, i)) {
				patches = append(patches, text.Patch("delete-repeated-line", "remove '"+line+"'", text.DeleteLine(s.Text, start).Edits...))
			}
		}
	}
	return patches
}

// closings spells a closer alone, and with each separator that follows it in s.
func (w *writer) closings(s *language.Source, closer grammar.Terminal) []string {
	all := []string{w.inFileCase(s, closer)}
	for i, t := range s.Tokens {
		if next := text.Of(s, i+1); t.Kind == closer && (string(next) == ";" || string(next) == ",") {
			if written := all[0] + string(next); !slices.Contains(all, written) {
				all = append(all, written)
			}
		}
	}
	return all
}

// slide moves the insertion or deletion of one closer along the run of its like
// in s.Tokens[from:to], to where the indentation shows the damage. The tokens
// that result are the same.
func (w *writer) slide(s *language.Source, c language.Change, from, to int) language.Change {
	const farthest = 32 // tokens
	var closer grammar.Terminal
	switch removed := c.To - c.From; {
	case removed == 0 && len(c.Insert) == 1:
		closer = c.Insert[0]
	case removed == 1 && len(c.Insert) == 0:
		closer = s.Tokens[c.From].Kind
	}
	if !w.closes(closer) {
		return c
	}
	first := c.From
	for first > max(from, c.From-farthest) && s.Tokens[first-1].Kind == closer {
		first--
	}
	for i := first; i < min(to, c.From+farthest) && s.Tokens[i].Kind == closer; i++ {
		opener := w.opener(s, i, closer)
		if opener == layout.None || !endsLine(s, i-1) {
			continue
		}
		deeper := width(indentation(s, i)) - width(blockIndentation(s, opener))
		if deeper > 0 && c.From < c.To && i > first && !endsLine(s, i) {
			i-- // take the one that has a line to itself
		}
		if deeper < 0 && c.From == c.To || deeper > 0 && c.From < c.To {
			return language.Change{From: i, To: i + c.To - c.From, Insert: c.Insert}
		}
	}
	return c
}

// closingLine gives a line of its own to the end of a block that c inserts after
// the last token of a line. It returns how many tokens are left to stay behind.
func (w *writer) closingLine(s *language.Source, c language.Change) (line language.Edit, behind int) {
	behind = len(c.Insert)
	if c.From != c.To || c.From == 0 || behind == 0 || !endsLine(s, c.From-1) || !w.lexer.reads("\n", skipped, 1) {
		return line, behind
	}
	at, separator := behind-1, ""
	if name := w.g.Terminals[c.Insert[at]].Name; at > 0 && (name == "," || name == ";") {
		at, separator = at-1, name
	}
	margin, ok := w.closerMargin(s, c.From, c.Insert[:at], c.Insert[at])
	if !ok {
		return line, behind
	}
	written := w.inFileCase(s, c.Insert[at]) + separator
	// A mark that starts the next line at that margin is what is left of the closer's line.
	if next := string(text.Of(s, c.From)); (next == "," || next == ";" || next == ")" && written != next) && indentation(s, c.From) == margin {
		return text.Insert(text.Offset(s, c.From), written), at
	}
	return text.Insert(w.afterComment(s, int(s.Tokens[c.From-1].End)), "\n"+margin+written), at
}

// closerMargin returns the indentation of a closer that is to come before the
// token at, after the others. It reports false unless that starts a line.
func (w *writer) closerMargin(s *language.Source, at int, others []grammar.Terminal, closer grammar.Terminal) (string, bool) {
	if !w.closes(closer) {
		// Only indentation can show the block of a keyword that pairs with none.
		if !isKeyword(w.g, closer) || !w.endRules.Has(closer) || w.beginRules.Has(closer) {
			return "", false
		}
		if width(indentation(s, at)) >= width(indentation(s, at-1)) {
			return indentation(s, at-1), s.Tokens[at-1].Kind == closer
		}
		return outerIndentation(s, at-1), true
	}
	opener := w.opener(s, at, closer)
	if opener == layout.None || slices.ContainsFunc(others, func(t grammar.Terminal) bool { return t == closer || w.pairs(t, closer) }) {
		return "", false
	}
	if isKeyword(w.g, closer) {
		return blockIndentation(s, opener), text.LineEnd(s.Text, text.Offset(s, opener)) < text.Offset(s, at-1)
	}
	return blockIndentation(s, opener), endsLine(s, opener)
}

func (w *writer) pairs(opener, closer grammar.Terminal) bool {
	return slices.Contains(w.brackets, [2]grammar.Terminal{opener, closer})
}

func (w *writer) closes(t grammar.Terminal) bool {
	return slices.ContainsFunc(w.brackets, func(b [2]grammar.Terminal) bool { return b[1] == t })
}

// opener returns the token that a closer before the token at would pair with.
func (w *writer) opener(s *language.Source, at int, closer grammar.Terminal) int {
	for i, open := at-1, 0; i >= 0; i-- {
		if kind := s.Tokens[i].Kind; kind == closer {
			open--
		} else if w.pairs(kind, closer) {
			open++
		}
		if open > 0 {
			return i
		}
	}
	return layout.None
}

// blockIndentation returns that of the statement whose block opener opens. An
// opener that is level with its block stands on a continuation line.
func blockIndentation(s *language.Source, opener int) string {
	margin := indentation(s, opener)
	if endsLine(s, opener) && !endsLine(s, opener-1) && margin == indentation(s, opener+1) {
		return outerIndentation(s, opener)
	}
	return margin
}

// outerIndentation returns that of the nearest line above the token i that is
// indented less than its own.
func outerIndentation(s *language.Source, i int) string {
	for own := width(indentation(s, i)); i >= 0 && own > 0; i-- {
		if (i == 0 || endsLine(s, i-1)) && width(indentation(s, i)) < own {
			return indentation(s, i)
		}
	}
	return ""
}

func width(margin string) int32 { return layout.Width([]byte(margin)) }
