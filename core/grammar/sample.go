package grammar

import (
	"math"
	"math/rand/v2"
	"slices"
)

// Shortest returns for each nonterminal the length of its shortest word, or -1
// if it derives nothing.
func (g *Grammar) Shortest() []int {
	lengths, _ := g.shortestRules()
	return lengths
}

// shortestRules also returns the first rule of each shortest derivation.
func (g *Grammar) shortestRules() (lengths []int, rules []*Rule) {
	lengths, rules = slices.Repeat([]int{-1}, len(g.Nonterminals)), make([]*Rule, len(g.Nonterminals))
	for changed := true; changed; {
		changed = false
		for i := range slices.Backward(g.Rules) {
			r := &g.Rules[i]
			if n := shortestOf(r.Body, lengths); n >= 0 && (lengths[r.Head] < 0 || n < lengths[r.Head]) {
				lengths[r.Head], rules[r.Head], changed = n, r, true
			}
		}
	}
	return lengths, rules
}

// shortestOf returns the length of the shortest word of body, or -1.
func shortestOf(body []Symbol, lengths []int) int {
	total := 0
	for _, s := range body {
		switch {
		case s.Terminal:
			total++
		case lengths[s.Index] < 0:
			return -1
		default:
			total = min(total+lengths[s.Index], math.MaxInt32/2)
		}
	}
	return total
}

// Sample draws a word of about size tokens, and of more only if the grammar has
// none so short. It returns nil if the grammar has no word. The draw is not
// uniform: it is meant to exercise every rule.
//
// It starts from the shortest derivation and keeps regrowing a random phrase by
// a random rule, so rules deep in the grammar get the same chance as the top.
func (g *Grammar) Sample(rng *rand.Rand, size int) []Terminal {
	const triesPerToken = 40
	lengths, shortest := g.shortestRules()
	if lengths[g.Start] < 0 {
		return nil
	}
	choices := make([][]*Rule, len(g.Nonterminals))
	for i, r := range g.Rules {
		if shortestOf(r.Body, lengths) >= 0 {
			choices[r.Head] = append(choices[r.Head], &g.Rules[i])
		}
	}
	d := &derivation{shortest: shortest}
	root := d.plant(Symbol{Index: g.Start})
	room := size - lengths[g.Start]
	for range triesPerToken * (size + 1) {
		p := d.pick(rng)
		rules := choices[p.Index]
		rule := rules[rng.IntN(len(rules))]
		growth := shortestOf(rule.Body, lengths) - lengths[p.Index]
		// A recursive rule wraps the old phrase; any other rule replaces it.
		kept := slices.Index(rule.Body, p.Symbol)
		if kept < 0 {
			growth += lengths[p.Index] - p.length()
		}
		if growth >= 0 && growth <= max(room, 0) {
			d.regrow(p, rule, kept)
			room -= growth
		}
	}
	return root.appendTo([]Terminal{})
}

// A phrase is a node of a derivation.
type phrase struct {
	Symbol
	parts   []*phrase
	removed bool
}

type derivation struct {
	shortest []*Rule
	// phrases holds the nonterminal nodes, among them some removed ones.
	phrases []*phrase
}

// plant returns the shortest derivation of s.
func (d *derivation) plant(s Symbol) *phrase {
	p := &phrase{Symbol: s}
	if !s.Terminal {
		d.phrases = append(d.phrases, p)
		d.regrow(p, d.shortest[s.Index], -1)
	}
	return p
}

// regrow derives p by rule. Its old derivation becomes the part numbered kept.
func (d *derivation) regrow(p *phrase, rule *Rule, kept int) {
	old := &phrase{Symbol: p.Symbol, parts: p.parts}
	p.parts = make([]*phrase, len(rule.Body))
	for i, s := range rule.Body {
		if i == kept {
			p.parts[i], d.phrases = old, append(d.phrases, old)
		} else {
			p.parts[i] = d.plant(s)
		}
	}
	if kept < 0 {
		old.remove()
	}
}

func (d *derivation) pick(rng *rand.Rand) *phrase {
	for {
		i, last := rng.IntN(len(d.phrases)), len(d.phrases)-1
		if !d.phrases[i].removed {
			return d.phrases[i]
		}
		d.phrases[i], d.phrases = d.phrases[last], d.phrases[:last]
	}
}

func (p *phrase) remove() {
	p.removed = true
	for _, part := range p.parts {
		part.remove()
	}
}

func (p *phrase) length() int {
	n := 0
	if p.Terminal {
		n = 1
	}
	for _, part := range p.parts {
		n += part.length()
	}
	return n
}

func (p *phrase) appendTo(word []Terminal) []Terminal {
	if p.Terminal {
		return append(word, Terminal(p.Index))
	}
	for _, part := range p.parts {
		word = part.appendTo(word)
	}
	return word
}
