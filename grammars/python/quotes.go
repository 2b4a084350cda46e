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
	p.escapedQuotes()
	p.bareText()
	if p.quotesInDoubt() {
		p.addAll(text.StringPatches(p.Source, min(p.at, p.newline), `"'`))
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
	for text.IsWord(rune(byteAt(p.Text, prefix-1))) && open-prefix < 2 {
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
	if lower(byteAt(p.Text, open-1)) == 'u' {
		raw.Start--
	}
	p.add("raw-string", "make it a raw string", raw)
	p.addAll(text.EscapePatches(p.Text, body.start, body.end, func(rest []byte) bool {
		const longestEscape = 128
		return badEscape(append([]byte{'\\'}, rest[:min(len(rest), longestEscape)]...), q.flags) != 0
	}))
}

// runOnString lets an unterminated one-line string run to a quote on a later line.
func (p *proposer) runOnString(q quoting, open int) {
	const mostLines = 30
	quote := string(q.quote)
	size := bytes.IndexByte(p.Text[lineEnd(p.Text, open):], q.quote)
	if q.width != 1 || size < 0 {
		return
	}
	closer := lineEnd(p.Text, open) + size
	rest := p.Text[text.LineStart(p.Text, closer):lineEnd(p.Text, closer)]
	if bytes.Count(rest, []byte(quote))%2 == 0 || bytes.Count(p.Text[open:closer], []byte("\n")) > mostLines {
		return
	}
	var joined, split []language.Edit
	for end := lineEnd(p.Text, open); end < closer; end = lineEnd(p.Text, end+1) {
		next, joint := text.SkipBlanks(p.Text, end+1), " "
		if p.Text[end-1] == ' ' || next == closer || p.Text[end-1] == '\n' {
			joint = ""
		}
		joined = append(joined, text.Replace(end, next, joint))
		split = append(split, text.Insert(end, quote), text.Insert(next, quote))
	}
	p.add("triple-quotes", "use triple quotes", text.Insert(open, quote+quote), text.Insert(closer, quote+quote))
	p.add("join-string", "join the lines of the string", joined...)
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
		if first <= p.row.first || last <= first && p.kind(first) != grammar.Unknown || last < p.near-1 || strings.ContainsAny(bare, "\"'\n") {
			continue
		}
		kind, opening := "quote-text", `"`
		if !strings.Contains(bare, " ") {
			kind = "quote-path"
		}
		if strings.Contains(bare, `\`) {
			opening = `r"`
		}
		p.add(kind, "put the text in quotes", p.wrap(first, last, opening, `"`)...)
	}
}

