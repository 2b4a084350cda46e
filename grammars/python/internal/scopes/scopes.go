// Package scopes finds the syntax errors that Python's compiler raises after its
// parser is content: a statement outside the block that it needs, a name given
// twice, a declaration that comes too late. A text is refused only if every
// version from 3.8 on refuses it.
//
// It runs on every sound file, so it builds no tree and reads little. A [Pass]
// takes one logical line at a time and keeps a stack of the open blocks. Of most
// lines it reads only the first word; screen.go picks those that are worth a walk
// (statements.go, imports.go, expressions.go, patterns.go). Names are followed only
// in a function that has a global or nonlocal statement, which is read a second time
// for that (names.go). mend.go has the repairs.
package scopes

//go:generate sh -c "sed 's/^package python/package scopes/' ../../terminals.go > terminals.go"

import (
	"fmt"

	"github.com/darn/darn/grammars/language"
)

// A Lexer is Python's [language.Language.Lex].
type Lexer func(buffer []language.Token, text []byte) []language.Token

// A Pass checks one text at a time, and keeps its memory for the next.
type Pass struct {
	// InCell says that the texts are IPython's, which compiles each statement of the
	// top level by itself, and lets it wait.
	InCell bool

	line
	blocks []block
	// next is the block that the last header opens.
	next   block
	scopes []scope
	// found is the earliest fault so far.
	found *fault

	// preamble says how much of what may precede a future import has passed.
	preamble preamble
	// lazyAnnotations says that the text imports annotations from __future__.
	lazyAnnotations bool

	// tracking says that the scopes record their names. Until then, revisits
	// gathers the stretches of text for which they must.
	tracking bool
	revisits []span

	walk
}

// A span is the text from start to end.
type span struct{ start, end int }

// A block is a run of statements with one indentation.
type block struct {
	surroundings
	// depth is the number of scopes that are open in the block.
	depth int
	// holdsCases says that the block is that of a match statement.
	holdsCases bool
	// afterHandler says that the last clause in the block was an except clause.
	afterHandler bool
	// catchAll is where that clause, or the last case, takes everything; or else 0.
	catchAll int32
}

// The surroundings of a block are the statements around it, up to its scope.
type surroundings struct {
	loop bool
	// groupHandler says that an except* clause is among them, and groupInLoop that
	// it is nearer than any loop.
	groupHandler, groupInLoop bool
	tryBody, tryElse          bool
}

// A fault is a reason to refuse the text, and the way to mend it if there is one.
type fault struct {
	language.Fault
	mend repair
}

// Start begins a pass over text.
func (p *Pass) Start(text []byte) {
	*p = Pass{
		InCell: p.InCell,
		line:   line{text: text},
		blocks: append(p.blocks[:0], block{depth: 1}),
		next:   block{depth: 1},
		scopes: append(p.scopes[:0], scope{kind: module, async: p.InCell}),
		walk:   walk{listed: p.listed[:0]},
	}
}

// Line reads the tokens of the next logical line, which the grammar has accepted.
// marks is what [Marks.With] made of them.
func (p *Pass) Line(tokens []language.Token, marks Marks) {
	for len(tokens) > 0 && (tokens[0].Kind == tokIndent || tokens[0].Kind == tokDedent) {
		if tokens[0].Kind == tokIndent {
			p.blocks = append(p.blocks, p.next)
		} else {
			p.leaveBlock(int(tokens[0].Start))
		}
		tokens = tokens[1:]
	}
	// The dedents at the end of the text come with a last line that has no "\n".
	end := len(tokens)
	for end > 0 && tokens[end-1].Kind == tokDedent {
		end--
	}
	if end < 2 {
		return
	}
	p.tokens, p.marks = tokens[:end], marks
	if p.tracking || p.preamble != pastPreamble || !p.skim() {
		p.walkLine()
	}
	for range tokens[end:] {
		p.leaveBlock(len(p.text))
	}
}

// Finish returns the first fault of the text, or nil.
func (p *Pass) Finish(lex Lexer) *language.Fault {
	for _, s := range p.revisits {
		second := &Pass{InCell: p.InCell}
		second.Start(p.text)
		second.tracking, second.lazyAnnotations, second.found = true, p.lazyAnnotations, p.found
		tokens := lex(nil, p.text[s.start:s.end])
		for i := range tokens {
			tokens[i].Start += int32(s.start)
			tokens[i].End += int32(s.start)
		}
		second.lines(tokens)
		p.found = second.found
	}
	if p.found == nil {
		return nil
	}
	return &p.found.Fault
}

// lines reads the tokens of many logical lines.
func (p *Pass) lines(tokens []language.Token) {
	var marks Marks
	start := 0
	for i, t := range tokens {
		marks = marks.With(p.text, t)
		if t.Kind == tokNewline || i == len(tokens)-1 {
			p.Line(tokens[start:i+1], marks)
			start, marks = i+1, 0
		}
	}
}

func (p *Pass) block() *block { return &p.blocks[len(p.blocks)-1] }

// leaveBlock ends the innermost block, and its scope if it has one, at offset.
func (p *Pass) leaveBlock(offset int) {
	if len(p.blocks) == 1 {
		return
	}
	p.blocks = p.blocks[:len(p.blocks)-1]
	if len(p.scopes) > p.block().depth {
		p.leaveDefinition(offset)
	}
}

// refuse records a fault at the token i. It returns the fault, so that the caller
// can add its repair.
func (p *Pass) refuse(i int, format string, args ...any) *fault {
	return p.refuseAt(p.offset(i), format, args...)
}

// refuseCompiled is like refuse, for a fault that Python finds only in code that it
// compiles. Some annotations it never does.
func (p *Pass) refuseCompiled(i int, format string, args ...any) *fault {
	if p.unread > 0 {
		return new(fault)
	}
	return p.refuse(i, format, args...)
}

func (p *Pass) refuseAt(offset int32, format string, args ...any) *fault {
	if p.found != nil && p.found.Offset <= int(offset) {
		return new(fault)
	}
	p.found = &fault{Fault: language.Fault{Offset: int(offset), Message: fmt.Sprintf(format, args...), AfterParsing: true}}
	return p.found
}
