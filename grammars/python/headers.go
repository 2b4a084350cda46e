package python

// These rules mend the first lines of compound statements, and decorators.

import (
	"slices"
	"strings"

	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	lostAt           = rules.Kind{Name: "insert-decorator-mark", Title: "insert '@'", Cause: "expected '@'", Evident: true}
	lostKeyword      = rules.Kind{Name: "insert-header", Title: "insert '%[1]s'", Cause: "expected '%[1]s'", Evident: true}
	joinElif         = rules.Kind{Name: "join-elif", Title: "join the 'if' to the 'elif'", Cause: "the 'elif' has no condition", Evident: true}
	plainName        = rules.Kind{Name: "plain-name", Title: "write '%[1]s' alone", Cause: "only a plain name can stand here"}
	headerBackslash  = rules.Kind{Name: "delete-continuation-of-header", Title: "delete the backslash", Cause: "a block starts on a new line", Evident: true}
	resultMark       = rules.Kind{Name: "insert-arrow", Title: "insert '->'", Cause: "expected '->' before the result's type", Evident: true}
	colonAfterResult = rules.Kind{Name: "colon-after-result", Title: "put the ':' after the result's type", Cause: "no ':' stands before '->'", Evident: true}
	anyException     = rules.Kind{Name: "usual-exception", Title: "insert 'Exception'", Cause: "'as' needs a type before it", Evident: true}
	bindWithAs       = rules.Kind{Name: "bind-with-as", Title: "bind the name with 'as'", Cause: "a 'with' binds by 'as', not '='", Evident: true}
	callForHeader    = rules.Kind{Name: "call-for-header", Title: "make it a call", Cause: "the function is already defined", Evident: true}
)

func mendHeaders(s *rules.Site) {
	first, end := s.LogicalFirst(s.Near), s.LogicalEnd(s.Near)
	above, below := s.LogicalFirst(s.Previous(first)), s.Next(end)
	hasBody := syntax.Width(s.Indentation(below)) > syntax.Width(s.Indentation(first))
	switch {
	case s.Kind(first) == tokName && s.Kind(above) == opAt && s.Among(below, kwDef, kwAsync, kwClass, opAt) && s.ScanTo(first, "=") == end:
		s.Add(lostAt, text.Insert(s.Start(first), "@"))
	case s.Kind(end-1) == opColon && hasBody && s.Among(first, tokName, opLeftParen, kwNot):
		restoreKeyword(s, first, end)
	case s.Kind(first) == kwElif && end == first+2 && s.Kind(below) == kwIf:
		s.Add(joinElif.EvidentIf(!hasBody), text.Delete(s.End(first), s.End(below)))
	case s.Kind(end-1) == opRightParen && s.Kind(s.Partner(end-1)-2) == kwDef && s.At == end && !hasBody:
		callInstead(s, first, s.Partner(end-1)-1)
	}
	plainTarget(s, first)
	mendResult(s, end)
	mendBinding(s, first, end)
	for _, head := range [...]int{first, above} {
		colon := s.ScanTo(head, ":")
		if backslash := text.SkipBlanks(s.Text, s.End(colon)); s.Is(head, syntax.Header) && text.HasAt(s.Text, backslash, "\\\n") {
			s.Add(headerBackslash, text.Delete(s.End(colon), backslash+1))
		}
	}
}

// restoreKeyword gives a header from the token first up to end its "except" or its "if".
func restoreKeyword(s *rules.Site, first, end int) {
	last := s.ScanTo(first, "as", ":") - 1
	if s.Kind(last) == opRightParen {
		last--
	}
	isType := strings.HasSuffix(s.Word(last), "Error") || strings.HasSuffix(s.Word(last), "Exception")
	if isType && (last == first || s.Touches(first+1)) {
		if try := lastTry(s, first); try >= 0 {
			s.Add(lostKeyword.With("except"), text.Replace(text.LineStart(s.Text, s.Start(first)), s.Start(first), s.Indentation(try)+"except "))
		}
		return
	}
	// With a name that the file imports, "f(x):" defines nothing.
	isImport := func(i int) bool { return s.Among(s.LogicalFirst(i), kwFrom, kwImport) }
	if s.Kind(first+1) == opLeftParen && s.Partner(first+1) == end-2 && slices.ContainsFunc(takeCensus(s.View).bindings[s.Word(first)], isImport) {
		s.Add(lostKeyword.With("if").Variant("if"), text.Insert(s.Start(first), "if "))
	}
}

