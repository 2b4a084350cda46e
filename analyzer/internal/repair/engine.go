// Package repair finds the syntax errors of a text and their repairs.
//
// It takes one error at a time, the first that the recognizer meets. It cuts an
// excerpt round it (excerpt.go) and from that the fragments for the core
// (fragment.go), gathers and ranks candidates (search.go), applies the best and
// looks for the next error (mend.go). When the text parses, it checks the other
// repairs against the whole file (settle.go).
//
// Fragments and the languages' patches only propose. Whether a candidate is
// right is always decided by lexing and parsing its text again.
package repair

import (
	"sync"
	"time"

	"github.com/sourcegraph/conc"

	"github.com/darn/darn/core/closure"
	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/core/recognizer"
	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/models"
)

// An Engine repairs texts. It is safe for concurrent use.
type Engine struct {
	Closer closure.Closer
	// Top is how many repairs to list for an error. With 0, only the first
	// error is reported.
	Top      int
	MaxEdits int
	Timeout  time.Duration
	// Workers holds a value for each goroutine at work. While it has room, the
	// fragments of an error are searched at the same time. It may be nil.
	Workers chan struct{}
}

// fanOut calls work for 0 to n−1, on spare workers where there are any. A panic
// reaches the caller.
func (e *Engine) fanOut(n int, work func(i int)) {
	var group conc.WaitGroup
	defer group.Wait()
	for i := range n - 1 {
		select {
		case e.Workers <- struct{}{}:
			group.Go(func() {
				defer func() { <-e.Workers }()
				work(i)
			})
		default:
			work(i)
		}
	}
	work(n - 1)
}

// A Kit is a language with what its repair needs, built on first use.
type Kit struct {
	*language.Language
	ranker          func() (*models.Ranker, error)
	whole, prefixes func() *grammar.Normal
	runs            sync.Pool
}

// NewKit returns the kit for a language. It calls ranker at the first repair.
func NewKit(l *language.Language, ranker func() (*models.Ranker, error)) *Kit {
	return &Kit{
		Language: l,
		ranker:   sync.OnceValues(ranker),
		whole:    sync.OnceValue(func() *grammar.Normal { return l.Grammar().Normalize() }),
		prefixes: sync.OnceValue(func() *grammar.Normal { return l.Grammar().NormalizePrefixes() }),
		runs:     sync.Pool{New: func() any { return l.Table().Start() }},
	}
}

// Judge returns why the language refuses text, or nil if it is sound.
func (k *Kit) Judge(text []byte) *language.Fault {
	if k.Check != nil {
		return k.Check(text)
	}
	if r := k.read(text, 0); !parses(r) {
		return &language.Fault{Offset: errorOffset(r)}
	}
	return nil
}

// judgeReading is like Judge, and spares it a text that the grammar has accepted.
func (k *Kit) judgeReading(r models.Reading) *language.Fault {
	if parses(r) {
		return nil
	}
	return k.Judge(r.Text)
}

// read lexes text, which has about that many tokens, and finds its first error.
func (k *Kit) read(text []byte, tokens int) models.Reading {
	return k.recognize(text, k.Lex(make([]language.Token, 0, tokens), text), nil)
}

// recognize finds the first error of tokens. If signatures is not nil, it gets
// the recognizer's signature for each token before that.
func (k *Kit) recognize(text []byte, tokens []language.Token, signatures *[]uint64) models.Reading {
	run := k.runs.Get().(*recognizer.Run)
	defer k.runs.Put(run)
	run.Reset()
	r := models.Reading{Text: text, Tokens: tokens}
	for ; r.At < len(tokens) && run.Feed(tokens[r.At].Kind); r.At++ {
		if signatures != nil {
			*signatures = append(*signatures, run.Signature())
		}
	}
	if r.At == len(tokens) && run.Accepts() {
		r.At++
	}
	return r
}

func parses(r models.Reading) bool { return r.At > len(r.Tokens) }

// errorOffset returns the offset of r's error, or one past the end if it has none.
func errorOffset(r models.Reading) int {
	if r.At < len(r.Tokens) {
		return int(r.Tokens[r.At].Start)
	}
	return len(r.Text) + r.At - len(r.Tokens)
}
