package features

// This file gathers all that the edit model knows of a repair. Each of the other
// files adds the features of one subject.

import (
	"bytes"
	"slices"
	"strings"
)

// Measures is the number of real-valued features of a repair.
const Measures = 31 + IdiomSorts + 21 + pastMeasures + misplacements + ties + 1 + 3*alphabets + 2 + 1 + sizeMeasures

const (
	// mostHunks is how many of a repair's hunks are described one by one.
	mostHunks = 3
	// snippet is the most tokens that a site has if it is not a real file.
	snippet = 100
)

// A Repair describes a candidate to the edit model.
type Repair struct {
	Keys []key
	// FamilyKeys and KindKeys count the last of the Keys, which name the family
	// of a patch's kind and then the kind.
	FamilyKeys, KindKeys int
	Measures             [Measures]float32
	// Misfits counts the lines whose indentation then contradicts the brackets.
	Misfits int
}

// Fluency holds what the models of the language charge for a candidate, beyond
// what they charge for the cheapest in its list.
type Fluency struct {
	Ngram, Automaton float32
	// InContext is Ngram less what the tokens would cost with no context. Unlike
	// the others, it does not fall merely because a candidate is shorter.
	InContext float32
}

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
	complete   bool    // whether any is
	flaws      flaws   // of the site
	gone, come []event // buffers
	past       *recollection
	kept       []move // the lines that the site and the candidate share
	sight      reach
	phrases    formReader
	oldForms   []event            // by token of the site
	misplaced  [misplacements]int // names in the site
	aligned    int                // lines in the site
}

