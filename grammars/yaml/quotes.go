package yaml

// These rules put quotes round a value that YAML takes for something else, and mend
// what the shared rules cannot know of YAML's quotes: that a string may have several
// lines, and that a single quote is escaped by doubling it.

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/darn/darn/grammars/internal/explain"
	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

const innerQuoteCause = "a quote inside the string ends it"

var (
	quoteValue     = rules.Kind{Name: "quote/value", Title: "put the %[1]s in quotes", Cause: "a %[1]s %[2]s needs quotes"}
	closeQuote     = rules.Kind{Name: "quote/close-value", Title: "close the string", Cause: explain.UnclosedString}
	openQuote      = rules.Kind{Name: "quote/open-value", Title: "open the string", Cause: "the string has no opening quote"}
	matchQuote     = rules.Kind{Name: "quote/match-value", Title: "match the quotes", Cause: "the quotes of the string do not match"}
	keepInner      = rules.Kind{Name: "quote/keep-inner", Title: "escape the inner quotes", Cause: innerQuoteCause}
	switchOuter    = rules.Kind{Name: "quote/keep-inner", Title: "switch the outer quotes", Cause: innerQuoteCause}
	extendQuotes   = rules.Kind{Name: "quote/extend", Title: "move the quote to the end of the value", Cause: "text follows the closing quote"}
	halveQuotes    = rules.Kind{Name: "quote/halve", Title: "use one quote at each end", Cause: "a quote too many"}
	deleteQuote    = rules.Kind{Name: "quote/delete-extra", Title: "delete the quote", Cause: "a quote too many"}
	straightQuotes = rules.Kind{Name: "quote/straight", Title: "use straight quotes", Cause: "only straight quotes make a string"}
	finishEscape   = rules.Kind{Name: "quote/finish-escape", Title: `write the escape as '\n'`}
	singleQuotes   = rules.Kind{Name: "quote/single", Title: "use single quotes, in which a backslash is no escape"}
)

// mendValues tries the value that the error is in. If that is on a line with no key,
// or on one that only seems to have one, it is the value of the entry above.
func (p *page) mendValues() {
	ln := p.lines[p.here]
	p.mendValue(p.here, p.content(ln))
	if p.content(ln) > ln.value {
		p.quote(ln.value, ln.end, "properties")
	}
	if ln.hasKey() {
		p.quoteKey(ln)
	}
	if ln.hasKey() && ln.isItem() {
		p.quote(ln.head, p.lines[p.valueEnd(p.here)-1].end, "item")
	}
	if p.owner < 0 {
		return
	}
	owner := p.lines[p.owner]
	switch {
	case p.opensText(owner):
	case !p.awaitsValue(owner):
		p.mendValue(p.owner, p.content(owner))
	case p.valueEnd(p.owner) > p.here:
		p.quote(p.lines[p.owner+1].first, p.lines[p.valueEnd(p.owner)-1].end, "below")
	}
}

// mendValue mends the value that starts at an offset of the line i.
func (p *page) mendValue(i, start int) {
	ln, last := p.lines[i], p.lines[p.valueEnd(i)-1]
	if start == ln.end || isIndicator(p.Text, start, '|') {
		return
	}
	ends := []int{ln.end, last.end}
	if !ln.isEntry() {
		ends = ends[:1]
	}
	// A '#' is no comment within a string or a link.
	if hash := text.SkipBlanks(p.Text, ln.end); hash < ln.stop && (isQuote(p.Text[start]) || !isSpaceAt(p.Text, hash+1)) {
		ends = append(ends, text.SkipBlanksBack(p.Text, ln.stop))
	}
	for _, end := range ends {
		variant := ""
		if end > ln.stop {
			variant = "lines"
		} else if end > ln.end {
			variant = "hash"
		} else if !ln.isEntry() {
			variant = "alone"
		}
		if p.isCollection(start, end) {
			variant = "collection"
		}
		if isQuote(p.Text[start]) {
			p.mendString(start, end, variant)
			continue
		}
		if quote := p.Text[end-1]; isQuote(quote) && bytes.Count(p.Text[start:end], []byte{quote})%2 == 1 {
			p.Add(openQuote.Variant(variant), text.Insert(start, string(quote)))
		}
		p.straightenQuotes(start, end)
		p.quote(start, end, variant)
	}
}

