// Package explain names the cause of an error from the text alone, with one
// wording for each fault in all languages. Where it has nothing to say, the message
// comes from the best repair.
package explain

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
)

// The wordings that rules give as their cause too.
const (
	UnclosedString  = "the string is not closed"
	UnclosedComment = "the comment is not closed"
	UnclosedBracket = "'%[1]s' is not closed"
	StrayCloser     = "'%[1]s' closes nothing"
	TrailingComma   = "%[1]s allows no trailing comma"
	NoComments      = "%[1]s has no comments"
)

// Cause implements [language.Language.Explain].
func Cause(v *syntax.View, at int) string {
	for _, explain := range [...]func(*syntax.View, int) string{v.Explain, indentation, invalidToken, bracket} {
		if explain == nil {
			continue
		}
		if cause := explain(v, at); cause != "" {
			return cause
		}
	}
	return ""
}

func indentation(v *syntax.View, at int) string {
	if v.Offside == nil {
		return ""
	}
	above := v.Previous(at)
	both := v.Indentation(at) + v.BlockIndentation(at)
	switch {
	case v.IsBadMargin(at) && strings.Contains(both, "\t") && strings.Contains(both, " "):
		return "the indentation mixes tabs and spaces"
	case v.IsBadMargin(at):
		return "the indentation matches no open block"
	case v.IsIndent(at):
		return "unexpected indent"
	case v.Kind(at-1) == v.Newline && v.Spelt(above, ":"):
		return fmt.Sprintf("expected an indented block after '%s'", v.Word(v.LogicalFirst(above)))
	case v.Is(at-1, syntax.Layout) && v.Offside.Continues[v.Kind(at)] != nil:
		return fmt.Sprintf("'%s' continues no statement at this indentation", v.Word(at))
	}
	return ""
}

// invalidToken says why the text at the token at is no token.
func invalidToken(v *syntax.View, at int) string {
	if !v.Is(at, syntax.Invalid) {
		return ""
	}
	if q, ok := v.QuotedAt(at); ok {
		return invalidString(v, q)
	}
	if q, ok := v.QuotedAt(v.EnclosingString(v.LogicalFirst(at), at)); ok && len(v.BadEscapes(q)) > 0 {
		return invalidString(v, q)
	}
	token := v.Bytes(at)
	commentEnd, closed := v.CommentEnd(v.Text, v.Start(at))
	r, size := utf8.DecodeRune(token)
	_, foreign := text.ASCII(r)
	switch {
	case commentEnd > v.Start(at) && !closed:
		return UnclosedComment
	case commentEnd > v.Start(at):
		return forbiddenCharacter(token, "comment")
	case v.LineComment() == "" && (text.HasAt(token, 0, "//") || text.HasAt(token, 0, "/*")):
		return fmt.Sprintf(NoComments, v.Title)
	case bytes.IndexAny(token, "0123456789") == 0:
		return fmt.Sprintf("'%s' is not a number in %s", token[:min(len(token), 40)], v.Title)
	case foreign:
		return "unexpected " + text.Describe(r)
	case size == len(token) && r >= utf8.RuneSelf:
		return fmt.Sprintf("unexpected character %q (%[1]U)", r)
	case size == len(token) && !v.Language.Data:
		return fmt.Sprintf("unexpected character '%c'", r)
	}
	return ""
}

func invalidString(v *syntax.View, q syntax.Quoted) string {
	if !q.Closed {
		return UnclosedString
	}
	if bad := v.BadEscapes(q); len(bad) > 0 {
		r, _ := utf8.DecodeRune(v.Text[bad[0]+1:])
		return fmt.Sprintf(`invalid escape '\%c' in the string`, r)
	}
	if q.Character {
		return "single quotes hold exactly one character; a string needs double quotes"
	}
	return forbiddenCharacter(v.Text[q.Body:q.Close], "string")
}

// forbiddenCharacter names the first control or invisible character of a string or a comment.
func forbiddenCharacter(content []byte, what string) string {
	at := bytes.IndexFunc(content, func(r rune) bool { return r < ' ' && r != '\n' && r != '\t' || r == 0x7f || r == '\uFEFF' })
	switch {
	case at >= 0:
		r, _ := utf8.DecodeRune(content[at:])
		return fmt.Sprintf("invisible character %U in the %s", r, what)
	case what == "string" && bytes.IndexByte(content, '\t') >= 0:
		return `a tab in a string must be written \t`
	}
	return ""
}

// bracket blames a bracket, if the token at is one that pairs with none, or is the
// end of a text with one still open.
func bracket(v *syntax.View, at int) string {
	atEnd := !v.Exists(v.Next(at - 1))
	if !atEnd && !v.Is(at, syntax.Closer) {
		return ""
	}
	opener := v.Enclosing(at)
	switch {
	case opener < 0 && atEnd:
		return ""
	case opener < 0:
		return fmt.Sprintf(StrayCloser, v.Word(at))
	case atEnd:
		return fmt.Sprintf(UnclosedBracket, v.Word(opener))
	case v.CloserOf(v.Kind(opener)) != v.Kind(at):
		return fmt.Sprintf("'%s' does not match the open '%s'", v.Word(at), v.Word(opener))
	case v.Language.Data && v.Spelt(at-1, ",") && v.Is(at-2, syntax.EndsOperand):
		return fmt.Sprintf(TrailingComma, v.Title)
	}
	return ""
}
