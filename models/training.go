//go:build dev

package models

import (
	"os"
	"slices"

	"github.com/darn/darn/models/internal/features"
)

// lastStage reads DARN_STAGE, with which a development build stops the ranking
// early: for the ablation, and to gather what the later stages train on.
func lastStage() stage {
	if s := slices.Index([]string{"ngram", "automaton", "costs", "edit"}, os.Getenv("DARN_STAGE")); s >= 0 {
		return stage(s)
	}
	return stageReranker
}

// An Example is a candidate as training sees it. Its Rating has no score.
type Example struct {
	features.Repair
	Rating Rating
	// Window returns the reranker's input.
	Window func() []int32
}

// Examples returns what describes the candidate of an index.
func (r *Ranker) Examples(site *Site, candidates []*Candidate) func(index int) Example {
	candidates = aligned(site, candidates)
	list, fluencies := r.lexicon.NewList(site, candidates, r.idioms), r.fluencies(site, candidates)
	return func(i int) Example {
		repair := list.Repair(i, fluencies[i])
		rating := Rating{Hunks: candidates[i].Hunks, Lost: list.Lost(candidates[i]), Misfits: repair.Misfits}
		return Example{repair, rating, func() []int32 { return list.AppendWindow(nil, i) }}
	}
}

// Lexicon returns what describes positions and edits for training.
func (r *Ranker) Lexicon() *features.Lexicon { return r.lexicon }
