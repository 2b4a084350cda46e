package python

import (
	"bytes"
	"math/rand/v2"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/fixtures/optional"
	"github.com/darn/darn/grammars/internal/generated"
	"github.com/darn/darn/grammars/language"
)

var python = Language()

// A fixture is a line of a file in testdata.
type fixture struct {
	text  []byte
	minor int    // of the Python that is sure to parse it
	after string // the arrow
}

func fixtures(t testing.TB, name string) []fixture {
	content, err := os.ReadFile("testdata/" + name + ".txt")
	if err != nil {
		t.Fatal(err)
	}
	var all []fixture
	for _, section := range strings.Split(string(content), "\n#- ")[1:] {
		lines := strings.Split(strings.TrimSuffix(section, "\n"), "\n")
		minor, _ := strconv.Atoi(strings.TrimPrefix(lines[0], "3."))
		for _, line := range lines[1:] {
			code, after, _ := strings.Cut(line, " → ")
			all = append(all, fixture{[]byte(strings.ReplaceAll(code, "⏎", "\n") + "\n"), minor, after})
		}
	}
	return all
}

// read returns text as a source, and the first token that the recognizer
// refuses, or -1.
func read(text []byte) (*language.Source, int) {
	s := &language.Source{Text: text, Tokens: lex(nil, text), File: &language.File{Text: text}}
	run := table().Start()
	for i, token := range s.Tokens {
		if !run.Feed(token.Kind) {
			return s, i
		}
	}
	if !run.Accepts() {
		return s, len(s.Tokens)
	}
	return s, -1
}

func TestGeneratedFilesAreCurrent(t *testing.T) {
	if err := generated.Check("python.grammar"); err != nil {
		t.Error(err)
	}
	original, _ := os.ReadFile("terminals.go")
	copied, err := os.ReadFile("internal/scopes/terminals.go")
	if !bytes.Equal(original, bytes.Replace(copied, []byte("package scopes"), []byte("package python"), 1)) {
		t.Errorf("internal/scopes/terminals.go is stale, run go generate: %v", err)
	}
}

func TestValidFixturesPass(t *testing.T) {
	for _, f := range fixtures(t, "valid") {
		for _, text := range [][]byte{f.text, bytes.TrimSuffix(f.text, []byte("\n")), append([]byte("\f"), f.text...)} {
			if fault, parses := judge(text); !parses {
				t.Errorf("%q: refused at offset %d", text, fault.Offset)
			}
		}
	}
}

func TestInvalidFixturesAreRefused(t *testing.T) {
	for _, f := range fixtures(t, "invalid") {
		s, at := read(f.text)
		if at < 0 || check(f.text) == nil {
			t.Errorf("%q passes", f.text)
		} else if cause := python.Explain(s, at); f.after != "" && cause != f.after {
			t.Errorf("%q: the cause is %q, want %q", f.text, cause, f.after)
		}
	}
}

func TestCPythonAgreesWithFixtures(t *testing.T) {
	all := append(fixtures(t, "valid"), fixtures(t, "invalid")...)
	var texts [][]byte
	for _, f := range all {
		texts = append(texts, f.text)
	}
	for _, p := range interpreters(t) {
		for i, verdict := range p.judge(t, texts) {
			if f := all[i]; f.minor == p.minor && verdict == "refused" || f.minor == 0 && p.minor > 8 && verdict != "refused" {
				t.Errorf("3.%d says %q of %q", p.minor, verdict, f.text)
			}
		}
	}
}

// Ruff stands in for the versions of CPython that are too new to be at hand.
func TestRuffAgreesWithNewestFixtures(t *testing.T) {
	if _, err := exec.LookPath("ruff"); err != nil {
		optional.Missing(t, "ruff is not installed")
	}
	for _, f := range fixtures(t, "valid") {
		if f.minor < 14 {
			continue
		}
		ruff := exec.Command("ruff", "check", "--isolated", "--no-cache", "--preview", "--select", "E9", "--target-version", "py3"+strconv.Itoa(f.minor), "-")
		ruff.Stdin = bytes.NewReader(f.text)
		if output, err := ruff.CombinedOutput(); err != nil {
			t.Errorf("ruff refuses %q: %s", f.text, output)
		}
	}
}

