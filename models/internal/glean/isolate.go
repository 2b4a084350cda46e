package glean

// This file tells the fixes from the other changes between two versions of a file.

import (
	"regexp"
	"slices"
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"github.com/darn/darn/grammars/language"
)

// A change is some edits of whole lines that are taken or left together.
type change []language.Edit

// isolate returns broken with only those changes of later that make it sound. For
// each of them that is small, it also returns the text that lacks that one alone.
func isolate(broken, later string, isSound func(string) bool) (fixed string, each []string) {
	const mostChanges, mostErrors = 80, 6
	changes := changesBetween(broken, later)
	if len(changes) > mostChanges {
		return "", nil
	}
	without := func(i int) string { return apply(broken, slices.Concat(changes[:i], changes[i+1:])) }
	for i := len(changes) - 1; i >= 0; i-- {
		if isSound(without(i)) {
			changes = slices.Delete(changes, i, i+1)
		}
	}
	changes = joinIf(changes, func(a, b change) bool { return strings.Count(between(broken, a, b), "\n") < 3 })
	if len(changes) > mostErrors {
		return "", nil
	}
	for i, c := range changes {
		if text := without(i); c.isSmall(broken) && !isSound(text) {
			each = append(each, text)
		}
	}
	return apply(broken, changes), each
}

// changesBetween returns the hunks of a diff. One that replaces line for line is cut
// into its lines, but a run of lines that only shift stays whole.
func changesBetween(old, new string) (changes []change) {
	for _, hunk := range udiff.Lines(old, new) {
		was, is := slices.Collect(strings.Lines(old[hunk.Start:hunk.End])), slices.Collect(strings.Lines(hunk.New))
		if len(was) != len(is) {
			was, is = []string{old[hunk.Start:hunk.End]}, []string{hunk.New}
		}
		for i, start := 0, hunk.Start; i < len(was); i, start = i+1, start+len(was[i]) {
			changes = append(changes, change{{Start: start, End: start + len(was[i]), Text: is[i]}})
		}
	}
	return joinIf(changes, func(a, b change) bool {
		const short = 6 // lines that may lie in a shifted block and not move, such as comments
		near := strings.Count(between(old, a, b), "\n") < short
		return near && a[len(a)-1:].shifts(old) && b.shifts(old)
	})
}

func joinIf(changes []change, belong func(a, b change) bool) (joined []change) {
	for _, c := range changes {
		if last := len(joined) - 1; last >= 0 && belong(joined[last], c) {
			joined[last] = slices.Concat(joined[last], c)
		} else {
			joined = append(joined, c)
		}
	}
	return joined
}

func between(text string, a, b change) string { return text[a[len(a)-1].End:b[0].Start] }

func apply(text string, changes []change) string {
	return string(language.Apply([]byte(text), slices.Concat(changes...)))
}

// shifts reports whether c changes the indentation of its first line.
func (c change) shifts(text string) bool {
	margin := func(line string) string { return line[:len(line)-len(strings.TrimLeft(line, " \t"))] }
	return margin(text[c[0].Start:c[0].End]) != margin(c[0].Text)
}

var piece = regexp.MustCompile(`[\pL\pN_]+|\S`)

// isSmall reports whether c adds and removes only a few words and marks.
func (c change) isSmall(text string) bool {
	const most = 6
	surplus := map[string]int{}
	for _, e := range c {
		for _, p := range piece.FindAllString(text[e.Start:e.End], -1) {
			surplus[p]--
		}
		for _, p := range piece.FindAllString(e.Text, -1) {
			surplus[p]++
		}
	}
	total := 0
	for _, count := range surplus {
		total += max(count, -count)
	}
	return total <= most
}
