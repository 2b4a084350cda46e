package source

import "bytes"

// markerLength is the least length of a conflict marker. Git writes longer
// ones for nested merges and where conflict-marker-size is set.
const markerLength = 7

// Conflict returns the offset of the line at which a merge conflict starts in
// text, or else of a marker left over from one. A marker may also be the
// content of a string or comment, so ask only about text that is broken.
func Conflict(text []byte) (offset int, found bool) {
	divider, start := -1, 0
	var previous []byte
	for line := range bytes.Lines(text) {
		line, next := bytes.TrimRight(line, " \t\r\n"), start+len(line)
		switch {
		case isMarker(line, '<'):
			return start, true
		case isMarker(line, '>'), isMarker(line, '|'):
			if divider >= 0 {
				return divider, true
			}
			return start, true
		case divider < 0 && string(line) == "=======" && !isHeading(previous) && !isHeading(firstLine(text[next:])):
			divider = start
		}
		previous, start = line, next
	}
	return max(divider, 0), divider >= 0
}

// isMarker reports whether line is a run of sign, perhaps with a label after
// it. A long run with no label is more likely a banner.
func isMarker(line []byte, sign byte) bool {
	if len(line) < markerLength || line[0] != sign {
		return false
	}
	label := bytes.TrimLeft(line, string(sign))
	if len(label) == 0 {
		return len(line) == markerLength
	}
	return len(line)-len(label) >= markerLength && label[0] == ' ' && label[len(label)-1] != sign
}

// isHeading reports whether a divider beside line more likely marks a heading,
// as in a docstring: line starts with a capital and holds only words.
func isHeading(line []byte) bool {
	return len(line) > 0 && 'A' <= line[0] && line[0] <= 'Z' && !bytes.ContainsAny(line, "()[]{},;=")
}

func firstLine(text []byte) []byte {
	line, _, _ := bytes.Cut(text, []byte("\n"))
	return line
}
