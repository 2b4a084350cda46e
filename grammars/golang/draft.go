package golang

import (
	"slices"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// A word is a token other than NEWLINE, which counts as a mark on the word before.
type word struct {
	kind grammar.Terminal
	// ends says that NEWLINE follows.
	ends bool
	// added says that the word is not in the source.
	added bool
	// token indexes the source's tokens. For an added word it is the token that
	// the word replaces or goes before.
	token int32
	// parent is the answer of [draft.enclosing].
	parent int32
}

// A draft is the words of a source, perhaps changed, with the layout that the
// source gives them. Its first and last words are empty and stand for the ends
// of the text.
type draft struct {
	*language.Source
	words []word
}

// newDraft applies changes to s. It reports false if they ask for a NEWLINE
// where no line break would be one.
func newDraft(s *language.Source, changes []language.Change) (*draft, bool) {
	d := &draft{Source: s, words: make([]word, 1, len(s.Tokens)+8)}
	d.words[0] = word{kind: grammar.Gap, token: -1}
	possible, open := true, int32(0)
	add := func(w word) {
		if w.kind != tokNewline {
			if w.parent = open; isOpener(w.kind) {
				open = int32(len(d.words))
			} else if isCloser(w.kind) {
				open = d.words[open].parent
			}
			d.words = append(d.words, w)
			return
		}
		last := &d.words[len(d.words)-1]
		possible = possible && !last.ends && (endsStatement(last.kind) || last.kind == grammar.Unknown)
		last.ends = true
	}
	next := 0
	keep := func(to int) {
		for ; next < to; next++ {
			add(word{kind: s.Tokens[next].Kind, token: int32(next)})
		}
	}
	for _, c := range changes {
		keep(c.From)
		for i, kind := range c.Insert {
			add(word{kind: kind, added: true, token: int32(min(c.From+i, max(c.To-1, c.From)))})
		}
		next = c.To
	}
	keep(len(s.Tokens))
	add(word{kind: grammar.Cut, token: int32(len(s.Tokens))})
	return d, possible
}

// kind returns the kind of the word i, which may be out of range.
func (d *draft) kind(i int) grammar.Terminal {
	return d.words[min(max(i, 0), len(d.words)-1)].kind
}

// is reports whether the word i is of one of the kinds.
func (d *draft) is(i int, kinds ...grammar.Terminal) bool {
	return slices.Contains(kinds, d.kind(i))
}

// last returns the index of the empty word at the end.
func (d *draft) last() int {
	return len(d.words) - 1
}

// start returns where the word i starts in the source, or is to go.
func (d *draft) start(i int) int {
	switch token := int(d.words[i].token); {
	case token < 0:
		return 0
	case token < len(d.Tokens):
		return int(d.Tokens[token].Start)
	}
	return len(d.Text)
}

// end returns where the word i ends in the source, or is to go.
func (d *draft) end(i int) int {
	if d.words[i].added {
		return d.start(i)
	}
	return d.start(i) + len(d.source(i))
}

// source returns the text of the word i, if it is in the source.
func (d *draft) source(i int) []byte {
	if i < 0 || i > d.last() || d.words[i].added {
		return nil
	}
	return text.Of(d.Source, int(d.words[i].token))
}

// endsLine reports whether the word i is the last on its line.
func (d *draft) endsLine(i int) bool {
	if i <= 0 || i+1 >= d.last() || d.words[i].ends {
		return true
	}
	if endsStatement(d.kind(i)) {
		return false
	}
	return slices.Contains(d.Text[d.start(i)+len(d.source(i)):max(d.start(i+1), d.end(i))], '\n') ||
		d.words[i].added && d.words[i].token != d.words[i+1].token && text.ByteAt(d.Text, d.start(i)) == '\n'
}

func (d *draft) startsLine(i int) bool {
	return d.endsLine(i - 1)
}

// lineHead returns the first word on the line of the word i.
func (d *draft) lineHead(i int) int {
	for !d.startsLine(i) {
		i--
	}
	return i
}

// lineTail returns the last word on the line of the word i.
func (d *draft) lineTail(i int) int {
	for !d.endsLine(i) {
		i++
	}
	return i
}

func (d *draft) indentation(i int) string {
	return text.Indentation(d.Text, d.start(i))
}

// enclosing returns the innermost bracket that is open before the word i, or 0.
// For a closer, that is its opener.
func (d *draft) enclosing(i int) int {
	return int(d.words[min(max(i, 0), d.last())].parent)
}

// clauseHead returns the first word of the statement, element or argument that
// holds the word i, passing over brackets and continued lines.
func (d *draft) clauseHead(i int) int {
	const reach = 256 // steps, so that a chain of else-ifs costs no more than its length
	for step := 0; i > 1 && step < reach; i, step = i-1, step+1 {
		switch before := i - 1; {
		case d.words[before].ends, isOpener(d.kind(before)), d.is(before, opComma, opColon) && d.endsLine(before):
			return i
		case isCloser(d.kind(before)):
			i = max(d.enclosing(before), 1) + 1
		}
	}
	return max(i, 1)
}

// header returns the keyword, if, for or switch, of the statement that holds the
// word i outside any bracket, or else an unknown token.
func (d *draft) header(i int) grammar.Terminal {
	head := d.clauseHead(i)
	if !d.is(head, kwIf, kwFor, kwSwitch) || d.kind(i) == opRightBrace {
		return grammar.Unknown
	}
	return d.kind(head)
}

// isBlock reports whether the word i is a brace that opens statements, fields or
// methods, and not the elements of a literal.
func (d *draft) isBlock(i int) bool {
	switch {
	case d.kind(i) != opLeftBrace:
		return false
	case !d.words[i].added && !d.words[i-1].added && !d.startsLine(i) && d.start(i) > d.end(i-1):
		return !d.is(i-1, opComma, opColon, opLeftBrace)
	case d.words[i-1].ends, d.is(i-1, opRightParen, kwElse, kwFor, kwSwitch, kwSelect, opSemicolon, opPlusPlus, opMinusMinus):
		return true
	case d.is(i-1, kwStruct, kwInterface):
		return d.endsLine(i) && (d.words[i].added || d.words[i-1].added)
	case !endsOperand(d.kind(i - 1)):
		return false
	}
	// The brace belongs to the nearest keyword before it that still lacks a body.
	for j, head := i-1, d.clauseHead(i); j >= head; j-- {
		switch {
		case d.is(j, kwIf, kwFor, kwSwitch):
			return d.endsLine(i) || d.kind(i+1) == opRightBrace && d.endsLine(i+1) || isKeyword(d.kind(i+1))
		case d.kind(j) == kwFunc:
			return d.kind(j-1) != opRightBracket
		case d.kind(j) == opRightBrace && d.is(d.enclosing(j)-1, opRightParen):
			return false
		case isCloser(d.kind(j)):
			j = d.enclosing(j)
		}
	}
	return false
}

// closesAtOnce reports whether a closer that comes between opener and the word
// next is best written right after opener, as in f() and struct{}.
func (d *draft) closesAtOnce(opener, next int) bool {
	if next != opener+1 || !text.EndsLine(d.Text, d.end(opener)) {
		return false
	}
	indented := d.closerIndentation(opener) != text.Indentation(d.Text, min(text.LineEnd(d.Text, d.end(opener))+1, len(d.Text)))
	return !d.isBlock(opener) || !indented && d.is(d.clauseHead(opener), kwFunc, kwType)
}

// closerIndentation returns the indentation of a line that closes opener.
func (d *draft) closerIndentation(opener int) string {
	if d.isBlock(opener) {
		return d.indentation(d.clauseHead(opener))
	}
	return d.indentation(opener)
}
