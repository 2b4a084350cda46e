package rules

// These rules mend "n++" and "++n" in a language where they are no expressions.

import (
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
)

const stepCause = "'%[1]s' is no expression in %[3]s"

var (
	stepAlone = Kind{Name: "step-alone", Title: "write '%[2]s'", Cause: stepCause, Evident: true}
	stepApart = Kind{Name: "step-apart", Title: "give '%[2]s' a line of its own", Cause: stepCause}
)

// A step is "++" or "--" with the variable that it changes.
type step struct {
	sign, variable string
	// first and last are its tokens.
	first, last int
	prefix      bool
}

// statement returns the step as a statement of the language.
func (st step) statement(s *Site) string {
	if s.Writes(st.sign) {
		return st.variable + st.sign
	}
	return st.variable + " " + st.sign[:1] + "= 1"
}

func mendSteps(s *Site) {
	if s.Language.Data || !s.Writes("+=") {
		return
	}
	for _, i := range s.Nearby(2) {
		if st, ok := s.stepAt(i); ok {
			s.mendStep(st)
		}
	}
}

// stepAt returns the step whose sign starts at the token i.
func (s *Site) stepAt(i int) (st step, ok bool) {
	signEnd := max(s.Spells(i, "++"), s.Spells(i, "--"))
	if signEnd < 0 {
		return st, false
	}
	st = step{sign: s.Between(i, signEnd), first: i, last: signEnd}
	switch {
	case s.Is(i-1, syntax.EndsOperand) && (s.EndsLine(signEnd) || !s.Is(signEnd+1, syntax.Operand|syntax.Opener)):
		st.first = s.variableStart(i - 1)
		st.variable = s.Between(st.first, i-1)
	case !s.Is(i-1, syntax.EndsOperand) && s.Is(signEnd+1, syntax.Name) && s.Touches(signEnd+1):
		st.last, st.prefix = signEnd+1, true
		for s.Is(st.last+1, syntax.Dot) && s.Is(st.last+2, syntax.Name) {
			st.last += 2
		}
		st.variable = s.Between(signEnd+1, st.last)
	}
	return st, st.variable != "" && s.Is(st.first, syntax.Name) != st.prefix
}

// variableStart returns the first token of the "a.b[c]" that ends with the token last.
func (s *Site) variableStart(last int) int {
	for {
		switch {
		case s.Spelt(last, "]") && s.Partner(last) > 0:
			last = s.Partner(last) - 1
		case s.Is(last-1, syntax.Dot) && s.Is(last-2, syntax.EndsOperand):
			last -= 2
		default:
			return last
		}
	}
}

func (s *Site) mendStep(st step) {
	statement := st.statement(s)
	startsStatement := func(i int) bool { return s.StartsLine(i) || s.Spelt(i-1, ";", ":", "{") }
	endsStatement := s.EndsLine(st.last) || s.Spelt(st.last+1, ";", "{", "}")
	// The author of "n = n++" wants n to grow, whatever that does in C.
	target := s.variableStart(st.first - 2)
	switch {
	case endsStatement && s.Spelt(st.first-1, "=") && s.Between(target, st.first-2) == st.variable:
		s.Add(stepAlone.With(st.sign, statement, s.Title), s.Rewrite(target, st.last, statement))
	case endsStatement && startsStatement(st.first):
		kind := stepAlone
		kind.Cause = "%[3]s has no '%[1]s'"
		if s.Writes(st.sign) {
			kind.Cause = "'%[1]s' comes after its operand"
		}
		s.Add(kind.With(st.sign, statement, s.Title), s.Rewrite(st.first, st.last, statement))
	default:
		s.takeStepOut(st)
	}
}

// takeStepOut leaves the variable where the step stood, and makes the step in a
// statement before or after. That keeps the meaning only in a plain statement that
// has the variable once.
func (s *Site) takeStepOut(st step) {
	first, last := s.LineFirst(st.first), s.LineLast(st.last)
	outer := s.Enclosing(first)
	isPlain := !s.Is(first, syntax.Header|syntax.Closer) && (st.prefix || !s.Is(first, syntax.Statement)) && len(s.OpenBetween(first, last+1)) == 0
	if !isPlain || outer >= 0 && !s.HoldsStatements(outer) {
		return
	}
	kind := stepApart.With(st.sign, st.statement(s), s.Title)
	kind.Evident = text.CountWord([]byte(s.Between(first, last)), st.variable, 2) == 1
	line, keep := "\n"+s.Indentation(first), s.Rewrite(st.first, st.last, st.variable)
	if st.prefix {
		s.Add(kind, text.Insert(s.Start(first), st.statement(s)+line), keep)
	} else {
		s.Add(kind, keep, text.Insert(text.LineEnd(s.Text, s.End(last)), line+st.statement(s)))
	}
}
