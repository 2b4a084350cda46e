package features

// This file describes where a candidate came from. A rule's patch is described
// three times: as a patch, by the family of its kind, and by its kind. Training
// often hides the last two, so a kind that it seldom or never saw is scored as
// patches are, and does not sink.

import (
	"strings"

	"github.com/darn/darn/models/internal/table"
)

// familyOf returns the first word of a kind: "quote" for "quote/close".
func familyOf(kind string) string {
	if end := strings.IndexAny(kind, "/-"); end >= 0 {
		return kind[:end]
	}
	return kind
}

// source is the key of whether a rule proposed c.
func source(c *Candidate) key {
	if c.Kind == "" && c.Steps > 0 {
		return table.Hash("")
	}
	return table.Hash("patch")
}

// origin adds the features of c's source, family or kind, whose key is given.
func (l *List) origin(b *bag, c *Candidate, s summary, kind key) {
	old, at := &l.old, l.site.At
	b.add("kind", kind)
	b.add("own kind", kind, old.family)
	b.add("kind and status", kind, s.status)
	b.add("kind at", kind, old.kind(at-1), old.kind(at))
	b.add("kind on", kind, old.word(old.lineStart(at)))
	b.add("kind and size", kind, bucket(min(len(c.Edits), 8)), bucket(s.removed))
	b.add("kind and steps", kind, key(c.Steps), key(l.steps), flag(c.Complete))
	b.add("kind and whole", kind, s.whole)
	if len(c.Hunks) > 0 {
		b.add("kind and lines", kind, bucket(int(old.place(at).Line-old.place(c.Hunks[0].Old.From).Line)))
	}
}

// traits adds what the language says of the result, and how it places c in the list.
func (l *List) traits(b *bag, c *Candidate) {
	if len(c.Traits) == 0 {
		return
	}
	for _, trait := range c.Traits {
		b.add("trait", table.Hash(trait))
	}
	least := c.Doubt
	for _, other := range l.candidates {
		least = min(least, other.Doubt)
	}
	b.add("doubt", bucket(c.Doubt-least))
}

// kindKeys returns the features that name the family and the kind of c.
func (l *List) kindKeys(c *Candidate, s summary) (family, kind bag) {
	if c.Kind != "" {
		l.origin(&family, c, s, table.Hash("family "+familyOf(c.Kind)))
		l.origin(&kind, c, s, table.Hash("kind "+c.Kind))
	}
	return family, kind
}
