package typecheck

import (
	"bytes"
	"go/token"
	"maps"
	"slices"

	"github.com/darn/darn/grammars/internal/text"
)

// focusOn selects whole the declarations that meet touched, a span of the text of
// the given size before the patches. It reports false if they are too large.
func (t *trial) focusOn(touched text.Span, size int) bool {
	for _, v := range t.versions {
		place, total := text.Span{Start: touched.Start, End: touched.End + len(v.src) - size}, 0
		for _, d := range v.declarations {
			if !d.Meets(place) {
				continue
			}
			if total += d.End - d.Start; total > maxTouched {
				return false
			}
			v.focus = append(v.focus, d)
			t.take(entry{t.local, d}, true)
		}
	}
	return true
}

// namesAtStake returns the names whose meaning elsewhere the patches may change:
// none if they lie in a function's body, and else the declaration's own and
// the fields, methods or imports on their lines.
func (t *trial) namesAtStake(src []byte, touched text.Span) []string {
	lines := src[text.LineStart(src, touched.Start):text.LineEnd(src, touched.End)]
	names := map[string]bool{}
	for _, v := range t.versions {
		if touched.Start <= v.header {
			for name, path := range v.imports {
				names[name] = names[name] || bytes.Contains(lines, []byte(path))
			}
		}
		for _, d := range v.focus {
			isFunction := bytes.HasPrefix(d.whole(), []byte("func"))
			if isFunction && touched.Start >= d.Start+len(d.summary(false))-len("}") {
				continue
			}
			for _, name := range d.names {
				names[name] = names[name] || len(d.names) == 1 || hasWord(lines, name)
			}
			if !bytes.HasPrefix(d.whole(), []byte("type")) {
				continue
			}
			for line := range bytes.Lines(lines) {
				member := firstWord(line)
				names[member] = token.IsIdentifier(member)
			}
		}
	}
	maps.DeleteFunc(names, func(name string, atStake bool) bool { return !atStake || name == "" || name == "_" })
	return slices.Sorted(maps.Keys(names))
}

// focusOnUsers selects whole the first declarations that mention one of names,
// and returns those of them that are in the files beside.
func (t *trial) focusOnUsers(names []string) (users []*declaration) {
	const maxNames = 16
	names = names[:min(len(names), maxNames)]
	find := func(file *outline, room *int) (found []*declaration) {
		for _, d := range file.declarations {
			_, taken := t.texts[d]
			mentions := func(name string) bool { return hasWord(d.whole(), name) }
			if !taken && d.End-d.Start <= *room && slices.ContainsFunc(names, mentions) {
				*room -= d.End - d.Start
				found = append(found, d)
				t.take(entry{t.local, d}, true)
			}
		}
		return found
	}
	left := maxUsers
	for _, v := range t.versions {
		room := maxUsers
		v.focus = append(v.focus, find(v.outline, &room)...)
		left = min(left, room)
	}
	for _, file := range t.local.files {
		mentions := func(name string) bool { return bytes.Contains(file.src, []byte(name)) }
		if !t.local.hides(file) && slices.ContainsFunc(names, mentions) {
			users = append(users, find(file, &left)...)
		}
	}
	return users
}
