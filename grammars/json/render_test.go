package json

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/language"
)

func TestRenderedTextHasTheChangedTokens(t *testing.T) {
	jsonc, rng := Languages()[1], rand.New(rand.NewPCG(3, 3))
	src := []byte(strings.Replace(sample, "],\n", "], // c\n  \"d\": [\n    {\n      e: 1\n    }\n  ],\n", 1))
	s := &language.Source{Text: src, Tokens: jsonc.Lex(nil, src)}
	writable := []grammar.Terminal{kwNull, opLeftBrace, opRightBrace, opLeftBracket, opRightBracket, opComma, opColon}
	rendered := 0
	for range 20000 {
		var changes []language.Change
		for from := rng.IntN(len(s.Tokens) + 1); from <= len(s.Tokens) && len(changes) < 3; {
			c := language.Change{From: from, To: min(from+rng.IntN(3), len(s.Tokens))}
			for range rng.IntN(4) {
				c.Insert = append(c.Insert, writable[rng.IntN(len(writable))])
			}
			changes, from = append(changes, c), c.To+1+rng.IntN(5)
		}
		want := language.Kinds(s.Tokens)
		for _, c := range slices.Backward(changes) {
			want = slices.Replace(want, c.From, c.To, c.Insert...)
		}
		patch, ok := jsonc.Render(s, changes)
		if !ok {
			continue
		}
		rendered++
		if got := language.Apply(src, patch.Edits); !slices.Equal(language.Kinds(jsonc.Lex(nil, got)), want) {
			t.Fatalf("%v gives\n%s", changes, got)
		}
	}
	if rendered < 10000 {
		t.Errorf("only %d changes were rendered", rendered)
	}
}
