package core_test

import (
	"context"
	"errors"
	"maps"
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/darn/darn/core"
	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/fixtures/grammartest"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func parse(text string) *core.Grammar { return must(core.Parse("test.grammar", []byte(text))) }

const dyck = "S: S S | '(' S ')' | '(' ')'"

// sameWords checks that words counts, lists and samples just those in want.
func sameWords(t *testing.T, words *core.Words, want []string) {
	t.Helper()
	var listed, drawn []string
	for word := range words.All() {
		listed = append(listed, strings.Join(word, " "))
	}
	for word := range words.Sample(1) {
		drawn = append(drawn, strings.Join(word, " "))
	}
	slices.Sort(drawn)
	slices.Sort(want)
	if words.Count().Int64() != int64(len(want)) || !slices.Equal(listed, want) || !slices.Equal(drawn, want) {
		t.Fatalf("counted %v\nlisted %q\ndrew   %q\nwant   %q", words.Count(), listed, drawn, want)
	}
}

func apply(tokens []string, edits []core.Edit) []string {
	tokens = slices.Clone(tokens)
	for _, e := range slices.Backward(edits) {
		tokens = slices.Replace(tokens, e.From, e.To, strings.Fields(e.Token)...)
	}
	return tokens
}

func TestRepairsAndNearEqualBruteForce(t *testing.T) {
	rng, total := rand.New(rand.NewPCG(1, 1)), 0
	for round := range 400 {
		rules, radius := grammartest.Random(rng), min(round%5, 3)
		g, word := core.FromRules(rules), grammartest.Word(rng, rules, rng.IntN(6))
		tokens, want := strings.Fields(grammartest.Spell(rules, word)), grammartest.Repairs(rules, word, radius)
		got, nearest := map[string]int{}, 0
		for repair, err := range g.Repairs(t.Context(), tokens, radius) {
			spelling := strings.Join(repair.Tokens, " ")
			if _, again := got[spelling]; err != nil || again || len(repair.Edits) < nearest || !slices.Equal(apply(tokens, repair.Edits), repair.Tokens) {
				t.Fatalf("round %d: %v is wrong, repeated or late: %v", round, repair, err)
			}
			got[spelling], nearest = len(repair.Edits), len(repair.Edits)
		}
		if total += len(want); !maps.Equal(got, want) {
			t.Fatalf("round %d:\ngot  %v\nwant %v", round, got, want)
		}
		sameWords(t, must(g.Near(t.Context(), tokens, radius)), slices.Collect(maps.Keys(want)))
	}
	if total < 1500 {
		t.Errorf("only %d words were compared", total)
	}
}

func TestManyRepairsComeOnceEach(t *testing.T) {
	rules := must(grammar.Parse("test.grammar", []byte("S: ('a' | 'b' | 'c' S 'd')*")))
	word := grammartest.Word(rand.New(rand.NewPCG(4, 4)), rules, 7)
	want := grammartest.Repairs(rules, word, 3)
	if len(want) < 500 {
		t.Fatalf("only %d words", len(want))
	}
	for repair, err := range core.FromRules(rules).Repairs(t.Context(), strings.Fields(grammartest.Spell(rules, word)), 3) {
		spelling := strings.Join(repair.Tokens, " ")
		if distance, due := want[spelling]; err != nil || !due || distance != len(repair.Edits) {
			t.Fatalf("%v is wrong or repeated: %v", repair, err)
		}
		delete(want, spelling)
	}
	if len(want) > 0 {
		t.Errorf("%d words were left out", len(want))
	}
}

// fillings returns by brute force all that may stand in a slot.
func fillings(rules *grammar.Grammar, slot core.Slot) (all [][]grammar.Terminal) {
	phrases := *rules
	phrases.Start = slices.Index(rules.Nonterminals, slot.Rule)
	for words := [][]grammar.Terminal{{}}; len(words[0]) <= max(1, slot.MaxLength); words = words[1:] {
		word := words[0]
		if slot.Rule == "" && len(word) == 1 && (slot.Token == "" || slot.Token == grammartest.Spell(rules, word)) ||
			slot.Rule != "" && len(word) <= slot.MaxLength && grammartest.Derives(&phrases, word) {
			all = append(all, word)
		}
		for kind := range rules.Alphabet().All() {
			words = append(words, append(slices.Clip(word), kind))
		}
	}
	return all
}

func TestCompleteEqualsBruteForce(t *testing.T) {
	rng, total := rand.New(rand.NewPCG(2, 2)), 0
	for range 1000 {
		rules := grammartest.Random(rng)
		template, fitting := make([]core.Slot, rng.IntN(5)), [][]grammar.Terminal{{}}
		for i := range template {
			template[i] = []core.Slot{
				{}, {}, {Token: grammartest.Spell(rules, grammartest.Word(rng, rules, 1))},
				{Rule: rules.Nonterminals[rng.IntN(len(rules.Nonterminals))], MaxLength: rng.IntN(4)},
			}[rng.IntN(4)]
			var longer [][]grammar.Terminal
			for _, filling := range fillings(rules, template[i]) {
				for _, start := range fitting {
					longer = append(longer, slices.Concat(start, filling))
				}
			}
			fitting = longer
		}
		want := map[string]bool{}
		for _, word := range fitting {
			if grammartest.Derives(rules, word) {
				want[grammartest.Spell(rules, word)] = true
			}
		}
		total += len(want)
		sameWords(t, must(core.FromRules(rules).Complete(t.Context(), template)), slices.Collect(maps.Keys(want)))
	}
	if total < 1000 {
		t.Errorf("only %d words were compared", total)
	}
}

func TestSampleIsUniform(t *testing.T) {
	// The words of a random grammar differ widely in their numbers of parses.
	rng := rand.New(rand.NewPCG(3, 3))
	for tested := 0; tested < 10; {
		rules := grammartest.Random(rng)
		words := must(core.FromRules(rules).Near(t.Context(), []string{"a", "b", "a", "c"}, 2))
		size := int(words.Count().Int64())
		if size < 20 {
			continue
		}
		tested++
		const expected = 30
		counts := [2]map[string]float64{{}, {}} // of the first and second draws
		for range expected * size {
			place := 0
			for word := range words.Sample(rng.Uint64()) {
				counts[place][strings.Join(word, " ")]++
				if place++; place == len(counts) {
					break
				}
			}
		}
		for place, seen := range counts {
			chiSquared, freedom := 0.0, float64(size-1)
			for word := range words.All() {
				excess := seen[strings.Join(word, " ")] - expected
				chiSquared += excess * excess / expected
			}
			if excess := chiSquared - freedom; excess*excess > 4*4*2*freedom { // four standard deviations
				t.Errorf("draw %d: chi-squared is %.0f with %.0f degrees of freedom", place, chiSquared, freedom)
			}
		}
	}
}

func TestCountsAndSamplesBeyondAMachineWord(t *testing.T) {
	const pairs = 40
	words := must(parse(dyck).Complete(t.Context(), make([]core.Slot, 2*pairs)))
	catalan := new(big.Int).Binomial(2*pairs, pairs)
	if catalan.Div(catalan, big.NewInt(pairs+1)); words.Count().Cmp(catalan) != 0 {
		t.Errorf("got %v, want %v", words.Count(), catalan)
	}
	for word := range words.Sample(1) {
		if same := must(parse(dyck).Near(t.Context(), word, 0)); len(word) != 2*pairs || same.Count().Int64() != 1 {
			t.Errorf("drew %v", word)
		}
		break
	}
}

func TestDotIsMinimalAndEscaped(t *testing.T) {
	words := must(parse(`S: ('"' | '\\') 'x' | '&' 'x' | '&'`).Near(t.Context(), nil, 2))
	want := `digraph {
  rankdir=LR
  node [shape=circle]
  start [shape=point]
  start -> 0
  0 -> 1 [label="\"\n\\"]
  0 -> 3 [label="&amp;"]
  1 -> 2 [label="x"]
  2 [shape=doublecircle]
  3 [shape=doublecircle]
  3 -> 2 [label="x"]
}
`
	if got := words.Dot(); got != want {
		t.Errorf("got\n%s", got)
	}
}

func firstError(ctx context.Context, g *core.Grammar, tokens []string, maxEdits int) error {
	for _, err := range g.Repairs(ctx, tokens, maxEdits) {
		return err
	}
	return nil
}

func TestLimitsAndMisuse(t *testing.T) {
	ctx, g := t.Context(), parse(dyck)
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	failure := func(_ *core.Words, err error) error { return err }
	palindromes := parse("S: 'a' S 'a' | 'b' S 'b' | ()")
	long := slices.Repeat([]string{"("}, 100_000)
	for i, test := range []struct {
		got, is error
		says    string
	}{
		{failure(palindromes.Complete(ctx, make([]core.Slot, 60))), core.ErrTooLarge, "over 1000000 states"},
		{failure(g.Near(ctx, long, 1)), core.ErrTooLarge, "chart"},
		{firstError(ctx, g, long, 1), core.ErrTooLarge, "chart"},
		{failure(g.Complete(ctx, make([]core.Slot, 300_000))), core.ErrTooLarge, "chart"},
		{failure(g.Near(cancelled, nil, 2)), context.Canceled, ""},
		{firstError(cancelled, g, nil, 2), context.Canceled, ""},
		{failure(g.Near(ctx, nil, -1)), nil, "from 0 to 100"},
		{firstError(ctx, g, nil, 101), core.ErrTooLarge, "from 0 to 100"},
		{failure(g.Complete(ctx, []core.Slot{{Rule: "S", MaxLength: -1}})), nil, "from 0 to 100"},
		{failure(g.Complete(ctx, []core.Slot{{Rule: "T"}})), nil, `no rule "T"`},
		{failure(g.Complete(ctx, []core.Slot{{Rule: "S", Token: "("}})), nil, "both"},
	} {
		if test.got == nil || !strings.Contains(test.got.Error(), test.says) || test.is != nil && !errors.Is(test.got, test.is) {
			t.Errorf("case %d: got %v", i, test.got)
		}
	}
}

func BenchmarkCountPython(b *testing.B) {
	g := parse(string(must(os.ReadFile("../grammars/python/python.grammar"))))
	tokens := strings.Fields(`NAME = NAME + NAME * NAME ( NAME ) - NAME [ NAME ] + NAME . NAME ( NAME , NAME )
		* ( NAME + NAME ) / NAME - NAME ( NAME + NAME ) NEWLINE`)
	for b.Loop() {
		must(g.Near(b.Context(), tokens, 2)).Count()
	}
}
