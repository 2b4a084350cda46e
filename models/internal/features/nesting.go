package features

// This file asks the last sound version what stood inside what. A repair that
// puts an old line under another old line than before has mostly closed a bracket,
// or ended a block, in the wrong place.

import "github.com/darn/darn/grammars/layout"

// A nesting holds the keys of a text's lines, and of each line with its holder.
type nesting map[key]bool

// lineKey is the key of the first tokens of a line.
func (v *view) lineKey(l line) (k key) {
	const most = 12 // tokens
	for i := l.first; i <= min(l.last, l.first+most); i++ {
		k = k.With(v.spelt(i))
	}
	return k
}

// nests calls visit with the key of each line and that of its holder, which is 0
// for none.
func (v *view) nests(visit func(line, holder key)) {
	keys := make([]key, len(v.lines))
	for n, l := range v.lines {
		keys[n] = v.lineKey(l)
		if l.holder == layout.None {
			visit(keys[n], 0)
		} else {
			visit(keys[n], keys[l.holder])
		}
	}
}

func newNesting(x *Lexicon, r Reading) nesting {
	const most = 200_000 // tokens
	n := nesting{0: true}
	if len(r.Tokens) <= most {
		var v view
		v.read(x, r)
		v.findLines()
		v.nests(func(line, holder key) { n[line], n[line.With(holder)] = true, true })
	}
	return n
}

// A lodging counts a text's old lines by their holders.
type lodging struct{ same, otherOld, new int }

func (n nesting) lodging(v *view) (count lodging) {
	v.nests(func(line, holder key) {
		switch {
		case !n[line]:
		case n[line.With(holder)]:
			count.same++
		case n[holder]:
			count.otherOld++
		default:
			count.new++
		}
	})
	return count
}

// rehoused adds the features of how many more old lines a candidate leaves under
// their old holder, under another old line, and under a new one.
func (l *List) rehoused(b *bag) (measures [3]float32) {
	if l.past == nil {
		return measures
	}
	was, is := l.past.lodging, l.past.nesting.lodging(&l.new)
	for n, change := range [3]int{is.same - was.same, is.otherOld - was.otherOld, is.new - was.new} {
		b.add("rehoused", key(n), bucket(max(-16, min(change, 16))))
		measures[n] = squash(change) / 2
	}
	b.add("left astray", bucket(min(is.otherOld, 16)))
	return measures
}
