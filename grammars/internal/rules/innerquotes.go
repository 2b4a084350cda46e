package rules

// These rules mend a string that holds its own quote, and keep that in its text.

import (
	"bytes"
	"slices"
	"strings"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

const endsEarly = "a quote inside the string ends it"

var (
	escapeQuotes      = Kind{Name: "escape-quotes", Title: "escape the inner quotes", Cause: endsEarly}
	switchOuterQuotes = Kind{Name: "switch-outer-quotes", Title: "switch the outer quotes", Cause: endsEarly}
	switchInnerQuotes = Kind{Name: "switch-inner-quotes", Title: "switch the inner quotes", Cause: endsEarly}
	curlInnerQuotes   = Kind{Name: "switch-inner-quotes-typographic", Title: "make the inner quotes typographic", Cause: endsEarly}
	completePair      = Kind{Name: "match-typographic", Title: "replace the inner quote with '%[1]s'", Cause: endsEarly, Evident: true}
	mendQuoteEscapes  = Kind{Name: "escape-quotes-again", Title: "escape the inner quotes with one backslash", Cause: endsEarly, Evident: true}
	deleteInnerQuotes = Kind{Name: "delete-inner-quotes", Title: "delete the inner quotes", Cause: endsEarly, Evident: true}
	deleteOuterQuotes = Kind{Name: "delete-outer-quotes", Title: "delete the outer quotes", Cause: "the quotes round the value are too many"}
)

// quoteInField matches a quote in the ${…} of a text that was meant as a template.
var quoteInField = text.Pattern(`\$\{[^{}]*["'][^{}]*\}`)

// wordsOrCommand matches a phrase that is no expression: several words, or a /command.
var wordsOrCommand = text.Pattern(`^(/\w+|\pL+( \pL+)+[.!?]?)$`)

// connective matches what stands between two parts of a requirement or of a licence.
var connective = text.Pattern(`^( ?[<>=~]= ?| (OR|AND|WITH) )$`)

// contraction matches an English word with a double quote for its apostrophe.
var contraction = text.Pattern(`(?i)[\w}]"s |n"t\b|\b(i|you|we|they|he|she|it)"(d|m|re|ve|ll)\b`)

// widen lets the string run on to a later quote, with those between as content.
func (q shortString) widen() {
	const ends = 3
	q.freeApostrophes()
	wasText := false
	for n, found := 1, 0; n < len(q.later) && found < ends; n++ {
		end, inner := q.later[n], q.later[:n]
		// Each later end is less likely, but for the last of a short line.
		if !q.mayEndAt(end) || found == ends-1 && (n < len(q.later)-1 || end-q.Open > longLine) {
			continue
		}
		found++
		areText := !wasText && q.areText(inner, end)
		wasText = wasText || areText && q.Enclosing(q.token) >= 0
		if found == 1 && len(inner) == 1 {
			q.mendLoneQuote(inner[0], end)
		}
		if !q.mendQuoteEscapes(inner) {
			q.widenTo(end, inner, found > 1 && !areText, areText)
		}
	}
}

// mayEndAt reports whether code seems to resume after the quote at the offset end.
func (s *Site) mayEndAt(end int) bool {
	after := text.SkipBlanks(s.Text, end+1)
	isContinued := s.Continuation != "" && text.HasAt(s.Text, after, s.Continuation+"\n")
	return text.EndsLine(s.Text, after) || isContinued || followsString(s.Text[end+1:]) || strings.IndexByte(",:)]}.%#", s.Text[after]) >= 0
}

// widenTo proposes each way to keep the inner quotes in a string that ends at end.
func (q shortString) widenTo(end int, inner []int, far, areText bool) {
	content, outer := q.Text[q.Body:end], []int{q.Open, end}
	if !q.Raw {
		q.Add(escapeQuotes.If(far, "far").EvidentIf(areText), replaceEach(inner, 0, `\`)...)
	}
	others := q.quotesFor(content)
	if q.Raw && q.Prefix == "" && bytes.IndexByte(content, '\\') >= 0 {
		others = nil // they would read the backslashes as escapes
	}
	if slices.Contains(others, "`") && !q.Reads("`${a}`", syntax.String) && quoteInField().Match(content) {
		q.Add(switchOuterQuotes.Variant("template").EvidentIf(true), replaceEach(outer, 1, "`")...)
	}
	for _, other := range others {
		q.Add(switchOuterQuotes.If(far, "far").EvidentIf(areText), replaceEach(outer, 1, other)...)
	}
	if usual := q.Strings[0].Quote; q.Raw && len(others) == 0 && usual != q.Quote && !bytes.Contains(content, []byte(`\`)) {
		edits := q.enclose(text.Replace(q.Open, q.Body, usual), text.Replace(end, end+1, usual))
		q.Add(switchOuterQuotes.Variant("escaped").EvidentIf(areText), edits...)
	} else if long := strings.Repeat(q.Quote, 3); q.Raw && len(others) == 0 && q.Reads(long+string(content)+long, syntax.String) {
		q.Add(switchOuterQuotes.Variant("triple").EvidentIf(areText || q.Language.Data), replaceEach(outer, 1, long)...)
	}
	if other := strings.Trim(`"'`, q.Quote); len(other) == 1 && !bytes.Contains(content, []byte(other)) {
		// HTML and XPath read either quote alike.
		isAttribute := areText && !q.Language.Data && q.Text[inner[0]-1] == '=' && bytes.ContainsAny(content, "<@")
		q.Add(switchInnerQuotes.If(far, "far").If(isAttribute, "attribute").EvidentIf(isAttribute), replaceEach(inner, 1, other)...)
	}
	if len(inner) == 2 && q.Language.Data && connective().Match(q.Text[inner[0]+1:inner[1]]) {
		q.Add(deleteInnerQuotes, replaceEach(inner, 1, "")...)
	}
	if areText && len(inner) == 2 && q.Language.Data {
		q.curl(inner[0], inner[1])
	}
	if brackets := string(content[0]) + string(content[len(content)-1]); brackets == "[]" || brackets == "{}" || brackets == "()" {
		isList := q.Language.Data && brackets == "[]" && inner[0] == q.Body+1 && inner[len(inner)-1] == end-2
		q.Add(deleteOuterQuotes.EvidentIf(isList), replaceEach(outer, 1, "")...)
	}
}

// curl writes a pair of inner quotes in each typographic way that the file has.
func (q shortString) curl(opening, closing int) {
	for _, pair := range typographicPairs {
		if q.countPairs(pair) > 0 {
			q.Add(curlInnerQuotes, text.Replace(opening, opening+1, pair[0]), text.Replace(closing, closing+1, pair[1]))
		}
	}
}

// mendLoneQuote mends the one inner quote of a string that ends at end, if it is half
// of a typographic pair, as in "a „b" c", or was typed for an apostrophe.
func (q shortString) mendLoneQuote(at, end int) {
	if q.Quote != `"` {
		return
	}
	before, after := q.Text[q.Body:at], q.Text[at+1:end]
	partner := q.partnerOf(leftOpen(before, '“'), 0)
	if partner == "" && text.StartsWord(after) {
		partner = q.partnerOf(leftOpen(after, '”'), 1)
	}
	switch {
	case partner != "":
		q.Add(completePair.With(partner), text.Replace(at, at+1, partner))
	case contraction().Match(q.Text[q.Body:end]):
		q.Add(switchInnerQuotes.Variant("apostrophe").EvidentIf(true), text.Replace(at, at+1, "'"))
	}
}

// mendQuoteEscapes mends inner quotes that are all escaped in one wrong way, as in
// "a /"b/" c". It reports whether they are.
func (q shortString) mendQuoteEscapes(inner []int) bool {
	for _, wrong := range [...]string{"/", `\\`} {
		var edits []language.Edit
		for _, at := range inner {
			if start := at - len(wrong); text.HasAt(q.Text, start, wrong) {
				edits = append(edits, text.Replace(start, at, `\`))
			}
		}
		if !q.Raw && len(edits) == len(inner) && len(inner)%2 == 0 && text.StartsWord(q.Text[inner[0]+1:]) {
			q.Add(mendQuoteEscapes, edits...)
			return true
		}
	}
	return false
}

// freeApostrophes mends a raw string whose author tried to escape its quote, with a
// backslash or by doubling it. The usual form of string needs neither.
func (q shortString) freeApostrophes() {
	usual := q.Strings[0].Quote
	if !q.Raw || !q.Closed || q.Quote != "'" || q.Prefix != "" {
		return
	}
	rest := q.Text[q.Body:text.LineEnd(q.Text, q.Body)]
	content := escapedApostrophes().Find(rest)
	if content == nil {
		return
	}
	plain := strings.NewReplacer(`\'`, "'", "''", "'", usual, `\`+usual).Replace(string(content[:len(content)-1]))
	q.Add(switchOuterQuotes.Variant("unescaped").EvidentIf(true), text.Replace(q.Open, q.Body+len(content), usual+plain+usual))
}

// escapedApostrophes matches the rest of such a string, if it has no other backslash.
var escapedApostrophes = text.Pattern(`^[^'\\]*((\\'|\pL'')[^'\\]*)+'`)

// areText reports whether the inner quotes of a string that ends at end stand as they
// do in text: as apostrophes, round a phrase or the value of an attribute, or as the inches of 27".
func (q shortString) areText(inner []int, end int) bool {
	isNoApostrophe := func(at int) bool {
		isPlural := q.Language.Data && text.HasAt(q.Text, at-1, "s' ") && text.StartsWord(q.Text[at+2:])
		return !isPlural && (!text.EndsWord(q.Text[:at]) || !text.StartsWord(q.Text[at+1:]))
	}
	if q.Quote == "'" && !q.Character && !slices.ContainsFunc(inner, isNoApostrophe) {
		return true
	}
	// A pair may have one quote escaped and the other not.
	var all []int
	for at := q.Body; at < end; at++ {
		if q.Text[at] == q.Quote[0] {
			all = append(all, at)
		}
	}
	if at := inner[0]; len(all) == 1 {
		return q.Quote == `"` && isDigits(string(q.Text[at-1:at])) && q.Text[at+1] == ' ' && text.StartsWord(q.Text[at+2:])
	}
	for pair := range slices.Chunk(all, 2) {
		if len(pair) < 2 || !q.isPhrase(pair[0], pair[1], end) {
			return false
		}
	}
	return true
}

// isPhrase reports whether the quotes at two offsets stand round a phrase of the text
// of a string that ends at end.
func (q shortString) isPhrase(opening, closing, end int) bool {
	before, after := q.Text[:opening], q.Text[closing+1:]
	escapedFirst, escapedLast := q.Text[opening-1] == '\\', q.Text[closing-1] == '\\'
	switch {
	case escapedFirst && escapedLast:
		return true
	case !quotesPhrase(q.Text, opening, closing), opening == q.Body && closing == end-1:
		return false
	case q.Language.Data: // ["a, "b", c"] has lost two quotes
		return !bytes.HasSuffix(before, []byte(", ")) || after[0] != ','
	case escapedFirst || escapedLast:
		return !bytes.HasPrefix(bytes.TrimLeft(after, " "), []byte("+")) && !bytes.HasSuffix(bytes.TrimRight(before, " "), []byte("+"))
	}
	// In code, "a "x" b" may have lost two "+".
	phrase := q.Text[opening+1 : closing]
	isWords := q.Text[opening-1] == ' ' && text.EndsWord(q.Text[:opening-1]) && wordsOrCommand().Match(phrase)
	return (q.Text[opening-1] == '=' || isWords) && !q.IsKnownName(phrase)
}

// IsKnownName reports whether word is a name that stands elsewhere in a file of code.
func (s *Site) IsKnownName(word []byte) bool {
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
