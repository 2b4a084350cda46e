package repair

import (
	"slices"

	"github.com/darn/darn/core/automaton"
	"github.com/darn/darn/core/decoder"
	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/grammars/layout"
	"github.com/darn/darn/models"
)

// The extent of a fragment, in tokens.
const (
	editableBefore = 64 // the error
	editableAfter  = 56
	editableAround = 6 // each suspect and open bracket
	tightAfter     = 3 // the error, in a fragment that looks at it alone
	// MaxFragment limits a fragment, and with it the depth of nesting.
	MaxFragment = 319
)

// A fragment is what the core sees of a site: the tokens near the error and its
// suspects, which may be edited, and as few others as leave the parser in the
// same state. Unless it reaches the end of the file it ends in [grammar.Cut],
// and a repair need only be the start of a sound file.
type fragment struct {
	word []grammar.Terminal
	// positions holds the site's token for each state, or -1 if it has no edits.
	positions []int
	cut       bool
}

// lineEnd returns the first token after at that starts a line outside the
// brackets opened on at's line, but looks no further than limit tokens.
func lineEnd(o *layout.Outline, at, limit int) int {
	end := at + 1
	for ; end < min(len(o.Places), at+limit); end++ {
		p := o.Places[end]
		inside := p.Parent
		if p.Closes && p.Partner != layout.None {
			inside = p.Partner
		}
		if p.First && (inside == layout.None || o.Places[inside].Line < o.Places[at].Line) {
			break
		}
	}
	return end
}

// fragment cuts a fragment from site, whose text is cut off if cut is set. It
// holds at most reach tokens after the error. One that reaches less far than
// editableAfter is tight, for when another error follows closely.
func (k *Kit) fragment(site *models.Site, cut bool, reach int) *fragment {
	var o layout.Outline
	o.Read(site.Text, site.Tokens, k.Language)
	at, size := site.At, len(site.Tokens)
	editable := make(selection, size+1)
	end, tight := min(lineEnd(&o, at, reach), at+reach), reach < editableAfter
	editable.mark(at-editableBefore, end+1)
	for _, suspect := range site.Suspects {
		editable.mark(suspect-editableAround, min(suspect+editableAround, at))
	}
	for depth, opener := range openers(&o, at) {
		if depth < 2 {
			editable.mark(opener-editableAround/2, min(opener+editableAround, at))
		}
		if closer := int(o.Places[opener].Partner); depth == 0 && !tight && closer >= end && closer < at+editableAfter {
			editable.mark(closer, closer+2)
			end = closer + 1
		}
	}
	f := &fragment{cut: cut || slices.ContainsFunc(o.Places[min(end+1, size):], func(p layout.Place) bool { return !p.Blank })}
	if end = min(end+1, size); !f.cut {
		editable.mark(end-1, size+1)
		end = size
	}

	keys := make([]uint64, 0, at)
	k.recognize(site.Text, site.Tokens, &keys)
	runs := thin(keys, editable)
	kept := make([]int, 0, end)
	for i := 0; i < end; i++ {
		if len(runs) > 0 && runs[0].From == i {
			i, runs = runs[0].To, runs[1:]
		}
		kept = append(kept, i)
	}
	for _, i := range k.shallower(site, &o, k.emptier(site, keys, kept, editable), editable) {
		f.word, f.positions = append(f.word, site.Tokens[i].Kind), append(f.positions, i)
		if !editable[i] {
			f.positions[len(f.positions)-1] = -1
		}
	}
	if f.cut {
		f.word, f.positions = append(f.word, grammar.Cut), append(f.positions, -1, -1)
	} else {
		f.positions = append(f.positions, size)
	}
	return f
}

// automaton returns the part of the ball round f in which each edit is allowed
// and costs at most limit.
func (k *Kit) automaton(f *fragment, guide *models.Guide, radius int, limit float32) *automaton.Automaton {
	writable := k.Grammar().Alphabet().Without(k.Fixed...).Without(k.Unwritable...)
	orNothing := writable.With(grammar.Gap)
	return automaton.Near(f.word, radius, func(state int) automaton.Leeway {
		if f.positions[state] < 0 {
			return automaton.Leeway{}
		}
		leeway := automaton.Leeway{Insert: writable, Replace: orNothing}
		// Nothing follows the last token of a cut fragment to hold an edit of it to account.
		if state == len(f.word) || slices.Contains(k.Fixed, f.word[state]) || f.cut && state == len(f.word)-2 {
			leeway.Replace = nil
		}
		return guide.Affordable(state, leeway, limit)
	})
}

// changes returns what the decoder's steps do to the site's tokens.
func (f *fragment) changes(a *automaton.Automaton, steps []decoder.Step) []language.Change {
	var changes []language.Change
	for _, step := range steps {
		arc := a.Arcs[step.Arc]
		at := f.positions[arc.From]
		if len(changes) == 0 || changes[len(changes)-1].To < at {
			changes = append(changes, language.Change{From: at})
		}
		change := &changes[len(changes)-1]
		if change.To = at + arc.To - arc.From; step.Symbol != grammar.Gap {
			change.Insert = append(change.Insert, step.Symbol)
		}
	}
	return changes
}
