package python

import (
	"slices"
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// python2Patches turns the forms that only Python 2 has into those of Python 3.
func (p *proposer) python2Patches() {
	first := p.statementFirst()
	for _, i := range []int{first, p.at - 1} {
		if word := p.spelling(i); (word == "print" || word == "exec") && i < p.at && p.kind(i-1) != opDot {
			p.callStatement(i)
		}
	}
	switch word := p.spelling(p.at); {
	case p.kind(first) == kwRaise && p.kind(p.at) == opComma:
		p.raiseCall()
	case word == "`":
		if end := p.nextOnRow(p.at, "`"); end > 0 {
			p.add("repr", "call repr()", p.rewrite(p.at, p.at, "repr("), p.rewrite(end, end, ")"))
		}
	case p.kind(p.at) == grammar.Unknown && isDigit(word[0], '9'):
		p.oldNumber(word)
	case p.kind(p.at) == opLeftParen && (p.kind(p.at-1) == kwLambda || p.kind(p.first) == kwDef):
		p.tupleParameter()
	}
}

// nextOnRow returns the next token after i on the error's physical line that is
// spelt word, or -1.
func (p *proposer) nextOnRow(i int, word string) int {
	for i++; i <= p.row.last; i++ {
		if p.spelling(i) == word {
			return i
		}
	}
	return -1
}

// callStatement makes a call of the print or exec statement at the token name.
func (p *proposer) callStatement(name int) {
	end := p.scanTo(name+1, opSemicolon, kwFor)
	if p.kind(end) == kwFor && p.isLayout(name-1) {
		end = p.scanTo(end, opSemicolon)
	}
	closers := ""
	if open := p.openAt(name, end); len(open) > 0 {
		end = p.rowLast(name) + 1
		closers = closersOf(p.openAt(name, end))
	}
	if end <= name+1 {
		return
	}
	word := p.spelling(name)
	kind, title := word+"-call", "call "+word+"()"
	edits := []language.Edit{text.Replace(p.end(name), text.SkipBlanks(p.Text, p.end(name)), "(")}
	if handlers := p.oldHandlers(); len(handlers) > 0 {
		edits, title = append(edits, handlers...), title+", and write 'except … as'"
	}
	finish := func(kind string, more ...language.Edit) { p.add(kind, title, slices.Concat(edits, more)...) }
	closing := text.Insert(p.end(end-1), closers+")")
	switch in := p.scanTo(name+1, kwIn); {
	case word == "exec" && in < end:
		finish(kind, text.Replace(p.end(in-1), p.end(in), ","), closing)
	case p.kind(end-1) == opComma:
		finish(kind+"-end", text.Insert(p.end(end-1), ` end=" ")`))
		finish(kind+"-without-comma", p.rewrite(end-1, end-1, ")"))
		finish(kind+"-with-comma", closing)
	case closers != "":
		finish(kind+"-closing", closing)
	case p.kind(name+1) == opLeftParen && p.scanTo(name+2) == end-1:
		// The parentheses are there, so the fault is another.
	default:
		finish(kind, closing)
	}
}

// oldHandlers returns the edits that turn each "except A, e:" into "except A as e:".
// Python 3.14 accepts the first, but as catching two classes.
func (s source) oldHandlers() []language.Edit {
	var edits []language.Edit
	for i := range s.Tokens {
		if s.kind(i) != kwExcept || !s.isLayout(i-1) {
			continue
		}
		comma := s.scanTo(i, opComma, opColon)
		if name := s.spelling(comma + 1); s.kind(comma) == opComma && isName(s.kind(comma+1)) && s.kind(comma+2) == opColon &&
			name[:1] == strings.ToLower(name[:1]) {
			edits = append(edits, text.Replace(s.end(comma-1), s.start(comma+1), " as "))
		}
	}
	return edits
}

// raiseCall turns "raise A, b" into "raise A(b)".
func (p *proposer) raiseCall() {
	const title = "call the exception's class"
	end := p.scanTo(p.at+1, opComma, opSemicolon)
	opening := text.Replace(p.end(p.at-1), p.start(p.at+1), "(")
	switch {
	case p.kind(end) == opComma:
		p.add("raise-traceback", title, opening, text.Replace(p.end(end-1), p.start(end+1), ").with_traceback("),
			text.Insert(p.end(p.scanTo(end, opSemicolon)-1), ")"))
	case p.kind(p.at+1) == opLeftParen && p.scanTo(p.at+2) == end-1:
		p.add("raise-call", title, text.Delete(p.end(p.at-1), p.start(p.at+1)))
	default:
		p.add("raise-call", title, opening, text.Insert(p.end(end-1), ")"))
	}
}

// oldNumber mends a long integer or one with leading zeros.
func (p *proposer) oldNumber(word string) {
	if short := strings.TrimRight(word, "lL"); len(short) == len(word)-1 {
		p.add("long-integer", "drop the 'L'", p.rewrite(p.at, p.at, short))
	}
	if word[0] != '0' || strings.Trim(word, "0123456789") != "" {
		return
	}
	if digitsEnd([]byte(word), 0, '7') == len(word) {
		kind := "octal"
		if len(word) == 4 {
			kind = "octal-mode"
		}
		p.add(kind, "write the octal number with '0o'", text.Insert(p.start(p.at)+1, "o"))
	}
	p.add("leading-zeros", "drop the leading zeros", p.rewrite(p.at, p.at, strings.TrimLeft(word, "0")))
}

// tupleParameter replaces a parameter such as "(a, b)" with one name.
func (p *proposer) tupleParameter() {
	closer := p.scanTo(p.at + 1)
	var names []string
	for i := p.at + 1; i < closer; i += 2 {
		if !isName(p.kind(i)) || i+1 < closer && p.kind(i+1) != opComma {
			return
		}
		names = append(names, p.spelling(i))
	}
	if !isCloser(p.kind(closer)) {
		return
	}
	p.change("unwrap-parameters", "remove the parentheses around the parameters", swap(p.at, p.at), swap(closer, closer))
	if len(names) < 2 {
		return
	}
	const title = "take the tuple as one parameter"
	whole := strings.Join(names, "_")
	edits := []language.Edit{p.rewrite(p.at, closer, whole)}
	if p.kind(p.at-1) != kwLambda {
		if p.kind(p.newline+1) == tokIndent {
			unpack := "\n" + p.indentation(p.newline+1) + strings.Join(names, ", ") + " = " + whole
			p.invent("unpack-parameter", title, append(edits, text.Insert(p.start(p.newline), unpack))...)
		}
		return
	}
	for i, end := closer, p.scanTo(closer+1, opComma); i < end; i++ {
		if n := slices.Index(names, p.spelling(i)); n >= 0 && n <= 9 && p.kind(i-1) != opDot {
			edits = append(edits, p.rewrite(i, i, whole+"["+string(rune('0'+n))+"]"))
		}
	}
	p.invent("index-parameter", title, edits...)
}
