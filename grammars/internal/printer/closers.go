package printer

import (
	"slices"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// slideClosers decides which of several equal closers in a row is the new one, or
// the one that goes. The tokens come out alike either way, so it is the first that
// the layout shows to be out of place. Here a ")" goes after x, and not at the end:
//
//	f(
//	    g(x
//	)
func (d *draft) slideClosers() {
	for first := 1; first < d.last(); first++ {
		if !d.is(first, syntax.Closer) {
			continue
		}
		end := first + 1
		for d.words[end].kind == d.words[first].kind {
			end++
		}
		d.slide(first, end)
		first = end - 1
	}
}

// slide shares out the closers of the source among the words from first up to end.
func (d *draft) slide(first, end int) {
	kind, run := d.words[first].kind, d.words[first:end]
	var tokens []int
	for t := d.Next(d.kept(first-1, -1)); t < d.kept(end, 1); t = d.Next(t) {
		if d.Kind(t) != kind {
			return // more than closers is changed here
		}
		tokens = append(tokens, t)
	}
	gained := len(run) - len(tokens)
	if gained != 1 && gained != -1 || len(tokens) == 0 {
		return
	}
	odd := 0
	for odd < min(len(run), len(tokens)) && d.closesInPlace(tokens[odd], int(run[odd].parent)) {
		odd++
	}
	if gained < 0 {
		tokens = slices.Delete(tokens, odd, odd+1)
	} else {
		tokens = slices.Insert(tokens, odd, tokens[min(odd, len(tokens)-1)])
	}
	for i := range run {
		run[i].token, run[i].added = int32(tokens[i]), gained > 0 && i == odd
	}
}

// closesInPlace reports whether the token closer stands where the word opener would have it.
func (d *draft) closesInPlace(closer, opener int) bool {
	switch {
	case d.words[opener].added:
		return true
	case !d.StartsLine(closer):
		return !d.hangs(opener) || d.StartsLine(closer-1) && d.Is(closer-1, syntax.Closer)
	case !d.hangs(opener) && len(d.Indentation(closer)) > len(d.closerIndentation(opener)):
		return true // it is lined up under the opener
	}
	return d.Indentation(closer) == d.closerIndentation(opener)
}

// closesOnOwnLine reports whether the word i is a new closer that starts a line.
func (d *draft) closesOnOwnLine(h *hunk, i int) bool {
	opener := d.parent(i)
	if !d.at(i).added || d.at(i).kind != d.CloserOf(d.at(opener).kind) || !d.hangs(opener) {
		return false
	}
	if d.is(opener, syntax.Keyword) {
		return d.LineLast(d.kept(opener, 1)) < d.kept(i, -1)
	}
	if opener == i-1 || d.isBlock(opener) {
		return opener != i-1
	}
	takesPlace := h.replaces() && d.Is(h.removed[0], syntax.Closer)
	atLineEnd := h.lastOld().breaks || d.spelt(h.right, ",") && d.EndsLine(d.token(h.right))
	if takesPlace || !atLineEnd || d.breakEnds(i-1) && d.Lines != syntax.Strict {
		return false
	}
	return d.spelt(i-1, ",") || d.resumes(h, opener) || d.ClosersStartLines()
}

// resumes reports whether the line after h is what is left of the line that closed
// the word opener, as "," is of "},".
func (d *draft) resumes(h *hunk, opener int) bool {
	next := d.token(h.right)
	ownsLine := d.is(h.right, syntax.Closer) && d.hangs(d.parent(h.right))
	return d.Continues(next) && !ownsLine && d.StartsLine(next) && d.Indentation(next) == d.closerIndentation(opener)
}

// opensOnOwnLine reports whether the word i is a new opener between two lines
// whose closer shows that it had a line of its own, and how that was indented.
func (d *draft) opensOnOwnLine(h *hunk, i int) (indentation string, ok bool) {
	if !d.at(i).added || !d.is(i, syntax.Opener) || i+1 != h.right || h.replaces() {
		return "", false
	}
	afterElement := i == 1 || d.spelt(i-1, ",") || d.is(i-1, syntax.Opener)
	closer := d.closer(i)
	if !afterElement || d.words[closer].added || !d.StartsLine(d.token(h.right)) || !d.StartsLine(d.token(closer)) {
		return "", false
	}
	indentation = d.Indentation(d.token(closer))
	return indentation, len(indentation) < len(d.Indentation(d.token(h.right)))
}

// LinesBefore returns the edit that puts lines, each with its line feed before it,
// between the token next and the line above. They go below the comments that are
// deeper than indentation, and take the place of a line that has only that.
func LinesBefore(v *syntax.View, next int, indentation, lines string) (language.Edit, bool) {
	start := v.End(v.Previous(next))
	g, ok := cutGap(v.Syntax, string(v.Text[start:v.Start(next)]))
	inner := innerLines(v.Syntax, g.lines, indentation)
	place := start + len(g.head) + inner
	vacant := vacantLine(v.Syntax, g.lines[inner:], indentation, next == len(v.Tokens))
	return text.Replace(place, place+vacant, lines), ok
}
