package python

// These rules fill the place of a lost name with one that the rest of the file calls for.

import (
	"bytes"
	"slices"
	"strings"

	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
)

var (
	bindUnbound = rules.Kind{Name: "bind-unbound", Title: "insert '%[1]s'", Cause: "expected a name", Invents: true}
	readUnread  = rules.Kind{Name: "read-unread", Title: "insert '%[1]s'", Cause: "expected a value", Invents: true}
	usualName   = rules.Kind{Name: "usual-name", Title: "insert '%[1]s'", Cause: "expected a name", Invents: true}
	noneValue   = rules.Kind{Name: "usual-value-none", Title: "insert 'None'", Cause: "expected a value", Invents: true}
)

// mostNames is how many names are offered for one hole.
const mostNames = 3

func fillHoles(s *rules.Site) {
	first, at := s.LogicalFirst(s.Near), s.At
	depth := syntax.Width(s.Indentation(first))
	endsValue := s.Among(at, tokNewline, opComma, kwElse) || s.Is(at, syntax.Closer)
	switch {
	case s.Kind(first) == opEqual:
		nameTarget(s, first, blockEnd(s.View, first, depth))
	case s.Kind(at-1) == kwDef && s.Kind(at) == opLeftParen:
		nameFunction(s)
	case s.Kind(at-2) == kwDef && s.Kind(at) == opColon && s.Word(at-1) == strings.ToLower(s.Word(at-1)):
		addParameter(s, blockEnd(s.View, first, depth+1))
	case s.Is(at-1, syntax.Operator) && endsValue, s.Kind(at-1) == opColon && s.Enclosing(at) >= 0 && endsValue:
		gap := " "
		if s.Touches(at-1) && s.Kind(at-1) != opColon {
			gap = ""
		}
		if names := takeCensus(s.View).unread(first); len(names) > 0 {
			s.Add(readUnread.With(names[0]).If(len(names) == 1, "sole"), s.OverBlanks(text.Insert(s.End(at-1), gap+names[0])))
		}
		if s.Kind(at-1) == opEqual {
			s.Add(noneValue, s.OverBlanks(text.Insert(s.End(at-1), gap+"None")))
		}
	}
}

// offerNames proposes the first of names at offset, each between left and right.
// A name is evident if it is the only one.
func offerNames(s *rules.Site, kind rules.Kind, names []string, offset int, left, right string) {
	kind = kind.EvidentIf(len(names) == 1).If(len(names) == 1, "sole")
	for n, name := range names[:min(len(names), mostNames)] {
		s.Add(kind.With(name).If(n > 0, "further"), s.OverBlanks(text.Insert(offset, left+name+right)))
	}
}

// nameFunction mends "def (a):" with a name that is called and never defined, or
// with the "_" of the file's other functions.
func nameFunction(s *rules.Site) {
	c := takeCensus(s.View)
	isNotCalled := func(name string) bool {
		read := c.reads[name][0]
		return c.hasStar || s.Kind(read+1) != opLeftParen || s.Kind(read-1) == opAt
	}
	offerNames(s, bindUnbound.Variant("function"), slices.DeleteFunc(c.unbound(s.At, len(s.Tokens)), isNotCalled), s.Start(s.At), "", "")
	if bytes.Contains(s.Text, []byte("def _(")) {
		s.Add(usualName.With("_"), s.Gap(s.At, " _"))
	}
}

// nameTarget mends "= value" with a name that its block, which ends before the token end, reads and does not bind.
func nameTarget(s *rules.Site, mark, end int) {
	c, def := takeCensus(s.View), mark
	for def > 0 && s.Kind(def) != kwDef {
		def--
	}
	isReadAbove := func(name string) bool {
		return slices.ContainsFunc(c.reads[name], func(i int) bool { return def < i && i < s.LogicalEnd(mark) })
	}
	isCalled := func(name string) bool { return s.Kind(c.reads[name][0]+1) == opLeftParen }
	names := slices.DeleteFunc(c.unboundHere(def, s.LogicalEnd(mark), end), func(name string) bool { return isReadAbove(name) || isCalled(name) })
	offerNames(s, bindUnbound.Variant("target"), names, s.Start(mark), "", " ")
}

// addParameter mends "def f:" with a name that its body, which ends before the token
// end, reads and does not bind: first one that other functions take.
func addParameter(s *rules.Site, end int) {
	c := takeCensus(s.View)
	names := c.unboundHere(s.At, s.At, end)
	isTaken := func(name string) bool {
		return slices.ContainsFunc(c.bindings[name], func(i int) bool { return s.Kind(i-3) == kwDef })
	}
	if n := slices.IndexFunc(names, isTaken); n >= 0 {
		names = names[n : n+1]
	} else if c.hasStar {
		return
	}
	offerNames(s, bindUnbound.Variant("parameter"), names, s.Start(s.At), "(", ")")
}
