package json5

import (
	"bytes"
	stdjson "encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/darn/darn/grammars/internal/generated"
	"github.com/darn/darn/grammars/json"
	"github.com/darn/darn/grammars/language"
)

var json5 = Language()

func isSound(src []byte) bool { return json5.Check(src) == nil }

func TestGeneratedFilesAreCurrent(t *testing.T) {
	if err := generated.Check("json5.grammar"); err != nil {
		t.Error(err)
	}
	if !slices.Equal(json5.Grammar().Terminals, json.Languages()[0].Grammar().Terminals) {
		t.Error("json and json5 number their terminals differently")
	}
}

func TestClaims(t *testing.T) {
	for want, paths := range map[bool]string{
		true:  "a.json5 .github/B.JSON5 babel.config.json x/.babelrc.json .babelrc .parcelrc .github/renovate.json eas.json a.jupyterlab-settings",
		false: "a.json json5 babel.config.js .prettierrc",
	} {
		for path := range strings.FieldsSeq(paths) {
			if claims(path) != want {
				t.Errorf("%s is claimed: %v", path, !want)
			}
		}
	}
}

func TestOnlyRenovateTakesAnEmptyFile(t *testing.T) {
	for path, want := range map[string]string{"renovate.json": "jsonc", "renovate.json5": "json5", ".babelrc": "json5"} {
		if got := dialect(&language.File{Path: path, Text: []byte("// later\n")}); got != want {
			t.Errorf("%s is %s", path, got)
		}
	}
}

var verdicts = map[bool][]string{
	true: {
		"{presets: ['a',], /* b */ $c_1: null,} // d", `{null: 1, NaN /* a */ : NaN, größe: 2, \u0061b: 3}`,
		"[+1, .5, 5., -0xFf, 1.e3, -Infinity]", "'a\\\nb\t\u2028\\q\\0\\x41\"'", "\v\u00a0\ufeff// a\u20281",
	},
	false: {
		"", "// a", "[,]", "[1,,]", "{a}", "[a]", "{a-b: 1}", "{1: 1}", "{-NaN: 1}", `{\u0031: 1}`, `{a\u00: 1}`, "1 2", "1 /* a",
		"01", ".", "0x", "1e", "+-1", "1_0", "'a\nb'", `'a"`, `'\1'`, `'\01'`, `'\x4'`, `'\u004'`, `'\`, "\u00851",
	},
}

func TestVerdicts(t *testing.T) {
	for want, texts := range verdicts {
		for _, src := range texts {
			if isSound([]byte(src)) != want {
				t.Errorf("%q is sound: %v", src, !want)
			}
		}
	}
}

// TestSuite measures against a clone of json5/json5-tests, which is no part of the
// project. It applies only when DARN_JSON5_TESTS holds the clone's path.
func TestSuite(t *testing.T) {
	clone := os.Getenv("DARN_JSON5_TESTS")
	if clone == "" {
		t.Log("not applicable: DARN_JSON5_TESTS is not set")
		return
	}
	for suffix, want := range map[string]bool{".json": true, ".json5": true, ".js": false, ".txt": false} {
		names, _ := filepath.Glob(filepath.Join(clone, "*", "*"+suffix))
		if len(names) == 0 {
			t.Errorf("the suite has no %s file", suffix)
		}
		for _, name := range names {
			raw, err := os.ReadFile(name)
			if err != nil {
				t.Fatal(err)
			}
			// The analyzer ends each line with "\n".
			if isSound(bytes.ReplaceAll(raw, []byte("\r\n"), []byte("\n"))) != want {
				t.Errorf("%s is sound: %v", name, !want)
			}
		}
		t.Logf("%d %s files", len(names), suffix)
	}
}

func FuzzLex(f *testing.F) {
	for _, seed := range slices.Concat(verdicts[true], verdicts[false], []string{`{"a": [1e-2, "\u00e9\/"]}`}) {
		f.Add([]byte(seed))
	}
	number := regexp.MustCompile(`^[+-]?(((0|[1-9]\d*)(\.\d*)?|\.\d+)([eE][+-]?\d+)?|0[xX][[:xdigit:]]+|Infinity|NaN)$`)
	f.Fuzz(func(t *testing.T, src []byte) {
		end := int32(0)
		for _, token := range lex(nil, src) {
			if token.Start < end || token.End <= token.Start || int(token.End) > len(src) {
				t.Fatalf("%q: the token %v is out of place", src, token)
			}
			end = token.End
		}
		if isNumber(src) != number.Match(src) {
			t.Fatalf("%q is a number: %v", src, isNumber(src))
		}
		if stdjson.Valid(src) && !isSound(src) {
			t.Fatalf("%q is JSON, and is refused", src)
		}
	})
}
