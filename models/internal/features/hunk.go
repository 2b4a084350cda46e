package features

// This file describes one hunk of a repair: the tokens that go and come, and
// those round them.

import "github.com/darn/darn/grammars/layout"

// spelling is a key of the words in a span that does not depend on their order.
func (v *view) spelling(span Span) (sum key) {
	for i := span.From; i < span.To; i++ {
		sum += v.word(i)
	}
	return sum
}

// signature is the key of the kinds in a span, or of the ends of a long one.
func (v *view) signature(span Span) (k key) {
	if span.To-span.From > 3 {
		return v.kind(span.From).With(bucket(span.To - span.From))
	}
	for i := span.From; i < span.To; i++ {
		k = k.With(v.kind(i))
	}
	return k
}

// beforeChain returns the token before the names, dots and pairs of brackets that
// end at token i: the "await" of "await a.b(c).d".
func (v *view) beforeChain(i int) int {
	for stop := i - farthest; i > stop; i-- {
		if p := v.place(i); p.Closes && p.Partner != layout.None {
			i = int(p.Partner)
		} else if !v.isName(i) && v.kind(i) != v.dot {
			break
		}
	}
	return i
}

// countOnLine counts the other tokens of the kind of token i on its line.
func (v *view) countOnLine(i int) (count int) {
	for j, end := v.lineStart(i), v.lineEnd(i); j <= end; j++ {
		count += int(flag(j != i && v.kind(j) == v.kind(i)))
	}
	return count
}

// hunk adds the features of one hunk and returns the key of what it does.
func (l *List) hunk(b *bag, c *Candidate, h Hunk) key {
	old, new, at := &l.old, &l.new, l.site.At
	from, to := old.solid(h.Old), new.solid(h.New)
	if from.From == from.To && to.From == to.To {
		from, to = h.Old, h.New
	}
	edit := old.signature(from).With(new.signature(to))
	sort := bucket(from.To - from.From).With(bucket(to.To - to.From))
	left, right := to.From-1, to.To
	before, after := new.kind(left), new.kind(right)
	start, parent := new.lineStart(to.From), new.parent(to.From)
	distance, lines := bucket(at-from.From), bucket(int(old.place(at).Line-old.place(from.From).Line))
	spacing := old.gap(from.From).With(old.gap(from.To))

	b.add("edit", edit)
	b.add("own edit", edit, old.family)
	b.add("takes", old.signature(from), old.family)
	b.add("gives", new.signature(to), old.family)
	b.add("before", edit, before)
	b.add("after", edit, after)
	b.add("between", edit, before, after)
	b.add("two before", edit, new.kind(left-1), before)
	b.add("two after", edit, after, new.kind(right+1))
	b.add("word before", edit, new.word(left))
	b.add("word after", edit, new.word(right))
	b.add("second word after", edit, after, new.word(right+1))
	b.add("shapes", edit, new.shape(left), new.shape(right))
	b.add("initials", edit, new.initial(left), new.initial(right))
	b.add("flavor before", edit, new.flavor(left))
	b.add("flavor after", edit, new.flavor(right))
	b.add("known round", edit, bucket(min(l.site.Habits.count(new.word(left)), 4)), bucket(min(l.site.Habits.count(new.word(right)), 4)))
	b.add("bound round", edit, l.acquaintance(c, left), l.acquaintance(c, right))
	b.add("chain", new.kind(new.beforeChain(to.To-1)), new.kind(to.To-1), after)
	b.add("chain edit", edit, new.kind(new.beforeChain(left)), after)
	b.add("line has", edit, bucket(min(new.countOnLine(to.From), 2)))
	b.add("callee", edit, new.word(parent-1), new.kind(parent))
	b.add("spacing", edit, spacing)
	b.add("spacing between", sort, spacing, before, after)
	b.add("joins", before, new.kind(to.From), new.gap(to.From), new.gap(right))
	b.add("distance", edit, distance)
	b.add("any distance", sort, distance, lines)
	b.add("lines", edit, lines, old.kind(at))
	b.add("line start", edit, new.word(start))
	b.add("line", edit, new.kind(start), new.kind(new.lineEnd(to.From)))
	b.add("parent", edit, new.kind(parent), new.kind(parent-1))
	b.add("suspect", edit, nearest(l.site.Suspects, from.From))
	b.add("repeats", edit, flag(old.kind(from.From) == old.kind(from.From-1)), flag(old.kind(from.To-1) == old.kind(from.To)),
		flag(new.kind(to.From) == before), flag(new.kind(to.To-1) == after))
	if to.From < to.To {
		b.add("new pairing", edit, new.pairing(to.From), new.pairing(to.To-1))
		b.add("new word", new.word(to.From), bucket(l.site.Habits.count(new.word(to.From))))
		b.add("new words", new.word(left), new.word(to.From))
		b.add("new words", new.word(to.To-1), new.word(right))
	} else {
		b.add("new words", new.word(left), new.word(right))
	}
	if to.From == to.To && old.place(from.From).First && old.lineEnd(from.From) == from.To-1 {
		b.add("line goes", old.kind(from.From), old.kind(from.To-1), old.echo(from))
		b.add("line echoes", old.echo(from), bucket(from.To-from.From))
	}
	for i := to.From; i < min(to.To, to.From+4); i++ {
		l.newString(b, i, source(c))
	}
	for i := from.From; i < min(from.To, from.From+4); i++ {
		b.add("old word", old.word(i), new.signature(to))
		b.add("old shape", old.shape(i), sort, bucket(l.site.Habits.count(old.word(i))))
		b.add("old pairing", edit, old.pairing(i))
	}
	if from.To == from.From+1 && to.From < to.To {
		was, is := old.text(from.From), new.text(to.From)
		b.add("spelling", key(misspelling(was, is)), bucket(len(is)), flag(isWord(was)), flag(isWord(is)))
		if resemblance(was, is) > 0 {
			b.add("respelt", old.family)
			b.add("respelt as", new.kind(to.From))
		}
	}
	return edit
}
