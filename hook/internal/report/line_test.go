package report

import (
	"strings"
	"testing"
)

func TestDrawPutsThePointerUnderTheMark(t *testing.T) {
	long := strings.Repeat("é", 500)
	near := strings.Repeat("é", clipContext)
	pad := strings.Repeat(" ", 1+clipContext)
	for _, test := range []struct{ marked, shown, pointers string }{
		{"a «bc» d", "a bc d", "  ^^"},
		{"ab«»", "ab", "  ^"},
		{"«»", "", "^"},
		{"\ta\t«b»", "    a   b", "        ^"},
		{"日本 «語»", "日本 語", "     ^^"},
		{"e\u0301😀«x»", "e\u0301😀x", "   ^"},
		{"\x1b«\u200b»", `\x1b\u200b`, "    ^^^^^^"},
		{"«(»a«)»", "(a)", "^ ^"},
		{"#«#»[x]", `##\x5bx]`, " ^"},
		{long + "«x»" + long, "…" + near + "x" + near + "…", pad + "^"},
		{"«(»" + long + "«)»", "(" + near + "…" + near + ")", "^" + pad + pad[1:] + "^"},
	} {
		var l line
		for _, piece := range strings.Split(test.marked, "«") {
			if mark, rest, closed := strings.Cut(piece, "»"); closed {
				l.marks = append(l.marks, span{len(l.text), len(l.text) + len(mark)})
				piece = mark + rest
			}
			l.text += piece
		}
		if shown, pointers := l.draw(false, "", "^"); shown != test.shown || pointers != test.pointers {
			t.Errorf("got\n%s\n%s\nwant\n%s\n%s", shown, pointers, test.shown, test.pointers)
		}
	}
}