// isCollection reports whether a value is more likely a broken list or mapping than text.
func (p *page) isCollection(start, end int) bool {
	written := p.Text[start:end]
	if written[0] != '[' && written[0] != '{' || bytes.HasPrefix(written, []byte("{{")) || bytes.Contains(written, []byte("](")) {
		return false
	}
	return isFlowMark(written[len(written)-1]) || !isBalanced(written)
}

// straightenQuotes mends a value between typographic quotes, which YAML takes for text.
func (p *page) straightenQuotes(start, end int) {
	opening, openingSize := utf8.DecodeRune(p.Text[start:end])
	closing, closingSize := utf8.DecodeLastRune(p.Text[start:end])
	quote := text.QuoteLike(opening)
	if quote == "" || quote != text.QuoteLike(closing) || end-start <= openingSize+closingSize {
		return
	}
	kind := straightQuotes
	if quote == "`" {
		kind, quote = kind.Variant("back"), string(p.habits.quote)
	}
	edits := p.escape(start+openingSize, end-closingSize, quote[0])
	p.Add(kind, append(edits, text.Replace(start, start+openingSize, quote), text.Replace(end-closingSize, end, quote))...)
}

// quoteKey quotes a key that starts with a mark, or the one that has a colon in it
// in "Note: this:", when lines hang from it.
func (p *page) quoteKey(ln line) {
	if !startsPlain(p.Text[ln.head]) && !isQuote(p.Text[ln.head]) {
		p.quote(ln.head, text.SkipBlanksBack(p.Text, ln.colon), "key")
	}
	if ln.end > ln.value && p.Text[ln.end-1] == ':' {
		p.quote(ln.head, ln.end-1, "key")
	}
	if last := bytes.LastIndex(p.Text[ln.value:ln.end], []byte(": ")); last > 0 {
		p.quote(ln.head, ln.value+last, "key-before-value")
	}
}

