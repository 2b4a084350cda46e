package features

import (
	"github.com/darn/darn/grammars/layout"
)

// Habits counts what a file does elsewhere: its names, its runs of tokens, the
// shapes of its lines and bracketed groups, and how it calls each function. A
// good repair tends to do the same.
type Habits struct {
	tally        // of words, runs and shapes
	idioms tally // of events and of the looks of lines
	names  map[key]*usage
	tokens int // that were counted
}

// NewHabits counts the habits of a file near its error.
func NewHabits(x *Lexicon, file Reading) *Habits {
	const near, namesNear = 3000, 12000 // tokens on each side
	var v view
	readAround := func(radius int) {
		part := file
		part.Tokens = file.Tokens[max(0, file.At-radius):min(len(file.Tokens), file.At+radius)]
		v.read(x, part)
	}
	h := &Habits{}
	if !x.language.Data {
		readAround(namesNear)
		h.names = v.countNames()
	}
	readAround(near)
	h.tally, h.idioms = newTally(16*len(v.Tokens)), newTally(8*len(v.Tokens))
	h.noteRuns(&v)
	for i, place := range v.Places {
		if place.First {
			shape, _ := v.skeleton(i, func(int) {})
			h.note(shape)
		}
		if place.Opens && place.Partner != layout.None {
			g := v.group(i)
			h.note(g.shape, g.call)
		}
		v.events(i, func(e event) { h.idioms.note(e.context, e.context.With(e.outcome)) })
	}
	v.findLines()
	for n, line := range v.lines {
		looks, ties := v.looks(line), v.tiesOf(n)
		h.idioms.note(looks[:]...)
		h.idioms.note(ties[:]...)
	}
	return h
}

// A group describes what stands directly in a pair of brackets.
type group struct {
	items  int
	shape  key // the kinds inside
	call   key // what stands before the brackets, and the number of items
	unlike int // how many items differ in their kinds from the one before
	last   int // the last token inside, or the opening bracket of the last pair
}

// children calls visit for the first tokens directly inside the pair at opener.
func (v *view) children(opener int, visit func(i int)) {
	const most = 48
	end := int(v.Places[opener].Partner)
	for i, seen := opener+1, 0; v.has(i) && i != end && seen < most; i, seen = i+1, seen+1 {
		visit(i)
		if v.Places[i].Opens {
			i = max(i, int(v.Places[i].Partner))
		}
	}
}

func (v *view) group(opener int) group {
	g := group{shape: v.kind(opener), last: opener}
	var item, previous key
	endItem := func() {
		if previous != 0 && item != previous {
			g.unlike++
		}
		previous, item = item, 0
	}
	v.children(opener, func(i int) {
		if i == opener+1 || v.kind(i-1) == v.comma {
			g.items++
			endItem()
		}
		if g.shape, g.last = g.shape.With(v.kind(i)), i; v.kind(i) != v.comma {
			item = item.With(v.kind(i))
		}
	})
	endItem()
	g.call = v.word(opener - 1).With(v.kind(opener)).With(key(g.items))
	return g
}
