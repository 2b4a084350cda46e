package fix

import (
	"slices"
	"sort"
	"strings"

	"github.com/aymanbagabas/go-udiff/lcs"

	"github.com/darn/darn/analyzer"
)

// lines is a text cut at its line feeds. The last line has none, and may be empty.
type lines struct {
	bodies []string // without "\n" or "\r\n"
	starts []int
}

func cutLines(text string) lines {
	var l lines
	start := 0
	for line := range strings.SplitAfterSeq(text, "\n") {
		body, ended := strings.CutSuffix(line, "\n")
		if ended {
			body = strings.TrimSuffix(body, "\r")
		}
		l.bodies, l.starts = append(l.bodies, body), append(l.starts, start)
		start += len(line)
	}
	return l
}

// at returns the line that holds offset.
func (l lines) at(offset int) int {
	return sort.SearchInts(l.starts, offset+1) - 1
}

// endsInCRLF reports how a line ends or, for the last, how the one before does.
func (l lines) endsInCRLF(line int) bool {
	line = min(line, len(l.starts)-2)
	return line >= 0 && l.starts[line+1]-l.starts[line] == len(l.bodies[line])+len("\r\n")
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
		if first > 0 && e.Start == from.starts[first] && strings.HasSuffix(e.Text, "\n") {
			first-- // new lines go between two old ones, which must still be neighbours
		}
		for line := first; line <= last; line++ {
			if twin[line] < 0 || twin[line]-twin[first] != line-first {
				return nil, false
			}
		}
		text := e.Text
		if crlf := to.endsInCRLF(twin[first]); crlf != from.endsInCRLF(first) {
			if text = strings.ReplaceAll(text, "\r\n", "\n"); crlf {
				text = strings.ReplaceAll(text, "\n", "\r\n")
			}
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
