package analyzer_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/darn/darn/analyzer"
)

// A template makes sound files of any length: its part, numbered, many times over.
type template struct{ path, head, part, tail string }

var (
	pythonClass = template{"a.py", "import os\n\n\nclass Store:\n",
		"    def load%d(self, name):\n        for line in os.listdir(name):\n            if line:\n                print(len(line), name)\n\n", ""}
	goFunction = template{"a.go", "package a\n\nfunc run(n int) {\n",
		"\tif n > %d {\n\t\tfor range n {\n\t\t\tprintln(n, \"more\")\n\t\t}\n\t}\n", "}\n\nfunc other() {}\n"}
	jsonList = template{"a.json", "[\n", "  {\n    \"id\": %d,\n    \"tags\": [\"a\", \"b\"],\n    \"size\": {\"w\": 1}\n  },\n", "  {}\n]\n"}
	yamlList = template{"a.yaml", "items:\n", "  - id: %d\n    tags:\n      - a\n      - \"b\"\n    size: {w: 1}\n", ""}
	jsonLine = template{"a.json", "[", `{"id":%d,"tags":["a","b"],"size":{"w":1}},`, "{}]"}
)

// text returns a file of count parts, and the same with from replaced by to in
// the given parts.
func (p template) text(count int, from, to string, damaged ...int) (sound, broken string) {
	parts := make([]string, count)
	for i := range parts {
		parts[i] = fmt.Sprintf(p.part, i)
	}
	sound = p.head + strings.Join(parts, "") + p.tail
	for _, i := range damaged {
		parts[i] = strings.Replace(parts[i], from, to, 1)
	}
	return sound, p.head + strings.Join(parts, "") + p.tail
}

func TestErrorsDeepInLongFiles(t *testing.T) {
	for name, test := range map[string]struct {
		template
		from, to string
	}{
		"a lost parenthesis":      {pythonClass, "name)\n\n", "name\n\n"},
		"a lost colon":            {pythonClass, "if line:", "if line"},
		"a line shifted":          {pythonClass, "    def", "     def"},
		"a lost brace":            {goFunction, "\t\t}\n", ""},
		"an extra brace":          {goFunction, "\t\t}\n", "\t\t}\n\t\t}\n"},
		"an open string":          {goFunction, `"more"`, `"more`},
		"a lost comma":            {jsonList, "],", "]"},
		"a lost bracket":          {jsonList, `"b"]`, `"b"`},
		"a lost comma in a line":  {jsonLine, `,"size"`, `"size"`},
		"a lost quote in a line":  {jsonLine, `"tags"`, `"tags`},
		"a lost closer in a line": {jsonLine, "}},", "},"},
	} {
		for _, places := range [][]int{{150}, {3, 120, 280}} {
			sound, broken := test.text(300, test.from, test.to, places...)
			want := len(places)
			if name == "a lost brace" {
				want = 1 // the parser notices them all at one place
			}
			if r := check(t, test.path, broken); fixed(r) != sound || len(r.Errors) != want {
				t.Errorf("%s in parts %v: got %.600s", name, places, fmt.Sprintf("%+v", r.Errors))
			}
		}
	}
}

func TestALongBlockIsShiftedWhole(t *testing.T) {
	sound, _ := pythonClass.text(100, "", "")
	broken := strings.ReplaceAll("  "+strings.ReplaceAll(strings.TrimSpace(sound), "\n", "\n  "), "\n  \n", "\n\n")
	if got := fixed(check(t, "a.py", broken)); strings.Join(strings.Fields(got), " ") != strings.Join(strings.Fields(sound), " ") ||
		strings.Count(got, "\n    def ") != 100 {
		t.Errorf("got\n%.400s", got)
	}
}

func TestAFixKeepsHowTheFileWasSaved(t *testing.T) {
	for name, save := range map[string]func(string) string{
		"CRLF":             strings.NewReplacer("\n", "\r\n").Replace,
		"byte-order mark":  func(s string) string { return "\ufeff" + s },
		"no final newline": func(s string) string { return strings.TrimRight(s, "\n") },
	} {
		for _, p := range kinds(t) {
			plain := fixed(check(t, p.file().Path, p.Broken))
			if plain == p.Broken {
				t.Errorf("%s, %s: nothing was repaired", p.Language, p.Kind)
			}
			if got := fixed(check(t, p.file().Path, save(p.Broken))); got != save(plain) {
				t.Errorf("%s, %s, %s: got %q, want %q", name, p.Language, p.Kind, got, save(plain))
			}
		}
	}
}

func TestEachLineOfJSONLinesStandsAlone(t *testing.T) {
	r := check(t, "a.jsonl", "{\"a\": 1,}\n\n[1]\n{\"b\": [2, 3}\n")
	if got := fixed(r); got != "{\"a\": 1}\n\n[1]\n{\"b\": [2, 3]}\n" || r.Position(r.Errors[1].Start).Line != 4 {
		t.Errorf("got %q from %+v", got, r.Errors)
	}
}

