package config

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func load(t *testing.T, content string) (*Config, error) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, content := range map[string]string{FileName: content, "calc.grammar": "", "calc.txt": ""} {
		if err := os.WriteFile(name, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return Load(".")
}

// firstRelease uses every key of the first release. People have committed such
// files, so add another constant for new keys and never edit this one.
const firstRelease = `exclude = ["gen/**"]
fix = true
interactive = true
min-confidence = 0.75
format = "sarif"
color = "never"
top = 5
max-edits = 2
timeout = "1500ms"
jobs = 3
backend = "cpu"
reranker = "none"
check-testdata = true

[languages]
"*.json" = "jsonc"
"data/*.json" = "jsonl"
"*.a*" = "python"
"*.*b" = "go"

[grammars]
"*.calc" = "calc.grammar"
`

func TestAFileOfTheFirstReleaseKeepsItsMeaning(t *testing.T) {
	c, err := load(t, firstRelease)
	if err != nil {
		t.Fatal(err)
	}
	want := Settings{
		Fix: true, Interactive: true, MinConfidence: 0.75, HasMinConfidence: true, Format: "sarif", Color: "never", Top: 5, MaxEdits: 2,
		Timeout: 1500 * time.Millisecond, Jobs: 3, Backend: "cpu", Reranker: "none", CheckTestdata: true,
	}
	if c.Settings != want {
		t.Errorf("got %+v, want %+v", c.Settings, want)
	}
	if !c.Excludes("gen/a.py", false) || c.Excludes("src/gen/a.py", false) {
		t.Error("gen/** must exclude the gen folder at the root, and no other")
	}
	for name, want := range map[string]string{"x/a.json": "jsonc", "data/a.json": "jsonl", "x.ab": "go", "x.calc": "calc", "x.py": ""} {
		if got := c.Language(name); got != want {
			t.Errorf("%s is %q, want %q", name, got, want)
		}
	}
	if got := c.grammars["calc"]; filepath.Base(got) != "calc.grammar" {
		t.Errorf("the grammar of calc is %q", got)
	}
}

func TestMistakesAreReportedWithTheirLine(t *testing.T) {
	for content, want := range map[string]string{
		"top = 1\n\ntpo = 2\nalso = 3":                      `:3: unknown key "tpo"`,
		"\uFEFF# note\r\n[tool.darn]\r\ntop = 1":            `:2: unknown key "tool"`,
		"\ntop = = 1":                                       ":2: ",
		"top = 1\ntop = 2":                                  ":2: ",
		"\ntop = -1":                                        ":2: top must be a whole number",
		"fix = 1":                                           ":1: fix must be true or false",
		"format = ['text']":                                 ":1: format must be one of",
		"exclude = 'gen'":                                   ":1: exclude must be a list",
		"\nexclude = [\n'[']":                               `:2: "[" is not a valid glob`,
		"exclude = ['!a']":                                  "cannot be negated",
		"exclude = ['./a', '../b']":                         `"../b": a glob leads down from the root`,
		"exclude = ['.']":                                   "a glob leads down from the root",
		"\xff\xfe#\x00":                                     "is encoded in UTF-16",
		"# é\ntop =\u00a01":                                 ":2: unexpected character U+00A0 (a no-break space) at",
		"top = 1\u00a0":                                     "U+00A0 (a no-break space)",
		"exclude = ['é', “a”]":                              "U+201C '“'",
		"format = \"\\é\"":                                  "U+00E9 'é'",
		"top = \xe9":                                        "the byte 0xE9",
		"disable = 'go'":                                    ":1: disable must be a list",
		"\ndisable = ['golang']":                            `:2: cannot disable "golang"; the built-in languages are python, go`,
		"[languages]\ndisable = ['go']":                     ":2: disable belongs above the first table",
		"python-version = 3.10":                             `:1: python-version needs quotes, as in "3.10"`,
		"python-version = '2.7'":                            `:1: python-version must be "auto" or a version from "3.6" on`,
		"languages = 3":                                     ":1: languages must be a table",
		"\nlanguages = {a = 3}":                             ":2: each line of [languages]",
		"[languages]\n\na.b = 'go'":                         ":3: each line of [languages]",
		"[languages]\nformat = 'json'":                      ":2: format belongs above the first table",
		"[grammars]\na = 'none.grammar'":                    ":2: there is no grammar file",
		"[grammars]\na = 'calc.grammar'\nb = 'calc.txt'":    `:3: calc.grammar and calc.txt would both define the language "calc"`,
		"[languages]\na = 'go'\n[grammars]\na = 'calc.txt'": `:4: "a" is in both`,
	} {
		if _, err := load(t, content); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", content, err, want)
		}
	}
}
