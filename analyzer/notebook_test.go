package analyzer_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/darn/darn/analyzer"
)

// notebook returns a notebook with these cells of code, laid out as Jupyter does it.
func notebook(sources ...string) string {
	var cells []any
	for _, source := range sources {
		lines := strings.SplitAfter(source, "\n")
		cells = append(cells, map[string]any{"cell_type": "code", "metadata": struct{}{}, "outputs": []any{}, "source": lines})
	}
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetIndent("", " ")
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(map[string]any{"cells": cells, "nbformat": 4}) // it is all strings and numbers
	return text.String()
}

func TestACellIsRepairedAroundItsMagics(t *testing.T) {
	for broken, want := range map[string]string{
		"%cd f(\nif a\n    print(\"é\")":    "%cd f(\nif a:\n    print(\"é\")",
		"f(1, 2\n!ls -l\ng()":               "f(1, 2)\n!ls -l\ng()",
		"print(\"a)\nb = !ls\n%time g()":    "print(\"a\")\nb = !ls\n%time g()",
		"if a:\n!ls \\\n  -l":               "if a:\n    !ls \\\n  -l",
		"%%time\nfor a in b\n    f(a)":      "%%time\nfor a in b:\n    f(a)",
		"  a = 1 b = 2\n  !ls":              "  a = 1\n  b = 2\n  !ls",
		"a = 'C:\\Users'\nawait f(a)":       "a = r'C:\\Users'\nawait f(a)",
		"a = 1\r\nif a\r\n    b = 2\r\n!ls": "a = 1\r\nif a:\r\n    b = 2\r\n!ls",
	} {
		r := check(t, "a.ipynb", notebook("!ls", broken, "a?"))
		if got := fixed(r); got != notebook("!ls", want, "a?") || r.Language != "python" {
			t.Errorf("%q became\n%s", broken, got)
		}
		if script := "# %%\n"; !strings.Contains(broken, "\r") && fixed(check(t, "a.py", script+broken)) != script+want {
			t.Errorf("in a script, %q became %q", broken, fixed(check(t, "a.py", script+broken)))
		}
	}
}

func TestNoRepairTouchesAMagic(t *testing.T) {
	c := newChecker(t, analyzer.Options{Top: 20})
	for _, broken := range []string{"f(1,\n!rm a\n", "if a:\n    b\n  !rm a\n", "a b = !rm a\n", "a = [\n!rm a\n", "!rm a\n    b\n", "\"\"\"a\n!rm a\n"} {
		r := c.Check(t.Context(), analyzer.File{Language: "ipython", Content: []byte(broken)})
		if len(r.Errors) != 1 || len(r.Errors[0].Repairs) == 0 {
			t.Fatalf("%q: got %+v", broken, r.Errors)
		}
		for _, repair := range r.Errors[0].Repairs {
			if got := r.Text(repair.Edits...); !strings.Contains(got, "!rm a\n") || strings.Contains(got, "#") && !strings.Contains(got, "\n!rm") {
				t.Errorf("%q became %q", broken, got)
			}
		}
	}
}

func TestALineOfACellIsPutBackUnlessItWasAMagic(t *testing.T) {
	c := newChecker(t, analyzer.Options{Top: 50})
	for value, want := range map[string]bool{"limit": true, "!ls": false} {
		cells := func(value string) []byte {
			return []byte(notebook("a = 1", "%cd ..\nall_files = "+value+"\nf(all_files)"))
		}
		r := c.Check(t.Context(), analyzer.File{Path: "a.ipynb", Content: cells(""), Previous: func() []byte { return cells(value) }})
		putsBack := func(r analyzer.Repair) bool { return strings.Contains(r.Title, "last commit") }
		if slices.ContainsFunc(r.Errors[0].Repairs, putsBack) != want {
			t.Errorf("after %s: got %+v", value, r.Errors[0].Repairs)
		}
	}
}

