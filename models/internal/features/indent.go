package features

import (
	"slices"

	"github.com/darn/darn/grammars/layout"
)

// steps calls visit for each line whose indentation follows from another's,
// with how much deeper it is: a line in brackets whose opening one ends its
// line, or the first of a block that indentation alone makes.
func (v *view) steps(visit func(step int32, closes bool)) {
	var last int32
	for i, p := range v.Places {
		if !p.First {
			continue
		}
		opener := p.Parent
		if p.Closes {
			opener = p.Partner
		}
		switch {
		case opener != layout.None && v.Places[opener+1].First:
			visit(p.Indent-v.Places[opener].Indent, p.Closes)
		case opener == layout.None && !p.Closes:
			if p.Indent > last && i > 0 {
				visit(p.Indent-last, false)
			}
			last = p.Indent
		}
	}
}

// usualStep returns how much the text most often indents by.
func (v *view) usualStep() int32 {
	var counts [17]int
	v.steps(func(step int32, closes bool) {
		if 0 < step && int(step) < len(counts) && !closes {
			counts[step]++
		}
	})
	return int32(slices.Index(counts[:], slices.Max(counts[:])))
}

// uneven counts the lines that are not indented by the usual step.
func (v *view) uneven(usual int32) (lines int) {
	v.steps(func(step int32, closes bool) {
		if closes && step != 0 || !closes && step != usual {
			lines++
		}
	})
	return lines
}
