package features

import (
	"slices"

	"github.com/darn/darn/grammars/layout"
)

// groups adds the features of the pairs of brackets whose contents c changes.
// It returns how many formats they fail to fill, less how many they fill.
func (l *List) groups(b *bag, c *Candidate) (unfilled float32) {
	const most = 5
	new, described := &l.new, 0
	for i, place := range new.Places {
		if !place.Opens || place.Partner == layout.None || described == most {
			continue
		}
		origin, end := c.origin[i], int(place.Partner)
		if origin != layout.None && c.origin[end] != layout.None && l.old.Places[origin].Partner == c.origin[end] &&
			!slices.ContainsFunc(c.Hunks, func(h Hunk) bool { return new.parent(h.New.From) == i }) {
			continue
		}
		described++
		g, habits := new.group(i), l.site.Habits
		pair := new.kind(i).With(new.kind(i - 1))
		callee, items := new.word(i-1).With(new.kind(i)), key(min(g.items, 5))
		made := flag(origin == layout.None) + 2*flag(c.origin[end] == layout.None)
		b.add("items", pair, items, made)
		b.add("callee items", callee, items)
		b.add("callee then", callee, new.kind(end+1))
		b.add("callee then word", callee, new.kind(end+1), new.word(end+2))
		b.add("callee in", callee, new.word(int(place.Parent)-1))
		b.add("callee first", callee, new.kind(i+1))
		b.add("callee last", callee, new.kind(g.last), new.word(g.last-1))
		b.add("pair round", pair, new.kind(end+1), new.kind(int(place.Parent)), items)
		b.add("pair shape", pair, g.shape)
		b.add("doubled", new.kind(i), new.kind(i+1), flag(new.place(i+1).Partner == int32(end-1)), flag(isWord(new.text(i-1))), items)
		b.add("pair layout", new.pairing(i), new.gap(i+1), new.gap(end), made)
		b.add("known shape", new.kind(i), bucket(habits.count(g.shape)), made)
		b.add("known call", pair, bucket(habits.count(g.call)), bucket(habits.count(new.word(i-1))))
		b.add("pair alike", pair, key(min(g.unlike, 3)), items)
		b.add("pair in itself", new.kind(i), flag(new.word(i-1) == new.word(int(place.Parent)-1)), new.kind(int(place.Parent)), new.kind(i-1), new.kind(i-2))
		b.add("pair in", pair, new.kind(end+1), new.word(new.outermost(i)), made)
		if new.kind(i-2) == new.dot {
			b.add("qualified items", callee, new.word(i-3), items)
		}
		if count, ok := new.unfilled(i, g.items); ok {
			b.add("unfilled", bucket(count), new.family)
			b.add("callee unfilled", callee, flag(count == 0))
			unfilled += 1 - 2*float32(flag(count == 0))
		}
		var seen []key
		new.children(i, func(j int) {
			if kind := new.kind(j); kind == new.equals {
				b.add("callee takes", callee, new.word(j-1))
			} else if !slices.Contains(seen, kind) && new.tokens[new.Tokens[j].Kind].Literal && kind != new.comma {
				seen = append(seen, kind)
				b.add("callee holds", callee, kind)
				b.add("pair holds", pair, kind, items)
			}
		})
	}
	return unfilled
}
