package rules

// These rules mend a header or a clause whose block is missing or has no place, in a
// language whose indentation makes the blocks.

import (
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
)

var (
	endHeader    = Kind{Name: "colon-alone", Title: "insert ':'", Cause: "expected ':'"}
	deleteHeader = Kind{Name: "delete-header", Title: "delete the line above, which has no block"}
	deleteClause = Kind{Name: "delete-clause", Title: "delete the empty '%[1]s' clause", Cause: "'%[1]s' continues no statement"}
)

// endBareHeader gives its colon to a header whose body is not indented either. No
// few edits of tokens mend both, so the indentation is left for the next round.
func endBareHeader(s *Site) {
	if s.Offside == nil || s.Kind(s.At) != s.Newline || !s.Is(s.At-1, syntax.EndsOperand|syntax.Header) {
		return
	}
	if first := s.LogicalFirst(s.At - 1); s.Is(first, syntax.Header) && s.width(s.Next(s.At)) <= s.width(first) {
		s.Add(endHeader, text.Insert(s.End(s.At-1), ":"))
	}
}

// dropEmptyHeader deletes the header above the error, unless it defines something.
func (in indenter) dropEmptyHeader() {
	header := in.lines[in.here-1]
	if !in.isDefinition(header) {
		in.Add(deleteHeader.If(in.isClause(header), "clause"), in.removeLines(header.first, header.newline-1))
	}
}

// dropEmptyClause deletes the clause at the error if its body does nothing.
func (in indenter) dropEmptyClause() {
	clause, end := in.lines[in.here], in.blockEnd(in.here)
	if !in.isClause(clause) || end != in.here+2 {
		return
	}
	body := in.lines[end-1]
	if body.newline == body.first+1 && in.Spelt(body.first, in.Offside.EmptyBody(in.View)) {
		in.Add(deleteClause.With(in.Word(clause.first)), in.removeLines(clause.first, body.first))
	}
}
