package json

import (
	"bytes"
	"fmt"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/language"
)

func (d dialect) explain(s *language.Source, at int) string {
	e := d.site(s, at)
	kind := kindAt(s, at)
	switch {
	case len(s.Tokens) == 0:
		return "the file holds no JSON value"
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
