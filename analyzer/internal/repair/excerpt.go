package repair

import (
	"sort"

	"github.com/darn/darn/grammars/layout"
	"github.com/darn/darn/models"
)

// How many tokens an excerpt keeps.
const (
	keptBefore  = 128 // the error
	keptAfter   = 240
	keptPassing = 160 // after the error: parsing this far is parsing all of it
	keptAround  = 24  // each suspect
)

// An excerpt is a small text with the same error as its file, so that the cost
// of a repair follows the size of the damage. Whole statements and elements are
// left out before the error, and the text is cut off after it.
type excerpt struct {
	models.Reading
	pieces []piece
	// cut says that the file goes on. A candidate that parses up to the offset
	// passing then counts as complete.
	cut     bool
	passing int
}

// A piece is a part of an excerpt: where it starts there and in the file.
type piece struct{ start, source int }

func (k *Kit) excerpt(file models.Reading) *excerpt {
	x := &excerpt{Reading: file, pieces: []piece{{}}, passing: len(file.Text) + 1}
	if len(file.Tokens) <= keptBefore+keptAfter {
		return x
	}
	var o layout.Outline
	o.Read(file.Text, file.Tokens[:min(len(file.Tokens), file.At+keptAfter+keptAround)], k.Language)
	end := len(file.Text)
	if len(o.Places) < len(file.Tokens) {
		last := file.At + keptAfter
		for i := last; i < len(o.Places); i++ {
			if o.Places[i].First {
				last = i
				break
			}
		}
		for last > file.At+keptPassing && o.Places[last-1].Blank {
			last--
		}
		x.cut, end = true, int(file.Tokens[last-1].End)
	}
	// The excerpt must fail at the same token. If leaving things out has misled
	// the lexer, it is only cut off.
	for _, runs := range [][]models.Span{k.dispensable(file, &o), nil} {
		var text []byte
		x.pieces = []piece{{}}
		from, dropped := 0, 0
		for _, run := range runs {
			text = append(text, file.Text[from:file.Tokens[run.From].Start]...)
			from, dropped = int(file.Tokens[run.To].Start), dropped+run.To-run.From
			x.pieces = append(x.pieces, piece{len(text), from})
		}
		text = append(text, file.Text[from:end]...)
		x.Reading, x.passing = k.read(text, len(o.Places)-dropped), len(text)+1
		if x.cut {
			x.passing = int(file.Tokens[file.At+keptPassing].Start) - (end - len(text))
		}
		if x.At == file.At-dropped {
			return x
		}
	}
	return &excerpt{Reading: file, pieces: []piece{{}}, passing: len(file.Text) + 1}
}

// dispensable returns the runs of tokens that an excerpt of file leaves out.
func (k *Kit) dispensable(file models.Reading, o *layout.Outline) []models.Span {
	keep := make(selection, file.At+1)
	keep.mark(file.At-keptBefore, file.At+1)
	for _, at := range append(k.suspects(file), file.At) {
		keep.mark(at-keptAround, at+keptAround)
		// The lines that open what this token is in stay, with what follows them.
		for _, opener := range openers(o, at) {
			keep.mark(opener-4, opener+8)
		}
		from := min(at, len(o.Places)-1)
		for i, indent := from, o.Places[from].Indent; i >= 0 && indent > 0; i-- {
			if p := o.Places[i]; p.First && p.Indent < indent {
				indent = p.Indent
				keep.mark(i, i+1)
			}
		}
	}
	keys := make([]uint64, 0, file.At)
	k.recognize(file.Text, file.Tokens, &keys)
	for i := range keys {
		// Keep the layout: cut between the starts of equally indented lines, or
		// within one line.
		switch p := o.Places[i]; {
		case p.First:
			keys[i] += uint64(p.Indent)
		case p.Blank || !longLine(o, i):
			keys[i] = 0
		default:
			keys[i] -= uint64(p.Line) + 1
		}
	}
	return thin(keys, keep)
}

func longLine(o *layout.Outline, i int) bool {
	line := o.Places[i].Line
	return o.Places[max(0, i-keptAround)].Line == line || o.Places[min(len(o.Places)-1, i+keptAround)].Line == line
}

func (x *excerpt) piece(offset int) int {
	return sort.Search(len(x.pieces), func(i int) bool { return x.pieces[i].start > offset }) - 1
}

// source returns the file's offset for one of the excerpt.
func (x *excerpt) source(offset int) int {
	p := x.pieces[x.piece(offset)]
	return offset - p.start + p.source
}

// restore carries edits over to the file. It reports false if one of them
// spans something that was left out.
func (x *excerpt) restore(edits script) (script, bool) {
	restored := make(script, len(edits))
	for i, e := range edits {
		if x.piece(e.Start) != x.piece(max(e.Start, e.End-1)) {
			return nil, false
		}
		restored[i] = edits[i : i+1].shift(x.source(e.Start) - e.Start)[0]
	}
	return restored, true
}

// clip carries over those edits to the file that lie within the excerpt.
func (x *excerpt) clip(edits script) (clipped script) {
	for _, e := range edits {
		n := sort.Search(len(x.pieces), func(i int) bool { return x.pieces[i].source > e.Start }) - 1
		end := len(x.Text)
		if n+1 < len(x.pieces) {
			end = x.pieces[n+1].start - 1
		}
		distance := x.pieces[n].start - x.pieces[n].source
		if e.Start, e.End = e.Start+distance, e.End+distance; e.End <= end {
			clipped = append(clipped, e)
		}
	}
	return clipped
}
