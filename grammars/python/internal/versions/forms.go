package versions

import (
	"slices"

	"github.com/darn/darn/grammars/language"
)

// A role is what a bracket is for, where that matters.
type role uint8

const (
	other role = iota
	index
	set // or a dictionary
	typeList
	contexts // of a with statement
)

// A bracket is an open one, or the line outside all brackets.
type bracket struct {
	role role
	// first is the first token inside it.
	first int
	// lambdas counts those whose parameters are being read.
	lambdas int
	// pastColon says that a colon or a semicolon has ended the line's header.
	pastColon bool
	// starred is the form that a starred value is in the present list, if any.
	starred *form
}

func (r *reader) readLine() {
	r.open = append(r.open[:0], bracket{})
	end := slices.IndexFunc(r.tokens, func(t language.Token) bool { return t.Kind == tokNewline })
	isHeader := r.kind(end-1) == opColon
	switch first := r.kind(0); {
	case first == kwMatch && isHeader:
		r.meet(&matchStatement, 0)
	case first == kwCase && isHeader:
		r.readPatterns()
	case first == opAt && !r.isPlainDecorator():
		r.meet(&freeDecorator, 1)
	}
	for i := range end {
		r.readToken(i)
		r.readFString(i)
	}
}

func (r *reader) readToken(i int) {
	inside, before, after := &r.open[len(r.open)-1], r.kind(i-1), r.kind(i+1)
	switch kind := r.kind(i); kind {
	case opLeftParen, opLeftBracket, opLeftBrace, tokFieldStart:
		r.open = append(r.open, bracket{role: r.roleOf(i), first: i + 1})
	case opRightParen, opRightBracket, opRightBrace, tokFieldEnd:
		r.open = r.open[:len(r.open)-1]
	case kwLambda:
		inside.lambdas++
	case opColon, opSemicolon:
		if inside.lambdas > 0 {
			inside.lambdas--
		} else {
			inside.starred, inside.pastColon = nil, true
		}
	case opComma:
		if r.kind(0) == kwExcept && r.inHeader() {
			r.meet(&bareExceptions, i)
		}
	case opStar:
		r.readStar(i, inside)
	case kwReturn, kwYield:
		inside.starred = &starredResult
	case kwIn:
		if (r.kind(0) == kwFor || r.kind(1) == kwFor) && r.inHeader() {
			inside.starred = &starredIterable
		}
	case kwFor:
		if first := r.kind(inside.first); len(r.open) > 1 && (first == opStar || first == opStarStar) {
			r.meet(&starredElement, inside.first)
		}
	case opColonEqual:
		r.meet(walrusIn(inside.role), i)
	case opSlash:
		if before == opComma {
			r.meet(&positionalOnly, i)
		}
	case opEqual:
		if inside.role == typeList && inside.lambdas == 0 {
			r.meet(&typeDefault, i)
		}
	case kwAs:
		if inside.role == contexts {
			r.meet(&groupedContexts, i)
		}
	case kwType:
		if isName(after) {
			r.meet(&typeStatement, i)
		}
	case kwLazy:
		if (after == kwImport || after == kwFrom) && (before == tokNewline || before == opSemicolon) {
			r.meet(&lazyImport, i)
		}
	default:
		if opPlusEqual <= kind && kind <= opGreaterGreaterEqual {
			inside.starred = &starredIterable
		}
	}
}

// inHeader reports whether the present token is before the line's colon, and in no bracket or lambda.
func (r *reader) inHeader() bool {
	return len(r.open) == 1 && !r.open[0].pastColon && r.open[0].lambdas == 0
}

// roleOf tells what the bracket at the token i is for.
func (r *reader) roleOf(i int) role {
	before, keyword := r.kind(i-1), r.kind(i-2)
	switch kind := r.kind(i); {
	case kind == opLeftBrace:
		return set
	case kind == opLeftParen && before == kwWith:
		return contexts
	case kind != opLeftBracket || !endsValue(before):
		return other
	case keyword == kwDef || keyword == kwClass:
		r.meet(&typeParameters, i)
		return typeList
	case keyword == kwType && isName(before):
		return typeList
	case i == 1 && (before == kwMatch || before == kwCase):
		return other
	}
	return index
}

// readStar reads a "*" at the token i.
func (r *reader) readStar(i int, inside *bracket) {
	switch before := r.kind(i - 1); {
	case endsValue(before), inside.lambdas > 0:
	case before == kwExcept:
		r.meet(&groupHandler, i-1)
	case before == opColon && len(r.open) > 1:
		r.meet(&starredAnnotation, i)
	case inside.role == index:
		r.meet(&starredIndex, i)
	case inside.starred != nil:
		r.meet(inside.starred, i)
	}
}

func walrusIn(place role) *form {
	switch place {
	case set:
		return &bareWalrus
	case index:
		return &walrusIndex
	}
	return &walrus
}

// readPatterns reads the header of a case, up to its guard.
func (r *reader) readPatterns() {
	for i := 1; r.kind(i) != tokNewline && r.kind(i) != kwIf; i++ {
		if r.kind(i) == opPlus && (i == 1 || !endsValue(r.kind(i-1))) {
			r.meet(&plusPattern, i)
		}
	}
}

// isPlainDecorator reports whether the line is like "@a.b" or "@a.b(c)".
func (r *reader) isPlainDecorator() bool {
	i := 1
	for isName(r.kind(i)) && r.kind(i+1) == opDot {
		i += 2
	}
	if !isName(r.kind(i)) {
		return false
	}
	if r.kind(i+1) == opLeftParen {
		i = r.closerOf(i + 1)
	}
	return r.kind(i+1) == tokNewline
}

// closerOf returns the token that closes the parenthesis at the token i.
func (r *reader) closerOf(i int) int {
	for depth := 1; depth > 0 && r.kind(i) != tokNewline; {
		i++
		switch r.kind(i) {
		case opLeftParen:
			depth++
		case opRightParen:
			depth--
		}
	}
	return i
}
