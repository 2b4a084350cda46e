package analyzer_test

import (
	"encoding/json"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"go/types"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"

	"github.com/darn/darn/analyzer"
)

var fuzzed = []string{"a.py", "a.go", "a.json", "a.jsonc", "a.jsonl", "a.yaml", "a.json5", "a.js", "a.ts", "a.tsx"}

// isSound reports whether a parser that is not darn's accepts a file. It has none
// for Python, whose sound files TestSoundFilesAreLeftAlone covers.
func isSound(path, content string) bool {
	switch filepath.Ext(path) {
	case ".json", ".jsonc", ".json5":
		return json.Valid([]byte(content))
	case ".go":
		// The parser lets some slips pass, so the file must also be as gofmt writes it, and compile.
		formatted, _ := format.Source([]byte(content))
		files := token.NewFileSet()
		file, err := parser.ParseFile(files, path, content, 0)
		if err != nil || string(formatted) != content {
			return false
		}
		_, err = new(types.Config).Check("p", files, []*ast.File{file}, nil)
		return err == nil
	}
	return false
}

func TestSoundFilesAreLeftAlone(t *testing.T) {
	for _, p := range kinds(t) {
		if r := check(t, p.file().Path, p.Fixed); len(r.Errors) > 0 {
			t.Errorf("%s, %s: the sound file has the error %+v", p.Language, p.Kind, r.Errors[0])
		}
	}
}

// keepsPromises checks that a sound file has no error, that edits are in order and
// in range, and that any one repair of each error gives a sound file, unless the
// report says what is left and --fix leaves the file.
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
	if isSound(path, content) && len(r.Errors) > 0 {
		t.Fatalf("%s, %q: a sound file has the error %+v", path, content, r.Errors[0])
	}
	if len(r.Errors) == 0 || slices.ContainsFunc(r.Errors, func(e analyzer.Error) bool { return e.Next != "" && e.Left != "" }) {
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
		if p.Language == "json" {
			f.Add(uint8(slices.Index(fuzzed, "a.json5")), p.Broken)
		}
	}
	for _, path := range []string{"a.js", "a.ts", "a.tsx"} {
		for _, broken := range []string{"f({a: 1\nb: `c${d`})", "let a: B<C = (d) => /e/", "x = <a b=1>\n  <c>\n</a>"} {
			f.Add(uint8(slices.Index(fuzzed, path)), broken)
		}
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
		p := []template{pythonClass, goFunction, jsonList, jsonLine, yamlList}[round%5]
		text, _ := p.text(2+round%3*15, "", "")
		for range 2 + rng.IntN(3) {
			at := rng.IntN(len(text) - 1)
			text = text[:at] + marks[rng.IntN(len(marks)):][:rng.IntN(2)] + text[at+rng.IntN(2):]
		}
		keepsPromises(t, p.path, text)
	}
}
