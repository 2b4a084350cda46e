package region

import (
	"iter"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/darn/darn/analyzer/internal/repair"
	"github.com/darn/darn/core/closure"
	"github.com/darn/darn/grammars"
	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/models"
)

var escapeJSON = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`).Replace

// notebook returns a small cousin of notebooks: a JSON list of strings of Python.
// Broken JSON is one region.
func notebook(escape func(string) string) *language.Language {
	plain, quoted := grammars.Named("json"), regexp.MustCompile(`"(\\.|[^"\\])*"`)
	l := *plain
	l.Regions = func(text []byte) iter.Seq[language.Region] {
		return func(yield func(language.Region) bool) {
			if plain.Check(text) != nil {
				yield(language.Region{Language: "json", End: len(text), Text: text})
				return
			}
			for n, match := range quoted.FindAllIndex(text, -1) {
				r := cell(text, match[0]+1, match[1]-1)
				r.Cell, r.Escape = n+1, escape
				if !yield(r) {
					return
				}
			}
		}
	}
	return &l
}

// cell returns the region of the inside of a string.
func cell(text []byte, start, end int) language.Region {
	r := language.Region{Language: "python", Start: start, End: end}
	var offsets []int
	for i := start; i < end; i++ {
		offsets = append(offsets, i)
		c := text[i]
		if c == '\\' {
			i++
			c = map[byte]byte{'n': '\n', '"': '"', '\\': '\\'}[text[i]]
		}
		r.Text = append(r.Text, c)
	}
	offsets = append(offsets, end)
	r.Offset = func(offset int) int { return offsets[offset] }
	return r
}

// mend returns the findings of a text, and the text with their best repairs.
func mend(t *testing.T, l *language.Language, text string) ([]Finding, string) {
	t.Helper()
	library, err := models.Open("none")
	if err != nil {
		t.Fatal(err)
	}
	prepare := func(l *language.Language) *repair.Language {
		return repair.Prepare(l, func() (*models.Ranker, error) { return library.Ranker(l, true, nil) })
	}
	f := File{
		File:     language.File{Path: "a", Text: []byte(text)},
		Language: prepare(l),
		Named:    func(name string) *repair.Language { return prepare(grammars.Named(name)) },
	}
	broken := f.Check()
	findings, err := f.Mend(t.Context(), &repair.Engine{Closer: closure.CPU{}, Top: 3, MaxEdits: 3, Timeout: time.Hour}, broken)
	if err != nil {
		t.Fatal(err)
	}
	var edits []language.Edit
	for i, finding := range findings {
		if finding.Cell != nil {
			finding.Finding = inFile(*finding.Cell, finding.Finding)
			findings[i] = finding
		}
		if len(finding.Repairs) > 0 {
			edits = append(edits, finding.Repairs[0].Edits...)
		}
	}
	slices.SortStableFunc(edits, func(a, b language.Edit) int { return a.Start - b.Start })
	return findings, string(language.Apply(f.Text, edits))
}

func TestRepairsAreCarriedIntoEscapedRegions(t *testing.T) {
	const text = `["x = \"a\"\nif x\n    f(x)\n", "y = 2\n", "print(\"a)\n"]`
	findings, got := mend(t, notebook(escapeJSON), text)
	if want := `["x = \"a\"\nif x:\n    f(x)\n", "y = 2\n", "print(\"a\")\n"]`; got != want || len(findings) != 2 {
		t.Fatalf("got %s from %+v", got, findings)
	}
	if findings[0].Cell.Cell != 1 || findings[1].Cell.Cell != 3 {
		t.Errorf("got the cells %d and %d", findings[0].Cell.Cell, findings[1].Cell.Cell)
	}
	if before := text[:findings[0].Start]; !strings.HasSuffix(before, "if x") {
		t.Errorf("the first error is after %s", before)
	}
}

func TestWhatHoldsTheRegionsIsRepairedToo(t *testing.T) {
	if _, got := mend(t, notebook(escapeJSON), "[\n  \"x = 1\"\n  \"y = 2\"\n]"); got != "[\n  \"x = 1\",\n  \"y = 2\"\n]" {
		t.Errorf("got %s", got)
	}
}

func TestARepairThatBreaksTheFileIsNotListed(t *testing.T) {
	const text = `["print(\"a)\n"]`
	findings, _ := mend(t, notebook(nil), text) // a quote is written unescaped
	if len(findings) != 1 || len(findings[0].Repairs) == 0 && findings[0].Reason == "" {
		t.Fatalf("got %+v", findings)
	}
	for _, r := range findings[0].Repairs {
		if result := language.Apply([]byte(text), r.Edits); grammars.Named("json").Check(result) != nil {
			t.Errorf("%q gives %s", r.Title, result)
		}
	}
}

// Here PerLine alone says that lines matter: JSON's own Check does not know it.
func TestEveryRepairOfALineLeavesWholeLines(t *testing.T) {
	l := *grammars.Named("json")
	l.PerLine = true
	for _, text := range []string{
		"{\"id\": 2,\n \"t\": \"b\"}\n", "{\"a\": [1}\n{\"b\": 2}}\n", "[1][2] [3\n", "  \"a\": 1}\n",
	} {
		_, got := mend(t, &l, text)
		for line := range lines([]byte(got)) {
			if l.Check(line.Text) != nil {
				t.Errorf("%q became %q", text, got)
			}
		}
	}
}
