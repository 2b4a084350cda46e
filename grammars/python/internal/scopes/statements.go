package scopes

// The rules for statements. A function that takes the index of a token and returns
// one walks what starts there, and returns the token after it.

import "github.com/darn/darn/core/grammar"

// walkLine checks all of a line.
func (p *Pass) walkLine() {
	first := p.kind(0)
	isHeader := startsClause(first) || p.block().holdsCases || p.kind(len(p.tokens)-2) == opColon
	if !isHeader {
		p.statements(0)
		return
	}
	p.preamble = pastPreamble
	body := p.header() + 1
	if p.kind(body) != tokNewline {
		p.blocks = append(p.blocks, p.next)
		p.statements(body)
		p.leaveBlock(int(p.tokens[len(p.tokens)-1].End))
	}
}

// header checks the header that starts the line, and returns its colon.
func (p *Pass) header() int {
	i := 0
	if p.kind(0) == kwAsync {
		i++
	}
	keyword := p.kind(i)
	if keyword == kwDef || keyword == kwClass {
		return p.definition(i)
	}
	if i > 0 && !p.scope().async {
		p.refuse(0, "'async %s' is outside an async function", p.word(i))
	}
	p.clause(i)
	switch keyword {
	case kwFor:
		return p.value(p.targets(i+1) + 1)
	case kwCase:
		return p.caseClause()
	}
	return p.series(i + 1)
}

// clause prepares the block of the header whose keyword is the token i.
func (p *Pass) clause(i int) {
	here := p.block()
	inner := block{surroundings: here.surroundings, depth: here.depth}
	keyword := p.kind(i)
	switch keyword {
	case kwFor, kwWhile:
		inner.loop, inner.groupInLoop = true, false
	case kwMatch:
		inner.holdsCases = true
	case kwTry:
		inner.tryBody, here.catchAll = true, 0
	case kwElse:
		inner.tryElse = inner.tryElse || here.afterHandler
	case kwExcept:
		if here.catchAll > 0 {
			p.refuseAt(here.catchAll, "a bare 'except' must be the last handler").mend = (*mender).moveClauseLast
		}
		if p.kind(i+1) == opColon {
			here.catchAll = p.offset(i)
		}
		if p.kind(i+1) == opStar {
			inner.groupHandler, inner.groupInLoop = true, true
		}
	}
	here.afterHandler = keyword == kwExcept
	p.next = inner
}

// definition checks the header of a function or a class, and enters its scope.
func (p *Pass) definition(keyword int) int {
	p.bind(keyword+1, assigned)
	i, generic := keyword+2, p.kind(keyword+2) == opLeftBracket
	if generic {
		i = p.typeParameters(i)
	}
	inner := scope{kind: class, start: p.offset(0)}
	mark := len(p.listed)
	switch {
	case p.kind(keyword) == kwDef:
		inner.kind, inner.async = function, keyword > 0
		i = p.parameters(i+1, opRightParen, generic) + 1
		if p.kind(i) == opMinusGreater {
			i = p.annotation(i+1, generic, false)
		}
	case p.kind(i) == opLeftParen && generic:
		p.enter(scope{kind: typeScope})
		i = p.brackets(i) + 1
		p.leave()
	case p.kind(i) == opLeftParen:
		i = p.brackets(i) + 1
	}
	p.enter(inner)
	p.bindParameters(mark)
	p.next = block{depth: len(p.scopes)}
	return i
}

// parameters walks the parameters of a def or a lambda up to the token of the
// kind end, which it returns. It adds their names to p.listed.
func (p *Pass) parameters(i int, end grammar.Terminal, generic bool) int {
	for p.kind(i) != end && p.kind(i) != tokNewline {
		kind := p.kind(i)
		switch {
		case kind == opEqual:
			i = p.expression(i+1, opComma)
		case kind == opColon:
			i = p.annotation(i+1, generic, false)
		case isName(kind):
			p.listed = append(p.listed, i)
			i++
		default:
			i++
		}
	}
	return i
}

// bindParameters takes the names in p.listed from mark on as those of the scope.
func (p *Pass) bindParameters(mark int) {
	for _, name := range p.listed[mark:] {
		p.bind(name, parameter)
	}
	if _, again := p.repeated(mark); again >= 0 {
		p.refuse(again, "the parameter '%s' is repeated", p.word(again))
	}
	p.listed = p.listed[:mark]
}

// typeParameters walks the brackets after the name of a generic definition.
func (p *Pass) typeParameters(i int) int {
	p.enter(scope{kind: typeScope})
	mark, defaults := len(p.listed), false
	for i++; !isCloser(p.kind(i)) && p.kind(i) != tokNewline; {
		if !isName(p.kind(i)) {
			i++
			continue
		}
		name := i
		p.listed = append(p.listed, name)
		i++
		if p.kind(i) == opColon {
			i = p.expression(i+1, opComma)
		}
		if p.kind(i) == opEqual {
			i, defaults = p.expression(i+1, opComma), true
		} else if defaults {
			p.refuse(name, "the type parameter '%s' needs a default, as the one before it has", p.word(name))
		}
	}
	p.bindParameters(mark)
	p.leave()
	return i + 1
}

