package python

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// explain implements [language.Language.Explain].
func explain(src *language.Source, at int) string {
	s := source{src}
	above := s.previousVisible(at)
	switch {
	case s.isBadMargin(at):
		return s.explainMargin(at)
	case s.kind(at) == grammar.Unknown:
		return s.explainUnknown(at)
	case s.kind(at) == tokIndent:
		return "unexpected indent"
	case s.kind(at-1) == tokNewline && s.kind(above) == opColon:
		return fmt.Sprintf("expected an indented block after '%s'", s.spelling(s.lineFirst(above)))
	case s.kind(at-1) == tokDedent && s.blockKeyword(at-1) == kwTry:
		return "expected 'except' or 'finally' after the 'try' block"
	case s.isLayout(at-1) && isClause(s.kind(at)):
		return fmt.Sprintf("'%s' continues no statement at this indentation", s.spelling(at))
	case s.kind(at) == tokFieldEnd && s.kind(at-1) == tokFieldStart:
		return "the f-string has an empty field"
	case s.kind(at) == tokBytes && s.kind(at-1) == tokString, s.kind(at) == tokString && s.kind(at-1) == tokBytes:
		return "bytes and text cannot be joined"
	case s.usedAsName(at):
		return fmt.Sprintf("'%s' is a keyword and cannot be a name", s.spelling(at))
	case s.isLayout(at-2) && !s.isLayout(at) && (s.spelling(at-1) == "print" || s.spelling(at-1) == "exec"):
		return fmt.Sprintf("%s is a function in Python 3 and needs parentheses", s.spelling(at-1))
	}
	return s.explainBracket(at)
}

func (s source) explainMargin(at int) string {
	own, outer, blocks := s.indentation(at), s.blockIndentation(at), 0
	for i := range at {
		switch s.kind(i) {
		case tokIndent:
			blocks++
		case tokDedent:
			blocks--
		}
	}
	switch {
	case blocks == maxBlocks && strings.HasPrefix(own, outer):
		return fmt.Sprintf("Python allows at most %d nested blocks", maxBlocks)
	case strings.Contains(own+outer, "\t") && strings.Contains(own+outer, " "):
		return "the indentation mixes tabs and spaces"
	}
	return "the indentation matches no open block"
}

// explainUnknown says why the token at is no token of Python.
func (s source) explainUnknown(at int) string {
	word := s.spelling(at)
	if _, _, isString := s.quoting(at); isString || s.enclosingFString(s.lineFirst(at), at) >= 0 {
		if cause := s.explainString(at); cause != "" {
			return cause
		}
	}
	r, _ := utf8.DecodeRuneInString(word)
	switch _, foreign := text.ASCII(r); {
	case isDigit(word[0], '9') && strings.Trim(word, "0123456789") == "":
		return "a decimal number cannot start with 0; an octal one starts with 0o"
	case isDigit(word[0], '9') || word[0] == '.':
		return fmt.Sprintf("'%s' is neither a number nor a name", word)
	case word[0] == '\\':
		return "outside a string, a backslash must end a line that another follows"
	case isOpener(punctuation[word[0]]):
		return fmt.Sprintf("Python allows at most %d nested brackets", maxBrackets)
	case word == ",":
		return "Python 3 names the exception with 'as'"
	case word == "<>":
		return "Python 3 writes '<>' as '!='"
	case foreign:
		return "invalid " + text.Describe(r)
	case r >= utf8.RuneSelf:
		return fmt.Sprintf("invalid character %q (%[1]U)", r)
	}
	return fmt.Sprintf("invalid character '%s'", word)
}

// explainString says what is wrong with the Unknown token at, which is a string
// or a part of one, if that is known.
func (s source) explainString(at int) string {
	q, _, whole := s.quoting(at)
	token := text.Of(s.Source, at)
	switch escape := badEscape(token, q.flags); {
	case s.isUnterminated(at) && q.width == 3:
		return "unterminated triple-quoted string"
	case s.isUnterminated(at):
		return "unterminated string"
	case escape >= 0:
		return fmt.Sprintf("invalid escape '%s' in the string", token[escape:escape+2])
	case whole && q.flags&byteString != 0:
		return "bytes can hold only ASCII characters"
	case whole:
		return "the f-string has a '{' that is not closed"
	case token[0] == '}':
		return "the f-string has a single '}'"
	case token[0] == '!':
		return "the f-string's conversion must be !r, !s or !a"
	}
	return ""
}

// explainBracket blames a bracket, if one is unmatched at or before the token at.
func (s source) explainBracket(at int) string {
	if s.isLayout(at) && s.kind(at) != tokNewline || at >= len(s.Tokens) {
		return ""
	}
	open := s.openAt(s.lineFirst(at), at)
	switch {
	case len(open) == 0 && isCloser(s.kind(at)):
		return fmt.Sprintf("unmatched '%s'", s.spelling(at))
	case len(open) == 0:
		return ""
	}
	last := open[len(open)-1]
	if isCloser(s.kind(at)) && s.kind(at) != closerOf(last.kind) {
		return fmt.Sprintf("'%s' does not match the open '%s'", s.spelling(at), s.spelling(last.token))
	}
	if ends := s.likelyEnds(at); s.kind(at) == tokNewline || s.kind(at) == tokFieldEnd || len(ends) > 0 && ends[0] <= at+1 {
		if len(ends) > 0 && ends[0] < at {
			open = s.openAt(s.lineFirst(at), ends[0])
		}
		return fmt.Sprintf("'%s' is not closed", s.spelling(open[len(open)-1].token))
	}
	return ""
}
