package golang

// These rules mend the names and parameters of functions.

import (
	"go/token"
	"strings"

	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	starBeforeType  = rules.Kind{Name: "star-before-type", Title: "put '*' before the type", Cause: "'*' belongs to the type", Evident: true}
	commaBeforeType = rules.Kind{Name: "remove-comma-before-type", Title: "remove ','", Cause: "no ',' parts a name from its type", Evident: true}
	documentedName  = rules.Kind{Name: "usual-name-documented", Title: "insert '%[1]s'", Cause: "the function has no name", Evident: true}
)

func mendSignatures(s *rules.Site) {
	if s.Kind(s.First) == kwFunc && s.Enclosing(s.First) < 0 {
		nameFromComment(s)
	}
	if s.Kind(s.First) == kwFunc && s.Kind(s.Enclosing(s.First)-1) == kwInterface {
		dropFuncs(s, s.Enclosing(s.First))
	}
	first := s.ScanBackTo(s.At-1, ",", "var") + 1
	if s.Among(s.First, kwFunc, kwVar) || s.Kind(s.Enclosing(first)-1) == kwStruct {
		mendParameter(s, first, s.ScanTo(s.At, ",", "=")-1)
	}
}

// nameFromComment gives a function with no name the first word of its comment.
func nameFromComment(s *rules.Site) {
	above := string(s.Text[s.End(s.Previous(s.First)):s.Start(s.First)])
	words := strings.Fields(above[strings.LastIndex(above, "\n\n")+1:])
	if len(words) < 3 || words[0] != "//" || !token.IsIdentifier(words[1]) || !strings.HasSuffix(words[2], "s") || s.NextOnLine(s.First, words[1]) > 0 {
		return
	}
	afterList := s.Partner(s.First+1) + 1
	if isMethod := s.Kind(afterList) == tokName && s.Kind(afterList+1) == opLeftParen; afterList > 0 && !isMethod {
		s.Add(documentedName.With(words[1]), s.Gap(s.First+1, " "+words[1]))
	}
}

// dropFuncs deletes the "func" before each method of the interface that opener opens.
func dropFuncs(s *rules.Site, opener int) {
	var edits []language.Edit
	for i := s.First; i < s.Partner(opener); i++ {
		if s.Kind(i) == kwFunc && s.Kind(i+1) == tokName && s.StartsLine(i) {
			edits = append(edits, text.Delete(s.Start(i), s.Start(i+1)))
		}
	}
	s.Add(interfaceMethod.EvidentIf(len(edits) > 1), edits...)
}

// mendParameter mends the parameter, field or variable from the token first to last.
func mendParameter(s *rules.Site, first, last int) {
	isQualified := func(i int) bool { return s.Kind(i) == tokName && s.Kind(i+1) == opDot }
	switch {
	case s.Kind(first) == opStar && s.Kind(first+1) == tokName && !token.IsExported(s.Word(first+1)) && (isQualified(first+2) || token.IsExported(s.Word(first+2))):
		s.Add(starBeforeType, s.Rewrite(first, first, ""), text.Insert(s.Start(first+2), "*"))
	case s.Among(first, opLeftBracket, opStar, opDotDotDot, kwMap) && last > first+1 && s.Kind(last) == tokName && s.Kind(last-1) == tokName:
		edits := []language.Edit{s.Rewrite(first, last, s.Word(last)+" "+s.Between(first, last-1))}
		s.Add(typeAfterName.EvidentIf(true), append(edits, turnPlainParameters(s, s.Enclosing(first))...)...)
	case s.Kind(first-1) == opComma && s.Kind(first-2) == tokName && s.Among(first-3, opComma, opLeftParen):
		if isType := s.Among(first, opStar, opLeftBracket, kwMap) || isQualified(first); isType && !isPredeclaredType(s.Word(first-2)) && !token.IsExported(s.Word(first-2)) {
			s.Add(commaBeforeType, s.Rewrite(first-1, first-1, ""))
		}
	}
}

// turnPlainParameters returns the edits that turn each "string name" round in the
// list after opener. Such a parameter parses, though it is as wrong as "[]string names".
func turnPlainParameters(s *rules.Site, opener int) (edits []language.Edit) {
	for i := opener + 1; s.Kind(opener) == opLeftParen && i < s.Partner(opener); i++ {
		isWhole := s.Among(i-1, opLeftParen, opComma) && s.Is(i+1, syntax.Name) && s.Among(i+2, opComma, opRightParen)
		if isWhole && isPredeclaredType(s.Word(i)) {
			edits = append(edits, s.Rewrite(i, i+1, s.Word(i+1)+" "+s.Word(i)))
		}
	}
	return edits
}
