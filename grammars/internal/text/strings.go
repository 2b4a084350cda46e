package text

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/darn/darn/grammars/language"
)

// How far the search for a misplaced quote goes.
const (
	stringsBack = 3   // strings at and before the error
	placesEach  = 6   // places tried for one missing quote
	longLine    = 400 // bytes beyond which a line may have been cut off
)

// StringPatches proposes repairs to the quotes of the one-line strings at and
// before the token at, on its line: a lost, doubled, mismatched or unescaped
// quote. A wrong quote pairs up with the next, so the error often shows only a
// string or two later. quotes lists the characters that delimit strings.
func StringPatches(s *language.Source, at int, quotes string) []language.Patch {
	var patches []language.Patch
	lineStart := LineStart(s.Text, Offset(s, at))
	first := min(at, len(s.Tokens)-1)
	if first >= 0 && opener(s, first, quotes) < 0 {
		// In f(a b"), the error comes before the quote that explains it.
		lineEnd := LineEnd(s.Text, Offset(s, first))
		for i := first + 1; i < len(s.Tokens) && Offset(s, i) < lineEnd; i++ {
			if open := opener(s, i, quotes); open >= 0 {
				if q := newQuoted(s.Text, open); q.unbalanced {
					patches = append(patches, q.opened()...)
				}
				break
			}
		}
	}
	for i, seen := first, 0; i >= 0 && seen < stringsBack && Offset(s, i) >= lineStart; i-- {
		open := opener(s, i, quotes)
		if open < 0 {
			continue
		}
		seen++
		q := newQuoted(s.Text, open)
		if q.unbalanced {
			patches = slices.Concat(patches, q.matched(quotes), q.closed(), q.opened(), q.dropped())
		}
		patches = append(patches, q.widened(quotes)...)
	}
	return patches[:min(len(patches), 48)]
}

// opener returns the offset of the quote that opens the token i, after a
// prefix such as Python's rb, or -1.
func opener(s *language.Source, i int, quotes string) int {
	token := Of(s, i)
	index := bytes.IndexAny(token[:min(len(token), 3)], quotes)
	if index < 0 || index > 0 && !startsWord(token) {
		return -1
	}
	return Offset(s, i) + index
}

// A quoted is a string as the lexer saw it.
type quoted struct {
	text  []byte
	quote string
	open  int
	// later holds the unescaped quotes of the same sort in the rest of the line.
	later []int
	// end is the first of later, or else the end of the line.
	end int
	// unbalanced says that the line may have a quote too few or too many.
	unbalanced bool
}

func newQuoted(text []byte, open int) quoted {
	q := quoted{text: text, quote: string(text[open : open+1]), open: open, end: LineEnd(text, open)}
	q.later = unescaped(text, open+1, text[open])
	q.unbalanced = len(q.later)%2 == 0 || q.end-open > longLine || bytes.ContainsAny(text[open:q.end], strings.Trim(`"'`, q.quote))
	if len(q.later) > 0 {
		q.end = q.later[0]
	}
	return q
}

// unescaped returns the offsets of quote from start to the end of its line.
func unescaped(text []byte, start int, quote byte) (offsets []int) {
	for i, end := start, LineEnd(text, start); i < end; i++ {
		switch text[i] {
		case '\\':
			i++
		case quote:
			offsets = append(offsets, i)
		}
	}
	return offsets
}

// ClosePlaces returns, likeliest first, the offsets at which a string might
// have been meant to end, when its content starts at start and runs on to end.
func ClosePlaces(text []byte, start, end int) []int {
	end = max(start, SkipBlanksBack(text, end))
	tail := start + len(bytes.TrimRight(text[start:end], ")]},;:{[( \t"))
	var places []int
	for i := tail; i < end && len(places) < placesEach/2+1; i++ {
		if i == tail || !isBlank(text[i-1]) || !isBlank(text[i]) && text[i] != '{' {
			places = append(places, i)
		}
	}
	places = append(places, end)
	for i := start; i < tail && len(places) < 2*placesEach; i++ {
		if followsString(text[i:end]) && (i == start || !isBlank(text[i-1]) || !isBlank(text[i])) {
			places = append(places, i)
		}
	}
	return places
}

