package rules

// These rules mend a string that holds its own quote, and keep that in its text.

import (
	"bytes"
	"slices"
	"strings"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
)

var (
	escapeQuotes      = Kind{Name: "escape-quotes", Title: "escape the inner quotes", Cause: "a quote inside the string ends it"}
	switchOuterQuotes = Kind{Name: "switch-outer-quotes", Title: "switch the outer quotes", Cause: "a quote inside the string ends it"}
	switchInnerQuotes = Kind{Name: "switch-inner-quotes", Title: "switch the inner quotes", Cause: "a quote inside the string ends it"}
)

// widen lets the string run on to a later quote, with those between as content.
func (q shortString) widen() {
	const ends = 3
	for n, found := 1, 0; n < len(q.later) && found < ends; n++ {
		end, inner := q.later[n], q.later[:n]
		after := text.SkipBlanks(q.Text, end+1)
		endsString := text.EndsLine(q.Text, after) || followsString(q.Text[end+1:]) || strings.IndexByte(",:)]}.%#", q.Text[after]) >= 0
		// Each later end is less likely, but for the last of a short line.
		if !endsString || found == ends-1 && (n < len(q.later)-1 || end-q.Open > longLine) {
			continue
		}
		found++
		areText := found == 1 && q.areText(inner)
		if !q.Raw {
			q.Add(escapeQuotes.If(found > 1, "far").EvidentIf(areText), replaceEach(inner, 0, `\`)...)
		}
		others := q.quotesFor(q.Text[q.Body:end])
		if usual := q.Strings[0].Quote; q.Raw && len(others) == 0 && usual != q.Quote && !bytes.Contains(q.Text[q.Body:end], []byte(`\`)) {
			edits := q.enclose(text.Replace(q.Open, q.Body, usual), text.Replace(end, end+1, usual))
			q.Add(switchOuterQuotes.Variant("escaped").EvidentIf(areText), edits...)
		}
		for _, other := range others {
			q.Add(switchOuterQuotes.If(found > 1, "far").EvidentIf(areText), replaceEach([]int{q.Open, end}, 1, other)...)
		}
		if other := strings.Trim(`"'`, q.Quote); len(other) == 1 && !bytes.Contains(q.Text[q.Open:end], []byte(other)) {
			q.Add(switchInnerQuotes.If(found > 1, "far"), replaceEach(inner, 1, other)...)
		}
	}
}

// areText reports whether the quotes at the given offsets stand as they do in
// text: as apostrophes, round a word or the value of an attribute, or as the inches of 27".
func (q shortString) areText(inner []int) bool {
	isNoApostrophe := func(at int) bool { return !text.EndsWord(q.Text[:at]) || !text.StartsWord(q.Text[at+1:]) }
	if q.Quote == "'" && !q.Character && !slices.ContainsFunc(inner, isNoApostrophe) {
		return true
	}
	if len(inner) == 1 {
		at := inner[0]
		return q.Quote == `"` && isDigits(string(q.Text[at-1:at])) && q.Text[at+1] == ' ' && text.StartsWord(q.Text[at+2:])
	}
	for pair := range slices.Chunk(inner, 2) {
		before, quoted := q.Text[pair[0]-1], q.Text[pair[0]+1:max(pair[len(pair)-1], pair[0]+1)]
		// In code, "a "x" b" may have lost two "+".
		opens := before == '=' && !q.isKnownName(quoted) || before == ' ' && q.Language.Data
		if !opens || len(quoted) == 0 || len(bytes.Trim(quoted, " ,:+")) < len(quoted) {
			return false
		}
	}
	return true
}

// isKnownName reports whether word is a name that stands elsewhere in a file of code.
func (s *Site) isKnownName(word []byte) bool {
	return !s.Language.Data && s.Reads(string(word), syntax.Name) && s.Uses(string(word), s.At) > 1
}

// quotesFor returns the quotes of the language that can hold content as it stands.
func (s *Site) quotesFor(content []byte) (quotes []string) {
	for _, form := range s.Strings {
		changesEscapes := form.Raw && bytes.IndexByte(content, '\\') >= 0
		if len(form.Quote) == 1 && !form.Character && !changesEscapes && !bytes.Contains(content, []byte(form.Quote)) {
			quotes = append(quotes, form.Quote)
		}
	}
	return quotes
}
