package features

import (
	"github.com/darn/darn/grammars/layout"
	"github.com/darn/darn/models/internal/table"
)

// The shape of the reranker's input.
const (
	// Cells is the length of a window, and Fields the number of ids in a cell.
	Cells, Fields = 32, 7
	// Vocabulary is the number of ids. Kinds and other closed classes take the
	// lower ones and spellings the rest, both by hash.
	Vocabulary, closedIDs = 8192, 4096
)

// A cell is a column of the alignment of the site with a candidate.
type cell struct {
	old, new int // a token, or layout.None
	distance int // to the nearest changed cell
}

// AppendWindow appends the reranker's input for the candidate of that index: a
// summary cell, and the cells of the alignment that are nearest to the edits.
func (l *List) AppendWindow(ids []int32, index int) []int32 {
	c, old, new := l.candidates[index], &l.old, &l.new
	new.read(old.Lexicon, c.Reading)
	closed := func(field, k key) int32 { return 1 + int32(field.With(k)%(closedIDs-1)) }
	end := len(ids) + Cells*Fields
	ids = append(ids, closed(0, old.family), closed(1, source(c)), closed(2, flag(c.Complete)+2*flag(l.complete)),
		closed(3, key(c.Steps)), closed(4, old.kind(l.site.At)), closed(10, table.Hash(c.Kind)), closed(11, flag(l.past != nil)))
	for _, cell := range l.cells(c) {
		v, i, change := new, cell.new, old.kind(cell.old)
		if cell.new == layout.None {
			v, i, change = old, cell.old, 2
		} else if cell.old != layout.None && c.origin[i] == int32(cell.old) {
			change = 3
		}
		spelt, spacing := new.word(cell.new), new.gap(cell.new)
		if cell.old != layout.None {
			spelt, spacing = old.word(cell.old), old.gap(cell.old)
		}
		depth := 0
		for p := v.place(i).Parent; p != layout.None && depth < 4; p = v.Places[p].Parent {
			depth++
		}
		side := bucket(cell.distance).With(flag(cell.old == l.site.At))
		ids = append(ids, closed(5, v.kind(i)), closed(6, change), closedIDs+int32(spelt%(Vocabulary-closedIDs)),
			closed(7, spacing), closed(8, side), closed(9, key(depth)+8*v.pairing(i)), closed(12, l.age(cell.old)))
	}
	return append(ids, make([]int32, end-len(ids))...)
}

// cells aligns the site with c and keeps the Cells−1 columns nearest the edits.
// Distances are negative before a changed cell.
func (l *List) cells(c *Candidate) []cell {
	const longest = 6 // cells for one hunk
	var all []cell
	next := 0
	same := func(to, following int) {
		for j := next; j < to; j++ {
			distance := j - next + 1
			if len(all) == j && next == 0 || following-j < distance {
				distance = j - following
			}
			all = append(all, cell{int(c.origin[j]), j, distance})
		}
	}
	for _, h := range c.Hunks {
		same(h.New.From, h.New.From)
		for n := range min(longest, max(h.Old.To-h.Old.From, h.New.To-h.New.From)) {
			changed := cell{h.Old.From + n, h.New.From + n, 0}
			if changed.old >= h.Old.To {
				changed.old = layout.None
			}
			if changed.new >= h.New.To {
				changed.new = layout.None
			}
			all = append(all, changed)
		}
		next = h.New.To
	}
	same(min(len(c.Tokens), next+Cells), len(c.Tokens)+2*Cells)

	var counts [Cells]int
	for _, cell := range all {
		if d := max(cell.distance, -cell.distance); d < Cells {
			counts[d]++
		}
	}
	radius, total := 0, counts[0]
	for ; radius+1 < Cells && total+counts[radius+1] < Cells; radius++ {
		total += counts[radius+1]
	}
	kept := all[:0]
	for _, cell := range all {
		if max(cell.distance, -cell.distance) <= radius && len(kept) < Cells-1 {
			kept = append(kept, cell)
		}
	}
	return kept
}
