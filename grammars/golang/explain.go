package golang

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// explain names the cause of an error at the token at, or returns nothing.
func explain(s *language.Source, at int) string {
	p := newProposer(s, at)
	newline := at < len(s.Tokens) && s.Tokens[at].Kind == tokNewline
	switch {
	case p.kind(p.at) == grammar.Unknown && !newline:
		return explainUnknown(p.source(p.at))
	case at == 0 && p.kind(1) != tokName:
		return "missing package clause"
	case p.kind(p.at) == kwElse && p.words[p.at-1].ends && p.kind(p.at-1) == opRightBrace:
		return "'else' must be on the same line as the '}' before it"
	case newline && p.kind(p.at+1) == opLeftBrace && p.endsLine(p.at+1), p.kind(p.at) == opLeftBrace && p.words[p.at-1].ends && !newline:
		return "'{' must be on the same line as what it opens"
	case p.kind(p.at) == kwImport && p.startsLine(p.at) && p.enclosing(p.at) == 0:
		return "imports must come before other declarations"
	case p.kind(p.at) == tokName && p.at == p.head && p.kind(p.at+1) == opColonEqual && p.enclosing(p.at) == 0:
		return "':=' cannot be used outside a function"
	}
	return ""
}

// explainUnknown says why Go has no such token.
func explainUnknown(token []byte) string {
	if at, size := forbidden(token); size > 0 {
		token = token[at:]
	}
	r, _ := utf8.DecodeRune(token)
	switch {
	case r == '`':
		return "raw string is not closed"
	case r == '"' || r == '\'':
		fault := scanFault(token)
		switch fault {
		case "string literal not terminated":
			return "string is not closed"
		case "rune literal not terminated":
			return "rune literal is not closed"
		case "illegal rune literal":
			return "single quotes hold exactly one character; a string needs double quotes"
		}
		return fault
	case bytes.HasPrefix(token, []byte("/*")) && !bytes.HasSuffix(token[2:], []byte("*/")):
		return "comment is not closed"
	case r == '/' || r == '.' || isDigit(token[0]):
		return scanFault(token)
	case r == '#':
		return "unexpected '#'; comments start with '//'"
	}
	if _, foreign := text.ASCII(r); foreign {
		return "unexpected " + text.Describe(r)
	}
	return fmt.Sprintf("unexpected character %q", r)
}
