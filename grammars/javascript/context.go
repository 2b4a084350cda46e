package javascript

// Some words are allowed only in some places: 'await' in an async function, 'yield'
// in a generator, 'break' in a loop. A grammar would need a copy of itself for each
// place, so this file follows the braces instead. It errs towards allowing: whatever
// a statement grants, as by an 'async', holds to its end and in all its braces.

import (
	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// The faults.
const (
	strayAwait     = "'await' is allowed only in an async function"
	strayYield     = "'yield' is allowed only in a generator"
	strayBreak     = "there is no loop or switch to leave here"
	strictOctal    = "strict mode allows no number with a leading zero"
	strictEscape   = "strict mode allows no octal escape"
	secondDefault  = "the switch has a 'default' already"
	unknownImport  = "only 'meta', 'source' or 'defer' can follow 'import.'"
	unknownNewName = "only 'target' can follow 'new.'"
)

// rights is a set of the words that are allowed.
type rights uint8

const (
	mayAwait rights = 1 << iota
	mayYield
	mayBreak
)

// A scope is the file, or what a pair of braces holds.
type scope struct {
	// held are its own rights, and granted those of its current statement.
	held, granted rights
	strict        bool
	isFunction    bool
	// isSwitch says that it holds cases, and hasDefault that one was the default.
	isSwitch, hasDefault bool
	// parens is how many parentheses were open where it began.
	parens int
}

// A surroundings reads the tokens of a text that the grammar accepts so far.
type surroundings struct {
	scope
	outer []scope
	// jumps says that the last 'break' or 'continue' was a statement.
	jumps bool
	fault *language.Fault
}

func newSurroundings() *surroundings {
	return &surroundings{scope: scope{held: mayAwait, isFunction: true}}
}

// read looks at the token of that kind which l is about to emit.
func (c *surroundings) read(l *lexer, kind grammar.Terminal, end int) {
	switch l.previous {
	case opSemicolon, tokNewline:
		if kind != kwElse && kind != kwWhile && len(l.parens) == c.parens {
			c.granted = 0
		}
	case kwDefault:
		c.forbid(c.isSwitch && c.hasDefault, l.previousAt, secondDefault)
		c.hasDefault = true
	case kwAwait:
		c.need(mayAwait, startsOnlyOperand(kind), l.previousAt, strayAwait)
	case kwYield:
		c.need(mayYield, startsOnlyOperand(kind), l.previousAt, strayYield)
	case kwBreak, kwContinue:
		c.need(mayBreak, c.jumps && among(kind, opSemicolon, tokNewline, opRightBrace), l.previousAt, strayBreak)
	}
	switch kind {
	case kwAsync:
		c.granted |= mayAwait
	case kwBreak, kwContinue:
		c.jumps = l.allows(tokName) // a label may follow, which it cannot after a key
	case opStar:
		c.granted |= mayYield
	case kwFor, kwWhile, kwDo, kwSwitch:
		c.granted |= mayBreak
	case opLeftBrace, opDollarLeftBrace:
		c.enter(l.previous == opEqualGreater || l.previous == opRightParen && !startsHeader(l.owner), len(l.parens))
		c.isSwitch = l.previous == opRightParen && l.owner == kwSwitch && l.allows(kwCase) && !l.allows(tokName)
	case opRightBrace:
		if last := len(c.outer) - 1; last >= 0 {
			c.scope, c.outer = c.outer[last], c.outer[:last]
		}
	case tokString:
		c.readString(l, end)
	case tokNumber:
		c.forbid(c.strict && l.src[l.at] == '0' && text.IsDigit(text.ByteAt(l.src, l.at+1)), l.at, strictOctal)
	case opDot:
		if l.previous == kwNew || l.previous == kwImport {
			c.readMetaProperty(l, end)
		}
	}
}

func (c *surroundings) enter(isFunction bool, parens int) {
	inner := scope{held: c.held | c.granted, strict: c.strict, isFunction: isFunction, parens: parens}
	if isFunction {
		inner.held = c.granted
	}
	c.outer, c.scope = append(c.outer, c.scope), inner
}

// readString notes a "use strict" that starts a function or the file, and obeys one.
func (c *surroundings) readString(l *lexer, end int) {
	body := l.src[l.at+1 : end-1]
	if c.isFunction && among(l.previous, grammar.Cut, opLeftBrace) && string(body) == "use strict" && text.ByteAt(l.src, end) == ';' {
		c.strict = true
	}
	if c.strict && l.mode() != inOpeningTag {
		c.forbid(hasOctalEscape(body), l.at, strictEscape)
	}
}

// readMetaProperty checks the name after the dot of "new.target" or "import.meta".
func (c *surroundings) readMetaProperty(l *lexer, dotEnd int) {
	start, _ := spacingEnd(l.src, dotEnd)
	name := string(l.src[start:nameEnd(l.src, start)])
	c.forbid(l.previous == kwNew && name != "target", start, unknownNewName)
	c.forbid(l.previous == kwImport && name != "meta" && name != "source" && name != "defer", start, unknownImport)
}

func (c *surroundings) need(right rights, isUsed bool, offset int, message string) {
	c.forbid(isUsed && (c.held|c.granted)&right == 0, offset, message)
}

func (c *surroundings) forbid(isBroken bool, offset int, message string) {
	if isBroken && c.fault == nil {
		c.fault = &language.Fault{Offset: offset, Message: message}
	}
}

// startsOnlyOperand reports whether a token shows the 'await' before it to be no name.
func startsOnlyOperand(kind grammar.Terminal) bool {
	return among(kind, tokName, tokNumber, tokString, kwThis, kwNew, kwImport, kwSuper)
}
