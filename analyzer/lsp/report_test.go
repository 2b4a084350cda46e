package lsp

import (
	"slices"
	"strings"
	"testing"

	"github.com/darn/darn/analyzer"
)

func TestQuickFixes(t *testing.T) {
	// The comma or colon that goes missing is marked with ‸.
	for name, marked := range map[string]string{
		"a.py":       "def f(x)‸:\n    return x\n",
		"astral.py":  "if x == '😀😀é'‸:\r\n    pass\r\n",
		"legacy.py":  "# coding: latin-1\nif x == 'é€'‸:\n    pass\n",
		"a.go":       "package a\n\nvar s = []string{\n\t\"😀\"‸,\n}\n",
		"a.json":     "{\"😀\": 1‸, \"b\": 2}",
		"mark.json":  "\ufeff[\"a\"‸, \"b\"]",
		"lines.json": "[\r1,\r\n\"a\"‸, \"b\"]\n",
	} {
		t.Run(name, func(t *testing.T) {
			before, after, _ := strings.Cut(marked, "‸")
			e := connect(t, nil)
			e.openFile(name, before+after[1:])
			found := e.diagnostics(1)[0]
			if found.Source != "darn" || found.Code != "syntax" || found.Message == "" {
				t.Errorf("got %+v", found)
			}
			actions := e.actions(found.Range, "quickfix")
			var repaired []string
			for rank, a := range actions {
				if a.IsPreferred != (rank == 0) || a.Kind != "quickfix" {
					t.Errorf("action %d is %+v", rank, a)
				}
				repaired = append(repaired, e.applied(a))
			}
			if !slices.Contains(repaired, before+after) {
				t.Errorf("the quick fixes give %q, want %q among them", repaired, before+after)
			}
			for _, text := range repaired {
				e.change(text)
				e.diagnostics(0)
			}
		})
	}
}

func TestFixAll(t *testing.T) {
	e := launch(t, nil)
	e.call("initialize", object{"capabilities": object{"workspace": object{"workspaceEdit": object{"documentChanges": true}}}})
	const sound = "def f(x):\n    return x\n\n\ndef g(y):\n    return y\n"
	e.openFile("a.py", strings.ReplaceAll(sound, ":", ""))
	e.diagnostics(2)
	actions := e.actions(span{position{Line: 2}, position{Line: 2}})
	if len(actions) != 1 || actions[0].Kind != "source.fixAll" {
		t.Fatalf("far from the errors, got %+v", actions)
	}
	if got := e.applied(actions[0]); got != sound || actions[0].Edit.DocumentChanges[0].TextDocument.Version != e.version {
		t.Errorf("got %q from %+v", got, actions[0])
	}
	for only, want := range map[string]int{"source": 1, "source.fixAll": 1, "source.fixAll.darn": 1, "source.fixAll.ruff": 0, "source.fix": 0, "refactor": 0} {
		if got := len(e.actions(span{}, only)); got != want {
			t.Errorf("only %s: got %d actions, want %d", only, got, want)
		}
	}
}

func TestFixAllTakesOnlyWhatIsSureAndLosesNothing(t *testing.T) {
	checker := newChecker(t)
	file := analyzer.File{Path: "a.json", Content: []byte("[1 2]")}
	for _, test := range []struct {
		repair analyzer.Repair
		want   int
	}{
		{analyzer.Repair{Confidence: 0.9}, 1},
		{analyzer.Repair{Confidence: 0.8}, 0},
		{analyzer.Repair{Confidence: 0.99, Invents: true}, 0},
		{analyzer.Repair{Confidence: 0.99, Discards: true}, 0},
	} {
		test.repair.Edits = []analyzer.Edit{{Start: 2, End: 2, Text: ","}}
		result := analyzer.Result{Language: "json", Content: file.Content, Errors: []analyzer.Error{{Repairs: []analyzer.Repair{test.repair}}}}
		if got := sureEdits(t.Context(), Setup{Checker: checker}, file, &result); len(got) != test.want {
			t.Errorf("%+v: got the edits %+v", test.repair, got)
		}
	}
}

func TestSavingLeavesAHalfTypedLine(t *testing.T) {
	e := connect(t, nil)
	e.openFile("a.py", "def f(items)\n    return items\n\n\nresult = \n")
	unfinished := e.diagnostics(2)[1]
	for _, only := range []string{"source.fixAll", "source.fixAll.darn"} {
		actions := e.actions(span{}, only)
		if len(actions) != 1 || actions[0].Kind != only {
			t.Fatalf("only %s: got %+v", only, actions)
		}
		if got := e.applied(actions[0]); got != "def f(items):\n    return items\n\n\nresult = \n" {
			t.Errorf("only %s: got %q", only, got)
		}
	}
	if len(e.actions(unfinished.Range, "quickfix")) == 0 {
		t.Error("the guesses are not offered as quick fixes")
	}
}

func TestTitles(t *testing.T) {
	long := strings.Repeat("é", 40)
	for _, test := range []struct {
		text string
		edit analyzer.Edit
		want string
	}{
		{"a\n\tf(x\r\nb", analyzer.Edit{Start: 6, End: 6, Text: ")"}, "mend (50%): f(x)"},
		{"f(\x1b[2J\u202e", analyzer.Edit{Start: 1, End: 2}, "mend (50%): f\ufffd[2J\ufffd"},
		{"{\n", analyzer.Edit{Start: 1, End: 1, Text: "\n}"}, "mend (50%): }"},
		{"}\n", analyzer.Edit{End: 2}, "mend (50%)"},
		{long + long, analyzer.Edit{Start: 80, End: 80, Text: ","}, "mend (50%): …" + long[:60] + "," + long[:58] + "…"},
	} {
		r := report{lines: indexLines([]byte(test.text))}
		if got := r.title(analyzer.Error{}, analyzer.Repair{Title: "mend", Confidence: 0.5, Edits: []analyzer.Edit{test.edit}}); got != test.want {
			t.Errorf("got %q, want %q", got, test.want)
		}
	}
}
