package features

// This file describes what a repair does to the blocks: which lines it shifts,
// and which come to stand under another header.

import (
	"github.com/darn/darn/grammars/layout"
)

// A move is a line of the site and the line of a candidate that it became.
type move struct{ old, new int }

// matchLines sets l.kept to the lines of the site that c has too.
func (l *List) matchLines(c *Candidate) {
	l.kept = l.kept[:0]
	was := 0
	for is, line := range l.new.lines {
		origin := int(c.origin[line.first])
		for was < len(l.old.lines) && l.old.lines[was].first < origin {
			was++
		}
		if was < len(l.old.lines) && l.old.lines[was].first == origin {
			l.kept = append(l.kept, move{was, is})
		}
	}
}

// underAnother returns the lines that c puts under another line, where above says
// which line one is under.
func (l *List) underAnother(c *Candidate, above func(line) int) (moves []move) {
	for _, m := range l.kept {
		now := l.new.lead(above(l.new.lines[m.new]))
		if now != layout.None {
			if now = int(c.origin[now]); now == layout.None {
				continue // that line itself was mended
			}
		}
		if now != l.old.lead(above(l.old.lines[m.old])) {
			moves = append(moves, m)
		}
	}
	return moves
}

// shifted returns the lines that the candidate indents anew.
func (l *List) shifted() (moves []move) {
	for _, m := range l.kept {
		if l.old.lines[m.old].indent != l.new.lines[m.new].indent {
			moves = append(moves, m)
		}
	}
	return moves
}

// sharesName reports whether two lines have a name in common, attributes aside.
func (v *view) sharesName(a, b int) bool {
	const most = 24 // tokens of each
	if a < 0 || b < 0 {
		return false
	}
	for i := v.lines[a].first; i <= min(v.lines[a].last, v.lines[a].first+most); i++ {
		if !v.isName(i) || v.kind(i-1) == v.dot {
			continue
		}
		for j := v.lines[b].first; j <= min(v.lines[b].last, v.lines[b].first+most); j++ {
			if string(v.text(i)) == string(v.text(j)) {
				return true
			}
		}
	}
	return false
}

// blocks adds the features of the lines that c moves. It measures how many it
// shifts, how many change their header, and how many more are off the usual step.
func (l *List) blocks(b *bag, c *Candidate) [3]float32 {
	shifted, adopted := l.shifted(), l.underAnother(c, func(l line) int { return l.header })
	offStep := 0
	for _, m := range shifted {
		offStep += l.offStep(l.new.lines[m.new]) - l.offStep(l.old.lines[m.old])
	}
	b.add("blocks", bucket(min(len(shifted), 16)), bucket(min(len(adopted), 8)), l.old.family)
	if len(shifted) > 0 {
		b.add("off step", bucket(max(-4, min(offStep, 4))), bucket(min(len(shifted), 4)))
		l.shift(b, shifted)
		l.leftBehind(b, shifted)
	}
	if len(adopted) > 0 {
		l.adoption(b, adopted[0])
	}
	if len(adopted) > 1 {
		l.adoption(b, adopted[len(adopted)-1])
	}
	return [3]float32{squash(min(len(shifted), 40)) / 2, squash(min(len(adopted), 20)) / 2, squash(offStep) / 2}
}

func (l *List) offStep(line line) int {
	return int(flag(l.step > 0 && line.indent%l.step != 0))
}

