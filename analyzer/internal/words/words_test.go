package words_test

import (
	"regexp"
	"testing"

	"github.com/darn/darn/analyzer/internal/words"
	"github.com/darn/darn/grammars"
	"github.com/darn/darn/grammars/language"
)

// marked reads a text in which «old→new» is an edit.
func marked(text string) (before []byte, edits []language.Edit) {
	done := 0
	for _, m := range regexp.MustCompile(`(?s)«(.*?)→(.*?)»`).FindAllStringSubmatchIndex(text, -1) {
		before = append(before, text[done:m[0]]...)
		edits = append(edits, language.Edit{Start: len(before), End: len(before) + m[3] - m[2], Text: text[m[4]:m[5]]})
		before, done = append(before, text[m[2]:m[3]]...), m[1]
	}
	return append(before, text[done:]...), edits
}

func TestCompare(t *testing.T) {
	for want, cases := range map[words.Change][][2]string{
		{}: {
			{"python", "f(a«→,» b)"},
			{"python", "f«→()»"},
			{"python", "def f(«a=1, b→b, a=1»):"},
			{"python", "«retrun→return» a"},
			{"python", "return«→ »a"},
			{"python", "«fi→if» a:"},
			{"python", "«else if→elif» a:"},
			{"python", "«function→def» f():"},
			{"python", "«return →»return a"},
			{"python", "a = «→r»'C:\\Users'"},
			{"python", "a = 10«L→»"},
			{"python", "class«→_» = 1"},
			{"python", "a = 1  «//→#» the first"},
			{"python", "f(«a→»«→a», 1) # a remark"},
			{"go", "if a «and→&&» b {"},
			{"go", "if a «&lt;→<» b {"},
			{"go", "«while→for» a {"},
			{"json", `{«→"»a«→"»: «True→true», "b": «None→null»}`},
			{"json", `[«→0».5, 5.«→0»]`},
			{"json", `[«'-'→"-"», «'a, b'→"a, b"»]`},
			{"json", "[\"one«\n→\\n»two\"]"},
			{"json", `["C:«→\»\Users«→\»\new"]`},
		},
		{Discards: true}: {
			{"python", "f(a« b→»)"},
			{"python", "f(a« a→»)"},
			{"python", "f(a« →»b)"},
			{"python", "f(a« None→»)"},
			{"python", "f(1« 'if'→»)"},
			{"python", "f(1« ''→»)"},
			{"python", "f(1« 日本→»)"},
			{"python", "«→# »a b"},
			{"python", "«i→if» a:"},
			{"python", "«items→import» a"},
			{"go", "«→/* »a b\nc d«→ */»"},
			{"go", "a := 1 «→// »2"},
			{"json", `["http://a b« c→»"]`},
			{"json", `[1« true→»]`},
			{"json", `[1«.5→»« 1→»]`},
		},
		{Invents: true}: {
			{"python", "result =«→ items»"},
			{"python", "a = a +«→ a»"},
			{"python", "if a or «→()»:"},
			{"go", "a :=«→ 0»"},
			{"json", `{"a": «→null»}`},
			{"json", `{"a": «→""»}`},
		},
		{Discards: true, Invents: true}: {
			{"json", `[«NaN→null»]`},
			{"python", "a = «1x→2»"},
		},
	} {
		for _, c := range cases {
			if got := words.NewReader(grammars.Named(c[0])).Compare(marked(c[1])); got != want {
				t.Errorf("%s, %q: got %+v, want %+v", c[0], c[1], got, want)
			}
		}
	}
}
