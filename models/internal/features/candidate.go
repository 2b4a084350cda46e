package features

import (
	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/grammars/layout"
)

// A Candidate is a patch to a site, and the reading that results.
type Candidate struct {
	language.Patch
	Reading
	// Complete says that no error is left in the site's text.
	Complete bool
	// Reach is the offset in the site's text up to which the result parses.
	Reach int
	// Imbalance counts the brackets that the whole file then has too many of.
	Imbalance int
	// Steps counts the token edits that the decoder made, and Cost is what it
	// charged for them. Both are 0 for a patch that the language proposed.
	Steps int
	Cost  float32
	// Appraisal is the language's own, if it makes one.
	language.Appraisal
	// Hunks is set by [Align].
	Hunks []Hunk

	origin []int32 // for each token, the site's token that it is, or layout.None
}

// A Span is the tokens from From up to To.
type Span struct{ From, To int }

// A Hunk says that the site's tokens Old became the candidate's tokens New.
type Hunk struct{ Old, New Span }

// Align finds the tokens that c changes in the site. Tokens that changed far
// from any edit, such as line breaks that a closed bracket frees, make no hunk.
func Align(site Reading, c *Candidate) {
	c.origin, c.Hunks = make([]int32, len(c.Tokens)), nil
	var open Hunk
	flush := func(i, j int) {
		open.Old.To, open.New.To = i, j
		if (open.Old.From < i || open.New.From < j) && touched(site, open.Old, c.Edits) {
			c.Hunks = append(c.Hunks, open)
		}
		open = Hunk{Span{From: i + 1}, Span{From: j + 1}}
	}
	edits, shift, j := c.Edits, int32(0), 0
	for i, t := range site.Tokens {
		for ; len(edits) > 0 && edits[0].End <= int(t.Start); edits = edits[1:] {
			shift += int32(len(edits[0].Text) - (edits[0].End - edits[0].Start))
		}
		if len(edits) > 0 && edits[0].Start < int(t.End) {
			continue
		}
		moved := language.Token{Kind: t.Kind, Start: t.Start + shift, End: t.End + shift}
		k := j
		for k < len(c.Tokens) && c.Tokens[k].Start <= moved.Start && c.Tokens[k] != moved {
			k++
		}
		if k < len(c.Tokens) && c.Tokens[k] == moved {
			for flush(i, k); j < k; j++ {
				c.origin[j] = layout.None
			}
			c.origin[k], j = int32(i), k+1
		}
	}
	for flush(len(site.Tokens), len(c.Tokens)); j < len(c.Tokens); j++ {
		c.origin[j] = layout.None
	}
}

// touched reports whether an edit lies in or next to the tokens of span.
func touched(site Reading, span Span, edits []language.Edit) bool {
	from, to := 0, len(site.Text)
	if span.From > 0 {
		from = int(site.Tokens[span.From-1].End)
	}
	if span.To < len(site.Tokens) {
		to = int(site.Tokens[span.To].Start)
	}
	for _, e := range edits {
		if e.Start <= to && e.End >= from {
			return true
		}
	}
	return false
}

// solid returns span without the blank tokens at its ends.
func (v *view) solid(span Span) Span {
	for span.From < span.To && v.Places[span.To-1].Blank {
		span.To--
	}
	for span.From < span.To && v.Places[span.From].Blank {
		span.From++
	}
	return span
}
