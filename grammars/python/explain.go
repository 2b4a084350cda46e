package python

import (
	"fmt"
	"strings"

	"github.com/darn/darn/core/grammar"
	shared "github.com/darn/darn/grammars/internal/explain"
	"github.com/darn/darn/grammars/internal/syntax"
)

// explain names the causes that only Python has.
func explain(v *syntax.View, at int) string {
	switch {
	case v.IsBadMargin(at) && openBlocks(v, at) == maxBlocks:
		return fmt.Sprintf("Python allows at most %d nested blocks", maxBlocks)
	case v.Is(at, syntax.Invalid):
		return explainInvalid(v, at)
	case v.Kind(at-1) == tokDedent && blockKeyword(v, at-1) == kwTry:
		return "expected 'except' or 'finally' after the 'try' block"
	case v.Kind(at) == tokFieldEnd && v.Kind(at-1) == tokFieldStart:
		return "the f-string has an empty field"
	case v.Kind(at) == tokBytes && v.Kind(at-1) == tokString, v.Kind(at) == tokString && v.Kind(at-1) == tokBytes:
		return "bytes and text cannot be joined"
	case v.Is(at-2, syntax.Layout) && !v.Is(at, syntax.Layout) && v.Spelt(at-1, "print", "exec"):
		return fmt.Sprintf("%s is a function in Python 3 and needs parentheses", v.Word(at-1))
	}
	// A bracket that is not closed hides the line break where its statement ends.
	if ends := likelyEnds(v, at); len(ends) > 0 && ends[0] <= at+1 && !v.Is(at, syntax.Closer) {
		open := v.OpenBetween(v.LogicalFirst(at), ends[0])
		if len(open) > 0 {
			return fmt.Sprintf(shared.UnclosedBracket, v.Word(open[len(open)-1]))
		}
	}
	return ""
}

func explainInvalid(v *syntax.View, at int) string {
	word := v.Word(at)
	q, isString := v.QuotedAt(at)
	isWhole := isString && q.Closed && len(v.BadEscapes(q)) == 0
	inString := v.EnclosingString(v.LogicalFirst(at), at) >= 0
	switch {
	case isWhole && strings.ContainsAny(q.Prefix, "bB"):
		return "bytes can hold only ASCII characters"
	case isWhole:
		return "the f-string has a '{' that is not closed"
	case inString && word == "}":
		return "the f-string has a single '}'"
	case inString && word[0] == '!':
		return "the f-string's conversion must be !r, !s or !a"
	case strings.Trim(word, "0123456789") == "":
		return "a decimal number cannot start with 0; an octal one starts with 0o"
	case word[0] == '\\' && !inString:
		return "outside a string, a backslash must end a line that another follows"
	case word == "(" || word == "[" || word == "{":
		return fmt.Sprintf("Python allows at most %d nested brackets", maxBrackets)
	case word == ",":
		return "Python 3 names the exception with 'as'"
	}
	return ""
}

// openBlocks counts the indented blocks that are open before the token at.
func openBlocks(v *syntax.View, at int) (count int) {
	for start := v.BlockStart(at); start >= 0; start = v.BlockStart(start) {
		count++
	}
	return count
}

// blockKeyword returns how the header starts whose block is open before the token at.
func blockKeyword(v *syntax.View, at int) grammar.Terminal {
	if indent := v.BlockStart(at); indent > 0 {
		return v.Kind(v.LogicalFirst(indent - 1))
	}
	return grammar.Unknown
}
