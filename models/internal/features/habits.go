package features

import (
	"github.com/darn/darn/grammars/layout"
)

// Habits counts what a file does elsewhere: its names, its runs of tokens and
// the shapes of its bracketed groups. A good repair tends to do the same.
// Counts are kept by hash, so a few are too high.
type Habits struct {
	counts []uint8
}

// Lengths of the runs of token kinds that are counted.
const shortRun, longRun = 4, 8

// NewHabits counts the habits of a file near its error.
func NewHabits(x *Lexicon, file Reading) *Habits {
	const around = 3000 // tokens on each side
	file.Tokens = file.Tokens[max(0, file.At-around):min(len(file.Tokens), file.At+around)]
	var v view
	v.read(x, file)
	h := &Habits{counts: make([]uint8, 64*len(file.Tokens)+4093)}
	for i, place := range v.Places {
		runs := v.runs(i)
		h.note(v.word(i))
		h.note(runs[:]...)
		if place.First {
			shape, _ := v.skeleton(i, func(int) {})
			h.note(shape)
		}
		if place.Opens && place.Partner != layout.None {
			g := v.group(i)
			h.note(g.shape, g.call)
		}
	}
	return h
}

func (h *Habits) note(keys ...key) {
	for _, k := range keys {
		if count := &h.counts[uint32(k)%uint32(len(h.counts))]; *count < 255 {
			*count++
		}
	}
}

func (h *Habits) count(k key) int { return int(h.counts[uint32(k)%uint32(len(h.counts))]) }

// runs returns the keys of the runs that end at token i: two of kinds and two
// of spellings.
func (v *view) runs(i int) (keys [4]key) {
	var run key
	for back := range longRun {
		if run = run.With(v.kind(i - back)); back == shortRun-1 {
			keys[0] = run
		}
	}
	keys[1] = run
	keys[2] = v.word(i).With(v.word(i - 1))
	keys[3] = keys[2].With(v.word(i - 2))
	return keys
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
