package text

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/language"
)

// The kinds of a small language with Python's strings and comments.
const (
	name = grammar.First + iota
	quotedText
	comma
	plus
	opening
	closing
)

// lex returns src as a source, and the token that the first "§" stood before.
func lex(src string) (s *language.Source, at int) {
	mark := strings.Index(src, "§")
	s = &language.Source{Text: []byte(strings.Replace(src, "§", "", 1))}
	pattern := regexp.MustCompile(`(\w+)|("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|(,)|(\+)|(\()|(\))|#.*|["'].*|[^ \t\n]`)
	for _, match := range pattern.FindAllSubmatchIndex(s.Text, -1) {
		if match[0] < mark {
			at = len(s.Tokens) + 1
		}
		kind := grammar.Unknown
		if group := slices.IndexFunc(match[2:], func(offset int) bool { return offset >= 0 }); group >= 0 {
			kind = name + grammar.Terminal(group/2)
		}
		if s.Text[match[0]] != '#' {
			s.Tokens = append(s.Tokens, language.Token{Kind: kind, Start: int32(match[0]), End: int32(match[1])})
		}
	}
	return s, min(at, len(s.Tokens))
}

func offers(t *testing.T, text []byte, patches []language.Patch, want string) {
	t.Helper()
	var got []string
	for _, patch := range patches {
		got = append(got, string(language.Apply(text, patch.Edits)))
	}
	if !slices.Contains(got, want) {
		t.Errorf("patches of %q give %q, want %q among them", text, got, want)
	}
}

func TestStringPatches(t *testing.T) {
	for _, test := range [][2]string{
		{`f(§"a)`, `f("a")`},
		{`f(§"a, b)`, `f("a", b)`},
		{`f(§"a.format(b))`, `f("a".format(b))`},
		{`f("a, "§b")`, `f("a", "b")`},
		{`f(a §b")`, `f("a b")`},
		{`return a§"`, `return "a"`},
		{`f(§"a')`, `f("a")`},
		{`f(§"a')`, `f('a')`},
		{`f(§"a”)`, `f("a")`},
		{`f("a"§")`, `f("a")`},
		{`f(""§a")`, `f("a")`},
		{`f(§"C:\")`, `f("C:\\")`},
		{`f('it'§s')`, `f("it's")`},
		{`f("a "§b" c", "d")`, `f("a \"b\" c", "d")`},
		{`f("a "§b" c")`, `f("a 'b' c")`},
	} {
		s, at := lex(test[0])
		offers(t, s.Text, StringPatches(s, at, `"'`), test[1])
	}
}

func TestCharacterPatches(t *testing.T) {
	for _, test := range [][2]string{
		{"f(§“a”, “b”)", `f("a", "b")`},
		{"f(§‘it’s’)", `f("it’s")`},
		{"f(a§，b)", "f(a, b)"},
		{"f§（a，'，'）", "f(a,'，')"},
		{"§\u00a0\u00a0a", "  a"},
		{"a§\u200b", "a"},
		{"a §≤ b", "a <= b"},
	} {
		s, at := lex(test[0])
		offers(t, s.Text, CharacterPatches(s, at), test[1])
	}
}

func TestEscapePatches(t *testing.T) {
	text := []byte(`"C:\Users\new\\"`)
	patches := EscapePatches(text, 0, len(text), func(rest []byte) bool { return rest[0] != 'U' })
	for _, want := range []string{`"C:\\Users\new\\"`, `"C:\\Users\\new\\"`, `"C:Users\new\\"`} {
		offers(t, text, patches, want)
	}
}

func TestLinePatches(t *testing.T) {
	text := []byte("a\n  b\nc")
	offers(t, text, []language.Patch{DeleteLine(text, 4)}, "a\nc")
	offers(t, text, []language.Patch{DeleteLine(text, 6)}, "a\n  b")
	offers(t, text, []language.Patch{CommentLine(text, 2, "# ")}, "a\n  # b\nc")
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

func TestNameNear(t *testing.T) {
	for src, want := range map[string]string{"f(a, m.b, c + §)": "a", "f(§, b)": "b", "f(§)": "x"} {
		if s, at := lex(src); NameNear(s, at, name, "x") != want {
			t.Errorf("the name for %q is %q, want %q", src, NameNear(s, at, name, "x"), want)
		}
	}
}

func TestSplice(t *testing.T) {
	style := Style{
		Spell: func(_ *language.Source, c language.Change, i int) (string, bool) {
			return [...]string{"x", "", ",", "+", "(", ")"}[c.Insert[i]-name], c.Insert[i] == name
		},
		Space: func(_ *language.Source, _ language.Change, left, right Word) string {
			if left.Kind == opening || right.Kind == comma || right.Kind == closing || right.Kind == opening {
				return ""
			}
			return " "
		},
		Leads: func(*language.Source, language.Change) bool { return false },
	}
	type kinds = []grammar.Terminal
	for _, test := range []struct {
		src     string
		removed int
		insert  kinds
		want    string
	}{
		{"f(a §b)", 0, kinds{comma}, "f(a, b)"},
		{"f(a   §b)", 0, kinds{comma}, "f(a,   b)"},
		{"f(a +§)", 0, kinds{name}, "f(a + x)"},
		{"f(a\n  §b)", 0, kinds{comma}, "f(a,\n  b)"},
		{"f(a§ # c", 0, kinds{closing}, "f(a) # c"},
		{"f(a §+ )", 1, nil, "f(a)"},
		{"f(a§, b)", 1, kinds{plus}, "f(a + b)"},
		{"a\n  §)\nb", 1, nil, "a\nb"},
		{"a §+ # c\n  + b", 2, nil, "a # c\n  b"},
		{"a§", 0, kinds{quotedText}, ""},
	} {
		s, at := lex(test.src)
		var patch language.Patch
		ok := style.Splice(&patch, s, language.Change{From: at, To: at + test.removed, Insert: test.insert})
		got := string(language.Apply(s.Text, patch.Edits))
		if ok != (test.want != "") || ok && (got != test.want || patch.Invents != strings.Contains(got, "x")) {
			t.Errorf("%q is rendered as %q (%v), want %q", test.src, got, ok, test.want)
		}
	}
}

func TestInvalidUTF8(t *testing.T) {
	for raw, want := range map[string]int{"é\uFFFD": -1, "é\uFFFD\xe9a": 5} {
		if got := InvalidUTF8([]byte(raw)); got != want {
			t.Errorf("InvalidUTF8(%q) = %d, want %d", raw, got, want)
		}
	}
}
