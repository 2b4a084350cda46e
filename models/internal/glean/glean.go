// Package glean finds real errors in a git history, each with its author's fix.
//
// A commit that mends a file mostly changes other things too. So the fix is only
// those changes without which the file stays broken, and a file with several errors
// gives a pair for each, in which the others are mended.
package glean

import (
	"fmt"
	"path"
	"strings"

	"github.com/darn/darn/grammars/language"
)

// A Pair is a file with one error, and the same file with that mended.
type Pair struct {
	Language  string `json:"language"`
	Extension string `json:"extension"`
	Broken    string `json:"broken"`
	Fixed     string `json:"fixed"`
	// Previous is the last sound version before the error, if there is one.
	Previous string `json:"previous,omitempty"`
	// Blob is the id of the file as it was committed, and Time is when, in Unix seconds.
	Blob string `json:"blob"`
	Time int64  `json:"time"`
}

// How many versions of a file are searched for a sound one.
const mostLater, mostEarlier = 3, 10

// Pairs returns the errors in those files of a repository that are in some languages.
func Pairs(folder string, languages ...*language.Language) (pairs []Pair, _ error) {
	versions, err := readHistory(folder)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", folder, err)
	}
	blobs, err := openBlobs(folder)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", folder, err)
	}
	for _, l := range languages {
		g := gleaner{l, blobs, map[string]bool{}}
		for _, v := range versions {
			if l.Claims(v.path) {
				pairs = append(pairs, g.pairsOf(v)...)
			}
		}
	}
	return pairs, blobs.close()
}

type gleaner struct {
	language *language.Language
	blobs    *blobs
	verdicts map[string]bool // by blob
}

func (g gleaner) isSound(text string) bool { return g.language.Check([]byte(text)) == nil }

func (g gleaner) holdsSound(v *version) bool {
	sound, known := g.verdicts[v.blob]
	if !known {
		sound = g.isSound(g.blobs.text(v.blob))
		g.verdicts[v.blob] = sound
	}
	return sound
}

// nearestSound returns the text of the first sound version that step leads to from v.
func (g gleaner) nearestSound(v *version, most int, step func(*version) *version) string {
	for range most {
		if v = step(v); v == nil {
			break
		}
		if g.holdsSound(v) {
			return g.blobs.text(v.blob)
		}
	}
	return ""
}

func (g gleaner) pairsOf(v *version) (pairs []Pair) {
	if v.later == nil || g.holdsSound(v) {
		return nil
	}
	broken := g.blobs.text(v.blob)
	later := g.nearestSound(v, mostLater, func(v *version) *version { return v.later })
	if broken == "" || later == "" {
		return nil
	}
	pair := Pair{Language: g.language.Name, Extension: strings.TrimPrefix(path.Ext(v.path), "."), Blob: v.blob, Time: v.time}
	pair.Previous = g.nearestSound(v, mostEarlier, func(v *version) *version { return v.earlier })
	fixed, each := isolate(broken, later, g.isSound)
	for _, text := range each {
		pair.Broken, pair.Fixed = text, fixed
		pairs = append(pairs, pair)
	}
	return pairs
}
