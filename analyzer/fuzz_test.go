package analyzer_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/darn/darn/analyzer"
)

var fuzzed = []string{"a.py", "a.go", "a.json", "a.jsonc", "a.jsonl"}

// keepsPromises checks that edits are in order and in range, and that any one
// repair of each error gives a sound file.
func keepsPromises(t *testing.T, path, content string) {
	t.Helper()
	r := check(t, path, content)
	for _, e := range r.Errors {
		if e.Start < 0 || e.End < e.Start || e.End > len(content) || e.Message == "" || len(e.Repairs) == 0 && e.Reason == "" {
			t.Fatalf("%s, %q: bad error %+v", path, content, e)
		}
		total := 0.0
		for n, repair := range e.Repairs {
			end := 0
			for _, edit := range repair.Edits {
				if edit.Start < end || edit.End < edit.Start || edit.End > len(content) {
					t.Fatalf("%s, %q: bad edits %+v", path, content, repair.Edits)
				}
				end = edit.End
			}
			total += repair.Confidence
			if !(repair.Confidence >= 0 && total < 1.001) || n > 0 && repair.Confidence > e.Repairs[n-1].Confidence || repair.Title == "" || len(repair.Edits) == 0 {
				t.Fatalf("%s, %q: bad repairs %+v", path, content, e.Repairs)
			}
		}
	}
	if len(r.Errors) == 0 {
		if len(r.Fix(0)) > 0 {
			t.Fatalf("%s, %q: a sound file was changed", path, content)
		}
		return
	}
	judge := newChecker(t, analyzer.Options{CheckOnly: true})
	for _, text := range combinations(r, 243) {
		if again := judge.Check(t.Context(), analyzer.File{Path: path, Content: []byte(text)}); len(again.Errors) > 0 {
			t.Fatalf("%s, %q: the repaired text %q has the error %+v", path, content, text, again.Errors[0])
		}
	}
}

func FuzzCheck(f *testing.F) {
	for _, p := range kinds(f) {
		language := uint8(slices.Index(fuzzed, "a"+suffixes[p.Language]))
		f.Add(language, p.Broken)
		f.Add(language, p.Fixed)
	}
	f.Fuzz(func(t *testing.T, language uint8, content string) {
		keepsPromises(t, fuzzed[int(language)%len(fuzzed)], content[:min(len(content), 400)])
	})
}

func TestRepairsOfSeveralErrorsCombine(t *testing.T) {
	const marks = "()[]{}:,.=\"' \n\tx"
	rng, rounds := rand.New(rand.NewPCG(1, 2)), 120
	if testing.Short() {
		rounds = 12
	}
	for round := range rounds {
		p := []template{pythonClass, goFunction, jsonList, jsonLine}[round%4]
		text, _ := p.text(2+round%3*15, "", "")
		for range 2 + rng.IntN(3) {
			at := rng.IntN(len(text) - 1)
			text = text[:at] + marks[rng.IntN(len(marks)):][:rng.IntN(2)] + text[at+rng.IntN(2):]
		}
		keepsPromises(t, p.path, text)
	}
}
