package strict

// The screen follows the braces of a file, and takes each for the body of the last
// keyword before it. That is wrong in a header such as `for range []int{1} {`, but
// only so that a sound jump is doubted. A declaration with a doubtful jump is
// parsed, and its tree decides. A jump to a label is doubted only if the label's
// text is nowhere in the function, so one to the wrong statement may pass.

import (
	"bytes"
	"go/token"
	"slices"

	"github.com/darn/darn/grammars/golang/internal/newest"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// MaxParsed is the size in bytes of the largest text that go/parser gets, since
// its tree is some fifteen times as large.
const MaxParsed = 16 << 20

// A Screen finds the jumps with nowhere to go in a text that the grammar accepts.
type Screen struct {
	Text []byte
	// open holds what each open brace allows, and next what the next one will.
	open []allowed
	next allowed
	// function is where the last function at the margin starts.
	function int
	// labels holds those that its jumps name, and isDoubted says that it is to be parsed.
	labels    []string
	isDoubted bool
	// doubted holds the stretches to parse, each from a function to the next.
	doubted []span
}

type span struct{ start, end int }

// allowed is a set of the jumps that need no label.
type allowed uint8

const (
	mayBreak allowed = 1 << iota
	mayContinue
)

// Note takes the next token that is a brace, a jump, or func, for, switch, select or if.
func (s *Screen) Note(kind token.Token, t language.Token) {
	switch kind {
	case token.LBRACE:
		s.open = append(s.open, s.next)
	case token.RBRACE:
		s.open = s.open[:len(s.open)-1]
		s.next = s.here()
	case token.IF:
		s.next = s.here()
	case token.FOR:
		s.next = mayBreak | mayContinue
	case token.SWITCH, token.SELECT:
		s.next = s.here() | mayBreak
	case token.FUNC:
		s.next = 0
		if len(s.open) == 0 && text.ByteAt(s.Text, int(t.Start)-1) == '\n' {
			s.startFunction(int(t.Start))
		}
	default:
		s.jump(kind, int(t.End))
	}
}

func (s *Screen) here() allowed {
	if len(s.open) == 0 {
		return 0
	}
	return s.open[len(s.open)-1]
}

// startFunction ends the stretch of the last function at offset.
func (s *Screen) startFunction(offset int) {
	isMissing := func(label string) bool { return !bytes.Contains(s.Text[s.function:offset], []byte(label+":")) }
	if s.isDoubted || slices.ContainsFunc(s.labels, isMissing) {
		s.doubted = append(s.doubted, span{s.function, offset})
	}
	s.function, s.labels, s.isDoubted = offset, s.labels[:0], false
}

// jump notes a jump whose keyword ends at offset.
func (s *Screen) jump(kind token.Token, offset int) {
	const maxLabels = 16 // Each costs a search of the function.
	label := text.WordAt(s.Text, text.SkipBlanks(s.Text, offset))
	if label != "" && !s.isDoubted && !slices.Contains(s.labels, label) {
		s.labels = append(s.labels, label)
	}
	isPlain := len(s.labels) <= maxLabels
	switch kind {
	case token.BREAK:
		isPlain = isPlain && s.here()&mayBreak != 0
	case token.CONTINUE:
		isPlain = isPlain && s.here()&mayContinue != 0
	case token.FALLTHROUGH:
		next := bytes.TrimLeft(s.Text[offset:], " \t\n")
		isPlain = bytes.HasPrefix(next, []byte("case ")) || bytes.HasPrefix(next, []byte("default:"))
	}
	s.isDoubted = s.isDoubted || !isPlain
}

// Fault returns the first fault, or nil, once all tokens are noted.
func (s *Screen) Fault() *language.Fault {
	s.startFunction(len(s.Text))
	for _, d := range s.doubted {
		if d.end-d.start > MaxParsed {
			continue
		}
		var clause []byte
		if d.start > 0 {
			clause = []byte("package p\n")
		}
		tree, errors := newest.Parse(token.NewFileSet(), slices.Concat(clause, s.Text[d.start:d.end]))
		if len(errors) > 0 {
			return s.faultOfWhole() // A function literal at the margin has cut a declaration.
		}
		if fault := Find(tree); fault != nil {
			fault.Offset += d.start - len(clause)
			return fault
		}
	}
	return nil
}

func (s *Screen) faultOfWhole() *language.Fault {
	if len(s.Text) > MaxParsed {
		return nil
	}
	tree, _ := newest.Parse(token.NewFileSet(), s.Text)
	return Find(tree)
}
