package yaml

// This file holds YAML's preferences among repairs that are set by hand. They are in
// points of doubt, two of which divide the odds by e. The models learn the rest.

import "strings"

// doubts gives the points for each time that a trait holds. A trait counts what the
// result has more of than the broken text, so its count may be negative. One that is
// not listed is left to the models.
var doubts = map[string]int{
	// An entry is, or is not, like others of its name in the file or in familiar.yaml.
	"usual-parent":     -1,
	"usual-sibling":    -2,
	"usual-shape":      -1,
	"usual-step":       -1,
	"unusual-parent":   1,
	"unusual-column":   1,
	"unusual-step":     1,
	"familiar-parent":  -1,
	"familiar-sibling": -1,

	// The data is odd in any file.
	"empty":         4,
	"indented-root": 3,
	"odd-step":      3,
	"wide-step":     1,
	"unlike-items":  4,
	"no-key":        8,
	"phrase-key":    1,
	"sentence-key":  3,
	"marked-key":    5,
	"repeated-key":  7,
	"value-below":   1,

	// A scalar holds what was meant as syntax.
	"lone-quote":        4,
	"lone-bracket":      4,
	"folded":            2,
	"known-key-in-text": 7,
	"key-in-text":       5,
	"item-in-text":      5,
	"comment-in-text":   6,

	// Other nodes change.
	"new-known-key":  -1,
	"lost-entry":     1,
	"earlier-parent": 2,
	"moved-parent":   1,
	"other-parent":   1,
	"other-text":     3,
	"other-value":    3,

	// The edits are large, lose something, or leave another error.
	"lines":        1,
	"far-shift":    1,
	"lost-letters": 2,
	"lost-marks":   1,
	"new-brackets": 4,
	"new-comment":  5,
	"lost-comment": 12,
	"next-error":   3,
	"same-error":   5,
}

// kindDoubts gives the points for a kind of patch. A variant that is not listed has
// those of its kind.
var kindDoubts = map[string]int{
	"indent":               0,
	"indent/deeper":        -1,
	"indent/deeper-above":  -2,
	"indent/expand-tabs":   -2,
	"indent/first-of-text": -1,
	"indent/text":          1,
	"indent/text-block":    -2,
	"indent/to-margin":     -2,

	"text/block":         6,
	"text/block-below":   4,
	"text/block-folded":  8,
	"text/break-header":  -2,
	"text/delete-header": 3,
	"text/join":          7,

	"quote/value":             1,
	"quote/value-below":       3,
	"quote/value-element":     -2,
	"quote/value-item":        6,
	"quote/value-key":         3,
	"quote/value-key-before":  10,
	"quote/value-alone":       4,
	"quote/value-quoted":      6,
	"quote/close-value":       -3,
	"quote/close-value-inner": 8,
	"quote/open-value":        -1,
	"quote/match-value":       -3,
	"quote/keep-inner":        0,
	"quote/extend":            5,
	"quote/halve":             -5,
	"quote/delete-extra":      -2,
	"quote/single":            -1,
	"quote/single-escapes":    5,
	"quote/straight":          -2,
	"quote/straight-back":     3,
	"quote/finish-escape":     -2,

	"entry/colon":                  0,
	"entry/colon-word":             3,
	"entry/colon-word-prose":       12,
	"entry/colon-empty":            5,
	"entry/colon-for-mark":         -2,
	"entry/space":                  -3,
	"entry/space-colon-url":        10,
	"entry/space-in-key":           1,
	"entry/dash":                   3,
	"entry/dash-each":              -1,
	"entry/dash-for-mark":          -3,
	"entry/dash-for-colon":         6,
	"entry/delete-dash":            4,
	"entry/delete-colon":           -1,
	"entry/close-up":               3,
	"entry/close-up-prose":         10,
	"entry/delete-stray":           0,
	"entry/delete-stray-separator": -3,
	"entry/delete-repeated-key":    -12,
	"entry/split":                  8,
	"entry/split-wide":             0,
	"entry/split-tight":            0,
	"entry/nest":                   8,
	"entry/nest-item":              1,
	"entry/key":                    8,
	"entry/key-both":               3,
	"entry/key-variables":          2,

	"close/flow": -2,

	// Of the shared rules, these suit YAML.
	"ascii":                0,
	"close":                3,
	"close-string":         0,
	"comment-marker":       -7,
	"continue-comment":     -2,
	"delete-backslash":     4,
	"delete-closer":        1,
	"delete-closers":       1,
	"delete-control":       0,
	"delete-doubled-quote": 2,
	"delete-invisible":     0,
	"escape":               2,
	"escape-quotes":        4,
	"insert-comma":         -1,
	"insert-commas":        -1,
	"other-comment":        -5,
	"straight-quotes":      3,
}

// otherKinds is the doubt of the other shared rules, and of edits to tokens.
const otherKinds = 7

func doubtOfKind(kind string) int {
	for {
		if points, listed := kindDoubts[kind]; listed {
			return points
		}
		variant := strings.LastIndexAny(kind, "-/")
		if variant < 0 {
			return otherKinds
		}
		kind = kind[:variant]
	}
}
