package analyzer

import (
	"cmp"
	"slices"

	"github.com/darn/darn/grammars/language"
)

// Apply returns content with edits applied. They may come in any order. It
// panics unless they lie within content and do not overlap.
func Apply(content []byte, edits []Edit) []byte {
	plain := make([]language.Edit, len(edits))
	for i, e := range sorted(edits) {
		plain[i] = language.Edit(e)
	}
	if !language.Ordered(plain, len(content)) {
		panic("analyzer.Apply: the edits overlap or lie outside the content")
	}
	return language.Apply(content, plain)
}

func sorted(edits []Edit) []Edit {
	return slices.SortedStableFunc(slices.Values(edits), func(a, b Edit) int {
		return cmp.Or(a.Start-b.Start, a.End-b.End)
	})
}
