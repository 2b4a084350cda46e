package repair

// The parser may notice a lost bracket hundreds of lines late. The indentation
// shows it much sooner, and a place where it does so is a suspect. Excerpts keep
// the tokens round each suspect, and fragments let them be edited.

import (
	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/grammars/layout"
	"github.com/darn/darn/models"
)

// suspects returns the few tokens, up to r's error, at which the layout shows
// that a bracket may have been lost or added. One lost bracket makes a misfit
// of each enclosing block's end in turn, so the start of the last such chain
// matters most.
func (l *Language) suspects(r models.Reading) []int {
	const mostPlaces = 3
	var outline layout.Outline
	outline.Read(r.Text, r.Tokens[:min(r.At+1, len(r.Tokens))], l.Language)
	all := outline.Suspects
	chain := len(all) - 1 // where the last chain starts
	for chain > 0 && outline.Places[all[chain-1]].Indent >= outline.Places[all[chain]].Indent {
		chain--
	}
	var picked []int
	if chain > 0 {
		picked = append(picked, all[chain-1])
	}
	// One place that is damaged can make a misfit of two lines in a row.
	places := 0
	for i := max(0, chain); i < len(all); i++ {
		if i == chain || all[i]-all[i-1] > editableAround {
			places++
		}
		if places > mostPlaces || len(picked) > 2*mostPlaces {
			break
		}
		picked = append(picked, all[i])
	}
	if l.Suspects != nil {
		picked = append(picked, l.Suspects(&language.Source{Text: r.Text, Tokens: r.Tokens}, r.At)...)
	}
	return picked
}

// openers returns the brackets that are open before a token, innermost first.
func openers(outline *layout.Outline, token int) (open []int) {
	if token == 0 {
		return nil
	}
	i := token - 1
	if !outline.Places[i].Opens {
		i = int(outline.Places[i].Parent)
	}
	for ; i != layout.None; i = int(outline.Places[i].Parent) {
		open = append(open, i)
	}
	return open
}
