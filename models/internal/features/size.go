package features

// This file measures how much a repair changes, by the sort of what goes and comes.
// To indent ten lines is one thought, and to delete one name may be a great loss.

import "bytes"

// The sorts of token.
const (
	nameSort = iota
	valueSort
	keywordSort
	openerSort
	closerSort
	markSort
	tokenSorts
)

// sizeMeasures is how many measures [List.size] returns.
const sizeMeasures = 2*tokenSorts + 4

func (v *view) sortOf(i int) int {
	literal := v.tokens[v.Tokens[i].Kind].Literal
	switch {
	case v.Places[i].Opens:
		return openerSort
	case v.Places[i].Closes:
		return closerSort
	case v.isName(i):
		return nameSort
	case !literal:
		return valueSort
	case isWord(v.text(i)):
		return keywordSort
	}
	return markSort
}

// countSorts adds the tokens of span to counts.
func (v *view) countSorts(counts *[tokenSorts]int, span Span) {
	for i := span.From; i < span.To; i++ {
		if !v.Places[i].Blank {
			counts[v.sortOf(i)]++
		}
	}
}

// ink counts the bytes of text that are not spacing.
func ink(text []byte) int {
	return len(text) - bytes.Count(text, []byte(" ")) - bytes.Count(text, []byte("\t")) - bytes.Count(text, []byte("\n"))
}

// size measures how many fewer and how many more tokens of each sort c has, the
// characters that it cuts and types, spacing aside, and the line breaks.
func (l *List) size(b *bag, c *Candidate) (measures [sizeMeasures]float32) {
	var gone, come [tokenSorts]int
	for _, h := range c.Hunks {
		l.old.countSorts(&gone, h.Old)
		l.new.countSorts(&come, h.New)
	}
	var cut, typed, joined int
	for _, e := range c.Edits {
		was, is := l.old.Text[e.Start:e.End], []byte(e.Text)
		cut, typed = cut+ink(was), typed+ink(is)
		joined += bytes.Count(was, []byte("\n")) - bytes.Count(is, []byte("\n"))
	}
	var balance key
	for sort := range tokenSorts {
		fewer := max(-8, min(gone[sort]-come[sort], 8))
		measures[2*sort], measures[2*sort+1] = squash(max(fewer, 0)), squash(max(-fewer, 0))
		balance = balance.With(bucket(max(-2, min(fewer, 2))))
	}
	b.add("balance", balance)
	b.add("balance in", balance, flag(len(l.old.Tokens) > snippet), flag(l.old.language.Data))
	copy(measures[2*tokenSorts:], []float32{squash(min(cut, 60)) / 2, squash(min(typed, 30)) / 2, squash(max(-4, min(joined, 4))), float32(flag(cut+typed == 0))})
	return measures
}