// NewList returns a list of aligned candidates. Idioms may be nil.
func (x *Lexicon) NewList(s *Site, candidates []*Candidate, idioms *Idioms) *List {
	l := &List{site: s, candidates: candidates, cost: 40, steps: 4, imbalance: 3, idioms: idioms, known: map[event]float32{}}
	l.old.read(x, s.Reading)
	l.old.findLines()
	l.flaws, l.misplaced, l.aligned = l.old.flaws(), l.sight.misplaced(&l.old), l.old.aligned()
	if s.Past != nil {
		l.past = s.Past.recall(&l.old)
	}
	l.oldForms = l.siteForms()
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

// A summary is what a candidate's hunks do together.
type summary struct {
	whole  key // of all that they do
	sorts  key // of whether each removes and adds
	spelt  key // 0 if the same words go and come
	status key // of how far it parses, and how far the others do

	removed, added int // tokens
	likeness       float32
}

// Repair describes the candidate of that index.
func (l *List) Repair(index int, fluency Fluency) Repair {
	c := l.candidates[index]
	l.new.read(l.old.Lexicon, c.Reading)
	l.new.findLines()
	l.matchLines(c)
	b := make(bag, 0, 256)
	s := l.hunks(&b, c)
	l.origin(&b, c, s, source(c))
	l.keystrokes(&b, c)
	l.traits(&b, c)

	// The stored model knows each measure by its place.
	r := Repair{Misfits: l.new.Misfits}
	measures := l.outcome(r.Measures[:0], &b, c, s, fluency)
	odd, local := l.oddness(&b, c)
	names, flow, blocks := l.names(&b, c), l.flow(&b), l.blocks(&b, c)
	siblings, substance := l.siblings(&b, c), l.substance(&b, c)
	history, rehoused := l.history(&b, c, s.sorts), l.rehoused(&b)
	rehomed := l.underAnother(c, func(l line) int { return l.holder })
	misplaced, joints, alignment := l.reachOfNames(&b, rehomed), l.joints(&b, rehomed), l.alignment(&b)
	repetition, forms, size := l.repetition(&b, c), l.forms(&b, c), l.size(&b, c)
	for _, more := range [][]float32{
		odd[:], local[:], names[:], flow[:], blocks[:], siblings[:], substance[:], history[:], rehoused[:],
		misplaced[:], joints[:], {alignment}, repetition[:], forms[:], {min(fluency.InContext, 40) / 8}, size[:],
	} {
		measures = append(measures, more...)
	}
	r.Measures = [Measures]float32(measures)

	family, kind := l.kindKeys(c, s)
	r.FamilyKeys, r.KindKeys = len(family), len(kind)
	r.Keys = append(append(b, family...), kind...)
	return r
}

// hunks adds the features of c's first hunks and of their statements.
func (l *List) hunks(b *bag, c *Candidate) (s summary) {
	old, new := &l.old, &l.new
	for n, h := range c.Hunks {
		from, to := old.solid(h.Old), new.solid(h.New)
		s.removed += from.To - from.From
		s.added += to.To - to.From
		if from.To == from.From+1 && to.To == to.From+1 {
			s.likeness = max(s.likeness, resemblance(old.text(from.From), new.text(to.From)))
		}
		s.spelt += new.spelling(to) - old.spelling(from)
		if n >= mostHunks {
			continue
		}
		if n == 0 || new.outermost(h.New.From) != new.outermost(c.Hunks[n-1].New.From) {
			l.statement(b, h.New.From)
		}
		s.whole = s.whole.With(l.hunk(b, c, h))
		s.sorts = s.sorts.With(flag(from.To > from.From) + 2*flag(to.To > to.From))
	}
	s.status = flag(c.Complete) + 2*flag(c.Reach == l.reach) + 4*flag(l.complete)
	return s
}

// outcome adds the features of c as a whole and of the text that results, and
// appends their measures.
func (l *List) outcome(measures []float32, b *bag, c *Candidate, s summary, fluency Fluency) []float32 {
	old, new, at := &l.old, &l.new, l.site.At
	unfilled := l.groups(b, c)
	between := l.nextError(b, c, s)
	misfits, uneven := new.Misfits-old.Misfits, new.uneven(l.step)-l.uneven
	var cut, typed, breaks int
	for _, e := range c.Edits {
		cut += e.End - e.Start
		typed += len(e.Text)
		breaks += strings.Count(e.Text, "\n") - bytes.Count(old.Text[e.Start:e.End], []byte("\n"))
	}
	b.add("whole", s.whole)
	b.add("own whole", s.whole, old.family)
	b.add("whole at", s.whole, old.kind(at))
	b.add("whole on", s.whole, old.word(old.lineStart(at)))
	b.add("whole in", s.whole, flag(len(old.Tokens) > snippet))
	b.add("moved", flag(s.spelt == 0), s.sorts, flag(c.Steps > 0))
	b.add("sorts", s.sorts, key(c.Steps), key(l.steps))
	b.add("status", s.status, old.family, key(min(c.Imbalance, 3)))
	b.add("misfits", bucket(misfits), bucket(len(new.Suspects)), old.family)
	b.add("uneven", bucket(max(-4, min(uneven, 4))), old.family, flag(c.Steps > 0))
	b.add("padded", flag(l.padded(c)), key(c.Steps), old.family)
	b.add("imbalance", key(min(c.Imbalance, 3)), key(min(l.imbalance, 3)), flag(c.Complete))
	b.add("invents", flag(c.Invents), old.family)
	b.add("breaks", s.whole, bucket(breaks))

	decoded, familiar := float32(flag(c.Steps > 0)), l.familiar(c)
	return append(measures,
		// What the first stage charged.
		decoded, c.Cost/8, decoded*squash(c.Cost-l.cost), float32(c.Steps)/2,
		min(fluency.Ngram, 40)/8, squash(min(fluency.Ngram, 60)), min(fluency.Automaton, 40)/8, squash(min(fluency.Automaton, 60)),
		// Its size.
		squash(min(s.removed, 60)), squash(min(s.added, 60)), squash(min(len(c.Hunks), 4)), squash(min(cut, 40))/2, squash(min(typed, 12))/2,
		// How far it then parses, and the layout.
		float32(flag(c.Complete)), float32(flag(c.Reach == l.reach)), squash(between)/2, squash(c.Imbalance),
		squash(misfits), squash(len(new.Suspects)), squash(new.Open+new.Stray), float32(flag(c.Invents)),
		// How well it suits the file.
		familiar[0], familiar[1], familiar[2], familiar[3], squash(min(len(old.Tokens), 400))/4,
		squash(uneven), squash(l.Lost(c)), s.likeness, float32(flag(s.spelt == 0)), unfilled,
	)
}

// nextError adds the features of the error that c leaves, if any, and returns
// how many tokens after c's last hunk that is.
func (l *List) nextError(b *bag, c *Candidate, s summary) (between int) {
	if c.Complete || len(c.Hunks) == 0 {
		return 0
	}
	old, new, at := &l.old, &l.new, l.site.At
	last := c.Hunks[len(c.Hunks)-1].New
	between = c.At - last.To
	lines := bucket(int(new.place(c.At).Line - new.place(last.To-1).Line))
	again := flag(new.kind(c.At) == old.kind(at)) + 2*flag(new.kind(c.At-1) == old.kind(at-1))
	b.add("next error", lines, again, s.status)
	b.add("next error after", s.whole, min(lines, 2), again)
	b.add("next error is", new.shape(c.At), new.kind(c.At-1), s.status)
	b.add("next error at", new.kind(c.At), min(lines, 2), bucket(between))
	return between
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
