package golang

// These rules mend types that are lost or written in the wrong form.

import (
	"strings"

	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
)

var (
	usualType     = rules.Kind{Name: "usual-type", Title: "insert '%[1]s'", Cause: "'%[2]s' has no type", Invents: true}
	dotsFirst     = rules.Kind{Name: "dots-before-type", Title: "put '...' before the type", Cause: "'...' comes before the type", Evident: true}
	wrapAssertion = rules.Kind{Name: "wrap-assertion", Title: "put the type in parentheses", Cause: "an asserted type needs parentheses", Evident: true}
	assertionDot  = rules.Kind{Name: "assertion-dot", Title: "insert '.'", Cause: "expected '.'", Evident: true}
	valueForType  = rules.Kind{Name: "insert-equals", Title: "insert '='", Cause: "expected '='"}
)

func mendTypes(s *rules.Site) {
	repeatType(s)
	assignValue(s)
	switch at := s.At; {
	case s.Kind(at) == opDotDotDot && s.Kind(at-1) == tokName && s.Kind(at+1) == opRightParen:
		if name := s.ScanBackTo(at-1, ",") + 1; s.Kind(name) == tokName && !s.Touches(name+1) {
			s.Add(dotsFirst, text.Insert(s.Start(name+1), "..."), s.Rewrite(at, at, ""))
		}
	case s.Kind(at) == kwType && s.Kind(at-1) == opLeftParen && s.Kind(at+1) == opRightParen && s.Kind(at-2) != opDot:
		s.Add(assertionDot, text.Insert(s.Start(at-1), "."))
	case s.Kind(at-1) == opDot && s.Among(at, opStar, kwMap) && s.Touches(at) && s.Touches(at+1):
		s.Add(wrapAssertion, s.Wrap(at, s.ScanTo(at, ",", ";", "{")-1, "(", ")")...)
	}
}

// repeatType gives a parameter, a field or a variable that has no type the one
// that its name has elsewhere in the file.
func repeatType(s *rules.Site) {
	name := s.At - 1
	if s.Kind(name) != tokName || !s.Among(s.At, opRightParen, tokNewline) || !s.Among(name-1, opComma, kwVar) {
		return
	}
	for distance := 1; distance < len(s.Tokens); distance++ {
		for _, other := range [...]int{name - distance, name + distance} {
			if s.Spelt(other, s.Word(name)) && declaresType(s.View, other) {
				written := s.Between(other+1, s.ScanTo(other+1, ",", "=")-1)
				s.Add(usualType.With(written, s.Word(name)), text.Insert(s.End(name), " "+written))
				return
			}
		}
	}
}

// declaresType reports whether the name i is that of a parameter or a variable, with a type after it.
func declaresType(v *syntax.View, i int) bool {
	startsType := v.Among(i+1, tokName, kwMap, kwChan, kwFunc, kwInterface) || v.Among(i+1, opStar, opLeftBracket) && v.Touches(i+2)
	return v.Among(i-1, opComma, opLeftParen, kwVar) && startsType && !v.Touches(i+1)
}

// assignValue mends a variable such as "seen make(map[int]bool)", with a value where its type would be.
func assignValue(s *rules.Site) {
	name := s.First
	if s.Kind(name) == kwVar {
		name++
	} else if group := s.Enclosing(name); s.Kind(group) != opLeftParen || !s.Among(group-1, kwVar, kwConst) {
		return
	}
	if s.Kind(name) == tokName && s.At > name && !s.Touches(name+1) && s.NextOnLine(name, "=") < 0 && s.NextOnLine(name, ":=") < 0 {
		isValue := s.Spelt(name+1, "&", "make", "new") && s.Is(s.Last, syntax.Closer) || s.Kind(s.At) == opLeftParen && s.Kind(s.At-1) == tokName
		s.Add(valueForType.EvidentIf(isValue), text.Insert(s.Start(name+1), "= "))
	}
}

// elementType returns the type of the first value after opener, if that is a literal.
func elementType(v *syntax.View, opener int) string {
	value := opener + 1
	if v.Kind(value+1) == opColon {
		value += 2
	}
	switch {
	case v.Kind(value) == tokString:
		return "string"
	case v.Kind(value) == tokNumber && strings.Contains(v.Word(value), "."):
		return "float64"
	case v.Kind(value) == tokNumber:
		return "int"
	case v.Spelt(value, "true", "false"):
		return "bool"
	}
	return "any"
}
