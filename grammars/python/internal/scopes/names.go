package scopes

// The rules for names: global, nonlocal, ":=" and __debug__.

import (
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/darn/darn/grammars/internal/text"
)

// A scope is a part of the text with names of its own.
type scope struct {
	kind scopeKind
	// async says that it is an async function, or a comprehension that waits.
	async  bool
	yields bool
	// hidesAwait says that an annotation which is never compiled waits.
	hidesAwait bool
	// hasGlobals says that it has a global statement that seems right, and declares
	// that its names must be followed for a statement in it or in a scope within.
	hasGlobals, declares bool
	// start is the offset of its header. returnsValue is that of its first return
	// with a value if it is async, or else 0.
	start, returnsValue int32
	// symbols is nil unless its names are followed.
	symbols *symbols
}

type scopeKind uint8

const (
	module scopeKind = iota
	class
	function
	lambda
	comprehension
	typeScope // type parameters and what is evaluated among them
)

type symbols struct {
	roles map[string]role
	// wanted holds the nonlocal names of the scopes within that none of those binds,
	// and declared the scope's own.
	wanted, declared []mention
}

type mention struct {
	name   string
	offset int32
}

// A role is the set of things that a scope has done with a name so far.
type role uint8

const (
	used role = 1 << iota
	assigned
	annotated
	parameter
	imported // bound in a way that a later declaration does not object to
	global
	nonlocal
	walrusTarget // in a comprehension
)

func (p *Pass) scope() *scope { return &p.scopes[len(p.scopes)-1] }

func (p *Pass) enter(s scope) { p.scopes = append(p.scopes, s) }

func (p *Pass) leave() { p.scopes = p.scopes[:len(p.scopes)-1] }

// table returns the symbols of s, and makes them if need be.
func (s *scope) table() *symbols {
	if s.symbols == nil {
		s.symbols = &symbols{roles: map[string]role{}}
	}
	return s.symbols
}

// name returns the name at the token i as Python compares it.
func (p *Pass) name(i int) string {
	return norm.NFKC.String(string(p.word(i)))
}

// use notes that the name at the token i is read.
func (p *Pass) use(i int) {
	if p.annotations == 0 && !p.spells(i, debug) {
		p.scope().table().roles[p.name(i)] |= used
	}
}

// bind notes that the name at the token i gets a value.
func (p *Pass) bind(i int, how role) {
	if p.kind(i+1) != opDot { // Python 3.8 lets "import __debug__.a" pass.
		p.refuseDebug(i)
	}
	s := p.scope()
	if !p.tracking && (s.kind != comprehension || p.marks&hasWalrus == 0) {
		return
	}
	name, roles := p.name(i), s.table().roles
	switch {
	case roles[name]&walrusTarget != 0:
		p.refuse(i, "'%s' is assigned by ':=', so it cannot be the comprehension's loop variable", name)
	case how&annotated != 0 && roles[name]&(global|nonlocal) != 0 && s.kind != module:
		p.refuse(i, "'%s' is global or nonlocal, so it cannot be annotated here", name)
	}
	roles[name] |= how
}

func (p *Pass) refuseDebug(i int) {
	if p.spells(i, debug) && !p.deleting {
		p.refuseCompiled(i, "'%s' is a constant, and cannot be assigned", debug)
	}
}

// walrus checks the name before a ":=". In a comprehension, that name belongs to
// the scope outside.
func (p *Pass) walrus(i int) {
	p.refuseDebug(i)
	if p.iterables > 0 {
		p.refuse(i, "':=' cannot be in the iterable of a comprehension")
	}
	name, inner := p.name(i), len(p.scopes)-1
	owner := inner
	for ; p.scopes[owner].kind == comprehension; owner-- {
		if p.scopes[owner].table().roles[name]&assigned != 0 {
			p.refuse(i, "':=' cannot assign to '%s', the loop variable of a comprehension", name)
		}
	}
	s := &p.scopes[owner]
	if owner < inner {
		p.scope().table().roles[name] |= walrusTarget
	}
	switch {
	case s.kind == typeScope:
		p.refuse(i, "':=' cannot be in a type alias or among type parameters")
	case s.kind == class && owner < inner:
		p.refuse(i, "':=' cannot be in a comprehension in the body of a class")
	case !p.tracking:
	case p.annotations > 0, s.kind == module && owner < inner:
		s.table().roles[name] |= imported
	default:
		s.table().roles[name] |= assigned
	}
}

