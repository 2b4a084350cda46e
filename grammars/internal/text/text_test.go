package text

import (
	"testing"

	"github.com/darn/darn/grammars/language"
)

func TestRemoveLines(t *testing.T) {
	for _, test := range []struct {
		text string
		at   int
		want string
	}{{"a\n  b\nc", 4, "a\nc"}, {"a\n  b\nc", 6, "a\n  b"}, {"a\n\nb\n\nc\n", 3, "a\n\nc\n"}} {
		edit := RemoveLines([]byte(test.text), test.at, test.at)
		if got := string(language.Apply([]byte(test.text), []language.Edit{edit})); got != test.want {
			t.Errorf("without the line at %d, %q is %q, want %q", test.at, test.text, got, test.want)
		}
	}
}

func TestIndentUnit(t *testing.T) {
	for text, want := range map[string]string{
		"a\n  b\n\n    c\n       d\n": "  ",
		"a\n\tb\n":                    "\t",
		"a\nb\n":                      "none",
	} {
		if got := IndentUnit([]byte(text), "none"); got != want {
			t.Errorf("IndentUnit(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestTrimKeepsCharactersWhole(t *testing.T) {
	if got, want := Trim([]byte("aéb"), Replace(0, 4, "aèb")), Replace(1, 3, "è"); got != want {
		t.Errorf("Trim = %v, want %v", got, want)
	}
}

func TestInvalidUTF8(t *testing.T) {
	for raw, want := range map[string]int{"é\uFFFD": -1, "é\uFFFD\xe9a": 5} {
		if got := InvalidUTF8([]byte(raw)); got != want {
			t.Errorf("InvalidUTF8(%q) = %d, want %d", raw, got, want)
		}
	}
}
