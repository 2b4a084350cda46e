package scopes

// The rules for expressions and targets. The grammar has accepted the tokens, so
// the walk needs no precedence. It only finds where an expression ends, and
// descends into brackets, lambdas and comprehensions.

import (
	"bytes"

	"github.com/darn/darn/core/grammar"
)

// maxScopes is more nested lambdas than Python can compile. The walk goes no deeper.
const maxScopes = 10_000

// maxBeforeStar is how many targets Python allows before a starred one.
const maxBeforeStar = 255

// A walk holds what the walk of a line knows of its place.
type walk struct {
	marks Marks
	// listed is a stack of lists of tokens, such as the keywords of the open calls.
	listed []int
	// These count the annotations around the place, those of them that are never
	// compiled, and the iterables of comprehensions.
	annotations, unread, iterables int
	// These say that the targets are those of a "del" or of a "+=".
	deleting, updating bool
}

// expression walks one expression, which also ends at a token of the kind stop.
func (p *Pass) expression(i int, stop grammar.Terminal) int {
	for ; ; i++ {
		switch p.kind(i) {
		case tokName, tokWildcard, kwMatch, kwCase, kwType, kwLazy:
			if p.tracking && p.kind(i-1) != opDot && p.kind(i+1) != opColonEqual {
				p.use(i)
			}
		case opLeftParen, opLeftBracket, opLeftBrace, tokFieldStart:
			i = p.brackets(i)
		case opComma, opColon, opEqual, opSemicolon, tokNewline, kwAs, kwFor, kwAsync,
			opRightParen, opRightBracket, opRightBrace, tokFieldEnd, tokFormat:
			return i
		case opColonEqual:
			p.walrus(i - 1)
		case kwAwait:
			p.await(i)
		case kwYield:
			p.yield(i)
			return p.value(i + 1)
		case kwLambda:
			return p.lambda(i, stop)
		default:
			if p.kind(i) == stop || isUpdate(p.kind(i)) {
				return i
			}
		}
	}
}

// series walks expressions between commas, each perhaps with "as" and a target.
func (p *Pass) series(i int) int {
	for {
		i = p.item(i)
		if p.kind(i) != opComma {
			return i
		}
		i++
	}
}

func (p *Pass) item(i int) int {
	i = p.expression(i, opComma)
	if p.kind(i) != kwAs {
		return i
	}
	if p.kind(i+1) == opStar {
		p.refuse(i+1, "a starred target must be in a list or a tuple")
	}
	return p.target(i + 1)
}

// value walks one expression or a tuple without brackets.
func (p *Pass) value(start int) int {
	i := p.expression(start, opComma)
	if p.kind(i) == opComma {
		return p.series(i + 1)
	}
	if p.kind(start) == opStar {
		p.refuseCompiled(start, "a starred expression must be in a list, a tuple or a call").mend = commaAt(p.tokens[i-1].End)
	}
	return i
}

// brackets walks what the bracket at the token open holds, and returns its closer.
func (p *Pass) brackets(open int) int {
	i, mark := open+1, len(p.listed)
	clause := open
	if p.marks&hasFor != 0 {
		clause = p.skipTo(i, kwFor, kwAsync, tokFormat)
	}
	switch {
	case p.kind(clause) == kwFor || p.kind(clause) == kwAsync:
		i = p.comprehension(open, clause)
	case p.kind(open) == tokFieldStart:
		i = p.value(i)
	}
	for !isCloser(p.kind(i)) && p.kind(i) != tokNewline {
		if p.kind(i+1) == opEqual && p.kind(open) == opLeftParen && isName(p.kind(i)) {
			p.refuseDebug(i)
			p.listed = append(p.listed, i)
			i += 2
		}
		i = max(p.item(i), i+1)
	}
	if first, again := p.repeated(mark); again >= 0 {
		p.refuseCompiled(again, "the keyword argument '%s' is repeated", p.word(again)).mend = dropRepeat(p.offset(first))
	}
	p.listed = p.listed[:mark]
	return i
}

// repeated returns the first name in p.listed from mark on that repeats an earlier
// one, and that one. They are -1 if there is none.
func (p *Pass) repeated(mark int) (first, again int) {
	const few = 16
	names := p.listed[mark:]
	if len(names) > few {
		seen := make(map[string]int, len(names))
		for _, name := range names {
			if earlier, found := seen[string(p.word(name))]; found {
				return earlier, name
			}
			seen[string(p.word(name))] = name
		}
		return -1, -1
	}
	for n, name := range names {
		for _, earlier := range names[:n] {
			if bytes.Equal(p.word(earlier), p.word(name)) {
				return earlier, name
			}
		}
	}
	return -1, -1
}

