package json

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/language"
)

func TestPatches(t *testing.T) {
	tests := []struct{ broken, fixed, message string }{
		{`{'a': 1}`, `{"a": 1}`, "straight double quotes"},
		{`['it\'s "so"']`, `["it's \"so\""]`, ""},
		{`['it's so']`, `["it's so"]`, ""},
		{`{'a': None, b: [True, 'c',], "d"= .5}`, `{"a": null, "b": [true, "c"], "d": 0.5}`, ""},
		{`[1 2 3 4 5 6]`, `[1, 2, 3, 4, 5, 6]`, "expected ',' or ']'"},
		{`{"a": 1 'b': 2}`, `{"a": 1, "b": 2}`, ""},
		{"[\"a\\\n  b\"]", `["ab"]`, ""},
		{`[1.5.2.5]`, `[1.5,2.5]`, ""},
		{`[1.5-2]`, `[1.5,-2]`, ""},
		{`[a \"b\" c"]`, `["a \"b\" c"]`, ""},
		{`[[1,])`, `[[1])`, ""},
		{`[1 2)`, `[1, 2)`, ""},
		{`[[1,],]`, `[[1]]`, "trailing comma"},
		{`[“a”]`, `["a"]`, ""},
		{`["a”, 1]`, `["a", 1]`, "not closed"},
		{`[“a", 1]`, `["a", 1]`, ""},
		{`['a", 1]`, `["a", 1]`, ""},
		{"[1，\u00a02]", "[1, 2]", "U+FF0C"},
		{"[\u200b1]", "[1]", "invisible"},
		{`{name: 1}`, `{"name": 1}`, "a key needs"},
		{`{first name: 1}`, `{"first name": 1}`, ""},
		{`{1: 1}`, `{"1": 1}`, ""},
		{`{"a": ^1.2.3, "b": 1}`, `{"a": "^1.2.3", "b": 1}`, ""},
		{"[\n  http://a.b/c\n]", "[\n  \"http://a.b/c\"\n]", ""},
		{`[flase]`, `[false]`, "no 'flase'"},
		{`[NaN]`, `[null]`, ""},
		{`[NaN]`, `["NaN"]`, ""},
		{`[007]`, `[7]`, "not a JSON number"},
		{`[007]`, `["007"]`, ""},
		{`[-0x1F]`, `[-31]`, ""},
		{`[+1.]`, `[1.0]`, ""},
		{`[1_000L]`, `[1000]`, ""},
		{`{"a": 1,5}`, `{"a": 1.5}`, ""},
		{"{\"a\": true.\n\"b\": 1}", "{\"a\": true,\n\"b\": 1}", ""},
		{"[\n  // one\n  1\n]", "[\n  1\n]", "no comments"},
		{"[1, # one\n2 /* two */]", "[1,\n2]", ""},
		{`["C:\Users\tom"]`, `["C:\\Users\\tom"]`, `invalid escape '\U'`},
		{`["C:\Users\", 1]`, `["C:\\Users\\", 1]`, ""},
		{`["\d+\n"]`, `["\\d+\n"]`, ""},
		{`["it\'s"]`, `["it's"]`, ""},
		{`["\x41"]`, `["\u0041"]`, ""},
		{"[\"a\tb\x1b\"]", `["a\tb\u001b"]`, "a tab"},
		{"[\"a\nb\"]", `["a\nb"]`, ""},
		{"[\"a\n  b\"]", `["a b"]`, ""},
		{`["say "hi" now", "b"]`, `["say \"hi\" now", "b"]`, ""},
		{`["<a b="c" d="e">"]`, `["<a b=\"c\" d=\"e\">"]`, ""},
		{`{"a: "b"}`, `{"a": "b"}`, ""},
		{`{"a": b c"}`, `{"a": "b c"}`, ""},
		{`["a", http://b"]`, `["a", "http://b"]`, ""},
		{`{a:b: 1}`, `{"a:b": 1}`, ""},
		{`{"a" = 1}`, `{"a": 1}`, "not '='"},
		{`{a": "b"}`, `{"a": "b"}`, ""},
		{`{"a": "b, "c": "d"}`, `{"a": "b", "c": "d"}`, ""},
		{`{"a": "b""}`, `{"a": "b"}`, ""},
		{`{"a:" 1}`, `{"a": 1}`, "expected ':'"},
		{"{}\n{}\n", "[\n{},\n{}\n]\n", "after the top-level value"},
		{`"a": 1, "b": 2`, `{"a": 1, "b": 2}`, ""},
		{"export default {\"a\": 1};\n", "{\"a\": 1}\n", ""},
		{"```json\n{\"a\": 1}\n```\n", "{\"a\": 1}\n", ""},
		{`["a": 1, "b": 2]`, `{"a": 1, "b": 2}`, ""},
		{`{"a", "b"}`, `["a", "b"]`, ""},
		{`{"a": (1, 2)}`, `{"a": [1, 2]}`, ""},
		{"{\n  \"a\": [\n    {\"b\": \"cu", "{\n  \"a\": [\n    {\"b\": \"cu\"}\n  ]\n}", ""},
		{"{\n  \"a\": [\n    1,\n", "{\n  \"a\": [\n    1\n  ]\n}\n", "'[' is never closed"},
		{"", "{}", "no JSON value"},
	}
	for _, test := range tests {
		checkPatches(t, Languages()[0], test.broken, test.fixed, test.message)
	}
	checkPatches(t, Languages()[1], "[ # one\n1]", "[ // one\n1]", "starts with '//'")
	checkPatches(t, Languages()[1], "[ /* one\n  two\n\"a\"]", "[ /* one\n  two */\n\"a\"]", "never closed")
}

