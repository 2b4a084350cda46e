// Package forest turns a chart into the star-free expression of its
// intersection, with equal parts shared, and takes its derivatives.
//
// The expression's letters are steps: an arc and the terminal read on it. A
// forest of edits leaves out the free steps, which the automaton's spine
// implies. Its words are then as long as the edit radius and not as long as the
// input, and whatever parses without an edit is never expanded at all.
package forest

import (
	"math"

	"github.com/darn/darn/core/grammar"
)

// A Node is an expression: a leaf, or a union of terms. Its parts always have
// lower numbers.
type Node int32

const (
	// Nothing has no word.
	Nothing Node = iota
	// Epsilon has only the empty word.
	Epsilon
)

// A Term is a concatenation. A lone expression has [Epsilon] on its right.
type Term struct{ Left, Right Node }

// A Leaf has one step for each of its terminals.
type Leaf struct {
	// Arc indexes the automaton's arcs.
	Arc     int
	Symbols grammar.Set
}

// A Forest holds expressions. It grows as derivatives are taken, and is not
// safe for concurrent use.
type Forest struct {
	// Root is the expression of the whole intersection.
	Root Node

	nodes  []node
	terms  []Term
	leaves []Leaf
	pass   pass
}

type node struct {
	first, count int32   // into terms; a leaf has count -1 and indexes leaves
	least        float32 // the least weight of a nonempty word
	nullable     bool
}

var never = float32(math.Inf(1))

// Size returns the number of terms in f.
func (f *Forest) Size() int { return len(f.terms) }

// Leaf returns the leaf that n is, if it is one.
func (f *Forest) Leaf(n Node) (Leaf, bool) {
	if f.nodes[n].count >= 0 {
		return Leaf{}, false
	}
	return f.leaves[f.nodes[n].first], true
}

// Terms returns the terms whose union is n, apart from the empty word.
func (f *Forest) Terms(n Node) []Term {
	if d := f.nodes[n]; d.count > 0 {
		return f.terms[d.first : d.first+d.count]
	}
	return nil
}

// Nullable reports whether n has the empty word.
func (f *Forest) Nullable(n Node) bool { return f.nodes[n].nullable }

// Least returns the least weight of a word of n.
func (f *Forest) Least(n Node) float32 {
	if d := f.nodes[n]; !d.nullable || d.least < 0 {
		return d.least
	}
	return 0
}

// LeastNonempty returns the least weight of a nonempty word of n, which is
// infinite if there is none.
func (f *Forest) LeastNonempty(n Node) float32 { return f.nodes[n].least }

// Union returns the expression that has the words of all the given ones.
func (f *Forest) Union(parts []Node) Node {
	first := len(f.terms)
	for _, part := range parts {
		f.terms = append(f.terms, Term{part, Epsilon})
	}
	return f.seal(first)
}

// seal makes a node of the terms from first on.
func (f *Forest) seal(first int) Node {
	terms := f.terms[first:]
	if len(terms) == 0 {
		return Nothing
	}
	if len(terms) == 1 && terms[0].Right == Epsilon {
		f.terms = f.terms[:first]
		return terms[0].Left
	}
	n := node{first: int32(first), count: int32(len(terms)), least: never}
	for _, t := range terms {
		left, right := f.nodes[t.Left], f.nodes[t.Right]
		n.nullable = n.nullable || left.nullable && right.nullable
		if weight := left.least + f.Least(t.Right); weight < n.least {
			n.least = weight
		}
		if left.nullable && right.least < n.least {
			n.least = right.least
		}
	}
	f.nodes = append(f.nodes, n)
	return Node(len(f.nodes) - 1)
}

// concat returns the term for left followed by right.
func concat(left, right Node) Term {
	if left == Epsilon {
		return Term{right, Epsilon}
	}
	return Term{left, right}
}