// annotation walks the annotation of a parameter, a result or a variable.
func (p *Pass) annotation(i int, generic, ofVariable bool) int {
	// Some versions never compile these, and so find no fault in them.
	unread := p.lazyAnnotations || ofVariable && p.scope().kind == function
	if unread {
		p.unread++
	}
	if generic {
		p.enter(scope{kind: typeScope})
	}
	p.annotations++
	i = p.expression(i, opComma)
	p.annotations--
	if generic {
		p.leave()
	}
	if unread {
		p.unread--
	}
	return i
}

// statements checks the simple statements from the token i to the end of the line.
func (p *Pass) statements(i int) {
	for p.kind(i) != tokNewline {
		p.followPreamble(i)
		i = p.skipTo(p.statement(i), opSemicolon) + 1
	}
}

func (p *Pass) statement(i int) int {
	first, second := p.kind(i), p.kind(i+1)
	switch {
	case first == kwReturn, first == kwBreak, first == kwContinue:
		p.jump(i)
		return p.value(i + 1)
	case first == kwGlobal, first == kwNonlocal:
		return p.declaration(i)
	case first == kwImport, first == kwFrom:
		return p.imports(i)
	case first == kwLazy && (second == kwImport || second == kwFrom):
		return p.lazyImport(i)
	case first == kwDel:
		p.deleting = true
		i = p.targets(i + 1)
		p.deleting = false
		return i
	case first == kwType && isName(second):
		return p.typeAlias(i + 1)
	case first == kwRaise, first == kwAssert:
		return p.series(i + 1)
	}
	return p.assignment(i)
}

// jump checks the place of a return, a break or a continue.
func (p *Pass) jump(i int) {
	here, s, isReturn := p.block(), p.scope(), p.kind(i) == kwReturn
	switch {
	case isReturn && s.kind != function:
		p.refuse(i, "'return' is outside a function").mend = (*mender).indentTail
	case isReturn && here.groupHandler, !isReturn && here.groupInLoop:
		p.refuse(i, "'%s' cannot leave an 'except*' block", p.word(i))
	case !isReturn && !here.loop:
		p.refuse(i, "'%s' is outside a loop", p.word(i))
	case isReturn && s.async && s.returnsValue == 0 && p.kind(i+1) != tokNewline && p.kind(i+1) != opSemicolon:
		s.returnsValue = p.offset(i)
	}
}

func (p *Pass) typeAlias(name int) int {
	p.bind(name, assigned)
	i := name + 1
	if p.kind(i) == opLeftBracket {
		i = p.typeParameters(i)
	}
	p.enter(scope{kind: typeScope})
	i = p.expression(i+1, opComma)
	p.leave()
	return i
}

// assignment walks an assignment of any sort, or an expression on its own.
func (p *Pass) assignment(i int) int {
	start := i
	for {
		sign := p.skipTo(i, signs...)
		kind := p.kind(sign)
		switch {
		case kind == opColon:
			return p.annotatedAssignment(i, sign)
		case isUpdate(kind):
			p.updating = true
			p.targets(i)
			p.updating = false
			return p.value(sign + 1)
		case kind == opEqual:
			p.targets(i)
			i = sign + 1
		case i == start && p.kind(i) == opStar && p.kind(p.skipTo(i, opComma, opSemicolon)) != opComma:
			// No comma mends this: it is a list's bullet, or the rest of a product.
			p.refuse(i, "a statement cannot be a starred expression")
			return sign
		default:
			return p.value(i)
		}
	}
}

// signs holds the tokens that follow a target, and those that show there is none.
var signs = []grammar.Terminal{
	opEqual, opColon, kwLambda, opSemicolon,
	opPlusEqual, opMinusEqual, opStarEqual, opSlashEqual, opSlashSlashEqual, opPercentEqual, opAtEqual,
	opStarStarEqual, opAmpEqual, opPipeEqual, opCaretEqual, opLessLessEqual, opGreaterGreaterEqual,
}

func (p *Pass) annotatedAssignment(target, colon int) int {
	i := p.annotation(colon+1, false, true)
	if s := p.scope(); s.hasGlobals && !p.tracking {
		s.declares = true
	}
	hasValue := p.kind(i) == opEqual
	switch {
	case colon == target+1:
		p.bind(target, assigned|annotated)
	case hasValue || p.kind(colon-1) != opRightParen:
		p.targets(target)
	}
	if hasValue {
		return p.value(i + 1)
	}
	return i
}
