package custom

// A user's grammar comes with no description for the shared rules, so this file
// works one out: it shows the lexer the usual strings and comments, and sees which
// it reads.

import (
	"bytes"
	"slices"
	"strings"
	"unicode"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

func infer(name string, g *grammar.Grammar, l *lexer) *syntax.Spec {
	spec := &syntax.Spec{
		Title:       name,
		CloserTails: []string{";"},
		Classes:     map[syntax.Class][]grammar.Terminal{syntax.Constant: valueKeywords(g), syntax.Statement: statementKeywords(g)},
		Samples:     l.samples(),
		Spell:       l.inFileCase,
	}
	for class, example := range map[syntax.Class]string{syntax.Name: "zq", syntax.Number: "12", syntax.Layout: "\n"} {
		if kind := l.classOf(g, example); kind != grammar.Unknown {
			spec.Classes[class] = append(spec.Classes[class], kind)
		}
	}
	if !l.skips("\n") {
		spec.Lines = syntax.Strict
	}
	if !l.skips(" ") {
		spec.Spaced = func(syntax.Joint) syntax.Spacing { return syntax.Tight }
	}
	for _, quote := range [...]string{`"`, "'", "`", `"""`, "'''"} {
		kind := l.classOf(g, quote+"z q"+quote)
		if kind == grammar.Unknown {
			continue
		}
		spec.Classes[syntax.String] = append(spec.Classes[syntax.String], kind)
		spec.Strings = append(spec.Strings, syntax.StringForm{
			Quote:     quote,
			Raw:       l.classOf(g, quote+`\`+quote) == kind,
			Multiline: l.classOf(g, quote+"z\nq"+quote) == kind,
		})
	}
	for _, marker := range [...]string{"//", "#", "--", ";", "%"} {
		if l.skips(marker + " z") {
			spec.LineComments = append(spec.LineComments, marker)
		}
	}
	for _, ends := range [...][2]string{{"/*", "*/"}, {"(*", "*)"}, {"{-", "-}"}, {"<!--", "-->"}, {"--[[", "]]"}} {
		if l.skips(ends[0] + " z\nq " + ends[1]) {
			spec.BlockComment = ends
		}
	}
	return spec
}

// classOf returns the class of token that all of example is, or Unknown.
func (l *lexer) classOf(g *grammar.Grammar, example string) grammar.Terminal {
	kind, length := l.match([]byte(example))
	if length != len(example) || kind == skipped || g.Terminals[kind].Literal {
		return grammar.Unknown
	}
	return kind
}

// skips reports whether all of example is spacing or a comment.
func (l *lexer) skips(example string) bool { return l.reads(example, skipped, len(example)) }

// samples returns the plainest spelling of each class, where its pattern yields one.
func (l *lexer) samples() map[grammar.Terminal]string {
	const variants = 12
	samples := map[grammar.Terminal]string{}
	for _, m := range l.classes {
		for variant := 0; variant < variants && samples[m.kind] == ""; variant++ {
			// A literal or an earlier class may claim the plainest spelling.
			if spelling := example(m.pattern.tree, variant); l.reads(spelling, m.kind, len(spelling)) {
				samples[m.kind] = spelling
			}
		}
	}
	return samples
}

// valueKeywords returns the keywords, such as "yes", that are the whole of a rule,
// where a class is the whole of another rule for the same phrase.
func valueKeywords(g *grammar.Grammar) (values []grammar.Terminal) {
	alone := make([][]grammar.Terminal, len(g.Nonterminals))
	for _, r := range g.Rules {
		if len(r.Body) == 1 && r.Body[0].Terminal {
			alone[r.Head] = append(alone[r.Head], grammar.Terminal(r.Body[0].Index))
		}
	}
	for _, choices := range alone {
		if slices.ContainsFunc(choices, func(t grammar.Terminal) bool { return !g.Terminals[t].Literal }) {
			values = append(values, slices.DeleteFunc(choices, func(t grammar.Terminal) bool { return !isKeyword(g, t) })...)
		}
	}
	return values
}

// statementKeywords returns the keywords that begin a rule of several symbols.
func statementKeywords(g *grammar.Grammar) (keywords []grammar.Terminal) {
	for _, r := range g.Rules {
		if len(r.Body) > 1 && r.Body[0].Terminal && isKeyword(g, grammar.Terminal(r.Body[0].Index)) {
			keywords = append(keywords, grammar.Terminal(r.Body[0].Index))
		}
	}
	return keywords
}

// inFileCase spells a keyword. If any case will do, it follows the same keyword in
// the text, or else the first other such keyword.
func (l *lexer) inFileCase(v *syntax.View, kind grammar.Terminal) string {
	isCaseless := func(t language.Token) bool {
		upper := strings.ToUpper(v.Spelling(t.Kind))
		return v.Has(t.Kind, syntax.Keyword) && upper != v.Spelling(t.Kind) && l.reads(upper, t.Kind, len(upper))
	}
	if !isCaseless(language.Token{Kind: kind}) {
		return v.Spelling(kind)
	}
	if same := slices.IndexFunc(v.Tokens, func(t language.Token) bool { return t.Kind == kind }); same >= 0 {
		return v.Word(same)
	}
	other := v.Bytes(slices.IndexFunc(v.Tokens, isCaseless))
	if len(other) > 0 && !bytes.ContainsFunc(other, unicode.IsLower) {
		return strings.ToUpper(v.Spelling(kind))
	}
	return v.Spelling(kind)
}

// isKeyword reports whether kind is a literal word.
func isKeyword(g *grammar.Grammar, kind grammar.Terminal) bool {
	return g.Terminals[kind].Literal && strings.ContainsFunc(g.Terminals[kind].Name, text.IsWord)
}
