package newest

import (
	"go/ast"
	"go/token"
	"strings"
	"testing"
)

const keep = "func (b Box[E]) Keep[T any, U ~int](v T) T { return v }\n"

func TestParseKnowsTheNewestGo(t *testing.T) {
	fileSet := token.NewFileSet()
	for _, src := range []string{keep, strings.Repeat(keep, 30), keep + "var \u1C89\U00010D40, \U000105C0 = '\u1C89', 1\n"} {
		tree, faults := Parse(fileSet, []byte("package p\n"+src))
		if len(faults) > 0 {
			t.Fatalf("%q: %v", src, faults)
		}
		parameters := tree.Decls[0].(*ast.FuncDecl).Type.TypeParams
		if parameters.NumFields() != 2 || fileSet.Position(parameters.Opening).Column != strings.Index(keep, "[T")+1 {
			t.Errorf("%q has the type parameters %+v", src, parameters)
		}
	}
}

func TestParseFindsTheOtherErrors(t *testing.T) {
	for _, marked := range []string{
		strings.Repeat(keep, 30) + "var x = §)\n",
		"func (b Box) Keep[T any](v T) T { return v + §}\n",
		"func (b Box) Keep[§](v T) {}\n",
		"type I interface{ Keep§[T any](v T) }\n",
		"var §\U00010D40 = 1\n",
	} {
		before, after, _ := strings.Cut("package p\n"+marked, "§")
		_, faults := Parse(token.NewFileSet(), []byte(before+after))
		if len(faults) == 0 || faults[0].Pos.Offset != len(before) {
			t.Errorf("%q: %v", marked, faults)
		}
	}
}

func TestFormatKeepsTypeParameters(t *testing.T) {
	const want = "package p\n\n// Keep keeps.\n" + keep
	got, err := Format([]byte(strings.ReplaceAll(want, "any, ", "any,")))
	if err != nil || string(got) != want {
		t.Errorf("got %q, %v", got, err)
	}
}
