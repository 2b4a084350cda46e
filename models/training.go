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

// An Example is a candidate as training sees it.
type Example struct {
	features.Repair
	Window []int32
}

// Examples describes each candidate for site.
func (r *Ranker) Examples(site *Site, candidates []*Candidate) []Example {
	candidates = aligned(site, candidates)
	list, fluencies := r.lexicon.NewList(site, candidates, r.idioms), r.fluencies(site, candidates)
	var examples []Example
	for i := range candidates {
		examples = append(examples, Example{list.Repair(i, fluencies[i]), list.AppendWindow(nil, i)})
	}
	return examples
}

// Lexicon returns what describes positions and edits for training.
func (r *Ranker) Lexicon() *features.Lexicon { return r.lexicon }
