package recognizer

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/fixtures/grammartest"
)

func build(t testing.TB, g *grammar.Grammar) *Table {
	t.Helper()
	table, err := Build(g)
	if err != nil {
		t.Fatal(err)
	}
	return Load(string(table.Encode()))
}

func compile(t testing.TB, text string) (*grammar.Grammar, *Table) {
	t.Helper()
	g, err := grammar.Parse("test.grammar", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return g, build(t, g)
}

// kinds returns the terminals that the letters a, b and c stand for.
func kinds(letters string) []grammar.Terminal {
	word := make([]grammar.Terminal, len(letters))
	for i := range word {
		word[i] = grammar.First + grammar.Terminal(letters[i]-'a')
	}
	return word
}

// prefixGrammar derives the prefixes of g's words. Each nonterminal has a twin
// that stops anywhere in one of its productive rules.
func prefixGrammar(g *grammar.Grammar) *grammar.Grammar {
	p, twin, shortest := *g, len(g.Nonterminals), g.Shortest()
	p.Start, p.Nonterminals, p.Rules = twin+g.Start, slices.Repeat(g.Nonterminals, 2), slices.Clone(g.Rules)
	for _, r := range g.Rules {
		if slices.ContainsFunc(r.Body, func(s grammar.Symbol) bool { return !s.Terminal && shortest[s.Index] < 0 }) {
			continue
		}
		p.Rules = append(p.Rules, grammar.Rule{Head: twin + r.Head})
		for i, last := range r.Body {
			if !last.Terminal {
				last.Index += twin
			}
			p.Rules = append(p.Rules, grammar.Rule{Head: twin + r.Head, Body: append(r.Body[:i:i], last)})
		}
	}
	return &p
}

func accepts(r *Run, word []grammar.Terminal) bool {
	r.Reset()
	for _, kind := range word {
		if !r.Feed(kind) {
			return false
		}
	}
	return r.Accepts()
}

// compareWithBruteForce checks every prefix and word of up to limit tokens.
func compareWithBruteForce(t *testing.T, g *grammar.Grammar, limit int) {
	t.Helper()
	prefixes := prefixGrammar(g)
	var visit func(r *Run, word string)
	visit = func(r *Run, word string) {
		if got := r.Accepts(); got != grammartest.Derives(g, kinds(word)) {
			t.Fatalf("Accepts after %q is %v in %v", word, got, g.Rules)
		}
		if len(word) == limit {
			return
		}
		var next Run
		next.CopyFrom(r)
		for _, longer := range []string{word + "a", word + "b", word + "c"} {
			viable := next.Feed(kinds(longer)[len(word)])
			if viable != grammartest.Derives(prefixes, kinds(longer)) {
				t.Fatalf("Feed of %q is %v in %v", longer, viable, g.Rules)
			}
			if viable { // Otherwise the run must be unchanged.
				next.sweep()
				visit(&next, longer)
				next.CopyFrom(r)
			}
		}
	}
	visit(build(t, g).Start(), "")
}

func TestRandomGrammarsMatchBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 1000 {
		compareWithBruteForce(t, grammartest.Random(rng), 6)
	}
}

func TestLongRules(t *testing.T) {
	g, _ := compile(t, "%token a b c\nA: "+strings.Repeat("a? b? ", 5)+"c "+strings.Repeat("c? ", 8))
	compareWithBruteForce(t, g, 7)
	_, table := compile(t, "%token a b c\nA: "+strings.Repeat("a b ", 20))
	for n := 19; n <= 21; n++ {
		if got := accepts(table.Start(), kinds(strings.Repeat("ab", n))); got != (n == 20) {
			t.Errorf("%d pairs accepted: %v", n, got)
		}
	}
}

func TestEqualSignaturesEncloseRemovableTokens(t *testing.T) {
	rng, removals := rand.New(rand.NewPCG(2, 2)), 0
	for range 300 {
		g := grammartest.Random(rng)
		table, word := build(t, g), g.Sample(rng, 30)
		r, seen := table.Start(), map[uint64]int{}
		if word != nil && !accepts(table.Start(), word) {
			t.Fatalf("the sample %s is refused in %v", grammartest.Spell(g, word), g.Rules)
		}
		for j, kind := range word {
			r.Feed(kind)
			if i, ok := seen[r.Signature()]; ok {
				removals++
				if !accepts(table.Start(), slices.Concat(word[:i], word[j:])) {
					t.Fatalf("%s without [%d,%d) is refused in %v", grammartest.Spell(g, word), i, j, g.Rules)
				}
			}
			seen[r.Signature()] = j
		}
	}
	if removals < 100 {
		t.Errorf("only %d signatures were repeated", removals)
	}
}