// followsString reports whether rest starts like the code after a string.
func followsString(rest []byte) bool {
	for _, code := range [...]string{
		",", ")", "]", "}", ":", ";", "+", " +", " %", "%(", " #", " //", " =", " !=", ".format(", ".join(",
		" if ", " else ", " in ", " or ", " and ", " for ", " &&", " ||",
	} {
		if len(rest) >= len(code) && string(rest[:len(code)]) == code {
			return true
		}
	}
	return false
}

// closed adds the closing quote, or frees one that a backslash hides.
func (q quoted) closed() []language.Patch {
	var patches []language.Patch
	body := q.text[q.open+1 : q.end]
	if hidden := bytes.LastIndex(body, []byte(`\`+q.quote)); hidden >= 0 {
		hidden += q.open + 1
		patches = append(patches,
			Patch("escape-last-backslash", "escape the backslash before the quote", Insert(hidden, `\`)),
			Patch("delete-last-backslash", "delete the backslash before the quote", Delete(hidden, hidden+1)))
	}
	for n, place := range ClosePlaces(q.text, q.open+1, q.end) {
		kind := "close-string-inside"
		switch {
		case len(q.later) > 0 && SkipBlanks(q.text, place) == q.end:
			continue
		case EndsLine(q.text, place):
			kind = "close-string-at-end"
		case n == 0:
			kind = "close-string"
		}
		patches = append(patches, Patch(kind, "close the string", Insert(place, q.quote)))
	}
	return patches
}

// opened takes the quote for a closing one and adds the opening quote.
func (q quoted) opened() []language.Patch {
	if startsWord(q.text[q.open+1:]) {
		return nil
	}
	var patches []language.Patch
	kind := "open-string"
	for i := q.open; i >= 0 && len(patches) < placesEach; i-- {
		if i > 0 && q.text[i-1] == q.quote[0] {
			break
		}
		before := SkipBlanksBack(q.text, i)
		first := StartsLine(q.text, i)
		keyword := before < i && endsWord(q.text[:before]) && !bytes.ContainsAny(q.text[SkipBlanks(q.text, LineStart(q.text, i)):before], " \t(")
		if !isBlank(q.text[i]) && (first || keyword || strings.IndexByte("([{,:=+", q.text[before-1]) >= 0) {
			patches = append(patches, Patch(kind, "open the string", Insert(i, q.quote)))
			kind = "open-string-earlier"
		}
		if first {
			break
		}
	}
	return patches
}

// matched makes the quotes at the two ends of the string agree.
func (q quoted) matched(quotes string) []language.Patch {
	const title = "match the quotes"
	var patches []language.Patch
	for offset, r := range string(q.text[q.open+1 : q.end]) {
		start := q.open + 1 + offset
		end := start + utf8.RuneLen(r)
		if !strings.ContainsRune("\"'`"+doubleQuotes+singleQuotes, r) || string(r) == q.quote || startsWord(q.text[end:]) {
			continue
		}
		if r == '\'' && end < q.end && q.text[end] == '\'' && q.quote == `"` {
			patches = append(patches, Patch("match-closing-quote", title, Replace(start, end+1, q.quote)))
		}
		patches = append(patches, Patch("match-closing-quote", title, Replace(start, end, q.quote)))
		if strings.ContainsRune(quotes, r) {
			patches = append(patches, Patch("match-opening-quote", title, Replace(q.open, q.open+1, string(r))))
		}
		if len(patches) >= placesEach {
			break
		}
	}
	return patches
}

// dropped deletes one of the string's quotes.
func (q quoted) dropped() []language.Patch {
	drop := func(at int) language.Patch {
		kind := "delete-quote"
		if at > 0 && q.text[at-1] == q.text[at] || at+1 < len(q.text) && q.text[at+1] == q.text[at] {
			kind = "delete-doubled-quote"
		}
		return Patch(kind, "delete the quote", Delete(at, at+1))
	}
	if len(q.later) == 0 || q.end == q.open+1 {
		return []language.Patch{drop(q.open)}
	}
	return []language.Patch{drop(q.open), drop(q.end)}
}

