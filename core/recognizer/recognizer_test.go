package recognizer

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/core/internal/oracle"
)

func compile(t testing.TB, text string) (*grammar.Grammar, *Table) {
	t.Helper()
	g, err := grammar.Parse("test.grammar", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	table, err := Build(g)
	if err != nil {
		t.Fatal(err)
	}
	return g, Load(string(table.Encode()))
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
func compareWithBruteForce(t *testing.T, text string, limit int) {
	t.Helper()
	g, table := compile(t, text)
	words, viable := oracle.Words(g, limit)[g.Start], map[string]bool{}
	for prefix := range oracle.Prefixes(g, limit)[g.Start] {
		for end := range len(prefix) + 1 {
			viable[prefix[:end]] = true
		}
	}
	var visit func(r *Run, word string)
	visit = func(r *Run, word string) {
		if r.Accepts() != words[word] {
			t.Fatalf("Accepts after %q is %v in\n%s", word, !words[word], text)
		}
		if len(word) == limit {
			return
		}
		var next Run
		next.CopyFrom(r)
		for i, kind := range oracle.Kinds(oracle.Alphabet) {
			longer := word + oracle.Alphabet[i:i+1]
			if next.Feed(kind) != viable[longer] {
				t.Fatalf("Feed of %q is %v in\n%s", longer, !viable[longer], text)
			}
			if viable[longer] { // Otherwise the run must be unchanged.
				next.sweep()
				visit(&next, longer)
				next.CopyFrom(r)
			}
		}
	}
	visit(table.Start(), "")
}

func TestRandomGrammarsMatchBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 400 {
		compareWithBruteForce(t, oracle.Random(rng), 5)
	}
}

func TestLongRules(t *testing.T) {
	compareWithBruteForce(t, "%token a b c\nA: "+strings.Repeat("a? b? ", 10)+"c "+strings.Repeat("c? ", 8), 6)
	_, table := compile(t, "%token a b c\nA: "+strings.Repeat("a b ", 20))
	for n := 19; n <= 21; n++ {
		if got := accepts(table.Start(), oracle.Kinds(strings.Repeat("ab", n))); got != (n == 20) {
			t.Errorf("%d pairs accepted: %v", n, got)
		}
	}
}

func TestEqualSignaturesEncloseRemovableTokens(t *testing.T) {
	rng, removals := rand.New(rand.NewPCG(2, 2)), 0
	for range 300 {
		text := oracle.Random(rng)
		g, table := compile(t, text)
		word := g.Sample(rng, 40)
		r, seen := table.Start(), map[uint64]int{}
		if word != nil && !accepts(table.Start(), word) {
			t.Fatalf("the sample %s is refused in\n%s", oracle.Spell(word), text)
		}
		for j, kind := range word {
			r.Feed(kind)
			if i, ok := seen[r.Signature()]; ok {
				removals++
				if !accepts(table.Start(), slices.Concat(word[:i], word[j:])) {
					t.Fatalf("%s without [%d,%d) is refused in\n%s", oracle.Spell(word), i, j, text)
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
		if !accepts(r, oracle.Kinds(test.word)) || cap(r.nodes) > test.nodes {
			t.Errorf("%s: accepted %v with %d nodes", test.rules, r.Accepts(), cap(r.nodes))
		}
	}
}

func TestExponentiallyAmbiguousInput(t *testing.T) {
	_, table := compile(t, "%token a b c\nA: A A A | A A | a")
	if !accepts(table.Start(), oracle.Kinds(strings.Repeat("a", 120))) {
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
