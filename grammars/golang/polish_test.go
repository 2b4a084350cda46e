package golang

import (
	"strings"
	"testing"

	"github.com/darn/darn/grammars/language"
)

func TestPolish(t *testing.T) {
	for _, c := range []struct{ name, broken, fill, want string }{
		{
			"lines up comments",
			"var x = []int{\n\t1, // one\n\t22§ // two\n}\n", ",",
			"var x = []int{\n\t1,  // one\n\t22, // two\n}\n",
		},
		{
			"lines up fields",
			"type T struct {\n\ta    int\n\ttype§ int\n\tb    int\n}\n", "_",
			"type T struct {\n\ta     int\n\ttype_ int\n\tb     int\n}\n",
		},
		{"tightens operators", "var x = g(a + b§ c)\n", ",", "var x = g(a+b, c)\n"},
		{"spaces the edit", "var x = a §b\n", "+", "var x = a + b\n"},
		{"leaves an untidy line", "var x=g(a§b)\n", ",", "var x=g(a,b)\n"},
		{
			"leaves an untidy file",
			"var  y int\n\nvar x = []int{\n\t1, // one\n\t22§ // two\n}\n", ",",
			"var  y int\n\nvar x = []int{\n\t1, // one\n\t22, // two\n}\n",
		},
		{
			"leaves columns that never were",
			"type T struct {\n\ta int\n\tbbb int\n\ttype§ int\n}\n", "_",
			"type T struct {\n\ta int\n\tbbb int\n\ttype_ int\n}\n",
		},
		{
			"leaves the order of imports",
			"import (\n\t\"os\"\n\t\"io§\n)\n", `"`,
			"import (\n\t\"os\"\n\t\"io\"\n)\n",
		},
	} {
		before, after, _ := strings.Cut("package shop\n\n"+c.broken, "§")
		s := &language.Source{Text: []byte(before + after)}
		patch := language.Patch{Edits: []language.Edit{{Start: len(before), End: len(before), Text: c.fill}}}
		if got := string(language.Apply(s.Text, polish(s, patch).Edits)); got != "package shop\n\n"+c.want {
			t.Errorf("%s: got\n%s", c.name, got)
		}
	}
}
