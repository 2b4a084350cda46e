package yaml

// This file names the cause of an error where no repair does.

import (
	"fmt"
	"unicode/utf8"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/explain"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
)

func cause(v *syntax.View, at int) string {
	open := openBrackets(v.Tokens, at)
	switch {
	case v.Kind(at) == grammar.Unknown && v.Exists(at):
		return causeOfUnknown(v, at, len(open) > 0)
	case len(open) > 0 && (v.Is(at, syntax.Layout) || v.Kind(at) == opMinus):
		return fmt.Sprintf(explain.UnclosedBracket, v.Word(open[len(open)-1]))
	case len(open) > 0 || !v.Exists(at):
		return ""
	case v.Kind(at) == tokIndent && v.Kind(at-1) == tokDedent:
		return "the indentation matches no open mapping or list"
	case v.Kind(at) == tokIndent && v.Kind(at+1) == opMinus:
		return "the item is in no list: the entry above has its value already"
	case v.Kind(at) == tokIndent:
		return "the key is in no mapping: the entry above has its value already"
	case v.Kind(at) == tokKey:
		return "a key cannot be level with the items of a list"
	case v.Kind(at) == opColon:
		return "a value that holds ': ' needs quotes"
	case v.StartsLine(at):
		return "the text belongs to no key or item"
	}
	return fmt.Sprintf("text follows the end of the value '%.40s'", v.Bytes(at-1))
}

func causeOfUnknown(v *syntax.View, at int, inBrackets bool) string {
	token := v.Bytes(at)
	first := token[0]
	if forbidden := nextForbidden(token, 0); forbidden < len(token) {
		r, _ := utf8.DecodeRune(token[forbidden:])
		return fmt.Sprintf("YAML does not allow the character %U", r)
	}
	switch {
	case text.IsBlank(first):
		return tabCause
	case isQuote(first) && closingQuote(token, 0) < 0:
		return explain.UnclosedString
	case first == '"' && badEscape(token, 0) >= 0:
		r, _ := utf8.DecodeRune(token[badEscape(token, 0)+1:])
		return fmt.Sprintf(`invalid escape '\%c' in the string`, r)
	case first == ':' && inBrackets:
		return "a key in '[' must be on one line with its ':'"
	case v.Kind(at-1) == opDotDotDot && !v.StartsLine(at):
		return "nothing may follow '...' on its line"
	case v.StartsLine(at) && !inBrackets:
		return "expected a key with ':' or an item with '-' at this indentation"
	case (first == '|' || first == '>') && !inBrackets:
		return fmt.Sprintf(breakHeader.Cause, first)
	}
	return fmt.Sprintf("a value that starts with '%c' needs quotes", first)
}
