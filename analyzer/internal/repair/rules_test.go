package repair

import (
	"bytes"
	"reflect"
	"regexp"
	"testing"
	"time"

	"github.com/darn/darn/core/closure"
	"github.com/darn/darn/grammars"
	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/models"
)

func prepared(t *testing.T, l *language.Language) *Language {
	t.Helper()
	library, err := models.Open("none")
	if err != nil {
		t.Fatal(err)
	}
	return Prepare(l, func() (*models.Ranker, error) { return library.Ranker(l, true, nil) })
}

// forbidding returns JSON with a rule beyond its grammar: no text may match pattern.
func forbidding(t *testing.T, pattern string, mend func(*language.Source, *language.Fault) []language.Patch) *Language {
	strict, forbidden := grammars.Named("json"), regexp.MustCompile(pattern)
	l := *strict
	l.Mend = mend
	l.Check = func(text []byte) *language.Fault {
		if fault := strict.Check(text); fault != nil {
			return fault
		}
		if match := forbidden.FindIndex(text); match != nil {
			return &language.Fault{Offset: match[0], Message: "that is forbidden"}
		}
		return nil
	}
	return prepared(t, &l)
}

// replacingWith returns a Mend that proposes each of texts for the fault's two bytes.
func replacingWith(texts ...string) func(*language.Source, *language.Fault) []language.Patch {
	return func(_ *language.Source, fault *language.Fault) (patches []language.Patch) {
		for _, text := range texts {
			edit := language.Edit{Start: fault.Offset, End: fault.Offset + 2, Text: text}
			patches = append(patches, language.Patch{Title: "write " + text, Edits: []language.Edit{edit}})
		}
		return patches
	}
}

func mend(t *testing.T, l *Language, text string) []Finding {
	t.Helper()
	engine := &Engine{Closer: closure.CPU{}, Top: 5, MaxEdits: 3, Timeout: time.Hour}
	file := &language.File{Path: "a.json", Text: []byte(text)}
	findings, err := engine.Mend(t.Context(), Job{Language: l, File: file, Fault: l.Judge(file.Text), Previous: func() []byte { return nil }, Budget: new(Budget)})
	if err != nil {
		t.Fatal(err)
	}
	return findings
}

// withBest returns text with the best repair of each finding that has one.
func withBest(text string, findings []Finding) string {
	var edits []language.Edit
	for _, f := range findings {
		if len(f.Repairs) > 0 {
			edits = append(edits, f.Repairs[0].Edits...)
		}
	}
	return string(language.Apply([]byte(text), edits))
}

func TestOnlyPatchesThatMendABrokenRuleAreListed(t *testing.T) {
	// Of these, the first does not parse, the second breaks the rule too, and the
	// last two give the same program.
	l := forbidding(t, "13", replacingWith("1 3", "131", "12", "14", "14 "))
	findings := mend(t, l, "[1, 13]")
	if len(findings) != 1 || findings[0].Message != "that is forbidden" || findings[0].Start != 4 {
		t.Fatalf("got %+v", findings)
	}
	var titles []string
	var percents []int
	for _, r := range findings[0].Repairs {
		titles, percents = append(titles, r.Title), append(percents, int(100*r.Confidence+0.5))
	}
	if !reflect.DeepEqual(titles, []string{"write 14", "write 12"}) || !reflect.DeepEqual(percents, []int{60, 30}) {
		t.Errorf("got %q at %v%%", titles, percents)
	}
}

func TestBrokenRulesAndOrdinaryErrorsAreAllRepaired(t *testing.T) {
	const text = "[\n  13,\n  1\n  2,\n  13\n]\n"
	findings := mend(t, forbidding(t, "13", replacingWith("12")), text)
	if got := withBest(text, findings); len(findings) != 3 || got != "[\n  12,\n  1,\n  2,\n  12\n]\n" {
		t.Errorf("got %q from %+v", got, findings)
	}
}

func TestABrokenRuleWithNoRepairSparesTheOrdinaryOne(t *testing.T) {
	// The second error's repair is a guess.
	for text, want := range map[string]string{
		"[\n  1\n  2,\n  13\n]\n":         "[\n  1,\n  2,\n  13\n]\n",
		"{\n  \"a\": ,\n  \"b\": 13\n}\n": "{\n  \"a\": null,\n  \"b\": 13\n}\n",
	} {
		findings := mend(t, forbidding(t, "13", nil), text)
		if got := withBest(text, findings); len(findings) != 2 || got != want {
			t.Fatalf("got %q from %+v", got, findings)
		}
		last := findings[1]
		if last.Message != "that is forbidden" || last.Start != bytes.Index([]byte(text), []byte("13")) || last.Reason == "" {
			t.Errorf("%q: the last error is %+v", text, last)
		}
	}
}

func TestARepairThatBreaksARuleIsNotListed(t *testing.T) {
	const text = "[\n  \"a\" \"b\"\n]\n"
	if got := withBest(text, mend(t, forbidding(t, "13", nil), text)); got != "[\n  \"a\", \"b\"\n]\n" {
		t.Fatalf("with no rule against it, the best repair gives %q", got)
	}
	l := forbidding(t, `, "b"`, nil)
	findings := mend(t, l, text)
	if len(findings) != 1 || len(findings[0].Repairs) == 0 {
		t.Fatalf("got %+v", findings)
	}
	for _, r := range findings[0].Repairs {
		if result := language.Apply([]byte(text), r.Edits); l.Judge(result) != nil {
			t.Errorf("%q gives %q", r.Title, result)
		}
	}
}
