package python

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/seeds"
	"github.com/darn/darn/grammars/language"
)

func checkTokens(t *testing.T, text []byte, tokens []language.Token) {
	done := int32(0)
	for _, token := range tokens {
		if token.Start < done || token.End < token.Start || int(token.End) > len(text) {
			t.Fatalf("%q: the token %v is out of place", text, token)
		}
		done = token.End
	}
}

func checkEdits(t *testing.T, text []byte, patch language.Patch) {
	done := 0
	for _, e := range patch.Edits {
		if e.Start < done || e.End < e.Start || e.End > len(text) {
			t.Fatalf("%q: an edit of %+v is out of place", text, patch)
		}
		done = e.End
	}
	if !utf8.Valid(language.Apply(text, patch.Edits)) {
		t.Fatalf("%q: %+v splits a character", text, patch)
	}
}

// someChanges returns up to three random changes to tokens.
func someChanges(tokens []language.Token, rng *rand.Rand) (changes []language.Change) {
	for from := rng.IntN(len(tokens) + 1); from <= len(tokens) && len(changes) < 3; {
		c := language.Change{From: from, To: min(from+rng.IntN(3), len(tokens))}
		for range rng.IntN(3) {
			common := []grammar.Terminal{tokNewline, tokName, opRightParen, grammar.First + grammar.Terminal(rng.IntN(int(opGreaterGreater)))}
			c.Insert = append(c.Insert, min(common[rng.IntN(len(common))], opGreaterGreater))
		}
		changes, from = append(changes, c), c.To+1+rng.IntN(5)
	}
	return changes
}

// exercise calls everything that the analyzer may call on text.
func exercise(t *testing.T, text []byte, rng *rand.Rand) {
	s, at := read(text)
	checkTokens(t, text, s.Tokens)
	if _, sound := judge(text); sound != (at < 0) && (!sound || !bytes.Contains(text, []byte("except"))) {
		// Lex alone refuses the "except A, e:" of Python 2, which is sound in 3.14.
		t.Fatalf("%q: Check and Lex disagree", text)
	} else if at < 0 {
		python.Review(t.Context(), s, []language.Patch{{}})
		return
	}
	python.Explain(s, at)
	for _, patch := range python.Patches(s, at) {
		checkEdits(t, text, patch)
	}
	for _, tokens := range append(python.Readings(s, at), s.Tokens) {
		checkTokens(t, text, tokens)
		for range 4 {
			if patch, ok := python.Render(&language.Source{Text: text, Tokens: tokens}, someChanges(tokens, rng)); ok {
				checkEdits(t, text, patch)
			}
		}
	}
}

func allFixtures(t testing.TB) []fixture {
	all := slices.Concat(fixtures(t, "valid"), fixtures(t, "invalid"))
	for _, text := range seeds.BrokenFiles(t, "../../fixtures/testdata/repairs/python") {
		all = append(all, fixture{text: text})
	}
	return all
}

func TestSplicedFixturesAreHandled(t *testing.T) {
	all, rng := allFixtures(t), rand.New(rand.NewPCG(1, 4))
	for range seeds.Rounds(20_000) {
		var text []byte
		for range 1 + rng.IntN(4) {
			piece := all[rng.IntN(len(all))].text
			from := rng.IntN(len(piece)) * rng.IntN(2)
			text = append(text, piece[from:len(piece)-rng.IntN(len(piece)-from)*rng.IntN(2)]...)
		}
		exercise(t, bytes.ToValidUTF8(text, nil), rng)
	}
}

func FuzzLex(f *testing.F) {
	for _, fixture := range allFixtures(f) {
		f.Add(fixture.text, uint64(0))
	}
	f.Fuzz(func(t *testing.T, raw []byte, seed uint64) {
		if text, fault := decode(raw); fault == nil {
			exercise(t, text, rand.New(rand.NewPCG(seed, 0)))
		}
	})
}