func TestAnErrorNamesItsCell(t *testing.T) {
	r := check(t, "a.ipynb", notebook("a = 1", "!ls\nf(\"é\" 1)"))
	cell, e := r.Unescaped(r.Errors[0])
	if at := e.Cell; at.Number != 2 || at.Line != 2 || at.Column != 6 || !strings.HasPrefix(e.Message, "cell 2, line 2: ") {
		t.Errorf("got %+v in %+v", e, at)
	}
	if got := cell.Text(e.Repairs[0].Edits...); got != "!ls\nf(\"é\", 1)" || e.Repairs[0].Invents || e.Repairs[0].Discards {
		t.Errorf("got %q by %+v", got, e.Repairs[0])
	}
}

func TestANotebooksJSONIsMendedBeforeItsCells(t *testing.T) {
	want := notebook("f(1")
	r := check(t, "a.ipynb", strings.Replace(want, `"code",`, `"code"`, 1))
	if got := string(analyzer.Apply(r.Content, r.SafeFix())); got != want || r.Language != "json" {
		t.Errorf("got %s from %+v", got, r.Errors)
	}
}

func TestNoReasonIsGivenWhereNoRepairWasAskedFor(t *testing.T) {
	r := judge(t, analyzer.Options{}).Check(t.Context(), analyzer.File{Path: "a.ipynb", Content: []byte(notebook("f(1"))})
	if len(r.Errors) != 1 || r.Errors[0].Reason != "" {
		t.Errorf("got %+v", r.Errors)
	}
}

func TestAConflictInACellIsLeft(t *testing.T) {
	r := check(t, "a.ipynb", notebook("f(1", "<<<<<<< local\na = 1\n=======\na = 2\n>>>>>>> remote"))
	if len(r.Errors) != 1 || r.Errors[0].Rule != analyzer.RuleConflict || r.Errors[0].Cell.Number != 2 || len(r.Fix(0)) > 0 {
		t.Errorf("got %+v", r.Errors)
	}
}

func TestANotebookIsStillJSONWithItsCellsTurnedOff(t *testing.T) {
	for _, name := range []string{"notebook", "ipython", "python"} {
		c := judge(t, analyzer.Options{Disable: []string{name}})
		for content, want := range map[string]int{notebook("f(1"): 0, "{": 1} {
			if r := c.Check(t.Context(), analyzer.File{Path: "a.ipynb", Content: []byte(content)}); len(r.Errors) != want || r.Err != nil {
				t.Errorf("without %s, %s has %+v (%v)", name, content, r.Errors, r.Err)
			}
		}
	}
}

// FuzzNotebook takes the code of a cell through the whole pipeline.
func FuzzNotebook(f *testing.F) {
	for _, seed := range []string{"f(1\n!ls", "  if a\r\n    b = %time \"é\\\n", "%%time\nprint 'a'\nb?", "a = \"\x01\t😀\n"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, code string) {
		content := notebook("!ls", code[:min(len(code), 300)])
		keepsPromises(t, "a.ipynb", content)
		r := check(t, "a.ipynb", content)
		if !json.Valid([]byte(fixed(r))) {
			t.Fatalf("%q gives %s", code, fixed(r))
		}
		for _, e := range r.Errors {
			if cell, local := r.Unescaped(e); e.Cell.Number != 2 || cell.Position(local.Start).Line != e.Cell.Line {
				t.Fatalf("%q has an error in %+v", code, e.Cell)
			}
		}
	})
}

func TestAChosenRepairMayLeaveTheErrorThatWasForetold(t *testing.T) {
	checker, err := patient()
	if err != nil {
		t.Fatal(err)
	}
	file := analyzer.File{Path: "a.ipynb", Content: []byte(notebook("def f()\n    break"))}
	r := checker.Check(t.Context(), file)
	if len(r.Errors) != 1 || r.Errors[0].Next == "" || len(r.Errors[0].Repairs) == 0 {
		t.Fatalf("got %+v, want one error that has a repair and names the next", r.Errors)
	}
	if err := checker.Verify(t.Context(), file, &r, []*analyzer.Repair{&r.Errors[0].Repairs[0]}); err != nil {
		t.Error(err)
	}
}
