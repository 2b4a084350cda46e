package python

import (
	"fmt"
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// wordPatches mends words that are glued, split, reserved or out of order.
func (p *proposer) wordPatches() {
	for _, i := range append(p.nearby(2), p.first) {
		p.unglue(i)
		p.renameKeyword(i)
	}
	p.joinWords()
	p.dropWord()
	p.swapWords()
	p.hyphenatedName()
	p.numberedWord()
	p.softKeyword()
	p.reorderImport()
	p.reorderArguments()
	if first := p.statementFirst(); (p.kind(first) == kwGlobal || p.kind(first) == kwNonlocal) && p.at == first+2 && isAssignment(p.kind(p.at)) {
		p.add("declare-then-assign", "assign on a line of its own",
			text.Insert(p.end(p.at-1), "\n"+p.indentation(first)+p.spelling(p.at-1)))
	}
}

// unglue parts a keyword from the start or the end of the name i.
func (p *proposer) unglue(i int) {
	const longestKeyword = len("continue")
	if p.kind(i) != tokName || p.kind(i-1) == opDot {
		return
	}
	word := text.Of(p.Source, i)
	for size := 2; size <= min(longestKeyword, len(word)-1); size++ {
		if kind := wordKind(word[:size]); isKeyword(kind) && (i == p.first) == (isHeader(kind) || isStatementKeyword(kind) || kind == kwFrom) ||
			(kind == kwFor || kind == kwIf || kind == kwElse || kind == kwImport) && i == p.at {
			p.add("unglue-keyword", fmt.Sprintf("put a space after '%s'", word[:size]), text.Insert(p.start(i)+size, " "))
		}
		if tail := word[len(word)-size:]; i == p.at-1 && isName(p.kind(p.at)) && isKeyword(wordKind(tail)) {
			p.add("unglue-last-keyword", fmt.Sprintf("put a space before '%s'", tail), text.Insert(p.end(i)-size, " "))
		}
	}
}

// joinWords makes one word of those that blanks part at the error.
func (p *proposer) joinWords() {
	isWord := func(i int) bool { return isName(p.kind(i)) || isKeyword(p.kind(i)) || p.kind(i) == tokNumber }
	if p.at <= p.row.first || !isWord(p.at-1) || !isWord(p.at) {
		return
	}
	gap := func(i int, joint string) language.Edit { return text.Replace(p.end(i-1), p.start(i), joint) }
	left, right := p.spelling(p.at-1), p.spelling(p.at)
	switch {
	case isKeyword(wordKind([]byte(left + right))):
		p.add("join-keyword", fmt.Sprintf("join the words to '%s'", left+right), gap(p.at, ""))
	case isKeyword(p.kind(p.at-1)) || isKeyword(p.kind(p.at)):
		return
	case p.uses(left+right, p.at) > 0:
		p.add("join-known-name", "join the words", gap(p.at, ""))
	case p.uses(left+"_"+right, p.at) > 0:
		p.add("join-known-name", "join the words with '_'", gap(p.at, "_"))
	}
	if isName(p.kind(p.at-1)) && !strings.HasSuffix(left, "_") && right[0] != '_' {
		var edits []language.Edit
		for i := p.at; i <= p.row.last && isWord(i) && !isKeyword(p.kind(i)); i++ {
			edits = append(edits, gap(i, "_"))
		}
		p.add("join-with-underscore", "join the words with '_'", edits...)
	}
	p.add("join-words", "join the words", gap(p.at, ""))
}

// dropWord deletes either of two names in a row.
func (p *proposer) dropWord() {
	if p.kind(p.at-1) != tokName || p.kind(p.at) != tokName {
		return
	}
	for i := p.at - 1; i <= p.at; i++ {
		kind := "drop-other-word"
		switch {
		case isDeclarator(p.spelling(i)) && i < p.at:
			kind = "drop-declarator"
		case i == p.strayOfTwo(p.at-1):
			kind = "drop-word"
		}
		p.add(kind, "delete '"+p.spelling(i)+"'", text.Remove(p.Text, p.start(i), p.end(i)))
	}
}

// strayOfTwo returns which of the names first and first+1 is the likelier stray.
func (s source) strayOfTwo(first int) int {
	second := first + 1
	known, secondKnown := s.uses(s.spelling(first), first) > 1, s.uses(s.spelling(second), first) > 1
	switch {
	case isDeclarator(s.spelling(first)), s.breaksAfter(first) && s.touches(first) && !s.breaksBefore(first) && len(s.spelling(first)) == 1:
		return first
	case s.kind(first-1) == opDot, len(s.spelling(second)) == 1 && !secondKnown:
		return second
	case known != secondKnown && s.kind(second+1) != opEqual:
		if known {
			return second
		}
	case s.kind(second+1) == tokNewline:
		return second
	}
	return first
}

// isDeclarator reports whether other languages put word before a name.
func isDeclarator(word string) bool {
	const words = " var let const val my new int float double long char bool boolean string String str void auto static public private final "
	return strings.Contains(words, " "+word+" ")
}

// swapWords exchanges a keyword with the word beside it.
func (p *proposer) swapWords() {
	for _, second := range append(p.nearby(1), p.near+1) {
		first := second - 1
		left, right := p.kind(first), p.kind(second)
		if first >= p.row.first && second <= p.row.last && (isKeyword(left) && isName(right) && first == p.at || isKeyword(right) && isName(left)) {
			p.add("swap-words", fmt.Sprintf("swap '%s' and '%s'", p.spelling(first), p.spelling(second)),
				p.rewrite(first, first, p.spelling(second)), p.rewrite(second, second, p.spelling(first)))
		}
	}
}

// hyphenatedName puts underscores in a name such as my-name, wherever it stands.
func (p *proposer) hyphenatedName() {
	isHyphen := func(i int) bool {
		return (p.kind(i) == opMinus || p.kind(i) == opDot && i == p.at && p.kind(p.first) == kwDef) && isName(p.kind(i-1)) && p.touches(i) && p.touches(i+1) &&
			(isName(p.kind(i+1)) || isKeyword(p.kind(i+1)) || p.kind(i+1) == tokNumber)
	}
	for _, hyphen := range p.nearby(2) {
		if !isHyphen(hyphen) {
			continue
		}
		first, last := hyphen-1, hyphen+1
		for isHyphen(first - 1) {
			first -= 2
		}
		for isHyphen(last + 1) {
			last += 2
		}
		name := p.between(first, last)
		var edits []language.Edit
		for i := first; i < len(p.Tokens); i++ {
			if end := p.spells(i, name); end >= 0 {
				edits = append(edits, p.rewrite(i, end, strings.ReplaceAll(name, p.spelling(hyphen), "_")))
				i = end
			}
		}
		p.add("hyphenated-name", "replace '"+p.spelling(hyphen)+"' in the name with '_'", edits...)
	}
}

// numberedWord mends a word that starts with a digit, such as 2x or 2nd, and
// a number that took a mistyped comma for its point.
func (p *proposer) numberedWord() {
	if p.kind(p.at-1) == tokNumber && strings.HasSuffix(p.spelling(p.at-1), ".") {
		p.add("comma-for-point", "replace '.' with ','", text.Replace(p.end(p.at-1)-1, p.end(p.at-1), ","))
	}
	word := p.spelling(p.at)
	if p.kind(p.at) != grammar.Unknown || !isDigit(word[0], '9') {
		return
	}
	if kind, end := scanNumber([]byte(word), 0); kind != grammar.Unknown && end < len(word) {
		at := p.start(p.at) + end
		p.add("multiply", "insert '*'", text.Insert(at, " * "))
		p.add("drop-unit", "delete the letters after the number", text.Delete(at, p.end(p.at)))
		p.add("drop-digits", "delete the digits before the name", text.Delete(p.start(p.at), at))
		p.add("comma-in-word", "insert ','", text.Insert(at, ", "))
	}
	if isIdentifier("_" + word) {
		var edits []language.Edit
		for i := p.at; i < len(p.Tokens); i++ {
			if p.spelling(i) == word {
				edits = append(edits, text.Insert(p.start(i), "_"))
			}
		}
		p.add("numbered-name", "start the name with '_'", edits...)
	}
}

// renameKeyword renames the keyword i wherever it is used as a name.
func (p *proposer) renameKeyword(i int) {
	if !p.usedAsName(i) {
		return
	}
	var edits []language.Edit
	for j := range p.Tokens {
		if p.kind(j) == p.kind(i) && p.usedAsName(j) {
			edits = append(edits, text.Insert(p.end(j), "_"))
		}
	}
	kind := "rename-keyword"
	if len(edits) > 1 {
		kind = "rename-keyword-everywhere"
	}
	p.add(kind, fmt.Sprintf("rename '%s' to '%[1]s_'", p.spelling(i)), edits...)
}

// usedAsName reports whether the token i is a keyword where only a name can stand.
func (s source) usedAsName(i int) bool {
	kind, before, after := s.kind(i), s.kind(i-1), s.kind(i+1)
	switch {
	case !isKeyword(kind):
		return false
	case before == opDot:
		return kind != kwImport || s.touches(i)
	case isAssignment(after) && !endsOperand(before), before == kwDef, before == kwClass:
		return true
	case endsOperand(kind) || kind == kwYield || endsOperand(before):
		return false
	case after == opDot:
		return kind != kwFrom
	case after == opComma || isCloser(after):
		return true
	case s.isLayout(i - 1):
		return false
	case kind == kwLambda || kind == kwNot || kind == kwAwait:
		return after == tokNewline || continuesOperand(after) && after != opMinus && after != opStar && after != kwIn
	case before == opColon || before == opSemicolon:
		return false
	}
	pair := [2]grammar.Terminal{before, kind}
	return before != kwAsync && pair != [2]grammar.Terminal{kwNot, kwIn} && pair != [2]grammar.Terminal{kwYield, kwFrom} && before != kwLazy
}

// softKeyword writes "match" or "case" in place of a misspelt one, or before a pattern.
func (p *proposer) softKeyword() {
	if p.at == p.first && p.blockKeyword(p.at) == kwMatch {
		p.change("insert-case", "insert 'case'", text.Put(p.first, kwCase))
		p.change("write-case", "write 'case'", text.Swap(p.first, p.first, kwCase))
		p.add("default-case", "write 'case _'", p.rewrite(p.first, p.first, "case _"))
	}
	if p.kind(p.newline-1) == opColon && p.kind(p.lineFirst(p.newline+1)) == kwCase && p.kind(p.first) != kwMatch {
		p.change("write-match", "write 'match'", text.Swap(p.first, p.first, kwMatch))
		p.change("insert-match", "insert 'match'", text.Put(p.first, kwMatch))
	}
}

// reorderImport turns "import a from b" into "from b import a".
func (p *proposer) reorderImport() {
	if p.kind(p.first) == kwImport && p.kind(p.at) == kwFrom {
		p.add("reorder-import", "put 'from' before 'import'",
			p.rewrite(p.first, p.newline-1, p.between(p.at, p.newline-1)+" "+p.between(p.first, p.at-1)))
	}
}

// reorderArguments moves a plain argument or parameter before those with a keyword.
func (p *proposer) reorderArguments() {
	opener := p.scanBackTo(p.at - 1)
	comma := p.scanBackTo(p.at-1, opComma)
	end := p.scanTo(comma+1, opComma, opEqual)
	if p.kind(opener) != opLeftParen || p.kind(comma) != opComma || end == comma+1 || p.kind(end) == opEqual || p.kind(end) == tokNewline {
		return
	}
	equal := p.scanTo(opener+1, opEqual, opStarStar)
	if equal > comma {
		return
	}
	keyword := p.scanBackTo(equal-1, opComma) + 1
	separator := string(p.Text[p.start(comma):p.start(comma+1)])
	if strings.Contains(separator, "#") {
		separator = ", "
	}
	p.add("reorder-arguments", "move the argument before those with a keyword",
		text.Insert(p.start(keyword), p.between(comma+1, end-1)+separator), p.rewrite(comma, end-1, ""))
	if p.kind(p.first) == kwDef {
		p.invent("default-none", "give the parameter a default", text.Insert(p.end(end-1), "=None"))
	} else if end == comma+2 && isName(p.kind(comma+1)) {
		p.invent("name-argument", "pass the argument by keyword", text.Insert(p.start(comma+1), p.spelling(comma+1)+"="))
	}
}
