package repair

// The core's work grows with the cube of its input, so it gets a fragment: the
// kinds of the tokens near the error and its suspects, which may be edited, and
// as few others as leave the parser in the same state. This file cuts a fragment,
// makes the automaton of its edits, and reads the decoder's steps as changes.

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
	// maxFragment limits a fragment, and with it the depth of nesting.
	maxFragment = 319
)

// A fragment is what the core sees of a site.
type fragment struct {
	word []grammar.Terminal
	// positions holds, for each state of the automaton, the site's token that
	// follows it, or notEditable. State i comes before word[i].
	positions []int
	// cutOff says that the text goes on. The word then ends in [grammar.Cut], and
	// a repair need only be the start of a sound text.
	cutOff bool
}

const notEditable = -1

// fragment cuts a fragment with at most so many tokens after the error from site,
// whose own text may be cut off.
func (l *Language) fragment(site *models.Site, siteCutOff bool, after int) *fragment {
	var outline layout.Outline
	outline.Read(site.Text, site.Tokens, l.Language)
	editable, last := editableTokens(site, &outline, after)

	size := len(site.Tokens)
	end := min(last+1, size)
	moreFollows := slices.ContainsFunc(outline.Places[end:], func(p layout.Place) bool { return !p.Blank })
	f := &fragment{cutOff: siteCutOff || moreFollows}
	if !f.cutOff {
		editable.mark(end-1, size+1)
		end = size
	}
	for _, i := range l.thinned(site, &outline, editable, end) {
		position := notEditable
		if editable[i] {
			position = i
		}
		f.word = append(f.word, site.Tokens[i].Kind)
		f.positions = append(f.positions, position)
	}
	if f.cutOff {
		f.word = append(f.word, grammar.Cut)
		f.positions = append(f.positions, notEditable, notEditable)
	} else {
		f.positions = append(f.positions, size)
	}
	return f
}

// editableTokens marks the tokens that a repair may edit, and returns the last.
// They are those before the error and on its line, those round each suspect and
// the two innermost open brackets, and the innermost bracket's closer.
func editableTokens(site *models.Site, outline *layout.Outline, after int) (editable selection, last int) {
	refused := site.At
	editable = make(selection, len(site.Tokens)+1)
	last = min(nextLine(outline, refused, after), refused+after)
	editable.mark(refused-editableBefore, last+1)
	for _, suspect := range site.Suspects {
		editable.mark(suspect-editableAround, min(suspect+editableAround, refused))
	}
	open := openers(outline, refused)
	for _, opener := range open[:min(len(open), 2)] {
		editable.mark(opener-editableAround/2, min(opener+editableAround, refused))
	}
	tight := after < editableAfter
	if len(open) > 0 && !tight {
		closer := int(outline.Places[open[0]].Partner)
		if last <= closer && closer < refused+editableAfter {
			editable.mark(closer, closer+2)
			last = closer + 1
		}
	}
	return editable, last
}

// nextLine returns the first token after a given one that starts a line outside
// the brackets opened on that one's line. It looks at most limit tokens ahead.
func nextLine(outline *layout.Outline, token, limit int) int {
	places := outline.Places
	next := token + 1
	for ; next < min(len(places), token+limit); next++ {
		place := places[next]
		inside := place.Parent
		if place.Closes && place.Partner != layout.None {
			inside = place.Partner
		}
		if place.First && (inside == layout.None || places[inside].Line < places[token].Line) {
			break
		}
	}
	return next
}

// ball returns the automaton of the words within radius edits of f, in which each
// edit is one that the language allows and costs at most price.
func (l *Language) ball(f *fragment, guide *models.Guide, radius int, price float32) *automaton.Automaton {
	writable := l.Grammar().Alphabet().Without(l.Fixed...).Without(l.Unwritable...)
	orNothing := writable.With(grammar.Gap)
	return automaton.Near(f.word, radius, func(state int) automaton.Leeway {
		if f.positions[state] == notEditable {
			return automaton.Leeway{}
		}
		leeway := automaton.Leeway{Insert: writable, Replace: orNothing}
		// Nothing follows the last token before a cut to hold an edit of it to account.
		lastBeforeCut := f.cutOff && state == len(f.word)-2
		if state == len(f.word) || lastBeforeCut || slices.Contains(l.Fixed, f.word[state]) {
			leeway.Replace = nil
		}
		return guide.Affordable(state, leeway, price)
	})
}

// changes returns what the decoder's steps through ball do to the site's tokens.
func (f *fragment) changes(ball *automaton.Automaton, steps []decoder.Step) []language.Change {
	var changes []language.Change
	for _, step := range steps {
		arc := ball.Arcs[step.Arc]
		token := f.positions[arc.From]
		if len(changes) == 0 || changes[len(changes)-1].To < token {
			changes = append(changes, language.Change{From: token})
		}
		change := &changes[len(changes)-1]
		change.To = token + arc.To - arc.From // an insertion's arc is a loop
		if step.Symbol != grammar.Gap {
			change.Insert = append(change.Insert, step.Symbol)
		}
	}
	return changes
}
