package golang

import (
	"bytes"
	"strconv"
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// literals mends the numbers, runes and one-line strings on the line of the error.
func (p *proposer) literals() {
	if word := p.word(p.at); p.kind(p.at) == grammar.Unknown {
		switch {
		case word[0] == '\'':
			p.singleQuotes()
			p.escapes()
		case word[0] == '"':
			p.escapes()
			p.stringOverLines()
		case isDigit(word[0]):
			p.number(word)
		}
	}
	for _, patch := range text.StringPatches(p.Source, int(p.words[p.at].token), `"'`) {
		// Single quotes hold no string in Go, but back quotes hold any.
		if strings.HasPrefix(patch.Kind, "switch-outer-quotes") {
			if p.Text[patch.Edits[0].Start] == '"' {
				patch.Edits[0].Text, patch.Edits[1].Text = "`", "`"
			}
		}
		p.addAll(patch)
	}
	p.bareText()
	p.bareAddress()
	p.lateQuotes()
}

// lateQuotes moves a closing quote back over the marks that belong after it.
func (p *proposer) lateQuotes() {
	for i := max(p.at-1, p.head); i <= p.at; i++ {
		content, isString := strings.CutSuffix(p.word(i), `"`)
		if !isString || p.kind(i) != tokString {
			continue
		}
		quote := p.end(i) - 1
		for n := 1; n <= 2 && n < len(content) && strings.IndexByte(",:)]}", content[len(content)-n]) >= 0; n++ {
			p.add("move-quote", "move the quote before '"+content[len(content)-n:]+"'", text.Insert(quote-n, `"`), text.Delete(quote, quote+1))
		}
	}
}

// singleQuotes makes a string of what stands in single quotes.
func (p *proposer) singleQuotes() {
	const title = "use double quotes"
	requote := func(start, end int) language.Edit {
		return text.Replace(start, end, doubleQuote(string(p.Text[start+1:end-1])))
	}
	var edits []language.Edit
	for i := p.at; i <= p.tail; i++ {
		if word := p.word(i); p.kind(i) == grammar.Unknown && len(word) > 1 && word[0] == '\'' && word[len(word)-1] == '\'' {
			edits = append(edits, requote(p.start(i), p.end(i)))
		}
	}
	start := p.start(p.at)
	line := p.Text[start:text.LineEnd(p.Text, start)]
	if bytes.HasPrefix(line, []byte(`'''`)) {
		p.add("escape-rune", "escape the quote", text.Insert(start+1, `\`))
	}
	if len(edits) > 1 {
		p.add("double-quotes-line", title, edits...)
	}
	if len(edits) > 0 && edits[0].Start == start {
		switch quotes := strings.Contains(p.word(p.at), `"`); {
		case quotes && p.kind(p.enclosing(p.at)-1) == kwStruct:
			p.add("double-quotes", "use back quotes", p.backQuote(start, p.end(p.at))...) // A tag is a raw string.
		case quotes:
			p.add("back-quotes", "use back quotes", p.backQuote(start, p.end(p.at))...)
			fallthrough
		default:
			p.add("double-quotes", title, edits[0])
		}
	}
	// An apostrophe in the text ends the literal early.
	if last := bytes.LastIndexByte(line, '\''); last > 0 && start+last >= p.end(p.at) {
		p.add("double-quotes-outer", title, requote(start, start+last+1))
	}
	// The rune may only lack its closing quote.
	if _, _, rest, err := strconv.UnquoteChar(string(line[1:min(len(line), 12)]), '\''); err == nil {
		p.add("close-rune", "close the rune literal", text.Insert(start+min(len(line), 12)-len(rest), "'"))
	}
}

// doubleQuote makes a string of what stood between single quotes.
func doubleQuote(content string) string {
	return `"` + strings.NewReplacer(`\\`, `\\`, `\'`, `'`, `\"`, `\"`, `"`, `\"`).Replace(content) + `"`
}

// backQuote replaces the quotes at the two ends of a literal with back quotes.
func (p *proposer) backQuote(start, end int) []language.Edit {
	return []language.Edit{text.Replace(start, start+1, "`"), text.Replace(end-1, end, "`")}
}

// escapes mends the escapes that Go does not know in the literal of the error.
func (p *proposer) escapes() {
	start, end := p.start(p.at), p.end(p.at)
	quote := p.Text[start]
	found := text.EscapePatches(p.Text, start+1, end, func(rest []byte) bool {
		return escapeSize(append([]byte{'\\'}, rest[:min(len(rest), 9)]...), quote) > 0
	})
	p.addAll(found...)
	if len(found) > 0 && quote == '"' && p.Text[end-1] == '"' {
		p.add("raw-string", "make it a raw string", p.backQuote(start, end)...)
	}
	for _, escape := range [...][2]string{{`\0`, `\x00`}, {`\e`, `\x1b`}} {
		if i := strings.Index(p.word(p.at), escape[0]); i >= 0 && len(found) > 0 {
			p.add("spell-escape", "write "+escape[0]+" as "+escape[1], text.Replace(start+i, start+i+2, escape[1]))
		}
	}
}

// stringOverLines mends a string whose closing quote is on a later line.
func (p *proposer) stringOverLines() {
	start, end := p.start(p.at), p.end(p.at)
	quote := text.RunOn(p.Text, start)
	if quote < 0 || text.ByteAt(p.Text, end) != '\n' {
		return
	}
	p.add("raw-string-lines", "make it a raw string", p.backQuote(start, quote+1)...)
	p.addAll(text.JoinString(p.Text, start, quote))
	if text.LineEnd(p.Text, end+1) > quote {
		p.add("escape-line-break", `write the line break as \n`, text.Replace(end, text.SkipBlanks(p.Text, end+1), `\n`))
	}
}

// number mends a malformed number.
func (p *proposer) number(word string) {
	const title = "mend the number"
	if digits := strings.TrimLeft(word, "0"); digits != "" && isDigit(digits[0]) {
		p.add("strip-zeros", "delete the leading zero", p.replace(p.at, p.at, digits))
	}
	p.add("trim-number", title, p.replace(p.at, p.at, strings.ReplaceAll(strings.TrimRight(word, "_eEpPxXoObB+-"), "__", "_")))
}

// bareText puts quotes around an import path or a first argument that has none.
func (p *proposer) bareText() {
	quote := func(kind string, first, last int) {
		startsWithWord := p.kind(first) == tokName || isKeyword(p.kind(first))
		if first <= last && last < p.last() && startsWithWord && !strings.ContainsAny(p.span(first, last), "\"`()") {
			p.add(kind, "put quotes around the text", text.Insert(p.start(first), `"`), text.Insert(p.end(last), `"`))
		}
	}
	switch opener := p.enclosing(p.at); {
	case p.kind(p.head) == kwImport:
		quote("quote-import", p.head+1, p.tail)
	case p.kind(opener-1) == kwImport:
		quote("quote-import", p.head, p.tail)
	case opener >= p.head && p.kind(opener) == opLeftParen && p.kind(opener-1) == tokName:
		for end, found := p.at+1, 0; end <= p.tail && found < 3; end++ {
			if p.is(end, opComma, opRightParen) {
				quote("quote-text", opener+1, end-1)
				found++
			}
		}
	}
}

// bareAddress opens a string such as "https://a.b", most of which reads as a
// comment once its first quote is lost.
func (p *proposer) bareAddress() {
	for _, colon := range [...]int{p.tail, p.head - 1} {
		if p.kind(colon) == opColon && p.touches(colon-1) && bytes.HasPrefix(p.Text[p.end(colon):], []byte("//")) {
			p.add("open-string", "open the string", text.Insert(p.start(colon-1), `"`))
		}
	}
}
