package yaml

// This file holds YAML's preferences among repairs that are set by hand. They are in
// points of doubt, two of which divide the odds by e. The models learn the rest.

import "strings"

// doubts gives the points for each time that a trait holds. A trait counts what the
// result has more of than the broken text, so its count may be negative.
var doubts = map[string]int{
	// An entry is, or is not, like others of its name in the file.
	"usual-parent": -1, "unusual-parent": 1,
	"usual-sibling": -1, "unusual-sibling": 0,
	"usual-shape": -1, "unusual-shape": 1,
	"usual-column": -1, "unusual-column": 1,
	"usual-step": -1, "unusual-step": 1,

	// Or like one in familiar.yaml.
	"familiar-parent": -2, "familiar-sibling": -1, "familiar-shape": -1,

	// The data is odd in any file.
	"adrift":        1,
	"empty":         3,
	"indented-root": 5,
	"odd-step":      2,
	"unlike-items":  3,
	"no-key":        8,
	"phrase-key":    2,
	"sentence-key":  3,
	"wide-step":     2,
	"marked-key":    5,
	"repeated-key":  8,
	"value-below":   2,

	// A scalar holds what was meant as syntax.
	"lone-quote":        4,
	"lone-bracket":      4,
	"folded":            2,
	"known-key-in-text": 7,
	"key-in-text":       4,
	"item-in-text":      6,
	"comment-in-text":   6,

	// Other nodes change.
	"new-entry":      0,
	"new-known-key":  -2,
	"lost-entry":     1,
	"earlier-parent": 2,
	"moved-parent":   0,
	"other-parent":   1,
	"other-text":     4,
	"other-value":    4,

	// The edits are large, or far from the error, or leave another.
	"lines":        1,
	"lost-letters": 4,
	"lost-marks":   1,
	"new-brackets": 3,
	"new-comment":  6,
	"lost-comment": 12,
	"far-shift":    1,
	"far-above":    1,
	"next-error":   2,
	"same-error":   4,
}

// kindDoubts gives the points for a kind of patch. A variant that is not listed has
// those of its kind.
var kindDoubts = map[string]int{
	"indent/deeper": 0, "indent/shallower": 0, "indent/untab": 0,
	"indent/expand-tabs": 0, "indent/delete-tabs": 1, "indent/space-for-tab": 0,
	"indent/text": 1, "indent/to-margin": -2, "indent/first-of-text": 0,

	"text/block": 3, "text/break-header": -2, "text/delete-header": 3, "text/join": 6,

	"quote/value": 0, "quote/value-item": 7, "quote/value-key": 3, "quote/value-key-before": 10, "quote/value-alone": 4, "quote/value-quoted": 4,
	"quote/close-value": -2, "quote/close-value-inner": 6, "quote/open-value": 0, "quote/match-value": -2, "quote/keep-inner": -1,
	"quote/extend": 3, "quote/halve": -4, "quote/delete-extra": -2, "quote/single": -1,

	"entry/colon": 0, "entry/colon-word": 2, "entry/colon-empty": 3, "entry/colon-for-mark": -2, "entry/space": -2, "entry/space-colon-url": 10,
	"entry/dash-for-mark": -3, "entry/dash": 2, "entry/delete-dash": 4, "entry/delete-colon": 0,
	"entry/close-up": 3, "entry/close-up-prose": 9, "entry/delete-stray": 1, "entry/delete-stray-separator": -3, "entry/delete-repeated-key": -14,
	"entry/split": 7, "entry/split-wide": 2, "entry/nest": 7, "entry/nest-item": 1, "entry/split-tight": 0,
	"entry/dash-for-colon": 7, "entry/colon-word-prose": 10, "entry/dash-each": 0, "entry/space-in-key": 1,
	"entry/key": 7, "entry/key-variables": 2, "entry/key-both": 4,
	"quote/straight": -1, "quote/straight-back": 3, "quote/finish-escape": -2, "quote/single-escapes": 5, "text/block-folded": 6,

	"close/flow": 0,

	// Of the shared rules, these suit YAML.
	"escape": 1, "delete-backslash": 4, "insert-comma": 0, "insert-commas": 0, "close": 3, "ascii": 0, "delete-invisible": 0, "delete-control": 0,
	"straight-quotes": 3, "comment-marker": -6, "other-comment": -6, "continue-comment": 0,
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
