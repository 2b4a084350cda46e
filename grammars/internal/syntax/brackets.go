package syntax

import "github.com/darn/darn/grammars/layout"

// Outline returns the lines and brackets of the tokens.
func (v *View) Outline() *layout.Outline {
	if v.outline == nil {
		v.outline = new(layout.Outline)
		v.outline.Read(v.Text, v.Tokens, v.Language)
	}
	return v.outline
}

// Enclosing returns the innermost bracket that is open before the token i, or -1.
// For a closer that is mostly its opener.
func (v *View) Enclosing(i int) int {
	before := min(i, len(v.Tokens)) - 1
	switch {
	case before < 0:
		return layout.None
	case v.Is(before, Opener):
		return before
	}
	return int(v.Outline().Places[before].Parent)
}

// Partner returns the other bracket of the pair that the token i is of, or -1.
func (v *View) Partner(i int) int {
	if !v.Exists(i) {
		return layout.None
	}
	return int(v.Outline().Places[i].Partner)
}

// OpenBetween returns the brackets that the tokens from first up to end leave open.
func (v *View) OpenBetween(first, end int) []int {
	var open []int
	for i := first; i < end; i++ {
		if v.Is(i, Opener) {
			open = append(open, i)
		} else if v.Is(i, Closer) && len(open) > 0 {
			open = open[:len(open)-1]
		}
	}
	return open
}

// Closers returns the text that closes the open brackets, innermost first.
func (v *View) Closers(open []int) string {
	closers := ""
	for _, opener := range open {
		closers = v.Write(v.CloserOf(v.Kind(opener))) + closers
	}
	return closers
}

// ScanTo returns the first token from i on that is spelt as one of words and is
// in no bracket opened since. It stops early at the end of the bracket or the
// logical line that i is in. In "a, f(b, c), d", it finds "," after a from a, and
// the last "," from f.
func (v *View) ScanTo(i int, words ...string) int {
	return v.scan(i, 1, Opener|FieldOpener, Closer|FieldCloser, words)
}

// ScanBackTo is the mirror image of [View.ScanTo].
func (v *View) ScanBackTo(i int, words ...string) int {
	return v.scan(i, -1, Closer|FieldCloser, Opener|FieldOpener, words)
}

func (v *View) scan(i, step int, enters, leaves Class, words []string) int {
	for depth := 0; v.Exists(i); i += step {
		switch {
		case v.Is(i, Layout) && (depth == 0 || v.Lines == Bracketed):
			return i
		case depth == 0 && (v.Is(i, leaves) || v.Spelt(i, words...) && !v.Is(i, StringPart)):
			return i
		case v.Is(i, enters):
			depth++
		case v.Is(i, leaves):
			depth--
		}
	}
	return i
}

// HoldsStatements reports whether opener starts a block, and not a list of elements.
func (v *View) HoldsStatements(opener int) bool {
	return v.Is(opener, Keyword) || v.IsBlock != nil && v.IsBlock(v, opener)
}

// Hangs reports whether what opener holds starts on a later line, so that its
// closer belongs at the start of one. The "if" of "if a then" hangs unless its
// line has the closer too.
func (v *View) Hangs(opener int) bool {
	if v.Is(opener, Keyword) {
		last := v.LineLast(opener)
		return len(v.OpenBetween(opener, last+1)) > 0
	}
	return v.EndsLine(opener)
}

// CloserIndentation returns the indentation of a line that closes opener. For a
// block whose header takes several lines, it is that of the first.
func (v *View) CloserIndentation(opener int) string {
	if !v.HoldsStatements(opener) {
		return v.Indentation(opener)
	}
	depth := 0
	for i := opener; i >= max(opener-longestLine, 0); i-- {
		if v.Is(i, Closer) && !v.StartsLine(i) {
			depth++
		} else if v.Is(i, Opener) && depth > 0 {
			depth--
		}
		continued := v.Is(i-1, Operator|Dot) && !v.Is(i-1, Ender) || v.Is(i, Operator)
		if depth == 0 && v.StartsLine(i) && !continued {
			return v.Indentation(i)
		}
	}
	return v.Indentation(opener)
}

// ClosersStartLines reports whether the text mostly starts a line with the closer
// of a hanging bracket, where no comma stands before it.
func (v *View) ClosersStartLines() bool {
	votes := 0
	for i, place := range v.Outline().Places {
		switch {
		case !place.Closes || place.Partner == layout.None || v.Spelt(i-1, ",") || !v.EndsLine(int(place.Partner)):
		case place.First:
			votes++
		default:
			votes--
		}
	}
	return votes >= 0
}
