package features

// This file compares a repair with the file's last sound version. An error
// mostly lies in what has changed since, and its fix often undoes a part of that.
//
// Nothing is aligned. Both versions are cut into short runs of tokens and of
// lines, and a run is new if the file has more of it than it had. So an excerpt
// needs no map of offsets, and code that only moved is not new.

import (
	"bytes"
	"slices"
	"sort"
	"sync"

	"github.com/darn/darn/grammars/layout"
	"github.com/darn/darn/models/internal/table"
)

// A grain is one way to cut a text into runs.
type grain struct{ unit, length int }

// The units that runs are made of.
const (
	tokenUnit    = iota
	lineUnit     // with its indentation
	bareLineUnit // without
	unitCount
)

var grains = [...]grain{{tokenUnit, 1}, {tokenUnit, 2}, {tokenUnit, 4}, {lineUnit, 1}, {lineUnit, 2}, {bareLineUnit, 1}}

// Indices of grains.
const oneToken, twoTokens, fourTokens, oneLine, twoLines, oneBareLine = 0, 1, 2, 3, 4, 5

// pastMeasures is how many measures [List.history] returns.
const pastMeasures = 4 + 2*len(grains)

// A Past knows how a file differs from its last sound version.
type Past struct {
	// surplus holds, for each grain and run, how many more the file has than it had.
	surplus [len(grains)]map[key]int
	// added and removed count lines.
	added, removed int
	previous       Reading
	nesting        nesting // of previous, once it is needed
	readOnce       sync.Once
}

// NewPast compares a file with its last sound version.
func NewPast(previous, file Reading) *Past {
	p := &Past{previous: previous}
	previous, file = changedParts(previous, file)
	was, is := cutIntoUnits(previous), cutIntoUnits(file)
	for n, g := range grains {
		p.surplus[n] = map[key]int{}
		countChanges(p.surplus[n], was.keys[g.unit], is.keys[g.unit], g.length)
	}
	for _, count := range p.surplus[oneLine] {
		p.added += max(count, 0)
		p.removed += max(-count, 0)
	}
	return p
}

// units holds a text as keys of each unit, with the blank ones left out.
type units struct {
	keys [unitCount][]key
	// byToken has a key for every token, which is 0 for a blank one.
	byToken []key
	// tokenEnds and lineEnds hold the offset at which each ends.
	tokenEnds, lineEnds []int
}

func cutIntoUnits(r Reading) *units {
	u := &units{}
	u.cut(r, nil, nil)
	return u
}

// cut makes u the units of r. If r is a candidate with that origin, the tokens that it
// has from its site keep their keys.
func (u *units) cut(r Reading, origin []int32, site *units) {
	lines := bytes.Count(r.Text, []byte("\n")) + 1
	for unit, size := range [...]int{tokenUnit: len(r.Tokens), lineUnit: lines, bareLineUnit: lines} {
		u.keys[unit] = slices.Grow(u.keys[unit][:0], size)
	}
	u.tokenEnds, u.lineEnds = slices.Grow(u.tokenEnds[:0], len(r.Tokens)), slices.Grow(u.lineEnds[:0], lines)
	u.byToken = slices.Grow(u.byToken[:0], len(r.Tokens))
	for i, t := range r.Tokens {
		var k key
		if origin != nil && origin[i] != layout.None {
			k = site.byToken[origin[i]]
		} else if text := bytes.TrimSpace(r.Text[t.Start:t.End]); len(text) > 0 {
			k = table.Hash(text)
		}
		if u.byToken = append(u.byToken, k); k != 0 {
			u.keys[tokenUnit] = append(u.keys[tokenUnit], k)
			u.tokenEnds = append(u.tokenEnds, int(t.End))
		}
	}
	end := 0
	for line := range bytes.Lines(r.Text) {
		end += len(line)
		if margin, bare := cutMargin(line); len(bare) > 0 {
			content := table.Hash(bare)
			u.keys[lineUnit] = append(u.keys[lineUnit], content.With(table.Hash(margin)))
			u.keys[bareLineUnit] = append(u.keys[bareLineUnit], content)
			u.lineEnds = append(u.lineEnds, end)
		}
	}
}

