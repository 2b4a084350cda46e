package grammar

import (
	"iter"
	"math/bits"
	"slices"
)

// A Set is a set of terminals, one bit each. The zero value is empty. Its
// methods never change it.
type Set []uint64

// SetOf returns the set of the given terminals.
func SetOf(terminals ...Terminal) Set {
	return Set(nil).With(terminals...)
}

// Alphabet returns the terminals that g defines itself.
func (g *Grammar) Alphabet() Set {
	var own []Terminal
	for t := int(First); t < len(g.Terminals); t++ {
		own = append(own, Terminal(t))
	}
	return SetOf(own...)
}

// Has reports whether t is in s.
func (s Set) Has(t Terminal) bool {
	return int(t/64) < len(s) && s[t/64]&(1<<(t%64)) != 0
}

// With returns s and the given terminals.
func (s Set) With(terminals ...Terminal) Set {
	s = slices.Clone(s)
	for _, t := range terminals {
		for int(t/64) >= len(s) {
			s = append(s, 0)
		}
		s[t/64] |= 1 << (t % 64)
	}
	return s
}

// Without returns s less the given terminals.
func (s Set) Without(terminals ...Terminal) Set {
	s = slices.Clone(s)
	for _, t := range terminals {
		if s.Has(t) {
			s[t/64] &^= 1 << (t % 64)
		}
	}
	return s
}

// Meets reports whether s and other share a terminal.
func (s Set) Meets(other Set) bool {
	for i := range min(len(s), len(other)) {
		if s[i]&other[i] != 0 {
			return true
		}
	}
	return false
}

// Intersect returns the terminals that are in both s and other.
func (s Set) Intersect(other Set) Set {
	both := make(Set, min(len(s), len(other)))
	for i := range both {
		both[i] = s[i] & other[i]
	}
	return both
}

// All yields the terminals of s in rising order.
func (s Set) All() iter.Seq[Terminal] {
	return func(yield func(Terminal) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(Terminal(i*64 + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}
