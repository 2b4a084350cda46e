package forest

import "math/bits"

// A Branch says that a word may start with any step of Leaf and go on with any
// word of Rest.
type Branch struct {
	Leaf Leaf
	Rest Node
}

// pass is the scratch space of Derive.
type pass struct {
	reached []uint64 // the nodes that are still to be visited
	latest  []int32  // by node, the last of its entries in follows
	follows []follow
}

// A follow is one way in which a word can go on after a node.
type follow struct {
	term     Term
	previous int32
}

// Derive takes Brzozowski's derivative of n by every step at once, and appends
// the result to branches: the derivative by a step is the union of the rests
// of the branches whose leaf has it. Words that weigh more than bound may be
// left out. It also returns the number of terms that it looked at.
//
// It makes one pass down the left edge of n, parents before children, and
// gives each node there the expression for what may follow it.
func (f *Forest) Derive(branches []Branch, n Node, bound float32) (_ []Branch, work int) {
	p := &f.pass
	p.latest = append(p.latest, make([]int32, len(f.nodes)-len(p.latest))...)
	p.reached = append(p.reached, make([]uint64, len(f.nodes)/64+1-len(p.reached))...)
	p.follows = append(p.follows[:0], follow{})
	p.add(n, Term{Epsilon, Epsilon})
	for w := int(n >> 6); w >= 0; w-- {
		for p.reached[w] != 0 {
			top := bits.Len64(p.reached[w]) - 1
			p.reached[w] &^= 1 << top
			here := Node(w<<6 + top)
			rest := f.after(here)
			if leaf, ok := f.Leaf(here); ok {
				branches = append(branches, Branch{leaf, rest})
				continue
			}
			room, terms := bound-f.Least(rest), f.Terms(here)
			work += len(terms)
			for _, t := range terms {
				if t.Left != Epsilon && f.nodes[t.Left].least+f.Least(t.Right) <= room {
					p.add(t.Left, concat(t.Right, rest))
				}
				if t.Right != Epsilon && f.nodes[t.Left].nullable {
					p.add(t.Right, Term{rest, Epsilon})
				}
			}
		}
	}
	return branches, work
}

func (p *pass) add(n Node, t Term) {
	if last := p.latest[n]; last == 0 || p.follows[last].term != t {
		p.follows = append(p.follows, follow{t, last})
		p.latest[n] = int32(len(p.follows) - 1)
		p.reached[n>>6] |= 1 << (n & 63)
	}
}

// after returns the union of what was found to follow n, and forgets it.
func (f *Forest) after(n Node) Node {
	p, first := &f.pass, len(f.terms)
	for at := p.latest[n]; at != 0; at = p.follows[at].previous {
		f.terms = append(f.terms, p.follows[at].term)
	}
	p.latest[n] = 0
	f.terms = f.terms[:first+len(distinct(f.terms[first:]))]
	return f.seal(first)
}
