package golang

import (
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/tools/txtar"

	"github.com/darn/darn/grammars/language"
)

// reaches fails the test unless some patch turns broken into fixed.
func reaches(t *testing.T, s *language.Source, at int, fixed string) {
	t.Helper()
	if at < 0 {
		t.Fatalf("the grammar accepts\n%s", s.Text)
	}
	if fault := check([]byte(fixed)); fault != nil {
		t.Fatalf("%s in\n%s", fault.Message, fixed)
	}
	var sound strings.Builder
	for _, patch := range patches(s, at) {
		got := language.Apply(s.Text, patch.Edits)
		if string(got) == fixed {
			return
		}
		if recognized(got) {
			sound.WriteString(patch.Kind + ":\n" + string(got))
		}
	}
	t.Errorf("no patch turns\n%sinto\n%sThose that parse:\n%s", s.Text, fixed, sound.String())
}

func TestPatchesInFunctions(t *testing.T) {
	for _, c := range [][2]string{
		{`g("items:, a, b)`, `g("items:", a, b)`},
		{`g("items)`, `g("items")`},
		{`g(items", a)`, `g("items", a)`},
		{`g("say "hi" now")`, `g("say \"hi\" now")`},
		{`g("{"a": 1}")`, "g(`{\"a\": 1}`)"},
		{`g('items', a)`, `g("items", a)`},
		{`g('a "b"', 'it\'s')`, `g("a \"b\"", "it's")`},
		{`g('it's here')`, `g("it's here")`},
		{`s := ''`, `s := ""`},
		{`c := 'a`, `c := 'a'`},
		{`g('\n, 1)`, `g('\n', 1)`},
		{`c := '''`, `c := '\''`},
		{`c := '\'`, `c := '\\'`},
		{`g("items')`, `g("items")`},
		{`g("\d+")`, `g("\\d+")`},
		{`g("\d+\.")`, "g(`\\d+\\.`)"},
		{`g("it\'s")`, `g("it's")`},
		{`g("\0")`, `g("\x00")`},
		{"g(\"one\ntwo\")", "g(`one\ntwo`)"},
		{"g(“items”)", `g("items")`},
		{"g(a，b)", "g(a, b)"},
		{"x :=\u00a01", "x := 1"},
		{"x\u200b := 1", "x := 1"},
		{"g(\"a\ufeff\")", `g("a")`},
		{"g(hello big world)", `g("hello big world")`},
		{"g(bad class: %v, n)", `g("bad class: %v", n)`},
		{`g(file://a/b", n)`, `g("file://a/b", n)`},
		{"x := 09", "x := 9"},
		{"x := 1_000_", "x := 1_000"},
		{"g(`a, b)\nh()", "g(`a`, b)\nh()"},
		{"g(`a)\nh(`b`)", "g(`a`)\nh(`b`)"},
		{"g(`a\")", "g(`a`)"},
		{"g(a b`)", "g(`a b`)"},
		{"q := `one\n\ttwo\ng(q)", "q := `one\n\ttwo`\ng(q)"},
		{"g()`", "g()"},
		{"# one\n# two\ng()", "// one\n// two\ng()"},
		{"g() # it's so", "g() // it's so"},
		{"/ one\ng()", "// one\ng()"},
		{"x := 1 / the first one", "x := 1 // the first one"},
		{"// one\nand then the other\ng()", "// one\n// and then the other\ng()"},
		{"this is no code\nand nor is this\ng()", "g()"},
		{"g() call it now", "g() // call it now"},
		{"/* one\ng()", "/* one */\ng()"},
		{"/*\n * one\ng()", "/*\n * one\n */\ng()"},
		{"/* one *\ng()", "/* one */\ng()"},
		{"g(a /* one, b)", "g(a /* one */, b)"},
		{"g()\n*/\nh()", "g()\nh()"},
		{"one two */\nh()", "/* one two */\nh()"},
		{"if a === b {\n}", "if a == b {\n}"},
		{"if a !== b {\n}", "if a != b {\n}"},
		{"if a <> b {\n}", "if a != b {\n}"},
		{"if a => b {\n}", "if a >= b {\n}"},
		{"if a and b {\n}", "if a && b {\n}"},
		{"if not a {\n}", "if !a {\n}"},
		{"a->b()", "a.b()"},
		{"a::b()", "a.b()"},
		{"x : = 1", "x := 1"},
		{"++a.i", "a.i++"},
		{"x := ~y", "x := ^y"},
		{"x := a\n\t&& b\n\t&& c", "x := a &&\n\tb &&\n\tc"},
		{"a()\n\t.b()\n\t.c()", "a().\n\tb().\n\tc()"},
		{"fmt.Print ln()", "fmt.Println()"},
		{"g(lenx), 1)", "g(len(x), 1)"},
		{"a, i := h()\ng(ai])", "a, i := h()\ng(a[i])"},
		{"g(a[0.b)", "g(a[0].b)"},
		{"return 0. err", "return 0, err"},
		{"if a (\n\tg()\n\th()\n)", "if a {\n\tg()\n\th()\n}"},
		{"g a, b.c, d", "g(a, b.c, d)"},
		{"if a return b", "if a { return b }"},
		{`g("a," b)`, `g("a", b)`},
		{`g("a)"`, `g("a")`},
		{"if a {\nif a {\n\tg()\n}", "if a {\n\tg()\n}"},
		{"my-name := 1", "my_name := 1"},
		{"while a {\n}", "for a {\n}"},
		{"if a {\n} elif b {\n}", "if a {\n} else if b {\n}"},
		{"retrun a", "return a"},
		{"If a {\n}", "if a {\n}"},
		{"ifa {\n}", "if a {\n}"},
		{"for (i := 0; i < n; i++) {\n}", "for i := 0; i < n; i++ {\n}"},
		{"for (int i = 0; i < n; i++) {\n}", "for i := 0; i < n; i++ {\n}"},
		{"for x in xs {\n}", "for _, x := range xs {\n}"},
		{"type := 1\ng(type, x.type)\ntype T int", "type_ := 1\ng(type_, x.type_)\ntype T int"},
		{"int x = 1", "var x int = 1"},
		{"var x int[]", "var x []int"},
		{"x := [1, 2]", "x := []int{1, 2}"},
		{"func g() {\n}", "g := func() {\n}"},
		{"if a\n\tg()\nh()", "if a {\n\tg()\n}\nh()"},
		{"if g()\n\th()\n}", "if g() {\n\th()\n}"},
		{"for\n\tx := 1\n}", "for {\n\tx := 1\n}"},
		{"x := T\n\ta: 1,\n}", "x := T{\n\ta: 1,\n}"},
		{"x := []T{\n\t\ta: 1,\n\t},\n}", "x := []T{\n\t{\n\t\ta: 1,\n\t},\n}"},
		{"if a {\n\tg()\n\t// done\n\n// next\nh()", "if a {\n\tg()\n\t// done\n}\n\n// next\nh()"},
		{"for {\n\tif a {\n\t\tg()\n}", "for {\n\tif a {\n\t\tg()\n\t}\n}"},
		{"for {\n\tif a {\n\t\tg()\nh()", "for {\n\tif a {\n\t\tg()\n\t}\n}\nh()"},
		{"switch a {\ncase 1:\n\tif b {\n\t\tg()\ncase 2:\n}", "switch a {\ncase 1:\n\tif b {\n\t\tg()\n\t}\ncase 2:\n}"},
		{"run(func() {\n\tg()\nh()", "run(func() {\n\tg()\n})\nh()"},
		{"go func() {\n\tg()\nh()", "go func() {\n\tg()\n}()\nh()"},
		{"x := []T{\n\t{\n\t\ta: 1,\n\t{\n\t},\n}", "x := []T{\n\t{\n\t\ta: 1,\n\t},\n\t{\n\t},\n}"},
		{"if a &&\n\tb {\n\tg()\nh()", "if a &&\n\tb {\n\tg()\n}\nh()"},
		{"if a {\n\tg()\n}\n}\nh()", "if a {\n\tg()\n}\nh()"},
	} {
		t.Run(c[0], func(t *testing.T) {
			s, at := locate(inFunction(c[0]))
			reaches(t, s, at, inFunction(c[1]))
		})
	}
}

