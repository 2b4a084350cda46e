package dfa

import (
	"fmt"
	"strings"

	"github.com/darn/darn/core/grammar"
)

// Dot returns a drawing of a for Graphviz. State 0 is the start, and the
// terminals that join the same two states share an arrow, one a line.
func (a *Automaton) Dot(name func(grammar.Terminal) string) string {
	escape := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\\n`, "\t", `\\t`)
	out := []byte("digraph {\n  rankdir=LR\n  node [shape=circle]\n  start [shape=point]\n  start -> 0\n")
	for from, n := range a.nodes {
		if n.accepts {
			out = fmt.Appendf(out, "  %d [shape=doublecircle]\n", from)
		}
		var targets []State
		labels := map[State][]string{}
		for _, next := range n.arcs {
			if labels[next.to] == nil {
				targets = append(targets, next.to)
			}
			labels[next.to] = append(labels[next.to], escape.Replace(name(next.symbol)))
		}
		for _, to := range targets {
			out = fmt.Appendf(out, "  %d -> %d [label=\"%s\"]\n", from, to, strings.Join(labels[to], `\n`))
		}
	}
	return string(out) + "}\n"
}
