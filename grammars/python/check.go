package python

import (
	"slices"
	"sync"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/core/recognizer"
	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/grammars/python/internal/scopes"
)

// A checker holds the memory that one check needs and the next can use again.
type checker struct {
	run    *recognizer.Run
	line   []language.Token
	kinds  []grammar.Terminal
	scopes scopes.Pass
}

var checkers = sync.Pool{New: func() any { return &checker{run: table().Start()} }}

// check implements [language.Language.Check].
func check(src []byte) *language.Fault {
	fault, _ := judge(src)
	return fault
}

// judge returns the fault of src, and whether the grammar accepts it. As in Python,
// an error of the grammar comes before any that only the compiler finds. It reads
// a logical line at a time, so that the tokens never leave the processor's cache.
func judge(src []byte) (fault *language.Fault, parses bool) { return judgeAs(src, false) }

// judgeAs is judge for a text that may be IPython's.
func judgeAs(src []byte, inCell bool) (fault *language.Fault, parses bool) {
	c := checkers.Get().(*checker)
	defer checkers.Put(c)
	c.run.Reset()
	c.scopes.InCell = inCell
	c.scopes.Start(src)
	defer c.scopes.Start(nil) // The pool must not keep the text alive.
	l := lexer{src: src}
	for more := true; more; {
		l.tokens = c.line[:0]
		more = l.nextLine()
		c.line = l.tokens
		var marks scopes.Marks
		kinds := slices.Grow(c.kinds[:0], len(c.line))[:len(c.line)]
		for i, token := range c.line {
			kinds[i] = token.Kind
			marks = marks.With(src, token)
		}
		c.kinds = kinds
		if taken := c.run.FeedMany(kinds); taken < len(kinds) {
			return &language.Fault{Offset: int(c.line[taken].Start), Message: "invalid syntax"}, false
		}
		c.scopes.Line(c.line, marks)
	}
	if !c.run.Accepts() {
		return &language.Fault{Offset: len(src), Message: "unexpected end of file"}, false
	}
	return c.scopes.Finish(lex), true
}

// mendScopes implements [language.Language.Mend].
func mendScopes(s *language.Source, fault *language.Fault) []language.Patch {
	if _, parses := judge(s.Text); !parses {
		return nil
	}
	return new(scopes.Pass).Mend(s.Text, fault.Offset, lex)
}
