package layout_test

import (
	"slices"
	"testing"

	"github.com/darn/darn/grammars/golang"
	"github.com/darn/darn/grammars/layout"
)

func TestSuspects(t *testing.T) {
	for _, test := range []struct {
		text        string
		lines       []int32
		open, stray int
	}{
		{"f() {\n\tif a &&\n\t\tb {\n\t\tg()\n\t}\n}\n", nil, 0, 0},
		{"f() {\n\tif a {\n\t\tg()\n\th()\n}\n", []int32{3, 4}, 1, 0},
		{"f() {\n\tg()\n\t}\n}\n", []int32{2}, 0, 1},
		{"f() {\n\tg(1,\n\t\t[2\n\t)\n}\n", nil, 1, 0},
		{"f() {\n\tif a {\n\t\tg()\n}\n}\n", nil, 0, 0}, // untidy, but the last brace fits
	} {
		var o layout.Outline
		l, text := golang.Language(), []byte(test.text)
		o.Read(text, l.Lex(nil, text), l)
		var lines []int32
		for _, i := range o.Suspects {
			lines = append(lines, o.Places[i].Line)
		}
		if !slices.Equal(lines, test.lines) || o.Open != test.open || o.Stray != test.stray {
			t.Errorf("%q: got lines %v, %d open and %d stray", test.text, lines, o.Open, o.Stray)
		}
	}
}
