package analyzer_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/darn/darn/analyzer"
)

var suffixes = map[string]string{"python": ".py", "go": ".go", "json": ".json"}

type pair struct{ Language, Kind, Broken, Fixed string }

func (p pair) file() analyzer.File {
	return analyzer.File{Path: "sample" + suffixes[p.Language], Content: []byte(p.Broken)}
}

// kinds returns model-written cases of the kinds of error that people commit.
func kinds(t testing.TB) (pairs []pair) {
	data, err := os.ReadFile("testdata/kinds.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		var p pair
		if err := json.Unmarshal([]byte(line), &p); err != nil {
			t.Fatal(err)
		}
		pairs = append(pairs, p)
	}
	return pairs
}

func newChecker(t testing.TB, options analyzer.Options) *analyzer.Checker {
	t.Helper()
	c, err := analyzer.New(options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := c.Close(); err != nil {
			t.Error(err)
		}
	})
	return c
}

// patient is a checker that a slow machine cannot make give up.
var patient = sync.OnceValues(func() (*analyzer.Checker, error) {
	return analyzer.New(analyzer.Options{Timeout: time.Hour})
})

func check(t testing.TB, path, content string) analyzer.Result {
	t.Helper()
	c, err := patient()
	if err != nil {
		t.Fatal(err)
	}
	r := c.Check(context.Background(), analyzer.File{Path: path, Content: []byte(content)})
	if r.Err != nil {
		t.Fatal(r.Err)
	}
	return r
}

func fixed(r analyzer.Result) string { return string(analyzer.Apply(r.Content, r.Fix(0))) }

func TestEachKindOfErrorIsRepaired(t *testing.T) {
	c := newChecker(t, analyzer.Options{Top: 10, Timeout: time.Hour})
	first, all := map[string]int{}, map[string]int{}
	for _, p := range kinds(t) {
		r := c.Check(t.Context(), p.file())
		if all[p.Language]++; fixed(r) == p.Fixed {
			first[p.Language]++
		} else if len(r.Errors) != 1 || !slices.ContainsFunc(r.Errors[0].Repairs, func(repair analyzer.Repair) bool {
			return string(analyzer.Apply(r.Content, repair.Edits)) == p.Fixed
		}) {
			t.Errorf("%s, %s: the fix is not listed; the best gives\n%s", p.Language, p.Kind, fixed(r))
		}
	}
	for language, count := range all {
		if 10*first[language] < 9*count {
			t.Errorf("%s: the fix is first for only %d of %d", language, first[language], count)
		}
	}
}

func TestThePapersExamplesHaveTheAuthorsFix(t *testing.T) {
	// The errors are those of the paper's appendix C, in code of our own.
	c := newChecker(t, analyzer.Options{Top: 10, Timeout: time.Hour})
	for broken, want := range map[string]string{
		"form math import *\nx = sqrt(2)\n":                        "from math import *\nx = sqrt(2)\n",
		"def f():\n  row = yeald Wait(job.run())\n":                "def f():\n  row = yield Wait(job.run())\n",
		"t.map(lambda r: list(set(r['tags'))))\n":                  "t.map(lambda r: list(set(r['tags'])))\n",
		"max(len(w) for w words.keys()))\n":                        "max(len(w) for w in words.keys())\n",
		"if a == (1, 2):\n  f()\nelse if a == (3,):\n  g()\n":      "if a == (1, 2):\n  f()\nelif a == (3,):\n  g()\n",
		"class A(object)\n  x = 1\n\nclass B(A):\n\nclass C(A):\n": "class A(object):\n  x = 1\n\nclass B(A):\n  pass\n\nclass C(A):\n  pass\n",
		"d = {\n  'a': 1\n  'b': 1\n  'c': 2 # more\n}\n":          "d = {\n  'a': 1,\n  'b': 1,\n  'c': 2 # more\n}\n",
	} {
		r := c.Check(t.Context(), analyzer.File{Path: "a.py", Content: []byte(broken)})
		if !slices.Contains(combinations(r, 1000), want) {
			t.Errorf("%q: the fix is not listed; the best gives %q", broken, fixed(r))
		}
	}
}

// combinations returns up to most of the texts that one repair of each error gives.
func combinations(r analyzer.Result, most int) (texts []string) {
	choices := [][]analyzer.Edit{nil}
	for _, e := range r.Errors {
		var grown [][]analyzer.Edit
		for _, repair := range e.Repairs {
			for _, edits := range choices {
				grown = append(grown, slices.Concat(edits, repair.Edits))
			}
		}
		choices = grown[:min(len(grown), most)]
	}
	for _, edits := range choices {
		texts = append(texts, string(analyzer.Apply(r.Content, edits)))
	}
	return texts
}

func TestResultsDoNotDependOnJobs(t *testing.T) {
	var files []analyzer.File
	for _, p := range kinds(t) {
		files = append(files, p.file())
	}
	run := func(jobs int) (found [][]analyzer.Error) {
		c := newChecker(t, analyzer.Options{Jobs: jobs, Timeout: time.Hour})
		if err := c.CheckAll(t.Context(), files, func(r analyzer.Result) { found = append(found, r.Errors) }); err != nil {
			t.Fatal(err)
		}
		return found
	}
	if one, many := run(1), run(7); len(one) != len(files) || !reflect.DeepEqual(one, many) {
		t.Errorf("one job gives\n%v\nand seven give\n%v", one, many)
	}
}

