package features

import (
	"maps"
	"math"
	"slices"

	"github.com/darn/darn/grammars/layout"
	"github.com/darn/darn/models/internal/table"
)

// The things that idioms predict.
const (
	nextKind  = iota // the token after a name
	itemCount        // of a pair of brackets, from the name before it
	contents         // its first and last tokens, and its operators
	keywords         // the names of its keyword arguments
	sequel           // what follows it
	inner            // what is called inside it
	// IdiomSorts is how many there are.
	IdiomSorts
)

const idiomsMagic = "darn idioms 1\n"

// Idioms knows how a language's well-known names are used: that len takes one
// argument, or that read is called. It holds the logarithm of the number of
// texts in which each context, and each outcome in a context, was seen.
type Idioms struct{ counts *table.Table }

// LoadIdioms reads what [Lexicon.FitIdioms] wrote.
func LoadIdioms(data string) (*Idioms, error) {
	r := table.NewReader(data, idiomsMagic)
	idioms := &Idioms{r.Table()}
	return idioms, r.Close(idioms.counts.Width == 1)
}

// An event is an outcome in a context that has a name in it. The general
// context is the same without the name.
type event struct {
	sort                      int
	context, general, outcome key
}

// events calls visit for each event at token i.
func (v *view) events(i int, visit func(event)) {
	emit := func(sort int, variant, name, general, outcome key) {
		general = general.With(key(sort)<<8 | variant)
		visit(event{sort, general.With(name), general, outcome})
	}
	if v.word(i-1) != v.kind(i-1) && isWord(v.text(i-1)) {
		emit(nextKind, 0, v.word(i-1), flag(v.kind(i-2) == v.dot), v.kind(i))
	}
	end := int(v.Places[i].Partner)
	if !v.Places[i].Opens || end == layout.None {
		return
	}
	g, callee, pair := v.group(i), v.word(i-1), v.kind(i).With(v.kind(i-1)).With(flag(v.kind(i-2) == v.dot))
	emit(itemCount, 0, callee, pair, key(min(g.items, 6)))
	if v.kind(i-2) == v.dot {
		emit(itemCount, 1, callee.With(v.word(i-3)), pair, key(min(g.items, 6)))
	}
	if start := v.lineStart(i); v.parent(start) == v.parent(i) {
		emit(sequel, 2, callee, pair.With(v.kind(end+1)), v.kind(start))
	}
	emit(contents, 0, callee, pair, v.kind(i+1))
	emit(contents, 1, callee, pair, v.kind(g.last))
	if v.kind(end+1) == v.dot {
		emit(sequel, 1, v.word(end+2), 0, callee)
	}
	emit(sequel, 0, callee, pair, v.kind(end+1))
	v.children(i, func(j int) {
		switch kind := v.kind(j); {
		case kind == v.equals:
			emit(keywords, 0, v.word(j-1), 0, callee)
			emit(keywords, 1, callee, pair, v.word(j-1))
		case v.Places[j].Opens:
			emit(inner, 0, v.word(j-1), kind, callee)
		case v.tokens[v.Tokens[j].Kind].Literal && kind != v.comma && kind != v.dot:
			emit(contents, 2, callee, pair, kind)
		}
	})
}

// FitIdioms returns the stored form of the idioms of sound texts.
func (x *Lexicon) FitIdioms(texts []Reading) []byte {
	const fewest, most = 3, 400_000 // texts for a count to be kept, and counts kept
	counts := map[key]int{}
	var v view
	for _, text := range texts {
		v.read(x, text)
		seen := map[event]bool{}
		note := func(e event) {
			if !seen[e] {
				seen[e] = true
				for _, k := range []key{e.context, e.context.With(e.outcome), e.general, e.general.With(e.outcome)} {
					counts[k]++
				}
			}
		}
		for i := range text.Tokens {
			v.events(i, note)
		}
		if !x.language.Data {
			new(formReader).read(&v, Span{0, len(v.Tokens)}, func(_ int, e event) { note(e) })
		}
	}
	least := fewest
	if sorted := slices.Sorted(maps.Values(counts)); len(sorted) > most {
		least = max(least, sorted[len(sorted)-most]+1)
	}
	rows := map[key][]float32{}
	for k, count := range counts {
		if count >= least {
			rows[k] = []float32{float32(math.Log(float64(count)))}
		}
	}
	return table.Append([]byte(idiomsMagic), 1, 0.125, rows)
}