func TestTheLastCommitShowsWhereTheErrorIs(t *testing.T) {
	const broken = "total = add(first(1,\n    second(2),\n    more,\n    third(3))\n"
	c := newChecker(t, analyzer.Options{})
	for _, previous := range []string{
		"total = add(first(1),\n    second(2),\n    more,\n    third(3))\n",
		"total = add(first(1,\n    second(2),\n    more,\n    third(3)))\n",
	} {
		r := c.Check(t.Context(), analyzer.File{Path: "a.py", Content: []byte(broken), Previous: func() []byte { return []byte(previous) }})
		if got := fixed(r); got != previous {
			t.Errorf("after %q: got %q", previous, got)
		}
	}
}

func TestTheCaretCoversWholeTokens(t *testing.T) {
	const broken = "def one():\n    retrun 1\n"
	if e := check(t, "a.py", broken).Errors[0]; broken[e.Start:e.End] != "retrun" || e.Repairs[0].Title != "replace 'retrun' with 'return'" {
		t.Errorf("got %+v", e)
	}
}

func TestDeepNesting(t *testing.T) {
	open, shut := strings.Repeat(`{"a": [`, 400), strings.Repeat("]}", 400)
	if got := fixed(check(t, "a.json", open+`"x" "y"`+shut)); got != open+`"x", "y"`+shut {
		t.Errorf("got %q", got[len(open)-20:len(open)+20])
	}
}

// hostile returns files far beyond what people bring.
func hostile() map[string]string {
	const marks = "()[]{}:,.;=+-*/<>!&|'\"\\ \n"
	rng, noise := rand.New(rand.NewPCG(1, 2)), make([]byte, 200_000)
	for i := range noise {
		noise[i] = marks[rng.IntN(len(marks))]
	}
	files := map[string]string{
		"errors.py":   strings.Repeat("if x\n    y = 1\n", 5000),
		"errors.go":   "package a\n\n" + strings.Repeat("var _ = f(1 2)\n", 5000),
		"errors.json": "[\n" + strings.Repeat("  {\"a\" 1},\n", 5000) + "  {}\n]\n",
	}
	for _, suffix := range suffixes {
		head := map[string]string{".go": "package a\n\nvar _ = "}[suffix]
		files["brackets"+suffix], files["noise"+suffix] = head+strings.Repeat("[", 200_000), head+string(noise)
	}
	files["errors.yaml"] = strings.Repeat("- a: 1\n   b: 2\n", 5000)
	files["brackets.yaml"], files["noise.yaml"] = strings.Repeat("[", 200_000), string(noise)
	files["dashes.yaml"], files["colons.yaml"] = strings.Repeat("- ", 100_000)+"@\n", strings.Repeat("a: ", 100_000)
	files["tabs.yaml"], files["quotes.yaml"] = strings.Repeat("- a:\n\tb: 1\n", 20_000), strings.Repeat("- 'a\n- \"b\n", 20_001)
	for _, suffix := range []string{".js", ".tsx"} {
		files["brackets"+suffix], files["noise"+suffix] = strings.Repeat("[({a:", 60_000), string(noise)
		files["errors"+suffix] = strings.Repeat("f(1 2);\n", 5000)
		files["tags"+suffix], files["templates"+suffix] = strings.Repeat("<a>\n", 50_000), strings.Repeat("`${", 70_000)
		files["comparisons"+suffix] = strings.Repeat("a < b, ", 20_000) + ")"
		files["conditions"+suffix] = strings.Repeat("if (a) b\nelse ", 10_000) + ")"
		files["arrows"+suffix] = strings.Repeat("a ? (b) : c => ", 10_000) + ")"
		files["line"+suffix] = strings.Repeat("function f(a,b){return a?{c:b/2}:/d/g}", 25_000) + "f(1 2)"
	}
	files["brackets.json5"], files["noise.json5"] = strings.Repeat("{a:[", 100_000), string(noise)
	files["errors.json5"] = "[\n" + strings.Repeat("  {a 1},\n", 5000) + "]\n"
	files["brackets.ipynb"], files["noise.ipynb"] = notebook(strings.Repeat("[", 200_000)), notebook("f(\n"+string(noise))
	files["errors.ipynb"] = notebook(slices.Repeat([]string{"!ls\nif x\n    y = 1"}, 5000)...)
	files["magics.ipynb"] = notebook(strings.Repeat("%time f(\n", 50_000) + "if x\n    y = 1")
	files["outputs.ipynb"] = strings.Replace(notebook("f(1"), `"outputs": []`, `"outputs": ["`+strings.Repeat("A", 20<<20)+`"]`, 1)
	_, files["line.json"] = jsonLine.text(23_000, `,"size"`, `"size"`, 12_000)
	return files
}

