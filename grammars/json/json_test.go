package json

import (
	"bytes"
	stdjson "encoding/json"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/darn/darn/grammars/internal/generated"
	"github.com/darn/darn/grammars/language"
)

const sample = `{
  "name": "shop \"é\" \\ \u00e9\n",
  "sizes": [0, -1.5, 2e+10, 30E-2],
  "flags": {"on": true, "off": false, "none": null},
  "empty": [{}, []]
}
`

// refused returns the index of the first token that the table of l refuses,
// len(tokens) if they stop early, and -1 if it accepts them.
func refused(l *language.Language, tokens []language.Token) int {
	run := l.Table().Start()
	for i, t := range tokens {
		if !run.Feed(t.Kind) {
			return i
		}
	}
	if run.Accepts() {
		return -1
	}
	return len(tokens)
}

func TestGeneratedFilesAreCurrent(t *testing.T) {
	if err := generated.Check("json.grammar"); err != nil {
		t.Error(err)
	}
	if _, files, err := generated.Files("jsonc.grammar"); err != nil || string(files[0].Content) != relaxedTable {
		t.Errorf("jsonc.table is not current (%v): run go generate", err)
	}
	languages := Languages()
	if !slices.Equal(languages[0].Grammar().Terminals, languages[1].Grammar().Terminals) {
		t.Error("json and jsonc number their terminals differently")
	}
}

// agree checks that the fast check, the tables and encoding/json judge src alike.
func agree(t *testing.T, languages []*language.Language, src []byte) {
	t.Helper()
	for _, l := range languages[:2] {
		tokens := l.Lex(nil, src)
		if sound := l.Check(src) == nil; sound != (refused(l, tokens) < 0) {
			t.Fatalf("%s: Check says sound=%v and the table does not for %q", l.Name, sound, src)
		}
	}
	sound := languages[0].Check(src) == nil
	if deep := len(src) > 10000; !deep && sound != stdjson.Valid(src) {
		t.Fatalf("Check says sound=%v and encoding/json does not for %q", sound, src)
	}
	if sound && languages[1].Check(src) != nil {
		t.Fatalf("jsonc refuses the sound %q", src)
	}
}

func mutate(rng *rand.Rand) []byte {
	pieces := strings.Split("{ } [ ] , : \" \\ / * ' 0 1 - + . e E u x # = ( ) \t \n \r \f \x00 \x7f \xff \u00a0 “ ” true // /* */", " ")
	src, edits := []byte(sample), 1+rng.IntN(3)
	if rng.IntN(4) == 0 {
		src, edits = nil, rng.IntN(20)
	}
	for range edits {
		start := rng.IntN(len(src) + 1)
		end := min(len(src), start+[]int{0, 0, 0, 0, 1, 1, 2, 8, 200}[rng.IntN(9)])
		piece := ""
		if rng.IntN(3) > 0 {
			piece = pieces[rng.IntN(len(pieces))]
		}
		src = slices.Replace(src, start, end, []byte(piece)...)
	}
	return src
}

func TestVerdictsEqualEncodingJSON(t *testing.T) {
	rng, languages, sound := rand.New(rand.NewPCG(1, 1)), Languages(), 0
	for range 50000 {
		src := mutate(rng)
		agree(t, languages, src)
		if stdjson.Valid(src) {
			sound++
		}
	}
	if sound < 1000 {
		t.Errorf("only %d mutants were sound", sound)
	}
}

