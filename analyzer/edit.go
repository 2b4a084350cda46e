package analyzer

import (
	"cmp"
	"slices"

	"github.com/darn/darn/grammars/language"
)

// Apply returns content with edits applied. They may come in any order, but
// must lie within content and not overlap.
func Apply(content []byte, edits []Edit) []byte {
	plain := make([]language.Edit, len(edits))
	for i, e := range sorted(edits) {
		plain[i] = language.Edit(e)
	}
	return language.Apply(content, plain)
}

func sorted(edits []Edit) []Edit {
	return slices.SortedStableFunc(slices.Values(edits), func(a, b Edit) int {
		return cmp.Or(a.Start-b.Start, a.End-b.End)
	})
}