// Each case of the archive is a file NAME.go and its fix, NAME.fixed.
func TestPatchesInFiles(t *testing.T) {
	archive := txtar.Parse(readFile(t, "testdata/patches.txtar"))
	for i := 0; i < len(archive.Files); i += 2 {
		t.Run(archive.Files[i].Name, func(t *testing.T) {
			s, at := locate(string(archive.Files[i].Data))
			reaches(t, s, at, string(archive.Files[i+1].Data))
		})
	}
}

func TestPackageName(t *testing.T) {
	file := func(src string) *fstest.MapFile { return &fstest.MapFile{Data: []byte(src)} }
	beside := fstest.MapFS{
		"a_test.go": file("package cart_test\n"),
		"a_gen.go":  file("//go:build ignore\n\npackage main\n"),
		"b.go":      file("// package wrong\npackage cart\n"),
		"_old.go":   file("package old\n"),
	}
	for _, c := range []struct {
		file language.File
		want string
	}{
		{language.File{Path: "shop/a.go", Folder: beside, Text: []byte("func main() {}\n")}, "cart"},
		{language.File{Path: "shop/a.go", Folder: os.DirFS(t.TempDir()), Text: []byte("func main() {}\n")}, "main"},
		{language.File{Path: "shop/a.go"}, "shop"},
		{language.File{Path: "go-Web.kit/v2/a.go"}, "webkit"},
		{language.File{Path: "a.go", Dir: "/srv/store"}, "store"},
		{language.File{Path: "type/a.go"}, "main"},
		{language.File{Path: "a.go", Text: []byte("// Package till counts.\n")}, "till"},
	} {
		if got := packageName(&c.file); got != c.want {
			t.Errorf("packageName(%s) = %s, want %s", c.file.Path, got, c.want)
		}
	}
}

