package yaml

// A file is sound if either libyaml or YAML 1.2 takes it, but a repair must suit the
// tool that will read it, and nearly every tool follows libyaml. This file finds the
// forms that only YAML 1.2 allows, so that no repair adds one.

import (
	"bytes"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// rareFormsApart counts those that are not within a few tokens of the refused one.
// The others are more likely a part of the slip, and no repair may keep them.
func rareFormsApart(s *language.Source, at int) (count int) {
	const near = 8
	from, to := offsetOf(s, max(at-near, 0)), offsetOf(s, at+near)
	for _, offset := range rareForms(s) {
		count += once(offset < from || offset > to)
	}
	return count
}

// rareForms returns the offsets of the tokens that libyaml would refuse where they stand.
func rareForms(s *language.Source) (offsets []int) {
	depth, last := 0, grammar.Cut
	for _, t := range s.Tokens {
		written, start := s.Text[t.Start:t.End], int(t.Start)
		isRare := false
		switch t.Kind {
		case tokKey, tokIndent:
			depth = 0
		case opLeftBracket, opLeftBrace:
			depth++
		case opRightBracket, opRightBrace:
			depth = max(depth-1, 0)
		case opColon:
			isRare = last == tokKey || last == opComma || last == opLeftBracket || last == opLeftBrace || depth > 0 && text.StartsLine(s.Text, start)
		case tokAnchor, tokAlias:
			isRare = skipName(written, 1, "") < len(written)
		case tokTag:
			isRare = !isSpaceAt(s.Text, int(t.End)) || depth > 0 && bytes.ContainsAny(written, ",[]")
		case tokName:
			isKeyOfLines := bytes.IndexByte(written, '\n') >= 0 && text.ByteAt(s.Text, text.SkipBlanks(s.Text, int(t.End))) == ':'
			isRare = isKeyOfLines || depth > 0 && (written[0] == ':' || bytes.IndexByte(written, '?') >= 0)
		case tokText:
			line, first := nextText(written, text.LineEnd(written, 0))
			isRare = bytes.IndexByte(written[line:first], '\t') >= 0
		}
		if isRare || depth == 0 && t.Kind != grammar.Unknown && t.Start < t.End && hasTabBefore(s.Text, start, last) {
			offsets = append(offsets, start)
		}
		last = t.Kind
	}
	return offsets
}

// hasTabBefore reports whether a tab parts a value from the start of its line, or from a dash.
func hasTabBefore(src []byte, start int, last grammar.Terminal) bool {
	gap := src[text.SkipBlanksBack(src, start):start]
	isAfterError := last == grammar.Unknown || last == tokKey || last == tokIndent || last == tokDedent
	return bytes.IndexByte(gap, '\t') >= 0 && !isAfterError && (last == opMinus || text.StartsLine(src, start))
}
