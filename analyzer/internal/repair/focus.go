package repair

import (
	"github.com/darn/darn/grammars/layout"
	"github.com/darn/darn/models"
)

// suspects returns the few tokens, up to r's error, at which the layout shows
// that a bracket may have been lost or added. One lost bracket makes a misfit
// of each enclosing block's end in turn, so the start of the last such chain
// matters most.
func (k *Kit) suspects(r models.Reading) []int {
	const mostPlaces = 3
	var o layout.Outline
	o.Read(r.Text, r.Tokens[:min(r.At+1, len(r.Tokens))], k.Language)
	all := o.Suspects
	first := len(all) - 1
	for first > 0 && o.Places[all[first-1]].Indent >= o.Places[all[first]].Indent {
		first--
	}
	var picked []int
	if first > 0 {
		picked = append(picked, all[first-1])
	}
	// One place that is damaged can make a misfit of two lines in a row.
	places := 0
	for i := max(0, first); i < len(all); i++ {
		if i == first || all[i]-all[i-1] > editableAround {
			places++
		}
		if places > mostPlaces || len(picked) > 2*mostPlaces {
			break
		}
		picked = append(picked, all[i])
	}
	return picked
}

// openers returns the brackets that are open at token at, innermost first.
func openers(o *layout.Outline, at int) (open []int) {
	if at == 0 {
		return nil
	}
	i := at - 1
	if !o.Places[i].Opens {
		i = int(o.Places[i].Parent)
	}
	for ; i != layout.None; i = int(o.Places[i].Parent) {
		open = append(open, i)
	}
	return open
}

// A selection marks tokens.
type selection []bool

func (s selection) mark(from, to int) {
	for i := max(0, from); i < min(to, len(s)); i++ {
		s[i] = true
	}
}

// thin returns the runs of tokens, before the error, that can go without the
// parser noticing: between two tokens that it shifts in the same state stand
// only whole statements, elements or operands. No run holds a token of keep.
// A token whose key is 0 neither starts nor follows a run.
func thin(keys []uint64, keep selection) (runs []models.Span) {
	last := map[uint64]int{}
	for from := 0; from < len(keys); from++ {
		if keep[from] {
			continue
		}
		to := from
		for to < len(keys)-1 && !keep[to] {
			to++
		}
		for i := from; i <= to; i++ {
			if keys[i] != 0 {
				last[keys[i]] = i
			}
		}
		for i := from; i < to; i++ {
			if j := last[keys[i]]; j > i {
				runs, i = append(runs, models.Span{From: i, To: j}), j
			}
		}
		from = to
	}
	return runs
}
