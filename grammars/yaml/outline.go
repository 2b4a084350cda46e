package yaml

// This file reads the shape of the data from tokens, sound or not.

import (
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
			inner := collection{parent: c.last, last: -1, adrift: c.last < 0 && i > 0 && tokens[i-1].Kind == tokDedent}
			switch {
			case c.last < 0:
			case entries[c.last].shape != empty:
				inner.adrift = true
			case i+1 < len(tokens) && tokens[i+1].Kind == opMinus:
				entries[c.last].shape = list
			default:
				entries[c.last].shape = mapping
			}
			open = append(open, inner)
		case tokDedent:
			open = open[:max(len(open)-1, 1)]
		case tokKey, opMinus:
			e := entry{offset: int(t.Start), parent: c.parent, sibling: c.last, adrift: c.adrift, isItem: t.Kind == opMinus}
			e.column, e.key = columnOf(src, e.offset), src[t.Start:t.End]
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

// columnOf returns the column of an offset, or a large number if it is far to the right.
func columnOf(src []byte, offset int) int {
	const farthest = 200
	line := src[max(offset-farthest, 0):offset]
	return len(line) - text.LineStart(line, len(line))
}

// holder returns the nearest key that the entry i is under, or -1.
func holder(entries []entry, i int) int {
	const most = 3 // lists in each other
	parent := entries[i].parent
	for n := 0; n < most && parent >= 0 && entries[parent].isItem; n++ {
		parent = entries[parent].parent
	}
	return parent
}
