package python

import (
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

const maxPatches = 80

// A proposer gathers the patches for one error.
type proposer struct {
	source
	// at is the token that the recognizer refused.
	at int
	// first is the first token of its logical line, and newline ends that line.
	first, newline int
	// near is the token at or, if that is layout, the closest on the same line.
	near int
	// row holds the first and the last token of near's physical line.
	row     struct{ first, last int }
	patches []language.Patch
}

// patches implements [language.Language.Patches].
func patches(s *language.Source, at int) []language.Patch {
	if len(s.Tokens) == 0 {
		return nil
	}
	p := &proposer{source: source{s}, at: at}
	p.first = p.lineFirst(at)
	if p.first == len(s.Tokens) {
		p.first = p.lineFirst(max(p.previousVisible(at), 0))
	}
	p.newline = p.lineBreak(p.first)
	p.near = max(p.first, min(at, p.newline-1))
	p.row.first, p.row.last = p.rowFirst(p.near), p.rowLast(p.near)

	p.addAll(text.CharacterPatches(s, max(at, p.first))...)
	p.indentationPatches()
	p.python2Patches()
	p.foreignPatches()
	p.fieldPatches()
	p.tripleQuotePatches()
	p.wordPatches()
	p.continuationPatches()
	p.bracketPatches()
	p.markupPatches()
	p.prosePatches()
	p.stringPatches()
	return p.patches[:min(len(p.patches), maxPatches)]
}

// add proposes the edits, in any order, unless they overlap, change nothing or
// have been proposed already.
func (p *proposer) add(kind, title string, edits ...language.Edit) {
	p.addAll(text.Patch(kind, title, edits...))
}

// invent is add for a patch that makes up a name or a value.
func (p *proposer) invent(kind, title string, edits ...language.Edit) {
	p.addAll(language.Patch{Kind: kind, Title: title, Edits: edits, Invents: true})
}

func (p *proposer) addAll(patches ...language.Patch) {
	for _, patch := range patches {
		p.patches = text.Propose(p.patches, p.Text, patch)
	}
}

// change proposes changes to tokens, which are sorted and do not touch.
func (p *proposer) change(kind, title string, changes ...language.Change) {
	if patch, ok := render(p.Source, changes); ok {
		patch.Kind, patch.Title = kind, title
		p.addAll(patch)
	}
}

// rewrite returns the edit that puts spelling in place of the tokens from first to last.
func (s source) rewrite(first, last int, spelling string) language.Edit {
	return text.Replace(s.start(first), s.end(last), spelling)
}

// wrap returns the edits that put left before the token first and right after last.
func (s source) wrap(first, last int, left, right string) []language.Edit {
	return []language.Edit{text.Insert(s.start(first), left), text.Insert(s.end(last), right)}
}

// nearby returns the tokens of the error's physical line from the error back
// to so many tokens before it.
func (p *proposer) nearby(back int) []int {
	var tokens []int
	for i := p.near; i >= max(p.near-back, p.row.first); i-- {
		tokens = append(tokens, i)
	}
	return tokens
}

// statementFirst returns the first token of the simple statement that holds the error.
func (p *proposer) statementFirst() int {
	first := p.first
	for i := p.scanTo(first, opColon, opSemicolon); i < p.near; i = p.scanTo(i+1, opColon, opSemicolon) {
		if p.kind(i) == opSemicolon || p.kind(i) == opColon && isHeader(p.kind(first)) {
			first = i + 1
		}
	}
	return first
}
