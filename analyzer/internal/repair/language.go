package repair

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/core/recognizer"
	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/models"
)

// A Language is a language with what its repair needs, built on first use.
type Language struct {
	*language.Language
	ranker func() (*models.Ranker, error)
	// The grammar of whole texts, and that of their beginnings, for the core.
	whole, prefixes func() *grammar.Normal
	roles           func() []role
	runs            *sync.Pool   // of the recognizer
	expected        *atomic.Bool // see [Engine.Expect]
}

// Prepare readies a language for repair. It calls ranker at the first repair.
func Prepare(l *language.Language, ranker func() (*models.Ranker, error)) *Language {
	return &Language{
		Language: l,
		ranker:   sync.OnceValues(ranker),
		whole:    sync.OnceValue(func() *grammar.Normal { return l.Grammar().Normalize() }),
		prefixes: sync.OnceValue(func() *grammar.Normal { return l.Grammar().NormalizePrefixes() }),
		roles:    sync.OnceValue(func() []role { return rolesOf(l.Grammar()) }),
		expected: new(atomic.Bool),
		runs:     &sync.Pool{New: func() any { return l.Table().Start() }},
	}
}

// With returns a variant of l that has the same grammar, and so shares all that is built for it.
func (l *Language) With(variant *language.Language) *Language {
	changed := *l
	changed.Language = variant
	return &changed
}

// audited returns a variant of l whose judge also refuses what its Audit finds.
func (l *Language) audited() *Language {
	strict := *l.Language
	strict.Check = func(text []byte) *language.Fault {
		if fault := l.Judge(text); fault != nil {
			return fault
		}
		return l.Audit(text)
	}
	return l.With(&strict)
}

// Judge returns why the language refuses text, or nil if it is sound. It need
// not agree with the grammar: Go's grammar refuses more than its judge does, and
// no grammar sees that a key is defined twice.
func (l *Language) Judge(text []byte) *language.Fault {
	if l.Check != nil {
		return l.Check(text)
	}
	r := read[inFile](l, text, 0)
	if r.parses() {
		return nil
	}
	return &language.Fault{Offset: int(r.errorOffset())}
}

// recognize returns the index of the first token that the grammar refuses:
// len(tokens) if they end too soon, and one more if they parse.
func (l *Language) recognize(tokens []language.Token) int {
	run := l.startRun()
	defer l.runs.Put(run)
	var buffer [128]grammar.Terminal
	for done := 0; done < len(tokens); done += len(buffer) {
		kinds := buffer[:min(len(buffer), len(tokens)-done)]
		for i := range kinds {
			kinds[i] = tokens[done+i].Kind
		}
		if taken := run.FeedMany(kinds); taken < len(kinds) {
			return done + taken
		}
	}
	if run.Accepts() {
		return len(tokens) + 1
	}
	return len(tokens)
}

// A parserState is a hash of all that the recognizer remembers. From equal
// states, the same tokens are parsed in the same way.
type parserState = uint64

// trace is like recognize, and also returns the state after each token taken.
func (l *Language) trace(tokens []language.Token) (refused int, states []parserState) {
	run := l.startRun()
	defer l.runs.Put(run)
	states = make([]parserState, 0, len(tokens))
	for i, t := range tokens {
		if !run.Feed(t.Kind) {
			return i, states
		}
		states = append(states, run.Signature())
	}
	if run.Accepts() {
		return len(tokens) + 1, states
	}
	return len(tokens), states
}

func (l *Language) startRun() *recognizer.Run {
	run := l.runs.Get().(*recognizer.Run)
	run.Reset()
	return run
}

// unclosed returns, for each pair of brackets, how many more tokens open than
// close. Pairs that share a closer count as the first of them.
func (l *Language) unclosed(tokens []language.Token) []int {
	var few [256]int32 // Most grammars need no more, and so no memory.
	counts := append(few[:0], make([]int32, len(l.Grammar().Terminals))...)
	for _, t := range tokens {
		counts[t.Kind]++
	}
	unclosed := make([]int, len(l.Brackets))
	for _, b := range l.Brackets {
		opener, closer := b[0], b[1]
		pair := slices.IndexFunc(l.Brackets, func(other [2]grammar.Terminal) bool { return other[1] == closer })
		unclosed[pair] += int(counts[opener] - counts[closer])
		counts[closer] = 0
	}
	return unclosed
}
