package python

import (
	"flag"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/darn/darn/grammars/language"
)

var programs = flag.Int("programs", 4000, "how many random programs to compare with CPython")

// shapes is a grammar of programs that are dense in what only the compiler refuses.
// A capital stands for one of its shapes, of which the first ends the recursion.
// "⇥" and "⇤" indent and dedent.
var shapes = map[rune][]string{
	'N': {"a", "a", "a", "b", "b", "b", "c", "c", "c", "d", "e", "f", "g", "match", "_", "a", "b", "c", "__debug__"},
	'E': {
		"1", "N", "N", "N", "N", "N", "N", "N.N", "E + E", "N[E]", "N[E:E]", "(yield)", "(yield V)", "(yield from E)", "(await N)",
		"(N := E)", "(N := E)", "(lambda: E)", "lambda N, N=E: E", "N(E, N=E)", "N(N=E, N=E, **N)", "[E C]", "[E C]", "(E C)", "N(E C)",
		"{E: E C}", "[*N, E]", "{N: E}", "(N if N else E)", `f"{N}{(E)!r:{N}}"`, `f"{N=}"`,
	},
	'C': {"for N in N", "for T in (E)", "for T in (E)", "async for T in N", "C if (E)", "C C"},
	'V': {"1", "E", "E", "E", "E", "E, E", "*N", "*N, E"},
	'T': {"N", "N", "N", "N", "N", "N.N", "N[E]", "(T)", "(T, T)", "[T]", "T, T", "*N", "*N, N"},
	'S': {
		"pass", "V", "T = V", "N = 1", "N = 1", "T = T = V", "N += V", "N.N += 1", "N: E", "N: E = V", "(N): E", "N.N: E", "N.N: E = 1",
		"return", "return V", "break", "continue", "yield", "global N", "global N, N", "nonlocal N", "nonlocal N", "del N", "del N.N, [N]",
		"import N.N", "import N as N, N", "from N import (N as N, N,)", "from N import *", "raise E from E", "assert E, E", "S; S",
		"type N = E", "type N[G] = E", "from __future__ import division", "'doc'",
	},
	'G': {"N", "N: E", "N = E", "*N", "G, G"},
	'A': {"", "N", "N, N=E", "N: E, /, *N, N", "N, **N"},
	'B': {" pass\n", " S\n", "\n⇥L⇤", "\n⇥L⇤", "\n⇥LL⇤", "\n⇥LL⇤"},
	'L': {
		"pass\n", "S\n", "S\n", "S\n", "S\n", "S\n", "S\n", "def N(A):B", "def N():B", "def N():B", "async def N():B", "async def N(A) -> E:B", "def N[G](A):B",
		"class N:B", "class N(E, N=E):B", "class N[G](E):B", "@E\ndef N():B", "if E:B", "if 0:Belse:B", "while 0:B", "while E:Belse:B", "for T in V:B",
		"async for N in N:B", "with E as T:B", "with (N as N, E):B", "async with N:B", "try:BHelse:B", "try:BHH", "try:Bfinally:B",
		"try:Bexcept* N:B", "match N:\n⇥K⇤", "match E:\n⇥KK⇤",
	},
	'H': {"except N:B", "except:B", "except E as N:B"},
	'K': {"case P:B", "case P if E:B", "case P, Q:B"},
	'Q': {"P", "P", "*N"},
	'P': {
		"1", "N", "N", "N.N", "-1", "'s'", "f''", "(P)", "P | P", "(P as N)", "[Q, Q]", "(Q,)", "[]", "N()", "N(P, N=P, N=P)",
		"{Y: P, Y: P}", "{Y: P, **N}",
	},
	'Y': {"1", "2", "True", "None", "'s'", `"s"`, "b's'", "N.N", "-1"},
	'M': {"L", "LL", "def f(a):\n⇥LL⇤", "async def f():\n⇥LL⇤", "def f(a):\n⇥S\ndef g():\n⇥LS\n⇤⇤", "def f():\n⇥while a:\n⇥L⇤⇤", "from __future__ import annotations\nL"},
}

// placeholder finds the capitals that stand for shapes, and leaves True and None.
var placeholder = regexp.MustCompile(`True|None|[A-Z]`)

func expand(shape string, depth int, rng *rand.Rand) string {
	return placeholder.ReplaceAllStringFunc(shape, func(symbol string) string {
		choices := shapes[rune(symbol[0])]
		switch {
		case len(symbol) > 1:
			return symbol
		case symbol != "N" && rng.IntN(8) < depth-2:
			return expand(choices[0], depth, rng)
		}
		return expand(choices[rng.IntN(len(choices))], depth+1, rng)
	})
}

func randomProgram(rng *rand.Rand) []byte {
	var program string
	depth := 0
	for line := range strings.Lines(expand("M", 0, rng)) {
		depth += strings.Count(line, "⇥") - strings.Count(line, "⇤")
		program += strings.Repeat(" ", depth) + strings.TrimLeft(line, "⇥⇤")
	}
	return []byte(strings.TrimSpace(program) + "\n"[:rng.IntN(2)])
}

// No interpreter may compile a program that is refused. The converse holds only for
// all versions together, so it is tested if the oldest and a recent one are at hand.
func TestRandomProgramsAgreeWithCompile(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, uint64(*programs)))
	var sources [][]byte
	for len(sources) < *programs {
		src := randomProgram(rng)
		if _, parses := judge(src); parses {
			sources = append(sources, src)
		}
	}
	pythons := interpreters(t)
	compiles := make([]bool, len(sources))
	for _, p := range pythons {
		for i, verdict := range p.judge(t, sources) {
			compiles[i] = compiles[i] || verdict == "compiles"
		}
	}
	sound, missed := 0, 0
	for i, src := range sources {
		fault := check(src)
		switch {
		case compiles[i] && fault != nil:
			t.Errorf("false alarm, %+v:\n%s", fault, src)
		case compiles[i]:
			sound++
		case fault == nil:
			missed++
			t.Logf("missed:\n%s", src)
		default:
			checkMends(t, src, fault)
		}
	}
	t.Logf("of %d programs %d compile, and %d more pass", len(sources), sound, missed)
	if pythons[0].minor == 8 && pythons[len(pythons)-1].minor >= 13 && missed > len(sources)/200 {
		t.Error("fewer than 99.5% of the verdicts agree")
	}
}

func checkMends(t *testing.T, src []byte, fault *language.Fault) {
	for _, patch := range mendScopes(&language.Source{Text: src}, fault) {
		if !language.Ordered(patch.Edits, len(src)) {
			t.Fatalf("%+v is out of order in\n%s", patch, src)
		}
		if _, parses := judge(language.Apply(src, patch.Edits)); !parses {
			t.Errorf("%+v breaks\n%s", patch, src)
		}
	}
}
