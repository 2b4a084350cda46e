package json

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

func (d dialect) explain(s *language.Source, at int) string {
	e := d.site(s, at)
	kind := kindAt(s, at)
	switch {
	case len(s.Tokens) == 0:
		return "the file holds no JSON value"
	case isOtherFormat(s):
		return "the file holds text in some other format than JSON"
	case bytes.HasPrefix(s.Text[e.start:], []byte("```")):
		return "a Markdown fence is not part of JSON"
	case at == len(s.Tokens) && len(e.open) > 0:
		return fmt.Sprintf("'%s' is never closed", spelling(e.open[len(e.open)-1].Kind))
	case isCloser(kind) && kindAt(s, at-1) == opComma && len(e.open) > 0 && kind == partner(e.open[len(e.open)-1].Kind):
		return "JSON allows no trailing comma"
	case isCloser(kind) && len(e.open) == 0:
		return fmt.Sprintf("'%s' closes nothing", spelling(kind))
	case kind == grammar.Unknown && e.Text[e.start] == '"' && !isClosed(e.token()):
		return "the string is not closed on its line"
	case bytes.HasPrefix(e.token(), []byte("/*")) && !isComment(e.token()):
		return "the comment is never closed"
	}
	// A word where none may stand says nothing about how it is spelt.
	if found, ok := slipAt(s, at, e.cursor); ok && (kind != tokName || e.state <= needKeyOrClose) {
		return found.cause
	}
	return e.expectation()
}

// isOtherFormat reports whether s is something like YAML or an HTML error page,
// which edits could turn into JSON only by deleting it bit by bit.
func isOtherFormat(s *language.Source) bool {
	const fewestTokens = 4
	first, last := kindAt(s, 0), kindAt(s, len(s.Tokens)-1)
	if len(s.Tokens) < fewestTokens || first != tokName && first != grammar.Unknown || isCloser(last) {
		return false
	}
	if bytes.HasPrefix(s.Text[s.Tokens[0].Start:], []byte("<!")) {
		return true
	}
	firstLine := text.LineEnd(s.Text, text.Offset(s, 0))
	return !slices.ContainsFunc(s.Tokens, func(t language.Token) bool {
		return (isOpener(t.Kind) || t.Kind == tokString) && (int(t.Start) < firstLine || text.StartsLine(s.Text, int(t.Start)))
	})
}
