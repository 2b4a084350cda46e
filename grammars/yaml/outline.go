package yaml

// This file reads the shape of the data from tokens, sound or not, and counts what a
// file usually does: which keys stand under which, after which, and how deep.

import (
	"bytes"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// A shape is the sort of a value.
type shape uint8

const (
	empty shape = iota
	scalar
	mapping
	list
)

// An entry is a key or an item of a block collection.
type entry struct {
	offset, column int
	key            []byte // "-" for an item
	isItem         bool
	// parent and sibling, the one before it, are indices or -1.
	parent, sibling int
	shape           shape
	// value is the token of a scalar value, or the first of one in brackets.
	value language.Token
	// adrift says that its collection stands where none can.
	adrift bool
}

// readOutline returns the entries among tokens, in order.
func readOutline(entries []entry, src []byte, tokens []language.Token) []entry {
	type collection struct {
		parent, last int
		adrift       bool
	}
	open := []collection{{parent: -1, last: -1}}
	for i := 0; i < len(tokens); i++ {
		t, c := tokens[i], &open[len(open)-1]
		switch t.Kind {
		case tokIndent:
			inner := collection{parent: c.last, last: -1, adrift: c.last < 0 && len(entries) > 0 && tokens[i-1].Kind == tokDedent}
			if c.last >= 0 {
				parent := &entries[c.last]
				inner.adrift = parent.shape != empty
				if !inner.adrift && i+1 < len(tokens) {
					parent.shape = mapping + shape(once(tokens[i+1].Kind == opMinus))
				}
			}
			open = append(open, inner)
		case tokDedent:
			open = open[:max(len(open)-1, 1)]
		case tokKey, opMinus:
			e := entry{offset: int(t.Start), parent: c.parent, sibling: c.last, adrift: c.adrift, isItem: t.Kind == opMinus}
			e.column, e.key = e.offset-text.LineStart(src, e.offset), src[t.Start:t.End]
			for !e.isItem && i+1 < len(tokens) && tokens[i].Kind != opColon {
				if i++; tokens[i].Kind != opColon {
					e.key = src[tokens[i].Start:tokens[i].End]
				}
			}
			c.last = len(entries)
			entries = append(entries, e)
		case tokName, tokString, tokText, tokAlias, opLeftBracket, opLeftBrace, grammar.Unknown:
			if c.last >= 0 && entries[c.last].shape == empty && !text.IsBlank(src[t.Start]) {
				entries[c.last].shape, entries[c.last].value = scalar, t
			}
		}
	}
	return entries
}

// A fact is a hash of something that may be true of an entry.
type fact uint64

func (f fact) and(n int) fact { return (f ^ f>>29 ^ fact(n+1)) * 0x9e3779b97f4a7c15 }

func (f fact) andText(name []byte) fact {
	for _, c := range name[:min(len(name), 64)] {
		f = f*31 + fact(c)
	}
	return f.and(len(name))
}

// The questions that are asked of each entry. Each has a subject and an answer.
const (
	whichParent  = iota // a key: what it stands under
	whichSibling        // a key: what comes before it
	whichShape          // a key: the sort of its value
	whichColumn         // a key under its parent: its column
	whichStep           // a first key or item: how much deeper than its parent it is
	questions
)

// answers holds a subject and an answer for each question. A subject of 0 has none.
type answers [questions]struct{ subject, answer fact }

// ask answers the questions for the entry i. An item goes by the key above it.
func ask(entries []entry, i int) (a answers) {
	e := entries[i]
	under := fact(1)
	for p, steps := e.parent, 0; p >= 0 && steps < 3; p, steps = entries[p].parent, steps+1 {
		if under = under.andText(entries[p].key); !entries[p].isItem {
			break
		}
	}
	name := fact(2).andText(e.key)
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
	// following gives the key that last followed each, and holding the one that last held it.
	following, holding map[string]string
	// quote is the quote that the file prefers.
	quote byte
}

func readHabits(s *language.Source, at int) *habits {
	const reach = 6000 // tokens
	tokens := s.Tokens[max(min(at, len(s.Tokens))-reach, 0):min(at+reach, len(s.Tokens))]
	h := &habits{counts: map[fact]int{}, following: map[string]string{}, holding: map[string]string{}, quote: '"'}
	entries, singles := readOutline(nil, s.Text, tokens), 0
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
		parent := e.parent
		if parent >= 0 && entries[parent].isItem {
			parent = entries[parent].parent
		}
		if parent >= 0 && !entries[parent].isItem && h.holding[string(e.key)] == "" {
			h.holding[string(e.key)] = string(entries[parent].key)
		}
	}
	if singles > 0 {
		h.quote = '\''
	}
	return h
}

// uses returns how often the file has a key.
func (h *habits) uses(key []byte) int {
	return h.counts[fact(2).andText(bytes.TrimSpace(key)).and(whichParent)]
}

// knows reports whether the file has a key more than once.
func (h *habits) knows(key string) bool { return h.uses([]byte(key)) > 1 }
