package recognizer

import (
	"slices"

	"github.com/darn/darn/core/grammar"
)

// endOfInput is the terminal that follows a sentence. No rule uses Cut.
const endOfInput = int(grammar.Cut)

// maxOptional limits the symbols of a rule that may derive the empty word,
// since each doubles the rule. The rest of such a rule becomes a helper.
const maxOptional = 6

// An item is a place in a rule. The items of a rule are numbered in a row.
type item struct {
	head int
	// read counts the symbols before the place.
	read int
	// next is the symbol after the place, or complete.
	next int
}

const complete = -1

// rules is a grammar with no empty, unit or unproductive rule, in which
// terminals and nonterminals share one numbering. In place of unit rules, a
// symbol may stand for others. So every reduction makes the stack shorter, and
// none is spent on climbing levels of precedence.
type rules struct {
	terminals int
	// names is indexed by symbol.
	names []string
	items []item
	// goal holds the first items of the rules for a whole input.
	goal []int32
	// starts holds the first items of each symbol's rules.
	starts [][]int32
	// standIns lists for each symbol itself and what it derives by unit rules.
	standIns [][]int
	// first holds the terminals that can begin each symbol.
	first []terminalSet
}

type production struct {
	head int
	body []int
}

func newRules(g *grammar.Grammar) *rules {
	r := &rules{terminals: len(g.Terminals)}
	for t := range g.Terminals {
		r.names = append(r.names, g.Spell(grammar.Symbol{Index: t, Terminal: true}))
	}
	r.names[endOfInput] = "the end"
	r.names = append(r.names, g.Nonterminals...)
	long, nullable := r.shorten(g)
	productions, productive := r.dropUnproductive(withoutEmpty(long, nullable))

	r.starts, r.standIns = make([][]int32, len(r.names)), make([][]int, len(r.names))
	units := make([][]int, len(r.names))
	for _, p := range productions {
		if len(p.body) == 1 {
			units[p.head] = append(units[p.head], p.body[0])
		} else {
			r.starts[p.head] = append(r.starts[p.head], r.addItems(p))
		}
	}
	for s := range r.names {
		r.standIns[s] = r.findStandIns(s, units)
	}
	start := r.terminals + g.Start
	if productive[start] {
		r.goal = append(r.goal, r.addItems(production{body: []int{start, endOfInput}}))
	}
	if nullable[start] {
		r.goal = append(r.goal, r.addItems(production{body: []int{endOfInput}}))
	}
	r.findFirst(productions)
	return r
}

// shorten returns g's rules, cut into pieces within maxLength and maxOptional,
// and which symbols derive the empty word.
func (r *rules) shorten(g *grammar.Grammar) (productions []production, nullable []bool) {
	nullable = make([]bool, r.terminals)
	for _, length := range g.Shortest() {
		nullable = append(nullable, length == 0)
	}
	for _, rule := range g.Rules {
		head := r.terminals + rule.Head
		var body []int
		optional := 0
		for _, s := range slices.Backward(rule.Body) {
			if len(body) == maxLength || optional == maxOptional {
				rest := len(r.names)
				r.names = append(r.names, "the rest of "+r.names[head])
				nullable = append(nullable, optional == len(body))
				productions = append(productions, production{rest, body})
				body, optional = []int{rest}, 0
				if nullable[rest] {
					optional++
				}
			}
			symbol := s.Index
			if !s.Terminal {
				symbol += r.terminals
			}
			if nullable[symbol] {
				optional++
			}
			body = slices.Insert(body, 0, symbol)
		}
		productions = append(productions, production{head, body})
	}
	return productions, nullable
}

// withoutEmpty writes each rule with and without each of its nullable symbols.
func withoutEmpty(productions []production, nullable []bool) []production {
	var all []production
	for _, p := range productions {
		bodies := [][]int{nil}
		for _, s := range p.body {
			for i, body := range bodies {
				bodies[i] = append(slices.Clip(body), s)
				if nullable[s] {
					bodies = append(bodies, body)
				}
			}
		}
		for _, body := range bodies {
			if len(body) > 0 {
				all = append(all, production{p.head, body})
			}
		}
	}
	return all
}

// dropUnproductive keeps the rules that derive a word.
func (r *rules) dropUnproductive(productions []production) (kept []production, productive []bool) {
	productive = make([]bool, len(r.names))
	for t := range r.terminals {
		productive[t] = true
	}
	barren := func(p production) bool {
		return slices.ContainsFunc(p.body, func(s int) bool { return !productive[s] })
	}
	for changed := true; changed; {
		changed = false
		for _, p := range slices.Backward(productions) {
			if !productive[p.head] && !barren(p) {
				productive[p.head], changed = true, true
			}
		}
	}
	return slices.DeleteFunc(productions, barren), productive
}

// addItems returns the first item of p.
func (r *rules) addItems(p production) int32 {
	first := int32(len(r.items))
	for read, s := range p.body {
		r.items = append(r.items, item{p.head, read, s})
	}
	r.items = append(r.items, item{p.head, len(p.body), complete})
	return first
}

// findStandIns leaves out nonterminals with only unit rules: none is ever made.
func (r *rules) findStandIns(symbol int, units [][]int) []int {
	found := []int{symbol}
	for i := 0; i < len(found); i++ {
		for _, s := range units[found[i]] {
			if !slices.Contains(found, s) {
				found = append(found, s)
			}
		}
	}
	return slices.DeleteFunc(found, func(s int) bool { return s >= r.terminals && r.starts[s] == nil })
}

func (r *rules) findFirst(productions []production) {
	r.first = newTerminalSets(len(r.names), r.terminals)
	for t := range r.terminals {
		r.first[t][t/64] = 1 << (t % 64)
	}
	for changed := true; changed; {
		changed = false
		for _, p := range slices.Backward(productions) {
			changed = r.first[p.head].add(r.first[p.body[0]]) || changed
		}
	}
}

// A terminalSet has a bit for each terminal.
type terminalSet []uint64

func newTerminalSets(count, terminals int) []terminalSet {
	words := (terminals + 63) / 64
	sets, store := make([]terminalSet, count), make(terminalSet, count*words)
	for i := range sets {
		sets[i] = store[i*words : (i+1)*words]
	}
	return sets
}

func (s terminalSet) has(t int) bool { return s[t/64]>>(t%64)&1 != 0 }

// add adds other to s and reports whether s grew.
func (s terminalSet) add(other terminalSet) bool {
	var fresh uint64
	for i, bits := range other {
		fresh |= bits &^ s[i]
		s[i] |= bits
	}
	return fresh != 0
}
