package repair

import (
	"math"
	"testing"

	"github.com/darn/darn/models"
)

func TestOnlyLongAndDearWordsAreFarFetched(t *testing.T) {
	proposals := []proposal{{}} // a patch does not count among the cheapest words
	for cost := 1; cost <= 2*alwaysTried; cost++ {
		proposals = append(proposals, proposal{steps: farSteps, cost: float32(cost)})
	}
	isFarFetched := farFetched(proposals)
	for _, c := range []struct {
		proposal
		want bool
	}{
		{proposal{}, false},
		{proposal{steps: farSteps, cost: alwaysTried}, false},
		{proposal{steps: farSteps, cost: alwaysTried + 1}, true},
		{proposal{steps: farSteps - 1, cost: 1000}, false},
	} {
		if got := isFarFetched(c.proposal); got != c.want {
			t.Errorf("%d steps for %v nats: far-fetched is %v", c.steps, c.cost, got)
		}
	}
	if few := proposals[alwaysTried+1:]; farFetched(few)(few[len(few)-1]) {
		t.Error("one of a short list is far-fetched")
	}
}

func TestOnlyASingleEditThatMendsSetsALimit(t *testing.T) {
	one := func(steps int, cost float32, complete bool) batch {
		return batch{candidates: []*candidate{{Candidate: models.Candidate{Steps: steps, Cost: cost, Complete: complete}}}}
	}
	tried := []batch{{}, one(0, 0, true), one(1, 1, false), one(2, 2, true)}
	if limit := worthTrying(tried); limit != math.MaxFloat32 {
		t.Errorf("the limit is %v, want none", limit)
	}
	if limit := worthTrying(append(tried, one(1, 5, true), one(1, 3, true))); limit != 3+farMargin {
		t.Errorf("the limit is %v, want %v", limit, 3+farMargin)
	}
}
