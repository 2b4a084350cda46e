package yaml

// These rules put back a key that is lost. Its name is a guess, from what the rest of
// the file and familiar files have at such a place.

import (
	"strings"

	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/text"
)

var addKey = rules.Kind{Name: "entry/key", Title: "insert '%[1]s:'", Cause: "a key is missing", Invents: true}

func (p *page) addLostKey() {
	if p.owner < 0 {
		return
	}
	ln := p.lines[p.here]
	for _, i := range p.ancestors(p.here) {
		before := p.lines[i]
		switch {
		case !before.hasKey() || before.column() > ln.indent:
			continue
		case ln.isEntry():
			p.addHolder(before)
		case before.column() == ln.indent:
			if key := p.habits.following[p.key(before)]; key != "" {
				p.Add(addKey.With(key), text.Insert(ln.first, key+": "))
			}
		}
		return
	}
}

// addHolder writes a key above the refused line, as the next sibling of before.
func (p *page) addHolder(before line) {
	ln := p.lines[p.here]
	if ln.indent == before.column() && !ln.isItem() {
		return
	}
	child, start := p.key(ln), p.lines[p.here-1].stop+1
	if text.EndsLine(p.Text, start) {
		start = ln.start
	}
	add := func(variant, key string) {
		if key != "" && key != "x" && (p.habits.holdsCollection(key) || familiar().holdsCollection(key)) {
			p.Add(addKey.With(key).Variant(variant), text.Insert(start, spaces(before.column())+key+":\n"))
		}
	}
	if name, _, _ := strings.Cut(strings.Trim(string(p.Text[ln.head:ln.end]), `"'`), "="); isVariable(child) || isVariable(name) {
		add("variables", "env")
	}
	for _, h := range []*habits{p.habits, familiar()} {
		holds, follows := h.holding[child], h.following[p.key(before)]
		if holds == follows {
			add("both", holds)
		}
		add("holds", holds)
		add("follows", follows)
	}
}

// isVariable reports whether a name is like that of an environment variable.
func isVariable(name string) bool {
	return strings.Contains(name, "_") && name == strings.ToUpper(name) && skipName([]byte(name), 0, "") == len(name)
}
