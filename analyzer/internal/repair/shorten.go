package repair

import (
	"slices"

	"github.com/darn/darn/core/recognizer"
	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/grammars/layout"
	"github.com/darn/darn/models"
)

// emptier drops from kept, if it is too long for a fragment, the runs that thin
// must leave, such as the first element of a list: those after which the parser
// needs a few tokens to be back in the state that keys records.
func (k *Kit) emptier(site *models.Site, keys []uint64, kept []int, editable selection) []int {
	if len(kept) < MaxFragment {
		return kept
	}
	const patience = 4 // tokens
	run, trial, tries := k.Table().Start(), new(recognizer.Run), 1<<15
	rejoins := func(rest []int) bool {
		tries--
		trial.CopyFrom(run)
		for _, i := range rest[:min(len(rest), patience)] {
			if !trial.Feed(site.Tokens[i].Kind) {
				return false
			} else if trial.Signature() == keys[i] {
				return true
			}
		}
		return false
	}
	var shorter []int
	for len(kept) > 0 && tries > 0 {
		fixed := slices.IndexFunc(kept, func(i int) bool { return editable[i] || i >= site.At })
		for skip := min(fixed-1, MaxFragment); skip > 0; skip-- {
			if rejoins(kept[skip:fixed]) {
				kept = kept[skip:]
				break
			}
		}
		if kept[0] >= site.At {
			break
		}
		run.Feed(site.Tokens[kept[0]].Kind)
		shorter, kept = append(shorter, kept[0]), kept[1:]
	}
	return append(shorter, kept...)
}

// shallower drops outer levels of nesting from kept if it is too long for a
// fragment. A fragment that is cut off does not miss them.
func (k *Kit) shallower(site *models.Site, o *layout.Outline, kept []int, editable selection) []int {
	if len(kept) < MaxFragment {
		return kept
	}
	var levels []int
	for n, i := range kept[:slices.IndexFunc(kept, func(i int) bool { return editable[i] })+1] {
		if o.Places[i].Opens && (o.Places[i].Partner == layout.None || int(o.Places[i].Partner) >= site.At) {
			levels = append(levels, n)
		}
	}
	const tries = 4
	for outer := 0; outer < tries && outer < len(levels); outer++ {
		for inner := len(levels) - 1; inner > outer && inner >= len(levels)-tries; inner-- {
			shorter := slices.Concat(kept[:levels[outer]], kept[levels[inner]:])
			var tokens []language.Token
			for _, i := range shorter {
				tokens = append(tokens, site.Tokens[i])
			}
			if k.recognize(site.Text, tokens, nil).At == len(shorter)-(kept[len(kept)-1]+1-site.At) {
				return shorter
			}
		}
	}
	return kept
}
