package golang

// These rules mend composite literals and types that are written as values.

import (
	"strings"

	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	wrapLiteral = rules.Kind{
		Name: "wrap-literal", Title: "put the literal in parentheses", Cause: "a composite literal in a header needs parentheses", Evident: true,
	}
	resultType      = rules.Kind{Name: "usual-type-of-result", Title: "insert '%[1]s'", Cause: "the literal has no type", Evident: true}
	unwrapArguments = rules.Kind{Name: "delete-pair-of-arguments", Title: "delete the inner '()'", Cause: "Go has no tuples", Evident: true}
	pointerType     = rules.Kind{Name: "pointer-type", Title: "replace '&' with '*'", Cause: "a pointer type is written with '*'", Evident: true}
)

func mendLiterals(s *rules.Site) {
	wrapLiterals(s)
	typeResult(s)
	if inner := s.Enclosing(s.At); s.Kind(s.At) == opComma && s.Kind(inner) == opLeftParen && s.Kind(inner-1) == opLeftParen && s.Partner(inner-1) == s.Partner(inner)+1 {
		s.Add(unwrapArguments, s.Rewrite(inner, inner, ""), s.Rewrite(s.Partner(inner), s.Partner(inner), ""))
	}
	// In a type, "&" is refused where it stands, or else at the name after it.
	for _, i := range s.Nearby(1) {
		if s.Spelt(i, "&") && s.Kind(i+1) == tokName && s.Touches(i+1) && (!s.Touches(i) || s.Kind(i-1) == opRightBracket) {
			s.Add(pointerType.EvidentIf(i == s.At), s.Rewrite(i, i, "*"))
		}
	}
}

// typeResult gives the literal of "return {…}" the type of the function's first result.
func typeResult(s *rules.Site) {
	if s.Kind(s.At) != opLeftBrace || s.Kind(s.At-1) != kwReturn {
		return
	}
	body := functionBody(s, s.At)
	keyword := s.ScanBackTo(body-1, "func")
	first, last := s.Partner(s.ScanTo(keyword, "("))+1, body-1
	if s.Kind(first) == tokName && s.Kind(first+1) == opLeftParen {
		first = s.Partner(first+1) + 1 // That was the receiver.
	}
	if s.Kind(first) == opLeftParen {
		first, last = first+1, s.ScanTo(first+1, ",")-1
	}
	if written := s.Between(first, last); first > 0 && written != "" && !strings.Contains(written, " ") {
		if pointee, isPointer := strings.CutPrefix(written, "*"); isPointer {
			written = "&" + pointee
		}
		s.Add(resultType.With(written), text.Insert(s.Start(s.At), written))
	}
}

// functionBody returns the brace that opens the innermost function around the token i, or -1.
func functionBody(s *rules.Site, i int) int {
	block := s.Enclosing(i)
	for block >= 0 && s.Kind(s.ScanBackTo(block-1, "func")) != kwFunc {
		block = s.Enclosing(block)
	}
	return block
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
