// Package models ranks repairs. Its weights are embedded, and none is read
// until there is an error to repair.
//
// Ranking has three stages. A [Guide] leads the decoder to likely repairs, by
// learned edit costs and a weighted automaton. The edit model then scores each
// candidate in its context. On request, a transformer reranks the best.
package models

import (
	"fmt"
	"sync"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/models/internal/edit"
	"github.com/darn/darn/models/internal/features"
	"github.com/darn/darn/models/internal/nederhof"
	"github.com/darn/darn/models/internal/ngram"
	"github.com/darn/darn/models/internal/reranker"
	"github.com/darn/darn/models/internal/table"
)

// What the analyzer tells the models.
type (
	// A Reading is a text, its tokens, and the first of them that is refused.
	Reading = features.Reading
	// A Site is a reading with an error, and what is known of its file.
	Site = features.Site
	// Habits counts what a file does elsewhere.
	Habits = features.Habits
	// A Past knows how a file differs from its last sound version.
	Past = features.Past
	// A Candidate is a patch to a site, and the reading that results.
	Candidate = features.Candidate
	// A Span is a run of tokens.
	Span = features.Span
)

// A stage is the last model that has a say. Only measurements stop early.
type stage int

const (
	stageNgram stage = iota
	stageAutomaton
	stageCosts
	stageEditModel
	stageReranker
)

// A Library holds the models that all languages share. It is safe for
// concurrent use.
type Library struct {
	stage     stage
	editModel func() (*edit.Model, error)
	reranker  func() (*reranker.Model, error)
	loaded    *reranker.Model
}

// Open returns a library whose reranker runs on engine: "builtin" or "onnx".
// With "none" there is no reranker, nor with "auto", since it does not repay its
// time. Open loads nothing, except to see that "onnx" can run.
func Open(engine string) (*Library, error) {
	l := &Library{stage: lastStage()}
	l.editModel = sync.OnceValues(func() (*edit.Model, error) { return edit.Load(editWeights) })
	l.reranker = sync.OnceValues(func() (_ *reranker.Model, err error) {
		l.loaded, err = reranker.Load(rerankerWeights, engine)
		return l.loaded, err
	})
	switch engine {
	case reranker.Builtin:
	case reranker.ONNX:
		if _, err := l.reranker(); err != nil {
			return nil, err
		}
	case "auto", "none":
		l.stage = min(l.stage, stageEditModel)
	default:
		return nil, fmt.Errorf("unknown reranker %q: use auto, builtin, onnx or none", engine)
	}
	return l, nil
}

// Expect does nothing.
//
// Deprecated: no choice depends on the number of errors to come.
func (l *Library) Expect(int) {}

// Close releases the reranker. It must be the last call.
func (l *Library) Close() error {
	if l.loaded == nil {
		return nil
	}
	return l.loaded.Close()
}

// Describe says which models there are, and what runs the reranker and why.
func (l *Library) Describe() (summary, engine string) {
	summary = fmt.Sprintf("n-gram, weighted automaton, idioms, edit costs, edit model and reranker; %.1f MB, embedded", float64(weightsSize())/1e6)
	if l.stage < stageReranker {
		return summary, "none: it runs only if builtin or onnx is asked for"
	}
	model, err := l.reranker()
	if err != nil {
		return summary, err.Error()
	}
	return summary, model.Describe()
}

// A Ranker ranks the repairs of one language. It is safe for concurrent use.
type Ranker struct {
	library  *Library
	lexicon  *features.Lexicon
	kinds    []table.Key
	language *language.Language
	builtin  bool
	family   string // of its weights: "" for a user's language
	costs    *edit.Costs
	// A language that nothing was fitted to does without these.
	ngram     *ngram.Model
	automaton *nederhof.Automaton
	idioms    *features.Idioms
}

// Ranker loads the models for a language: the embedded ones if builtin, and
// otherwise the n-gram model that [FitNgram] returned, which may be nil. A
// built-in language that has no weights yet is ranked as a user's is.
func (l *Library) Ranker(lang *language.Language, builtin bool, fitted []byte) (_ *Ranker, err error) {
	_, trained := families()[features.Kin(lang.Family)]
	builtin = builtin && trained
	r := &Ranker{library: l, lexicon: features.NewLexicon(lang, builtin), kinds: features.Kinds(lang.Grammar()), language: lang, builtin: builtin}
	own := languageWeights{ngram: string(fitted)}
	if builtin {
		r.family, own = lang.Family, weightsFor(lang)
	}
	if own.idioms != "" {
		if r.idioms, err = features.LoadIdioms(own.idioms); err != nil {
			return nil, fmt.Errorf("the idioms of %s: %w", lang.Name, err)
		}
	}
	if own.automaton != nil && l.stage >= stageAutomaton {
		if r.automaton, err = nederhof.Decode(own.automaton); err != nil {
			return nil, fmt.Errorf("the weighted automaton of %s: %w", lang.Name, err)
		}
	}
	if own.ngram != "" || fitted != nil {
		if r.ngram, err = ngram.Load(own.ngram); err != nil {
			return nil, fmt.Errorf("the n-gram model of %s: %w", lang.Name, err)
		}
	}
	if l.stage >= stageCosts {
		if r.costs, err = edit.LoadCosts(costWeights, r.lexicon); err != nil {
			return nil, fmt.Errorf("the edit costs: %w", err)
		}
	}
	return r, nil
}

// Habits counts the habits of a whole file near its error.
func (r *Ranker) Habits(file Reading) *Habits { return features.NewHabits(r.lexicon, file) }

// NewPast compares a whole file with its last sound version.
func NewPast(previous, file Reading) *Past { return features.NewPast(previous, file) }

// FitNgram returns the stored form of an n-gram model of sound words of g.
func FitNgram(g *grammar.Grammar, words [][]grammar.Terminal) []byte {
	kinds, keys := features.Kinds(g), make([][]table.Key, len(words))
	for i, word := range words {
		for _, t := range word {
			keys[i] = append(keys[i], kinds[t])
		}
	}
	return ngram.Fit(keys)
}
