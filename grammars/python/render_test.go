package python

import (
	"slices"
	"strings"
	"testing"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// changesBetween returns the fewest token edits that turn from into to.
func changesBetween(from, to []grammar.Terminal) (changes []language.Change, distance int) {
	cost := make([][]int, len(from)+1)
	for i := len(from); i >= 0; i-- {
		cost[i] = make([]int, len(to)+1)
		for j := len(to); j >= 0; j-- {
			switch {
			case i == len(from) || j == len(to):
				cost[i][j] = len(from) - i + len(to) - j
			case from[i] == to[j]:
				cost[i][j] = cost[i+1][j+1]
			default:
				cost[i][j] = 1 + min(cost[i+1][j+1], cost[i+1][j], cost[i][j+1])
			}
		}
	}
	for i, j := 0, 0; i < len(from) || j < len(to); {
		both, removed, added := i < len(from) && j < len(to), 1, 1
		switch {
		case both && from[i] == to[j]:
			i, j = i+1, j+1
			continue
		case j < len(to) && cost[i][j] == 1+cost[i][j+1]:
			removed = 0
		case i < len(from) && cost[i][j] == 1+cost[i+1][j]:
			added = 0
		}
		if n := len(changes); n == 0 || changes[n-1].To < i {
			changes = append(changes, language.Change{From: i})
		}
		last := &changes[len(changes)-1]
		last.To, last.Insert = i+removed, append(last.Insert, to[j:j+added]...)
		i, j = i+removed, j+added
	}
	return changes, cost[0][0]
}

// Each broken text is at most three token edits, in some reading, from the
// tokens of its fixed text. Rendering those must give that very text.
func TestRenderWritesAsAPersonTypes(t *testing.T) {
	for _, c := range [][2]string{
		{"print \"a\", b\n", "print(\"a\", b)\n"},
		{"if a  # why\n    b\n", "if a:  # why\n    b\n"},
		{"f(a b)", "f(a, b)"},
		{"f(a,,b)", "f(a,b)"},
		{"[1,2,(3)4]", "[1,2,(3),4]"},
		{"{ 'a': [1 }", "{ 'a': [1] }"},
		{"{'a'=1}", "{'a': 1}"},
		{"f(a 1)", "f(a=1)"},
		{"a 1", "a = 1"},
		{"a b()", "a.b()"},
		{"a[1 2]", "a[1:2]"},
		{"a+*b", "a+b"},
		{"x = a -* b", "x = a - b"},
		{"while a = 1: b", "while a == 1: b"},
		{"for a b: c", "for a in b: c"},
		{"improt a", "import a"},
		{"f(class=1)", "f(class_=1)"},
		{"a if != 0: b", "if a != 0: b"},
		{"f('a', .)", "f('a', '.')"},
		{"let total = 1", "total = 1"},
		{"f(a) g(b)\n", "f(a)\ng(b)\n"},
		{"if a:\n    f(a) g(b)\n", "if a:\n    f(a)\n    g(b)\n"},
		{"x = a +\nb\n", "x = a + b\n"},
		{"a\n)\nb\n", "a\nb\n"},
		{"a\n) # why\nb\n", "a\n# why\nb\n"},
		{"x = 1,\n2]\n", "x = [1,\n2]\n"},
		{"x = a,\n     b]\ny\n", "x = [a,\n     b]\ny\n"},
		{"if f(a:\n    b\nc\n", "if f(a):\n    b\nc\n"},
		{"def f():\n    g(a\n    for b in c:\n        d\n", "def f():\n    g(a)\n    for b in c:\n        d\n"},
		{"x = [\n    1,\n    # 2,\n\n\ndef f(): pass\n", "x = [\n    1,\n    # 2,\n]\n\n\ndef f(): pass\n"},
		{"if a:\n    x = {\n        1: 2\n    y\n", "if a:\n    x = {\n        1: 2\n    }\n    y\n"},
		{"f(\n    g(a\n)\n", "f(\n    g(a)\n)\n"},
		{"f(\n    g(a))\n)\n", "f(\n    g(a)\n)\n"},
		{"f({\n    1: 2\n)\n", "f({\n    1: 2\n})\n"},
		{"f(\n    a)\ng(\n    b\n", "f(\n    a)\ng(\n    b)\n"},
		{"def f(\n    a\n:\n    b\n", "def f(\n    a\n):\n    b\n"},
		{"x = [\n    1  # one\n    2,\n]\n", "x = [\n    1,  # one\n    2,\n]\n"},
		{"x = (a\n     b())\n", "x = (a\n     .b())\n"},
		{`f"{g(a} b"`, `f"{g(a)} b"`},
		{"x = 1 + 2 *\n", "x = 1 + 2 * x\n"},
		{"for in rows:\n    print(row)\n", "for row in rows:\n    print(row)\n"},
	} {
		s, at := read([]byte(c[0]))
		want := language.Kinds(lex(nil, []byte(c[1])))
		var got []string
		for _, tokens := range append([][]language.Token{s.Tokens}, readings(s, at)...) {
			if changes, distance := changesBetween(language.Kinds(tokens), want); distance <= 3 {
				patch, _ := render(&language.Source{Text: s.Text, Tokens: tokens}, changes)
				got = append(got, string(language.Apply(s.Text, patch.Edits)))
			}
		}
		if !slices.Contains(got, c[1]) {
			t.Errorf("%q becomes %q, want %q", c[0], got, c[1])
		}
	}
}

func TestRenderSaysWhenItInvents(t *testing.T) {
	s, _ := read([]byte("f(class, )"))
	for want, change := range map[bool]language.Change{false: text.Swap(2, 2, tokName), true: text.Put(4, tokName)} {
		if patch, ok := render(s, []language.Change{change}); !ok || patch.Invents != want {
			t.Errorf("%v: Invents is not %v", change, want)
		}
	}
}

func TestRenderLeavesIndentationAlone(t *testing.T) {
	for _, broken := range []string{"a\n b\n", "if a:\n  b\n c\n"} {
		s, at := read([]byte(broken))
		if _, ok := render(s, []language.Change{text.Swap(at, at)}); ok {
			t.Errorf("%q: the indentation was deleted as a token", broken)
		}
	}
}

func TestRenderMakesNoNewSyntaxByAccident(t *testing.T) {
	for broken, change := range map[string]language.Change{
		"class A(B]: pass":      text.Swap(2, 2, opLeftBracket),
		"try: a\nexcept A B: c": text.Put(6, opComma),
		"[*a for a in b)":       text.Swap(7, 7, opRightBracket),
		"f(*[a) for a in b]":    text.Swap(5, 5, opRightBracket),
		"type.a.b = 1 2":        text.Swap(1, 3),
	} {
		s, _ := read([]byte(broken))
		// The third had its form before the change.
		if _, ok := render(s, []language.Change{change}); ok != (broken[0] == '[') {
			t.Errorf("%q: Render reports %v", broken, ok)
		}
	}
}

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
		if got := review(t.Context(), s, []language.Patch{{}})[0].Problems; got != want {
			t.Errorf("%q has %d problems, want %d", text, got, want)
		}
	}
}
