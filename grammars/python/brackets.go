package python

import (
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// closerOf returns the bracket that closes opener.
func closerOf(opener grammar.Terminal) grammar.Terminal {
	switch opener {
	case opLeftParen:
		return opRightParen
	case opLeftBracket:
		return opRightBracket
	}
	return opRightBrace
}

// closersOf returns the text that closes the open brackets.
func closersOf(open []bracket) string {
	var closers strings.Builder
	for i := len(open) - 1; i >= 0; i-- {
		closers.WriteString(rules().Terminals[closerOf(open[i].kind)].Name)
	}
	return closers.String()
}

// bracketPatches proposes changes to brackets and their separators that are one
// thought to a person, but many tokens or tokens far apart.
func (p *proposer) bracketPatches() {
	if p.at < p.first {
		return
	}
	p.closeAll()
	p.dropClosers()
	p.openInsideName()
	p.wrapElements()
	opener := p.scanBackTo(p.at - 1)
	if !isOpener(p.kind(opener)) {
		return
	}
	closer := p.scanTo(opener + 1)
	p.separateAll(opener, closer)
	if isCloser(p.kind(closer)) {
		p.changePair(opener, closer)
	}
	if p.kind(p.at) == opEqual && p.kind(opener) != opLeftParen {
		p.replaceAll("all-colons", "replace each '=' with ':'", opener, opEqual, opColon)
	}
	if p.kind(p.at) == opColon && p.kind(opener) == opLeftParen {
		p.replaceAll("all-equals", "replace each ':' with '='", opener, opColon, opEqual)
	}
	if p.kind(p.at) == opSemicolon {
		p.replaceAll("all-commas", "replace each ';' with ','", opener, opSemicolon, opComma)
	}
}

// closeAll closes every open bracket where the statement seems to end.
func (p *proposer) closeAll() {
	ends := p.likelyEnds(p.at)
	if len(ends) == 0 {
		ends = append(ends, p.newline)
	}
	for _, end := range ends {
		if p.kind(end-1) == opColon {
			end--
		}
		open := p.openAt(p.first, end)
		if len(open) == 0 || len(open) > maxBrackets {
			continue
		}
		var closers []grammar.Terminal
		for i := len(open) - 1; i >= 0; i-- {
			closers = append(closers, closerOf(open[i].kind))
		}
		if len(open) > 1 {
			p.change("close-brackets", "insert '"+closersOf(open)+"'", text.Put(end, closers...))
			continue
		}
		p.change("close-bracket", "insert '"+closersOf(open)+"'", text.Put(end, closers...))
		p.change("delete-unclosed", "delete '"+p.spelling(open[0].token)+"'", text.Swap(open[0].token, open[0].token))
	}
}

// dropClosers deletes a run of closers of which none is open, with their line if
// that holds nothing else.
func (p *proposer) dropClosers() {
	first := max(p.at, p.first)
	last := first - 1
	for isCloser(p.kind(last + 1)) {
		last++
	}
	if last > first && len(p.openAt(p.first, first)) == 0 {
		p.add("delete-closers", "delete '"+p.between(first, last)+"'", text.Remove(p.Text, p.start(first), p.end(last)))
	}
}

// openInsideName restores an opener whose loss glued two known words together,
// as in "printx)".
func (p *proposer) openInsideName() {
	const longestName = 60
	balance := map[grammar.Terminal]int{}
	for i := p.first; i < p.newline; i++ {
		balance[p.kind(i)]++
	}
	for _, opener := range [...]grammar.Terminal{opLeftParen, opLeftBracket} {
		if balance[closerOf(opener)] <= balance[opener] {
			continue
		}
		bracket := rules().Terminals[opener].Name
		for _, i := range p.nearby(40) {
			word := p.spelling(i)
			if p.kind(i) != tokName || len(word) > longestName || p.uses(word, p.at) > 1 {
				continue
			}
			for size := 1; size < len(word); size++ {
				head, tail := word[:size], word[size:]
				if !isIdentifier(head) || tail[0] == '_' && !strings.HasSuffix(head, "__") {
					continue
				}
				switch headKnown, tailKnown := p.uses(head, p.at) > 0 && size > 1, p.uses(tail, p.at) > 0 || strings.Trim(tail, "0123456789") == ""; {
				case headKnown && tailKnown, tail == "self" || tail == "cls":
					p.add("open-between-names", "insert '"+bracket+"'", text.Insert(p.start(i)+size, bracket))
				case headKnown && size > 2, tailKnown && len(tail) > 2:
					p.add("open-inside-name", "insert '"+bracket+"'", text.Insert(p.start(i)+size, bracket))
				}
			}
		}
	}
}

// wrapElements puts brackets around a comprehension or around keys and values that have none.
func (p *proposer) wrapElements() {
	switch p.kind(p.at) {
	case kwFor:
		first := p.scanBackTo(p.at-1, opComma, opEqual, opColon, kwReturn) + 1
		last := p.scanTo(p.scanTo(p.at, kwIn), opComma) - 1
		if first < p.at && p.kind(first) != opStar && p.kind(last) != opColon {
			p.add("wrap-list", "put the comprehension in '[' and ']'", p.wrap(first, last, "[", "]")...)
			p.add("wrap-generator", "put the generator in parentheses", p.wrap(first, last, "(", ")")...)
		}
		if comma := first - 1; p.kind(comma) == opComma {
			first = p.scanBackTo(comma, opEqual, opColon) + 1
			p.add("wrap-tuple", "put the tuple in parentheses", p.wrap(first, p.at-1, "(", ")")...)
		}
	case opComma:
		if loop := p.scanBackTo(p.at-1, kwFor); p.kind(loop) == kwFor && loop > p.first {
			first := p.scanBackTo(loop-1, opComma) + 1
			p.add("wrap-generator", "put the generator in parentheses", p.wrap(first, p.at-1, "(", ")")...)
		}
	case opColon:
		first := p.scanBackTo(p.at-1, opComma, opEqual, opColon, kwReturn) + 1
		if last := p.scanTo(p.at) - 1; first < p.at && last > p.at {
			p.add("wrap-dict", "put the entries in '{' and '}'", p.wrap(first, last, "{", "}")...)
		}
	}
}

// changePair changes or removes the pair of brackets around the error.
func (p *proposer) changePair(opener, closer int) {
	if closer == p.at && p.kind(closer) != closerOf(p.kind(opener)) {
		for _, other := range [...]grammar.Terminal{opLeftParen, opLeftBracket, opLeftBrace} {
			if closerOf(other) == p.kind(closer) {
				p.change("match-opener", "change the opening bracket to match", text.Swap(opener, opener, other))
			}
		}
		return
	}
	if closer == opener+1 || p.kind(p.at) != opColon && p.kind(p.at) != opEqual {
		return
	}
	for _, pair := range [...]string{"{}", "[]", "()"} {
		if pair[:1] != p.spelling(opener) && (pair == "()") == (p.kind(p.at) == opEqual) {
			p.add("brackets-to-"+map[string]string{"{}": "braces", "[]": "square", "()": "round"}[pair],
				"use '"+pair[:1]+"' and '"+pair[1:]+"'", p.rewrite(opener, opener, pair[:1]), p.rewrite(closer, closer, pair[1:]))
		}
	}
}

// separateAll inserts the commas that are missing between values, as in the
// printed form of an array, in the bracket around the error and in those beside it.
func (p *proposer) separateAll(opener, closer int) {
	for outer := p.scanBackTo(opener - 1); p.kind(outer) == opLeftBracket; outer = p.scanBackTo(outer - 1) {
		opener, closer = outer, p.scanTo(outer+1)
	}
	if !isCloser(p.kind(closer)) {
		return
	}
	var edits []language.Edit
	for i := opener + 1; i < closer; i++ {
		before, kind := p.kind(i-1), p.kind(i)
		negative := kind == opMinus && before == tokNumber && p.touches(i+1)
		row := kind == opLeftBracket && before == opRightBracket
		if !p.touches(i) && endsOperand(before) && (negative || row || endsOperand(kind) && !isCloser(kind) && (kind != tokString || before != tokString)) {
			edits = append(edits, text.Insert(p.end(i-1), ","))
		}
	}
	if len(edits) > 1 && endsOperand(p.kind(p.at-1)) && !p.breaksAfter(p.at-1) {
		p.add("insert-commas", "insert the missing commas", edits...)
	}
}

// replaceAll replaces one separator with another throughout the bracket at opener.
func (p *proposer) replaceAll(kind, title string, opener int, old, replacement grammar.Terminal) {
	var changes []language.Change
	for i := p.scanTo(opener+1, old); p.kind(i) == old && p.kind(i+1) != old; i = p.scanTo(i+1, old) {
		changes = append(changes, text.Swap(i, i, replacement))
	}
	if len(changes) > 1 {
		p.change(kind, title, changes...)
	}
}
