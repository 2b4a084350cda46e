package features

import "math/bits"

// A tally counts keys up to 255. A cell holds a key with a count in place of its
// last byte, and that byte and the ones before it choose the cell.
type tally []key

// newTally returns a tally with room for so many different keys.
func newTally(room int) tally { return make(tally, 1<<bits.Len(uint(room+room/2+16))) }

// cell returns the cell of k, or the empty one that would hold it.
func (t tally) cell(k key) *key {
	const longestSearch = 64 // A full tally counts some keys as others.
	last := key(len(t) - 1)
	place := k & last
	for range longestSearch {
		if t[place] == 0 || t[place]>>8 == k>>8 {
			break
		}
		place = (place + 1) & last
	}
	return &t[place]
}

func (t tally) note(keys ...key) {
	for _, k := range keys {
		cell := t.cell(k)
		*cell = k&^255 | min(*cell&255+1, 255)
	}
}

func (t tally) count(k key) int { return int(*t.cell(k) & 255) }
