package custom

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/darn/darn/fixtures/grammartest"
	"github.com/darn/darn/grammars/language"
)

func TestBlocksAreFoundInTheGrammar(t *testing.T) {
	for _, test := range []struct{ rules, pairs, dividers string }{
		{"s: ('if' X 'then' s ('elif' X 'then' s)* ('else' s)? 'fi' | 'while' X 'do' s 'done' | X)*", "if fi, while done", "do elif else then"},
		// The opener stands in another rule, and "do" is the only word that every loop has.
		{"s: ('function' body | 'while' X 'do' s 'end' | 'do' s 'end')*\nbody: X s 'end'", "do end, function end", ""},
		{"s: 'begin' t 'end' '.'\nt: (X | 'case' X 'of' t 'end' ';')*", "begin end, case end", "of"},
		// Nothing pairs with "end" where "if" may also stand alone.
		{"s: ('if' X s 'end' | X 'if' X)*", "", ""},
		{"s: 'select' t 'order' 'by' t ('asc' | 'desc')?\nt: X | t 'is' 'null'", "", ""},
	} {
		l := mustLoad(t, "%token X /x+/\n"+test.rules)
		var pairs []string
		for _, pair := range l.Brackets {
			pairs = append(pairs, grammartest.Spell(l.Grammar(), pair[:]))
		}
		dividers := strings.Fields(grammartest.Spell(l.Grammar(), slices.Collect(l.Dividers.All())))
		slices.Sort(pairs)
		slices.Sort(dividers)
		if strings.Join(pairs, ", ") != test.pairs || strings.Join(dividers, " ") != test.dividers {
			t.Errorf("%s: got the pairs %q and the dividers %q", test.rules, pairs, dividers)
		}
	}
}

func TestMovingClosersKeepsTheTokens(t *testing.T) {
	l, rng := mustLoad(t, script), rand.New(rand.NewPCG(2, 2))
	end := l.Grammar().Lookup("end")
	for range 3000 {
		var text strings.Builder
		for range 10 {
			text.WriteString([]string{"if a then", "end", "end", "say ``"}[rng.IntN(4)])
			text.WriteString([]string{" ", "\n", "\n  ", "\n\t"}[rng.IntN(4)])
		}
		s := sourceOf(l, []byte(text.String()))
		var changes []language.Change
		for at := rng.IntN(8); at < len(s.Tokens); at += 2 + rng.IntN(8) {
			c := language.Change{From: at, To: at + rng.IntN(2)}
			if c.From == c.To {
				c.Insert = append(c.Insert, end)
			}
			changes = append(changes, c)
		}
		want := language.Kinds(s.Tokens)
		for _, c := range slices.Backward(changes) {
			want = slices.Replace(want, c.From, c.To, c.Insert...)
		}
		patch, ok := l.Render(s, changes)
		if !ok || !language.Ordered(patch.Edits, len(s.Text)) || !slices.Equal(language.Kinds(l.Lex(nil, language.Apply(s.Text, patch.Edits))), want) {
			t.Fatalf("%q with %v: got %+v", s.Text, changes, patch)
		}
	}
}