func TestExplain(t *testing.T) {
	for _, c := range [][2]string{
		{inFunction(`g("a)`), "string is not closed"},
		{inFunction("g(`a)"), "raw string is not closed"},
		{inFunction("/* a"), "comment is not closed"},
		{inFunction(`g('ab')`), "single quotes hold exactly one character; a string needs double quotes"},
		{inFunction(`g("\d")`), "unknown escape sequence"},
		{inFunction("g(09)"), "invalid digit '9' in octal literal"},
		{inFunction("g(“a”)"), "unexpected typographic quote “"},
		{inFunction("g(\"a\x00\")"), "unexpected invisible character U+0000"},
		{inFunction("g(@)"), "unexpected character '@'"},
		{inFunction("# a"), "unexpected '#'; comments start with '//'"},
		{inFunction("if a {\n}\nelse {\n}"), "'else' must be on the same line as the '}' before it"},
		{inFunction("if a\n{\n}"), "'{' must be on the same line as what it opens"},
		{inFunction("g(a b)"), ""},
		{"func f() {}\n", "missing package clause"},
		{"", "missing package clause"},
		{"package p\nx := 1\n", "':=' cannot be used outside a function"},
		{"package p\nvar x int\nimport \"os\"\n", "imports must come before other declarations"},
	} {
		if got := explain(locate(c[0])); got != c[1] {
			t.Errorf("explain(%q) = %q, want %q", c[0], got, c[1])
		}
	}
}

// BenchmarkPatches shows that the cost stays linear in files of awkward shapes,
// each of 100,000 lines or brackets.
func BenchmarkPatches(b *testing.B) {
	const n = 100_000
	for name, statements := range map[string]string{
		"long":       strings.Repeat("if a {\n\tg(b, `c`)\n}\n", n/3) + "if a b {\n}",
		"unindented": strings.Repeat("if a {\ng(b)\n}\n", n/3) + "g(a b)",
		"chain":      "if a {\n" + strings.Repeat("\tg()\n} else if a {\n", n/2) + "g(a b)",
		"nested":     strings.Repeat("{\n", n/2) + strings.Repeat("}\n", n/2) + "g(a b)",
		"open":       "x := " + strings.Repeat("(", n),
		"one line":   "x := []T{" + strings.Repeat("{a, 'b'}, ", n) + "{a b}}",
		"raw":        "x := `\n" + strings.Repeat("g()\n", n),
		"comment":    "/*\n" + strings.Repeat("some words\n", n),
		"prose":      strings.Repeat("some more words\n", n),
	} {
		s, at := locate(inFunction(statements))
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				patches(s, at)
			}
		})
	}
}
