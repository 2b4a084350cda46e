package text

import "bytes"

// CountWord returns how often word stands in text with no ASCII letter, digit or
// underscore beside it. It stops counting at most.
func CountWord(text []byte, word string, most int) (count int) {
	joins := func(at int) bool {
		c := ByteAt(text, at)
		return c < 0x80 && IsWord(rune(c))
	}
	for at := 0; count < most && word != ""; at += len(word) {
		found := bytes.Index(text[at:], []byte(word))
		if found < 0 {
			break
		}
		if at += found; !joins(at-1) && !joins(at+len(word)) {
			count++
		}
	}
	return count
}
