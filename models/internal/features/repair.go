package features

import (
	"bytes"
	"slices"
	"strings"

	"github.com/darn/darn/models/internal/table"
)

// Measures is the number of real-valued features of a repair.
const Measures = 31 + IdiomSorts

// A Repair describes a candidate to the edit model.
type Repair struct {
	Keys     []key
	Measures [Measures]float32
	// Misfits counts the lines whose indentation then contradicts the brackets.
	Misfits int
}

// Fluency holds what the models of the language charge for a candidate, beyond
// what they charge for the cheapest in its list.
type Fluency struct{ Ngram, Automaton float32 }

// A List describes the candidates for one site.
type List struct {
	site       *Site
	old, new   view
	candidates []*Candidate
	reach      int     // the farthest
	cost       float32 // the least that the decoder charged
	steps      int     // the fewest of a complete candidate
	imbalance  int     // the least
	step       int32   // the site's usual step of indentation
	uneven     int     // how many of its lines do not keep to that
	idioms     *Idioms
	known      map[event]float32
	complete   bool // whether any is
}

// NewList returns a list of aligned candidates. Idioms may be nil.
func (x *Lexicon) NewList(s *Site, candidates []*Candidate, idioms *Idioms) *List {
	l := &List{site: s, candidates: candidates, cost: 40, steps: 4, imbalance: 3, idioms: idioms, known: map[event]float32{}}
	l.old.read(x, s.Reading)
	l.step = l.old.usualStep()
	l.uneven = l.old.uneven(l.step)
	for _, c := range candidates {
		l.reach, l.complete = max(l.reach, c.Reach), l.complete || c.Complete
		l.imbalance = min(l.imbalance, c.Imbalance)
		if c.Steps > 0 {
			l.cost = min(l.cost, c.Cost)
			if c.Complete {
				l.steps = min(l.steps, c.Steps)
			}
		}
	}
	return l
}

// Repair describes the candidate of that index.
func (l *List) Repair(index int, fluency Fluency) Repair {
	const mostHunks, snippet = 3, 100
	c, old, at := l.candidates[index], &l.old, l.site.At
	l.new.read(old.Lexicon, c.Reading)
	b, kind := make(bag, 0, 192), table.Hash(c.Kind)

	var whole, sorts, spelt key // spelt is 0 if the same words go and come
	var removed, added int
	var likeness float32
	for n, h := range c.Hunks {
		oldSpan, newSpan := old.solid(h.Old), l.new.solid(h.New)
		removed, added = removed+oldSpan.To-oldSpan.From, added+newSpan.To-newSpan.From
		if oldSpan.To == oldSpan.From+1 && newSpan.To == newSpan.From+1 {
			likeness = max(likeness, resemblance(old.text(oldSpan.From), l.new.text(newSpan.From)))
		}
		spelt += l.new.spelling(newSpan) - old.spelling(oldSpan)
		if n < mostHunks {
			if n == 0 || l.new.outermost(h.New.From) != l.new.outermost(c.Hunks[n-1].New.From) {
				l.statement(&b, h.New.From)
			}
			whole = whole.With(l.hunk(&b, c, h))
			sorts = sorts.With(flag(oldSpan.To > oldSpan.From) + 2*flag(newSpan.To > newSpan.From))
		}
	}
	unfilled := l.groups(&b, c)

	status := flag(c.Complete) + 2*flag(c.Reach == l.reach) + 4*flag(l.complete)
	misfits, uneven := l.new.Misfits-old.Misfits, l.new.uneven(l.step)-l.uneven
	b.add("kind", kind)
	b.add("own kind", kind, old.family)
	b.add("kind and status", kind, status)
	b.add("kind at", kind, old.kind(at-1), old.kind(at))
	b.add("kind on", kind, old.word(old.lineStart(at)))
	b.add("kind and size", kind, bucket(min(len(c.Edits), 8)), bucket(removed))
	b.add("whole", whole)
	b.add("own whole", whole, old.family)
	b.add("whole at", whole, old.kind(at))
	b.add("whole on", whole, old.word(old.lineStart(at)))
	b.add("whole in", whole, flag(len(old.Tokens) > snippet))
	b.add("moved", flag(spelt == 0), sorts, flag(c.Steps > 0))
	b.add("sorts", sorts, key(c.Steps), key(l.steps))
	b.add("status", status, old.family, key(min(c.Imbalance, 3)))
	b.add("misfits", bucket(misfits), bucket(len(l.new.Suspects)), old.family)
	b.add("uneven", bucket(max(-4, min(uneven, 4))), old.family, flag(c.Steps > 0))
	b.add("padded", flag(l.padded(c)), key(c.Steps), old.family)
	b.add("imbalance", key(min(c.Imbalance, 3)), key(min(l.imbalance, 3)), flag(c.Complete))
	b.add("invents", flag(c.Invents), old.family)
	between := 0
	if !c.Complete && len(c.Hunks) > 0 {
		last := c.Hunks[len(c.Hunks)-1].New
		between = c.At - last.To
		lines := bucket(int(l.new.place(c.At).Line - l.new.place(last.To-1).Line))
		again := flag(l.new.kind(c.At) == old.kind(at)) + 2*flag(l.new.kind(c.At-1) == old.kind(at-1))
		b.add("next error", lines, again, status)
		b.add("next error after", whole, min(lines, 2), again)
		b.add("next error at", l.new.kind(c.At), min(lines, 2), bucket(between))
	}
	var cut, typed, breaks int
	for _, e := range c.Edits {
		cut, typed = cut+e.End-e.Start, typed+len(e.Text)
		breaks += strings.Count(e.Text, "\n") - bytes.Count(old.Text[e.Start:e.End], []byte("\n"))
	}
	b.add("breaks", whole, bucket(breaks))

	decoded := float32(flag(c.Steps > 0))
	familiar, odd := l.familiar(c), l.oddness(c)
	return Repair{b, [Measures]float32{
		decoded, c.Cost / 8, decoded * squash(c.Cost-l.cost), float32(c.Steps) / 2,
		min(fluency.Ngram, 40) / 8, squash(min(fluency.Ngram, 60)), min(fluency.Automaton, 40) / 8, squash(min(fluency.Automaton, 60)),
		squash(min(removed, 60)), squash(min(added, 60)), squash(min(len(c.Hunks), 4)), squash(min(cut, 40)) / 2, squash(min(typed, 12)) / 2,
		float32(flag(c.Complete)), float32(flag(c.Reach == l.reach)), squash(between) / 2, squash(c.Imbalance),
		squash(misfits), squash(len(l.new.Suspects)), squash(l.new.Open + l.new.Stray), float32(flag(c.Invents)),
		familiar[0], familiar[1], familiar[2], familiar[3], squash(min(len(old.Tokens), 400)) / 4,
		squash(uneven), squash(l.Lost(c)), likeness, float32(flag(spelt == 0)), unfilled,
		odd[0], odd[1], odd[2], odd[3], odd[4], odd[5],
	}, l.new.Misfits}
}

