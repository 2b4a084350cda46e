package python

// These rules mend statements and expressions that have another language's form,
// or have their parts out of order.

import (
	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
)

var (
	conditional       = rules.Kind{Name: "conditional", Title: "write the conditional with 'if' and 'else'", Cause: "Python has no '?'"}
	braceBlock        = rules.Kind{Name: "brace-block", Title: "replace the braces with a colon", Cause: "a block starts with ':', not '{'"}
	declareThenAssign = rules.Kind{Name: "declare-then-assign", Title: "assign on a line of its own", Cause: "'%[1]s' cannot assign"}
	softKeyword       = rules.Kind{Name: "soft-keyword", Title: "write '%[1]s'", Cause: "expected '%[1]s'"}
	defaultNone       = rules.Kind{Name: "default-none", Title: "give the parameter a default", Cause: orderCause, Invents: true}
	nameArgument      = rules.Kind{Name: "name-argument", Title: "pass the argument by keyword", Cause: orderCause, Invents: true}
	listOfValues      = rules.Kind{Name: "wrap-values", Title: "put the values in '[' and ']'", Cause: "a keyword takes one value"}
	callForAssignment = rules.Kind{Name: "call-for-assignment", Title: "delete '='", Cause: "a call has no '=' before its arguments"}
	wrapWalrus        = rules.Kind{Name: "wrap-walrus", Title: "put the assignment in parentheses", Cause: "':=' needs parentheses here", Evident: true}
	conditionLast     = rules.Kind{Name: "reorder-condition", Title: "move the 'if' after the 'for'", Cause: "an 'if' with no 'else' follows the 'for'"}
	conditionFirst    = rules.Kind{Name: "reorder-alternative", Title: "move the 'if' and 'else' before the 'for'", Cause: "an 'if' with an 'else' precedes the 'for'"}
	wrapList          = rules.Kind{Name: "wrap-list", Title: "put the comprehension in '[' and ']'", Cause: "a comprehension needs brackets"}
	wrapGenerator     = rules.Kind{Name: "wrap-generator", Title: "put the generator in parentheses", Cause: "a generator needs parentheses"}
	wrapTuple         = rules.Kind{Name: "wrap-tuple", Title: "put the tuple in parentheses", Cause: "this tuple needs parentheses"}
	needlessKeyword   = rules.Kind{Name: "drop-keyword", Title: "delete '%[1]s'", Evident: true}
)

const orderCause = "what has no '=' cannot follow what has one"

func mendStatements(s *rules.Site) {
	first, end := s.LogicalFirst(s.Near), s.LogicalEnd(s.Near)
	if s.Among(s.At-2, kwGlobal, kwNonlocal) && s.Is(s.At, syntax.Assignment) {
		s.Add(declareThenAssign.With(s.Word(s.At-2)), text.Insert(s.End(s.At-1), "\n"+s.Indentation(first)+s.Word(s.At-1)))
	}
	translateConditional(s)
	translateBraces(s, first)
	writeSoftKeyword(s, first, end)
	completeArgument(s, first)
	restoreCall(s)
	mendTry(s)
	wrapAssignment(s)
	wrapComprehension(s, first)
	moveCondition(s)
	dropKeyword(s, first)
	pairUp(s)
}

// translateConditional turns "a ? b : c" into "b if a else c".
func translateConditional(s *rules.Site) {
	if !s.Spelt(s.At, "?") {
		return
	}
	first, colon := s.ScanBackTo(s.At-1, ",", "=", ":", "return")+1, s.ScanTo(s.At+1, ":")
	if s.Kind(colon) == opColon {
		s.Add(conditional, text.Replace(s.Start(first), s.Start(colon+1), s.Between(s.At+1, colon-1)+" if "+s.Between(first, s.At-1)+" else "))
	}
}

