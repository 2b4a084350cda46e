package models

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/darn/darn/models/internal/features"
)

// reranked is how many of the best candidates the transformer sees.
const reranked = 24

// lossPenalty is what it costs, in nats, to delete a value of the user's data.
// It is a policy and not a chance: a wrong repair that keeps data does less harm.
const lossPenalty = 3

// In a language that the models never saw, these count for more, in nats, than
// they learned: each line whose indentation contradicts the brackets, and making
// up a name or a value.
const misfitPenalty, inventionPenalty = 2, 2

// Rank returns the log-odds of each candidate for site against the chance that
// the author meant none of them. It sets the candidates' Hunks.
func (r *Ranker) Rank(site *Site, candidates []*Candidate) ([]float32, error) {
	list, fluencies := r.list(site, candidates)
	if r.library.stage < stageEditModel {
		return r.plainScores(candidates, fluencies), nil
	}
	model, err := r.library.editModel()
	if err != nil {
		return nil, fmt.Errorf("the edit model: %w", err)
	}
	scores, trusts := make([]float32, len(candidates)), make([]float32, len(candidates))
	for i := range candidates {
		repair := list.Repair(i, fluencies[i])
		scores[i], trusts[i] = model.Score(&repair)
		if !r.builtin {
			scores[i] -= misfitPenalty * float32(repair.Misfits)
			if candidates[i].Invents {
				scores[i] -= inventionPenalty
			}
		}
	}
	if r.library.stage >= stageReranker {
		if err := r.rerank(list, scores); err != nil {
			return nil, fmt.Errorf("the reranker: %w", err)
		}
	}
	for i := range scores {
		if scores[i] *= model.Scale; r.language.Data {
			scores[i] -= lossPenalty * float32(min(list.Lost(candidates[i]), 2))
		}
	}
	total, trust := logSum(scores), float32(0)
	for i, score := range scores {
		trust += trusts[i] * float32(math.Exp(float64(score-total)))
	}
	for i := range scores {
		scores[i] += trust - total
	}
	return scores, nil
}

func (r *Ranker) list(site *Site, candidates []*Candidate) (*features.List, []features.Fluency) {
	for _, c := range candidates {
		features.Align(site.Reading, c)
	}
	return r.lexicon.NewList(site, candidates, r.idioms), r.fluencies(site, candidates)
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
	fluencies, least := make([]features.Fluency, len(candidates)), features.Fluency{Ngram: math.MaxFloat32, Automaton: math.MaxFloat32}
	for i, c := range candidates {
		reader, end, beyond := start, to+len(c.Text)-len(site.Text), 0
		for _, t := range c.Tokens[min(shared, len(c.Tokens)):] {
			if int(t.Start) >= end {
				if beyond++; beyond > past {
					break
				}
			}
			reader.read(t.Kind)
		}
		fluencies[i] = reader.Fluency
		least = features.Fluency{Ngram: min(least.Ngram, reader.Ngram), Automaton: min(least.Automaton, reader.Automaton)}
	}
	for i := range fluencies {
		fluencies[i].Ngram -= least.Ngram
		fluencies[i].Automaton -= least.Automaton
	}
	return fluencies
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
