package python

import (
	"bytes"
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// quoting returns how the token i opens a string, and the offset of its first quote.
func (s source) quoting(i int) (q quoting, open int, ok bool) {
	token := text.Of(s.Source, i)
	size := bytes.IndexAny(token[:min(len(token), 3)], `"'`)
	if size < 0 || s.kind(i) == tokStringText || s.kind(i) == tokStringEnd {
		return quoting{}, 0, false
	}
	flags, ok := prefixFlags(token[:size])
	open = s.start(i) + size
	return quotingAt(s.Text, open, flags), open, ok
}

// isUnterminated reports whether the token i opens a string that does not end.
func (s source) isUnterminated(i int) bool {
	q, open, ok := s.quoting(i)
	return ok && s.kind(i) == grammar.Unknown && s.end(i) == open+q.width
}

// stringPatches mends the quotes and escapes of one-line strings.
func (p *proposer) stringPatches() {
	q, open, isString := p.quoting(p.at)
	switch first := p.enclosingFString(p.first, p.at); {
	case p.isUnterminated(p.at):
		p.runOnString(q, open)
		if end := text.LineEnd(p.Text, open); q.width == 1 && p.Text[end-1] == ' ' && p.Text[end-2] != ' ' {
			p.add("close-string-after-space", "close the string", text.Insert(end, string(q.quote)))
		}
	case p.kind(p.at) == grammar.Unknown && first >= 0:
		q, open, _ = p.quoting(first)
		p.escapePatches(q, open, span{p.start(p.at), p.end(p.at)})
	case p.kind(p.at) == grammar.Unknown && isString:
		p.escapePatches(q, open, span{open + q.width, p.end(p.at)})
	case p.kind(p.at) == tokString && p.kind(p.at-1) == tokBytes:
		p.add("bytes-prefix", "make the string bytes", text.Insert(p.start(p.at), "b"))
	case p.kind(p.at) == tokBytes && p.kind(p.at-1) == tokString:
		p.add("bytes-prefix", "make the string bytes", text.Insert(p.start(p.at-1), "b"))
	}
	p.badPrefix()
	p.swallowedMark()
	p.escapedQuotes()
	p.bareText()
	if p.quotesInDoubt() {
		p.quotePatches(min(p.at, p.newline))
	}
	for i := p.at + 1; i <= p.row.last; i++ {
		if p.isUnterminated(i) {
			p.quotePatches(i)
			break
		}
	}
}

// quotePatches mends the quotes of the strings up to the token at. A lost
// opening quote may also belong after the letters of a prefix.
func (p *proposer) quotePatches(at int) {
	for _, patch := range text.StringPatches(p.Source, at, `"'`) {
		p.addAll(patch)
		if !strings.HasPrefix(patch.Kind, "open-string") {
			continue
		}
		e := patch.Edits[0]
		rest := p.Text[e.Start:text.LineEnd(p.Text, e.Start)]
		for size := 1; size <= min(2, len(rest)); size++ {
			flags, ok := prefixFlags(rest[:size])
			switch {
			case ok && flags&formatString != 0 && bytes.ContainsRune(rest, '{'):
				p.add("open-f-string", patch.Title, text.Insert(e.Start+size, e.Text))
			case ok && flags&(rawString|byteString) != 0:
				p.add("open-after-prefix", patch.Title, text.Insert(e.Start+size, e.Text))
			}
		}
	}
}

// badPrefix drops the first letter of a prefix such as Python 2's "ur".
func (p *proposer) badPrefix() {
	for _, i := range p.nearby(1) {
		prefix := text.Of(p.Source, i)
		if p.kind(i) != tokName || len(prefix) < 2 || !isQuote(text.ByteAt(p.Text, p.end(i))) {
			continue
		}
		if _, ok := prefixFlags(prefix[1:]); ok {
			p.add("trim-prefix", "drop the '"+string(prefix[:1])+"' of the prefix", text.Delete(p.start(i), p.start(i)+1))
		}
	}
}

// swallowedMark moves out of a string the comma, colon or closer that ends it.
func (p *proposer) swallowedMark() {
	last := p.previousVisible(p.at)
	if ends := p.likelyEnds(p.at); len(ends) > 0 && ends[0] <= p.at {
		last = ends[0] - 1
	}
	for i := max(p.rowFirst(last), last-20, 0); i <= last; i++ {
		if kind := p.kind(i); kind != tokString && kind != tokBytes && kind != tokStringEnd || p.end(i) < 3 {
			continue
		}
		quote := p.end(i) - 1
		switch mark := p.Text[quote-1]; {
		case (mark == ',' || mark == ':') && i == last, (mark == ')' || mark == ']') && len(p.openAt(p.lineFirst(i), i)) > 0 &&
			bytes.Count(text.Of(p.Source, i), []byte{mark}) > strings.Count(p.spelling(i), "(")+strings.Count(p.spelling(i), "["):
			p.add("move-quote", "move the quote before '"+string(mark)+"'", text.Replace(quote-1, quote+1, string([]byte{p.Text[quote], mark})))
		}
	}
}

// quotesInDoubt reports whether a wrong quote could explain the error: the line
// has a string that does not end, or one that runs into text near the error.
func (p *proposer) quotesInDoubt() bool {
	for i := p.row.first; i <= p.row.last; i++ {
		_, _, opens := p.quoting(i)
		closes := opens && p.kind(i) != tokFstringStart || p.kind(i) == tokStringEnd
		before, after := p.kind(i-1), p.kind(i+1)
		textAfter := isName(after) || isKeyword(after) && p.touches(i+1) || after == tokNumber || after == grammar.Unknown || after == opLeftBrace
		switch {
		case p.isUnterminated(i),
			closes && textAfter && p.at-4 <= i && i < p.at,
			closes && p.touches(i+1) && !bindsLeft(after) && p.at-4 <= i && i < p.at,
			opens && p.touches(i) && !bindsRight(before) && before != opComma && before != opColon && (i == p.at || i == p.at+1):
			return true
		}
	}
	return false
}

// escapePatches mends what is wrong in the text of the string that opens at the offset open.
func (p *proposer) escapePatches(q quoting, open int, body span) {
	prefix := open
	for text.IsWord(rune(text.ByteAt(p.Text, prefix-1))) && open-prefix < 2 {
		prefix--
	}
	if q.flags&byteString != 0 && !isASCII(p.Text[body.start:body.end]) {
		letter := prefix + bytes.IndexAny(p.Text[prefix:open], "bB")
		p.add("encode-text", "encode the text", text.Delete(letter, letter+1), text.Insert(body.end, ".encode()"))
		p.add("bytes-to-text", "make the bytes a string", text.Delete(letter, letter+1))
	}
	if badEscape(p.Text[body.start:body.end], q.flags) < 0 {
		return
	}
	raw := text.Insert(open, "r")
	if lower(text.ByteAt(p.Text, open-1)) == 'u' {
		raw.Start--
	}
	p.add("raw-string", "make it a raw string", raw)
	p.addAll(text.EscapePatches(p.Text, body.start, body.end, func(rest []byte) bool {
		const longestEscape = 128
		return badEscape(append([]byte{'\\'}, rest[:min(len(rest), longestEscape)]...), q.flags) != 0
	})...)
}

// runOnString lets an unterminated one-line string run to a quote on a later line.
func (p *proposer) runOnString(q quoting, open int) {
	if q.width != 1 {
		return
	}
	quote, closer := string(q.quote), text.RunOn(p.Text, open)
	if closer < 0 {
		return
	}
	var split []language.Edit
	for end := text.LineEnd(p.Text, open); end < closer; end = text.LineEnd(p.Text, end+1) {
		split = append(split, text.Insert(end, quote), text.Insert(text.SkipBlanks(p.Text, end+1), quote))
	}
	p.add("triple-quotes", "use triple quotes", text.Insert(open, quote+quote), text.Insert(closer, quote+quote))
	p.addAll(text.JoinString(p.Text, open, closer))
	p.add("string-per-line", "quote each line of the string", split...)
}

// escapedQuotes mends backslashes that stand outside strings.
func (p *proposer) escapedQuotes() {
	if !p.isStray(p.at, `\`) {
		return
	}
	var edits []language.Edit
	for i := p.at; i <= p.row.last; i++ {
		if p.isStray(i, `\`) {
			edits = append(edits, text.Delete(p.start(i), p.start(i)+1))
		}
	}
	p.add("delete-backslashes", "delete the backslashes", edits...)
	if p.spelling(p.at) == `\` && p.touches(p.at+1) && len(p.spelling(p.at+1)) == 1 && isName(p.kind(p.at+1)) {
		p.add("quote-escape", "put the escape in quotes", p.wrap(p.at, p.at+1, `"`, `"`)...)
	}
}

// bareText puts quotes around the value that holds the error, such as a path or a sentence.
func (p *proposer) bareText() {
	if p.isLayout(p.at) && p.kind(p.at) != tokNewline {
		return
	}
	for _, stops := range [...][]grammar.Terminal{{opComma, opEqual, kwReturn}, {opComma, opEqual, opColon}, {opEqual}} {
		first := p.scanBackTo(p.at-1, stops...) + 1
		last := min(p.scanTo(first, stops[0]), p.row.last+1) - 1
		bare := p.between(first, last)
		if first <= p.row.first || last <= first && p.kind(first) != grammar.Unknown || last < p.near-1 || strings.ContainsAny(bare, "\"'\n") || isOctalMode(bare) {
			continue
		}
		quote := p.quoteHabit(first)
		kind, opening := "quote-text", quote
		if !strings.Contains(bare, " ") {
			kind = "quote-path"
		}
		if strings.Contains(bare, `\`) {
			opening = "r" + quote
		}
		p.add(kind, "put the text in quotes", p.wrap(first, last, opening, quote)...)
	}
}
