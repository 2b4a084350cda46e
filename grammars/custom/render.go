package custom

import (
	"bytes"
	"slices"
	"strings"
	"unicode"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// A writer turns token edits into text. The grammar says nothing of style, so
// it copies what the file does elsewhere, and failing that what is customary.
type writer struct {
	g        *grammar.Grammar
	lexer    *lexer
	brackets [][2]grammar.Terminal
	// examples holds a spelling of each class, where its pattern yields one.
	examples map[grammar.Terminal]string
	// caseless holds the keywords that may be written in capitals too.
	caseless grammar.Set
}

func newWriter(g *grammar.Grammar, l *lexer) *writer {
	w := &writer{g: g, lexer: l, examples: map[grammar.Terminal]string{}}
	for _, pair := range [...][2]string{{"(", ")"}, {"[", "]"}, {"{", "}"}} {
		if opening, closing := g.Lookup(pair[0]), g.Lookup(pair[1]); opening != grammar.Unknown && closing != grammar.Unknown {
			w.brackets = append(w.brackets, [2]grammar.Terminal{opening, closing})
		}
	}
	for _, m := range slices.Concat(l.fixed, l.classes) {
		const variants = 12
		for variant := 0; variant < variants && w.examples[m.kind] == ""; variant++ {
			// A literal or an earlier class may claim the plainest spelling.
			if spelling := example(m.pattern.tree, variant); l.reads(spelling, m.kind, len(spelling)) {
				w.examples[m.kind] = spelling
			}
		}
	}
	for _, m := range l.fixed {
		name := g.Terminals[m.kind].Name
		if upper := strings.ToUpper(name); upper != name && l.reads(upper, m.kind, len(upper)) {
			w.caseless = w.caseless.With(m.kind)
		}
	}
	return w
}

func (w *writer) render(s *language.Source, changes []language.Change) (language.Patch, bool) {
	style := text.Style{Spell: w.spell, Space: w.space, Leads: w.leads}
	var patch language.Patch
	for _, c := range changes {
		for i := c.From; i < c.To; i++ {
			// The words beside a lone quote are not tokens but a string's content,
			// which token edits would throw away. The patches mend it.
			if w.lexer.loneQuote(s, i) {
				return language.Patch{}, false
			}
		}
		line, alone := w.closingLine(s, c)
		if alone {
			c.Insert = c.Insert[:len(c.Insert)-1]
		}
		if !style.Splice(&patch, s, c) {
			return language.Patch{}, false
		}
		if alone {
			text.Add(&patch, line)
		}
	}
	return patch, true
}

// closingLine gives a line of its own to a closing bracket that c inserts after
// the last token of a line, if the opening bracket ends its line too.
func (w *writer) closingLine(s *language.Source, c language.Change) (language.Edit, bool) {
	if c.From != c.To || c.From == 0 || len(c.Insert) == 0 || !endsLine(s, c.From-1) || !w.lexer.reads("\n", skipped, 1) {
		return language.Edit{}, false
	}
	last := len(c.Insert) - 1
	pair := slices.IndexFunc(w.brackets, func(b [2]grammar.Terminal) bool { return b[1] == c.Insert[last] })
	if pair < 0 || slices.ContainsFunc(c.Insert[:last], func(k grammar.Terminal) bool { return slices.Contains(w.brackets[pair][:], k) }) {
		return language.Edit{}, false
	}
	for i, open := c.From-1, 0; i >= 0; i-- {
		switch s.Tokens[i].Kind {
		case w.brackets[pair][1]:
			open--
		case w.brackets[pair][0]:
			open++
		}
		if open > 0 {
			line := "\n" + text.Indentation(s.Text, text.Offset(s, i)) + w.g.Terminals[c.Insert[last]].Name
			return text.Insert(w.afterComment(s, int(s.Tokens[c.From-1].End)), line), endsLine(s, i)
		}
	}
	return language.Edit{}, false
}

// afterComment returns the end of the line that holds offset, unless a comment
// after offset runs on beyond that.
func (w *writer) afterComment(s *language.Source, offset int) int {
	end := text.LineEnd(s.Text, offset)
	for at := text.SkipBlanks(s.Text, offset); at < end; at = text.SkipBlanks(s.Text, at) {
		_, length := w.lexer.match(s.Text[at:])
		if at += length; at > end+1 {
			return offset
		}
	}
	return end
}

// endsLine reports whether no token follows the token i on its line.
func endsLine(s *language.Source, i int) bool {
	return i+1 == len(s.Tokens) || bytes.Contains(s.Text[s.Tokens[i].End:s.Tokens[i+1].Start], []byte("\n"))
}

// spell invents a name by taking one from nearby, and any other value by taking
// the plainest that the pattern allows.
func (w *writer) spell(s *language.Source, c language.Change, i int) (spelling string, invents bool) {
	kind := c.Insert[i]
	if t := w.g.Terminals[kind]; t.Literal {
		return w.inFileCase(s, kind), false
	}
	spelling = w.examples[kind]
	if spelling == "" || strings.ContainsAny(spelling[:1], "xXaA") {
		spelling = text.NameNear(s, c.From, kind, spelling)
	}
	return spelling, strings.TrimSpace(spelling) != ""
}

// inFileCase spells a literal. If any case will do, it follows the same keyword
// in s, or else the first other such keyword.
func (w *writer) inFileCase(s *language.Source, kind grammar.Terminal) string {
	name := w.g.Terminals[kind].Name
	if !w.caseless.Has(kind) {
		return name
	}
	if i := slices.IndexFunc(s.Tokens, func(t language.Token) bool { return t.Kind == kind }); i >= 0 {
		return string(text.Of(s, i))
	}
	other := text.Of(s, slices.IndexFunc(s.Tokens, func(t language.Token) bool { return w.caseless.Has(t.Kind) }))
	if len(other) > 0 && !bytes.ContainsFunc(other, unicode.IsLower) {
		return strings.ToUpper(name)
	}
	return name
}

// leads puts a keyword, and whatever starts a statement, on the following line.
func (w *writer) leads(s *language.Source, c language.Change) bool {
	first := w.g.Terminals[c.Insert[0]]
	if w.isMark(c.Insert[len(c.Insert)-1]) && strings.ContainsAny(w.g.Terminals[c.Insert[len(c.Insert)-1]].Name, ",;)]}{\n") {
		return false
	}
	return first.Literal && !w.isMark(c.Insert[0]) || bytes.ContainsAny(text.Of(s, c.From-1), ",;{}") && w.isMark(s.Tokens[c.From-1].Kind)
}

// isMark reports whether kind is punctuation or an operator.
func (w *writer) isMark(kind grammar.Terminal) bool {
	t := w.g.Terminals[kind]
	return t.Literal && !strings.ContainsFunc(t.Name, text.IsWord)
}