// translateBraces turns a block in braces into an indented one.
func translateBraces(s *rules.Site, first int) {
	if s.Kind(s.At) != opLeftBrace || !s.Is(first, syntax.Header) || !s.EndsLine(s.At) {
		return
	}
	if closer := s.ScanTo(s.At + 1); s.Kind(closer) == opRightBrace {
		s.Add(braceBlock, text.Replace(s.End(s.At-1), s.End(s.At), ":"), s.Remove(closer, closer))
	}
}

// writeSoftKeyword writes "match" or "case" in place of a wrong word, or before a
// pattern. No token edit does, since a name fits nearly wherever these do.
func writeSoftKeyword(s *rules.Site, first, end int) {
	if s.At == first && blockKeyword(s.View, s.At) == kwMatch {
		s.Change(softKeyword.With("case").Variant("added"), text.Put(first, kwCase))
		s.Change(softKeyword.With("case"), text.Swap(first, first, kwCase))
		s.Add(softKeyword.With("case _").Variant("default"), s.Rewrite(first, first, "case _"))
	}
	if s.Kind(end-1) == opColon && s.Kind(s.Next(end)) == kwCase && s.Kind(first) != kwMatch {
		s.Change(softKeyword.With("match"), text.Swap(first, first, kwMatch))
		s.Change(softKeyword.With("match").Variant("added"), text.Put(first, kwMatch))
	}
}

// completeArgument gives an "=" to a plain argument or parameter after one that has it.
func completeArgument(s *rules.Site, first int) {
	opener, comma := s.ScanBackTo(s.At-1), s.ScanBackTo(s.At-1, ",")
	end := s.ScanTo(comma+1, ",", "=")
	if s.Kind(opener) != opLeftParen || s.Kind(comma) != opComma || end == comma+1 || s.Among(end, opEqual, tokNewline) {
		return
	}
	switch {
	case s.ScanTo(opener+1, "=", "**") > comma:
	case s.Kind(first) == kwDef:
		s.Add(defaultNone, text.Insert(s.End(end-1), "=None"))
	case end == comma+2 && s.Is(comma+1, syntax.Name):
		passByKeyword(s, comma+1)
	case s.Among(comma+1, tokNumber, tokString) && s.Kind(comma-1) == s.Kind(comma+1) && s.Kind(comma-2) == opEqual:
		last := comma + 1
		for s.Kind(last+1) == opComma && s.Kind(last+2) == s.Kind(last) {
			last += 2
		}
		s.Add(listOfValues, s.Wrap(comma-1, last, "[", "]")...)
	}
}

// passByKeyword turns the argument "size", or "sizesize", into "size=size".
func passByKeyword(s *rules.Site, argument int) {
	name := s.Word(argument)
	if half := name[:len(name)/2]; half+half == name && s.Uses(half, argument) > 0 {
		s.Add(nameArgument.Variant("doubled").EvidentIf(true), text.Insert(s.Start(argument)+len(half), "="))
	}
	followsSuit := s.Kind(argument-3) == opEqual && s.Word(argument-4) == s.Word(argument-2)
	s.Add(nameArgument.If(followsSuit, "as-before"), text.Insert(s.Start(argument), name+"="))
}

// restoreCall mends "f = (a=1)", whose brackets can only hold arguments.
func restoreCall(s *rules.Site) {
	opener := s.ScanBackTo(s.At - 1)
	if s.Kind(s.At) == opEqual && s.Kind(opener) == opLeftParen && s.Kind(opener-1) == opEqual && s.Is(opener-2, syntax.Name) {
		isMethod := s.Kind(opener-3) == opDot && !s.Spelt(opener-4, "self")
		s.Add(callForAssignment.EvidentIf(isMethod), text.Delete(s.End(opener-2), s.Start(opener)))
	}
}

// wrapAssignment puts parentheses round the "b := c" of "a and b := c".
func wrapAssignment(s *rules.Site) {
	if s.Spelt(s.At, ":=") && s.Is(s.At-1, syntax.Name) {
		end := s.ScanTo(s.At, ":", ",", "and", "or", "else", "if", "for")
		s.Add(wrapWalrus, s.Wrap(s.At-1, end-1, "(", ")")...)
	}
}

