package golang

import (
	"strings"
	"testing"
)

// BenchmarkPatches shows that the cost stays linear in files of awkward shapes,
// each of 100,000 lines or brackets.
func BenchmarkPatches(b *testing.B) {
	const n = 100_000
	for name, statements := range map[string]string{
		"long":       strings.Repeat("if a {\n\tg(b, `c`)\n}\n", n/3) + "if a b {\n}",
		"unindented": strings.Repeat("if a {\ng(b)\n}\n", n/3) + "g(a b)",
		"chain":      "if a {\n" + strings.Repeat("\tg()\n} else if a {\n", n/2) + "g(a b)",
		"nested":     strings.Repeat("{\n", n/2) + strings.Repeat("}\n", n/2) + "g(a b)",
		"open":       "x := " + strings.Repeat("(", n),
		"one line":   "x := []T{" + strings.Repeat("{a, 'b'}, ", n) + "{a b}}",
		"raw":        "x := `\n" + strings.Repeat("g()\n", n),
		"comment":    "/*\n" + strings.Repeat("some words\n", n),
		"prose":      strings.Repeat("some more words\n", n),
	} {
		s, at := locate(inFunction(statements))
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				golang.Patches(s, at)
			}
		})
	}
}
