package golang

import (
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// operatorsFor returns what Go may have in place of a run of two operators that is
// another language's operator or a slip of the fingers.
func operatorsFor(run string) []string {
	switch run {
	case "===", "= =":
		return []string{"==", "="}
	case "!==", "<>", "=!", "~=", "! =":
		return []string{"!="}
	case "=>":
		return []string{">=", ":"}
	case "=<":
		return []string{"<="}
	case "->":
		return []string{".", "<-"}
	case "::", "?.", "!.":
		return []string{"."}
	case "..":
		return []string{".", "...", ":"}
	case "....":
		return []string{"..."}
	case "=:", ";=", ": =", "::=", ":==":
		return []string{":="}
	case ">>>":
		return []string{">>"}
	case "< =", "> =", "< -", "& &", "| |", "+ =", "- =", "* =", "/ =", "| =", "+ +", "- -", "< <", "> >":
		return []string{run[:1] + run[2:]}
	}
	return nil
}

// operators mends operators that Go spells or places otherwise.
func (p *proposer) operators() {
	for i := max(p.at-2, p.head); i <= min(p.at+1, p.tail-1); i++ {
		run := p.span(i, i+1)
		for n, operator := range operatorsFor(run) {
			kind := "operator"
			if n > 0 {
				kind = "operator-other"
			}
			edit := p.replace(i, i+1, operator)
			if operator == "." || operator == ":" {
				edit.Start = text.SkipBlanksBack(p.Text, edit.Start)
			}
			if edit.Start < p.end(i-1) || p.startsLine(i) {
				edit.Start = p.start(i)
			}
			p.add(kind, "replace '"+run+"' with '"+operator+"'", edit)
		}
		if run == "->" && p.kind(i-1) == opRightParen {
			p.add("delete-arrow", "delete '->'", text.Remove(p.Text, p.start(i), p.end(i+1)))
		}
	}
	for i := max(p.at-1, p.head); i <= min(p.at, p.tail-1); i++ {
		if p.is(i, opPlusPlus, opMinusMinus) && p.kind(i+1) == tokName {
			last := i + 1
			for p.kind(last+1) == opDot && p.kind(last+2) == tokName {
				last += 2
			}
			p.add("postfix-step", "put '"+p.word(i)+"' after its operand",
				text.Delete(p.start(i), p.start(i+1)), text.Insert(p.end(last), p.word(i)))
		}
		if p.word(i) == "~" && p.touches(i) {
			p.add("operator", "replace '~' with '^'", p.replace(i, i, "^"))
		}
	}
	p.leadingOperators()
	p.separatingCommas()
	p.splitWord()
}

// leadingOperators moves the operator that starts a continued line to the end of
// the line before, and does the same for the lines that follow suit.
func (p *proposer) leadingOperators() {
	continues := func(i int) bool {
		return i < p.last() && p.words[i-1].ends && !p.endsLine(i) &&
			(isArithmetic(p.kind(i)) && !p.touches(i) || p.is(i, opDot, opComma, opAmpAmp, opPipePipe, opEqualEqual, opBangEqual))
	}
	head := p.head
	if !continues(head) {
		head = p.tail + 1
	}
	var edits []language.Edit
	for i := head; continues(i) && len(edits) < 2*nearby; {
		operator := p.word(i)
		if !p.is(i, opDot, opComma) {
			operator = " " + operator
		}
		edits = append(edits, text.Insert(p.end(i-1), operator), text.Delete(p.start(i), text.SkipBlanks(p.Text, p.end(i))))
		// Pass over the brackets that the line opens.
		for ; !p.words[i].ends && i < p.last(); i++ {
			if isOpener(p.kind(i)) {
				if i = max(p.closer(i), i); p.words[i].ends {
					break
				}
			}
		}
		i++
	}
	if len(edits) > 0 {
		p.add("move-operator-up", "move '"+p.word(head)+"' to the end of the line before", edits...)
	}
}

// separatingCommas deletes the commas that end the lines of a struct, an interface
// or a group of declarations, as other languages have them.
func (p *proposer) separatingCommas() {
	opener := p.enclosing(p.at)
	if p.kind(p.at) != opComma || !p.endsLine(p.at) || !p.is(opener-1, kwStruct, kwInterface, kwImport, kwVar, kwConst, kwType) {
		return
	}
	var edits []language.Edit
	for i, closer := p.at, p.closer(opener); i < closer; i++ {
		if p.kind(i) == opComma && p.enclosing(i) == opener && p.endsLine(i) {
			edits = append(edits, p.replace(i, i, ""))
		}
	}
	if len(edits) > 1 {
		p.add("operator", "remove the commas that end the lines", edits...)
	}
}

// splitWord joins the halves of a name or a number that a space, a hyphen or a
// stray character has cut.
func (p *proposer) splitWord() {
	isPart := func(i int) bool { return p.is(i, tokName, tokNumber) || isKeyword(p.kind(i)) }
	for i := max(p.at-2, p.head); i <= min(p.at, p.tail-1); i++ {
		switch {
		case !isPart(i):
		case isPart(i+1) && p.start(i+1) == p.end(i)+1:
			p.join(i, i+1, "join-words", p.word(i)+p.word(i+1))
		case i+2 <= p.tail && isPart(i+2) && p.touches(i) && p.touches(i+1) && i+1 >= p.at-1 && !p.is(i+1, opDot, opLeftParen, opLeftBracket):
			p.join(i, i+2, "join-around", p.word(i)+p.word(i+2))
			if p.kind(i+1) == opMinus {
				p.add("underscore", "replace '-' with '_'", p.replace(i+1, i+1, "_"))
			}
		}
	}
}

// join replaces the words from first to last with one. It counts for more if
// that is a keyword or the file has it elsewhere.
func (p *proposer) join(first, last int, kind, joined string) {
	if wordKind([]byte(joined)) != tokName || hasWord(p.around(), joined) {
		kind += "-known"
	}
	p.add(kind, "join into '"+joined+"'", p.replace(first, last, joined))
}

func hasWord(src []byte, word string) bool {
	return text.CountWord(src, word, 1) > 0
}