func BenchmarkHostile(b *testing.B) {
	for name, content := range hostile() {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if len(check(b, name, content).Errors) == 0 {
					b.Fatal("no error was found")
				}
			}
		})
	}
}

// BenchmarkLength repairs one error in the middle of longer and longer files.
func BenchmarkLength(b *testing.B) {
	goFile := template{"a.go", "package a\n", "\nfunc f%d(n int) {\n\tprintln(n, \"more\")\n\tn++\n}\n", ""}
	script := template{"a.js", "", "\nfunction f%d(n) {\n  show(n, 'more');\n  n++;\n}\n", ""}
	typed := template{"a.ts", "", "\nfunction f%d(n: number): void {\n  show(n, 'more');\n  n++;\n}\n", ""}
	for _, test := range []struct {
		template
		from, to string
	}{{script, "')", "'"}, {typed, "')", "'"}, {pythonClass, "name)\n\n", "name\n\n"}, {goFile, `")`, `"`}, {jsonList, "],", "]"}, {yamlList, "    tags", "     tags"}} {
		for _, lines := range []int{1000, 10_000, 100_000} {
			sound, broken := test.text(lines/5, test.from, test.to, lines/10)
			b.Run(fmt.Sprintf("%s/%d", test.path, lines), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					if fixed(check(b, test.path, broken)) != sound {
						b.Fatal("the file was not restored")
					}
				}
			})
		}
	}
}

func TestNoiseIsReportedAndLeftAlone(t *testing.T) {
	for _, name := range []string{"noise.py", "noise.go"} {
		r := check(t, name, hostile()[name][:5000])
		if len(r.Errors) != 1 || len(r.Fix(0)) > 0 || r.Errors[0].Reason == "" {
			t.Errorf("%s: got %d errors and %d edits", name, len(r.Errors), len(r.Fix(0)))
		}
	}
}

func TestAnEmptyBodyIsWrittenAsTheFileWould(t *testing.T) {
	for path, want := range map[string]string{"a.py": "def f():\n    pass\n", "a.pyi": "def f():\n    ...\n"} {
		if got := fixed(check(t, path, "def f():\n")); got != want {
			t.Errorf("%s: got %q", path, got)
		}
	}
}

func TestAnOctalModeKeepsItsValue(t *testing.T) {
	for _, digits := range []string{"644", "4000", "100000"} {
		if got := fixed(check(t, "a.py", "FLAG = 0"+digits+"\n")); got != "FLAG = 0o"+digits+"\n" {
			t.Errorf("0%s: got %q", digits, got)
		}
	}
}

// The first elements of a list such as "item (',' item)*" are each read in a
// state of their own, so a tree of them has no two alike to cut between.
func TestTreeOfShortListsBeforeTheError(t *testing.T) {
	tree := "1"
	for range 7 {
		tree = "[\n" + tree + ",\n" + tree + "\n]"
	}
	head := "package p;\nconst t: x = [\n" + tree + ",\n" + strings.Repeat("1,\n", 100) + "1"
	c := newChecker(t, analyzer.Options{Timeout: time.Hour, Grammars: map[string]string{"schema": "../fixtures/schema/schema.grammar"}})
	got := fixed(c.Check(t.Context(), analyzer.File{Language: "schema", Content: []byte(head + "\n2\n];\n")}))
	if got != head+",\n2\n];\n" {
		t.Errorf("the file ends in %q", got[len(got)-30:])
	}
}

func TestWorkInProgressKeepsTheCodeAroundIt(t *testing.T) {
	for _, test := range []struct{ path, before, broken, fixed, after string }{
		{"a.py", "class Cart:\n    def clear(self):\n", "", "        pass\n", "\n    def total(self):\n        return sum(self.prices)\n"},
		{"a.py", "if verbose:\n    # print(result)\n", "", "    pass\n", "else:\n    save(result)\n"},
		{"a.py", "if name is None ", "||", "or", " size is None:\n    fail()\n"},
		{"a.go", "package a\n\nfunc f(n int) {\n\tif n > 1 {\n\t\tprintln(n)\n\t} ", "elif", "else if", " n > 0 {\n\t\tprintln()\n\t}\n}\n"},
		{"a.go", "package a\n\n", "func f() { os.Exit(1) }\n\nimport \"os\"\n", "import \"os\"\n\nfunc f() { os.Exit(1) }\n", "\nfunc g() {}\n"},
	} {
		if got := fixed(check(t, test.path, test.before+test.broken+test.after)); got != test.before+test.fixed+test.after {
			t.Errorf("%q became %q", test.before+test.broken+test.after, got)
		}
	}
}

func TestALostHandlerIsNamed(t *testing.T) {
	r := check(t, "a.py", "def f():\n    try:\n        x = load()\n    return x\n")
	if len(r.Errors) != 1 || !strings.Contains(r.Errors[0].Message, "'except' or 'finally'") {
		t.Errorf("got %+v", r.Errors)
	}
}