// oddness returns how much c adds to the surprise of each sort of idiom.
func (l *List) oddness(c *Candidate) (odd [IdiomSorts]float32) {
	const margin, longest = 10, 80 // tokens
	if l.idioms == nil || len(c.Hunks) == 0 {
		return odd
	}
	first, last := c.Hunks[0], c.Hunks[len(c.Hunks)-1]
	stretch := func(v *view, from, to int) Span {
		from = max(0, from-margin)
		return Span{from, min(len(v.Tokens), to+margin, from+longest)}
	}
	before := l.idioms.surprises(&l.old, stretch(&l.old, first.Old.From, last.Old.To), l.known)
	after := l.idioms.surprises(&l.new, stretch(&l.new, first.New.From, last.New.To), l.known)
	for sort := range odd {
		odd[sort] = squash(after[sort] - before[sort])
	}
	return odd
}

// Lost returns how many names and values c takes away and does not write again.
func (l *List) Lost(c *Candidate) (count int) {
	const most = 8
	for _, h := range c.Hunks {
		var written []byte
		if h.New.From < h.New.To {
			written = c.Text[c.Tokens[h.New.From].Start:c.Tokens[h.New.To-1].End]
		}
		for i := h.Old.From; i < h.Old.To && count < most; i++ {
			text := bytes.Trim(l.old.text(i), "\"'")
			if l.old.values.Has(l.old.Tokens[i].Kind) && !l.old.Places[i].Blank && !bytes.Contains(written, text) && len(written) <= len(text) {
				count++
			}
		}
	}
	return count
}

// padded reports whether one of c's edits would be enough by itself.
func (l *List) padded(c *Candidate) bool {
	return len(c.Edits) > 1 && slices.ContainsFunc(l.candidates, func(other *Candidate) bool {
		return other.Complete && len(other.Edits) == 1 && slices.Contains(c.Edits, other.Edits[0])
	})
}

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

// hunk adds the features of one hunk and returns the key of what it does.
func (l *List) hunk(b *bag, c *Candidate, h Hunk) key {
	old, new, at := &l.old, &l.new, l.site.At
	from, to := old.solid(h.Old), new.solid(h.New)
	if from.From == from.To && to.From == to.To {
		from, to = h.Old, h.New
	}
	edit := old.signature(from).With(new.signature(to))
	if c.Steps == 0 {
		edit = edit.With(table.Hash(c.Kind))
	}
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
		l.newString(b, i, table.Hash(c.Kind))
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

// familiar returns the share of the runs that c makes that its file has too.
func (l *List) familiar(c *Candidate) (shares [4]float32) {
	lengths, totals := [4]int{shortRun, longRun, 2, 3}, [4]float32{}
	for _, h := range c.Hunks[:min(len(c.Hunks), 3)] {
		for i := h.New.From; i < min(h.New.To, h.New.From+4)+longRun-1 && i <= len(c.Tokens); i++ {
			for n, run := range l.new.runs(i) {
				if i-lengths[n]+1 < h.New.To {
					totals[n]++
					shares[n] += float32(min(l.site.Habits.count(run), 3)) / 1.5
				}
			}
		}
	}
	for n := range shares {
		shares[n] /= max(1, totals[n])
	}
	return shares
}