func TestAFailureSparesTheOtherFiles(t *testing.T) {
	unreadable := errors.New("unreadable")
	var results []analyzer.Result
	err := newChecker(t, analyzer.Options{}).CheckAll(t.Context(), []analyzer.File{
		{Path: "a.py", Load: func() ([]byte, error) { panic("out of the blue") }},
		{Path: "b.py", Load: func() ([]byte, error) { return nil, unreadable }},
		{Path: "c.py", Content: []byte("f(1\n")},
	}, func(r analyzer.Result) { results = append(results, r) })
	if err != nil || len(results) != 3 {
		t.Fatalf("got %d results and %v", len(results), err)
	}
	if !strings.Contains(fmt.Sprint(results[0].Err), "out of the blue") || !errors.Is(results[1].Err, unreadable) {
		t.Errorf("got the errors %v and %v", results[0].Err, results[1].Err)
	}
	if got := fixed(results[2]); got != "f(1)\n" {
		t.Errorf("the third file became %q", got)
	}
}

func TestAResultWithNoErrorsKeepsItsContent(t *testing.T) {
	const content = "a = 1\r\nb = 'é'\r\n"
	load := func() ([]byte, error) { return []byte(content), nil }
	for name, file := range map[string]analyzer.File{
		"sound":     {Path: "a.py", Content: []byte(content)},
		"loaded":    {Path: "a.py", Load: load},
		"unchecked": {Path: "a.txt", Content: []byte(content)},
		"failed":    {Path: "a.py", Language: "cobol", Content: []byte(content)},
	} {
		r := newChecker(t, analyzer.Options{}).Check(t.Context(), file)
		if got := string(analyzer.Apply(r.Content, r.Fix(0))); got != content {
			t.Errorf("%s: the fix gives %q", name, got)
		}
		text, at, piece := r.Text(), r.Position(len(content)-2), r.Decode(analyzer.Edit{Text: "é"})
		if text != "a = 1\nb = 'é'\n" || at != (analyzer.Position{Line: 2, Column: 8, UTF16Column: 8}) || piece != "é" {
			t.Errorf("%s: got %q, %v and %q", name, text, at, piece)
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	file := analyzer.File{Path: "a.py", Load: func() ([]byte, error) {
		cancel()
		return []byte("f(1\n"), nil
	}}
	err := newChecker(t, analyzer.Options{}).CheckAll(ctx, []analyzer.File{file, file}, func(analyzer.Result) {
		t.Error("a result came after the cancellation")
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestAnErrorWithNoRepairSaysWhy(t *testing.T) {
	for _, test := range []struct {
		options       analyzer.Options
		content, want string
	}{
		{analyzer.Options{Timeout: time.Nanosecond}, "f(1\n", "time limit"},
		{analyzer.Options{}, "x = 1\n<<<<<<< ours\ny = 2\n=======\ny = 3\n>>>>>>> theirs\n", "which side"},
		{analyzer.Options{}, "s = 'caf\xe9'\n", "encoding"},
	} {
		r := newChecker(t, test.options).Check(t.Context(), analyzer.File{Path: "a.py", Content: []byte(test.content)})
		if len(r.Errors) != 1 || len(r.Errors[0].Repairs) != 0 || !strings.Contains(r.Errors[0].Reason, test.want) {
			t.Errorf("%q: got %+v, %v", test.content, r.Errors, r.Err)
		}
	}
}

func TestBadOptionsAreRefused(t *testing.T) {
	for _, options := range []analyzer.Options{
		{Top: -1}, {MaxEdits: analyzer.MaxEditsLimit + 1}, {Backend: "abacus"}, {Reranker: "oracle"},
		{Grammars: map[string]string{"calc": "no-such.grammar"}},
	} {
		if _, err := analyzer.New(options); err == nil {
			t.Errorf("%+v was accepted", options)
		}
	}
}

func TestAMessageDoesNotExpectWhatWasMadeUp(t *testing.T) {
	r := newChecker(t, analyzer.Options{}).Check(t.Context(), analyzer.File{Path: "a.json", Content: []byte(`{"a": 1, "b": , "c": 3}`)})
	if len(r.Errors) != 1 || !r.Errors[0].Repairs[0].Invents || strings.Contains(r.Errors[0].Message, "null") || strings.Contains(r.Errors[0].Message, "'0'") {
		t.Errorf("got %+v", r.Errors)
	}
}

func TestAnyNumberOfJobsWorks(t *testing.T) {
	checked, file := 0, analyzer.File{Path: "a.json", Content: []byte("[]")}
	err := newChecker(t, analyzer.Options{Jobs: math.MaxInt}).CheckAll(t.Context(), []analyzer.File{file, file}, func(analyzer.Result) { checked++ })
	if err != nil || checked != 2 {
		t.Errorf("checked %d files: %v", checked, err)
	}
}

func TestApplyRefusesAnEditThatRunsBackwards(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("it was applied")
		}
	}()
	analyzer.Apply([]byte("abc"), []analyzer.Edit{{Start: 2, End: 1}})
}
