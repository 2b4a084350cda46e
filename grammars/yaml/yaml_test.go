package yaml

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/darn/darn/grammars/internal/seeds"
	"github.com/darn/darn/grammars/language"
)

const sample = `%YAML 1.2
%TAG !shop! tag:example.com,2024:
---
# A shop.
name: !shop!name "Bits \u00e9 \
  pieces"
base: &base {open: 9, close: [17, '18'], ? odd : key}
shelves:
- <<: *base
  about: >-
    Small things,
      and large.

    No more.
  notes: |
    # no comment
  motto: buy
    more  # please
- - nested
  - ? [a, b]
    : - c
...
--- !!set
? x
`

func spell(src string) string {
	var names []string
	for _, t := range lex(nil, []byte(src)) {
		names = append(names, yamlGrammar().Terminals[t.Kind].Name)
	}
	return strings.Join(names, " ")
}

// refusedToken returns the first token that the grammar refuses, or more than their number.
func refusedToken(tokens []language.Token) int {
	run := table().Start()
	for i, t := range tokens {
		if !run.Feed(t.Kind) {
			return i
		}
	}
	return len(tokens) + once(run.Accepts())
}

func TestClaims(t *testing.T) {
	for path, want := range map[string]bool{
		"a.yaml": true, "x/B.YML": true, "CITATION.cff": true, "x/.clang-format": true, "a.yaml.j2": false, "yaml": false, ".cirrus.yml": false, "other.cff": false,
	} {
		if claims(path) != want {
			t.Errorf("%s: want %v", path, want)
		}
	}
}

func TestTheSameDataHasTheSameKindsOfToken(t *testing.T) {
	const want = "INDENT KEY NAME : INDENT - INDENT KEY NAME : NAME DEDENT DEDENT KEY NAME : DEDENT"
	for _, src := range []string{"a:\n- b: 1\nc:", "a:\n    -   b: 1\nc:\n", " a:\n  -\n   b:\n    1\n\n c: # d"} {
		if got := spell(src); got != want {
			t.Errorf("%q: got %s", src, got)
		}
	}
}

func TestALostQuoteOrBracketChangesNoLaterToken(t *testing.T) {
	const want = "KEY NAME : STRING KEY NAME : NAME DEDENT"
	for _, first := range []string{`a: "x`, "a: [x", "a: {x: [y]"} {
		if got := spell(first + "\nb: \"y\"\nc: z\n"); !strings.HasSuffix(got, want) {
			t.Errorf("%q: got %s", first, got)
		}
	}
}

func TestVerdicts(t *testing.T) {
	for name, texts := range map[string][]string{
		"sound in both": {
			sample, "", "# a", "a: !Ref b", "a: !include b.yaml", "a: !!python/object/apply:os.getcwd []", "a: ${{ b && 'c' }}", "a: {{ b }}",
			"a: http://b:80/#c", "a: 1\n---\na: 2", "1: a\n'1': b", "on: a\n'on': b", "- a: 1\n- a: 2", "a: {b: 1}\nc: {b: 2}", "[a: 1, a: 2]",
			"- &a {}\n- <<: *a\n  <<: *a", "a: &b 1\nc: &b 2", "a:\tb", "a: \"\\/\"",
		},
		"sound in YAML 1.2": {
			"a:\n \tb", "a: 1\n\t\nb: 2", "- &a.b 1\n- *a.b", "- &a: 1\n- *a:", "{a\n b: c}", "[?a, :b]", ": a", "--- |\na", "a\n...\nb",
			"%FOO bar\n---", "{a: !!str, b: c}", "a: \"\x7f\"", `a: "\ud83d\ude00"`, "a\n\uFEFF--- b",
		},
		"sound in libyaml": {
			"a: [\nb\n]", "a: \"b\nc\"", "a: 'b'#c", "a:\n|\n b", "- &a b\n- *a: c", "[-]", "a: 1\u2028b: 2",
		},
		"broken": {
			"a: b: c", "a: @b", "a: `b`", "a: %b", "- *.py", "a: [b](c)", "a: - b", "a: 1\n b: 2", "a:\n  b: 1\n c: 2", "a:\n\tb: 1", "a: 1\nb",
			"- a\nb: 1", "a: 1\n- b", "a: \"b", "a: 'b' c", `a: "\d"`, "a: [b", "a: b]\n]", "[a\n: b]", "[a,, b]", "a: | b", "a: |\n  b\n c", "a: |\n  b\n\t\nc: 1",
			"--- a: b", "... a", "a: \"b\n---\nc\"", "%YAML 1.2", "%YAML x\n---", "a: \x01", "# \x00", "a: \u009f", "&a &b c", "&a *b", "a: !!",
			strings.Repeat("k", longestKey+1) + ": a",
		},
	} {
		for _, src := range texts {
			if fault := check([]byte(src)); (fault != nil) != (name == "broken") {
				t.Errorf("%.80q is %s, but the fault is %+v", src, name, fault)
			}
		}
	}
}