// declaration checks a global or a nonlocal statement.
func (p *Pass) declaration(keyword int) int {
	s, end := p.scope(), p.skipTo(keyword, opSemicolon)
	switch {
	case p.kind(keyword) == kwNonlocal && s.kind == module:
		p.refuse(keyword, "'nonlocal' is outside a function")
	case p.InCell && s.kind == module:
	case p.tracking:
		for i := keyword + 1; i < end; i += 2 {
			p.declare(keyword, i)
		}
	case p.kind(keyword) == kwGlobal && p.isPlainGlobal(keyword, end):
		s.hasGlobals = true
	case s.kind == module:
		p.revisits = []span{{0, len(p.text)}}
	default:
		s.declares = true
	}
	return end
}

// isPlainGlobal reports whether the names of a global statement stand nowhere in the
// text of its scope before it. Only an annotation further on can then be at fault.
func (p *Pass) isPlainGlobal(keyword, end int) bool {
	const longest = 2 << 10 // Each name costs a search.
	before := p.text[p.scope().start:p.offset(keyword)]
	for i := keyword + 1; i < end; i += 2 {
		if len(before) > longest || text.CountWord(before, string(p.word(i)), 1) > 0 {
			return false
		}
	}
	return true
}

func (p *Pass) declare(keyword, i int) {
	name, table := p.name(i), p.scope().table()
	before, how := table.roles[name], global
	if p.kind(keyword) == kwNonlocal {
		how = nonlocal
		table.declared = append(table.declared, mention{name, p.offset(i)})
	}
	table.roles[name] |= how
	switch {
	case before&parameter != 0:
		p.refuse(i, "'%s' is a parameter, so it cannot be %s", name, p.word(keyword))
	case before&(global|nonlocal)&^how != 0:
		p.refuse(i, "'%s' cannot be both global and nonlocal", name)
	case p.block().tryElse:
		// Before 3.13, Python reads the "else" of a "try" before its handlers.
	case before&annotated != 0:
		p.refuse(i, "'%s' is annotated, so it cannot be %s", name, p.word(keyword))
	case before&(used|assigned) != 0:
		p.refuse(i, "'%s' is used before it is declared %s", name, p.word(keyword)).mend = moveDeclarationUp(p.scope().start, p.scope().kind)
	}
}

// leaveDefinition ends the scope of a function or a class at offset.
func (p *Pass) leaveDefinition(offset int) {
	s := *p.scope()
	p.leave()
	if s.yields && s.returnsValue > 0 {
		p.refuseAt(s.returnsValue, "'return' cannot have a value in an async generator")
	}
	if s.symbols != nil {
		p.resolve(s)
	}
	if s.declares {
		p.revisit(span{text.LineStart(p.text, int(s.start)), offset})
	}
}

// revisit has the names followed in a definition that has just ended, or in the
// outermost function around it.
func (p *Pass) revisit(definition span) {
	for i := range p.scopes {
		if p.scopes[i].kind == function {
			p.scopes[i].declares = true
			return
		}
	}
	for len(p.revisits) > 0 && p.revisits[len(p.revisits)-1].start >= definition.start && p.revisits[len(p.revisits)-1].end <= definition.end {
		p.revisits = p.revisits[:len(p.revisits)-1]
	}
	p.revisits = append(p.revisits, definition)
}

// resolve hands the nonlocal names that s does not bind to the scope around it.
func (p *Pass) resolve(s scope) {
	open := s.symbols.declared
	for _, m := range s.symbols.wanted {
		how := s.symbols.roles[m.name]
		switch {
		case s.kind != function, how&^used == 0:
			open = append(open, m)
		case how&global != 0:
			p.refuseUnbound(m)
		}
	}
	outer := p.scope()
	if outer.kind != module {
		outer.table().wanted = append(outer.table().wanted, open...)
		return
	}
	for _, m := range open {
		p.refuseUnbound(m)
	}
}

func (p *Pass) refuseUnbound(m mention) {
	// A class supplies a few names, and renames __x to _Class__x.
	supplied := m.name == "__class__" || m.name == "__classdict__" || m.name == "__conditional_annotations__"
	renamed := strings.HasPrefix(m.name, "_") && strings.Contains(m.name, "__") && !strings.HasSuffix(m.name, "__")
	if !supplied && !renamed {
		p.refuseAt(m.offset, "'%s' is declared nonlocal, but no function around this one has such a variable", m.name)
	}
}
