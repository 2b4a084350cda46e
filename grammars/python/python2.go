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
	case p.isOldHandler(p.at):
		p.add("except-as", "name the exception with 'as'", text.Replace(p.end(p.at-1), p.start(p.at+1), " as "))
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
	opening := text.Replace(p.end(name), text.SkipBlanks(p.Text, p.end(name)), "(")
	finish := func(kind string, more ...language.Edit) { p.add(kind, title, append(more, opening)...) }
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

// isOldHandler reports whether the token i is the comma of "except Error, name:".
// Python 3.14 accepts that as catching two classes, but a name in lower case
// shows that it is Python 2.
func (s source) isOldHandler(i int) bool {
	if s.kind(i+2) != opColon || !isName(s.kind(i+1)) || s.spelling(i) != "," {
		return false
	}
	first, initial := s.scanBackTo(i-1, opComma, kwExcept), s.Text[s.start(i+1)]
	return s.kind(first) == kwExcept && (initial == '_' || 'a' <= initial && initial <= 'z')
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
	if isOctalMode(word) {
		return
	}
	p.add("leading-zeros", "drop the leading zeros", p.rewrite(p.at, p.at, strings.TrimLeft(word, "0")))
}

// isOctalMode reports whether word is a mode or a mask in Python 2's octal, and
// not a padded number. Without its zero it would have another value.
func isOctalMode(word string) bool {
	return len(word) >= 4 && word[0] == '0' && word[1] != '0' && strings.Trim(word, "01234567") == ""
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
	p.change("unwrap-parameters", "remove the parentheses around the parameters", text.Swap(p.at, p.at), text.Swap(closer, closer))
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
