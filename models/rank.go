package models

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/darn/darn/models/internal/features"
	"github.com/darn/darn/models/internal/ngram"
)

// reranked is how many of the best candidates the transformer sees.
const reranked = 24

// A Hunk says that a run of a site's tokens became a run of a candidate's.
type Hunk = features.Hunk

// A Rating is what the models make of one candidate in a list.
type Rating struct {
	// Score is the logarithm of the candidate's share of the list, but for a
	// constant that is the same for the whole list.
	Score float32
	// Trust is the log-odds that a list which this candidate leads holds the
	// author's fix at all.
	Trust float32
	// Hunks lists the tokens that the candidate changes.
	Hunks []Hunk
	// Lost counts the names and values that it takes away, and Misfits the lines
	// whose indentation then contradicts the brackets.
	Lost, Misfits int
}

// Builtin reports whether the models were trained on the ranker's language.
func (r *Ranker) Builtin() bool { return r.builtin }

// Rate rates each candidate for site. It changes none of them.
func (r *Ranker) Rate(site *Site, candidates []*Candidate) ([]Rating, error) {
	return r.RateAcross(site, candidates, func(n int, work func(int)) {
		for i := range n {
			work(i)
		}
	})
}

// RateAcross is [Ranker.Rate] with the work shared out. fanOut must call work for 0
// to n−1, in any order or at once, and return when all is done.
func (r *Ranker) RateAcross(site *Site, given []*Candidate, fanOut func(n int, work func(i int))) ([]Rating, error) {
	var candidates []*Candidate
	var fluencies []features.Fluency
	var list *features.List
	tasks := []func(){
		func() {
			candidates = aligned(site, given)
			list = r.lexicon.NewList(site, candidates, r.idioms)
		},
		func() { fluencies = r.fluencies(site, given) },
	}
	fanOut(len(tasks), func(i int) { tasks[i]() })
	ratings := make([]Rating, len(candidates))
	for i, c := range candidates {
		ratings[i] = Rating{Hunks: c.Hunks, Lost: list.Lost(c)}
	}
	if r.library.stage < stageEditModel {
		scores := r.plainScores(candidates, fluencies)
		trust := logSum(scores)
		for i, score := range scores {
			ratings[i].Score, ratings[i].Trust = score, trust
		}
		return ratings, nil
	}

	model, err := r.library.editModel()
	if err != nil {
		return nil, fmt.Errorf("the edit model: %w", err)
	}
	scores := make([]float32, len(candidates))
	const perPart = 64
	parts := 2 * (1 + len(candidates)/(2*perPart))
	fanOut(parts, func(part int) {
		own := list
		if part > 0 {
			own = r.lexicon.NewList(site, candidates, r.idioms) // A list is for one goroutine.
		}
		for i := part; i < len(candidates); i += parts {
			repair := own.Repair(i, fluencies[i])
			scores[i], ratings[i].Trust = model.Score(&repair)
			ratings[i].Misfits = repair.Misfits
		}
	})
	if r.library.stage >= stageReranker {
		if err := r.rerank(list, scores); err != nil {
			return nil, fmt.Errorf("the reranker: %w", err)
		}
	}
	calibration := model.Calibration(r.family)
	for i := range scores {
		scores[i] *= calibration.Scale
	}
	total := logSum(scores)
	for i, score := range scores {
		ratings[i].Score, ratings[i].Trust = score, calibration.Trust(ratings[i].Trust, score-total)
	}
	return ratings, nil
}

// Rank returns the log-odds of each candidate for site against the chance that
// the author meant none of them. Unlike [Ranker.Rate], it sets their Hunks.
func (r *Ranker) Rank(site *Site, candidates []*Candidate) ([]float32, error) {
	ratings, err := r.Rate(site, candidates)
	if err != nil {
		return nil, err
	}
	scores := make([]float32, len(ratings))
	for i, rating := range ratings {
		scores[i], candidates[i].Hunks = rating.Score, rating.Hunks
	}
	total, trust := logSum(scores), float32(0)
	for _, rating := range ratings {
		trust += rating.Trust * float32(math.Exp(float64(rating.Score-total)))
	}
	for i := range scores {
		scores[i] += trust - total
	}
	return scores, nil
}