// cutMargin returns the indentation of a line, and the rest without the blanks at its end.
func cutMargin(line []byte) (margin, bare []byte) {
	start, end := 0, len(line)
	for end > 0 && (line[end-1] == '\n' || line[end-1] == ' ' || line[end-1] == '\t') {
		end--
	}
	for start < end && (line[start] == ' ' || line[start] == '\t') {
		start++
	}
	return line[:start], line[start:end]
}

// runAt returns the key of the run of that length that starts at keys[from]. It
// may reach past either end.
func runAt(keys []key, from, length int) (run key) {
	for i := from; i < from+length; i++ {
		if 0 <= i && i < len(keys) {
			run = run.With(keys[i])
		} else {
			run = run.With(0)
		}
	}
	return run
}

// countChanges adds to counts the runs of is, and takes away those of was.
func countChanges(counts map[key]int, was, is []key, length int) {
	shorter, head, tail := min(len(was), len(is)), 0, 0
	for head < shorter && was[head] == is[head] {
		head++
	}
	for head+tail < shorter && was[len(was)-1-tail] == is[len(is)-1-tail] {
		tail++
	}
	for from := head - length + 1; from < len(was)-tail; from++ {
		counts[runAt(was, from, length)]--
	}
	for from := head - length + 1; from < len(is)-tail; from++ {
		counts[runAt(is, from, length)]++
	}
}

// isNew reports whether the file has gained the run of that grain that starts at from.
func (p *Past) isNew(u *units, grain, from int) bool {
	g := grains[grain]
	return p.surplus[grain][runAt(u.keys[g.unit], from, g.length)] > 0
}

// How new a line is.
const (
	oldLine = iota
	newAbove
	newBelow
	newOnBothSides
	newIndentation
	newLine
)

func (p *Past) lineAge(u *units, line int) key {
	above, below := p.isNew(u, twoLines, line-1), p.isNew(u, twoLines, line)
	switch {
	case !above || !below || !p.isNew(u, oneLine, line):
		return newAbove*flag(above) + newBelow*flag(below)
	case p.isNew(u, oneBareLine, line):
		return newLine
	}
	return newIndentation
}

// tokenAge says which of a token and the joints on its two sides are new.
func (p *Past) tokenAge(u *units, token int) key {
	return flag(p.isNew(u, oneToken, token)) + 2*flag(p.isNew(u, twoTokens, token-1)) +
		4*flag(p.isNew(u, twoTokens, token)) + 8*flag(p.isNew(u, fourTokens, token-2))
}

// A recollection is a site as its file's past sees it.
type recollection struct {
	*Past
	site, candidate *units
	ages            []key // of the site's lines
	counts          map[key]int
	lodging         lodging // of the site
}

func (p *Past) recall(site *view) *recollection {
	p.readOnce.Do(func() { p.nesting = newNesting(site.Lexicon, p.previous) })
	r := &recollection{Past: p, site: cutIntoUnits(site.Reading), candidate: &units{}, counts: map[key]int{}}
	r.lodging = p.nesting.lodging(site)
	for line := range r.site.lineEnds {
		r.ages = append(r.ages, p.lineAge(r.site, line))
	}
	return r
}

// lineAt returns the site's first line that is not blank and ends after offset.
func (r *recollection) lineAt(offset int) int {
	return min(sort.SearchInts(r.site.lineEnds, offset+1), len(r.ages)-1)
}

// distanceToChange counts the lines from line to the nearest that is not old.
func (r *recollection) distanceToChange(line int) int {
	const far = 12
	for distance := range far {
		if slices.Max(r.ages[max(0, line-distance):min(len(r.ages), line+distance+1)]) != oldLine {
			return distance
		}
	}
	return far
}

