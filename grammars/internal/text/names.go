package text

import (
	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/language"
)

// NameNear returns a name for a repair to invent before the token at: the
// nearest token of the kind name that is used like a variable, and so is
// likely in scope. If there is none, it returns fallback.
func NameNear(s *language.Source, at int, name grammar.Terminal, fallback string) string {
	const reach = 200
	variable := func(i int) bool {
		if s.Tokens[i].Kind != name {
			return false
		}
		after := string(Of(s, i+1))
		return string(Of(s, i-1)) != "." && after != "(" && after != "." && string(Of(s, i)) != "_"
	}
	// The two tokens before come last: x + x is rarely what was meant.
	for i := at - 3; i >= max(at-reach, 0); i-- {
		if variable(i) {
			return string(Of(s, i))
		}
	}
	for i := max(at-2, 0); i < min(at+reach, len(s.Tokens)); i++ {
		if variable(i) {
			return string(Of(s, i))
		}
	}
	return fallback
}

// OneSlipApart reports whether at most one letter added, dropped, changed or
// swapped with its neighbour turns a into b.
func OneSlipApart(a, b string) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return max(len(a), len(b)) <= 1 || len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
}
