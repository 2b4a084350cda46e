package survey

import (
	"fmt"
	"maps"
	"path"
	"slices"
	"strconv"

	"github.com/darn/darn/hook/internal/glob"
)

// An excluded folder hides the files that are added to it later, and its sound
// ones. So one with an ordinary name is proposed only if it has this many broken
// files, and they are this share of those checked in it.
const (
	fewestInFolder = 3
	leastShare     = 0.75
)

// Excludes returns lines for a TOML list: globs that cover every broken file, under
// a comment for each cause.
func (s *Survey) Excludes() string {
	checked, broken := map[string]int{}, map[string]int{}
	for _, name := range s.Checked {
		countInFolders(checked, name)
	}
	for _, f := range s.Broken {
		countInFolders(broken, f.Name)
	}
	// causes counts, for each file or folder to exclude, the causes within it.
	causes := map[string]map[Cause]int{}
	for _, f := range s.Broken {
		place := placeToExclude(f.Name, checked, broken)
		if causes[place] == nil {
			causes[place] = map[Cause]int{}
		}
		causes[place][f.Cause]++
	}
	lines := map[Cause]string{}
	for _, place := range slices.Sorted(maps.Keys(causes)) {
		line := "  " + strconv.Quote(glob.Literal(place)) + ","
		if checked[place] > 0 {
			line = fmt.Sprintf("  %s, # broken: %d of %s", strconv.Quote(glob.Literal(place)+"/"), broken[place], files(checked[place]))
		}
		lines[largestFirst(causes[place])[0]] += line + "\n"
	}
	text := ""
	for _, cause := range slices.Sorted(maps.Keys(lines)) {
		text += "  # " + string(cause) + "\n" + lines[cause]
	}
	return text
}

// countInFolders counts a file for each folder above it, but the root.
func countInFolders(counts map[string]int, name string) {
	for folder := path.Dir(name); folder != "."; folder = path.Dir(folder) {
		counts[folder]++
	}
}

// placeToExclude returns the highest folder that may be excluded for a broken
// file, or else the file.
func placeToExclude(name string, checked, broken map[string]int) string {
	place := name
	telling, cause := tellingFolder(name)
	for folder := path.Dir(name); folder != "."; folder = path.Dir(folder) {
		isForeign := folder == telling && (cause == vendored || cause == fixture)
		isMostlyBroken := broken[folder] >= fewestInFolder && float64(broken[folder]) >= leastShare*float64(checked[folder])
		addsBroken := broken[folder] > broken[place]
		if isForeign || isMostlyBroken && addsBroken {
			place = folder
		}
	}
	return place
}
