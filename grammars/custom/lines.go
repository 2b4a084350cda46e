package custom

import (
	"bytes"
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// ruleEdges returns the terminals that begin a rule, and those that end one.
func ruleEdges(g *grammar.Grammar) (begin, end grammar.Set) {
	for _, r := range g.Rules {
		if len(r.Body) == 0 {
			continue
		}
		if first := r.Body[0]; first.Terminal {
			begin = begin.With(grammar.Terminal(first.Index))
		}
		if last := r.Body[len(r.Body)-1]; last.Terminal {
			end = end.With(grammar.Terminal(last.Index))
		}
	}
	return begin, end
}

// leads puts whatever starts a statement on the following line. A keyword goes
// there too, unless it is one that ends lines, as "then" does.
func (w *writer) leads(s *language.Source, c language.Change) bool {
	first, last := c.Insert[0], c.Insert[len(c.Insert)-1]
	switch {
	case isMark(w.g, last) && strings.ContainsAny(w.g.Terminals[last].Name, ",;)]}{\n"):
		return false
	case !isKeyword(w.g, first):
		return bytes.ContainsAny(text.Of(s, c.From-1), ",;{}") && isMark(w.g, s.Tokens[c.From-1].Kind)
	}
	balance := 0
	for i, t := range s.Tokens {
		if t.Kind == first && endsLine(s, i) {
			balance--
		} else if t.Kind == first && text.StartsLine(s.Text, int(t.Start)) {
			balance++
		}
	}
	if balance != 0 {
		return balance > 0
	}
	return w.beginRules.Has(first) || !w.endRules.Has(first) && len(indentation(s, c.From)) <= len(indentation(s, c.From-1))
}

// indentation returns that of the line of the token i, or nothing past the last.
func indentation(s *language.Source, i int) string {
	if i < 0 || i >= len(s.Tokens) {
		return ""
	}
	return text.Indentation(s.Text, text.Offset(s, i))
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
	return i < 0 || i+1 == len(s.Tokens) || bytes.Contains(s.Text[s.Tokens[i].End:s.Tokens[i+1].Start], []byte("\n"))
}