// shift describes a run of shifted lines by its two ends.
func (l *List) shift(b *bag, shifted []move) {
	old, new := &l.old, &l.new
	first, last := shifted[0], shifted[len(shifted)-1]
	top, next := new.lines[first.new], new.lead(last.new+1)
	oldTop := old.lines[first.old]
	by := top.indent - oldTop.indent
	way := flag(by > 0) + 2*flag(l.step > 0 && by%l.step == 0)
	many, refused := key(min(len(shifted), 3)), old.lineOf(l.site.At)
	if old.place(l.site.At).Blank {
		refused++ // an indent or a dedent belongs to the line after it
	}
	fault := old.kind(l.site.At)
	b.add("shift", way, many, fault, bucket(refused-first.old))
	b.add("shift by", bucket(int(by)), key(l.offStep(oldTop)), key(l.offStep(top)))
	b.add("shift of", way, new.kind(top.first), many, flag(refused == first.old))
	b.add("shift top", way, old.gap(oldTop.first), new.gap(top.first), new.kind(new.lead(first.new-1)))
	b.add("shift top kind", old.gap(oldTop.first), new.gap(top.first), new.kind(top.first))
	b.add("shift bottom", way, old.gap(old.lead(last.old+1)), new.gap(next), many)
	b.add("shift bottom kind", old.gap(old.lead(last.old+1)), new.gap(next), new.kind(next))
	b.add("shift under", new.kind(top.first), new.kind(new.lead(top.header)), new.kind(new.lead(top.elder)))
	b.add("shift depth", new.kind(top.first), key(min(top.depth, 3)), key(top.within&(function|loop)))
	b.add("shift shares", way, new.gap(top.first), flag(new.sharesName(first.new, top.header)), flag(new.sharesName(first.new, first.new-1)))
	b.add("shift gaps", flag(last.new-first.new+1 == len(shifted)), flag(new.lines[last.new].indent-old.lines[last.old].indent == by))
	b.add("shift like elder", flag(new.word(top.first) == new.word(new.lead(top.elder))), new.gap(top.first))
}

// leftBehind describes the line after a run of shifted lines. The run was cut too
// short if that line goes on with the same thought.
func (l *List) leftBehind(b *bag, shifted []move) {
	old, new := &l.old, &l.new
	first, last := shifted[0], shifted[len(shifted)-1]
	top, next := new.lines[first.new], last.new+1
	way := flag(top.indent > old.lines[first.old].indent)
	was, is := old.gap(old.lead(last.old+1)), new.gap(new.lead(next))
	b.add("shift ends with", way, new.kind(new.lines[last.new].first), is)
	b.add("shift leaves", way, was, is, new.kind(new.lead(top.header)))
	if next == len(new.lines) {
		return
	}
	b.add("shift leaves names", way, is, flag(new.sharesName(next, top.header)), flag(new.sharesName(next, last.new)))
	b.add("shift leaves use", way, is, flag(l.usesNameFrom(next, top.header, last.new)))
	b.add("shift leaves alike", way, is, flag(new.word(new.lead(next)) == new.word(new.lead(last.new))))
	if l.past != nil && len(l.past.ages) > 0 {
		age := func(line int) key { return l.past.ages[l.past.lineAt(old.offset(old.lead(line)))] }
		b.add("shift leaves ages", way, age(last.old), age(last.old+1), is)
		b.add("shift starts ages", way, age(first.old-1), age(first.old))
	}
}

// usesNameFrom reports whether a line of the candidate, or one of the next few,
// uses a name that only the lines from first to last bind.
func (l *List) usesNameFrom(user, first, last int) bool {
	const lines, tokens = 4, 200
	new := &l.new
	from := max(new.lead(max(first, 0)), new.lines[last].last-tokens)
	end := min(new.lines[min(user+lines, len(new.lines))-1].last, new.lead(user)+tokens)
	for i := from; i <= new.lines[last].last; i++ {
		if !new.isName(i) || !new.binds(i) || l.usage(new.text(i), layout.None).bound > 1 {
			continue
		}
		for j := new.lead(user); j <= end; j++ {
			if string(new.text(i)) == string(new.text(j)) {
				return true
			}
		}
	}
	return false
}

// adoption describes a line that has come under another header.
func (l *List) adoption(b *bag, m move) {
	old, new := &l.old, &l.new
	was, is := old.lines[m.old], new.lines[m.new]
	from, to := old.kind(old.lead(was.header)), new.kind(new.lead(is.header))
	deeper := bucket(max(-2, min(is.depth-was.depth, 2)))
	b.add("adopted", deeper, from, to)
	b.add("adopted line", deeper, new.kind(is.first), to)
	b.add("adopted gap", deeper, new.gap(is.first), flag(was.indent == is.indent))
	b.add("adopted shares", deeper, flag(old.sharesName(m.old, was.header)), flag(new.sharesName(m.new, is.header)))
	b.add("adopted into", key(was.within&(function|loop)), key(is.within&(function|loop)), new.kind(is.first))
}