// wrapComprehension puts brackets around a comprehension or a tuple that needs them.
func wrapComprehension(s *rules.Site, statement int) {
	switch s.Kind(s.At) {
	case kwFor:
		first := s.ScanBackTo(s.At-1, ",", "=", ":", "return") + 1
		last := s.ScanTo(s.ScanTo(s.At, "in"), ",") - 1
		if first < s.At && s.Kind(first) != opStar && s.Kind(last) != opColon {
			s.Add(wrapList, s.Wrap(first, last, "[", "]")...)
			s.Add(wrapGenerator, s.Wrap(first, last, "(", ")")...)
		}
		if comma := first - 1; s.Kind(comma) == opComma {
			s.Add(wrapTuple, s.Wrap(s.ScanBackTo(comma, "=", ":")+1, s.At-1, "(", ")")...)
		}
	case opComma:
		if loop := s.ScanBackTo(s.At-1, "for"); s.Kind(loop) == kwFor && loop > statement {
			s.Add(wrapGenerator, s.Wrap(s.ScanBackTo(loop-1, ",")+1, s.At-1, "(", ")")...)
		}
	}
}

// moveCondition mends "[a if b for a in c]" and "[a for a in c if b else d]".
func moveCondition(s *rules.Site) {
	condition, end := s.ScanBackTo(s.At-1, "if", "else", ","), s.ScanTo(s.At)
	if s.Kind(condition) != kwIf || !s.Is(end, syntax.Closer) {
		return
	}
	swap := func(kind rules.Kind, first, second int) {
		s.Add(kind, s.Rewrite(first, second-1, s.Between(second, end-1)), s.Rewrite(second, end-1, s.Between(first, second-1)))
	}
	loop := s.ScanBackTo(condition-1, "for")
	switch {
	case s.Kind(s.At) == kwFor && s.Kind(loop) != kwFor:
		// Only a filter explains a loop that gives its variable back unchanged.
		isFilter := s.Is(condition-2, syntax.Opener) && s.Word(condition-1) == s.Word(s.At+1)
		swap(conditionLast.EvidentIf(isFilter), condition, s.At)
	case s.Kind(s.At) == kwElse && s.Kind(loop) == kwFor:
		swap(conditionFirst.EvidentIf(!s.Among(s.At+1, kwPass, kwContinue)), loop, condition)
	}
}

// dropKeyword deletes the second "global" of "global a, global b", and an "await" before a target.
func dropKeyword(s *rules.Site, first int) {
	if s.Among(s.At, kwGlobal, kwNonlocal, kwImport) && s.Kind(s.At-1) == opComma && s.ScanTo(first, s.Word(s.At)) < s.At {
		s.Add(needlessKeyword.With(s.Word(s.At)), text.Delete(s.Start(s.At), s.Start(s.At+1)))
	}
	if s.Kind(first) == kwAwait && (s.Is(s.At, syntax.Assignment) && s.Enclosing(s.At) < 0 && s.Kind(s.At-1) == tokName || s.Kind(first+1) == kwAsync) {
		s.Add(needlessKeyword.With("await"), text.Delete(s.Start(first), s.Start(first+1)))
	}
}

// pairUp turns "dict(k=v for k, v in items)" into "dict((k, v) for k, v in items)".
func pairUp(s *rules.Site) {
	opener := s.Enclosing(s.At)
	mark, loop := s.ScanTo(opener+1, "=", ":"), s.ScanTo(opener+1, "for")
	if s.Spelt(opener-1, "dict", "OrderedDict") && mark < loop && s.Kind(loop) == kwFor {
		s.Add(wrapTuple.Variant("pair").EvidentIf(true), s.Rewrite(opener+1, loop-1, "("+s.Between(opener+1, mark-1)+", "+s.Between(mark+1, loop-1)+")"))
	}
}
