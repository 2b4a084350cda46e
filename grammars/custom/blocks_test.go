package custom

import (
	"slices"
	"strings"
	"testing"

	"github.com/darn/darn/fixtures/grammartest"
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