func (p *Pass) lambda(i int, stop grammar.Terminal) int {
	if len(p.scopes)+len(p.listed) > maxScopes {
		return len(p.tokens) - 1
	}
	mark := len(p.listed)
	i = p.parameters(i+1, opColon, false)
	p.enter(scope{kind: lambda})
	p.bindParameters(mark)
	i = p.expression(i+1, stop)
	p.leave()
	return i
}

// comprehension walks one whose first "for" is at the token clause, in the order
// in which Python does, and returns the token after its clauses.
func (p *Pass) comprehension(open, clause int) int {
	// The first iterable belongs to the scope outside.
	i := p.iterable(p.skipTo(clause, kwIn) + 1)
	p.enter(scope{kind: comprehension})
	p.loopVariables(clause)
	for p.kind(i) == kwIf || p.kind(i) == kwFor || p.kind(i) == kwAsync {
		if p.kind(i) == kwIf {
			i = p.expression(i+1, kwIf)
		} else {
			i = p.iterable(p.loopVariables(i) + 1)
		}
	}
	for element := open + 1; element < clause; {
		element = p.expression(element, opComma) + 1
	}
	async := p.scope().async
	p.leave()
	// A generator runs later, so it may be asynchronous anywhere.
	if async && (p.kind(open) == opLeftBracket || p.kind(open) == opLeftBrace) {
		p.await(open)
	}
	return i
}

// loopVariables walks from the "for" or "async" of a comprehension to its "in".
func (p *Pass) loopVariables(i int) int {
	if p.kind(i) == kwAsync {
		p.scope().async = true
		i++
	}
	return p.targets(i + 1)
}

func (p *Pass) iterable(i int) int {
	p.iterables++
	i = p.expression(i, kwIf)
	p.iterables--
	return i
}

// await checks the place of an "await", or of the bracket of a comprehension that waits.
func (p *Pass) await(i int) {
	s := p.scope()
	switch {
	case s.kind == comprehension:
		s.async = true
	case s.async:
	case p.unread > 0:
		s.hidesAwait = true
	case p.kind(i) == kwAwait:
		p.refuse(i, "'await' is outside an async function")
	case !s.hidesAwait:
		p.refuse(i, "an asynchronous comprehension is outside an async function")
	}
}

func (p *Pass) yield(i int) {
	s := p.scope()
	switch {
	case s.kind == comprehension:
		p.refuse(i, "'yield' cannot be in a comprehension")
	case s.kind != function && s.kind != lambda:
		p.refuseCompiled(i, "'yield' is outside a function")
	case s.async && p.kind(i+1) == kwFrom:
		p.refuseCompiled(i, "'yield from' cannot be in an async function")
	case p.unread == 0:
		s.yields = true
	}
}

// targets walks one target or a tuple of them without brackets.
func (p *Pass) targets(start int) int {
	i, isTuple := p.targetList(start)
	if p.kind(start) == opStar && !isTuple {
		p.refuseCompiled(start, "a starred target must be in a list or a tuple").mend = commaAt(p.tokens[i-1].End)
	}
	return i
}

func (p *Pass) targetList(i int) (end int, hasComma bool) {
	starred := false
	for count := 0; ; count++ {
		if p.kind(i) == opStar && starred {
			p.refuseCompiled(i, "an assignment can have only one starred target")
		} else if p.kind(i) == opStar && count > maxBeforeStar {
			p.refuseCompiled(i, "at most %d targets can come before a starred one", maxBeforeStar)
		}
		starred = starred || p.kind(i) == opStar
		i = p.target(i)
		if p.kind(i) != opComma {
			return i, count > 0
		}
		i++
	}
}

func (p *Pass) target(i int) int {
	if p.kind(i) == opStar {
		i++
	}
	goesOn := func(at int) bool { return p.kind(at) == opDot || isOpener(p.kind(at)) }
	if isName(p.kind(i)) && !goesOn(i+1) {
		p.bind(i, assigned)
		return i + 1
	}
	if (p.kind(i) == opLeftParen || p.kind(i) == opLeftBracket) && !goesOn(p.skipTo(i+1)+1) {
		end, _ := p.targetList(i + 1)
		return end + 1
	}
	end := p.expression(i, kwIn)
	if end > i && p.kind(end-2) == opDot && !p.updating {
		p.refuseDebug(end - 1)
	}
	return end
}
