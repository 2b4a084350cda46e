package python

// These rules turn the forms that only Python 2 has into those of Python 3.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	printCall        = rules.Kind{Name: "print-call", Title: "call %[1]s()"}
	exceptAs         = rules.Kind{Name: "except-as", Title: "name the exception with 'as'"}
	reprCall         = rules.Kind{Name: "repr", Title: "call repr()", Cause: "Python 3 has no back quotes"}
	raiseCall        = rules.Kind{Name: "raise-call", Title: "call the exception's class", Cause: "Python 3 raises a call of the exception's class"}
	unwrapParameters = rules.Kind{Name: "unwrap-parameters", Title: "remove the parentheses around the parameters", Cause: tupleCause}
	unpackParameter  = rules.Kind{Name: "unpack-parameter", Title: "take the tuple as one parameter", Cause: tupleCause, Invents: true}
	indexParameter   = rules.Kind{Name: "index-parameter", Title: "take the tuple as one parameter", Cause: tupleCause, Invents: true}
)

const tupleCause = "a parameter cannot be a tuple in Python 3"

func mendPython2(s *rules.Site) {
	first := statementFirst(s)
	for _, i := range [...]int{first, s.At - 1} {
		if s.Spelt(i, "print", "exec") && i < s.At && s.Kind(i-1) != opDot {
			callStatement(s, i)
		}
	}
	switch {
	case s.Kind(first) == kwRaise && s.Kind(s.At) == opComma:
		callException(s)
	case s.Is(s.At, syntax.Invalid) && s.Spelt(s.At, ","):
		s.Add(exceptAs, text.Replace(s.End(s.At-1), s.Start(s.At+1), " as "))
	case s.Spelt(s.At, "`"):
		if end := s.NextOnLine(s.At, "`"); end > 0 {
			s.Add(reprCall, s.Rewrite(s.At, s.At, "repr("), s.Rewrite(end, end, ")"))
		}
	case s.Kind(s.At) == opLeftParen && (s.Kind(s.At-1) == kwLambda || s.Kind(s.LogicalFirst(s.At)) == kwDef):
		tupleParameter(s)
	}
}

// statementFirst returns the first token of the simple statement that holds the error.
func statementFirst(s *rules.Site) int {
	first := s.LogicalFirst(s.Near)
	for i := s.ScanTo(first, ":", ";"); i < s.Near; i = s.ScanTo(i+1, ":", ";") {
		if s.Kind(i) == opSemicolon || s.Kind(i) == opColon && s.Is(first, syntax.Header) {
			first = i + 1
		}
	}
	return first
}

// callStatement makes a call of the print or exec statement at the token name.
func callStatement(s *rules.Site, name int) {
	end := s.ScanTo(name+1, ";", "for")
	if s.Kind(end) == kwFor && s.Is(name-1, syntax.Layout) {
		end = s.ScanTo(end, ";")
	}
	closers := ""
	if len(s.OpenBetween(name, end)) > 0 {
		end = s.LineLast(name) + 1
		closers = s.Closers(s.OpenBetween(name, end))
	}
	if end <= name+1 {
		return
	}
	kind, in := printCall.With(s.Word(name)), s.ScanTo(name+1, "in")
	opening := text.Replace(s.End(name), text.SkipBlanks(s.Text, s.End(name)), "(")
	closing := text.Insert(s.End(end-1), closers+")")
	switch {
	case s.Spelt(name, "exec") && in < end:
		s.Add(kind, opening, text.Replace(s.End(in-1), s.End(in), ","), closing)
	case s.Kind(end-1) == opComma:
		s.Add(kind.Variant("end"), opening, text.Insert(s.End(end-1), ` end=" ")`))
		s.Add(kind.Variant("without-comma"), opening, s.Rewrite(end-1, end-1, ")"))
		s.Add(kind.Variant("with-comma"), opening, closing)
	case closers != "":
		s.Add(kind.Variant("closing"), opening, closing)
	case s.Kind(name+1) == opLeftParen && s.ScanTo(name+2) == end-1:
		// The parentheses are there, so the fault is another.
	default:
		s.Add(kind, opening, closing)
	}
}

// callException turns "raise A, b" into "raise A(b)".
func callException(s *rules.Site) {
	end := s.ScanTo(s.At+1, ",", ";")
	opening := text.Replace(s.End(s.At-1), s.Start(s.At+1), "(")
	switch {
	case s.Kind(end) == opComma:
		traceback := text.Replace(s.End(end-1), s.Start(end+1), ").with_traceback(")
		s.Add(raiseCall.Variant("traceback"), opening, traceback, text.Insert(s.End(s.ScanTo(end, ";")-1), ")"))
	case s.Kind(s.At+1) == opLeftParen && s.ScanTo(s.At+2) == end-1:
		s.Add(raiseCall, text.Delete(s.End(s.At-1), s.Start(s.At+1)))
	default:
		s.Add(raiseCall, opening, text.Insert(s.End(end-1), ")"))
	}
}

// tupleParameter replaces a parameter such as "(a, b)" with one name.
func tupleParameter(s *rules.Site) {
	closer := s.ScanTo(s.At + 1)
	var names []string
	for i := s.At + 1; i < closer; i += 2 {
		if !s.Is(i, syntax.Name) || i+1 < closer && s.Kind(i+1) != opComma {
			return
		}
		names = append(names, s.Word(i))
	}
	if !s.Is(closer, syntax.Closer) {
		return
	}
	s.Change(unwrapParameters, text.Swap(s.At, s.At), text.Swap(closer, closer))
	if len(names) < 2 {
		return
	}
	whole := strings.Join(names, "_")
	edits := []language.Edit{s.Rewrite(s.At, closer, whole)}
	if s.Kind(s.At-1) == kwLambda {
		for i, end := closer, s.ScanTo(closer+1, ","); i < end; i++ {
			if n := slices.Index(names, s.Word(i)); n >= 0 && s.Kind(i-1) != opDot {
				edits = append(edits, s.Rewrite(i, i, fmt.Sprintf("%s[%d]", whole, n)))
			}
		}
		s.Add(indexParameter, edits...)
	} else if newline := s.LogicalEnd(s.At); s.Kind(newline+1) == tokIndent {
		unpack := "\n" + s.Indentation(newline+1) + strings.Join(names, ", ") + " = " + whole
		s.Add(unpackParameter, append(edits, text.Insert(s.Start(newline), unpack))...)
	}
}
