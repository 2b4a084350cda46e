package survey

import (
	"cmp"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/darn/darn/hook/internal/terminal"
)

// mostRows is the length of a list in a summary.
const mostRows = 10

// Summary counts broken files by their likely cause, and by folder.
func Summary(broken []File) string {
	byCause, byFolder := map[string]int{}, map[string]int{}
	depth := tellingDepth(broken)
	for _, f := range broken {
		byCause[string(f.Cause)]++
		byFolder[folderAt(f.Name, depth)]++
	}
	return "Broken files by likely cause:\n" + table(byCause) + "Broken files by folder:\n" + table(byFolder)
}

// tellingDepth returns how deep the folders of a summary can be while one table
// holds them all.
func tellingDepth(broken []File) int {
	const deepest = 6
	for depth := deepest; depth > 1; depth-- {
		folders := map[string]bool{}
		for _, f := range broken {
			folders[folderAt(f.Name, depth)] = true
		}
		if len(folders) <= mostRows {
			return depth
		}
	}
	return 1
}

// folderAt returns a file's folder, cut off at a depth: "a/b/" for a/b/c/d.py and 2.
func folderAt(name string, depth int) string {
	steps := strings.Split(path.Dir(name), "/")
	return strings.Join(steps[:min(len(steps), depth)], "/") + "/"
}

// table lists the largest counts, each before its label.
func table(counts map[string]int) string {
	text, others := "", 0
	for i, label := range largestFirst(counts) {
		if i < mostRows {
			text += fmt.Sprintf("%6d  %s\n", counts[label], terminal.Escape(label))
		} else {
			others += counts[label]
		}
	}
	if others > 0 {
		text += fmt.Sprintf("%6d  elsewhere\n", others)
	}
	return text
}

func largestFirst[Key ~string](counts map[Key]int) []Key {
	return slices.SortedFunc(maps.Keys(counts), func(a, b Key) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) })
}
