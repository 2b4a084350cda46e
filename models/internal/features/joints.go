package features

// This file describes how a line is joined to the one above: deeper, level or
// shallower. People copy lines, so the file mostly joins the same two elsewhere.

import (
	"bytes"

	"github.com/darn/darn/grammars/layout"
)

// gist is the key of how a line starts, such as "await event.edit".
func (v *view) gist(index int) (k key) {
	const most = 4 // tokens
	if index < 0 {
		return 0
	}
	l := v.lines[index]
	for i := l.first; i <= min(l.last, l.first+most-1); i++ {
		k = k.With(v.spelt(i))
		if v.language.Data && v.Tokens[i].End-v.Tokens[i].Start > 1 {
			break // at the entry's key
		}
	}
	return k
}

// statementAbove returns the line before that of an index, or the first of its lines
// if brackets continue it.
func (v *view) statementAbove(index int) int {
	above, parent := index-1, v.Places[v.lines[index].first].Parent
	for above >= 0 && v.lines[above].holder != layout.None {
		if p := v.Places[v.lines[above].first]; p.Parent <= parent && !p.Closes {
			break
		}
		above = v.lines[above].holder
	}
	return above
}

// slope says how much deeper a line is than the statement above, from −2 to 1.
func (v *view) slope(index int) key {
	above := v.statementAbove(index)
	if above < 0 {
		return 0
	}
	return bucket(max(-2, min(v.lines[index].depth-v.lines[above].depth, 1)))
}

// The ways in which a line's place is compared with that of like lines.
const ties = 4

// tiesOf returns a key for each way in which another line can have a like place.
func (v *view) tiesOf(index int) [ties]key {
	l, gist, slope := v.lines[index], v.gist(index), v.slope(index)
	above := v.gist(v.statementAbove(index))
	return [ties]key{
		gist.With(above).With(slope),
		above.With(slope).With(1),
		gist.With(v.gist(l.holder)).With(2),
		gist.With(key(l.depth)).With(3),
	}
}

// joints adds the features of the first lines whose place c changes, and measures
// how much more usual their places then are in the file.
func (l *List) joints(b *bag, rehomed []move) (measures [ties]float32) {
	const most = 6
	old, new, habits := &l.old, &l.new, l.site.Habits.idioms
	described := 0
	for _, m := range l.kept {
		moved := len(rehomed) > 0 && rehomed[0] == m
		if moved {
			rehomed = rehomed[1:]
		}
		was, is := old.slope(m.old), new.slope(m.new)
		if was == is && (!moved || described > most/2) || described == most {
			continue
		}
		described++
		if was != is {
			l.joint(b, m, was, is)
		}
		before, now := old.tiesOf(m.old), new.tiesOf(m.new)
		for way := range ties {
			if before[way] == now[way] {
				continue
			}
			gone, come := max(0, habits.count(before[way])-1), habits.count(now[way])
			b.add("like place", key(way), bucket(min(gone, 4)), bucket(min(come, 4)))
			measures[way] += (squash(min(come, 4)) - squash(min(gone, 4))) / 2
		}
	}
	for way := range measures {
		measures[way] = squash(measures[way])
	}
	return measures
}

// joint describes a line whose slope changes.
func (l *List) joint(b *bag, m move, was, is key) {
	new := &l.new
	this, above := new.lines[m.new], new.statementAbove(m.new)
	first, before := this.first, new.lead(above)
	apart := flag(new.Places[first].Line > new.place(new.lines[max(m.new-1, 0)].last).Line+1)
	b.add("joint", was, is, new.kind(before), new.kind(first))
	b.add("joint apart", is, apart, new.kind(first), new.family)
	b.add("joint words", is, new.word(before), new.word(first))
	b.add("joint under", is, apart, new.kind(new.lead(new.lines[max(above, 0)].holder)), new.kind(first))
	b.add("joint shares", is, apart, flag(new.sharesName(m.new, above)), flag(new.word(before) == new.word(first)))
	b.add("joint gap", was, is, l.old.marginAbove(l.old.lines[m.old], this.indent))
}

// marginAbove says whether what stands between a line and the one before is a comment
// or only blanks, and whether that is indented as the line is, or by so many columns.
// An editor leaves the blanks of the depth at which the author was typing.
func (v *view) marginAbove(l line, columns int32) key {
	last := l.first - 1
	for v.has(last) && v.Places[last].Blank {
		last--
	}
	if !v.has(last) {
		return 0
	}
	rows := bytes.Split(v.Text[v.Tokens[last].End:v.Tokens[l.first].Start], []byte("\n"))
	if len(rows) < 3 || len(rows[len(rows)-2]) == 0 {
		return 0
	}
	row := rows[len(rows)-2]
	width := layout.Width(row)
	return 1 + flag(len(bytes.TrimSpace(row)) > 0) + 2*flag(width == l.indent) + 4*flag(width == columns)
}

// aligned counts the lines that start right under the first token in their bracket.
func (v *view) aligned() (count int) {
	for _, l := range v.lines {
		inside := int(v.Places[l.first].Parent) + 1
		if inside == 0 || v.Places[inside].First {
			continue
		}
		start := v.lines[v.lineOf(inside)].first
		count += int(flag(v.Places[start].Indent+v.Tokens[inside].Start-v.Tokens[start].Start == l.indent))
	}
	return count
}

// alignment adds the feature of how many more lines a candidate aligns in that way.
func (l *List) alignment(b *bag) float32 {
	change := max(-3, min(l.new.aligned()-l.aligned, 3))
	b.add("aligned", bucket(change))
	return squash(change)
}
