package python

import (
	"strings"
	"testing"

	"github.com/darn/darn/grammars/language"
)

func TestReviewCountsWhatIsHardlyEverMeant(t *testing.T) {
	for text, want := range map[string]int{
		"def f():; if a:;  return; return": 0,
		"return a":                         0,
		"def f():; a;return a":             1,
		"def f():; return; a":              1,
		"class A:; a;def f(self):; self.a": 1,
		"class A:; def f(self): a; self.a": 1,
		"for a in b:; c;break":             1,
		"while a:; def f():;  continue":    1,
	} {
		s := &language.Source{Text: []byte(strings.ReplaceAll(text, ";", "\n"))}
		if got := python.Review(t.Context(), s, []language.Patch{{}})[0].Problems; got != want {
			t.Errorf("%q has %d problems, want %d", text, got, want)
		}
	}
}