// widened lets the string run on to a later quote, with those between as content.
func (q quoted) widened(quotes string) []language.Patch {
	var patches []language.Patch
	for n, found := 1, 0; n < len(q.later) && found < 3; n++ {
		end, inner := q.later[n], q.later[:n]
		after := SkipBlanks(q.text, end+1)
		if !EndsLine(q.text, after) && !followsString(q.text[end+1:]) && strings.IndexByte(",:)]}.%#", q.text[after]) < 0 {
			continue
		}
		// Each later end is less likely, but for the last of a short line.
		if found == 2 && n < len(q.later)-1 {
			continue
		}
		if found == 2 && end-q.open > longLine {
			break
		}
		suffix := ""
		if found++; found > 1 {
			suffix = "-far"
		}
		patches = append(patches, Patch("escape-quotes"+suffix, "escape the inner quotes", replaceEach(inner, 0, `\`)...))
		other := strings.Trim(`"'`, q.quote)
		if len(other) != 1 || bytes.Contains(q.text[q.open:end], []byte(other)) {
			continue
		}
		if strings.Contains(quotes, other) {
			patches = append(patches, Patch("switch-outer-quotes"+suffix, "switch the outer quotes", replaceEach([]int{q.open, end}, 1, other)...))
		}
		patches = append(patches, Patch("switch-inner-quotes"+suffix, "switch the inner quotes", replaceEach(inner, 1, other)...))
	}
	return patches
}

// RunOn returns the offset of the quote on a later line that may close the
// string that opens at open and is not closed on its own line, or -1.
func RunOn(text []byte, open int) int {
	const mostLines = 200
	end := LineEnd(text, open)
	for range mostLines {
		if end == len(text) {
			break
		}
		if quotes := unescaped(text, end+1, text[open]); len(quotes)%2 == 1 {
			return quotes[0]
		} else if len(quotes) > 0 {
			break
		}
		end = LineEnd(text, end+1)
	}
	return -1
}

// JoinString returns the patch that puts the string from open to closer on one
// line, with a space between the words of different lines.
func JoinString(text []byte, open, closer int) language.Patch {
	patch := Patch("join-string", "join the lines of the string")
	for end := LineEnd(text, open); end < closer; end = LineEnd(text, end+1) {
		next, joint := SkipBlanks(text, end+1), " "
		if isBlank(text[end-1]) || text[end-1] == '\n' || end == open+1 || next == closer {
			joint = ""
		}
		Add(&patch, Replace(end, next, joint))
	}
	return patch
}

// replaceEach puts s in place of the size bytes at each of offsets.
func replaceEach(offsets []int, size int, s string) []language.Edit {
	edits := make([]language.Edit, len(offsets))
	for i, offset := range offsets {
		edits[i] = Replace(offset, offset+size, s)
	}
	return edits
}

// EscapePatches proposes repairs to the bad escapes in the string from start
// to end. valid reports whether rest, which follows a backslash, starts with
// an escape of the language.
func EscapePatches(text []byte, start, end int, valid func(rest []byte) bool) []language.Patch {
	var bad, single []int
	for i := start; i < end; i++ {
		if text[i] != '\\' {
			continue
		}
		if !valid(text[i+1 : end]) {
			bad = append(bad, i)
		}
		if i+1 == end || text[i+1] != '\\' && text[i+1] != text[end-1] {
			single = append(single, i)
		}
		i++
	}
	if len(bad) == 0 {
		return nil
	}
	patches := []language.Patch{Patch("escape-backslash", "escape the backslash", replaceEach(bad, 0, `\`)...)}
	if len(single) > len(bad) {
		// In a Windows path, \t and \n were never meant as escapes either.
		kind := "escape-all-backslashes"
		if bytes.Contains(text[start:end], []byte(`:\`)) || bytes.Contains(text[start:end], []byte(`.\`)) {
			kind = "escape-path"
		}
		patches = append(patches, Patch(kind, "escape every backslash", replaceEach(single, 0, `\`)...))
	}
	kind := "delete-backslash"
	if bad[0]+1 < end && strings.IndexByte(`'"`, text[bad[0]+1]) >= 0 {
		kind = "unescape-quote"
	}
	return append(patches, Patch(kind, "delete the backslash", replaceEach(bad, 1, "")...))
}
