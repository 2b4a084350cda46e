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
	dropDefault   = rules.Kind{Name: "statement/drop-default", Title: "remove 'default'", Cause: "a variable cannot be declared as the default export", Evident: true}
	continueChain = rules.Kind{Name: "statement/chain", Title: "remove ';'", Cause: "a ';' ends the chain too soon", Evident: true}
	returnObject  = rules.Kind{Name: "statement/object", Title: "put the object in parentheses", Cause: "an object after '=>' needs parentheses", Evident: true}
	swapModifiers = rules.Kind{Name: "statement/modifiers", Title: "put '%[1]s' before 'async'", Cause: "'async' must be the last modifier", Evident: true}
)

func mendStatements(s *rules.Site) {
	at, inside := s.At, s.Enclosing(s.At)
	switch {
	case s.Among(at, opDot, opQuestionDot) && s.Kind(at-1) == opSemicolon && s.Is(at-2, syntax.EndsOperand):
		s.Add(continueChain, text.Delete(s.Start(at-1), s.End(at-1)))
	case s.Among(at, kwConst, kwLet, kwVar) && s.Kind(at-1) == kwDefault:
		s.Add(dropDefault, text.Delete(s.Start(at-1), s.Start(at)))
	case s.Kind(at-1) == tokName && s.Spelt(at-1, "let") && s.Kind(at-2) == kwDefault:
		s.Add(dropDefault, text.Delete(s.Start(at-2), s.Start(at-1)))
	case s.Kind(at) == opColon && s.Kind(inside) == opLeftBrace && s.Kind(inside-1) == opEqualGreater && s.Kind(inside+2) == opColon && s.Partner(inside) > at:
		s.Add(returnObject, s.Wrap(inside, s.Partner(inside), "(", ")")...)
	case s.Among(inside-1, kwFor, kwAwait) && s.Among(inside+1, kwConst, kwLet) && at == max(inside+2, s.Partner(inside+2))+1 && s.Among(at, tokName, kwThis):
		s.Add(insertLost.With("of").EvidentIf(!s.Spelt(at-1, "key", "k", "prop")), text.Insert(s.Start(at), "of "))
	case s.Kind(at-1) == opStar && s.Kind(at-2) == kwImport && s.Spelt(at+1, "from"):
		s.Add(insertLost.With("as"), text.Insert(s.Start(at), "as "))
	case s.Is(at, syntax.Assignment):
		mendOptionalTarget(s)
	}
	if s.Spelt(at-2, "async") && s.Spelt(at-1, "static", "public", "private", "protected", "override") {
		s.Add(swapModifiers.With(s.Word(at-1)), s.Rewrite(at-2, at-1, s.Word(at-1)+" async"))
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
	case s.Kind(at) == opQuestion && s.Kind(at-1) == opColon && s.Touches(at) && !s.Touches(at+1):
		s.Add(respell.With(":?", "?:"), s.Rewrite(at-1, at, "?:"))
	case s.Kind(at) == opColon && s.Kind(inside-2) == kwEnum:
		var edits []language.Edit
		for i := at; i < s.Partner(inside); i++ {
			if s.Kind(i) == opColon && s.Among(i-2, opLeftBrace, opComma) && s.Enclosing(i) == inside {
				edits = append(edits, text.Replace(s.End(i-1), s.Start(i+1), " = "))
			}
		}
		s.Add(respell.With(":", "="), edits...)
	case s.Among(at, opEqual, opSemicolon) && s.Kind(at-1) == opRightBracket && s.Kind(at-2) == opLeftBracket && leavesTypesOpen(s):
		s.Add(insertLost.With(">"), text.Insert(s.End(at-1), ">"))
	}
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
