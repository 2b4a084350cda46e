package grammar

import (
	"fmt"
	"slices"
)

// A Mistake is a fault in a grammar file.
type Mistake struct {
	File    string
	Line    int
	Message string
}

// Error returns the mistake as "file:line: message".
func (m *Mistake) Error() string {
	return fmt.Sprintf("%s:%d: %s", m.File, m.Line, m.Message)
}

// mistake returns a Mistake that does not know its file yet.
func mistake(line int, format string, args ...any) *Mistake {
	return &Mistake{Line: line, Message: fmt.Sprintf(format, args...)}
}

// A written is a rule that stands in a file, with the nonterminals made of it.
type written struct {
	name         string
	line         int
	nonterminals []int
}

// Vet returns, in the order of the file, the mistake that stops [Parse] or else
// those that it lets pass: rules that derive nothing, and unreachable rules.
func Vet(name string, src []byte) []*Mistake {
	g, rules, m := readAny(name, src)
	if m != nil {
		return []*Mistake{m}
	}
	shortest, reached := g.Shortest(), g.reached()
	var mistakes []*Mistake
	for _, r := range rules {
		if slices.ContainsFunc(r.nonterminals, func(n int) bool { return shortest[n] < 0 }) {
			mistakes = append(mistakes, &Mistake{name, r.line,
				r.name + " derives nothing: each of its alternatives needs a rule that never ends"})
		}
		if !slices.ContainsFunc(r.nonterminals, func(n int) bool { return reached[n] }) {
			mistakes = append(mistakes, &Mistake{name, r.line,
				r.name + " is unreachable from the start, " + g.Nonterminals[g.Start]})
		}
	}
	return mistakes
}

// reached says which nonterminals the start symbol leads to.
func (g *Grammar) reached() []bool {
	reached := make([]bool, len(g.Nonterminals))
	reached[g.Start] = true
	for changed := true; changed; {
		changed = false
		for _, r := range g.Rules {
			for _, s := range r.Body {
				if reached[r.Head] && !s.Terminal && !reached[s.Index] {
					reached[s.Index], changed = true, true
				}
			}
		}
	}
	return reached
}
