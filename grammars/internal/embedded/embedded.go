// Package embedded reads, on first use, the grammar and the table that a
// built-in language carries.
package embedded

import (
	"sync"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/core/recognizer"
)

// Grammar returns a function that parses the grammar file once.
func Grammar(name, file string) func() *grammar.Grammar {
	return sync.OnceValue(func() *grammar.Grammar {
		g, err := grammar.Parse(name, []byte(file))
		if err != nil {
			panic(err) // the generator has read the same file
		}
		return g
	})
}

// Table returns a function that loads the table file once.
func Table(file string) func() *recognizer.Table {
	return sync.OnceValue(func() *recognizer.Table { return recognizer.Load(file) })
}
