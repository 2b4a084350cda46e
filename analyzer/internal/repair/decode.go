package repair

// This file is the method itself. It makes the automaton of all token sequences
// a few edits from a fragment, has the core intersect that with the grammar, and
// takes the likeliest words of the intersection.

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/darn/darn/core/closure"
	"github.com/darn/darn/core/decoder"
	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/models"
)

// The budget for one fragment.
const (
	mostWords = 128
	// mostWordBytes lowers the number of words for an excerpt with huge tokens.
	mostWordBytes = 8 << 20
	forestBudget  = 1 << 21 // terms
)

// Limits on the price of one edit, in nats.
const (
	likelyPrice = 14
	anyPrice    = math.MaxFloat32
)

// A query asks for the best words near one fragment.
type query struct {
	site     *models.Site
	fragment *fragment
	radius   int     // the most edits
	price    float32 // the most that one edit may cost
	words    int     // how many
}

// noWord is the distance of a fragment that has no word within the radius.
const noWord = math.MaxInt

// intersect adds the best words near site's fragment. If none is a single edit
// away, a second error may follow closely, so it tries a tight fragment too.
func (s *search) intersect(ctx context.Context, found *batch, site *models.Site, price float32) {
	wide := s.language.fragment(site, s.excerpt.cutOff, editableAfter)
	distance := s.decode(ctx, found, query{site: site, fragment: wide, radius: s.MaxEdits, price: price, words: mostWords})
	if distance <= 1 {
		return
	}
	tight := s.language.fragment(site, s.excerpt.cutOff, tightAfter)
	if len(tight.word) < len(wide.word) {
		s.decode(ctx, found, query{site: site, fragment: tight, radius: min(s.MaxEdits, 2), price: price, words: mostWords / 4})
	}
}

// intersectUpToUnknown adds the words that mend the error as far as some text
// just after it that is no token. That text is an error of its own.
func (s *search) intersectUpToUnknown(ctx context.Context, found *batch) {
	rest := s.site.Tokens[min(s.site.At, len(s.site.Tokens)):]
	near := rest[:min(len(rest), tightAfter+1)]
	unknown := slices.IndexFunc(near, func(t language.Token) bool { return t.Kind == grammar.Unknown })
	if unknown > 0 {
		f := s.language.fragment(s.site, s.excerpt.cutOff, unknown-1)
		s.decode(ctx, found, query{site: s.site, fragment: f, radius: 1, price: likelyPrice, words: mostWords / 4})
	}
}

// decode adds the words that q asks for to found. It returns the fewest edits
// that make the fragment a word, or noWord.
func (s *search) decode(ctx context.Context, found *batch, q query) (distance int) {
	if len(q.fragment.word) > maxFragment {
		found.tooLarge = true
		return noWord
	}
	normal := s.language.whole
	if q.fragment.cutOff {
		normal = s.language.prefixes
	}
	guide := s.ranker.Guide(q.site, q.fragment.word, q.fragment.positions)
	ball := s.language.ball(q.fragment, guide, q.radius, q.price)
	chart, err := s.Closer.Close(ctx, normal(), ball)
	if errors.Is(err, closure.ErrTooLarge) {
		found.tooLarge = true
		return noWord
	} else if err != nil {
		found.err = errors.Join(found.err, err)
		return noWord
	}
	defer chart.Release()
	found.effort += int(closure.Words(normal(), ball)) / 50

	q.words = max(8, min(q.words, mostWordBytes/(len(q.site.Text)+1)))
	scorer := guide.Scorer(ball)
	taken, fewestEdits := 0, q.radius
	for word, err := range decoder.Decode(ctx, chart, decoder.Options{Scorer: scorer, Budget: forestBudget, Beam: 8 * q.words}) {
		if errors.Is(err, decoder.ErrBudget) {
			found.effort += forestBudget / 16
			if taken == 0 && q.radius > 1 {
				q.radius--
				return s.decode(ctx, found, q)
			}
			break
		} else if err != nil {
			found.err = errors.Join(found.err, err)
			break
		}
		changes := q.fragment.changes(ball, word.Steps)
		s.proposeWord(found, q.site, changes, word.Steps, scorer)
		if len(changes) == 1 && len(changes[0].Insert) == 0 {
			for _, other := range slides(q.site.Reading, changes[0]) {
				s.proposeWord(found, q.site, []language.Change{other}, word.Steps, scorer)
			}
		}
		fewestEdits = min(fewestEdits, len(word.Steps))
		taken++
		if taken == q.words {
			break
		}
	}

	distance, ok := chart.Distance()
	if !ok {
		return noWord
	}
	if 0 < distance && distance < fewestEdits { // the nearest words deserve a look, whatever they cost
		q.radius, q.words = distance, q.words/8
		s.decode(ctx, found, q)
	}
	return distance
}

// proposeWord proposes a word's changes, as the language writes them in text.
func (s *search) proposeWord(found *batch, site *models.Site, changes []language.Change, steps []decoder.Step, scorer decoder.Scorer) {
	if len(steps) == 0 {
		return
	}
	var cost float32
	for _, step := range steps {
		cost += scorer.Step(step.Arc, step.Symbol)
	}
	write := func() *candidate {
		p, ok := s.language.Render(&language.Source{Text: site.Text, Tokens: site.Tokens, File: s.file}, changes)
		if !ok {
			return nil
		}
		return &candidate{Candidate: models.Candidate{Patch: p, Steps: len(steps), Cost: cost}}
	}
	found.proposals = append(found.proposals, proposal{write, len(steps), cost})
}
