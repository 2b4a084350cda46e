package breaker

import (
	"go/parser"
	gotoken "go/token"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	gogrammar "github.com/darn/darn/grammars/golang"
	jsongrammar "github.com/darn/darn/grammars/json"
	"github.com/darn/darn/grammars/language"
	pythongrammar "github.com/darn/darn/grammars/python"
	yamlgrammar "github.com/darn/darn/grammars/yaml"
)

func languages() []*language.Language {
	return []*language.Language{pythongrammar.Language(), gogrammar.Language(), jsongrammar.Languages()[0], yamlgrammar.Language()}
}

func pairs(t *testing.T, l *language.Language, options Options, count int) []Pair {
	t.Helper()
	b, err := New(l, options)
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join("testdata", l.Name+".txt")
	text, err := os.ReadFile(path)
	if err != nil || !b.Add(path, text) {
		t.Fatalf("cannot add %s: %v", path, err)
	}
	all := make([]Pair, count)
	for i := range all {
		if all[i], err = b.Next(); err != nil {
			t.Fatal(err)
		}
		if l.Check([]byte(all[i].Broken)) == nil || l.Check([]byte(all[i].Fixed)) != nil {
			t.Fatalf("not a broken file and a sound one: %+v", all[i])
		}
	}
	return all
}

func TestKindsKeepTheirProportions(t *testing.T) {
	const count = 2000
	for _, l := range languages() {
		drawn, total := map[string]float64{}, 0.0
		for _, pair := range pairs(t, l, Options{Seed: 1, Places: 1}, count) {
			drawn[pair.Kind]++
		}
		for _, k := range kinds() {
			total += k.share[l.Name]
		}
		for _, k := range kinds() {
			if want := count * k.share[l.Name] / total; math.Abs(drawn[k.name]-want) > 4*math.Sqrt(want) {
				t.Errorf("%s: %s was drawn %.0f times, want about %.0f", l.Name, k.name, drawn[k.name], want)
			}
		}
	}
}

func TestEvenDrawsRareHabitsMoreOften(t *testing.T) {
	for _, l := range languages()[:3] { // YAML loses no commas
		commonest := func(even bool) int {
			drawn := map[string]int{}
			for _, pair := range pairs(t, l, Options{Places: 1, Even: even, Kinds: []string{"missing-comma"}}, 400) {
				if drawn[pair.Habit]++; pair.Kind != "missing-comma" {
					t.Fatalf("%s: got the kind %s", l.Name, pair.Kind)
				}
			}
			return slices.Max(slices.Collect(maps.Values(drawn)))
		}
		if usual, even := commonest(false), commonest(true); even >= usual {
			t.Errorf("%s: the commonest habit is drawn %d times, and %d times when evened", l.Name, usual, even)
		}
	}
}

func TestSeedDecidesThePairs(t *testing.T) {
	for _, l := range languages() {
		first := pairs(t, l, Options{Seed: 1}, 20)
		if !slices.Equal(first, pairs(t, l, Options{Seed: 1}, 20)) || slices.Equal(first, pairs(t, l, Options{Seed: 2}, 20)) {
			t.Errorf("%s: the pairs do not follow from the seed", l.Name)
		}
	}
}

func TestPlaces(t *testing.T) {
	for _, l := range languages() {
		for _, pair := range pairs(t, l, Options{Places: 3}, 200) {
			if strings.Count(pair.Kind, "+") != 2 {
				t.Fatalf("%s: the kind is %s, want three", l.Name, pair.Kind)
			}
		}
	}
}

func TestMaxLines(t *testing.T) {
	const limit = 12
	for _, l := range languages() {
		parts := map[string]bool{}
		for _, pair := range pairs(t, l, Options{MaxLines: limit}, 200) {
			parts[pair.Fixed] = true
			if strings.Count(pair.Fixed, "\n") > limit {
				t.Fatalf("%s: too long:\n%s", l.Name, pair.Fixed)
			}
			if _, err := parser.ParseFile(gotoken.NewFileSet(), "", pair.Fixed, 0); l.Name == "go" && err != nil {
				t.Fatalf("%v in\n%s", err, pair.Fixed)
			}
		}
		if len(parts) < 3 {
			t.Errorf("%s: only %d different parts", l.Name, len(parts))
		}
	}
}

func TestNothingToDamage(t *testing.T) {
	b, err := New(languages()[2], Options{})
	if err != nil {
		t.Fatal(err)
	}
	b.Add("broken.json", []byte("[1, 2, 3, 4, 5"))
	if pair, err := b.Next(); err == nil {
		t.Errorf("got %+v from a broken file", pair)
	}
}

func TestDraftsAreMendedAsTheirAuthorWould(t *testing.T) {
	const python, golang = "try:\n    a\n    b\nexcept E:\n    c\nd\n", "package a\n\nvar b = 1\n\nvar c = 2\n"
	for _, test := range []struct {
		language      int
		text          string
		token         int
		slip          slip
		broken, fixed string
	}{
		{0, python, 1, withoutBody(nothing), "try:\nexcept E:\n    c\nd\n", "try:\n    pass\nexcept E:\n    c\nd\n"},
		{0, python, 6, withoutBody(nothing), python, python}, // d might only lack its indentation
		{0, python, 6, withoutBody(asComments), "try:\n    a\n    b\nexcept E:\n    # c\nd\n", "try:\n    a\n    b\nexcept E:\n    # c\n    pass\nd\n"},
		{0, python, 0, withoutHandler, "try:\n    a\n    b\nd\n", "try:\n    a\n    b\nexcept Exception:\n    raise\nd\n"},
		{1, golang, 6, lateImport, "package a\n\nvar b = 1\n\nimport \"os\"\n\nvar c = 2\n", "package a\n\nimport \"os\"\n\nvar b = 1\n\nvar c = 2\n"},
	} {
		f := newFile(languages()[test.language], []byte(test.text), rand.New(firstChoice{}))
		if broken, fixed := versions(f.text, test.slip(place{f, test.token})); string(broken) != test.broken || string(fixed) != test.fixed {
			t.Errorf("%q at token %d: got %q and %q", test.text, test.token, broken, fixed)
		}
	}
}

// firstChoice is a source of randomness that picks the first of a few choices.
type firstChoice struct{}

func (firstChoice) Uint64() uint64 { return 1 << 32 }