// An effect counts the runs of one grain that a repair changes.
type effect struct {
	restored, undone int // old ones that come back, and new ones that go
	novel, lost      int // ones that come and were not there, and old ones that go
}

func (r *recollection) effect(grain int) (e effect) {
	g := grains[grain]
	clear(r.counts)
	countChanges(r.counts, r.site.keys[g.unit], r.candidate.keys[g.unit], g.length)
	for run, change := range r.counts {
		surplus := r.surplus[grain][run]
		if change > 0 {
			back := min(change, max(-surplus, 0))
			e.restored += back
			e.novel += change - back
		} else {
			back := min(-change, max(surplus, 0))
			e.undone += back
			e.lost += -change - back
		}
	}
	return e
}

// history adds the features of how c relates to the last sound version, if
// there is one. Sorts is the key of what its hunks remove and add.
func (l *List) history(b *bag, c *Candidate, sorts key) (measures [pastMeasures]float32) {
	r := l.past
	if r == nil || len(r.ages) == 0 {
		return measures
	}
	r.candidate.cut(c.Reading, c.origin, r.site)
	size := bucket(min(r.added+r.removed, 64))
	small := flag(r.added+r.removed <= 6)
	for grain := range grains {
		e := r.effect(grain)
		b.add("past comes", key(grain), bucket(min(e.restored, 4)), bucket(min(e.novel, 4)))
		b.add("past goes", key(grain), bucket(min(e.undone, 4)), bucket(min(e.lost, 4)))
		b.add("past effect", key(grain), flag(e.restored > 0), flag(e.novel > 0), flag(e.undone > 0), flag(e.lost > 0), sorts)
		measures[4+2*grain] = float32(e.restored) / float32(max(1, e.restored+e.novel))
		measures[5+2*grain] = squash(min(e.lost, 8)) / 2
	}

	first, onOld := r.lineAt(c.Edits[0].Start), 0
	for _, e := range c.Edits {
		onOld += int(flag(r.ages[r.lineAt(e.Start)] == oldLine))
	}
	refused := r.lineAt(l.old.offset(l.site.At))
	age, distance := r.ages[first], r.distanceToChange(first)
	b.add("past line", age, small)
	b.add("past line sorts", age, sorts)
	b.add("past line and error", age, r.ages[refused], flag(first == refused))
	b.add("past distance", bucket(distance), size)
	b.add("past old lines", bucket(min(onOld, 8)), flag(onOld == len(c.Edits)))
	for _, h := range c.Hunks[:min(len(c.Hunks), mostHunks)] {
		from, to := l.old.solid(h.Old), l.new.solid(h.New)
		token := sort.SearchInts(r.site.tokenEnds, l.old.offset(from.From)+1)
		b.add("past token", r.tokenAge(r.site, token), flag(from.To > from.From), flag(to.To > to.From))
		// The partner of a bracket that comes was mostly typed with the error.
		if partner := l.new.place(to.From).Partner; to.To > to.From && partner != layout.None && c.origin[partner] != layout.None {
			offset := l.old.offset(int(c.origin[partner]))
			b.add("past partner", r.tokenAge(r.site, sort.SearchInts(r.site.tokenEnds, offset+1)), r.ages[r.lineAt(offset)], age)
		}
	}
	measures[0] = 1
	measures[1] = squash(distance) / 2
	measures[2] = float32(onOld) / float32(len(c.Edits))
	measures[3] = squash(min(r.added+r.removed, 200)) / 4
	return measures
}

// age says how new a token of the site and its line are. It is 0 if that is not known.
func (l *List) age(token int) key {
	r := l.past
	if r == nil || len(r.ages) == 0 || token == layout.None {
		return 0
	}
	offset := l.old.offset(token)
	return 1 + r.tokenAge(r.site, sort.SearchInts(r.site.tokenEnds, offset+1)) + 16*r.ages[r.lineAt(offset)]
}
