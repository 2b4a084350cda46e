package grammar

import "strings"

// Spell writes symbols as a grammar file would.
func (g *Grammar) Spell(symbols ...Symbol) string {
	if len(symbols) == 0 {
		return "()"
	}
	names := make([]string, len(symbols))
	for i, s := range symbols {
		if !s.Terminal {
			names[i] = g.Nonterminals[s.Index]
		} else if t := g.Terminals[s.Index]; t.Literal {
			names[i] = quote(t.Name)
		} else {
			names[i] = t.Name
		}
	}
	return strings.Join(names, " ")
}

func quote(text string) string {
	if strings.ContainsAny(text, "\\'\n\t") {
		text = strings.NewReplacer(`\`, `\\`, `'`, `\'`, "\n", `\n`, "\t", `\t`).Replace(text)
	}
	return "'" + text + "'"
}
