package features

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/darn/darn/grammars/python"
)

func TestTheChangedPartsHoldEveryChangedRun(t *testing.T) {
	lex, rng := python.Language().Lex, rand.New(rand.NewPCG(1, 2))
	read := func(text string) Reading { return Reading{Text: []byte(text), Tokens: lex(nil, []byte(text))} }
	lines := []string{"x = f(%d)\n", "if a%d:\n    b\n", "\n# %d\n\n", "s = '''%d\n a\n'''\n", "y%d\n", "t = f' {a} %d'\n"}
	slips, shortened := []string{"", "(", "'''", "\n", "x = f(1)\n", " ", "#"}, 0
	for range 1000 {
		var text strings.Builder
		for range 40 {
			fmt.Fprintf(&text, lines[rng.IntN(len(lines))], rng.IntN(2))
		}
		at := rng.IntN(text.Len())
		was := read(text.String())
		is := read(text.String()[:at] + slips[rng.IntN(len(slips))] + text.String()[min(at+rng.IntN(12), text.Len()):])
		wasPart, isPart := changedParts(was, is)
		if 2*len(wasPart.Text) < len(was.Text) {
			shortened++
		}
		for _, g := range grains {
			changes := func(a, b Reading) map[key]int {
				counts := map[key]int{}
				countChanges(counts, cutIntoUnits(a).keys[g.unit], cutIntoUnits(b).keys[g.unit], g.length)
				maps.DeleteFunc(counts, func(_ key, count int) bool { return count == 0 })
				return counts
			}
			if !maps.Equal(changes(wasPart, isPart), changes(was, is)) {
				t.Fatalf("grain %v differs from %q to %q", g, was.Text, is.Text)
			}
		}
	}
	if shortened < 500 {
		t.Errorf("only %d texts were halved", shortened)
	}
}
