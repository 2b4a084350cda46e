package text

import "sort"

// An OffsetMap says where the pieces of a text came from in another. For `a"b`,
// read from `a\"b`, it has the pins 0 to 0 and 2 to 3.
type OffsetMap []pin

type pin struct{ from, to int }

// Pin notes that the text from an offset on came from to. Pins must come in order.
func (m *OffsetMap) Pin(from, to int) { *m = append(*m, pin{from, to}) }

// Find returns where the text at an offset came from. It keeps the order of offsets,
// even in a piece that is longer than what it stands for.
func (m OffsetMap) Find(from int) int {
	next := sort.Search(len(m), func(i int) bool { return m[i].from > from })
	to := from
	if next > 0 {
		to = m[next-1].to + from - m[next-1].from
	}
	if next < len(m) {
		return min(to, m[next].to)
	}
	return to
}