// aligned returns copies of the candidates that know which tokens they change.
func aligned(site *Site, candidates []*Candidate) []*Candidate {
	copies := make([]*Candidate, len(candidates))
	for i, c := range candidates {
		copies[i] = new(*c)
		features.Align(site.Reading, copies[i])
	}
	return copies
}

// fluencies charges each candidate for the same stretch of text: from the
// first edit of any to a little past the last edit of any.
func (r *Ranker) fluencies(site *Site, candidates []*Candidate) []features.Fluency {
	const past = 6 // tokens
	from, to := math.MaxInt, 0
	for _, c := range candidates {
		from, to = min(from, c.Edits[0].Start), max(to, c.Edits[len(c.Edits)-1].End)
	}
	start, shared := r.startReading(), 0
	for ; shared+2 < len(site.Tokens) && int(site.Tokens[shared+2].End) < from; shared++ {
		start.read(site.Tokens[shared].Kind)
	}
	fluencies, alone := make([]features.Fluency, len(candidates)), r.costsAlone()
	least := features.Fluency{Ngram: math.MaxFloat32, Automaton: math.MaxFloat32, InContext: math.MaxFloat32}
	for i, c := range candidates {
		reader, end, beyond := start, to+len(c.Text)-len(site.Text), 0
		for _, t := range c.Tokens[min(shared, len(c.Tokens)):] {
			if int(t.Start) >= end {
				beyond++
			}
			if beyond > past {
				break
			}
			cost := reader.read(t.Kind)
			reader.InContext += cost.Ngram - alone[t.Kind]
		}
		fluencies[i] = reader.Fluency
		least.Ngram = min(least.Ngram, reader.Ngram)
		least.Automaton = min(least.Automaton, reader.Automaton)
		least.InContext = min(least.InContext, reader.InContext)
	}
	for i := range fluencies {
		fluencies[i].Ngram -= least.Ngram
		fluencies[i].Automaton -= least.Automaton
		fluencies[i].InContext -= least.InContext
	}
	return fluencies
}

// costsAlone returns what the n-gram model charges for each terminal with no context.
func (r *Ranker) costsAlone() []float32 {
	costs := make([]float32, len(r.kinds))
	if r.ngram != nil {
		for t, kind := range r.kinds {
			_, costs[t] = r.ngram.Step(ngram.History{}, kind)
		}
	}
	return costs
}

// plainScores ranks by the first stage alone.
func (r *Ranker) plainScores(candidates []*Candidate, fluencies []features.Fluency) []float32 {
	scores := make([]float32, len(candidates))
	for i, c := range candidates {
		cost, fluency := c.Cost, fluencies[i].Ngram
		if c.Steps == 0 { // a patch pays for each token that it changes
			cost = plainPrice / 2
			for _, h := range c.Hunks {
				cost += plainPrice / 2 * float32(max(h.Old.To-h.Old.From, h.New.To-h.New.From))
			}
		}
		if !c.Complete {
			cost += 2 * plainPrice
		}
		if r.automaton != nil {
			fluency = fluencies[i].Automaton
		}
		if r.costs != nil {
			fluency *= fluencyWeight
		}
		scores[i] = 3*plainPrice - cost - fluency/2
	}
	return scores
}

// rerank lets the transformer share out anew the chance that the edit model
// gives to its best candidates.
func (r *Ranker) rerank(list *features.List, scores []float32) error {
	const hopeless = 10 // nats below the best
	order := make([]int, len(scores))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(scores[b], scores[a]) })
	var cells []int32
	var prior []float32
	for _, i := range order[:min(len(order), reranked)] {
		if scores[i] > scores[order[0]]-hopeless {
			cells, prior = list.AppendWindow(cells, i), append(prior, scores[i])
		}
	}
	if len(prior) < 2 {
		return nil
	}
	total := logSum(prior)
	for i := range prior {
		prior[i] -= total
	}
	model, err := r.library.reranker()
	if err != nil {
		return err
	}
	final, err := model.Score(cells, len(prior), features.Cells, features.Fields, prior)
	if err != nil {
		return err
	}
	total -= logSum(final)
	for n, score := range final {
		scores[order[n]] = score + total
	}
	return nil
}

// logSum returns the logarithm of the sum of the exponentials of scores.
func logSum(scores []float32) float32 {
	top, sum := slices.Max(scores), 0.0
	for _, score := range scores {
		sum += math.Exp(float64(score - top))
	}
	return top + float32(math.Log(sum))
}
