package triage

import (
	"math/rand/v2"
	"regexp/syntax"
	"strings"
	"testing"
)

func TestEveryNoteOfAnOmissionHasACue(t *testing.T) {
	expression, err := syntax.Parse(omission().String(), syntax.Perl)
	if err != nil {
		t.Fatal(err)
	}
	rng := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		if note := sampleOf(expression, rng); !omission().MatchString(note) || !mayBeNote(note) {
			t.Fatalf("%q is no note, or has no cue", note)
		}
	}
}

// sampleOf returns a short text that an expression matches.
func sampleOf(e *syntax.Regexp, rng *rand.Rand) string {
	switch e.Op {
	case syntax.OpLiteral:
		return string(e.Rune)
	case syntax.OpCharClass:
		return string(e.Rune[0])
	case syntax.OpAlternate:
		return sampleOf(e.Sub[rng.IntN(len(e.Sub))], rng)
	case syntax.OpConcat, syntax.OpPlus:
		var all strings.Builder
		for _, part := range e.Sub {
			all.WriteString(sampleOf(part, rng))
		}
		return all.String()
	}
	return "" // all else is optional
}
