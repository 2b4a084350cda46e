package report

// GitHub's upload of a SARIF log computes a fingerprint for each result from the
// file, and warns if the log holds another. So darn computes the same one: a hash
// of the first 100 UTF-16 code units from the start of the line, less spaces and
// tabs, and the number of lines so far that have this hash.

import (
	"bytes"
	"fmt"
	"unicode/utf16"
	"unicode/utf8"
)

// lineFingerprints returns the fingerprint of each line of content that is wanted.
// Lines start at 1.
func lineFingerprints(content []byte, wanted map[int]bool) map[int]string {
	fingerprints, seen := map[int]string{}, map[uint64]int{}
	for line := 1; len(fingerprints) < len(wanted); line++ {
		hash := lineHash(content)
		seen[hash]++
		if wanted[line] {
			fingerprints[line] = fmt.Sprintf("%x:%d", hash, seen[hash])
		}
		end := bytes.IndexAny(content, "\r\n")
		if end < 0 {
			break
		}
		_, size := nextCharacter(content[end:])
		content = content[end+size:]
	}
	return fingerprints
}

// lineHash hashes the start of text. Its end counts as 0xFFFF and then zeros.
func lineHash(text []byte) (hash uint64) {
	const length, base, endOfFile = 100, 37, 0xFFFF
	units := make([]uint16, 0, length+1)
	for len(text) > 0 && len(units) < length {
		c, size := nextCharacter(text)
		if c != ' ' && c != '\t' {
			units = utf16.AppendRune(units, c)
		}
		text = text[size:]
	}
	if len(units) < length {
		units = append(units, endOfFile)
	}
	for _, unit := range units[:length] {
		hash = hash*base + uint64(unit)
	}
	return hash
}

// nextCharacter reads UTF-8 as JavaScript does, and each kind of line end as "\n".
func nextCharacter(text []byte) (c rune, size int) {
	if bytes.HasPrefix(text, []byte("\r\n")) {
		return '\n', 2
	}
	c, size = utf8.DecodeRune(text)
	if c == '\r' {
		return '\n', size
	}
	// A character that is cut short is one U+FFFD, where Go has one for each byte.
	for c == utf8.RuneError && size < len(text) && !utf8.FullRune(text[:size+1]) {
		size++
	}
	return c, size
}
