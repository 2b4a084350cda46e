package python

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// A translation is a spelling from another language, or a slip of the hand,
// with what Python writes for it.
type translation struct{ foreign, python, kind string }

var translations = [...]translation{
	{"&&", "and", "logical"}, {"||", "or", "logical"}, {"!", "not", "not"}, {"AND", "and", "logical"}, {"OR", "or", "logical"},
	{"===", "==", "strict"}, {"!==", "!=", "strict"}, {"<>", "!=", "unequal"}, {"=!", "!=", "unequal"}, {"~=", "!=", "unequal"},
	{"not=", "!=", "unequal"}, {"not =", "!=", "unequal"}, {"not ==", "!=", "unequal"}, {"=/=", "!=", "unequal"},
	{"=>", ">=", "reversed"}, {"=<", "<=", "reversed"}, {"^^", "**", "power"}, {"=>", ":", "arrow"}, {"->", ".", "member"}, {"::", ".", "member"},
	{"= =", "==", "split"}, {"! =", "!=", "split"}, {"< =", "<=", "split"}, {"> =", ">=", "split"}, {"+ =", "+=", "split"},
	{"- =", "-=", "split"}, {"* =", "*=", "split"}, {"/ =", "/=", "split"}, {"* *", "**", "split"}, {"- >", "->", "split"},
	{"&lt;", "<", "entity"}, {"&gt;", ">", "entity"}, {"&amp;", "&", "entity"},
	{"else if", "elif", "elif"}, {"else: if", "elif", "elif"}, {"elseif", "elif", "elif"}, {"elsif", "elif", "elif"},
	{"not is", "is not", "reversed"}, {"is not in", "not in", "wordy"}, {"is in", "in", "wordy"},
	{"for each", "for", "wordy"}, {"foreach", "for", "keyword"}, {"catch", "except", "keyword"}, {"throw", "raise", "keyword"}, {"delete", "del", "keyword"},
	{"function", "def", "keyword"}, {"func", "def", "keyword"}, {"switch", "match", "keyword"},
}

// foreignPatches translates the operators, comments and blocks of other languages.
func (p *proposer) foreignPatches() {
	tokens := p.nearby(2)
	if p.near-p.row.first > 2 {
		tokens = append(tokens, p.row.first)
	}
	for _, i := range tokens {
		for _, t := range translations {
			last := p.spells(i, t.foreign)
			if last >= 0 && (last >= p.at-1 || i == p.row.first) {
				p.translate(i, last, t)
			}
		}
	}
	p.increment()
	p.conditional()
	p.foreignComment()
	p.braceBlock()
}

// spells returns the last token of a run from i on whose text is phrase, or -1.
func (s source) spells(i int, phrase string) int {
	if !bytes.HasPrefix(s.Text[s.start(i):], []byte(phrase)) {
		return -1
	}
	for end := s.start(i) + len(phrase); i < len(s.Tokens) && s.end(i) <= end; i++ {
		if s.end(i) == end {
			return i
		}
	}
	return -1
}

// translate puts t.python in place of the tokens from first to last.
func (p *proposer) translate(first, last int, t translation) {
	edit := p.rewrite(first, last, t.python)
	if text.IsWord(rune(t.python[0])) {
		if before := p.kind(first - 1); p.touches(first) && !p.isLayout(first-1) && !bindsRight(before) {
			edit.Text = " " + edit.Text
		}
		if p.touches(last+1) && !bindsLeft(p.kind(last+1)) {
			edit.Text += " "
		}
	}
	if t.python == ":" {
		edit.Start = text.SkipBlanksBack(p.Text, edit.Start)
	}
	p.add("translate-"+t.kind, fmt.Sprintf("replace '%s' with '%s'", t.foreign, t.python), edit)
}

// increment turns the statement "x++" into "x += 1".
func (p *proposer) increment() {
	for _, sign := range [...]string{"+", "-"} {
		if p.spells(p.at-2, sign+sign) == p.at-1 && p.at-2 > p.first {
			p.add("increment", fmt.Sprintf("replace '%s%[1]s' with '%[1]s= 1'", sign),
				text.Replace(p.end(p.at-3), p.end(p.at-1), " "+sign+"= 1"))
		}
	}
}

