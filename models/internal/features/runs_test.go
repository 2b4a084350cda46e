package features

import (
	"strings"
	"testing"

	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/grammars/python"
)

// The same error has two repairs, and the lines above it say which is meant.
func TestRepetitionPrefersWhatTheFileDoes(t *testing.T) {
	const broken = "log(name value)\n"
	for _, test := range []struct{ above, better, worse string }{
		{"log(name, value)\n", ",", "+"},
		{"log(name + value)\n", "+", ","},
	} {
		above := strings.Repeat(test.above, 3)
		lexicon, site := NewLexicon(python.Language(), true), &Site{Reading: read([]byte(above + broken))}
		site.Habits = NewHabits(lexicon, site.Reading)
		earning := func(mark string) float32 {
			gap := len(above) + strings.Index(broken, " ")
			edits := []language.Edit{{Start: gap, End: gap, Text: mark}}
			c := &Candidate{Patch: language.Patch{Edits: edits}, Reading: read(language.Apply(site.Text, edits))}
			Align(site.Reading, c)
			list := lexicon.NewList(site, []*Candidate{c}, nil)
			list.new.read(lexicon, c.Reading)
			return list.repetition(&bag{}, c)[3*bySpelling]
		}
		if better, worse := earning(test.better), earning(test.worse); better <= worse {
			t.Errorf("below %q: %q earns %v, and %q earns %v", test.above, test.better, better, test.worse, worse)
		}
	}
}