// write spells a sentence of the grammar.
func write(sentence []grammar.Terminal) []byte {
	classes := map[grammar.Terminal]string{
		tokName: "x", tokNumber: "1", tokString: "'s'", tokWildcard: "_", tokImaginary: "1j", tokBytes: "b''", tokNewline: "\n",
		tokFstringStart: `f"""`, tokTstringStart: `t"""`, tokStringText: "s", tokStringEnd: `"""`,
		tokFieldStart: "{", tokConversion: "!r", tokFormat: ":", tokFieldEnd: "}",
	}
	var out []byte
	depth := 0
	for _, kind := range sentence {
		switch {
		case kind == tokIndent:
			depth++
			continue
		case kind == tokDedent:
			depth--
			continue
		case len(out) == 0 || out[len(out)-1] == '\n':
			out = append(out, strings.Repeat(" ", depth)...)
		case kind < tokStringText || kind > tokFieldEnd:
			out = append(out, ' ')
		}
		if spelling, ok := classes[kind]; ok {
			out = append(out, spelling...)
		} else {
			out = append(out, pythonGrammar().Terminals[kind].Name...)
		}
	}
	return out
}

// A repair is a sentence of the grammar, so a sentence that no Python parses
// could become a repair that does not parse.
func TestSentencesOfTheGrammarParse(t *testing.T) {
	pythons := interpreters(t)
	newest := pythons[len(pythons)-1]
	if newest.minor < 13 {
		optional.Missing(t, "DARN_TEST_PYTHONS lists no Python 3.13 or later")
	}
	otherVersions := regexp.MustCompile(`t"""|except.*,|case .*(\+|_ =)|if lambda|f""".* for |except .*lambda|\*.*lambda.* for `)
	rng := rand.New(rand.NewPCG(5, 8))
	var texts [][]byte
	for len(texts) < 600 {
		text := write(pythonGrammar().Sample(rng, 3+rng.IntN(25)))
		if _, parses := judge(text); parses && novelties(pythonSyntax, language.Kinds(lex(nil, text))) == 0 && !otherVersions.Match(text) {
			texts = append(texts, text)
		}
	}
	for i, verdict := range newest.judge(t, texts) {
		if verdict == "refused" {
			t.Errorf("3.%d refuses %q", newest.minor, texts[i])
		}
	}
}

func TestLimitsAreThoseOfCPython(t *testing.T) {
	brackets := func(n int) string { return strings.Repeat("(", n) + strings.Repeat(")", n) }
	blocks := func(n int) (text string) {
		for depth := range n {
			text += "if a:\n" + strings.Repeat(" ", depth+1)
		}
		return text + "pass"
	}
	for _, c := range []struct{ most, tooMany, cause string }{
		{brackets(200), brackets(201), "Python allows at most 200 nested brackets"},
		{blocks(99), blocks(100), "Python allows at most 99 nested blocks"},
	} {
		if check([]byte(c.most)) != nil {
			t.Errorf("%s: refused at the limit", c.cause)
		}
		if s, at := read([]byte(c.tooMany)); at < 0 || python.Explain(s, at) != c.cause {
			t.Errorf("%s: not said past the limit", c.cause)
		}
	}
}

func TestNamesOfAFutureUnicodePass(t *testing.T) {
	if check([]byte("\U0003FF00a\U0003FF01 = 1")) != nil {
		t.Error("a name of unassigned code points is refused")
	}
}

func TestClaimsAndRuns(t *testing.T) {
	python := Language()
	for name, want := range map[string]bool{"a.py": true, "d/A.PY": true, "a.pyi": true, "a.Pyw": true, "a.pyc": false, "a.py/b": false, "py": false} {
		if python.Claims(name) != want {
			t.Errorf("Claims(%q) is not %v", name, want)
		}
	}
	for program, want := range map[string]bool{
		"python": true, "python3": true, "python3.13t": true, "pypy3": true, "pythonw": true,
		"python2": false, "python2.7": false, "python3-config": false, "perl": false,
	} {
		if python.Runs(program) != want {
			t.Errorf("Runs(%q) is not %v", program, want)
		}
	}
}
