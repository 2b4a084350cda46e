package custom

import (
	"bytes"
	"slices"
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
	case w.isMark(last) && strings.ContainsAny(w.g.Terminals[last].Name, ",;)]}{\n"):
		return false
	case !w.isKeyword(first):
		return bytes.ContainsAny(text.Of(s, c.From-1), ",;{}") && w.isMark(s.Tokens[c.From-1].Kind)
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
	opener, ok := w.openingBracket(s, c.From, c.Insert[:at], c.Insert[at])
	if closer := c.Insert[at]; w.isKeyword(closer) && w.endRules.Has(closer) && !w.beginRules.Has(closer) {
		opener, ok = header(s, c.From, closer)
	}
	if !ok {
		return line, behind
	}
	written := "\n" + indentation(s, opener) + w.inFileCase(s, c.Insert[at]) + separator
	return text.Insert(w.afterComment(s, int(s.Tokens[c.From-1].End)), written), at
}

// openingBracket returns the bracket that closer closes, if that ends its line.
// The closer is to come before the token at, after the others.
func (w *writer) openingBracket(s *language.Source, at int, others []grammar.Terminal, closer grammar.Terminal) (int, bool) {
	pair := slices.IndexFunc(w.brackets, func(b [2]grammar.Terminal) bool { return b[1] == closer })
	if pair < 0 || slices.Contains(others, w.brackets[pair][0]) || slices.Contains(others, closer) {
		return 0, false
	}
	for i, open := at-1, 0; i >= 0; i-- {
		switch s.Tokens[i].Kind {
		case closer:
			open--
		case w.brackets[pair][0]:
			open++
		}
		if open > 0 {
			return i, endsLine(s, i)
		}
	}
	return 0, false
}

// header returns a token of the line that heads the block which a keyword such
// as "end" closes before the token at. Only indentation can show it.
func header(s *language.Source, at int, closer grammar.Terminal) (int, bool) {
	body := len(indentation(s, at-1))
	if len(indentation(s, at)) >= body {
		return at - 1, s.Tokens[at-1].Kind == closer
	}
	for i := at - 1; i >= 0; i-- {
		if (i == 0 || endsLine(s, i-1)) && len(indentation(s, i)) < body {
			return i, true
		}
	}
	return 0, false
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
	return i+1 == len(s.Tokens) || bytes.Contains(s.Text[s.Tokens[i].End:s.Tokens[i+1].Start], []byte("\n"))
}
