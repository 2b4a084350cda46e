package golang

import (
	"go/scanner"
	"go/token"
	"strings"
	"testing"

	"github.com/darn/darn/grammars/golang/internal/newest"
	"github.com/darn/darn/grammars/golang/internal/strict"
	"github.com/darn/darn/grammars/language"
)

// recognized reports whether the grammar accepts src.
func recognized(src []byte) bool { return refusal(src, &strict.Screen{Text: src}) == nil }

// parse returns the first error that go/parser finds in src, or nil.
func parse(src []byte) *scanner.Error {
	_, faults := newest.Parse(token.NewFileSet(), src)
	if len(faults) == 0 {
		return nil
	}
	return faults[0]
}

func TestGrammarAcceptsRareForms(t *testing.T) {
	for _, statements := range []string{
		"if g()\nx {\n}", "for i := 0\ni < n\ni++ {\n}", "switch g()\n{\n}", "if ; x {\n}", "for ; ; {\n}",
		"if x := (T{}); x == (T{}) {\n}", "for range []int{1} {\n}", "if func() bool { return T{}.ok }() {\n}",
		"switch x := y.(type) {\ncase []int, func(), *<-chan T, nil:\n}", "select {\ncase (<-c):\ncase a, b = <-c:\ncase c <- T{}:\n}",
		"(g())", "(<-c)", "<-c <- 1", "(a), *b, c[0].d = g()", "L:", "L: M: ;", `x := "ab"[0] + "ab"[1:][0]`,
		"x := (func())(g)", "x := func() int(g)", "x := []func(){}", "x := (<-chan <-chan T)(c)", "x := [...]T{0: {}}",
		"x := struct{ T }.M", "x := interface{ M() }.M", "x := (*struct{ T }).M", "x := p.T[int, []p.U]{}", "x := g[int, string,](a, b...,)",
		"type A [N * M]int", "type A [len(x) + 1]int", "type A[P *C,] int", "type A[P *[]int] = P", "type A[P *C | ~D] = P",
		"type A[P, Q any, R ~[]P | map[P]Q] struct{ *p.T[P] `tag`; a [2]P; B[Q] }", "const (a, b = 1, 2; c, d)",
		"var g func(a, b int, c ...T) (d, e T)", "var g func(int, ...T) (int, error,)", "type I interface{ ~int | T; M(T) (T); p.I }",
	} {
		if src := []byte(inFunction(statements)); !recognized(src) || parse(src) != nil {
			t.Errorf("%q is refused; go/parser says %v", statements, parse(src))
		}
	}
}

func TestGo127IsSound(t *testing.T) {
	const box = "package p\n\nfunc (b *Box[E]) Keep[T any, U ~int](v T) T { return v }\n\nvar \u1C89 = b.Keep[int, int](1)\n"
	if !recognized([]byte(box)) {
		t.Error("the grammar refuses it")
	}
	if fault := check([]byte(box + "func f() { a + b }\n")); fault != nil {
		t.Errorf("beside what only the grammar refuses: %+v", fault)
	}
	if fault := check([]byte(box + ")\n")); fault == nil || fault.Offset != len(box) {
		t.Errorf("beside an error: %+v", fault)
	}
}

// None of these may be a repair, and yet none is an error to report.
func TestGrammarIsStricterThanParser(t *testing.T) {
	for _, statements := range []string{
		"a.b := 1", "a + b", "x", "g() = 1", "const c int", "x := []int", "x := [...]int(y)",
	} {
		if src := []byte(inFunction(statements)); recognized(src) || check(src) != nil {
			t.Errorf("%q: the grammar says %v and check %v", statements, recognized(src), check(src))
		}
	}
}

func TestWhatOnlyTheCompilerRefuses(t *testing.T) {
	// "‸" marks the place of the fault.
	for _, marked := range []string{
		"a, b ‸+= 1, 2", "_ = ‸~x", "x := y.‸(type)", "x := a[1]‸{}", "for ; ; i ‸:= 1 {\n}", "switch ‸*x := y.(type) {\n}",
		"‸break", "switch {\ncase a:\n‸continue\n}", "for {\ng(func() { ‸break })\n}", "for {\nbreak ‸outer\n}", "goto ‸done",
		"switch {\ncase a:\n‸fallthrough\n}", "}\nfunc ‸() Run() {", "}\nfunc ‸(a, b T) Run() {",
	} {
		src := inFunction(marked)
		fault := check([]byte(strings.Replace(src, "‸", "", 1)))
		if fault == nil || fault.Offset != strings.Index(src, "‸") {
			t.Errorf("%q: the fault is %+v", marked, fault)
		}
	}
}

func TestJumpsThatLookLostPass(t *testing.T) {
	for _, statements := range []string{
		"for range []int{1} {\nbreak\n}", "for g(func() {}) {\ncontinue\n}", "outer :\nfor {\nbreak outer\n}",
		"switch {\ncase a:\nfallthrough // on\ncase b:\n}", "for {\n_ =\nfunc() {}\nbreak\n}",
		"}\nvar a =\nfunc() {\nfor range []int{1} {\nbreak\n}",
	} {
		if fault := check([]byte(inFunction(statements))); fault != nil {
			t.Errorf("%q: false alarm, %+v", statements, fault)
		}
	}
}

func TestCheckFindsTheFirstError(t *testing.T) {
	src := "package p\n\n//line z.go:90\nvar a = )\n\n//line a.go:1\nvar b = ]\n"
	if fault := check([]byte(src)); fault == nil || fault.Offset != strings.IndexByte(src, ')') {
		t.Errorf("the fault is %+v", fault)
	}
	if check(nil) == nil {
		t.Error("an empty file passes")
	}
}

func TestEncoding(t *testing.T) {
	for raw, want := range map[string]string{
		"package p\n":            "",
		"\uFEFFpackage p\r\n":    "",
		"package p\r":            "",
		"package p\rvar x int\r": "CR alone",
		"\xFF\xFEp\x00a\x00":     "UTF-16",
		"\x00p\x00a\x00c\x00k":   "UTF-16",
		"package p // caf\xE9\n": "invalid UTF-8",
	} {
		if _, fault := checkEncoding([]byte(raw)); (fault == nil) != (want == "") || fault != nil && !strings.Contains(fault.Message, want) {
			t.Errorf("%q: the fault is %+v, want %q", raw, fault, want)
		}
	}
}

func TestAHugeFileIsJudgedByTheGrammar(t *testing.T) {
	head := "package a\n\n/*" + strings.Repeat(" ", strict.MaxParsed) + "*/\n\nvar x = f(1"
	if fault := check([]byte(head + ")\n")); fault != nil {
		t.Errorf("a sound file is refused: %+v", fault)
	}
	// go/parser would ask for a comma.
	if fault := check([]byte(head + "]\n")); fault == nil || *fault != (language.Fault{Offset: len(head), Message: "invalid syntax"}) {
		t.Errorf("got %+v", fault)
	}
}