func checkPatches(t *testing.T, l *language.Language, broken, fixed, message string) {
	t.Helper()
	s := &language.Source{Text: []byte(broken), Tokens: l.Lex(nil, []byte(broken))}
	at := refused(l, s.Tokens)
	var results []string
	for _, patch := range l.Patches(s, at) {
		results = append(results, string(language.Apply(s.Text, patch.Edits)))
	}
	if !slices.Contains(results, fixed) {
		t.Errorf("patches of %q give %q, want %q among them", broken, results, fixed)
	}
	if got := l.Explain(s, at); !strings.Contains(got, message) {
		t.Errorf("message for %q is %q, want it to hold %q", broken, got, message)
	}
}

func TestRenderKeepsData(t *testing.T) {
	for src, c := range map[string]language.Change{
		`["a, 1]`:      {From: 1, To: 2},
		`[""word", 1]`: {From: 2, To: 3},
		`['text']`:     {From: 1, To: 2},
		`[word]`:       {From: 1, To: 2, Insert: []grammar.Terminal{kwNull}},
		`[True]`:       {From: 1, To: 2, Insert: []grammar.Terminal{tokString}},
		`{"a": }`:      {From: 3, To: 3, Insert: []grammar.Terminal{opLeftBrace, opRightBrace}},
	} {
		s := &language.Source{Text: []byte(src), Tokens: strict.lex(nil, []byte(src))}
		if patch, ok := render(s, []language.Change{c}); ok {
			t.Errorf("%s becomes %s", src, language.Apply(s.Text, patch.Edits))
		}
	}
}

func TestOtherFormatsAreLeftAlone(t *testing.T) {
	for _, src := range []string{"name: x\nlist:\n  - \"a\"\n", "<!DOCTYPE html>\n<p>404</p>\n"} {
		s := &language.Source{Text: []byte(src), Tokens: strict.lex(nil, []byte(src))}
		_, rendered := render(s, []language.Change{{From: 0, To: 1}})
		if rendered || strict.patches(s, 0) != nil || !strings.Contains(strict.explain(s, 0), "other format") {
			t.Errorf("%q is taken for JSON", src)
		}
	}
}

func kindsOf(src []byte) (kinds []grammar.Terminal) {
	for _, token := range relaxed.lex(nil, src) {
		kinds = append(kinds, token.Kind)
	}
	return kinds
}

