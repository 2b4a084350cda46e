package features

import (
	"slices"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/layout"
)

// An Op is a sort of edit at a position. Replacing by [grammar.Gap] deletes.
type Op int

// The sorts of edit.
const (
	Insert Op = iota
	Replace
)

// A Slot is an edit that can be made at any position.
type Slot struct {
	Op     Op
	Symbol grammar.Terminal
}

// A Hint says that an edit suits a position for a reason that Key names.
type Hint struct {
	Slot
	Key key
}

// A Position describes a token and the gap before it.
type Position struct {
	Keys  []key
	Hints []Hint
}

// SlotKeys returns the features of an edit.
func (x *Lexicon) SlotKeys(s Slot) []key {
	var b bag
	token := x.tokens[s.Symbol]
	class := flag(token.Literal) + 2*flag(slices.Contains(x.keywords, s.Symbol)) + 4*flag(s.Symbol == grammar.Gap)
	b.add("class", key(s.Op), class)
	b.add("symbol", key(s.Op), x.kinds[s.Symbol])
	b.add("own symbol", key(s.Op), x.kinds[s.Symbol], x.family)
	return b
}

// Positions describes the given positions of a site.
func (x *Lexicon) Positions(s *Site, positions []int) []Position {
	var v view
	v.read(x, s.Reading)
	described := make([]Position, len(positions))
	for n, i := range positions {
		described[n] = v.position(s, i)
	}
	return described
}

func (v *view) position(s *Site, i int) Position {
	b := make(bag, 0, 48)
	before, here, after := v.kind(i-1), v.kind(i), v.kind(i+1)
	distance, lines := bucket(s.At-i), bucket(int(v.place(s.At).Line-v.place(i).Line))
	start, parent := v.lineStart(i-1), v.parent(i)
	b.add("family", v.family, key(min(s.Variant, 1)))
	for offset := -3; offset <= 2; offset++ {
		b.add("kind", key(offset), v.kind(i+offset))
	}
	for offset := -1; offset <= 1; offset++ {
		b.add("word", key(offset), v.word(i+offset))
		b.add("gap", key(offset), v.gap(i+offset))
		b.add("pairing", key(offset), v.kind(i+offset), v.pairing(i+offset))
	}
	b.add("flavor", v.flavor(i-1))
	b.add("before", v.kind(i-2), before)
	b.add("across", before, here, v.gap(i))
	b.add("after", here, after, v.gap(i+1))
	b.add("own across", before, here, v.family)
	b.add("shape", v.shape(i), bucket(s.Habits.count(v.word(i))))
	b.add("distance", distance)
	b.add("lines", lines, flag(i > s.At))
	b.add("distance and kind", distance, here)
	b.add("refused", v.kind(s.At), min(distance, 3))
	b.add("refused after", v.kind(s.At-1), v.kind(s.At))
	b.add("refused word", v.word(s.At-1), min(distance, 3))
	b.add("line start", v.word(start), flag(start == i-1))
	b.add("line", v.kind(start), v.kind(v.lineEnd(i)))
	b.add("parent", v.kind(parent), v.pairing(parent), flag(parent == v.parent(s.At)))
	b.add("callee", v.word(parent-1), v.kind(parent))
	b.add("balance", key(min(v.Open, 3)), key(min(v.Stray, 3)))
	b.add("suspect", nearest(s.Suspects, i))

	p := Position{}
	hint := func(op Op, symbol grammar.Terminal, name string, parts ...key) {
		var h bag
		h.add(name, parts...)
		p.Hints = append(p.Hints, Hint{Slot{op, symbol}, h[0]})
	}
	for _, pair := range v.language.Brackets {
		if parent != layout.None && v.Tokens[parent].Kind == pair[0] {
			hint(Insert, pair[1], "closes")
			hint(Replace, pair[1], "closes instead")
		}
		if v.has(s.At) && v.Tokens[s.At].Kind == pair[1] {
			hint(Insert, pair[0], "opens")
			hint(Replace, pair[0], "opens instead")
		}
	}
	if text := v.text(i); isWord(text) {
		for _, keyword := range v.keywords {
			name := v.tokens[keyword].Name
			if slips := misspelling([]byte(name), text); 2*slips < len(name) && slips < 3 && keyword != v.Tokens[i].Kind {
				hint(Replace, keyword, "misspelt", key(slips))
				b.add("like a keyword", key(slips))
			}
		}
	}
	p.Keys = b
	return p
}

// nearest classifies how far i is from the closest of the given tokens.
func nearest(tokens []int, i int) key {
	const far = 16
	best := far
	for _, t := range tokens {
		if max(t-i, i-t) < max(best, -best) {
			best = t - i
		}
	}
	return bucket(best)
}

// Slots lists every edit, by sort and then by terminal.
func (x *Lexicon) Slots() []Slot {
	var slots []Slot
	for _, op := range []Op{Insert, Replace} {
		for t := range x.kinds {
			slots = append(slots, Slot{op, grammar.Terminal(t)})
		}
	}
	return slots
}
