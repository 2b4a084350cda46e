package yaml

// This file mends an alias that has no anchor, where one is spelt nearly like it.

import (
	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var renameAlias = rules.Kind{Name: "alias/rename", Title: "replace '*%[1]s' with '*%[2]s'"}

// mendAlias implements [language.Language.Mend]. A repeated key has no repair: only
// its author knows which value to keep.
func mendAlias(s *language.Source, fault *language.Fault) (patches []language.Patch) {
	const shortest, most = 4, 5
	if text.ByteAt(s.Text, fault.Offset) != '*' {
		return nil
	}
	start := fault.Offset + 1
	name := string(s.Text[start:skipName(s.Text, start, "")])
	for _, t := range lex(nil, s.Text[:fault.Offset]) {
		if t.Kind == opMinusMinusMinus || t.Kind == opDotDotDot {
			patches = nil
		}
		if t.Kind != tokAnchor || len(name) < shortest || len(patches) == most {
			continue
		}
		// Names that differ in a digit are more likely two of a series.
		anchor := string(s.Text[t.Start+1 : t.End])
		if text.OneSlipApart(anchor, name) && digitsOf(anchor) == digitsOf(name) {
			patches = text.Propose(patches, s.Text, renameAlias.With(name, anchor).Patch(text.Replace(start, start+len(name), anchor)))
		}
	}
	return patches
}

func digitsOf(name string) (digits string) {
	for _, c := range []byte(name) {
		if text.IsDigit(c) {
			digits += string(c)
		}
	}
	return digits
}
