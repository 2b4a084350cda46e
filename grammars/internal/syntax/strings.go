package syntax

import (
	"bytes"
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
)

// A Quoted is a string as it stands in the text, sound or not.
type Quoted struct {
	StringForm
	// Prefix holds the letters before the quote.
	Prefix string
	// Open is the offset of the opening quote, and Body that of the content.
	Open, Body int
	// Close is the offset of the closing quote. If Closed is false, it is the end
	// of the line, or of the text for a form that spans lines.
	Close  int
	Closed bool
}

// End returns the offset just after the string.
func (q Quoted) End() int {
	if q.Closed {
		return q.Close + len(q.Quote)
	}
	return q.Close
}

// QuotedAt returns the string that the token i opens, in one of the language's forms.
func (v *View) QuotedAt(i int) (q Quoted, ok bool) {
	if !v.Is(i, String|Invalid|StringPart) {
		return q, false
	}
	token := v.Bytes(i)
	letters := len(token) - len(bytes.TrimLeft(token, v.Prefixes))
	q.Prefix, q.Open = string(token[:letters]), v.Start(i)+letters
	for _, form := range v.Strings {
		if text.HasAt(token, letters, form.Quote) && len(form.Quote) > len(q.Quote) {
			q.StringForm = form
		}
	}
	// A part of a string opens it only if it has the prefix that allows parts.
	if q.Quote == "" || letters > 2 || v.Is(i, StringPart) && (letters == 0 || len(token) > letters+len(q.Quote)) {
		return q, false
	}
	q.Body = q.Open + len(q.Quote)
	for q.Close = q.Body; q.Close < len(v.Text); q.Close++ {
		c := v.Text[q.Close]
		if c == q.Quote[0] && text.HasAt(v.Text, q.Close, q.Quote) {
			q.Closed = true
			break
		}
		if c == '\n' && !q.Multiline {
			break
		}
		if c == '\\' && !q.Raw && (text.ByteAt(v.Text, q.Close+1) != '\n' || v.Continuation != "") {
			q.Close++
		}
	}
	q.Close = min(q.Close, len(v.Text))
	q.Raw = q.Raw || v.RawPrefix != "" && strings.Contains(strings.ToLower(q.Prefix), v.RawPrefix)
	return q, true
}

// IsEscape reports whether rest, which follows a backslash in a string with the
// given quote, starts with an escape of the language. The lexer decides.
func (s *Syntax) IsEscape(quote string, rest []byte) bool {
	const longest = 100 // \N{…} is long
	if len(rest) == 0 {
		return false
	}
	escape := rest[:1]
	if text.IsWord(rune(rest[0])) {
		escape = rest[:min(len(rest), longest)]
		if end := bytes.IndexFunc(escape, func(r rune) bool { return r < ' ' || r > '~' || strings.ContainsRune("\\\"'", r) }); end >= 0 {
			escape = escape[:max(end, 1)]
		}
	}
	return s.Reads(quote+`\`+string(escape)+quote, String)
}

// BadEscapes returns the offsets of the backslashes in q that start no escape.
func (v *View) BadEscapes(q Quoted) (bad []int) {
	const most = 10_000
	for i := q.Body; i < q.Close && !q.Raw && len(bad) < most; i++ {
		if v.Text[i] != '\\' {
			continue
		}
		if !v.IsEscape(q.Quote, v.Text[i+1:q.End()]) {
			bad = append(bad, i)
		}
		i++
	}
	return bad
}

// QuoteNear returns the quote that a new string before the token at should have:
// that of the nearest string, or within a string's code the other one.
func (v *View) QuoteNear(at int) string {
	const reach = 100
	var quotes []string
	for _, form := range v.Strings {
		if len(form.Quote) == 1 && !form.Character && (!form.Raw || len(quotes) == 0) {
			quotes = append(quotes, form.Quote)
		}
	}
	if len(quotes) < 2 {
		return strings.Join(quotes, "")
	}
	if outer, ok := v.QuotedAt(v.EnclosingString(max(at-reach, 0), at)); ok {
		return strings.Replace(quotes[0]+quotes[1], outer.Quote[:1], "", 1)[:1]
	}
	for distance := range reach {
		for _, i := range [...]int{at - distance, at + distance} {
			if q, ok := v.QuotedAt(i); ok && (q.Quote == quotes[0] || q.Quote == quotes[1]) {
				return q.Quote
			}
		}
	}
	return quotes[0]
}

// EnclosingString returns the token that opens the innermost string of several
// tokens that holds the token at, looking back as far as first. It returns -1
// if there is none.
func (v *View) EnclosingString(first, at int) int {
	closed := 0
	for i := at - 1; i >= first; i-- {
		if !v.Is(i, StringPart) {
			continue
		}
		_, opens := v.QuotedAt(i)
		switch {
		case v.Is(i, String):
			closed++
		case opens && closed == 0:
			return i
		case opens:
			closed--
		}
	}
	return -1
}

// Write returns the text of a keyword or a mark as this file would spell it.
func (v *View) Write(kind grammar.Terminal) string {
	if v.Spell != nil && v.Has(kind, Keyword) {
		return v.Spell(v, kind)
	}
	return v.Spelling(kind)
}
