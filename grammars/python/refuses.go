package python

import (
	"bytes"
	"slices"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/language"
)

// refuses reports whether token edits give what parses but nobody would write.
func refuses(v *syntax.View, changes []language.Change) bool {
	return addsNovelty(v, changes) || makesUpNonsense(v, changes) ||
		slices.ContainsFunc(changes, func(c language.Change) bool {
			return passesOnDefLine(v, c) || chainsAssignments(v, c) || catchesCondition(v, c)
		})
}

// catchesCondition reports whether c makes an "except" of a header that compares or negates.
func catchesCondition(v *syntax.View, c language.Change) bool {
	return slices.Contains(c.Insert, kwExcept) && v.Is(v.ScanTo(c.To, "==", "!=", "<", ">", "<=", ">=", "in", "is", "not", "and", ":"), syntax.Operator)
}

// chainsAssignments reports whether c joins "a =", which lacks its value, to the assignment below.
func chainsAssignments(v *syntax.View, c language.Change) bool {
	return len(c.Insert) == 0 && c.To == c.From+1 && v.Kind(c.From) == tokNewline && v.Kind(c.From-1) == opEqual && v.StartsAssignment(c.To, c.From-1)
}

// passesOnDefLine reports whether c writes "pass" on the line of a def, in a file
// that has no such habit.
func passesOnDefLine(v *syntax.View, c language.Change) bool {
	return slices.Equal(c.Insert, []grammar.Terminal{kwPass}) && v.Kind(c.From-1) == opColon && v.Kind(c.To) == tokNewline &&
		v.Kind(v.LogicalFirst(c.From-1)) == kwDef && !bytes.Contains(v.Text, []byte(": pass"))
}

// addsNovelty reports whether changes make a form that only Python 3.12 or later
// accepts. Such a repair is an accident, and does not parse for many users.
func addsNovelty(v *syntax.View, changes []language.Change) bool {
	if len(changes) == 0 {
		return false
	}
	// The forms are short, so only the tokens near a change can make one.
	const reach = 60
	from, to := max(changes[0].From-reach, 0), min(changes[len(changes)-1].To+reach, len(v.Tokens))
	changed, done := make([]grammar.Terminal, 0, to-from+4), from
	for _, c := range changes {
		changed = append(append(changed, language.Kinds(v.Tokens[done:c.From])...), c.Insert...)
		done = c.To
	}
	changed = append(changed, language.Kinds(v.Tokens[done:to])...)
	return novelties(v.Syntax, changed) > novelties(v.Syntax, language.Kinds(v.Tokens[from:to]))
}

// novelties counts the forms "def f[T]", "class A[T]", "type A", "lazy import",
// "except A, B" and "[*a for a in b]".
func novelties(s *syntax.Syntax, kinds []grammar.Terminal) (count int) {
	kind := func(i int) grammar.Terminal {
		if i < 0 || i >= len(kinds) {
			return tokNewline
		}
		return kinds[i]
	}
	// next returns the first of stops after i, outside brackets and within the line.
	next := func(i int, stops ...grammar.Terminal) grammar.Terminal {
		for open := []grammar.Terminal{}; kind(i) != tokNewline; i++ {
			switch {
			case len(open) == 0 && slices.Contains(stops, kind(i)):
				return kind(i)
			case s.Has(kind(i), syntax.Opener):
				open = append(open, kind(i))
			case !s.Has(kind(i), syntax.Closer):
			case len(open) == 0 || s.CloserOf(open[len(open)-1]) != kind(i):
				return tokNewline
			default:
				open = open[:len(open)-1]
			}
		}
		return tokNewline
	}
	for i := range kinds {
		novel := false
		switch kinds[i] {
		case kwDef, kwClass:
			novel = kind(i+2) == opLeftBracket
		case kwType:
			novel = s.Has(kind(i+1), syntax.Name)
		case kwLazy:
			novel = (kind(i+1) == kwImport || kind(i+1) == kwFrom) && kind(i-1) != kwFrom && kind(i-1) != opDot
		case kwExcept:
			novel = next(i, opComma, opColon) == opComma
		case opStar, opStarStar:
			unpacks := kinds[i] == opStar && s.Has(kind(i-1), syntax.Opener) || kind(i-1) == opLeftBrace
			novel = unpacks && next(i, kwFor, opComma) == kwFor
		}
		if novel {
			count++
		}
	}
	return count
}

// makesUpNonsense reports whether changes make up what no reader could guess: the name
// of an import or of a function to call, another header for a clause, an owner among
// parameters, or a value as the body of a header.
func makesUpNonsense(v *syntax.View, changes []language.Change) bool {
	names := 0 // how many more the changes write than they remove
	for _, c := range changes {
		names += count(c.Insert, tokName) - count(language.Kinds(v.Tokens[c.From:c.To]), tokName)
	}
	return slices.ContainsFunc(changes, func(c language.Change) bool {
		if len(c.Insert) == 0 {
			return false
		}
		head, last := v.LogicalFirst(c.From), c.Insert[len(c.Insert)-1]
		afterColon := len(c.Insert) > 1 && c.Insert[len(c.Insert)-2] == opColon || len(c.Insert) == 1 && v.Kind(c.From-1) == opColon
		switch {
		case v.Is(head, syntax.Header) && afterColon && v.Has(last, syntax.Operand) && last != opDotDotDot && v.Kind(c.To) == tokNewline:
			return true
		case names <= 0 || !slices.Contains(c.Insert, tokName):
			return false
		case c.From == head && c.From < c.To && v.Is(head, syntax.Header) && v.Has(c.Insert[0], syntax.Header) && v.Kind(c.To) == opColon:
			return true
		case v.Among(head, kwFrom, kwImport):
			return c.From == c.To || c.From == head || !v.Is(c.From, syntax.Invalid|syntax.Keyword)
		}
		isCallee := c.From == c.To && v.Kind(c.From-1) == opEqual && v.Kind(c.To) == opLeftParen && last == tokName
		return isCallee || v.Kind(v.Enclosing(c.From)-2) == kwDef && v.Kind(c.To) == opDot
	})
}

func count(kinds []grammar.Terminal, kind grammar.Terminal) (n int) {
	for _, k := range kinds {
		if k == kind {
			n++
		}
	}
	return n
}
