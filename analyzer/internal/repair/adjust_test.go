package repair_test

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/tools/txtar"

	"github.com/darn/darn/analyzer"
	"github.com/darn/darn/analyzer/internal/repair"
)

// Without the adjustment, a fixture must fail or its right repair lose confidence;
// which of the two depends on the training. The fixtures called adjustment-NAME are
// tried first. If no fixture gains by it, write one or delete the adjustment.
func TestEachAdjustmentHelpsAFixture(t *testing.T) {
	paths, err := filepath.Glob("../../../fixtures/testdata/repairs/*/*.txtar")
	if err != nil {
		t.Fatal(err)
	}
	grammars := map[string]string{}
	var fixtures []fixture
	for _, path := range paths {
		if f, ok := readFixture(t, path, grammars); ok {
			fixtures = append(fixtures, f)
		}
	}
	checker, err := analyzer.New(analyzer.Options{Top: 10, Timeout: time.Hour, Backend: "cpu", Grammars: grammars})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = checker.Close() })

	switches := repair.HandSet()
	for _, name := range slices.Sorted(maps.Keys(switches)) {
		s := switches[name]
		needsIt := func(f fixture) bool {
			on := *s.Number
			*s.Number = s.Off
			without := checker.Check(t.Context(), f.input)
			*s.Number = on
			with := checker.Check(t.Context(), f.input)
			return f.passes(with) && (!f.passes(without) || confidence(with) > confidence(without)+0.01)
		}
		own := slices.DeleteFunc(slices.Clone(fixtures), func(f fixture) bool { return !strings.Contains(f.path, "adjustment-"+name) })
		tried := slices.Concat(own, fixtures)
		if i := slices.IndexFunc(tried, needsIt); i >= 0 {
			t.Logf("%s: %s", name, tried[i].path)
		} else {
			t.Errorf("no fixture gains by %q", name)
		}
	}
}

// confidence returns the chance that the first repairs are all right.
func confidence(result analyzer.Result) float64 {
	all := 1.0
	for _, e := range result.Errors {
		if len(e.Repairs) > 0 {
			all *= e.Repairs[0].Confidence
		}
	}
	return all
}

// A fixture is the part of a golden fixture that says what the repairs must give.
type fixture struct {
	path                 string
	input                analyzer.File
	fixed, listed, never []string
}

// readFixture reports false for one with quoted sections or neighbouring files.
func readFixture(t *testing.T, path string, grammars map[string]string) (f fixture, plain bool) {
	archive, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	input := archive.Files[0]
	f = fixture{path: path, input: analyzer.File{Path: input.Name, Content: input.Data}}
	for line := range strings.Lines(string(archive.Comment)) {
		if grammar, ok := strings.CutPrefix(strings.TrimSpace(line), "grammar: "); ok {
			f.input.Language = strings.TrimSuffix(filepath.Base(grammar), ".grammar")
			grammars[f.input.Language] = filepath.Join(filepath.Dir(path), grammar)
		}
	}
	for _, section := range archive.Files[1:] {
		switch section.Name {
		case "committed":
			f.input.Previous = func() []byte { return section.Data }
		case "fixed":
			f.fixed = append(f.fixed, string(section.Data))
		case "listed":
			f.listed = append(f.listed, string(section.Data))
		case "never":
			f.never = append(f.never, string(section.Data))
		case "report", "unchanged":
		default:
			return f, false
		}
	}
	return f, !strings.HasSuffix(input.Name, "(quoted)")
}

func (f fixture) passes(result analyzer.Result) bool {
	choices := [][]analyzer.Edit{nil} // the first has each error's best repair
	for _, e := range result.Errors {
		var longer [][]analyzer.Edit
		for _, edits := range choices {
			for _, r := range e.Repairs {
				longer = append(longer, slices.Concat(edits, r.Edits))
			}
		}
		if len(longer) > 0 {
			choices = longer[:min(len(longer), 10_000)]
		}
	}
	var texts []string
	for _, edits := range choices {
		texts = append(texts, string(analyzer.Apply(result.Content, edits)))
	}
	isFirst := len(f.fixed) == 0 || texts[0] == f.fixed[0]
	isListed := func(text string) bool { return slices.Contains(texts, text) }
	isMissing := func(text string) bool { return !isListed(text) }
	return isFirst && !slices.ContainsFunc(f.listed, isMissing) && !slices.ContainsFunc(f.never, isListed)
}
