package python

import (
	"sync"

	"github.com/darn/darn/core/recognizer"
	"github.com/darn/darn/grammars/language"
)

// A checker holds the memory that one check needs and the next can use again.
type checker struct {
	run  *recognizer.Run
	line []language.Token
}

var checkers = sync.Pool{New: func() any { return &checker{run: table().Start()} }}

// check implements [language.Language.Check]. It feeds the recognizer a logical
// line at a time, so that the tokens never leave the processor's cache.
func check(src []byte) *language.Fault {
	c := checkers.Get().(*checker)
	defer checkers.Put(c)
	c.run.Reset()
	l := lexer{src: src}
	for more := true; more; {
		l.tokens = c.line[:0]
		more = l.nextLine()
		c.line = l.tokens
		for _, token := range c.line {
			if !c.run.Feed(token.Kind) {
				return &language.Fault{Offset: int(token.Start), Message: "invalid syntax"}
			}
		}
	}
	if !c.run.Accepts() {
		return &language.Fault{Offset: len(src), Message: "unexpected end of file"}
	}
	return nil
}
