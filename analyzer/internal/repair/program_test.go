package repair

import (
	"testing"

	"github.com/darn/darn/grammars"
)

func TestWhichTextsAreTheSameProgram(t *testing.T) {
	for _, test := range []struct {
		language, a, b string
		same           bool
	}{
		{"python", "f(a,b)\n", "f(a, b)  # two\n", true},
		{"python", "if a:\n  b\n", "if a:\n\tb\n", true},
		{"python", "x = 'a'\n", "x = \"\"\"a\"\"\"\n", true},
		{"python", "x = a\n", "x = b\n", false},
		{"python", "x = 1\n", "x = 2\n", false},
		{"python", "f('a', b)\n", "f('a ', b)\n", false},
		{"python", "x = b'a'\n", "x = 'a'\n", false},
		{"python", "x = f'{a} b'\n", "x = f'{a} c'\n", false},
		{"python", "f(ab, c)\n", "f(a, bc)\n", false},
		{"python", "x = 'a\\'\\n'\n", "x = \"a'\\n\"\n", true},
		{"python", "x = f'\"{a}\"'\n", "x = f\"\\\"{a}\\\"\"\n", true},
		{"python", "x = f'{a} {b}'\n", "x = f'{a}  {b}'\n", false},
		{"python", "from a import (b, c)\n", "from a import b, c\n", true},
		{"python", "if a: b; c\n", "if a: b\nc\n", false},
		{"go", "package a\nvar b int; var c int\n", "package a\nvar b int\nvar c int\n", true},
		{"python", "f(a, b,)\n", "f(a, b)\n", true},
		{"python", "f((a + b), (c).d)\n", "f(a + b, c.d)\n", true},
		{"python", "x = (a + b) * c\n", "x = a + b * c\n", false},
		{"python", "x = (a,)\n", "x = (a)\n", false},
		{"python", "x[a,]\n", "x[a]\n", false},
		{"python", "f((a, b))\n", "f(a, b)\n", false},
		{"go", "package a\nfunc f() { g(1) }\n", "package a\nfunc f() {\ng(\n1,\n)\n}\n", true},
		{"toml", "a = [1, 2]\n", "a = [\n  1,\n  2,\n]\n", true},
		{"toml", "a = 'c:\\t'\n", "a = \"c:\\\\t\"\n", true},
		{"toml", "a = 'c:\\t'\n", "a = \"c:\\t\"\n", false},
		{"go", "package a\nvar x=1\n", "package a\n\nvar x = 1 // one\n", true},
		{"go", "package a\nvar x = \"\\n\"\n", "package a\nvar x = `\\n`\n", false},
		{"json", `{"a": "b,"}`, `{"a": "b"}`, false},
	} {
		l := Prepare(grammars.Named(test.language), nil)
		a, b := read[inFile](l, []byte(test.a), 0), read[inFile](l, []byte(test.b), 0)
		if same := l.program(a.Reading) == l.program(b.Reading); same != test.same {
			t.Errorf("%q and %q: same is %v", test.a, test.b, same)
		}
	}
}
