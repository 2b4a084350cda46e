package rules

// These rules find where a string that has lost its closing quote was meant to end.

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/darn/darn/grammars/internal/explain"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
)

var (
	closeString        = Kind{Name: "close-string", Title: "close the string", Cause: explain.UnclosedString}
	closeStringAndAll  = Kind{Name: "close-string-and-brackets", Title: "close the string and insert '%[1]s'", Cause: explain.UnclosedString}
	closeStringAndItem = Kind{Name: "close-string-and-comma", Title: "close the string and insert ','", Cause: explain.UnclosedString}
	escapeLast         = Kind{Name: "escape-last-backslash", Title: "escape the backslash before the quote"}
	deleteLast         = Kind{Name: "delete-last-backslash", Title: "delete the backslash before the quote"}
)

// closePlaces returns, likeliest first, the offsets at which a string might have
// been meant to end, when its content starts at start and runs on to end.
func closePlaces(src []byte, start, end int) []int {
	end = max(start, text.SkipBlanksBack(src, end))
	tail := start + len(bytes.TrimRight(src[start:end], ")]},;:{[( \t"))
	var places []int
	for i := tail; i < end && len(places) < placesEach/2+1; i++ {
		if i == tail || !text.IsBlank(src[i-1]) || !text.IsBlank(src[i]) && src[i] != '{' {
			places = append(places, i)
		}
	}
	places = append(places, end)
	for i := start; i < tail && len(places) < 2*placesEach; i++ {
		// Of two blanks before a "+", one is the string's and one the code's.
		isInGap := i > start && text.HasAt(src, i-1, "  ") && !text.HasAt(src, i, " +") || text.HasAt(src, i-2, "  +")
		if followsString(src[i:end]) && !isInGap {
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
		if text.HasAt(rest, 0, code) {
			return !isNumbered(rest)
		}
	}
	return false
}

// close adds the closing quote, or frees one that a backslash hides.
func (q shortString) close() {
	if hidden := bytes.LastIndex(q.Text[q.Body:q.stop], []byte(`\`+q.Quote)); hidden >= 0 && !q.Raw {
		hidden += q.Body
		if isPath(q.Text[q.Body:hidden+1]) || hidden > q.Body && q.Text[q.Body] == '\\' && slices.Contains(q.BadEscapes(q.Quoted), q.Body) {
			q.Add(escapePath, replaceEach(singleBackslashes(q.Text, q.Body, hidden+1), 0, `\`)...)
			return
		}
		q.mendHiddenQuote(hidden)
	}
	q.dropPrefixOfPath()
	if len(q.later) == 0 && q.Continuation != "" && text.HasAt(q.Text, q.stop-1, q.Continuation) && q.isAboveString() {
		q.Add(closeString.Variant("before-continuation"), text.Insert(text.SkipBlanksBack(q.Text, q.stop-1), q.Quote))
	}
	places := closePlaces(q.Text, q.Body, q.stop)
	beforeCode := slices.IndexFunc(places, q.isBeforeCode)
	for n, place := range places {
		q.closeWithInnerBrackets(place)
		switch {
		case len(q.later) > 0 && text.SkipBlanks(q.Text, place) == q.stop:
		case len(q.later) > 0 && q.Text[place-1] == '\\':
		case n == beforeCode:
			q.Add(closeString.Variant("before-code").EvidentIf(true), text.Insert(place, q.Quote))
		case isSpacedComma(q.Text, place):
			q.Add(closeString.If(n > 0, "inside"), text.Insert(text.SkipBlanksBack(q.Text, place), q.Quote))
			q.Add(closeString.Variant("after-space"), text.Insert(place, q.Quote))
		case q.isWordAfterComma(place):
			q.Add(closeString.Variant("before-unknown"), text.Insert(place, q.Quote))
		case text.EndsLine(q.Text, place):
			q.Add(closeString.Variant("at-end"), text.Insert(place, q.Quote))
			q.closeWithBrackets(place)
			q.closeWithComma(place)
		default:
			q.Add(closeString.If(n > 0, "inside"), text.Insert(place, q.Quote))
		}
	}
	// On a telephone's keyboard, the asterisk lies beside the quote.
	if place := places[0]; place > q.Body+1 && q.Text[place-1] == '*' && strings.IndexByte("*.", q.Text[place-2]) < 0 {
		q.Add(matchClosingQuote.Variant("beside"), text.Replace(place-1, place, q.Quote))
	}
	// One blank at the end, as in "Name: , may be the string's.
	if len(q.later) == 0 && q.Text[q.stop-1] == ' ' && q.Text[q.stop-2] != ' ' {
		isLabel := q.Text[q.stop-2] == ':' && !q.Is(q.First, syntax.Header)
		goesOn := isLabel || q.StartsLine(q.token) && q.Text[q.stop-2] != ',' && q.isAboveString()
		q.Add(closeString.Variant("after-space").EvidentIf(goesOn && places[0] >= q.stop-2), text.Insert(q.stop, q.Quote))
	}
	if _, size := utf8.DecodeRune(q.Text[q.Body:q.stop]); q.Character && size > 0 {
		if q.Text[q.Body] == '\\' {
			size++
		}
		q.Add(closeString.Variant("character"), text.Insert(min(q.Body+size, q.stop), q.Quote))
	}
}

// isAboveString reports whether the next line starts with a string of the same sort.
func (q shortString) isAboveString() bool {
	first := text.SkipBlanks(q.Text, min(text.LineEnd(q.Text, q.Open)+1, len(q.Text)))
	return text.HasAt(q.Text, first, q.Quote) || q.Prefix != "" && text.HasAt(q.Text, first, q.Prefix+q.Quote)
}

// mendHiddenQuote mends a string whose last quote has a backslash, at that offset, before it.
func (q shortString) mendHiddenQuote(backslash int) {
	end, escaped := backslash+2, []byte(`\`+q.Quote)
	// If the line's escaped quotes pair up, this one is meant too.
	isAlone := backslash == q.Body
	isArgument := isAlone && q.Is(q.token-1, syntax.Opener|syntax.Separator)
	if bytes.Count(q.Text[text.LineStart(q.Text, q.Open):end], escaped)%2 == 0 && !isArgument {
		q.Add(closeString.Variant("after-escaped").EvidentIf(q.mayEndAt(end-1)), text.Insert(end, q.Quote))
	}
	q.Add(escapeLast.EvidentIf(isArgument), text.Insert(backslash, `\`))
	if followsBreak(q.Text, backslash) {
		q.Add(completeBreak.EvidentIf(q.Text[backslash-1] == 'r'), text.Insert(backslash+1, "n"))
	}
	if !isAlone {
		q.Add(deleteLast, text.Delete(backslash, backslash+1))
	}
}

// dropPrefixOfPath mends r"C:\dir\", since not even a raw string can end in a backslash.
func (q shortString) dropPrefixOfPath() {
	size := bytes.Index(q.Text[q.Body:q.stop], []byte(`\`+q.Quote)) + 1
	if path := q.Text[q.Body : q.Body+size]; size > 0 && q.Raw && q.Prefix != "" && isPath(path) {
		written := strings.Trim(q.Prefix, "rR") + q.Quote + strings.ReplaceAll(string(path), `\`, `\\`)
		q.Add(escapePath.Variant("raw").EvidentIf(true), text.Replace(q.Start(q.token), q.Body+size, written))
	}
}

// addedName matches the start of what is added to a string, or printed after a label.
var addedName = text.Pattern(`^(?: \+ |\+|, )([A-Za-z_]\w*)(?:[.(\[),;+]| \+|\s*$)`)

// namedValue matches a keyword argument or an entry after a comma, on a line that then closes a bracket.
var namedValue = text.Pattern(`^, [a-z_]\w*(=|: )[\w.\[].*[)}][,;]?\s*$`)

// isBeforeCode reports whether the text from that offset on is plainly code: a "+" and a
// known name, a comma and one after a label such as "total: ", or a value with its name.
func (q shortString) isBeforeCode(at int) bool {
	rest, last := q.Text[at:text.LineEnd(q.Text, at)], rune(q.Text[at-1])
	if text.QuoteLike(last) != "" && leftOpen(q.Text[q.Body:max(at-1, q.Body)], last) == "" {
		return false // The string is empty, or that quote was meant to close it.
	}
	if found := namedValue().FindSubmatch(rest); found != nil && last != ' ' {
		opener := map[string]string{"=": "(", ": ": "{"}[string(found[1])]
		return !q.Language.Data && len(q.later) == 0 && q.Spelt(q.Enclosing(q.token), opener) && !bytes.Contains(q.Text[q.Body:at], found[1])
	}
	found := addedName().FindSubmatch(rest)
	if found == nil {
		return false
	}
	isKnown := q.IsKnownName(found[1]) || q.isBuiltin(string(found[1]))
	if q.Text[at] == ',' {
		return isKnown && text.HasAt(q.Text, at-2, ": ")
	}
	// With one blank, "total: + n may have lost its quote on either side of that.
	return isKnown && !text.HasAt(q.Text, at-1, ": +")
}

// isSpacedComma reports whether a comma at that offset has a blank between it and a
// sentence. That is not the string's, as the blank after "Name:" may be.
func isSpacedComma(src []byte, at int) bool {
	end := text.SkipBlanksBack(src, at)
	return text.HasAt(src, at, ",") && end < at && strings.IndexByte(":=>-?\"'", text.ByteAt(src, end-1)) < 0
}

// isWordAfterComma reports whether a comma at that offset comes before a word of prose:
// one that the file has nowhere else, and that starts no call or keyword argument.
func (s *Site) isWordAfterComma(at int) bool {
	if !text.HasAt(s.Text, at, ", ") || s.Language.Data {
		return false
	}
	word := text.WordAt(s.Text, at+2)
	next := text.ByteAt(s.Text, text.SkipBlanks(s.Text, at+2+len(word)))
	return next == ',' && s.Reads(word, syntax.Name) && !s.IsKnownName([]byte(word))
}

// closeWithBrackets ends the line at place with the quote and with the brackets
// that the line opens, which were lost together.
func (q shortString) closeWithBrackets(place int) {
	closers := q.Closers(q.OpenBetween(q.LineFirst(q.token), q.token))
	if closers != "" && !q.hasStrayCloser(q.token) {
		q.Add(closeStringAndAll.With(closers), text.Insert(place, q.Quote+closers))
	}
}

// closeWithComma ends the line at place with the quote and with the comma that the item
// above has. Without it, Python would join the string to the next.
func (q shortString) closeWithComma(place int) {
	first, end := q.LineFirst(q.token), text.LineEnd(q.Text, place)
	if q.Enclosing(first) < 0 || q.HoldsStatements(q.Enclosing(first)) || !q.Spelt(q.Previous(first), ",", "(", "[", "{") || end == len(q.Text) {
		return
	}
	below := bytes.TrimSpace(q.Text[end+1 : text.LineEnd(q.Text, end+1)])
	holdsCloser := len(unescaped(below, 0, q.Quote[0]))%2 == 1
	if len(below) == 0 || holdsCloser || followsString(below) || strings.IndexByte(",([{", q.Text[place-1]) >= 0 || len(q.OpenBetween(first, q.token)) > 0 {
		return
	}
	hasComment := len(q.restOfValue(q.Body)) < place-q.Body
	isAmongItems := q.Spelt(q.Previous(first), ",") && q.Spelt(q.Enclosing(first), "[", "{")
	goesOn := text.StartsWord(below) && !q.resumesCode(below)
	q.Add(closeStringAndItem.EvidentIf(isAmongItems && !goesOn && !hasComment && len(q.later) == 0), text.Insert(place, q.Quote+","))
}
