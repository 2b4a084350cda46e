package golang

import (
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/core/recognizer"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// translate returns Go's word for a keyword or an operator of another language.
func translate(word string) string {
	switch word {
	case "while", "foreach", "loop":
		return "for"
	case "elif", "elsif", "elseif":
		return "else if"
	case "def", "fn", "fun", "function", "void":
		return "func"
	case "let", "val", "auto":
		return "var"
	case "match":
		return "switch"
	case "and":
		return "&&"
	case "or":
		return "||"
	case "not":
		return "!"
	case "is":
		return "=="
	}
	return ""
}

// keywords mends keywords that are misspelt, foreign, or used as names.
func (p *proposer) keywords() {
	first := p.head
	if p.at == first && first > 1 {
		// A line such as "retur" or "} els" is refused only once the next one starts.
		first = max(p.lineHead(first-1), first-4)
	}
	for i := first; i <= min(p.at+1, p.tail); i++ {
		switch near := i >= p.at-2; {
		case p.kind(i) == tokName && (near || p.startsLine(i)):
			p.respell(i)
		case isKeyword(p.kind(i)) && near:
			p.rename(p.kind(i))
		}
	}
	p.loopHeader()
	p.lostCondition()
	p.headerAsLiteral(p.enclosing(p.at))
	p.headerAsLiteral(p.enclosing(p.enclosing(p.at)))
}

// headerAsLiteral mends the keyword of a header such as "ok {". Without one it
// reads as the start of a literal, so the error shows only in the body.
func (p *proposer) headerAsLiteral(brace int) {
	head := p.clauseHead(brace)
	if !p.isBlock(brace) || p.kind(head) != tokName || p.hasFunc(head, brace) {
		return
	}
	p.respell(head)
	for _, keyword := range [...]string{"if", "for", "switch"} {
		p.add("insert-"+keyword, "insert '"+keyword+"'", text.Insert(p.start(head), keyword+" "))
	}
}

// respell proposes the keywords that the name i may stand for.
func (p *proposer) respell(i int) {
	name := p.word(i)
	if word := translate(name); word != "" {
		edit := p.replace(i, i, word)
		if word == "!" {
			edit.End = text.SkipBlanks(p.Text, edit.End)
		} else if p.touches(i) && p.kind(i+1) == opLeftParen && word != "func" {
			edit.Text += " "
		}
		if name == "is" && p.word(i+1) == "not" {
			edit = p.replace(i, i+1, "!=")
		}
		p.add("foreign-keyword", "replace '"+name+"' with '"+strings.TrimSpace(edit.Text)+"'", edit)
	}
	for _, terminal := range goGrammar().Terminals[grammar.First:] {
		keyword := terminal.Name
		if !terminal.Literal || !isWordByte(keyword[0]) {
			continue
		}
		if text.OneSlipApart(strings.ToLower(name), keyword) && (len(name) > 1 || p.startsLine(i)) {
			p.add("misspelt-keyword", "replace '"+name+"' with '"+keyword+"'", p.replace(i, i, keyword))
		}
		switch {
		case strings.HasPrefix(name, keyword):
			p.add("split-keyword", "insert a space after '"+keyword+"'", text.Insert(p.start(i)+len(keyword), " "))
		case strings.HasSuffix(name, keyword) && p.kind(i-1) == kwType:
			p.add("split-keyword", "insert a space before '"+keyword+"'", text.Insert(p.end(i)-len(keyword), " "))
		}
	}
}

// rename makes a name of the keyword wherever, from the line of the error on, the
// grammar reads further with a name in its place.
func (p *proposer) rename(keyword grammar.Terminal) {
	const lookahead, maxTrials = 4, 1000
	var trial recognizer.Run
	run := goTable().Start()
	reach := func(kind grammar.Terminal, token int) int {
		trial.CopyFrom(run)
		n := 0
		for ; n < lookahead && token+n < len(p.Tokens); n++ {
			if n > 0 {
				kind = p.Tokens[token+n].Kind
			}
			if !trial.Feed(kind) && (n == 0 || kind != keyword || !trial.Feed(tokName)) {
				break
			}
		}
		return n
	}
	var edits []language.Edit
	trials := 0
	for i, token := range p.Tokens {
		kind := token.Kind
		if kind == keyword && i >= int(p.words[p.head].token) {
			if trials++; reach(tokName, i) > reach(keyword, i) {
				kind = tokName
				edits = append(edits, text.Insert(int(token.End), "_"))
			}
		}
		if !run.Feed(kind) || trials == maxTrials {
			break
		}
	}
	kind := "rename-keyword"
	if len(edits) > 1 {
		kind = "rename-keyword-throughout"
	}
	p.add(kind, "rename '"+spelling(keyword)+"' to '"+spelling(keyword)+"_'", edits...)
}

// lostCondition finishes a header such as "if err := f() {" in the usual way.
func (p *proposer) lostCondition() {
	if p.kind(p.tail) != opLeftBrace || p.header(p.tail) != kwIf {
		return
	}
	for i := p.head; i < p.tail; i++ {
		condition := map[string]string{"err": "err != nil", "ok": "ok"}[p.word(i)]
		if condition != "" && p.is(i+1, opColonEqual, opEqual) {
			patch := text.Patch("lost-condition", "insert '; "+condition+"'", text.Insert(p.end(p.tail-1), "; "+condition))
			patch.Invents = true
			p.addAll(patch)
		}
	}
}

// loopHeader rewrites the loop headers of other languages.
func (p *proposer) loopHeader() {
	head, brace := p.head, p.tail
	if p.kind(brace) != opLeftBrace || brace-head < 2 || p.kind(head) != kwFor && translate(p.word(head)) != "for" && p.kind(head) != kwIf {
		return
	}
	first, last := head+1, brace-1
	if p.kind(first) == opLeftParen && p.closer(first) == last && last > first+1 {
		first, last = first+1, last-1
	}
	keyword := "for "
	if p.kind(head) == kwIf {
		keyword = "if "
	}
	if start := first; p.kind(first+1) == tokName && p.kind(first+2) == opEqual && first+2 < last {
		// The variable is declared with var, let or its type.
		p.add("header-declaration", "declare the variable with ':='",
			text.Replace(p.start(head), p.start(start+1), keyword), p.replace(start+2, start+2, ":="),
			text.Replace(p.end(last), p.start(brace), " "))
	}
	for i := first + 1; i < min(last, first+4) && keyword == "for "; i++ {
		if word := p.word(i); word == "in" || word == "of" || word == ":" && p.kind(i+1) != kwRange {
			variables := p.span(first, i-1)
			if i == first+1 {
				variables = "_, " + variables
			}
			operand := i + 1
			if p.kind(operand) == kwRange && operand < last {
				operand++
			}
			p.add("range-loop", "loop with 'range'", text.Replace(p.start(head), p.start(operand), keyword+variables+" := range "),
				text.Replace(p.end(last), p.start(brace), " "))
		}
	}
	if first > head+1 {
		p.add("header-parentheses", "delete the parentheses of the header",
			text.Replace(p.start(head), p.start(first), keyword), text.Replace(p.end(last), p.start(brace), " "))
	}
}
