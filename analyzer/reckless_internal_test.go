package analyzer

import (
	"strings"
	"testing"
)

func TestWhatIsReckless(t *testing.T) {
	for _, test := range []struct {
		repair Repair
		want   bool
	}{
		{Repair{Confidence: 0.24}, true},
		{Repair{Confidence: 0.25}, false},
		{Repair{Confidence: 0.49, Invents: true}, true},
		{Repair{Confidence: 0.49, Discards: true}, true},
		{Repair{Confidence: 0.5, Invents: true, Discards: true}, false},
	} {
		if got := test.repair.Reckless(); got != test.want {
			t.Errorf("%+v: got %v", test.repair, got)
		}
	}
}

// inserting returns an error whose one repair inserts text.
func inserting(at int, text string, confidence float64) Error {
	return Error{Start: at, End: at, Repairs: []Repair{{Confidence: confidence, Edits: []Edit{{at, at, text}}}}}
}

func TestSafeFixLeavesARecklessRepairAndItsLine(t *testing.T) {
	r := Result{Content: []byte("f(a b c)\ng(a b)\n"), Errors: []Error{inserting(3, ",", 0.1), inserting(5, ",", 0.9), inserting(12, ",", 0.9)}}
	r.leaveReckless()
	if got := r.Text(r.SafeFix()...); got != "f(a b c)\ng(a, b)\n" {
		t.Errorf("SafeFix gives %q", got)
	}
	if got := r.Text(r.Fix(0)...); got != "f(a, b, c)\ng(a, b)\n" {
		t.Errorf("Fix gives %q", got)
	}
	if !strings.Contains(r.Errors[0].Left, "under 25%") || r.Errors[1].Left == "" {
		t.Errorf("the errors are %+v", r.Errors)
	}
}

func TestVerifyJudgesTheWholeFile(t *testing.T) {
	c, err := New(Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = c.Close() }()
	file := File{Path: "a.jsonl", Content: []byte("[1 2]\n[3 4]\n")}
	r := Result{Language: "json", Content: file.Content, Errors: []Error{{Start: 2, End: 2}, inserting(8, ",", 0.1)}}
	r.leaveReckless()
	second := &r.Errors[1].Repairs[0]
	for _, test := range []struct {
		name    string
		first   string
		second  *Repair
		refusal string
	}{
		{"both", ",", second, ""},
		{"one, and the other is left", ",", nil, ""},
		{"each value parses, but not each line", ",\n", second, "would not parse"},
		{"an error that was not left", ",,", nil, "holds only together"},
	} {
		first := inserting(2, test.first, 1).Repairs[0]
		err := c.Verify(t.Context(), file, &r, []*Repair{&first, test.second})
		if (err == nil) != (test.refusal == "") || err != nil && !strings.Contains(err.Error(), test.refusal) {
			t.Errorf("%s: got %v", test.name, err)
		}
	}
}
