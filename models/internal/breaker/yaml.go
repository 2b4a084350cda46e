package breaker

import (
	"strings"

	"github.com/darn/darn/grammars/language"
)

// YAML has few brackets and no operators, so it shares few habits with the others.

func yamlIndentation() []habit {
	line := where(statement)
	nested := line.and(indented)
	return []habit{
		{"line a space too deep", rate{yaml: 16}, line, reindent(spaceMore)},
		{"line a space too shallow", rate{yaml: 16}, nested, reindent(spaceLess)},
		{"line a level too deep", rate{yaml: 10}, line, reindent(twoMore)},
		{"line a level too shallow", rate{yaml: 10}, nested, reindent(twoLess)},
		{"line flush left", rate{yaml: 4}, nested, reindent(flushLeft)},
		{"entry a space too deep", rate{yaml: 5}, line, entry(spaceMore)},
		{"entry a space too shallow", rate{yaml: 5}, nested, entry(spaceLess)},
		{"entry too deep", rate{yaml: 8}, line, entry(twoMore)},
		{"entry too shallow", rate{yaml: 8}, nested, entry(twoLess)},
		{"entries too deep", rate{yaml: 5}, line, block(8, twoMore)},
		{"entries too shallow", rate{yaml: 5}, nested, block(8, twoLess)},
		{"tab for spaces", rate{yaml: 5}, nested, reindent(otherBlanks)},
		{"text not indented", rate{yaml: 3}, is("TEXT"), substitute("\n  ", "\n", -1)},
		{"line of text not indented", rate{yaml: 3}, is("TEXT"), respell(lastLineFlushLeft)},
	}
}

func yamlQuote() []habit {
	text := where(quoted)
	return []habit{
		{"no quotes round a value", rate{yaml: 40}, text, requote("", "")},
		{"value not closed", rate{yaml: 22}, text, requote("=", "")},
		{"value not opened", rate{yaml: 4}, text, requote("", "=")},
		{"value closed twice", rate{yaml: 6}, text, requote("=", "+")},
		{"value opened twice", rate{yaml: 3}, text, requote("+", "=")},
		{"value closed by the other quote", rate{yaml: 6}, text, requote("=", "~")},
		{"same quote in a value", rate{yaml: 12}, text, quoteInside},
		{"single backslashes in a value", rate{yaml: 4}, text, substitute(`\\`, `\`, -1)},
	}
}

func yamlSpacing() []habit {
	return []habit{
		{"no space after a colon", rate{yaml: 50}, anywhere.after(":").unless(place.startsLine), joinPrevious("")},
		{"no space after a dash", rate{yaml: 25}, anywhere.after("-"), joinPrevious("")},
		{"entries joined", rate{yaml: 25}, anywhere.first(), joinPrevious("", " ", " ")},
	}
}

func twoMore(f *file, indentation, _ string) string {
	return indentation + f.pick("  ", "  ", "  ", "    ")
}

func twoLess(f *file, indentation, _ string) string {
	return strings.TrimSuffix(indentation, f.pick("  ", "  ", "  ", "    "))
}

// entry makes the same change to the indentation of a line and of those under it.
func entry(change func(f *file, indentation, step string) string) slip {
	return func(p place) []language.Edit {
		children := 0
		for q := p.last().next(); q.exists() && len(q.indentation()) > len(p.indentation()); q = q.last().next() {
			children++
		}
		return block(children, change)(p)
	}
}

func lastLineFlushLeft(_ *file, text string) string {
	start := strings.LastIndexByte(strings.TrimRight(text, " \n"), '\n') + 1
	return text[:start] + strings.TrimLeft(text[start:], " ")
}
