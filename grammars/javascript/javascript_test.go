package javascript

import (
	"bytes"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/generated"
	"github.com/darn/darn/grammars/language"
)

// A verdict is a small file, and whether it is sound.
type verdict struct {
	sample
	sound bool
}

func verdicts(tb testing.TB, file string) (all []verdict) {
	archive, err := txtar.ParseFile(filepath.Join("testdata", file))
	if err != nil {
		tb.Fatal(err)
	}
	for _, section := range archive.Files {
		for line := range bytes.Lines(section.Data) {
			src := bytes.ReplaceAll(bytes.TrimSuffix(line, []byte("\n")), []byte("⏎"), []byte("\n"))
			all = append(all, verdict{sample{section.Name, src, claiming(section.Name)}, strings.HasPrefix(section.Name, "sound")})
		}
	}
	return all
}

func TestVerdicts(t *testing.T) {
	for _, v := range verdicts(t, "verdicts.txtar") {
		switch fault := v.language.Check(v.text); {
		case v.sound && fault != nil:
			t.Errorf("%s is refused at %s", v.path, around(v.text, fault.Offset))
		case !v.sound && fault == nil:
			t.Errorf("%s is accepted: %q", v.path, v.text)
		}
		examine(t, v.text)
	}
}

func TestAudit(t *testing.T) {
	for _, v := range verdicts(t, "audits.txtar") {
		if fault := v.language.Check(v.text); fault != nil {
			t.Errorf("%s is refused at %s", v.path, around(v.text, fault.Offset))
		} else if passes := v.language.Audit(v.text) == nil; passes != v.sound {
			t.Errorf("%s: the audit passes %q: %t", v.path, v.text, passes)
		}
		if complaint := esbuildSays(v.language, v.text); (complaint == "") != v.sound {
			t.Errorf("%s: esbuild says %q of %q", v.path, complaint, v.text)
		}
	}
}

func TestGeneratedFilesAreCurrent(t *testing.T) {
	paths := []string{"javascript.grammar", "typescript.grammar", "flow.grammar"}
	for n, d := range []*dialect{script, typed, flow} {
		g, files, err := generated.Files(paths[:n+1]...)
		if err != nil {
			t.Fatal(err)
		}
		if last := grammar.Terminal(len(g.Terminals) - 1); last != d.lastKind {
			t.Errorf("the last terminal of %s is %d, but its dialect says %d", paths[n], last, d.lastKind)
		}
		if d != flow {
			files = files[:1] // the last grammar writes terminals.go
		}
		for _, f := range files {
			if content, err := os.ReadFile(f.Path); err != nil || !bytes.Equal(content, f.Content) {
				t.Errorf("%s is out of date: run go generate", f.Path)
			}
		}
	}
}

func TestSpellingsAreThoseOfTheGrammar(t *testing.T) {
	terminals := typedGrammar().Terminals
	for kind := grammar.First; int(kind) < len(terminals); kind++ {
		spelling := terminals[kind].Name
		if k := keywordFor(kind); k != nil && k.spelling != spelling {
			t.Errorf("the keyword %q has the kind of %q", k.spelling, spelling)
		} else if k != nil || !terminals[kind].Literal || among(kind, opLeftBrace, opRightBrace, opDollarLeftBrace, opSlashGreater, opLessSlash) {
			continue
		}
		if got, _ := scanOperator([]byte(spelling), 0); got != kind && punctuation[spelling[0]] != kind {
			t.Errorf("%q is not read as itself", spelling)
		}
	}
}

