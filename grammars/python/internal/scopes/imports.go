package scopes

// The rules for imports, and above all for those from __future__.

import "slices"

// A preamble is a stage in the start of a file, where future imports may stand.
type preamble uint8

const (
	beforeDocstring preamble = iota
	amongFutures
	pastPreamble
)

// followPreamble notes what the statement at the token i does to the preamble.
func (p *Pass) followPreamble(i int) {
	switch {
	case p.preamble == pastPreamble:
	case p.isFutureImport(i), p.preamble == beforeDocstring && p.isDocstring(i):
		p.preamble = amongFutures
	default:
		p.preamble = pastPreamble
	}
}

func (l *line) isFutureImport(i int) bool {
	return l.kind(i) == kwFrom && l.spells(i+1, "__future__") && l.kind(i+2) == kwImport
}

// isDocstring reports whether the statement at the token i is plain strings alone.
func (l *line) isDocstring(i int) bool {
	for l.kind(i) == opLeftParen {
		i++
	}
	start := i
	for l.kind(i) == tokString || i > start && l.kind(i) == opRightParen {
		i++
	}
	return i > start && (l.kind(i) == tokNewline || l.kind(i) == opSemicolon)
}

// features holds what can be imported from __future__.
var features = []string{
	"absolute_import", "annotations", "barry_as_FLUFL", "division", "generator_stop", "generators",
	"nested_scopes", "print_function", "unicode_literals", "with_statement",
}

func (p *Pass) imports(start int) int {
	future := p.isFutureImport(start)
	if future && p.preamble == pastPreamble && !p.InCell {
		p.refuse(start, "'from __future__' must come before all other code").mend = (*mender).moveFutureUp
	}
	i := p.skipTo(start, kwImport) + 1
	if p.kind(i) == opStar && p.scope().kind != module {
		p.refuse(i, "'import *' is allowed only outside functions and classes")
	}
	if p.kind(i) == opLeftParen {
		i++
	}
	for isName(p.kind(i)) || p.kind(i) == opStar {
		if future {
			p.feature(i)
		}
		end := p.skipTo(i, opComma, opSemicolon)
		if p.kind(end-2) == kwAs {
			i = end - 1
		}
		p.bind(i, imported)
		i = end
		if p.kind(i) == opComma {
			i++
		}
	}
	return p.skipTo(start, opSemicolon)
}

func (p *Pass) feature(i int) {
	if !slices.Contains(features, string(p.word(i))) {
		p.refuse(i, "__future__ has no feature '%s'", p.word(i)).mend = (*mender).respellFeature
	}
	p.lazyAnnotations = p.lazyAnnotations || p.spells(i, "annotations")
}

func (p *Pass) lazyImport(i int) int {
	switch {
	case p.scope().kind != module || p.block().tryBody:
		p.refuse(i, "a lazy import cannot be in a function, a class or a 'try' block")
	case p.isFutureImport(i + 1):
		p.refuse(i, "'from __future__' cannot be lazy")
	case p.kind(p.skipTo(i, kwImport)+1) == opStar:
		p.refuse(i, "'import *' cannot be lazy")
	}
	return p.imports(i + 1)
}
