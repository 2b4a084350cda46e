package golang

// These rules mend composite literals and types that are written as values.

import (
	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/language"
)

var (
	wrapLiteral = rules.Kind{
		Name: "wrap-literal", Title: "put the literal in parentheses", Cause: "a composite literal in a header needs parentheses", Evident: true,
	}
	pointerType = rules.Kind{Name: "pointer-type", Title: "replace '&' with '*'", Cause: "a pointer type is written with '*'", Evident: true}
)

func mendLiterals(s *rules.Site) {
	wrapLiterals(s)
	// In a type, "&" is refused where it stands, or else at the name after it.
	for _, i := range s.Nearby(1) {
		if s.Spelt(i, "&") && s.Kind(i+1) == tokName && s.Touches(i+1) && (!s.Touches(i) || s.Kind(i-1) == opRightBracket) {
			s.Add(pointerType.EvidentIf(i == s.At), s.Rewrite(i, i, "*"))
		}
	}
}

// wrapLiterals mends "if x == T{} {", where the first brace is read as the block's.
func wrapLiterals(s *rules.Site) {
	head := s.First
	if s.Kind(head) == opRightBrace {
		head += 2 // past "} else"
	}
	if !s.Among(head, kwIf, kwFor, kwSwitch) || s.Kind(s.Last) != opLeftBrace {
		return
	}
	var edits []language.Edit
	for opener := s.ScanTo(head, "{"); opener < s.Last; {
		closer := s.Partner(opener)
		if s.Kind(opener) != opLeftBrace || closer < 0 || closer > s.Last {
			return
		}
		if first := typeStart(s.View, opener-1); first > head && s.Touches(opener) {
			edits = append(edits, s.Wrap(first, closer, "(", ")")...)
		}
		opener = s.ScanTo(closer+1, "{")
	}
	s.Add(wrapLiteral, edits...)
}

// typeStart returns the first token of the "&pkg.T[K]" that ends with the token
// last. It returns -1 for a type such as []T, whose literals need no parentheses.
func typeStart(v *syntax.View, last int) int {
	if v.Kind(last) == opRightBracket {
		last = v.Partner(last) - 1
	}
	if v.Kind(last) != tokName {
		return -1
	}
	if v.Kind(last-1) == opDot {
		last -= 2
	}
	switch {
	case v.Among(last-1, opRightBracket, opStar) && v.Touches(last):
		return -1
	case v.Spelt(last-1, "&") && v.Touches(last):
		return last - 1
	}
	return last
}
