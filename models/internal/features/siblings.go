package features

// This file compares a mended line with its siblings, and with the rest of the
// file. Lists, tables and runs of calls are mostly written line after like line.

import "github.com/darn/darn/grammars/layout"

// The ways in which two lines can be alike.
const (
	sameKinds = iota
	sameWords
	sameStartAndKinds
	sameStartAndEnd
	sameBrackets
	likenesses
)

// looks returns a key for each way in which another line can be like l.
func (v *view) looks(l line) (keys [likenesses]key) {
	const most = 40 // tokens
	for i := l.first; i <= min(l.last, l.first+most); i++ {
		keys[sameKinds] = keys[sameKinds].With(v.kind(i))
		keys[sameWords] = keys[sameWords].With(v.word(i))
		if p := v.Places[i]; p.Opens || p.Closes {
			keys[sameBrackets] = keys[sameBrackets].With(v.kind(i))
		}
	}
	start := v.spelt(l.first)
	keys[sameStartAndKinds] = start.With(keys[sameKinds])
	keys[sameStartAndEnd] = start.With(v.kind(l.last)).With(v.kind(l.last - 1))
	keys[sameBrackets] = start.With(keys[sameBrackets])
	for way := range keys {
		keys[way] = keys[way].With(key(way))
	}
	return keys
}

// younger returns the next line whose elder is the line of that index.
func (v *view) younger(index int) int {
	for next := index + 1; next < len(v.lines) && v.lines[next].indent >= v.lines[index].indent; next++ {
		if v.lines[next].elder == index {
			return next
		}
	}
	return layout.None
}

// siblings adds the features of the first line that c changes. It measures how
// like its siblings that line then is, and how like the file's other lines.
func (l *List) siblings(b *bag, c *Candidate) (measures [2]float32) {
	if len(c.Hunks) == 0 {
		return measures
	}
	old, new, h := &l.old, &l.new, c.Hunks[0]
	index := new.lineOf(h.New.From)
	if h.New.From == h.New.To && !old.place(h.Old.From).First {
		index = new.lineOf(h.New.From - 1) // a token went from the end of a line
	}
	oldIndex := old.lineOf(h.Old.From - 1 + int(flag(old.place(h.Old.From).First)))
	if index < 0 || oldIndex < 0 {
		return measures
	}
	this := new.lines[index]
	looks, looked := new.looks(this), old.looks(old.lines[oldIndex])
	if looks == looked {
		return measures
	}
	var alike [2]key
	for side, sibling := range [2]int{this.elder, new.younger(index)} {
		if sibling == layout.None {
			continue
		}
		other := new.lines[sibling]
		same := new.looks(other)[sameKinds] == looks[sameKinds]
		alike[side] = 1 + flag(same) + 2*flag(new.kind(other.last) == new.kind(this.last))
		b.add("sibling", alike[side], flag(new.word(other.first) == new.word(this.first)), key(side))
		measures[0] += float32(flag(same)) / 2
	}
	b.add("siblings", alike[0], alike[1], flag(old.language.Data))
	for way := range looks {
		if looks[way] != looked[way] {
			now, before := l.site.Habits.idioms.count(looks[way]), l.site.Habits.idioms.count(looked[way])-1
			b.add("like lines", key(way), bucket(min(now, 8)), flag(before > 0))
			measures[1] += (float32(flag(now > 0)) - float32(flag(before > 0))) / 3
		}
	}
	return measures
}
