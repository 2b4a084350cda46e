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
	// beginRules and endRules hold the terminals that begin and end some rule.
	beginRules, endRules grammar.Set
}

func newWriter(g *grammar.Grammar, l *lexer) *writer {
	w := &writer{g: g, lexer: l, examples: map[grammar.Terminal]string{}}
	w.beginRules, w.endRules = ruleEdges(g)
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
			// The words beside such a quote are not tokens but a string's content,
			// which token edits would throw away. The patches mend it.
			if _, foreign := w.lexer.foreignString(s, i); foreign || w.lexer.loneQuote(s, i) {
				return language.Patch{}, false
			}
		}
		line, behind := w.closingLine(s, c)
		if c.Insert = c.Insert[:behind]; !style.Splice(&patch, s, c) {
			return language.Patch{}, false
		}
		text.Add(&patch, line)
	}
	return patch, true
}

// spell invents a name by taking one from nearby, and any other value by taking
// the plainest that the pattern allows. A string keeps the words it replaces.
func (w *writer) spell(s *language.Source, c language.Change, i int) (spelling string, invents bool) {
	kind := c.Insert[i]
	if t := w.g.Terminals[kind]; t.Literal {
		return w.inFileCase(s, kind), false
	}
	if len(c.Insert) == 1 && c.From < c.To {
		words := s.Text[text.Offset(s, c.From):s.Tokens[c.To-1].End]
		if written, as := w.lexer.quoted(words); as == kind && w.isProse(words) {
			return written, true
		}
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

// isProse reports whether words could be a string's content, and are not just
// punctuation or a misspelt keyword.
func (w *writer) isProse(words []byte) bool {
	lower := string(bytes.ToLower(words))
	return bytes.ContainsFunc(words, text.IsWord) && !slices.ContainsFunc(w.g.Terminals, func(t grammar.Token) bool {
		return t.Literal && len(t.Name) > 2 && text.OneSlipApart(lower, strings.ToLower(t.Name))
	})
}

// isKeyword reports whether kind is a literal word.
func (w *writer) isKeyword(kind grammar.Terminal) bool {
	return w.g.Terminals[kind].Literal && !w.isMark(kind)
}

// isMark reports whether kind is punctuation or an operator.
func (w *writer) isMark(kind grammar.Terminal) bool {
	t := w.g.Terminals[kind]
	return t.Literal && !strings.ContainsFunc(t.Name, text.IsWord)
}