// count returns in how many texts a key was seen.
func (m *Idioms) count(k key) float64 {
	if logarithm, ok := m.counts.Get(k, 0); ok {
		return math.Exp(float64(logarithm))
	}
	return 0
}

// surprise returns how much less likely, in nats, the name makes e's outcome.
func (m *Idioms) surprise(e event) float32 {
	const doubt = 8 // how many texts the general context counts for
	if e.sort == form {
		return m.rarity(e)
	}
	seen := m.count(e.context)
	if seen == 0 {
		return 0
	}
	general := (m.count(e.general.With(e.outcome)) + 1) / (m.count(e.general) + 2)
	return float32(-math.Log((m.count(e.context.With(e.outcome))/general + doubt) / (seen + doubt)))
}

// eventsNear appends the events of the tokens from from to to, of a few on each
// side, and of the brackets round them.
func (v *view) eventsNear(events []event, from, to int) []event {
	const margin, longest = 10, 80 // tokens
	const outer = 3                // brackets
	from = max(0, from-margin)
	to = min(len(v.Tokens), to+margin, from+longest)
	add := func(e event) { events = append(events, e) }
	for i, depth := v.parent(from), 0; i != layout.None && depth < outer; i, depth = v.parent(i), depth+1 {
		v.events(i, add)
	}
	for i := from; i < to; i++ {
		v.events(i, add)
	}
	return events
}

// changedEvents returns the events that c ends and those that it brings about.
func (l *List) changedEvents(c *Candidate) (gone, come []event) {
	first, last := c.Hunks[0], c.Hunks[len(c.Hunks)-1]
	l.gone = l.old.eventsNear(l.gone[:0], first.Old.From, last.Old.To)
	l.come = l.new.eventsNear(l.come[:0], first.New.From, last.New.To)
	gone, come = l.gone, l.come[:0]
	for _, e := range l.come {
		if i := slices.Index(gone, e); i >= 0 {
			gone = slices.Delete(gone, i, i+1)
		} else {
			come = append(come, e)
		}
	}
	return gone, come
}

// oddness returns how much c adds to the surprise of each sort of idiom. It
// also asks the file itself, as in "does f take two arguments elsewhere?", and
// measures the new events that the file has too, the new ones that it
// contradicts, and the ended ones that it has too.
func (l *List) oddness(b *bag, c *Candidate) (odd [IdiomSorts]float32, local [3]float32) {
	const most = 12 // events that get a feature
	if len(c.Hunks) == 0 {
		return odd, local
	}
	gone, come := l.changedEvents(c)
	counts := l.site.Habits.idioms
	for n, e := range come {
		odd[e.sort] += l.surprise(e)
		same, all := counts.count(e.context.With(e.outcome)), counts.count(e.context)
		if slices.ContainsFunc(gone, func(other event) bool { return other.context == e.context }) {
			all-- // this very place
		}
		local[0] += float32(flag(same > 0))
		local[1] += float32(flag(same == 0 && all > 0))
		if n < most && all > 0 {
			b.add("idiom comes", key(e.sort), bucket(min(same, 4)), bucket(max(0, min(all-same, 4))))
		}
	}
	for n, e := range gone {
		odd[e.sort] -= l.surprise(e)
		others := counts.count(e.context.With(e.outcome)) - 1
		local[2] += float32(flag(others > 0))
		if n < most && others > 0 {
			b.add("idiom goes", key(e.sort), bucket(min(others, 4)))
		}
	}
	for sort := range odd {
		odd[sort] = squash(odd[sort])
	}
	for n := range local {
		local[n] = squash(local[n]) / 2
	}
	return odd, local
}

// surprise is that of the language's idioms, if it has any. Candidates share
// most events, so it is kept.
func (l *List) surprise(e event) float32 {
	if l.idioms == nil {
		return 0
	}
	surprise, ok := l.known[e]
	if !ok {
		surprise = l.idioms.surprise(e)
		l.known[e] = surprise
	}
	return surprise
}

// fame says in how many texts, roughly, the language's idioms saw the name at
// token i of v: from 0 for none to 3 for a name that everybody knows.
func (l *List) fame(v *view, i int) key {
	if l.idioms == nil {
		return 0
	}
	context := flag(v.kind(i-1) == v.dot).With(nextKind << 8).With(v.word(i))
	logarithm, ok := l.idioms.counts.Get(context, 0)
	if !ok {
		return 0
	}
	return 1 + min(key(logarithm/2.5), 2)
}
