package repair

// Writing, parsing and rating candidates is most of a repair's work. Where one cheap
// edit mends the error, most of the decoder's words are that edit and two needless
// ones. This file tells which of those need no trial.

import (
	"math"
	"slices"
)

const (
	// alwaysTried is how many of the cheapest words are never far-fetched.
	alwaysTried = 48
	// farSteps is the fewest edits of a far-fetched word.
	farSteps = 3
	// farMargin is how many nats dearer than a single edit that mends the error a
	// far-fetched word may be.
	farMargin = 20
)

// farFetched returns a test for those of proposals that are both long and dear.
func farFetched(proposals []proposal) func(proposal) bool {
	var costs []float32
	for _, p := range proposals {
		if p.steps > 0 {
			costs = append(costs, p.cost)
		}
	}
	slices.Sort(costs)
	return func(p proposal) bool {
		return p.steps >= farSteps && len(costs) > alwaysTried && p.cost > costs[alwaysTried-1]
	}
}

// worthTrying returns the most that a far-fetched word may cost, given what came of the others.
func worthTrying(tried []batch) float32 {
	limit := float32(math.MaxFloat32)
	for _, one := range tried {
		for _, c := range one.candidates {
			if c.Steps == 1 && c.Complete {
				limit = min(limit, c.Cost+farMargin)
			}
		}
	}
	return limit
}
