package fix

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"github.com/aymanbagabas/go-udiff/lcs"

	"github.com/darn/darn/analyzer"
)

// lines is a text cut at its line ends: LF, CRLF or CR. The last line has none,
// and may be empty.
type lines struct {
	bodies, ends []string
	starts       []int
}

func cutLines(text string) lines {
	var l lines
	for start := 0; ; {
		rest, end := text[start:], ""
		length := strings.IndexAny(rest, "\r\n")
		switch {
		case length < 0:
			length = len(rest)
		case strings.HasPrefix(rest[length:], "\r\n"):
			end = "\r\n"
		default:
			end = rest[length : length+1]
		}
		l.bodies, l.ends, l.starts = append(l.bodies, rest[:length]), append(l.ends, end), append(l.starts, start)
		if start += length + len(end); end == "" {
			return l
		}
	}
}

// at returns the line that holds offset.
func (l lines) at(offset int) int {
	return sort.SearchInts(l.starts, offset+1) - 1
}

// end returns how a line ends or, for the last, how the one before does.
func (l lines) end(line int) string {
	return cmp.Or(l.ends[line], l.ends[max(0, line-1)], "\n")
}

// sameLines reports whether two texts differ in nothing but their line ends.
func sameLines(a, b []byte) bool {
	return slices.Equal(cutLines(string(a)).bodies, cutLines(string(b)).bodies)
}

// moveEdits turns edits to one version of a text into the same edits to another.
// It reports false if the other has changed a line that they touch. Line ends do
// not count, and the edits take on those of the other version.
func moveEdits(fromText, toText string, edits []analyzer.Edit) ([]analyzer.Edit, bool) {
	from, to := cutLines(fromText), cutLines(toText)
	twin := twins(from.bodies, to.bodies)
	move := func(offset int) int {
		line := from.at(offset)
		return to.starts[twin[line]] + min(offset-from.starts[line], len(from.bodies[line]))
	}
	moved := make([]analyzer.Edit, len(edits))
	for i, e := range edits {
		first, last := from.at(e.Start), from.at(e.End)
		if first > 0 && e.Start == from.starts[first] && strings.TrimRight(e.Text, "\r\n") != e.Text {
			first-- // new lines go between two old ones, which must still be neighbours
		}
		for line := first; line <= last; line++ {
			if twin[line] < 0 || twin[line]-twin[first] != line-first {
				return nil, false
			}
		}
		text := e.Text
		if end := to.end(twin[first]); end != from.end(first) {
			text = strings.NewReplacer("\r\n", end, "\r", end, "\n", end).Replace(text)
		}
		moved[i] = analyzer.Edit{Start: move(e.Start), End: move(e.End), Text: text}
	}
	return moved, true
}

// twins returns for each line of from its number in to, or -1 if it was changed.
func twins(from, to []string) []int {
	twin := make([]int, 0, len(from))
	end := lcs.Diff{Start: len(from), End: len(from), ReplStart: len(to), ReplEnd: len(to)}
	for _, change := range append(lcs.DiffLines(from, to), end) {
		for len(twin) < change.Start {
			twin = append(twin, len(twin)+change.ReplStart-change.Start)
		}
		for len(twin) < change.End {
			twin = append(twin, -1)
		}
	}
	return twin
}
