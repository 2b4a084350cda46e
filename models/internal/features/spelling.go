package features

import "bytes"

// misspelling returns how many slips of the hand, up to 3, part a from b. A letter
// in the other case is none, and swapping two letters is one.
func misspelling(a, b []byte) int {
	const most, longest = 3, 15
	if len(a) > longest || len(b) > longest || len(a) >= len(b)+most || len(b) >= len(a)+most {
		return most
	}
	if bytes.EqualFold(a, b) {
		return 0
	}
	var d [longest + 1][longest + 1]uint8
	for i := 0; i <= len(a); i++ {
		for j := 0; j <= len(b); j++ {
			if i == 0 || j == 0 {
				d[i][j] = uint8(i + j)
				continue
			}
			d[i][j] = min(d[i-1][j]+1, d[i][j-1]+1, d[i-1][j-1]+uint8(flag(a[i-1]|0x20 != b[j-1]|0x20)))
			if i > 1 && j > 1 && a[i-1]|0x20 == b[j-2]|0x20 && a[i-2]|0x20 == b[j-1]|0x20 {
				d[i][j] = min(d[i][j], d[i-2][j-2]+1)
			}
		}
	}
	return min(most, int(d[len(a)][len(b)]))
}

// resemblance returns, from 0 to 1, how much the word a looks like b mistyped.
func resemblance(a, b []byte) float32 {
	if slips := misspelling(a, b); isWord(a) && isWord(b) && slips < 3 && 2*slips < len(b) {
		return 1 - float32(slips)/float32(len(b))
	}
	return 0
}
