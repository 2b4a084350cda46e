package rules

// These rules turn into a string what is in another language's quotes.

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
)

var (
	ownQuotes  = Kind{Name: "double-quotes", Title: "use %[1]s", Cause: "a string in %[2]s needs %[1]s"}
	rawQuotes  = Kind{Name: "back-quotes", Title: "use %[1]s"}
	escapeRune = Kind{Name: "escape-rune", Title: "escape the quote"}
)

var quoteNames = map[string]string{`"`: "double quotes", "'": "single quotes", "`": "back quotes"}

// foreignString is the slip of a string in quotes that make none in this language.
func foreignString(s *Site, i int) []slip {
	start := s.Start(i)
	closer, end := s.foreignStringEnd(i)
	if closer < 0 {
		return nil
	}
	r, size := utf8.DecodeRune(s.Text[start:])
	quote := text.QuoteLike(r)
	if !s.Reads(quote+"ab"+quote, syntax.String) {
		quote = s.QuoteNear(i)
	}
	edits := s.enclose(text.Replace(start, start+size, quote), text.Replace(closer, end, quote))
	return []slip{{ownQuotes.With(quoteNames[quote], s.Title), edits, end}}
}

// foreignStringEnd returns where the closing quote of such a string starts and
// ends, or -1 if the token i opens none.
func (s *Site) foreignStringEnd(i int) (closer, end int) {
	const mostInside = 24
	r, size := utf8.DecodeRune(s.Bytes(i))
	like := text.QuoteLike(r)
	if q, own := s.QuotedAt(i); like == "" || own && !q.Character || !s.Is(i, syntax.Invalid) || len(s.Strings) == 0 {
		return -1, -1
	}
	inside, escaped := 0, false
	for at := s.Start(i) + size; at < len(s.Text) && s.Text[at] != '\n' && inside < mostInside; at += size {
		r, size = utf8.DecodeRune(s.Text[at:])
		if text.QuoteLike(r) == like && !escaped {
			// An apostrophe is followed by more of the sentence.
			next := text.SkipBlanks(s.Text, at+size)
			if !text.StartsWord(s.Text[next:]) || next > at+size && s.Writes(text.WordAt(s.Text, next)) && !s.Language.Data {
				return at, at + size
			}
			inside++
		}
		escaped = r == '\\' && !escaped
	}
	return -1, -1
}

// requote offers the other readings of foreign quotes at the error.
func (s *Site) requote() {
	start := s.Start(s.At)
	r, size := utf8.DecodeRune(s.Bytes(s.At))
	if !s.Is(s.At, syntax.Invalid) || text.QuoteLike(r) == "" || len(s.Strings) == 0 {
		return
	}
	q, own := s.QuotedAt(s.At)
	if own && !q.Character {
		return
	}
	if content, _, _ := bytes.Cut(s.restOfValue(start), []byte(s.QuoteNear(s.At))); !opensPair(content) {
		s.Add(matchOpeningQuote, text.Replace(start, start+size, s.QuoteNear(s.At)))
	}
	if q.Character && text.HasAt(s.Text, start, strings.Repeat(q.Quote, 3)) {
		s.Add(escapeRune, text.Insert(q.Body, `\`))
	}
	// A raw string spares the escapes of 'say "hi"'.
	if closer, end := s.foreignStringEnd(s.At); closer >= 0 && bytes.Contains(s.Text[start+size:closer], []byte(s.Strings[0].Quote)) {
		for _, quote := range s.quotesFor(s.Text[start+size : closer]) {
			s.Add(rawQuotes.With(quoteNames[quote]), text.Replace(start, start+size, quote), text.Replace(closer, end, quote))
		}
	}
}

// dropRawPrefix mends Python's r"\d", whose "r" is the token i, in a language with no such prefix.
func (s *Site) dropRawPrefix(i int) {
	q, ok := s.QuotedAt(i + 1)
	if !ok || !q.Closed || s.RawPrefix != "" || !s.Spelt(i, "r") || !s.Touches(i+1) {
		return
	}
	content, usual := string(s.Text[q.Body:q.Close]), s.Strings[0].Quote
	written := usual + strings.NewReplacer(`\`, `\\`, usual, `\`+usual).Replace(content) + usual
	for _, form := range s.Strings {
		if form.Raw && len(form.Quote) == len(q.Quote) && !strings.Contains(content, form.Quote) {
			written = form.Quote + content + form.Quote
		}
	}
	s.Add(rawString.Variant("unprefixed").EvidentIf(strings.Contains(content, `\`)), text.Replace(s.Start(i), q.End(), written))
}