func TestFaultsBeyondTheGrammarNameTheirPlaces(t *testing.T) {
	var many strings.Builder
	for i := range 50 {
		fmt.Fprintf(&many, "k%d: 1\n", i)
	}
	for marked, want := range map[string]string{
		"a: 1\nb:\n  a: 2\n§a: 3":        "the key 'a' is defined twice: at line 1, column 1 and at line 4, column 1",
		"'a': 1\n§\"\\x61\": 2":          "the key 'a' is defined twice: at line 1, column 1 and at line 2, column 1",
		"- {é: 1, b: [c], §'é': 2}":      "the key 'é' is defined twice: at line 1, column 4 and at line 1, column 18",
		"? a\n&b §a: 2":                  "the key 'a' is defined twice: at line 1, column 3 and at line 2, column 4",
		many.String() + "§k3: 2":         "the key 'k3' is defined twice: at line 4, column 1 and at line 51, column 1",
		many.String() + "§k40: 2":        "the key 'k40' is defined twice: at line 41, column 1 and at line 51, column 1",
		"a: §*b":                         "the alias '*b' has no anchor",
		"a: §*b\nc: &b 1":                "the alias '*b' at line 1, column 4 has no anchor: the one at line 2, column 4 comes later",
		"&b a\n--- §*b":                  "the alias '*b' at line 2, column 5 has no anchor: the one at line 1, column 1 is in another document",
		"%TAG !e! x\n--- a\n--- §!e!b c": "no %TAG directive defines '!e!'",
		"%YAML 1.2\n§%YAML 1.2\n--- a\n": "the document has two directives for '%YAML'",
	} {
		fault := check([]byte(strings.Replace(marked, "§", "", 1)))
		if fault == nil || fault.Offset != strings.Index(marked, "§") || fault.Message != want {
			t.Errorf("%q: the fault is %+v, want %s", marked, fault, want)
		}
	}
}

// Expanded, this text would hold 10 to the power of 200 strings.
func TestAliasesAreNotExpanded(t *testing.T) {
	src := []byte("a0: &a0 x\n")
	for i := 1; i <= 200; i++ {
		src = fmt.Appendf(src, "a%d: &a%[1]d [%s]\n", i, strings.Repeat(fmt.Sprintf("*a%d, ", i-1), 10))
	}
	if fault := check(src); fault != nil {
		t.Errorf("the fault is %+v", fault)
	}
}

func TestTheFamiliarFilesAreSound(t *testing.T) {
	if fault := check([]byte(familiarFile)); fault != nil {
		t.Errorf("the fault is %+v", fault)
	}
}

// examine checks that the tokens of any text are in order, that what the grammar
// refuses is a fault, and that the rules give well-formed patches for it.
func examine(t *testing.T, src []byte) {
	t.Helper()
	if !utf8.Valid(src) {
		return
	}
	tokens, end := lex(nil, src), int32(0)
	for _, token := range tokens {
		isLayout := token.Kind == tokIndent || token.Kind == tokDedent || token.Kind == tokKey
		if token.Start < end || token.End < token.Start || int(token.End) > len(src) || isLayout != (token.Start == token.End) {
			t.Fatalf("%q: the token %v is out of place", src, token)
		}
		end = token.End
		value(src, token)
	}
	at, source := refusedToken(tokens), &language.Source{Text: src, Tokens: tokens}
	fault, _ := checkAs(src, false)
	if at > len(tokens) {
		if fault != nil && (fault.Message == "" || slices.ContainsFunc(mendAlias(source, fault), func(p language.Patch) bool { return p.Title == "" })) {
			t.Fatalf("%q parses, but has the fault %+v", src, fault)
		}
		return
	}
	if fault == nil {
		t.Fatalf("%q: Check and the table disagree", src)
	}
	if message := yaml.Explain(source, at); strings.Contains(message, "%!") && !bytes.Contains(src, []byte("%")) {
		t.Fatalf("%q: the message is %q", src, message)
	}
	appraiser := appraise(source, at, source, at)
	for _, p := range yaml.Patches(source, at) {
		result := &language.Source{}
		if language.Ordered(p.Edits, len(src)) {
			result.Text = language.Apply(src, p.Edits)
		}
		if result.Text == nil || !utf8.Valid(result.Text) || p.Title == "" || strings.Contains(p.Title+p.Cause, "%[") && !bytes.Contains(src, []byte("%")) {
			t.Fatalf("%q: the patch %+v is malformed", src, p)
		}
		result.Tokens = lex(nil, result.Text)
		appraiser(p, result, refusedToken(result.Tokens))
	}
}

var yaml = Language()

func TestScrambledTextsGetWellFormedPatches(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for round := range 4000 {
		src := scramble(random)
		if round%4 == 0 {
			at := random.IntN(len(sample))
			src = slices.Concat([]byte(sample[:at]), src[:len(src)/2], []byte(sample[min(at+random.IntN(3), len(sample)):]))
		}
		examine(t, src)
	}
}

func FuzzLex(f *testing.F) {
	f.Add([]byte(sample))
	for _, seed := range seeds.BrokenFiles(f, "../../fixtures/testdata/repairs/yaml") {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, src []byte) {
		examine(t, src)
		if utf8.Valid(src) && !bytes.ContainsAny(src, "\r\uFEFF") && isFalseAlarm(src) {
			t.Fatalf("libyaml reads %q, but the fault is %+v", src, check(src))
		}
	})
}

func BenchmarkCheck(b *testing.B) {
	const step = "  - name: Build the package\n    uses: example/build@v4  # pinned\n    with:\n      targets: [linux, \"macos\"]\n" +
		"      script: |\n        make all\n        make test\n"
	src := append([]byte("steps:\n"), bytes.Repeat([]byte(step), 5000)...)
	for name, isSound := range map[string]func() bool{
		"darn":    func() bool { return check(src) == nil },
		"yaml.v3": func() bool { return libyamlReads(src) },
	} {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(src)))
			for b.Loop() {
				if !isSound() {
					b.Fatal("refused")
				}
			}
		})
	}
}