func TestAllowances(t *testing.T) {
	deep := strings.Repeat("[", 20000) + strings.Repeat("]", 20000)
	for src, want := range map[string]string{
		"":                          "jsonc jsonl",
		"// nothing yet\n":          "jsonc",
		"[1, /* two */ 2,] // end":  "jsonc",
		`{"a": 1,}`:                 "jsonc",
		"[,]":                       "",
		"[1,,]":                     "",
		"1 /* open":                 "",
		"{}\n\n[1]\n":               "jsonl",
		"[\n1]":                     "json jsonc",
		"\"caf\xe9\"":               "json jsonc jsonl",
		`{"a": "\ud800", "a": 1e9}`: "json jsonc jsonl",
		deep:                        "json jsonc jsonl",
	} {
		var got []string
		for _, l := range Languages() {
			if l.Check([]byte(src)) == nil {
				got = append(got, l.Name)
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%.40q is sound as %v, want %q", src, got, want)
		}
	}
}

func TestClaims(t *testing.T) {
	for want, paths := range map[string]string{
		"json":  "package.json a/B.JSON map.geojson composer.lock Pipfile.lock settings.json vscode/a.json",
		"jsonc": "a.JSONC tsconfig.base.json x/jsconfig.json .vscode/launch.json /a/.vscode/b.json .devcontainer.json .eslintrc.json appsettings.Test.json",
		"jsonl": "a.jsonl b.NDJSON",
		"":      "a.json5 .prettierrc .babelrc json yarn.lock .vscode/notes.md",
	} {
		for path := range strings.FieldsSeq(paths) {
			got := ""
			for _, l := range Languages() {
				if l.Claims(path) {
					got += l.Name
				}
			}
			if got != want {
				t.Errorf("%s is claimed by %q, want %q", path, got, want)
			}
		}
	}
}

func TestEncodings(t *testing.T) {
	wide := map[encoding.Encoding][]string{
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM): {"\uFEFF[]", "1", sample, `"日本"`},
		unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM):    {"\uFEFF[]", "1", sample, `"日本"`},
		utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM):       {"\uFEFF[]"},
		utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM):          {"\uFEFF[]"},
		encoding.Nop: {"", "1", "\uFEFF[]", "[\x0012]\n", "\"\xe9\""},
	}
	for want, texts := range wide {
		for _, src := range texts {
			raw, _ := want.NewEncoder().Bytes([]byte(src))
			if got, fault := detectEncoding(raw); got != want || fault != nil {
				t.Errorf("%q is read as %v, want %v", raw, got, want)
			}
		}
	}
}

// survive checks that the tokens of src and the patches for its error are in
// order and in range.
func survive(t *testing.T, l *language.Language, src []byte) {
	t.Helper()
	s := &language.Source{Text: src, Tokens: l.Lex(nil, src), File: &language.File{Text: src}}
	end := int32(0)
	for _, token := range s.Tokens {
		if token.Start < end || token.End <= token.Start || int(token.End) > len(src) {
			t.Fatalf("token %v of %q is out of place", token, src)
		}
		end = token.End
	}
	at := refused(l, s.Tokens)
	if at < 0 {
		return
	}
	l.Explain(s, at)
	for _, patch := range l.Patches(s, at) {
		done := 0
		for _, e := range patch.Edits {
			if e.Start < done || e.End < e.Start || e.End > len(src) {
				t.Fatalf("patch %+v of %q is out of place", patch, src)
			}
			done = e.End
		}
	}
}

func TestPatchesStayInRange(t *testing.T) {
	rng, languages := rand.New(rand.NewPCG(2, 2)), Languages()
	for i := range 30000 {
		survive(t, languages[i%2], mutate(rng))
	}
}

func FuzzLex(f *testing.F) {
	for _, seed := range []string{sample, "", "{'a': True, b: .5} // c", `["C:\a\", “b”]`, "/* a", "x = (1);"} {
		f.Add([]byte(seed))
	}
	languages := Languages()
	f.Fuzz(func(t *testing.T, src []byte) {
		agree(t, languages, src)
		survive(t, languages[0], src)
		survive(t, languages[1], src)
	})
}

func BenchmarkCheck(b *testing.B) {
	src := slices.Concat([]byte("["), bytes.Repeat([]byte(sample+","), 5000), []byte("0]"))
	for name, valid := range map[string]func([]byte) bool{
		"darn":          func(src []byte) bool { return strict.check(src) == nil },
		"encoding_json": stdjson.Valid,
	} {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(src)))
			for b.Loop() {
				if !valid(src) {
					b.Fatal("refused")
				}
			}
		})
	}
}