// conditional turns "a ? b : c" into "b if a else c".
func (p *proposer) conditional() {
	colon := p.scanTo(p.at+1, opColon)
	if p.spelling(p.at) != "?" || p.kind(colon) != opColon {
		return
	}
	first := p.scanBackTo(p.at-1, opComma, opEqual, opColon, kwReturn) + 1
	p.add("conditional", "write the conditional with 'if' and 'else'",
		text.Replace(p.start(first), p.start(colon+1), p.between(p.at+1, colon-1)+" if "+p.between(first, p.at-1)+" else "))
}

// foreignComment turns a comment of another language into one with "#".
func (p *proposer) foreignComment() {
	const title = "start the comment with '#'"
	for i := p.row.first; i <= min(p.near+1, p.row.last); i++ {
		start, leading := p.start(i), i == p.row.first
		if bytes.HasPrefix(p.Text[start:], []byte("/*")) {
			p.blockComment(start)
		}
		for _, marker := range [...]string{"//", "<--", "<-", "--", "->", "=>", "<<", "%", ";", `\\`, "<!--", "'"} {
			// Some markers are operators too, and count only at the start of a line or at the error.
			likely := marker == "//" || marker == "<--" || leading || i >= p.at-3 && !p.touches(i) && (i >= p.at-1 || marker == "--")
			if !likely || !bytes.HasPrefix(p.Text[start:], []byte(marker)) || marker == "'" && !leading || p.kind(i) == tokString {
				continue
			}
			kind := "other-comment"
			if marker == "//" {
				kind = "slash-comment"
			}
			if !leading {
				kind += "-trailing"
			}
			edits := []language.Edit{text.Replace(start, start+len(marker), "#")}
			if strings.ContainsAny(marker, "<>") {
				edits[0] = text.Insert(start, "# ")
			}
			// The lines of a longer comment are mended together.
			for end := text.LineEnd(p.Text, start); leading && end < len(p.Text); end = text.LineEnd(p.Text, end+1) {
				next := text.SkipBlanks(p.Text, end+1)
				if !bytes.HasPrefix(p.Text[next:], []byte(marker)) {
					break
				}
				edits = append(edits, text.Replace(next, next+edits[0].End-start, edits[0].Text))
			}
			p.add(kind, title, edits...)
			break
		}
	}
}

// blockComment rewrites the "/* … */" at the offset start.
func (p *proposer) blockComment(start int) {
	const title = "write the comment with '#'"
	size := bytes.Index(p.Text[start+2:], []byte("*/"))
	if size < 0 {
		p.add("block-comment", title, text.Replace(start, start+2, "#"))
		return
	}
	closer := start + 2 + size
	if !text.EndsLine(p.Text, closer+2) {
		p.add("delete-block-comment", "delete the comment", text.Remove(p.Text, start, closer+2))
		return
	}
	edits := []language.Edit{text.Replace(start, start+2, "#")}
	for end := text.LineEnd(p.Text, start); end < closer; end = text.LineEnd(p.Text, end+1) {
		switch next := text.SkipBlanks(p.Text, end+1); {
		case next == closer || p.Text[next] == '\n':
		case p.Text[next] == '*':
			edits = append(edits, text.Replace(next, next+1, "#"))
		default:
			edits = append(edits, text.Insert(next, "# "))
		}
	}
	p.add("block-comment", title, append(edits, text.Remove(p.Text, closer, closer+2))...)
}

// braceBlock turns a block in braces into an indented one.
func (p *proposer) braceBlock() {
	if p.kind(p.at) != opLeftBrace || !isHeader(p.kind(p.first)) || !p.breaksAfter(p.at) {
		return
	}
	if closer := p.scanTo(p.at + 1); p.kind(closer) == opRightBrace {
		p.add("brace-block", "replace the braces with a colon",
			text.Replace(p.end(p.at-1), p.end(p.at), ":"), text.Remove(p.Text, p.start(closer), p.end(closer)))
	}
}

// isStray reports whether the token i is the character c, which is no token of Python.
func (s source) isStray(i int, c string) bool {
	return s.kind(i) == grammar.Unknown && strings.HasPrefix(s.spelling(i), c)
}
