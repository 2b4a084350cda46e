package triage

import (
	"html"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/darn/darn/grammars"
	"github.com/darn/darn/grammars/language"
)

// The golden fixtures hold the single cases. These tests hold what is true of all texts.

var samples = map[string]string{
	"python":     "import os\n\n\ndef size(path):\n    \"\"\"Return the size.\"\"\"\n    if len(path) < 2:  # it's short\n        return f(\"a\\n\", [1, 2])\n    return 0\n",
	"go":         "package p\n\n// Size isn't exact.\nfunc Size(path string) int {\n\tif len(path) < 2 {\n\t\treturn f(\"a\\n\", []int{1, 2})\n\t}\n\treturn 0\n}\n",
	"json":       "{\n  \"name\": \"a < b\\n\",\n  \"sizes\": [\n    1,\n    {\"x\": true}\n  ]\n}\n",
	"jsonl":      "{\"a\": \"b\"}\n{\"a\": [1, 2]}\n",
	"toml":       "[package]\nname = \"a < b\\n\"\nsizes = [\n  1,\n  {x = true},\n]\n",
	"yaml":       "package:\n  \"name\": \"a: < b\\n\"\n  sizes:\n    - 1\n    - {x: [\"y\"]}\n",
	"javascript": "// It isn't exact.\nfunction size(path) {\n  if (path.length < 2) {\n    return f(\"a\\n\", `${path}`);\n  }\n  return 0;\n}\n",
}

// eachSample runs a test for each sample whose language is built in.
func eachSample(t *testing.T, test func(t *testing.T, l *language.Language, sample string)) {
	for _, l := range grammars.All() {
		if sample, found := samples[l.Name]; found {
			t.Run(l.Name, func(t *testing.T) { test(t, l, sample) })
		}
	}
}

// examine returns the verdict on a text, and whether the text is broken at all.
func examine(l *language.Language, path, text string) (_ Verdict, isBroken bool) {
	judge := func(text []byte) int {
		if fault := l.Check(text); fault != nil {
			return fault.Offset
		}
		return Sound
	}
	f := File{File: language.File{Path: path, Text: []byte(text)}, Language: l, Fault: judge([]byte(text)), Judge: judge}
	if f.Fault == Sound {
		return Verdict{}, false
	}
	return Examine(f), true
}

func TestAnAccidentIsUndoneExactly(t *testing.T) {
	eachSample(t, func(t *testing.T, l *language.Language, sample string) {
		quoted := strconv.Quote(sample)
		damaged := []string{
			"Here it is:\n\n```\n" + sample + "```\n\nGood luck!\n",
			html.EscapeString(sample),
			quoted[1:len(quoted)-1] + "\n",
			strings.ReplaceAll(sample, `"`, `""`),
		}
		lines := strings.SplitAfter(strings.TrimSuffix(sample, "\n"), "\n")
		for i, line := range lines {
			hunk := []string{"@@ -1,9 +1,9 @@\n"}
			for j, other := range lines {
				if j == i {
					hunk = append(hunk, "-old"+strings.TrimSuffix(line, "\n")+"\n+"+line)
				} else {
					hunk = append(hunk, " "+other)
				}
			}
			damaged = append(damaged, strings.Join(hunk, "")+"\n")
		}
		for _, text := range damaged {
			v, isBroken := examine(l, "a", text)
			if got := string(language.Apply([]byte(text), v.Patch.Edits)); isBroken && got != sample {
				t.Errorf("%q became %q (%s)", text, got, v.Message)
			}
		}
	})
}

func TestALostCharacterIsNoAccidentAndPassesNowhere(t *testing.T) {
	eachSample(t, func(t *testing.T, l *language.Language, sample string) {
		for at := range len(sample) - 1 {
			text := sample[:at] + sample[at+1:]
			if v, _ := examine(l, "templates/a", text); v.Action != Repair {
				t.Errorf("%q: got %+v", text, v)
			}
		}
	})
}

func TestEachVerdictLiesWithinItsText(t *testing.T) {
	pieces := strings.Split("```|```go\n|\n```\n|\n+|\n-|\n +|\n@@ -1 +1 @@\n|&lt;|&amp;|\\n|\\\"|\\|\"\"|''|\"\"\"|`|{{ a }}|{% if a %}|${A}|$|[%|---\n|#!|"+
		"#!/bin/sh\n|...|…|# ... existing code|/*|//|<<<<<<< a|?|\n|\n\n| |\t|\x00|é|Some words here.\n|\"manifest_version\"|[|}", "|")
	eachSample(t, func(t *testing.T, l *language.Language, sample string) {
		random := rand.New(rand.NewPCG(1, 2))
		for range 4000 {
			text := sample
			for range 1 + random.IntN(4) {
				from := random.IntN(len(text) + 1)
				switch piece := pieces[random.IntN(len(pieces))]; random.IntN(8) {
				case 0:
					text = text[:from] + piece
				case 1:
					text = piece + text[from:]
				case 2:
					text = piece
				default:
					text = text[:from] + piece + text[from:]
				}
			}
			v, _ := examine(l, []string{"a", "templates/a"}[random.IntN(2)], text)
			isPlaced := v.Action == Pass || 0 <= v.Start && v.Start <= v.End && v.End <= len(text)
			if !isPlaced || !language.Ordered(v.Patch.Edits, len(text)) {
				t.Fatalf("%q: got %+v", text, v)
			}
		}
	})
}
