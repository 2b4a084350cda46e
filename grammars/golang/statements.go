package golang

// These rules mend statements that are unfinished, or written as in other languages.

import (
	"strings"

	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/text"
)

var (
	headerDeclaration = rules.Kind{Name: "header-declaration", Title: "declare the variable with ':='", Cause: "a header declares with ':='"}
	headerParentheses = rules.Kind{Name: "header-parentheses", Title: "delete the parentheses of the header", Cause: "a header has no parentheses"}
	lostCase          = rules.Kind{Name: "insert-case", Title: "insert 'case'", Cause: "expected 'case'"}
	rangeLoop         = rules.Kind{Name: "range-loop", Title: "loop with 'range'", Cause: "a loop over a collection needs 'range'"}
	lostCondition     = rules.Kind{Name: "lost-condition", Title: "insert '; %[1]s'", Cause: "the 'if' has no condition", Invents: true}
	lostCall          = rules.Kind{Name: "call-literal", Title: "insert '()'", Cause: "the function is not called", Evident: true}
	literalForBlock   = rules.Kind{Name: "literal-for-block", Title: "call the block as a function", Cause: "expected a call", Evident: true}
	lostError         = rules.Kind{Name: "lost-error", Title: "insert '%[1]s'", Cause: "the last value is missing", Invents: true, Evident: true}
	returnedTarget    = rules.Kind{Name: "drop-target", Title: "delete '%[1]s'", Cause: "a 'return' cannot declare", Evident: true}
)

func mendStatements(s *rules.Site) {
	if block := s.Enclosing(s.First); block > 0 && s.Kind(s.Last) == opColon && s.Among(s.LineFirst(block), kwSwitch, kwSelect) {
		s.Add(lostCase, text.Insert(s.Start(s.First), "case "))
	}
	if s.Kind(s.Last) == opLeftBrace && s.Last-s.First >= 2 {
		addCondition(s)
		rewriteHeader(s)
	}
	callLiteral(s)
	finishReturn(s)
	finishCall(s)
	dropTarget(s)
}

// addCondition finishes a header such as "if err := f() {" in the usual way.
func addCondition(s *rules.Site) {
	usual := map[string]string{"err": "err != nil", "ok": "ok"}
	for i := s.ScanBackTo(s.Last-1, "if"); s.Spelt(s.First, "if", "}") && i < s.Last; i++ {
		condition := usual[s.Word(i)]
		if condition != "" && s.Among(i+1, opColonEqual, opEqual) {
			isUsed := condition == "ok" || s.Partner(s.Last) > 0 && strings.Contains(s.Between(s.Last, s.Partner(s.Last)), "err")
			s.Add(lostCondition.With(condition).EvidentIf(isUsed), text.Insert(s.End(s.Last-1), "; "+condition))
		}
	}
}

// rewriteHeader mends "for (int i = 0; …) {", "for x in xs {" and their like.
func rewriteHeader(s *rules.Site) {
	head, brace, keyword := s.First, s.Last, "for "
	if s.Kind(head) == kwIf {
		keyword = "if "
	} else if !s.Spelt(head, "for", "while", "foreach") {
		return
	}
	first, last := head+1, brace-1
	if s.Kind(first) == opLeftParen && s.Partner(first) == last && last > first+1 {
		first, last = first+1, last-1
	}
	beforeBrace := text.Replace(s.End(last), s.Start(brace), " ")
	if s.Kind(first+1) == tokName && s.Kind(first+2) == opEqual && first+2 < last {
		// The variable is declared with var, let or its type.
		s.Add(headerDeclaration, text.Replace(s.Start(head), s.Start(first+1), keyword), s.Rewrite(first+2, first+2, ":="), beforeBrace)
	}
	for i := first + 1; i < min(last, first+4) && keyword == "for "; i++ {
		if !s.Spelt(i, "in", "of") && (s.Kind(i) != opColon || s.Kind(i+1) == kwRange) {
			continue
		}
		variables, operand := s.Between(first, i-1), i+1
		if i == first+1 {
			variables = "_, " + variables
		}
		if s.Kind(operand) == kwRange && operand < last {
			operand++
		}
		s.Add(rangeLoop, text.Replace(s.Start(head), s.Start(operand), keyword+variables+" := range "), beforeBrace)
	}
	if first > head+1 {
		s.Add(headerParentheses, text.Replace(s.Start(head), s.Start(first), keyword), beforeBrace)
	}
}

// callLiteral mends a "defer" or a "go" of a function literal that is never called, or of a bare block.
func callLiteral(s *rules.Site) {
	if s.Among(s.At-1, kwDefer, kwGo) && s.Kind(s.At) == opLeftBrace && s.Partner(s.At) > 0 {
		call := "()"
		if s.Kind(s.Partner(s.At)+1) == opLeftParen {
			call = ""
		}
		s.Add(literalForBlock, s.Gap(s.At, " func() "), text.Insert(s.End(s.Partner(s.At)), call))
	}
	opener := s.Partner(s.At - 1)
	if s.Kind(s.At) == tokNewline && s.Kind(opener) == opLeftBrace && s.Among(opener-4, kwDefer, kwGo) && s.Kind(opener-3) == kwFunc {
		s.Add(lostCall, text.Insert(s.End(s.At-1), "()"))
	}
}

// finishReturn mends a "return a," in a function whose last result is an error.
func finishReturn(s *rules.Site) {
	comma := s.Previous(s.At)
	if s.Kind(comma) != opComma || !s.EndsLine(comma) || s.Kind(s.LineFirst(comma)) != kwReturn {
		return
	}
	block, value := functionBody(s, comma), "nil"
	if handlesError(s, s.Enclosing(comma)) {
		value = "err"
	}
	results := s.Partner(block - 1)
	if s.Spelt(block-2, "error") && s.Kind(results-1) == opRightParen && commas(s, results+1) == commas(s, s.LineFirst(comma)) {
		s.Add(lostError.With(value), text.Insert(s.End(comma), " "+value))
	}
}

// handlesError reports whether the brace block follows "err != nil".
func handlesError(s *rules.Site, block int) bool {
	return s.Spelt(block-3, "err") && s.Kind(block-2) == opBangEqual
}

// finishCall mends a report of an error that stops at a comma, before it has named err.
func finishCall(s *rules.Site) {
	comma := s.Previous(s.First)
	first := s.LineFirst(comma)
	open := s.OpenBetween(first, comma)
	stops := s.Kind(comma) == opComma && len(open) > 0 && len(s.Indentation(s.First)) <= len(s.Indentation(first))
	if stops && handlesError(s, s.Enclosing(first)) && !strings.Contains(s.Between(first, comma), ", err,") {
		s.Add(lostError.With("err"+s.Closers(open)).Variant("argument"), text.Insert(s.End(comma), " err"+s.Closers(open)))
	}
}

// commas counts those from the token first to the end of its list, on one line.
func commas(s *rules.Site, first int) (count int) {
	last := s.LineLast(first)
	for i := s.ScanTo(first, ","); i <= last && s.Kind(i) == opComma; i = s.ScanTo(i+1, ",") {
		count++
	}
	return count
}

// dropTarget mends "return err := f()", which returns what it once assigned.
func dropTarget(s *rules.Site) {
	if s.Kind(s.First) == kwReturn && s.Kind(s.At) == opColonEqual {
		s.Add(returnedTarget.With(s.Between(s.First+1, s.At)), s.Remove(s.First+1, s.At))
	}
}
