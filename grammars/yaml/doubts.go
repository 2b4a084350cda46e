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
	"unusual-sibling":  1,
	"unusual-column":   1,
	"unusual-step":     1,
	"familiar-parent":  -2,
	"familiar-sibling": -1,
	"stranger":         3,

	// The data is odd in any file.
	"empty":         4,
	"indented-root": 3,
	"odd-step":      3,
	"wide-step":     1,
	"unlike-items":  4,
	"unlike-keys":   2,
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
	"far-shift":    2,
	"lost-letters": 1,
	"lost-marks":   1,
	"new-brackets": 5,
	"new-comment":  5,
	"next-error":   3,
	"same-error":   5,
	"in-brackets":  -4,
}

// kindDoubts gives the points for a kind of patch. A variant that is not listed has
// those of its kind.
var kindDoubts = map[string]int{
	"indent":                     0,
	"indent/deeper":              -2,
	"indent/deeper-above":        -2,
	"indent/shallower-block":     -1,
	"indent/expand-tabs":         -3,
	"indent/expand-tabs-wide":    -1,
	"indent/first-of-text":       -1,
	"indent/first-of-text-apart": 3,
	"indent/text":                2,
	"indent/text-paragraph":      6,
	"indent/text-block":          -2,
	"indent/text-block-each":     2,
	"indent/to-margin":           -2,
	"indent/to-margin-rest":      0,
	"indent/to-margin-each":      1,

	"text/block":               6,
	"text/block-line":          9,
	"text/block-below":         4,
	"text/block-folded":        9,
	"text/break-header":        -2,
	"text/break-header-tight":  8,
	"text/delete-header":       3,
	"text/delete-header-tight": 8,
	"text/join":                7,
	"text/join-header":         6,

	"quote/value":                0,
	"quote/value-below":          3,
	"quote/value-properties":     5,
	"quote/value-collection":     10,
	"quote/value-element":        -3,
	"quote/value-item":           6,
	"quote/value-key":            3,
	"quote/value-key-before":     10,
	"quote/value-alone":          4,
	"quote/value-quoted":         6,
	"quote/value-quoted-operand": 0,
	"quote/close-value":          -3,
	"quote/close-value-inner":    8,
	"quote/open-value":           -1,
	"quote/match-value":          -3,
	"quote/keep-inner":           0,
	"quote/keep-inner-lone":      6,
	"quote/extend":               5,
	"quote/halve":                -5,
	"quote/delete-extra":         -2,
	"quote/single":               -1,
	"quote/single-escapes":       5,
	"quote/straight":             -2,
	"quote/straight-back":        3,
	"quote/finish-escape":        -2,

	"entry/colon":                   -1,
	"entry/colon-word":              3,
	"entry/colon-word-known":        0,
	"entry/colon-empty":             9,
	"entry/colon-for-mark":          -2,
	"entry/space":                   -3,
	"entry/space-colon-url":         10,
	"entry/space-for-mark":          -8,
	"entry/colon-for-mark-stop":     2,
	"entry/keys-for-items":          -4,
	"entry/space-in-key":            1,
	"entry/dash":                    5,
	"entry/dash-each":               -3,
	"entry/dash-for-mark":           -3,
	"entry/dash-for-colon":          9,
	"entry/delete-dash":             4,
	"entry/delete-colon":            -1,
	"entry/delete-colon-last-prose": 5,
	"entry/hash":                    -8,
	"entry/close-up":                0,
	"entry/delete-value":            10,
	"entry/delete-value-likely":     0,
	"entry/delete-stray":            0,
	"entry/delete-stray-separator":  -3,
	"entry/delete-repeated-key":     -12,
	"entry/split":                   8,
	"entry/split-wide":              -3,
	"entry/split-tight":             0,
	"entry/nest":                    10,
	"entry/nest-likely":             -1,
	"entry/key":                     8,
	"entry/key-both":                3,
	"entry/key-variables":           2,

	"close/flow": -2,

	// Of the shared rules, these suit YAML.
	"ascii":                  0,
	"close":                  3,
	"close-string":           0,
	"comment-marker":         -7,
	"continue-comment":       -2,
	"delete-backslash":       4,
	"delete-closer":          1,
	"delete-closers":         1,
	"delete-control":         0,
	"delete-doubled-quote":   2,
	"delete-invisible":       0,
	"delete-line":            5,
	"delete-quote":           4,
	"escape":                 2,
	"escape-quotes":          4,
	"insert-comma":           -1,
	"insert-commas":          -1,
	"other-comment":          -5,
	"other-comment-trailing": 3,
	"straight-quotes":        3,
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
