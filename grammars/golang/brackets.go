package golang

import (
	"slices"
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
)

// brackets mends brackets by the pair, and those whose loss has run two tokens
// into one.
func (p *proposer) brackets() {
	p.splitAtOpener()
	p.numberWithDot()
	for _, opener := range [...]int{p.at, p.enclosing(p.at), p.enclosing(p.enclosing(p.at))} {
		p.otherPair(opener)
	}
	if p.kind(p.at-1) == opRightParen || p.kind(p.at-1) == opRightBracket {
		p.otherPair(p.enclosing(p.at - 1))
	}
	p.wrapRestOfLine()
}

// splitAtOpener cuts a name in two where a bracket that closes later on the line
// may have opened: where the file knows one half or both as words.
func (p *proposer) splitAtOpener() {
	const most = 6
	depth, stray := 0, 0
	for i := p.head; i <= p.tail && stray == 0; i++ {
		if isOpener(p.kind(i)) {
			depth++
		} else if isCloser(p.kind(i)) && depth > 0 {
			depth--
		} else if isCloser(p.kind(i)) && i > p.head {
			stray = i
		}
	}
	if stray == 0 {
		return
	}
	// An outer bracket may have taken the lost opener's closer, and left its own stray.
	var openers []string
	for _, opener := range [...]grammar.Terminal{opLeftParen, opLeftBracket, opLeftBrace} {
		closes := func(w word) bool { return w.kind == closerOf(opener) }
		if slices.ContainsFunc(p.words[min(p.at, stray):stray+1], closes) {
			openers = append(openers, spelling(opener))
		}
	}
	limit := len(p.found) + most
	around := p.around()
	for i := min(p.at, stray); i >= p.head; i-- {
		name := p.word(i)
		if p.kind(i) != tokName || len(name) > nearby || text.CountWord(around, name, 2) > 1 {
			continue
		}
		for _, cut := range likeliestCuts(around, name) {
			for _, opener := range openers {
				if len(p.found) < limit {
					p.add(cut.kind, "insert '"+opener+"'", text.Insert(p.start(i)+cut.at, opener))
				}
			}
		}
	}
}

// around returns the file, or the text under repair if the file is too large to
// search for many words.
func (p *proposer) around() []byte {
	const large = 128 << 10
	if p.File == nil || len(p.File.Text) > large {
		return p.Text[:min(len(p.Text), large)]
	}
	return p.File.Text
}

// A cut is a place to split a name, and the kind of patch that does so.
type cut struct {
	at   int
	kind string
}

// likeliestCuts returns the places that cut name into two known words or, if
// there is none, those that leave the longest known word on either side.
func likeliestCuts(src []byte, name string) (cuts []cut) {
	known := func(word string) bool {
		tokens := lex(nil, []byte(word))
		kind, whole := tokens[0].Kind, int(tokens[0].End) == len(word)
		return whole && kind != grammar.Unknown && (kind != tokName || isPredeclared(word) || hasWord(src, word))
	}
	firstRight, lastLeft := 0, 0
	for at := 1; at < len(name); at++ {
		if name[at]&0xC0 == 0x80 {
			continue // within a character
		}
		left, right := known(name[:at]), known(name[at:])
		if left && right {
			cuts = append(cuts, cut{at, "split-at-opener"})
		}
		if left && at > 1 {
			lastLeft = at
		}
		if right && firstRight == 0 {
			firstRight = at
		}
	}
	if len(cuts) > 0 {
		return cuts
	}
	for _, at := range [...]int{firstRight, lastLeft} {
		if at > 0 {
			cuts = append(cuts, cut{at, "split-at-opener-guess"})
		}
	}
	return cuts
}

// numberWithDot frees a dot that a number has taken for its decimal point.
func (p *proposer) numberWithDot() {
	i := p.at - 1
	if p.kind(i) != tokNumber || !strings.HasSuffix(p.word(i), ".") {
		return
	}
	dot := p.end(i) - 1
	if opener := p.enclosing(i); opener > 0 && p.touches(i) {
		closer := spelling(closerOf(p.kind(opener)))
		p.add("close-before-dot", "insert '"+closer+"'", text.Insert(dot, closer))
	}
	p.add("comma-for-point", "replace '.' with ','", text.Replace(dot, dot+1, ","))
}

// otherPair gives opener and its closer another shape.
func (p *proposer) otherPair(opener int) {
	closer := p.closer(opener)
	if !isOpener(p.kind(opener)) || p.kind(closer) != closerOf(p.kind(opener)) {
		return
	}
	for _, pair := range [...]string{"{}", "()", "[]"} {
		p.add("other-brackets", "replace '"+p.word(opener)+p.word(closer)+"' with '"+pair+"'",
			p.replace(opener, opener, pair[:1]), p.replace(closer, closer, pair[1:]))
	}
}

// wrapRestOfLine puts the brackets of a call or a body around the rest of the line.
func (p *proposer) wrapRestOfLine() {
	last := p.tail
	if !p.endsLine(last) || last == p.last() {
		return
	}
	for last > p.at && p.is(last, opLeftBrace, opComma) {
		last--
	}
	for first := min(p.at, last); first > max(p.head, p.at-4); first-- {
		before, apart := first-1, !p.touches(first-1)
		wrap := func(kind, title, opener, closer string) {
			p.add(kind, title, text.Replace(p.end(before), p.start(first), opener), text.Insert(p.end(last), closer))
		}
		startsArgument := isAtom(p.kind(first)) || p.is(first, opLeftBracket, opAmp, kwMap, kwChan)
		if p.kind(before) == tokName && startsArgument && (apart || p.kind(first) == tokString) {
			wrap("wrap-call", "put parentheses around the arguments", "(", ")")
		}
		if p.is(p.head, kwFunc, kwIf, kwFor) && last == p.tail && apart && endsOperand(p.kind(before)) {
			wrap("wrap-body", "put braces around the body", " { ", " }")
		}
	}
}
