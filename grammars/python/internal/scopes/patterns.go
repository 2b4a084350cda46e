package scopes

// The rules for the patterns of a match statement. The names that a pattern binds
// gather in p.listed. Each function also returns the token that makes its pattern
// match everything, or 0.

import (
	"bytes"
	"maps"
	"strconv"

	"github.com/darn/darn/grammars/internal/text"
)

// caseClause checks the header of a case, and returns its colon.
func (p *Pass) caseClause() int {
	here := p.block()
	if here.catchAll > 0 {
		p.refuseCatchAll(here.catchAll, "cases").mend = (*mender).moveClauseLast
	}
	mark := len(p.listed)
	i, catchAll := p.sequence(1)
	p.refuseRepeatedCaptures(mark)
	for _, name := range p.listed[mark:] {
		p.bind(name, assigned)
	}
	p.listed = p.listed[:mark]
	if p.kind(i) == kwIf {
		return p.series(i + 1)
	}
	if catchAll > 0 {
		here.catchAll = p.offset(catchAll)
	}
	return i
}

func (p *Pass) refuseCatchAll(offset int32, others string) *fault {
	name := text.WordAt(p.text, int(offset))
	return p.refuseAt(offset, "the pattern '%s' matches everything, so the %s after it are never tried", name, others)
}

func (p *Pass) refuseRepeatedCaptures(mark int) {
	if _, again := p.repeated(mark); again >= 0 {
		p.refuse(again, "the pattern binds '%s' twice", p.word(again))
	}
}

// sequence walks patterns between commas.
func (p *Pass) sequence(i int) (end, catchAll int) {
	starred := false
	for count := 0; ; count++ {
		if p.kind(i) == opStar {
			if starred {
				p.refuse(i, "a sequence pattern can have only one starred name")
			}
			starred = true
			i++
		}
		i, catchAll = p.pattern(i)
		if count > 0 {
			catchAll = 0
		}
		if p.kind(i) != opComma {
			return i, catchAll
		}
		i++
	}
}

func (p *Pass) pattern(i int) (end, catchAll int) {
	mark := len(p.listed)
	i, catchAll = p.closedPattern(i)
	var first map[string]bool
	if p.kind(i) == opPipe {
		first = p.captures(mark)
	}
	for p.kind(i) == opPipe {
		if catchAll > 0 {
			p.refuseCatchAll(p.offset(catchAll), "alternatives")
		}
		start, others := i+1, len(p.listed)
		i, catchAll = p.closedPattern(start)
		p.refuseRepeatedCaptures(others)
		if !maps.Equal(first, p.captures(others)) {
			p.refuse(start, "the alternatives of a pattern must bind the same names")
		}
		p.listed = p.listed[:others]
	}
	if p.kind(i) == kwAs {
		p.listed = append(p.listed, i+1)
		i += 2
	}
	return i, catchAll
}

func (p *Pass) captures(mark int) map[string]bool {
	names := map[string]bool{}
	for _, name := range p.listed[mark:] {
		names[p.name(name)] = true
	}
	return names
}

func (p *Pass) closedPattern(i int) (end, catchAll int) {
	kind := p.kind(i)
	switch {
	case kind == opLeftParen:
		i, catchAll = p.sequence(i + 1)
		return i + 1, catchAll
	case kind == opLeftBracket:
		i, _ = p.sequence(i + 1)
		return i + 1, 0
	case kind == opLeftBrace:
		return p.mappingPattern(i+1) + 1, 0
	case kind == tokWildcard:
		return i + 1, i
	case isName(kind) && p.kind(i+1) != opDot && p.kind(i+1) != opLeftParen:
		p.listed = append(p.listed, i)
		return i + 1, i
	}
	i = p.constant(i)
	if p.kind(i) == opLeftParen {
		i = p.classPattern(i+1) + 1
	}
	return i, 0
}

// constant walks a literal or a dotted name.
func (p *Pass) constant(start int) int {
	end := p.skipTo(start, opLeftParen, opComma, opColon, opPipe, kwAs, kwIf)
	if p.tracking && isName(p.kind(start)) {
		p.use(start)
	}
	for i := start; i < end; i++ {
		if p.kind(i) == tokFstringStart || p.kind(i) == tokTstringStart {
			p.refuse(i, "a pattern cannot be an f-string or a t-string")
		}
	}
	return end
}

func (p *Pass) classPattern(i int) int {
	attributes := map[string]bool{}
	for {
		if p.kind(i+1) == opEqual {
			p.refuseDebug(i)
			if attributes[p.name(i)] {
				p.refuse(i, "the pattern has the attribute '%s' twice", p.word(i))
			}
			attributes[p.name(i)] = true
			i += 2
		}
		i, _ = p.pattern(i)
		if p.kind(i) != opComma {
			return i
		}
		i++
	}
}

func (p *Pass) mappingPattern(i int) int {
	keys := map[string]bool{}
	for !isCloser(p.kind(i)) && p.kind(i) != tokNewline {
		if p.kind(i) != opStarStar {
			start := i
			i = p.constant(start)
			key := p.literalValue(start, i)
			if keys[key] && !isName(p.kind(start)) {
				p.refuse(start, "the pattern has this key twice")
			}
			keys[key] = true
		}
		i, _ = p.pattern(i + 1)
		if p.kind(i) == opComma {
			i++
		}
	}
	return i
}

// literalValue returns a text that is the same for two literals only if they are
// equal. It is so for the usual spellings: 'a' and "a", or 1, 0x1 and True.
func (p *Pass) literalValue(start, end int) (value string) {
	for i := start; i < end; i++ {
		word := string(p.word(i))
		number, notInteger := strconv.ParseInt(word, 0, 64)
		switch {
		case p.kind(i) == kwTrue:
			word = "1"
		case p.kind(i) == kwFalse:
			word = "0"
		case notInteger == nil:
			word = strconv.FormatInt(number, 10)
		case word[0] == '\'' && !bytes.ContainsAny(p.word(i)[1:len(word)-1], `'"\`):
			word = `"` + word[1:len(word)-1] + `"`
		}
		value += word + " "
	}
	return value
}
