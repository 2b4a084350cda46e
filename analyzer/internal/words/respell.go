package words

// A word that was meant as a keyword is no name, so to mend it discards nothing.

import (
	"slices"
	"strings"
)

// operatorWords are spelt as punctuation in some languages.
var operatorWords = []string{"and", "or", "not"}

// foreignKeywords are keywords that people bring from another language.
var foreignKeywords = []string{
	"catch", "def", "elif", "elseif", "elsif", "except", "fn", "foreach", "func", "function",
	"let", "raise", "throw", "while",
}

// excuseRespelling drops the lost and gained words that are only two spellings
// of a keyword or a constant.
func excuseRespelling(lost, gained []word) (stillLost, stillGained []word) {
	if slices.ContainsFunc(gained, isReserved) && joined(lost) == joined(gained) {
		return nil, nil // "returnx" or "ret urn"
	}
	for _, w := range lost {
		meant := slices.IndexFunc(gained, func(other word) bool { return isReserved(other) && respells(w, other) })
		switch {
		case meant >= 0:
			gained = slices.Delete(gained, meant, meant+1)
		case !slices.Contains(operatorWords, strings.ToLower(w.text)):
			stillLost = append(stillLost, w)
		}
	}
	return stillLost, gained
}

func isReserved(w word) bool { return w.keyword || constants[w.text] != "" }

// joined returns the letters and digits of some words.
func joined(words []word) string {
	var all strings.Builder
	for _, w := range words {
		all.WriteString(strings.ReplaceAll(strings.ReplaceAll(w.text, "_", ""), ".", ""))
	}
	return all.String()
}

// respells reports whether a word looks like an attempt at a reserved one.
func respells(attempt, reserved word) bool {
	typed, meant := strings.ToLower(attempt.text), strings.ToLower(reserved.text)
	if reserved.keyword && slices.Contains(foreignKeywords, typed) {
		return true
	}
	// One slip in two letters would make the name i an attempt at "if".
	const short, long = 2, 6
	slips := 1
	if len(typed) <= short && len(meant) <= short {
		slips = 0
	} else if len(meant) >= long {
		slips = 2
	}
	return within(typed, meant, slips) || len(typed) == short && typed == meant[1:]+meant[:1]
}

// within reports whether that many slips turn a into b. A slip adds, drops or
// changes a letter, or swaps two.
func within(a, b string, slips int) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	switch {
	case a == "" || b == "":
		return len(a)+len(b) <= slips
	case slips == 0:
		return false
	case len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0] && within(a[2:], b[2:], slips-1):
		return true
	}
	return within(a[1:], b, slips-1) || within(a, b[1:], slips-1) || within(a[1:], b[1:], slips-1)
}
