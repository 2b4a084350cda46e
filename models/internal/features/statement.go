package features

import (
	"slices"

	"github.com/darn/darn/grammars/layout"
)

// outermost returns the first token of the line that holds token i, or that
// opens the brackets round it. A bracket that ends its line starts afresh.
func (v *view) outermost(i int) int {
	for parent := v.parent(i); parent != layout.None && !v.place(parent+1).First; parent = v.parent(parent) {
		i = parent
	}
	return v.lineStart(i)
}

// skeleton calls visit for the tokens outside brackets of the line that starts
// at start. It returns the key of their kinds and the first token after them.
func (v *view) skeleton(start int, visit func(i int)) (shape key, next int) {
	const most = 24
	next = start
	for seen := 0; v.has(next) && seen < most && (seen == 0 || !v.Places[next].First && !v.Places[next].Blank); seen++ {
		visit(next)
		if shape = shape.With(v.kind(next)); v.Places[next].Opens {
			next = max(next, int(v.Places[next].Partner))
		}
		next++
	}
	for v.has(next) && v.Places[next].Blank {
		next++
	}
	return shape, next
}

// statement adds the features of the statement or element that holds token at.
func (l *List) statement(b *bag, at int) {
	new := &l.new
	start := new.outermost(at)
	if !new.has(start) {
		return
	}
	lead, last, callee := new.kind(start).With(new.family), start, key(0)
	var seen []key
	shape, next := new.skeleton(start, func(i int) {
		if last = i; new.Places[i].Opens {
			callee = new.word(i - 1)
		}
		if pair := new.kind(i - 1).With(new.kind(i)); i > start && !slices.Contains(seen, pair) {
			seen = append(seen, pair)
			b.add("statement holds", lead, pair)
		}
	})
	b.add("statement", new.family, shape, new.kind(new.parent(start)))
	b.add("known statement", lead, bucket(l.site.Habits.count(shape)))
	b.add("statement calls", lead, callee, new.kind(last))
	b.add("statement names", lead, new.initial(start+1))
	b.add("statement then", lead, new.kind(last), new.kind(next), new.gap(next))
}

// echo says how much of a line's start the line above or below has too: from 0
// for no token to 4 for all of them.
func (v *view) echo(line Span) (most key) {
	above, below := line.From-1, line.To
	for v.has(above) && v.Places[above].Blank {
		above--
	}
	for v.has(below) && v.Places[below].Blank {
		below++
	}
	for _, other := range [...]int{v.lineStart(above), below} {
		same := 0
		for line.From+same < line.To && v.has(other) && v.word(other+same) == v.word(line.From+same) {
			same++
		}
		if line.From+same == line.To {
			return 4
		}
		most = max(most, key(min(same, 3)))
	}
	return most
}
