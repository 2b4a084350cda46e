package grammar_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/fixtures/grammartest"
)

func mustParse(t *testing.T, name, text string) *grammar.Grammar {
	t.Helper()
	g, err := grammar.Parse(name, []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// listing spells the start, and then each rule with its line.
func listing(g *grammar.Grammar) string {
	text := g.Nonterminals[g.Start] + "\n"
	for _, r := range g.Rules {
		text += fmt.Sprintf("%d %s: %s\n", r.Line, g.Nonterminals[r.Head], g.Spell(r.Body...))
	}
	return text
}

func TestParseWritesOutRules(t *testing.T) {
	g := mustParse(t, "g", "\ufeff"+`%start b  # the second rule
%token N /[/#]\/x/
%skip / +/ /#.*/
a:
    | '#' list<N>?
    # between alternatives
    | () (N)
b: (',' N)+ ("'" | a)
list<item>: item (',' item)*`+"\r\n")
	want := `b
9 (',' N)+: ',' N
9 (',' N)+: (',' N)+ ',' N
9 (',' N)*: (',' N)+
9 (',' N)*: ()
9 list<N>: N (',' N)*
5 list<N>?: list<N>
5 list<N>?: ()
5 a: '#' list<N>?
7 a: N
8 ('\'' | a): '\''
8 ('\'' | a): a
8 b: (',' N)+ ('\'' | a)
`
	if got := listing(g); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	terminals := []grammar.Token{{Name: "N", Pattern: `[/#]\/x`}, {Name: "#", Literal: true}, {Name: ",", Literal: true}, {Name: "'", Literal: true}}
	if !slices.Equal(g.Terminals[grammar.First:], terminals) || !slices.Equal(g.Skip, []string{" +", "#.*"}) {
		t.Errorf("terminals %v, skip %q", g.Terminals, g.Skip)
	}
}

func TestParseTidy(t *testing.T) {
	for text, want := range map[string]string{
		"a comment\nA -> x B | `|` `B` ||\r\nB -> ε | -> |\n---\nC -> an example": "START\n" +
			"2 A: 'x' B\n2 A: '|' 'B' '||'\n3 B: ()\n3 B: '->'\n3 B: ()\n2 START: A\n3 START: B\n",
		"START -> a\rSTART -> b":     "START\n1 START: 'a'\n2 START: 'b'\n",
		"A -> a\nSTART -> A\nA -> b": "START\n1 A: 'a'\n2 START: A\n3 A: 'b'\n",
	} {
		if got := listing(mustParse(t, "g.tidy", text)); got != want {
			t.Errorf("got\n%swant\n%s", got, want)
		}
	}
}

func TestMistakesNameTheirLine(t *testing.T) {
	for _, test := range [][3]string{
		{"g", "# nothing", "g:1: the grammar has no rule"},
		{"g", "a: 'x'\n%start b", "g:2: the start b is not defined"},
		{"g", "%start a\n%start a", "g:2: the start is already given on line 1"},
		{"g", "a: 'x'\n | b", "g:2: b is not defined"},
		{"g", "a: 'x' x", "g:1: x is not defined"},
		{"g", "a: 'x'\na: 'y'", "g:2: a is already defined on line 1"},
		{"g", "%token a\na: 'x'", "g:2: a is both a token and a rule"},
		{"g", "%token A A", "g:1: the token A is declared twice"},
		{"g", "%token A\na: 'A'", "g:2: the literal 'A' has the name of a token class"},
		{"g", "a: 'x'\n b: 'y'", "g:2: unexpected \":\": a new rule starts in the first column"},
		{"g", "a: 'x' |", "g:1: expected a symbol, or ()"},
		{"g", "a: ('x'\nb: 'y'", "g:1: expected \")\", found the end of the line"},
		{"g", "a 'x'", "g:1: expected \":\""},
		{"g", "a: 'x'**", "g:1: unexpected \"*\""},
		{"g", "a: 'x';", "g:1: unexpected ';'"},
		{"g", "a -> x", "g:1: a rule is written name: symbols, unless the file's name ends in .tidy"},
		{"g", "a: 'x", "g:1: a literal has no closing '"},
		{"g", "a: ''", "g:1: a literal is empty"},
		{"g", `a: '\d'`, "g:1: unknown escape"},
		{"g", "a: '\xff'", "g:1: the line is not UTF-8"},
		{"g", "a: /x/", "g:1: a rule cannot hold a pattern"},
		{"g", "a: 'x' /x/", "g:1: a rule cannot hold a pattern"},
		{"g", "%skip /x", "g:1: a pattern has no closing /"},
		{"g", "%skip /x*/", "g:1: the pattern /x*/ matches the empty text"},
		{"g", "%skip /(/", "g:1: error parsing regexp"},
		{"g", "%left '+'", "g:1: unknown directive %left"},
		{"g", "a: m\nm<x>: x", "g:1: m takes 1 arguments, not 0"},
		{"g", "%token T\na: T<a>", "g:2: T takes no arguments"},
		{"g", "a: m<a>\nm<x>: m<(x x)> m<x?>", "g:2: the arguments of m grow without end"},
		{"g", "a: " + strings.Repeat("(", 1000), "g:1: groups nest more than 200 deep"},
		{"g", "a: 'x' | b\nb: 'y' b", "g:2: b derives nothing"},
		{"g", "a: 'x'\nb: 'y'\n  | ('z' b)*", "g:2: b is unreachable from the start, a"},
		{"g", "a: 'x'\nm<x>: x", "g:2: m is unreachable"},
		{"g", "a: 'x' # one\r\r\nb 'y'", "g:3: expected \":\""},
		{"g.tidy", "A -> a\nA -> \xe9", "g.tidy:2: the line is not UTF-8"},
		{"G.TIDY", "A\x00-\x00>\x00a\x00", "G.TIDY:1: the line is not UTF-8"},
		{"G.TIDY", "A -> A", "G.TIDY:1: A derives nothing"},
		{"g.tidy", "only a comment", "g.tidy:1: the grammar has no rule"},
		{"g.tidy", "A -> a\nB C -> b", "g.tidy:2: a rule has one symbol before ->"},
		{"g.tidy", "START -> a\n\nB -> b", "g.tidy:3: B is unreachable"},
		{"g.tidy", "A -> a\nB -> B b", "g.tidy:2: B derives nothing"},
	} {
		if got := grammar.Vet(test[0], []byte(test[1])); len(got) != 1 || !strings.HasPrefix(got[0].Error(), test[2]) {
			t.Errorf("%.40q: got %v, want %s", test[1], got, test[2])
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("%token N /x/\n%skip / /\na: m<N, 'y'>? | (a ())*\nm<p, q>: p+ q")
	f.Add("A -> x `|` A | ε")
	f.Fuzz(func(t *testing.T, text string) {
		for _, name := range []string{"g", "g.tidy"} {
			for _, m := range grammar.Vet(name, []byte(text)) {
				if m.File != name || m.Line < 1 || m.Line > 1+strings.Count(text, "\n")+strings.Count(text, "\r") {
					t.Errorf("a mistake with no place: %v", m)
				}
			}
		}
	})
}

func TestSampleDrawsWords(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		g := grammartest.Random(rng)
		word, shortest := g.Sample(rng, 12), g.Shortest()[g.Start]
		if (word == nil) != (shortest < 0) || word != nil && (len(word) > max(12, shortest) || !grammartest.Derives(g, word)) {
			t.Fatalf("drew %q from %v", grammartest.Spell(g, word), g.Rules)
		}
	}
}

func TestSampleReachesItsSizeAndEveryTerminal(t *testing.T) {
	g := mustParse(t, "g", "a: b ('+' b)*\nb: c ('*' c)*\nc: d ('^' d)*\nd: 'x' | '(' a ')' | '[' (a ',')+ ']'")
	rng, seen := rand.New(rand.NewPCG(1, 1)), grammar.Set{}
	for range 20 {
		word := g.Sample(rng, 50)
		if seen = seen.With(word...); len(word) < 45 {
			t.Errorf("only %d tokens", len(word))
		}
	}
	if !slices.Equal(seen, g.Alphabet()) {
		t.Errorf("only %v were drawn", slices.Collect(seen.All()))
	}
}

func TestExtendAddsAlternatives(t *testing.T) {
	g := mustParse(t, "g", "a: pair<'x'>\npair<p>: p p\n%extend a: 'y'\n%extend pair<p>: '(' p\n")
	if got, want := listing(g), "a\n2 pair<'x'>: 'x' 'x'\n4 pair<'x'>: '(' 'x'\n1 a: pair<'x'>\n3 a: 'y'\n"; got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	for text, want := range map[string]string{
		"%extend a: 'y'\na: 'x'":                "a cannot be extended",
		"a: b<'x'>\nb<p>: p\n%extend b<q>: q q": "b must have the same parameters as on line 2",
	} {
		if _, err := grammar.Parse("g", []byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}