// quote makes a string of the text from start to end, just as it stands.
func (p *page) quote(start, end int, variant string) {
	if start >= end {
		return
	}
	written := p.Text[start:end]
	quote := p.habits.quote
	if bytes.ContainsAny(written, `"\`) {
		quote = '\''
	} else if bytes.ContainsAny(written, "'") {
		quote = '"'
	}
	what, why := "value", "that holds ': '"
	if strings.HasPrefix(variant, "key") {
		what = "key"
	}
	switch first := written[0]; {
	case !startsPlain(first) || isSpaceAt(written, 1) && strings.IndexByte("-?:", first) >= 0:
		why = fmt.Sprintf("that starts with '%c'", first)
	case bytes.Contains(written, []byte(": ")):
	case bytes.HasSuffix(written, []byte(":")):
		why = "that ends with ':'"
	default:
		why = "like this"
	}
	edits := append(p.escape(start, end, quote), text.Insert(start, string(quote)), text.Insert(end, string(quote)))
	p.Add(quoteValue.With(what, why).Variant(variant), edits...)
}

// escape returns the edits that escape each quote of one sort, unless it is already.
func (p *page) escape(start, end int, quote byte) (edits []language.Edit) {
	for at := start; at < end; at++ {
		switch {
		case p.Text[at] != quote:
		case quote == '\'':
			edits = append(edits, text.Insert(at+1, "'"))
		case !isEscaped(p.Text, at):
			edits = append(edits, text.Insert(at, `\`))
		}
	}
	return edits
}

// mendString mends a value from start to end that opens with a quote.
func (p *page) mendString(start, end int, variant string) {
	quote, last := p.Text[start], p.Text[end-1]
	other := strings.Trim(`"'`, string(quote))
	closer := closingQuote(p.Text[:end], start)
	switch {
	case closer == end-1:
		if quote == '"' {
			p.mendEscapes(start, end)
		}
		return
	case closer < 0 && last == other[0] && bytes.Count(p.Text[start:end], []byte(other))%2 == 1:
		p.Add(matchQuote.Variant(variant), text.Replace(end-1, end, string(quote)))
	case closer < 0 && end > start+1:
		p.Add(closeQuote.Variant(variant), text.Insert(end, string(quote)))
	}
	if last == quote && end > start+2 {
		p.mendInnerQuotes(start, end, variant)
	}
	if closer >= 0 {
		if last != quote {
			edits := append(p.escape(closer+1, end, quote), text.Delete(closer, closer+1), text.Insert(end, string(quote)))
			p.Add(extendQuotes.Variant(variant), edits...)
			p.Add(closeQuote.Variant("inner").Variant(variant), append(p.escape(start+1, end, quote), text.Insert(end, string(quote)))...)
		}
		if rest := bytes.TrimSpace(p.Text[closer+1 : end]); len(rest) == 1 && !isQuote(rest[0]) {
			p.Add(deleteStray.With(rest).If(rest[0] == ',' || rest[0] == ';', "separator"), text.Delete(closer+1, end))
		}
	}
	if end > start+1 {
		if closer >= 0 && startsWithOperator(p.Text[closer+1:end]) {
			variant = "operand"
		}
		p.quote(start, end, strings.TrimSuffix("quoted-"+variant, "-"))
	}
}

// startsWithOperator reports whether what follows a string makes it part of an
// expression or a command, as in `"linux" in platforms`.
func startsWithOperator(rest []byte) bool {
	word, _, _ := strings.Cut(strings.TrimSpace(string(rest)), " ")
	operators := []string{"in", "not", "is", "and", "or", "==", "!=", "&&", "||", "|", "+", "~"}
	return slices.Contains(operators, word) || strings.HasPrefix(word, "--")
}

// mendInnerQuotes mends a value that has the same quote at both ends, and more between.
func (p *page) mendInnerQuotes(start, end int, variant string) {
	quote, inside := p.Text[start], p.Text[start+1:end-1]
	other := strings.Trim(`"'`, string(quote))
	opensTwice, closesTwice := inside[0] == quote, inside[len(inside)-1] == quote
	switch count := bytes.Count(inside, []byte{quote}); {
	case count == 4 && text.HasAt(inside, 0, `""`) && bytes.HasSuffix(inside, []byte(`""`)): // as Python writes it
		p.Add(halveQuotes, text.Delete(start, start+2), text.Delete(end-2, end))
	case opensTwice && closesTwice && count == 2:
		p.Add(halveQuotes, text.Delete(start, start+1), text.Delete(end-1, end))
	case opensTwice && count%2 == 1:
		p.Add(deleteQuote, text.Delete(start, start+1))
	case closesTwice && count%2 == 1:
		p.Add(deleteQuote, text.Delete(end-1, end))
	}
	if at := bytes.IndexByte(inside, quote); at >= 0 && bytes.Count(inside, []byte{quote}) == 1 && (quote == '"' || !text.StartsWord(inside[at+1:])) {
		variant = "lone" // and no apostrophe
	}
	if !bytes.ContainsAny(inside, other+`\`) {
		p.Add(switchOuter.Variant(variant), text.Replace(start, start+1, other), text.Replace(end-1, end, other))
		return
	}
	var edits []language.Edit
	for _, e := range p.escape(start+1, end-1, quote) {
		if isDoubled := quote == '\'' && (p.Text[e.Start] == quote && e.Start < end-1 || p.Text[e.Start-2] == quote && e.Start > start+2); !isDoubled {
			edits = append(edits, e)
		}
	}
	p.Add(keepInner.Variant(variant), edits...)
}

// mendEscapes mends a string in double quotes that has a backslash which is no escape.
// Beside "\n" that is likely another one, and otherwise no backslash was meant as one.
func (p *page) mendEscapes(start, end int) {
	bad := badEscape(p.Text[:end], start)
	if bad < 0 {
		return
	}
	written := p.Text[start:end]
	if r, size := utf8.DecodeRune(p.Text[bad+1:]); bytes.Contains(written, []byte(`\n`)) && (r >= utf8.RuneSelf || !text.IsWord(r)) {
		p.Add(finishEscape.If(text.IsWord(r), "letter"), text.Replace(bad+1, bad+1+size*once(text.IsWord(r)), "n"))
		p.Add(finishEscape.Variant("before"), text.Insert(bad+1, "n"))
	}
	if !bytes.Contains(written, []byte(`\"`)) && !bytes.Contains(written, []byte(`\\`)) {
		edits := append(p.escape(start+1, end-1, '\''), text.Replace(start, start+1, "'"), text.Replace(end-1, end, "'"))
		p.Add(singleQuotes.If(bytes.Contains(written, []byte(`\n`)), "escapes"), edits...)
	}
}
