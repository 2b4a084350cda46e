package javascript

// These rules know a few statements and declarations by their shape. Each has several
// small repairs that parse, of which a reader would mean only one.

import (
	"slices"

	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	insertLost    = rules.Kind{Name: "statement/insert", Title: "insert '%[1]s'", Cause: "expected '%[1]s'", Evident: true}
	returnObject  = rules.Kind{Name: "statement/object", Title: "put the object in parentheses", Cause: "an object after '=>' needs parentheses", Evident: true}
	makeArray     = rules.Kind{Name: "statement/array", Title: "replace the braces with '[' and ']'", Cause: "a list of values needs square brackets", Evident: true}
	dropSemicolon = rules.Kind{Name: "statement/decorator", Title: "remove ';'", Cause: "no ';' follows a decorator", Evident: true}
)

func mendStatements(s *rules.Site) {
	at, inside := s.At, s.Enclosing(s.At)
	switch {
	case s.Kind(at) == opSemicolon && s.Kind(at-1) == opRightParen && s.Kind(s.Partner(at-1)-2) == opAt:
		s.Add(dropSemicolon, text.Delete(s.Start(at), s.End(at)))
	case s.Kind(at) == opComma && s.Kind(inside) == opLeftBrace && at == inside+2 && s.Among(at-1, tokString, tokNumber) && s.ScanTo(at, ":") == s.Partner(inside):
		s.Add(makeArray, s.Rewrite(inside, inside, "["), s.Rewrite(s.Partner(inside), s.Partner(inside), "]"))
	case s.Kind(at) == opColon && s.Kind(inside) == opLeftBrace && s.Kind(inside-1) == opEqualGreater && s.Kind(inside+2) == opColon && s.Partner(inside) > at:
		s.Add(returnObject, s.Wrap(inside, s.Partner(inside), "(", ")")...)
	case s.Among(inside-1, kwFor, kwAwait) && s.Among(inside+1, kwConst, kwLet) && at == max(inside+2, s.Partner(inside+2))+1 && s.Among(at, tokName, kwThis):
		s.Add(insertLost.With("of").EvidentIf(!s.Spelt(at-1, "key", "k", "prop")), text.Insert(s.Start(at), "of "))
	case s.Is(at, syntax.Assignment):
		mendOptionalTarget(s)
	}
}

// mendOptionalTarget mends "a?.b = 1", which cannot be assigned to.
func mendOptionalTarget(s *rules.Site) {
	var edits []language.Edit
	i := s.At - 1
	for ; s.Kind(i) == tokName && s.Among(i-1, opDot, opQuestionDot); i -= 2 {
		if s.Kind(i-1) == opQuestionDot {
			edits = append(edits, s.Rewrite(i-1, i-1, "."))
		}
	}
	slices.Reverse(edits)
	// Within an expression, the '=' may be meant to compare.
	s.Add(respell.With("?.", ".").EvidentIf(i == s.First && s.Kind(s.Enclosing(i)) != opLeftParen), edits...)
}

// mendTypes is mendStatements for what only TypeScript has.
func (d *dialect) mendTypes(s *rules.Site) {
	at, inside := s.At, s.Enclosing(s.At)
	switch {
	case !d.types:
	case s.Among(at, opPipePipe, opAmpAmp) && s.Is(at-1, syntax.EndsOperand): // so it follows a type
		var edits []language.Edit
		for i := at; s.Kind(i) == s.Kind(at); i = s.ScanTo(i+1, s.Word(at), ";", ",", "=") {
			edits = append(edits, text.Delete(s.Start(i), s.Start(i)+1))
		}
		s.Add(respell.With(s.Word(at), s.Word(at)[1:]), edits...)
	case s.Among(at, opColon, opSemicolon) && s.Kind(inside-2) == kwEnum:
		mendEnum(s, inside)
	case s.Among(at, opEqual, opSemicolon) && s.Kind(at-1) == opRightBracket && s.Kind(at-2) == opLeftBracket && leavesTypesOpen(s):
		s.Add(insertLost.With(">"), text.Insert(s.End(at-1), ">"))
	}
}

// mendEnum mends members that are written as those of an object or an interface.
func mendEnum(s *rules.Site, brace int) {
	var edits []language.Edit
	for i := s.At; i < s.Partner(brace); i++ {
		switch {
		case s.Enclosing(i) != brace:
		case s.Kind(i) == opSemicolon:
			edits = append(edits, s.Rewrite(i, i, ","))
		case s.Kind(i) == opColon && s.Among(i-2, opLeftBrace, opComma, opSemicolon):
			edits = append(edits, text.Replace(s.End(i-1), s.Start(i+1), " = "))
		}
	}
	right := "="
	if s.Kind(s.At) == opSemicolon {
		right = ","
	}
	s.Add(respell.With(s.Word(s.At), right), edits...)
}

// leavesTypesOpen reports whether the error's line has one more '<' than '>' before it.
func leavesTypesOpen(s *rules.Site) bool {
	open := 0
	for i := s.First; i < s.At; i++ {
		switch s.Kind(i) {
		case opLess:
			open++
		case opGreater:
			open--
		}
	}
	return open == 1
}
