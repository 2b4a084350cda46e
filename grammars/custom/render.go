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
	dividers grammar.Set
	// examples holds a spelling of each class, where its pattern yields one.
	examples map[grammar.Terminal]string
	// caseless holds the keywords that may be written in capitals too.
	caseless grammar.Set
	// values holds the keywords, such as "true", that stand where a name or a number can.
	values grammar.Set
	// beginRules and endRules hold the terminals that begin and end some rule.
	beginRules, endRules grammar.Set
}

func newWriter(g *grammar.Grammar, l *lexer) *writer {
	w := &writer{g: g, lexer: l, examples: map[grammar.Terminal]string{}}
	w.beginRules, w.endRules = ruleEdges(g)
	w.values = valueKeywords(g)
	w.brackets, w.dividers = blocks(g)
	w.brackets = append(marks(g), w.brackets...)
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

// valueKeywords returns the keywords that are the whole of a rule, where a class
// is the whole of another rule for the same phrase.
func valueKeywords(g *grammar.Grammar) (values grammar.Set) {
	alone := make([][]grammar.Terminal, len(g.Nonterminals))
	for _, r := range g.Rules {
		if len(r.Body) == 1 && r.Body[0].Terminal {
			alone[r.Head] = append(alone[r.Head], grammar.Terminal(r.Body[0].Index))
		}
	}
	for _, choices := range alone {
		if slices.ContainsFunc(choices, func(t grammar.Terminal) bool { return !g.Terminals[t].Literal }) {
			values = values.With(slices.DeleteFunc(choices, func(t grammar.Terminal) bool { return !isKeyword(g, t) })...)
		}
	}
	return values
}

func (w *writer) render(s *language.Source, changes []language.Change) (language.Patch, bool) {
	style := text.Style{Spell: w.spell, Space: w.space, Leads: w.leads}
	var patch language.Patch
	from := 0
	for n, c := range changes {
		to := len(s.Tokens)
		if n+1 < len(changes) {
			to = changes[n+1].From - 1
		}
		c = w.slide(s, c, from, to)
		from = c.To + 1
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
	var words []byte
	if c.From < c.To {
		words = s.Text[text.Offset(s, c.From):s.Tokens[c.To-1].End]
	}
	if t := w.g.Terminals[kind]; t.Literal {
		return w.inFileCase(s, kind), w.values.Has(kind) && (!bytes.ContainsFunc(words, text.IsWord) || w.isProse(words))
	}
	if len(c.Insert) == 1 && w.isProse(words) {
		if written, as := w.lexer.quoted(words); as == kind {
			return written, false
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
func isKeyword(g *grammar.Grammar, kind grammar.Terminal) bool {
	return g.Terminals[kind].Literal && !isMark(g, kind)
}

// isMark reports whether kind is punctuation or an operator.
func isMark(g *grammar.Grammar, kind grammar.Terminal) bool {
	t := g.Terminals[kind]
	return t.Literal && !strings.ContainsFunc(t.Name, text.IsWord)
}
