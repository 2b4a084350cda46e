package features

import (
	"slices"
	"testing"

	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/grammars/python"
)

func read(text []byte) Reading { return Reading{Text: text, Tokens: python.Language().Lex(nil, text)} }

func TestAlignAndLost(t *testing.T) {
	for _, test := range []struct {
		text  string
		edit  language.Edit
		hunks []Hunk
		lost  int
	}{
		{"f(a b)\n", language.Edit{Start: 3, End: 3, Text: ","}, []Hunk{{Span{3, 3}, Span{3, 4}}}, 0},
		{"f(a b)\n", language.Edit{Start: 3, End: 5}, []Hunk{{Span{3, 4}, Span{3, 3}}}, 1},
		{"f(a b)\n", language.Edit{Start: 3, End: 4, Text: "_"}, []Hunk{{Span{2, 4}, Span{2, 3}}}, 0},
		// The line break after g, which the bracket frees too, is no hunk.
		{"f(a\ng\nh\n", language.Edit{Start: 3, End: 3, Text: ")"}, []Hunk{{Span{3, 3}, Span{3, 5}}}, 0},
	} {
		site, edits := &Site{Reading: read([]byte(test.text))}, []language.Edit{test.edit}
		c := &Candidate{Patch: language.Patch{Edits: edits}, Reading: read(language.Apply(site.Text, edits))}
		Align(site.Reading, c)
		lost := NewLexicon(python.Language(), true).NewList(site, []*Candidate{c}, nil).Lost(c)
		if !slices.Equal(c.Hunks, test.hunks) || lost != test.lost {
			t.Errorf("%q with %v: got %v and %d lost", test.text, test.edit, c.Hunks, lost)
		}
	}
}

func TestMisspelling(t *testing.T) {
	for word, want := range map[string]int{"Return": 0, "retrun": 1, "retur": 1, "rettunr": 2, "yield": 3} {
		if got := misspelling([]byte("return"), []byte(word)); got != want {
			t.Errorf("%s: got %d, want %d", word, got, want)
		}
	}
}
