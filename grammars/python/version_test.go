package python

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/darn/darn/grammars/language"
)

func keptTo(minor int) *language.Language { return KeepTo(Language(), func() int { return minor }) }

// firstVersions holds statements by the first minor version that has them.
var firstVersions = map[int][]string{
	6: {
		"return (*a, b)", "return lambda a, *b: a * b", "return a * b", "for *a, b in c: *d, e = a", "a = *b, c", "a += b; *c, d = e",
		"a[(*b, c)]", "a[lambda *b: c]", "a[b * c]", "f(*a, (b for b in c))", "[a / b, *c]", "@a.b(c)\ndef f(a, *b: c, **d): pass",
		"with (a, b): pass", "with (a) as b, (c) as d: pass", "try: a\nexcept (A, B): a, b", "try: a\nexcept (A, B) as c: pass",
		"match(a); match[a]: b = 1", "case[a]; case + 1", "type(a); type[a]", "raise lazy from a", "from lazy import a",
		`f"{a['b']!r:>{c}} \n {d:#x} {e == f} {'#'}"`, "f'''{a['b']\n}'''", `f"{f'{a}'}"`, "if a in b: *c, d = e",
	},
	8:  {"(a := 1)", "a[(b := 1)]", "{(a := 1)}", "def f(a, /): pass", "lambda a, /: a", `f"{a=}"`, `f"{a = !r}"`, "return *a, b", "yield a, *b"},
	9:  {"{a := 1}", "@a[0].b\ndef f(): pass", "@a(b)(c)\nclass D: pass", "with (a as b, c as d): pass", "for a in *b, c: pass", "a += *b, c"},
	10: {"a[b := 1]", "match a:\n case 1 + 2j: pass", "match [*a]:\n case [*b]: pass\n case [c, [*d]] if +c: pass"},
	11: {"try: a\nexcept* A: pass", "a[*b]", "a[b, *c] = 1", "def f(*a: *B): pass"},
	12: {
		"def f[T](a=1): pass", "class A[*T]: pass", "type A[T] = B", "a; type B = C", `f"{a["b"]}"`, `f"{'\n'.join(a)}"`, "f'{a\n}'",
		"f'''{a # b\n}'''", `f"{a!r }"`, `f"{a:{b:{c}}}"`, `f"{a:{b["c"]}}"`, `f"{f'{"a"}'}"`,
	},
	13: {"def f[T = A](): pass", "type A[*T = *B] = C"},
	14: {`t"{a}"`, "try: a\nexcept A, B: pass", "try: a\nexcept* A, B: pass"},
	15: {"[*a for a in b]", "{**a for a in b}", "f(*a for a in b)", "match a:\n case +1:\n  pass"},
}

func inFunction(statement string) []byte {
	return []byte("def f():\n " + strings.ReplaceAll(statement, "\n", "\n ") + "\n")
}

func TestEachFormNeedsItsVersion(t *testing.T) {
	needs := func(src []byte, minor int) {
		if fault := keptTo(minor).Check(src); fault != nil {
			t.Errorf("3.%d refuses %q: %s", minor, src, fault.Message)
		}
		fault := keptTo(minor - 1).Check(src)
		if minor > 6 && (fault == nil || !strings.Contains(fault.Message, fmt.Sprintf("needs Python 3.%d,", minor))) {
			t.Errorf("3.%d says %+v of %q", minor-1, fault, src)
		}
	}
	for minor, statements := range firstVersions {
		for _, statement := range statements {
			needs(inFunction(statement), minor)
		}
	}
	needs([]byte("lazy import a; lazy from b import c"), 15)

	copied, err := os.ReadFile("internal/versions/terminals.go")
	original, _ := os.ReadFile("terminals.go")
	if string(copied) != strings.Replace(string(original), "package python", "package versions", 1) {
		t.Errorf("internal/versions/terminals.go is stale, run go generate: %v", err)
	}
}

// TestVersionsAgreeWithCPython has each interpreter judge the forms, and statements of
// the newest one's library with and without a mutation.
func TestVersionsAgreeWithCPython(t *testing.T) {
	const count = 3000
	pythons := interpreters(t)
	_, contents := pythons[len(pythons)-1].files(t)
	var sources [][]byte
	for minor := range 16 {
		for _, statement := range firstVersions[minor] {
			sources = append(sources, inFunction(statement))
		}
	}
	for rng := rand.New(rand.NewPCG(4, 5)); len(sources) < count; {
		file, fault := decode(contents[rng.IntN(len(contents))])
		s := pythonSyntax.View(&language.Source{Text: file, Tokens: lex(nil, file)})
		for range min(200, len(s.Tokens)/50) {
			if statement := someStatement(s, rng); fault == nil && statement != nil && check(statement) == nil {
				sources = append(sources, statement, mutate(statement, rng))
			}
		}
	}
	sources = slices.DeleteFunc(sources, func(src []byte) bool { return check(src) != nil })
	for _, p := range pythons {
		l, refused, found := keptTo(p.minor), 0, 0
		for i, verdict := range p.judge(t, sources) {
			fault := l.Check(sources[i])
			switch {
			case verdict == "compiles" && fault != nil:
				t.Errorf("3.%d compiles what is refused (%s):\n%s", p.minor, fault.Message, sources[i])
			case fault != nil:
				refused, found = refused+1, found+1
			case verdict != "compiles":
				refused++
			}
		}
		t.Logf("3.%d refuses %d of %d statements, and darn %d of those", p.minor, refused, len(sources), found)
	}
}

func FuzzVersions(f *testing.F) {
	for _, statements := range firstVersions {
		for _, statement := range statements {
			f.Add(inFunction(statement))
		}
	}
	oldest, newest := keptTo(6), keptTo(15)
	f.Fuzz(func(t *testing.T, src []byte) {
		if (check(src) == nil) != (newest.Check(src) == nil) {
			t.Fatalf("%q is too new for the newest version", src)
		}
		if fault := oldest.Check(src); fault != nil {
			for _, patch := range oldest.Mend(&language.Source{Text: src}, fault) {
				if !language.Ordered(patch.Edits, len(src)) {
					t.Fatalf("%q: bad edits %+v", src, patch.Edits)
				}
			}
		}
	})
}
