package features

// This file reads a text as lines that nest by their indentation, and finds what
// parses but is hardly ever meant: dead code, a statement with no effect, and a
// "return" that has slipped out of its function.

import (
	"bytes"
	"sort"

	"github.com/darn/darn/grammars/layout"
)

// A line is the tokens from first to last, which are not blank.
type line struct {
	first, last int
	indent      int32
	// header is the nearest line above that is indented less, and elder the one
	// above with the same header and indentation. Either may be layout.None.
	header, elder int
	// holder is the line that opens the bracket which it closes or is in, or else its header.
	holder int
	depth  int
	// within holds the senses of the keywords that head it, at any depth.
	within sense
}

// findLines fills in v.lines.
func (v *view) findLines() {
	v.lines = v.lines[:0]
	for i, p := range v.Places {
		if p.Blank {
			continue
		}
		above := len(v.lines) - 1
		if !p.First && above >= 0 {
			v.lines[above].last = i
			continue
		}
		this := line{first: i, last: i, indent: p.Indent, header: above, elder: layout.None}
		for this.header != layout.None && v.lines[this.header].indent >= this.indent {
			if this.elder == layout.None && v.lines[this.header].indent == this.indent {
				this.elder = this.header
			}
			this.header = v.lines[this.header].header
		}
		if this.header != layout.None {
			header := v.lines[this.header]
			this.depth = header.depth + 1
			this.within = header.within | v.sense(v.statementStart(header))
		}
		this.holder = v.holder(this)
		v.lines = append(v.lines, this)
	}
}

func (v *view) holder(l line) int {
	p := v.Places[l.first]
	switch {
	case p.Closes && p.Partner != layout.None:
		return v.lineOf(int(p.Partner))
	case p.Parent != layout.None:
		return v.lineOf(int(p.Parent))
	}
	return l.header
}

// statementStart returns the first token of a line, or of the line whose
// bracket it starts by closing.
func (v *view) statementStart(l line) int {
	if p := v.Places[l.first]; p.Closes && p.Partner != layout.None {
		return v.lineStart(int(p.Partner))
	}
	return l.first
}

// lineOf returns the index of the last line that starts at or before token i.
func (v *view) lineOf(i int) int {
	return sort.Search(len(v.lines), func(n int) bool { return v.lines[n].first > i }) - 1
}

// lead returns the first token of the line of that index, if there is one.
func (v *view) lead(index int) int {
	if index < 0 || index >= len(v.lines) {
		return layout.None
	}
	return v.lines[index].first
}

// flaws counts a text's statements that are dead, idle or astray.
type flaws struct{ dead, idle, astray int }

func (v *view) flaws() (f flaws) {
	if v.language.Data {
		return f
	}
	for _, l := range v.lines {
		elder, place := v.lead(l.elder), v.Places[l.first]
		if v.sense(elder)&jump != 0 && !place.Closes && v.Places[elder].Parent == place.Parent {
			f.dead++
		}
		if v.isIdle(l) {
			f.idle++
		}
		needs := v.sense(l.first) | v.sense(min(l.first+2, l.last)) // as in "x = await f()"
		if needs&needsFunction != 0 && l.within&function == 0 || needs&needsLoop != 0 && l.within&loop == 0 {
			f.astray++
		}
	}
	return f
}

// isIdle reports whether l is a statement that calls and assigns nothing, as
// "a.b" is. A lone string is a comment to some languages.
func (v *view) isIdle(l line) bool {
	parent := int(v.Places[l.first].Parent)
	if parent != layout.None && string(v.text(parent)) != "{" || v.Places[l.first].Closes || v.kind(l.last) == v.comma && parent != layout.None {
		return false
	}
	if l.first == l.last && v.content(l.first) != nil {
		return false
	}
	for i := l.first; i <= l.last; i++ {
		if !v.tokens[v.Tokens[i].Kind].Literal {
			continue
		}
		text := v.text(i)
		isCall := string(text) == "(" && i > l.first && (v.isName(i-1) || v.Places[i-1].Closes)
		assigns := bytes.HasSuffix(text, []byte("=")) && string(text) != "==" || string(text) == "++" || string(text) == "--" || string(text) == "<-"
		if isCall || assigns || isWord(text) {
			return false
		}
	}
	return !v.Places[l.last].Opens
}

// flow adds the features of the flaws that c makes or mends, and measures them.
func (l *List) flow(b *bag) [3]float32 {
	now := l.new.flaws()
	changes := [3]int{now.dead - l.flaws.dead, now.idle - l.flaws.idle, now.astray - l.flaws.astray}
	var measures [3]float32
	for flaw, change := range changes {
		change = max(-3, min(change, 3))
		b.add("flaw", key(flaw), bucket(change))
		b.add("own flaw", key(flaw), bucket(change), l.old.family, flag(len(l.old.Tokens) > snippet))
		measures[flaw] = squash(change)
	}
	return measures
}
