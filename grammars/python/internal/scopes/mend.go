package scopes

// The repairs. Few of these faults have a plain one: whether a function should be
// async, or which of two different arguments is meant, only the author knows.

import (
	"bytes"
	"slices"
	"strings"

	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// Mend returns the repairs of the fault that a pass finds at offset in src, which
// the grammar accepts.
func (p *Pass) Mend(src []byte, offset int, lex Lexer) []language.Patch {
	tokens := lex(nil, src)
	p.Start(src)
	p.lines(tokens)
	p.Finish(lex)
	if p.found == nil || p.found.Offset != offset || p.found.mend == nil {
		return nil
	}
	m := &mender{line: line{src, tokens}}
	m.at = m.tokenAt(int32(offset))
	return p.found.mend(m)
}

// A mender holds all the tokens of a text, and the one at fault.
type mender struct {
	line
	at int
}

// A repair proposes the patches for one fault.
type repair = func(m *mender) []language.Patch

func patch(kind, title string, edits ...language.Edit) []language.Patch {
	return []language.Patch{{Kind: kind, Title: title, Edits: edits}}
}

// commaAt makes a tuple of a starred expression that ends at offset. A star with
// a space after it is rather an operator: `x =* 2` is `x *= 2`, and `x = * 2` has
// lost an operand.
func commaAt(offset int32) repair {
	return func(m *mender) []language.Patch {
		star := int(m.offset(m.at))
		switch {
		case m.kind(m.at-1) == opEqual && m.end(m.at-1) == star && m.text[star+1] == ' ':
			return patch("turn-operator", "replace '=*' with '*='", text.Replace(star-1, star+1, "*="))
		case m.text[star+1] == ' ':
			return nil
		}
		return patch("star-tuple", "insert ',' to make it a tuple", text.Insert(int(offset), ","))
	}
}

// dropRepeat deletes a keyword argument if it is the same as the one at offset.
func dropRepeat(offset int32) repair {
	return func(m *mender) []language.Patch {
		first := m.tokenAt(offset)
		end := m.skipTo(m.at, opComma, kwLambda)
		if m.kind(end) == kwLambda || !bytes.Equal(m.between(first, m.skipTo(first, opComma)), m.between(m.at, end)) {
			return nil
		}
		// It goes with the comma after it or else the one before, and with no comment.
		edit := text.Delete(int(m.offset(m.at-1)), m.end(end-1))
		if m.kind(end) == opComma {
			edit = text.Remove(m.text, int(m.offset(m.at)), m.end(end))
		} else if bytes.IndexByte(m.text[edit.Start:m.offset(m.at)], '#') >= 0 {
			edit = text.Remove(m.text, int(m.offset(m.at)), m.end(end-1))
		}
		return patch("repeated-argument", "delete the repeated argument", edit)
	}
}

func (m *mender) respellFeature() []language.Patch {
	for _, feature := range features {
		if text.OneSlipApart(string(m.word(m.at)), feature) {
			return patch("respell-feature", "write '"+feature+"'", text.Replace(int(m.offset(m.at)), m.end(m.at), feature))
		}
	}
	return nil
}

// moveFutureUp puts a future import after the docstring and the others of its kind.
func (m *mender) moveFutureUp() []language.Patch {
	if m.indentation(m.at) != "" || !m.isAlone(m.at) {
		return nil
	}
	first := 0
	for m.isFutureImport(first) && first < m.at || first == 0 && m.isDocstring(0) {
		if !m.isAlone(first) {
			return nil
		}
		first = m.nextLine(first)
	}
	if m.isDocstring(first) {
		return nil // Either string may be the docstring.
	}
	place := m.commentsAbove(first)
	switch {
	case place == 0:
		place = m.lineStart(first) // Such comments may be a "#!" line or a licence.
	case first > 0 && m.isFutureImport(m.lineHead(first-1)):
		place = m.end(first - 1)
	}
	return m.move("move-future", "move the import to the top", m.linesOf(m.at), place)
}

// moveClauseLast moves a bare except or a "case _" below the clauses that follow it.
func (m *mender) moveClauseLast() []language.Patch {
	head := m.lineHead(m.at)
	isCatchAll := func(i int) bool {
		return m.kind(i+1) == opColon || m.kind(i+1) == tokWildcard && m.kind(i+2) == opColon && m.kind(i) == kwCase
	}
	if !isCatchAll(head) {
		return nil // A bare name in a pattern is most often meant as a constant.
	}
	second := m.afterClause(head)
	end := second
	for m.kind(end) == m.kind(head) {
		if isCatchAll(end) {
			return nil
		}
		end = m.afterClause(end)
	}
	title := "move the bare 'except' last"
	if m.kind(head) == kwCase {
		title = "move 'case _' last"
	}
	moved := span{m.commentsAbove(head), m.endOfBlock(head, second)}
	return m.move("move-clause", title, moved, m.endOfBlock(head, end))
}

// moveDeclarationUp moves a global or nonlocal statement to the top of the
// function whose header is at offset.
func moveDeclarationUp(offset int32, kind scopeKind) repair {
	return func(m *mender) []language.Patch {
		head := m.lineHead(m.at)
		isWholeBlock := m.kind(head-1) == tokIndent && m.kind(m.nextLine(head)) == tokDedent
		isDeclaration := m.kind(head) == kwGlobal || m.kind(head) == kwNonlocal
		if kind != function || !isDeclaration || !m.isAlone(head) || isWholeBlock {
			return nil
		}
		first := m.nextLine(m.tokenAt(offset)) + 1
		if m.isDocstring(first) {
			first = m.nextLine(first)
		}
		lines, place := m.linesOf(head), m.commentsAbove(first)
		moved := m.indentation(first) + strings.TrimSpace(string(m.text[lines.start:lines.end])) + "\n"
		title := "move '" + string(m.word(head)) + "' to the top of the function"
		return patch("move-declaration", title, text.Insert(place, moved), text.Delete(lines.start, lines.end))
	}
}

// indentTail indents a return, with the few lines before it, if they follow a
// function that lacks its end.
func (m *mender) indentTail() []language.Patch {
	const longest = 5
	if m.lineHead(m.at) != m.at {
		return nil
	}
	// The tail is simple statements, and starts where the function's block ends.
	first := m.at
	for count := 1; m.kind(first-1) == tokNewline; count++ {
		if first == 0 || count == longest {
			return nil
		}
		first = m.lineHead(first - 1)
		if startsClause(m.kind(first)) {
			return nil
		}
	}
	if m.kind(first-1) != tokDedent {
		return nil
	}
	header, last := m.blockBefore(first)
	isFunction := m.kind(header) == kwDef || m.kind(header) == kwAsync && m.kind(header+1) == kwDef
	isOver := m.kind(last) == kwReturn || m.kind(last) == kwRaise || m.kind(last) == kwPass || m.kind(last) == opDotDotDot
	// Two blank lines are how people end a function.
	isApart := bytes.Contains(m.text[m.end(m.lastBefore(first)-1):m.offset(m.at)], []byte("\n\n\n"))
	if !isFunction || isOver || isApart {
		return nil
	}
	return patch("indent-tail", "indent it into the function above", m.indent(first, m.nextLine(m.at), m.indentation(last))...)
}

// indent gives the lines of the tokens from first up to end a new indentation.
func (m *mender) indent(first, end int, indentation string) (edits []language.Edit) {
	old, inStrings := m.indentation(first), 0
	for i := first; i < end; i++ {
		startsLine := m.kind(i) != tokNewline && text.StartsLine(m.text, int(m.offset(i)))
		if startsLine && inStrings == 0 && strings.HasPrefix(m.indentation(i), old) {
			edits = append(edits, text.Trim(m.text, text.Replace(m.lineStart(i), m.lineStart(i)+len(old), indentation)))
		}
		switch m.kind(i) {
		case tokFstringStart, tokTstringStart:
			inStrings++
		case tokStringEnd:
			inStrings--
		}
	}
	return edits
}

// move returns the patch that moves whole lines to the start of the line at place.
func (m *mender) move(kind, title string, lines span, place int) []language.Patch {
	moved := strings.TrimSuffix(string(m.text[lines.start:lines.end]), "\n")
	insertion := text.Insert(place, moved+"\n")
	if place > 0 && m.text[place-1] != '\n' {
		insertion.Text = "\n" + moved
	}
	edits := []language.Edit{insertion, text.Delete(lines.start, lines.end)}
	slices.SortFunc(edits, func(a, b language.Edit) int { return a.Start - b.Start })
	return patch(kind, title, edits...)
}