// Past an error the lexer has no parser to ask, and must still find the same tokens.
func TestTokensPastAnError(t *testing.T) {
	const sound = "const a = b / 2, c = /d/g\nif (a)\n  e(`f${g}h`, <i j={k}>l</i>)\nfunction m() {}\nlet from = n\n++o\n"
	want := language.Kinds(script.lex(nil, []byte(sound)))
	if got := language.Kinds(script.lex(nil, []byte(");"+sound)))[2:]; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// If the parser's stack grew with a chain of 'else if', its time would grow with the square.
func TestElseIfLeavesTheParserAsItWas(t *testing.T) {
	for _, d := range []*dialect{script, typed, flow} {
		for _, branch := range []string{"if (a) {} else ", "if (a) b(); else ", "if (a) b()\nelse "} {
			signature := func(branches int) uint64 {
				run := d.table().Start()
				kinds := language.Kinds(d.lex(nil, []byte(strings.Repeat(branch, branches))))
				if run.FeedMany(kinds) < len(kinds) {
					t.Fatalf("a chain of %q is refused", branch)
				}
				return run.Signature()
			}
			if signature(2) != signature(9) {
				t.Errorf("the stack grows with each %q", branch)
			}
		}
	}
}

func TestFilesThatAreLeftAlone(t *testing.T) {
	for _, test := range []struct{ path, text, want string }{
		{"a.js", "a // @flow\n", "javascript"},
		{"a.js", "/**\n * @flow strict\n */\ncomponent A() {}", ""},
		{"a.js", "#!/usr/bin/env node\n'use strict';\n// @noflow\n", ""},
		{"a.ts", "<A>b", "typescript"},
		{"de.ts", "\ufeff<?xml version=\"1.0\"?>\n<TS/>", ""},
		{"clip.ts", "G@\x00\x10", ""},
		{"a.ts", "\xff\xfea\x00", "typescript"},
		{"tiles.tsx", "<?xml version=\"1.0\"?>", ""},
		{"a.tsx", "<a/>", "tsx"},
	} {
		if got := claiming(test.path).Dialect(&language.File{Path: test.path, Text: []byte(test.text)}); got != test.want {
			t.Errorf("%s, %q: the dialect is %q, want %q", test.path, test.text, got, test.want)
		}
	}
}

// examine checks, in each dialect, that the tokens are in order and of its grammar,
// that the table refuses them where the lexer's own run did, and that the rules
// propose only edits that can be applied.
func examine(t *testing.T, src []byte) {
	t.Helper()
	for n, d := range []*dialect{script, typed, tagged} {
		l := languages[n]
		tokens, run := l.Lex(nil, src), l.Table().Start()
		at, end := len(tokens), int32(0)
		for i, token := range tokens {
			if token.Start < end || token.End < token.Start || int(token.End) > len(src) || token.Kind > d.lastKind {
				t.Fatalf("%s, %q: bad token %+v", l.Name, src, token)
			}
			if end = token.End; i < at && !run.Feed(token.Kind) {
				at = i
			}
		}
		parses := at == len(tokens) && run.Accepts()
		if d.refusal(src) == nil && !parses {
			t.Fatalf("%s, %q: the text is sound, but its tokens are refused", l.Name, src)
		}
		if parses {
			l.Audit(src)
			continue
		}
		source := &language.Source{Text: src, Tokens: tokens}
		l.Explain(source, at)
		l.Suspects(source, at)
		for _, p := range l.Patches(source, at) {
			if !language.Ordered(p.Edits, len(src)) || p.Title == "" || strings.Contains(p.Title+p.Cause, "%!") && !bytes.Contains(src, []byte("%")) {
				t.Fatalf("%s, %q: bad patch %+v", l.Name, src, p)
			}
		}
	}
}

// TestDamagedFixtures examines the files of the repair fixtures with bytes cut out or doubled.
func TestDamagedFixtures(t *testing.T) {
	paths, err := filepath.Glob("../../fixtures/testdata/repairs/*script/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no fixtures: %v", err)
	}
	random := rand.New(rand.NewPCG(1, 8))
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		src := archive.Files[0].Data
		for range 30 {
			cut := random.IntN(len(src))
			rest := src[min(max(cut+random.IntN(9)-4, 0), len(src)):]
			if random.IntN(4) == 0 {
				rest = nil
			}
			examine(t, bytes.ToValidUTF8(slices.Concat(src[:cut], rest), nil))
		}
	}
}

func FuzzLex(f *testing.F) {
	for _, v := range verdicts(f, "verdicts.txtar") {
		f.Add(v.text)
	}
	f.Fuzz(func(t *testing.T, src []byte) { examine(t, bytes.ToValidUTF8(src, nil)) })
}

func BenchmarkCheck(b *testing.B) {
	const function = "// Sums the prices.\nexport async function total(cart, { rate = 1 } = {}) {\n" +
		"  const items = await load(`/carts/${cart.id}`, { retries: 3, headers: ['a', 'b'] });\n" +
		"  if (items.length === 0) {\n    return 0;\n  }\n  return items.reduce((sum, item) => sum + item.price * rate, 0);\n}\n"
	var src []byte
	for n := range 2000 {
		src = append(src, strings.Replace(function, "total", "total"+strconv.Itoa(n), 1)...)
	}
	for _, l := range languages[:2] {
		for judge, isSound := range map[string]func() bool{
			"darn":    func() bool { return l.Check(src) == nil },
			"esbuild": func() bool { return esbuildSays(l, src) == "" },
		} {
			b.Run(l.Name+"/"+judge, func(b *testing.B) {
				b.SetBytes(int64(len(src)))
				for b.Loop() {
					if !isSound() {
						b.Fatal("refused")
					}
				}
			})
		}
	}
}
