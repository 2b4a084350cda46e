package analyzer

import (
	"cmp"
	"slices"

	"github.com/darn/darn/grammars/language"
)

// Apply returns content with edits applied. They may come in any order. It
// panics unless they lie within content and do not overlap.
func Apply(content []byte, edits []Edit) []byte {
	ordered := plain(sorted(edits))
	if !language.Ordered(ordered, len(content)) {
		panic("analyzer.Apply: the edits overlap or lie outside the content")
	}
	return language.Apply(content, ordered)
}

// plain returns edits as the languages know them.
func plain(edits []Edit) []language.Edit {
	converted := make([]language.Edit, len(edits))
	for i, e := range edits {
		converted[i] = language.Edit(e)
	}
	return converted
}

func sorted(edits []Edit) []Edit {
	return slices.SortedStableFunc(slices.Values(edits), func(a, b Edit) int {
		return cmp.Or(a.Start-b.Start, a.End-b.End)
	})
}
