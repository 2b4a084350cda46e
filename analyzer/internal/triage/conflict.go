package triage

// A merge conflict is for its author to resolve, wherever its markers now stand.

import (
	"bytes"
	"slices"
	"strings"
)

// markerLength is the least length of a conflict marker. Git writes longer
// ones for nested merges and where conflict-marker-size is set.
const markerLength = 7

// ConflictMessage is the message for the markers of a merge conflict.
const ConflictMessage = "merge conflict marker"

// conflict knows the markers as git writes them.
func conflict(f File) Verdict {
	offset, found := findMarker(f.Text)
	if !found {
		return Verdict{}
	}
	return conflictAt(span{offset, min(offset+markerLength, len(f.Text))})
}

func conflictAt(marker span) Verdict {
	return leave(marker, ConflictMessage, "only you can say which side to keep")
}

// movedMarker matches a marker that a formatter has indented, spaced out as
// "<< << << < HEAD", or joined to the code beside it.
var movedMarker = pattern(`(?:^|[^<>=|\s])\s*((?:< ?){6}<|(?:> ?){6}>|(?:= ?){6}=|(?:\| ?){6}\|)(?:$|\s+[^<>=|\s])`)

// movedConflict knows such markers outside strings and comments. One alone must be
// the fault, as a row of signs may also be a banner.
func movedConflict(f *file) Verdict {
	var markers []span
	for _, l := range f.lines {
		if len(l.text) > longLine || strings.Count(l.text, "<")+strings.Count(l.text, ">")+strings.Count(l.text, "=") < markerLength {
			continue
		}
		code := strings.TrimRight(f.codeOf(l.text), " \t")
		for _, match := range movedMarker().FindAllStringSubmatchIndex(code, -1) {
			// In YAML, a marker may continue the text of the line above.
			if marker := (span{l.start + match[2], l.start + match[3]}); f.isCode(marker.start) || f.is("yaml") {
				markers = append(markers, marker)
			}
		}
	}
	has := func(sign byte) bool {
		return slices.ContainsFunc(markers, func(m span) bool { return f.text[m.start] == sign })
	}
	isFault := func(m span) bool {
		i := f.lineAt(m.start)
		isUnderline := f.text[m.start] == '=' && i > 0 && isHeading([]byte(f.lines[i-1].trimmed()))
		return i == f.lineAt(f.Fault) && !isUnderline
	}
	if has('<') && has('>') || slices.ContainsFunc(markers, isFault) {
		return conflictAt(markers[0])
	}
	return Verdict{}
}

// findMarker returns the offset of the line at which a merge conflict starts in
// text, or else of a marker left over from one. A marker may also be the
// content of a string or comment, so ask only about text that is broken.
func findMarker(text []byte) (offset int, found bool) {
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
