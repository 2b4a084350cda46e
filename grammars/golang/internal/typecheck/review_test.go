package typecheck

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/darn/darn/grammars/golang/internal/sources"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// reviewModule writes out the module that the reviews take place in.
func reviewModule(t testing.TB) string {
	t.Helper()
	files, err := txtar.FS(txtar.Parse(readFile(t, "testdata/review.txtar")))
	dir := t.TempDir()
	if err == nil {
		err = os.CopyFS(dir, files)
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Setenv("GOMODCACHE", filepath.Join(dir, "cache"))
	t.Setenv("DARN_GO_TYPES", "")
	return filepath.Join(dir, "shop")
}

// filling returns a source that has a gap in place of the § of template, and a
// patch for each way to fill the gap.
func filling(dir, name, template string, fills ...string) (*language.Source, []language.Patch) {
	src := []byte(strings.Replace(template, "§", "", 1))
	file := &language.File{Path: name, Text: src, Dir: dir}
	if dir != "" {
		file.Folder = os.DirFS(dir)
	}
	var patches []language.Patch
	for _, fill := range fills {
		patches = append(patches, language.Patch{Title: "insert '" + fill + "'", Edits: []language.Edit{text.Insert(strings.Index(template, "§"), fill)}})
	}
	return &language.Source{Text: src, File: file}, patches
}

func TestReviewPrefersWhatCompiles(t *testing.T) {
	dir := reviewModule(t)
	r := new(Reviewer)
	for _, c := range []struct{ name, imports, code, good, bad string }{
		{"a.go", `"fmt"`, `func f(n int) { fmt.Println(len("ab"§) }`, "), n", ", n)"},
		{"a.go", `"strings"`, `func f(s string) bool { return strings.HasPrefix(s§) }`, `, "a"`, ` + "a"`},
		{"a.go", `"net/http"`, `func f(r *http.Request) string { return r.URL.Query().Get(§) }`, `"a"`, ""},
		{"a.go", `"io"; "os"`, `var w io.Writer = §; var _ = os.Args`, "os.Stdout", "*os.Stdout"},
		{"a.go", "", `func f(c Cart) int { return c.Total§ }`, "()", ""},
		{"a.go", "", `func f() int { return §(1, 2) }`, "sum[int]", "sum[string]"},
		{"a.go", `"example.com/shop/stock"`, `var n int = stock.Count("a"§)`, ", 1", ""},
		{"a.go", `"example.com/Far/v2"`, `var n int = far.Away§`, ".Miles", ""},
		{"a.go", `"example.com/near"`, `var n int = near.By§`, "()", ""},
		{"a.go", `"example.com/vendored"`, `var n int = vendored.Item§`, "[0]", ""},
		{"a.go", `"example.com/absent"`, `func f(n int) { absent.Call(len("ab"§) }`, "), n", ", n)"},
		{"a.go", "", `func discount(§) int { return 0 }`, "a, b int", "a int"},
		{"a.go", `"os"; §`, `var _, _ = os.Args, io.EOF`, `"io"`, `_ "io"`},
		{"a.go", `"os"`, `func f() { println(§) }`, "os.Args", "1"},
		{"a_plan9.go", "", `var s string = §`, "system", "system()"},
		{"a_test.go", "", `var n int = §`, "onlyInTests", "onlyInTests()"},
		{"a.go", "", `var n int = §`, "1", "onlyInTests"},
	} {
		s, patches := filling(dir, c.name, "package shop\n\nimport ("+c.imports+")\n\n"+c.code+"\n", c.good, c.bad)
		verdicts := r.Review(t.Context(), s, patches)
		if len(verdicts) != 2 || verdicts[0].Problems != 0 || verdicts[1].Problems == 0 {
			t.Errorf("%s with %q and with %q: %+v", c.code, c.good, c.bad, verdicts)
		}
	}
}

func TestReviewKnowsGenericMethods(t *testing.T) {
	t.Setenv("DARN_GO_TYPES", "")
	const box = "package shop\n\ntype Box[E any] struct{ e E }\n\nfunc (b Box[E]) Keep[T any](v T) T { return "
	for _, c := range [][3]string{
		{box + "§ }\n", "v", "b.e"},
		{box + "v }\n\nvar n int = Box[bool]{}.Keep(§)\n", "1", `"a"`},
		{box + "v }\n\nvar n int = Box[bool]{}.Keep[§](1)\n", "int", "float64"},
	} {
		s, patches := filling("", "a.go", c[0], c[1], c[2])
		verdicts := new(Reviewer).Review(t.Context(), s, patches)
		if len(verdicts) != 2 || verdicts[0].Problems != 0 || verdicts[1].Problems == 0 {
			t.Errorf("%q: %+v", c, verdicts)
		}
	}
}

func TestReviewChargesEvasions(t *testing.T) {
	t.Setenv("DARN_GO_TYPES", "")
	for _, c := range []struct {
		fills []string
		want  []int
	}{
		{[]string{`len("ab", n)`, `"ab", n`, `len("ab"), n`}, []int{1, 1, 0}},
		{[]string{`len("ab", n)`, `"ab", n`}, []int{1, 0}},
		{[]string{`len("ab"), n`, `"ab", n`}, []int{0, 0}},
		{[]string{`len("ab", n)`, ``}, []int{1, 1}},
		{[]string{`func() { m := n }`, `func() { _ = n }`}, []int{1, 0}},
		{[]string{`func() { m := <-make(chan int) }`, `func() { <-make(chan int) }`}, []int{1, 1}},
	} {
		s, patches := filling("", "a.go", "package shop\n\nfunc f(n int) { println(§) }\n", c.fills...)
		var got []int
		for _, verdict := range new(Reviewer).Review(t.Context(), s, patches) {
			got = append(got, verdict.Problems)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%q have %v problems, want %v", c.fills, got, c.want)
		}
	}
}

func TestReviewChoosesNames(t *testing.T) {
	dir := reviewModule(t)
	for _, c := range [][2]string{
		{"func f(name string, count int) int { return 1 + § }", "count"},
		{"func f(a int) int { b := a; return a * § }", "b"},
		{"func f(err error) bool { return err != § && true }", "err"},
		{"func f() int { § := 1; return total }", "total"},
		{"func f(c Cart) int { return len(c.Items) + c.Total() + len(c.§) }", "Items"},
		{"import \"os\"\n\nfunc f(a int) []string { return §.Args }", "os"},
		{"func f() []string { var s []§; return s }", "string"},
	} {
		s, patches := filling(dir, "a.go", "package shop\n\n"+c[0]+"\n", "x")
		patches[0].Invents = true
		verdicts := new(Reviewer).Review(t.Context(), s, patches)
		if len(verdicts) != 1 || verdicts[0].Problems != 0 || verdicts[0].Patch.Edits[0].Text != c[1] || verdicts[0].Patch.Title != "insert '"+c[1]+"'" {
			t.Errorf("%s: %+v, want %s", c[0], verdicts, c[1])
		}
		if patches[0].Edits[0].Text != "x" {
			t.Error("review changed its argument")
		}
	}
}

// In a file that has been parted from its package, an undefined name is no reason
// to prefer the repair that deletes it.
func TestReviewExcusesMissingFiles(t *testing.T) {
	t.Setenv("DARN_GO_TYPES", "")
	s, patches := filling("", "a.go", "package shop\n\nvar a = elsewhere\n\nfunc f() { println(a§) }\n", ", b", "")
	if verdicts := new(Reviewer).Review(t.Context(), s, patches); len(verdicts) != 2 || verdicts[0].Problems != verdicts[1].Problems {
		t.Errorf("verdicts are %+v", verdicts)
	}
}

func TestReviewExcusesAMissingImport(t *testing.T) {
	t.Setenv("DARN_GO_TYPES", "")
	s, patches := filling("", "a.go", "package shop\n\nfunc f() { println(§strings.ToUpper(\"a\")) }\n", "", "_")
	patches[1].Edits[0].End += len("strings.ToUpper")
	patches[1].Edits[0].Text = "len"
	if verdicts := new(Reviewer).Review(t.Context(), s, patches); len(verdicts) != 2 || verdicts[0].Problems != 0 {
		t.Errorf("verdicts are %+v", verdicts)
	}
}

func TestReviewDeclines(t *testing.T) {
	s, patches := filling("", "a.go", "package shop\n\nvar a = §\n", "1", "b")
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if verdicts := new(Reviewer).Review(cancelled, s, patches); verdicts != nil {
		t.Errorf("a cancelled review gives %+v", verdicts)
	}
	t.Setenv("DARN_GO_TYPES", "off")
	if verdicts := new(Reviewer).Review(t.Context(), s, patches); verdicts != nil {
		t.Errorf("a review that is turned off gives %+v", verdicts)
	}
}

// A function of Go's own library that a patch leaves as it was has no problems,
// although most of its package and imports is left out.
func TestReviewFindsNoFaultInSoundCode(t *testing.T) {
	t.Setenv("DARN_GO_TYPES", "")
	r, reviewed := new(Reviewer), 0
	nth := 40
	if testing.Short() {
		nth = 200
	}
	for _, path := range standardFiles(t, nth) {
		src := readFile(t, path)
		_, builds := platformFor(filepath.Base(path), src)
		declarations := newOutline(src).declarations
		// Tests may use what export_test.go adds to a package, and cgo what C declares.
		if !builds || len(declarations) == 0 || sources.IsTest(path) || strings.Contains(string(src), `import "C"`) {
			continue
		}
		at := declarations[len(declarations)/2].End
		s, patches := filling(filepath.Dir(path), path, strings.ReplaceAll(string(src[:at]), "§", "S")+"§"+string(src[at:]), " ")
		if trial := r.newTrial(s, patches); trial != nil {
			v := trial.versions[0]
			v.abridged = trial.abridge(v.outline)
			if problems := slices.DeleteFunc(trial.check(v), func(p string) bool { return strings.HasPrefix(p, "unused import") }); trial.count(v, problems) > 0 {
				t.Errorf("%s: %q", path, problems)
			}
			reviewed++
		}
	}
	if reviewed == 0 {
		t.Error("nothing was reviewed")
	}
}

// BenchmarkReview starts with an empty cache each time.
func BenchmarkReview(b *testing.B) {
	s, patches := filling(reviewModule(b), "a.go", `package shop

import ("encoding/json"; "fmt"; "net/http"; "time")

func serve(w http.ResponseWriter, r *http.Request) {
	if err := json.NewEncoder(w).Encode(Cart{}); err != nil {
		fmt.Fprintln(w, time.Now().Unix(), len(r.URL.Path§)
	}
}
`, "), err", ", err)", ")", " + err)")
	for b.Loop() {
		if new(Reviewer).Review(b.Context(), s, patches) == nil {
			b.Fatal("no verdicts")
		}
	}
}

// standardFiles lists every nth file of the packages near the top of Go's source tree.
func standardFiles(t *testing.T, nth int) (paths []string) {
	t.Helper()
	for _, pattern := range []string{"*/*.go", "*/*/*.go"} {
		found, err := filepath.Glob(filepath.Join(sources.Root(), "src", pattern))
		if err != nil {
			t.Fatal(err)
		}
		for i := 0; i < len(found); i += nth {
			if !strings.Contains(found[i], "testdata") {
				paths = append(paths, found[i])
			}
		}
	}
	return paths
}

func readFile(t testing.TB, path string) []byte {
	t.Helper()
	src, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return src
}