func TestReservedAndForeignKindsAreRefused(t *testing.T) {
	_, table := compile(t, "%token a b c\nA: a*")
	for _, kind := range []grammar.Terminal{grammar.Unknown, grammar.Gap, grammar.Cut, grammar.First + 3, 60000} {
		if table.Start().Feed(kind) {
			t.Errorf("kind %d was read", kind)
		}
	}
}

func TestMemoryFollowsDepth(t *testing.T) {
	const n = 200_000
	for _, test := range []struct {
		rules, word string
		nodes       int
	}{
		{"A: a A? b", strings.Repeat("a", n) + strings.Repeat("b", n), 2 * n},
		{"A: (a b)*", strings.Repeat("ab", n), 8},
		{"A: B+ c | C+ c c\nB: a b\nC: a b", strings.Repeat("ab", n) + "c", 2 * minCrowded},
	} {
		_, table := compile(t, "%token a b c\n"+test.rules)
		r := table.Start()
		if !accepts(r, kinds(test.word)) || cap(r.nodes) > test.nodes {
			t.Errorf("%s: accepted %v with %d nodes", test.rules, r.Accepts(), cap(r.nodes))
		}
	}
}

func TestExponentiallyAmbiguousInput(t *testing.T) {
	_, table := compile(t, "%token a b c\nA: A A A | A A | a")
	if !accepts(table.Start(), kinds(strings.Repeat("a", 120))) {
		t.Error("refused")
	}
}

func TestOversizedTable(t *testing.T) {
	// A parser must remember which of the letters it has seen.
	const letters = 18
	text := "S: ()"
	for i := range letters {
		text += fmt.Sprintf(" | A%d", i)
	}
	for i := range letters {
		text += fmt.Sprintf("\nA%d: 'end%d'", i, i)
		for j := range letters {
			if j != i {
				text += fmt.Sprintf(" | 'x%d' A%d", j, i)
			}
		}
	}
	g, err := grammar.Parse("test.grammar", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	if _, err := Build(g); err == nil || !strings.Contains(err.Error(), "too large") {
		t.Errorf("got %v", err)
	}
}

const statements = `%token NAME
block: (NAME '=' sum ';' | 'if' sum '{' block '}')*
sum: sum '+' product | product
product: product '*' atom | atom
atom: NAME | atom '(' (sum (',' sum)* ','?)? ')' | '(' sum ')'
`

func TestConflicts(t *testing.T) {
	for text, want := range map[string][]string{
		statements:         nil,
		"E: E '+' E | 'n'": {"shift or end E, before '+'"},
	} {
		g, _ := compile(t, text)
		if got, err := Conflicts(g); err != nil || !slices.Equal(got, want) {
			t.Errorf("got %q, %v, want %q", got, err, want)
		}
	}
}

func TestBuildIsRepeatableAndFeedAllocatesNothing(t *testing.T) {
	g, table := compile(t, statements)
	if _, again := compile(t, statements); !bytes.Equal(table.Encode(), again.Encode()) {
		t.Error("two builds differ")
	}
	word, r := g.Sample(rand.New(rand.NewPCG(3, 3)), 300), table.Start()
	if n := testing.AllocsPerRun(5, func() { accepts(r, word) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func BenchmarkFeed(b *testing.B) {
	g, table := compile(b, statements)
	word, r := g.Sample(rand.New(rand.NewPCG(3, 3)), 5000), table.Start()
	for b.Loop() {
		accepts(r, word)
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(word)), "ns/token")
}

func TestAllowsForetellsFeed(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 200 {
		g := grammartest.Random(rng)
		table, err := Build(g)
		if err != nil {
			t.Fatal(err)
		}
		run := table.Start()
		for range 12 {
			kind := grammar.Terminal(rng.IntN(len(g.Terminals) + 1))
			if allowed := run.Allows(kind); allowed != run.Feed(kind) {
				t.Fatalf("%s: Allows(%d) says %v, and Feed does not", g.Source, kind, allowed)
			}
		}
	}
}