// lastTry returns the nearest "try" above the token i that is less deep than the line below i, or -1.
func lastTry(s *rules.Site, i int) int {
	body := syntax.Width(s.Indentation(s.Next(s.LogicalEnd(i))))
	for try := i; try >= max(i-longestBlock, 0); try-- {
		if s.Kind(try) == kwTry && syntax.Width(s.Indentation(try)) < body {
			return try
		}
	}
	return -1
}

// callInstead mends a header with no colon and no body, which was pasted where its function is to be called.
func callInstead(s *rules.Site, first, name int) {
	if len(takeCensus(s.View).bindings[s.Word(name)]) < 2 || s.Spelt(name+2, "self") {
		return
	}
	call := ""
	if s.Kind(first) == kwAsync {
		call = "await "
	}
	s.Add(callForHeader, text.Replace(s.Start(first), s.Start(name), call))
}

// mendResult mends "def f(): -> int" and "def f() int:". The token end ends the header.
func mendResult(s *rules.Site, end int) {
	endsParameters := func(i int) bool { return s.Kind(i) == opRightParen && s.Kind(s.Partner(i)-2) == kwDef }
	switch at := s.At; {
	case s.Spelt(at, "->") && s.Kind(at-1) == opColon && endsParameters(at-2):
		edits := []language.Edit{text.Replace(s.End(at-2), s.Start(at), " ")}
		if s.Kind(end-1) != opColon {
			edits = append(edits, text.Insert(s.End(end-1), ":"))
		}
		s.Add(colonAfterResult, edits...)
	case endsParameters(at-1) && s.Kind(end-1) == opColon && !s.Touches(at) && isTypeName(s.Word(at)):
		s.Add(resultMark, text.Insert(s.Start(at), "-> "))
	}
}

// isTypeName reports whether a word is a common built-in type, or is spelt like a class.
func isTypeName(word string) bool {
	common := []string{"bool", "bytes", "dict", "float", "int", "list", "set", "str", "tuple"}
	return slices.Contains(common, word) || len(word) > 2 && 'A' <= word[0] && word[0] <= 'Z'
}

// mendBinding mends "except as e:" and "with f = open(path):".
func mendBinding(s *rules.Site, first, end int) {
	switch at := s.At; {
	case s.Kind(at) == kwAs && s.Kind(at-1) == kwExcept:
		s.Add(anyException, text.Insert(s.Start(at), "Exception "))
	case s.Kind(first) == kwWith && at == first+2 && s.Kind(at) == opEqual && s.ScanTo(at, ":", "as", ",") == end-1:
		s.Add(bindWithAs, text.Delete(s.Start(at-1), s.Start(at+1)), text.Insert(s.End(end-2), " as "+s.Word(at-1)))
	}
}

// plainTarget mends "as str(e)", and a parameter such as "query.message" or "name.lower()".
func plainTarget(s *rules.Site, statement int) {
	at := s.At
	if s.Kind(statement) == kwExcept && s.Kind(at-2) == kwAs && s.Kind(at) == opLeftParen && s.Partner(at) == at+2 {
		s.Add(plainName.With(s.Word(at+1)).EvidentIf(true), s.Rewrite(at-1, at+2, s.Word(at+1)))
	}
	if s.Kind(at) != opDot || s.Kind(s.Enclosing(at)-2) != kwDef || s.Kind(at-1) != tokName {
		return
	}
	last := s.ScanTo(at, ",", "=", ":") - 1
	name := last
	if s.Kind(last) == opRightParen {
		name = at - 1
	}
	isRead := takeCensus(s.View).reads[s.Word(name)] != nil
	if s.Kind(name) == tokName && !s.Spelt(at-1, "self", "cls") {
		s.Add(plainName.With(s.Word(name)).If(isRead, "known").EvidentIf(isRead && name < at), s.Rewrite(at-1, last, s.Word(name)))
	}
}
