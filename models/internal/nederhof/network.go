package nederhof

import (
	"slices"

	"github.com/darn/darn/core/grammar"
)

// A network is a recursive transition network with as few calls as possible.
//
// In a real grammar nearly every symbol is a call, and a shared callee forgets
// its caller as soon as it returns. So only a recursion between brackets stays a
// call, or failing that one between any two terminals. All else is written into
// the caller's component, where nonterminals that use each other share one copy.
type network struct {
	g *grammar.Grammar
	// bodies holds each nonterminal's rules as strings of letters.
	bodies [][][]use
	// reaches says which nonterminals each one uses without a call, at any remove.
	reaches    [][]bool
	components []machine
}

// maxWrittenIn is the most states that a component may have and still be written
// into its callers. A larger one is called, so that sizes do not multiply.
const maxWrittenIn = 400

// A use is a symbol in a rule, which may be a call.
type use struct {
	grammar.Symbol
	call bool
}

func newNetwork(g *grammar.Grammar) *network {
	size := len(g.Nonterminals)
	n := &network{g: g, bodies: make([][][]use, size), components: make([]machine, size)}
	shortest := g.Shortest()
	for _, rule := range g.Rules {
		if slices.ContainsFunc(rule.Body, func(s grammar.Symbol) bool { return !s.Terminal && shortest[s.Index] < 0 }) {
			continue
		}
		body := make([]use, len(rule.Body))
		for i, s := range rule.Body {
			body[i].Symbol = s
		}
		n.bodies[rule.Head] = append(n.bodies[rule.Head], body)
	}
	n.findReaches()
	kin := n.kin()
	n.markCalls(func(before, after int) bool { return before != after && kin[before] == kin[after] })
	n.markCalls(func(int, int) bool { return true })
	return n
}

// markCalls makes a call of each recursion that is left between two terminals
// that enclose it.
func (n *network) markCalls(enclose func(before, after int) bool) {
	for head, bodies := range n.bodies {
		for _, body := range bodies {
			for i, u := range body {
				if !u.Terminal && n.reaches[u.Index][head] && enclosed(body, i, enclose) {
					body[i].call = true
				}
			}
		}
	}
	n.findReaches()
}

// kin gives two terminals the same key if they occur in just the same rules, as
// an opening and a closing bracket do.
func (n *network) kin() []string {
	keys := make([]string, len(n.g.Terminals))
	for number, body := range slices.Concat(n.bodies...) {
		for _, u := range body {
			if u.Terminal {
				keys[u.Index] = string(appendKey([]byte(keys[u.Index]), int32(number)))
			}
		}
	}
	return keys
}

func enclosed(body []use, at int, enclose func(before, after int) bool) bool {
	for _, opening := range body[:at] {
		for _, closing := range body[at+1:] {
			if opening.Terminal && closing.Terminal && enclose(opening.Index, closing.Index) {
				return true
			}
		}
	}
	return false
}

func (n *network) findReaches() {
	n.reaches = make([][]bool, len(n.bodies))
	for from := range n.bodies {
		reached := make([]bool, len(n.bodies))
		var visit func(head int)
		visit = func(head int) {
			reached[head] = true
			for _, body := range n.bodies[head] {
				for _, u := range body {
					if !u.Terminal && !u.call && !reached[u.Index] {
						visit(u.Index)
					}
				}
			}
		}
		visit(from)
		n.reaches[from] = reached
	}
}

// component returns the minimal machine for a nonterminal. Its letters are the
// terminals and then a call to each nonterminal.
func (n *network) component(root int) (machine, error) {
	if n.components[root] != nil {
		return n.components[root], nil
	}
	d := &draft{}
	copies := map[int]span{}
	for head := range n.bodies {
		if n.reaches[root][head] && n.reaches[head][root] {
			copies[head] = span{d.add(), d.add()}
		}
	}
	for head := range n.bodies {
		own, isMember := copies[head]
		if !isMember {
			continue
		}
		for _, body := range n.bodies[head] {
			at := own.entry
			for _, u := range body {
				next, err := n.follow(d, at, u, copies)
				if err != nil {
					return nil, err
				}
				at = next
			}
			d.link(at, own.exit)
		}
	}
	m, err := d.finish(copies[root])
	n.components[root] = m
	return m, err
}

// follow adds to d the paths that read u from a state, and returns their end.
func (n *network) follow(d *draft, from int32, u use, copies map[int]span) (int32, error) {
	to := d.add()
	if u.Terminal {
		d.connect(from, int32(u.Index), to)
		return to, nil
	}
	if callee, shared := copies[u.Index]; shared && !u.call {
		d.call(from, callee, to)
		return to, nil
	}
	if !u.call {
		m, err := n.component(u.Index)
		if err != nil {
			return 0, err
		}
		if len(m) <= maxWrittenIn {
			d.call(from, d.paste(m), to)
			return to, nil
		}
	}
	d.connect(from, int32(len(n.g.Terminals)+u.Index), to)
	return to, nil
}

// unfold returns the minimal machine, over terminals alone, in which each call
// of the first depth levels has its own copy of the callee and the rest share one.
func (n *network) unfold(depth int) (machine, error) {
	type pasted struct {
		first, end int32
		level      int
	}
	d, terminals := &draft{}, int32(len(n.g.Terminals))
	var waiting []pasted
	paste := func(nonterminal, level int) (span, error) {
		m, err := n.component(nonterminal)
		if err == nil && len(d.arcs) > maxDraftStates {
			err = ErrTooLarge
		}
		if err != nil {
			return span{}, err
		}
		s := d.paste(m)
		waiting = append(waiting, pasted{s.entry, s.exit, level})
		return s, nil
	}
	whole, err := paste(n.g.Start, 0)
	if err != nil {
		return nil, err
	}
	shared := map[int32]span{}
	for ; len(waiting) > 0; waiting = waiting[1:] {
		p := waiting[0]
		for from := p.first; from < p.end; from++ {
			for _, a := range d.arcs[from] {
				if a.letter < terminals {
					continue
				}
				callee, made := shared[a.letter]
				if !made || p.level < depth {
					if callee, err = paste(int(a.letter-terminals), p.level+1); err != nil {
						return nil, err
					}
				}
				if p.level >= depth {
					shared[a.letter] = callee
				}
				d.call(from, callee, a.to)
			}
			d.arcs[from] = slices.DeleteFunc(d.arcs[from], func(a arc) bool { return a.letter >= terminals })
		}
	}
	return d.finish(whole)
}