// tripleQuotePatches mends strings in triple quotes. One that is left open runs
// to the start of the next, so the error shows in that one's text, or later.
func (p *proposer) tripleQuotePatches() {
	const stringsBack, tokensBack = 3, 60
	suffix := ""
	for i, seen := min(p.at, len(p.Tokens)-1), 0; i >= max(p.at-tokensBack, 0) && seen < stringsBack; i-- {
		q, open, ok := p.quoting(i)
		if !ok || q.width != 3 {
			continue
		}
		seen++
		end, _ := q.end(p.Text, open+3)
		switch {
		case end < 0:
			p.closeTriple(q, open, len(p.Text), "")
			p.openTriple(q, open)
			p.add("delete-triple-quotes", "delete the quotes", text.Remove(p.Text, p.start(i), open+3))
			p.add("triple-to-single", "use one quote", text.Delete(open, open+2))
		case byteAt(p.Text, end) == q.quote:
			p.add("delete-fourth-quote", "delete the extra quote", text.Delete(end, end+1))
			p.add("escape-fourth-quote", "escape the quote", text.Insert(end-3, `\`))
		case p.looksLikeOpener(end - 3):
			p.closeTriple(q, open, end-3, suffix)
			if !p.looksLikeOpener(open) {
				p.openTriple(q, open)
			}
			suffix = "-earlier"
		}
	}
	// Without its opening quotes, the text of a docstring is read as code.
	for i := p.near; i < min(p.near+4*tokensBack, len(p.Tokens)) && !isStatementKeyword(p.kind(p.lineFirst(i))); i++ {
		if q, open, ok := p.quoting(i); ok && q.width == 3 {
			if p.isUnterminated(i) || !p.looksLikeOpener(open) {
				p.openTriple(q, open)
			}
			break
		}
	}
}

// looksLikeOpener reports whether the triple quotes at the offset stand where
// a string starts: before text, after a header or inside an expression.
func (s source) looksLikeOpener(quotes int) bool {
	before := bytes.TrimRight(s.Text[:quotes], "rRbBfFuU")
	before = bytes.TrimRight(before, " \t\n")
	if len(before) == 0 || strings.IndexByte(":=(,[+", before[len(before)-1]) >= 0 {
		return true
	}
	return text.IsWord(rune(byteAt(s.Text, quotes+3))) || bytes.HasSuffix(before, []byte("return"))
}

// closeTriple proposes ends, before the offset limit, for the string whose
// triple quotes are at the offset open.
func (p *proposer) closeTriple(q quoting, open, limit int, suffix string) {
	const title, mostPlaces = "close the string", 5
	quotes := strings.Repeat(string(q.quote), 3)
	indentation := text.Indentation(p.Text, open)
	kind, places, damaged := "close-triple", 0, 0
	for start := open + 3; start < limit && places < mostPlaces; start = lineEnd(p.Text, start) + 1 {
		end := min(lineEnd(p.Text, start), limit)
		row := bytes.TrimRight(p.Text[start:end], " \t")
		if len(row) == 0 {
			continue
		}
		// The line may end in quotes that are too few or of the wrong sort.
		code := bytes.TrimRight(row, "),")
		if bare := bytes.TrimRight(code, `"'”`); len(bare) < len(code) && damaged < 2 &&
			(len(code)-len(bare) > 1 || bytes.Count(row, code[len(code)-1:])%2 == 1) {
			damaged++
			p.add("mend-triple"+suffix, title, text.Replace(start+len(bare), start+len(code), quotes))
		}
		next := len(p.Text) - len(bytes.TrimLeft(p.Text[end:], " \t\n"))
		if next < len(p.Text) && (len(text.Indentation(p.Text, next)) > len(indentation) || !looksLikeCode(p.Text[next:lineEnd(p.Text, next)])) {
			continue
		}
		end = start + len(row)
		if start == open+3 {
			p.add(kind+suffix, title, text.Insert(end, quotes))
		} else {
			p.add(kind+suffix, title, text.Insert(end, "\n"+indentation+quotes))
		}
		if len(code) < len(row) {
			p.add("close-triple-in-call"+suffix, title, text.Insert(start+len(row)-1, quotes))
		}
		kind, places = "close-triple-later", places+1
	}
}

// looksLikeCode reports whether row could start a statement and is more than a word.
func looksLikeCode(row []byte) bool {
	run := table().Start()
	tokens := lex(nil, row)
	for _, token := range tokens[:max(len(tokens)-1, 0)] {
		if !run.Feed(token.Kind) {
			return false
		}
	}
	if len(tokens) == 0 || isKeyword(tokens[0].Kind) || tokens[0].Kind == opAt {
		return true
	}
	return bytes.ContainsAny(row, "=(")
}

// openTriple takes the triple quotes at the offset closer for the end of a
// string, and proposes its start.
func (p *proposer) openTriple(q quoting, closer int) {
	const title, mostLines = "open the string", 100
	quotes := strings.Repeat(string(q.quote), 3)
	for start, n := text.LineStart(p.Text, closer), 0; n < mostLines; start, n = text.LineStart(p.Text, start-1), n+1 {
		first := text.SkipBlanks(p.Text, start)
		row := p.Text[first:max(first, min(lineEnd(p.Text, first), closer))]
		if at := bytes.IndexAny(row, `"'`); at >= 0 && (at == 0 || bytes.HasSuffix(bytes.TrimRight(row[:at], " rf"), []byte("=")) || row[at-1] == '(') && first <= p.start(p.at) {
			size := len(row[at:]) - len(bytes.TrimLeft(row[at:], `"'`))
			p.add("mend-opening-triple", title, text.Replace(first+at, first+at+size, quotes))
			return
		}
		above := bytes.TrimRight(p.Text[:start], " \t\n")
		header := bytes.TrimLeft(above[text.LineStart(above, len(above)):], " \t")
		if len(header) == 0 || header[0] == '#' || bytes.HasSuffix(header, []byte(":")) && (looksLikeCode(header) && isKeyword(lex(nil, header)[0].Kind) || header[0] == ')') {
			if first < closer && len(row) > 0 {
				p.add("open-triple", title, text.Insert(first, quotes))
			}
			return
		}
	}
}
