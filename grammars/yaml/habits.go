package yaml

// The siblings show where a line belongs. This file counts what a file usually does:
// which keys stand under which, after which, with what sort of value, and how deep.

import (
	"bytes"
	_ "embed"
	"sync"

	"github.com/darn/darn/grammars/language"
)

//go:embed familiar.yaml
var familiarFile string

// familiar returns the habits of well-known kinds of file.
var familiar = sync.OnceValue(func() *habits {
	src := []byte(familiarFile)
	return readHabits(&language.Source{Text: src, Tokens: lex(nil, src)}, 0)
})

// A fact is a hash of something that may be true of an entry.
type fact uint64

func (f fact) and(n int) fact { return (f ^ f>>29 ^ fact(n+1)) * 0x9e3779b97f4a7c15 }

func (f fact) andText(name []byte) fact {
	for _, c := range name[:min(len(name), 64)] {
		f = f*31 + fact(c)
	}
	return f.and(len(name))
}

func nameOf(key []byte) fact { return fact(2).andText(key) }

// The questions that are asked of each entry. Each has a subject and an answer.
const (
	whichParent  = iota // a key: what it stands under
	whichSibling        // a key: what comes before it
	whichShape          // a key: the sort of its value
	whichColumn         // a key: its column
	whichStep           // a first key or item: how much deeper than its parent it is
	questions
)

// answers holds a subject and an answer for each question. A subject of 0 has none.
type answers [questions]struct{ subject, answer fact }

// placeOf tells the key that the entry i is under, and whether a list lies between.
func placeOf(entries []entry, i int) fact {
	above := holder(entries, i)
	place := fact(1).and(once(above != entries[i].parent))
	if above >= 0 {
		place = place.andText(entries[above].key)
	}
	return place
}

// ask answers the questions for the entry i. An item goes by the key above it.
func ask(entries []entry, i int) (a answers) {
	e := entries[i]
	under := placeOf(entries, i)
	name := nameOf(e.key)
	if e.isItem {
		name = under.andText(e.key)
	}
	set := func(question int, subject, answer fact) {
		a[question].subject, a[question].answer = subject.and(question), subject.and(question).and(int(answer))
	}
	set(whichShape, name, fact(e.shape))
	set(whichColumn, name, fact(e.column))
	if !e.isItem {
		set(whichParent, name, under)
		before := fact(3)
		if e.sibling >= 0 {
			before = before.andText(entries[e.sibling].key)
		}
		set(whichSibling, name, before)
	}
	if e.sibling < 0 && e.parent >= 0 {
		set(whichStep, fact(4).and(once(e.isItem)).and(once(entries[e.parent].isItem)), fact(e.column-entries[e.parent].column))
	}
	return a
}

// habits counts what a file does round an error.
type habits struct {
	counts map[fact]int
	// following gives the key that first follows each, and holding the one that first holds it.
	following, holding map[string]string
	// quote is the quote that the file prefers.
	quote byte
}

func readHabits(s *language.Source, at int) *habits {
	const reach = 4000 // tokens
	tokens := s.Tokens[max(min(at, len(s.Tokens))-reach, 0):min(at+reach, len(s.Tokens))]
	h := &habits{counts: map[fact]int{}, following: map[string]string{}, holding: map[string]string{}, quote: '"'}
	entries, singles := readOutline(make([]entry, 0, len(tokens)/3), s.Text, tokens), 0
	for i, e := range entries {
		if e.value.Kind == tokString {
			singles += 2*once(s.Text[e.value.Start] == '\'') - 1
		}
		if e.adrift {
			continue
		}
		for _, a := range ask(entries, i) {
			h.counts[a.subject]++
			h.counts[a.answer]++
		}
		if e.isItem {
			continue
		}
		if e.sibling >= 0 && h.following[string(entries[e.sibling].key)] == "" {
			h.following[string(entries[e.sibling].key)] = string(e.key)
		}
		if above := holder(entries, i); above >= 0 && h.holding[string(e.key)] == "" {
			h.holding[string(e.key)] = string(entries[above].key)
		}
	}
	if singles > 0 {
		h.quote = '\''
	}
	return h
}

// uses returns how often the file has a key.
func (h *habits) uses(key []byte) int {
	return h.counts[nameOf(bytes.TrimSpace(key)).and(whichParent)]
}

// knows reports whether the file has a key more than once, or it is a familiar one.
func (h *habits) knows(key []byte) bool { return h.uses(key) > 1 || familiar().uses(key) > 0 }

// holdsCollection reports whether a key has been seen with entries under it.
func (h *habits) holdsCollection(key string) bool {
	subject := nameOf([]byte(key)).and(whichShape)
	return h.counts[subject.and(int(mapping))]+h.counts[subject.and(int(list))] > 0
}