func TestRender(t *testing.T) {
	// Each case is rendered from the one change that parts its two texts.
	for broken, fixed := range map[string]string{
		"{\n  \"a\": 1 // c\n  \"b\": 2\n}":        "{\n  \"a\": 1, // c\n  \"b\": 2\n}",
		`{"a":1"b":2}`:                             `{"a":1,"b":2}`,
		"[\n  [\n    1\n]":                         "[\n  [\n    1\n  ]\n]",
		"[\n  [\n    1\n  ]\n  ]\n]":               "[\n  [\n    1\n  ]\n]",
		"[\n  [\n]":                                "[\n  []\n]",
		"[\n  1\n  },\n  2]":                       "[\n  1,\n  2]",
		"[\n+  1]":                                 "[\n  1]",
		`{"a":: 1}`:                                `{"a": 1}`,
		"[\n  [\n    [\n      1\n    ,\n  2]":      "[\n  [\n    [\n      1\n    ]\n  ],\n  2]",
		`[1, 2 3]`:                                 `[1, 2, 3]`,
		`{ "a": 1, }`:                              `{ "a": 1 }`,
		`[{ "a": 1, 2]`:                            `[{ "a": 1 }, 2]`,
		`{"a" = 1}`:                                `{"a": 1}`,
		`{"a": , "b": 1}`:                          `{"a": null, "b": 1}`,
		`{name: 1}`:                                `{"name": 1}`,
		"{\n\t\"a\": 1\n":                          "{\n\t\"a\": 1\n}\n",
		"{\n\t\"a\": 1,\n":                         "{\n\t\"a\": 1\n}\n",
		"{\n\t\"a\": 1\n}\n}\n":                    "{\n\t\"a\": 1\n}\n",
		"[\n  {\n    \"a\": 1\n  ,\n  2\n]":        "[\n  {\n    \"a\": 1\n  },\n  2\n]",
		"[\n  {\n    \"a\": 1,\n  2\n]":            "[\n  {\n    \"a\": 1\n  },\n  2\n]",
		"[\n  {\n    \"a\": 1\n  2\n]":             "[\n  {\n    \"a\": 1\n  },\n  2\n]",
		"[\n  {\n    \"a\": 1\n  \n]":              "[\n  {\n    \"a\": 1\n  }\n]",
		"[{\n  \"a\": 1\n]":                        "[{\n  \"a\": 1\n}]",
		"[\n  1,\n    \"a\": 1\n  }\n]":            "[\n  1,\n  {\n    \"a\": 1\n  }\n]",
		"{\n  \"a\":\n    \"b\": 1\n  }\n}":        "{\n  \"a\": {\n    \"b\": 1\n  }\n}",
		"  \"a\": 1\n}":                            "{\n  \"a\": 1\n}",
		"[\n  {\"a\": 1},\n  \"a\": 2}\n]":         "[\n  {\"a\": 1},\n  {\"a\": 2}\n]",
		"{\n  \"a\": [\n    1\n  },\n  \"b\": 2 }": "{\n  \"a\": [\n    1\n  ],\n  \"b\": 2 }",
	} {
		s := &language.Source{Text: []byte(broken), Tokens: relaxed.lex(nil, []byte(broken))}
		have, want := kindsOf(s.Text), kindsOf([]byte(fixed))
		c := language.Change{To: len(have)}
		for c.From < min(len(have), len(want)) && have[c.From] == want[c.From] {
			c.From++
		}
		for c.Insert = want[c.From:]; c.To > c.From && len(c.Insert) > 0 && have[c.To-1] == c.Insert[len(c.Insert)-1]; c.To-- {
			c.Insert = c.Insert[:len(c.Insert)-1]
		}
		patch, ok := render(s, []language.Change{c})
		if got := string(language.Apply(s.Text, patch.Edits)); !ok || got != fixed || patch.Invents != strings.Contains(fixed, "null") {
			t.Errorf("%q is rendered as %q (%v, invents %v), want %q", broken, got, ok, patch.Invents, fixed)
		}
	}
}

func TestRenderedTextHasTheChangedTokens(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	src := []byte(strings.Replace(sample, "],\n", "], // c\n  \"d\": [\n    {\n      e: 1\n    }\n  ],\n", 1))
	s := &language.Source{Text: src, Tokens: relaxed.lex(nil, src)}
	writable := []grammar.Terminal{kwNull, opLeftBrace, opRightBrace, opLeftBracket, opRightBracket, opComma, opColon}
	for range 20000 {
		var changes []language.Change
		for from := rng.IntN(len(s.Tokens) + 1); from <= len(s.Tokens) && len(changes) < 3; {
			c := language.Change{From: from, To: min(from+rng.IntN(3), len(s.Tokens))}
			for range rng.IntN(4) {
				c.Insert = append(c.Insert, writable[rng.IntN(len(writable))])
			}
			changes, from = append(changes, c), c.To+1+rng.IntN(5)
		}
		want := kindsOf(src)
		for _, c := range slices.Backward(changes) {
			want = slices.Replace(want, c.From, c.To, c.Insert...)
		}
		patch, ok := render(s, changes)
		invents := slices.ContainsFunc(changes, func(c language.Change) bool { return slices.Contains(c.Insert, kwNull) || makesContainer(s, c) })
		if got := language.Apply(src, patch.Edits); !ok && !invents || ok && !slices.Equal(kindsOf(got), want) {
			t.Fatalf("%v gives (%v)\n%s", changes, ok, got)
		}
	}
}
