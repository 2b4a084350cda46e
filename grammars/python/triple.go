package python

import (
	"bytes"
	"strings"

	"github.com/darn/darn/grammars/internal/text"
)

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
		case text.ByteAt(p.Text, end) == q.quote:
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
	return text.IsWord(rune(text.ByteAt(s.Text, quotes+3))) || bytes.HasSuffix(before, []byte("return"))
}

// closeTriple proposes ends, before the offset limit, for the string whose
// triple quotes are at the offset open.
func (p *proposer) closeTriple(q quoting, open, limit int, suffix string) {
	const title, mostPlaces = "close the string", 5
	quotes := strings.Repeat(string(q.quote), 3)
	indentation := text.Indentation(p.Text, open)
	kind, places, damaged := "close-triple", 0, 0
	for start := open + 3; start < limit && places < mostPlaces; start = text.LineEnd(p.Text, start) + 1 {
		end := min(text.LineEnd(p.Text, start), limit)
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
		if len(code) < len(row) && bytes.Count(row, []byte(")")) > bytes.Count(row, []byte("(")) && places == 0 {
			p.add("close-triple-in-call"+suffix, title, text.Insert(start+len(code), quotes))
		}
		next := len(p.Text) - len(bytes.TrimLeft(p.Text[end:], " \t\n"))
		if next < len(p.Text) && (len(text.Indentation(p.Text, next)) > len(indentation) || !looksLikeCode(p.Text[next:text.LineEnd(p.Text, next)])) {
			continue
		}
		emptied := "\n" + indentation + "\n"
		if gap := bytes.LastIndex(p.Text[end:next], []byte(emptied)); gap >= 0 && indentation != "" {
			p.add("close-triple-on-blank"+suffix, title, text.Insert(end+gap+len(emptied)-1, quotes))
		}
		end = start + len(row)
		if start > open+3 {
			p.add(kind+"-below"+suffix, title, text.Insert(end, "\n"+indentation+quotes))
		}
		p.add(kind+suffix, title, text.Insert(end, quotes))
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
		row := p.Text[first:max(first, min(text.LineEnd(p.Text, first), closer))]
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
