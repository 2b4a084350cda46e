package rules

// These rules turn into a string what is in another language's quotes, or in none.

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	ownQuotes  = Kind{Name: "double-quotes", Title: "use %[1]s", Cause: "a string in %[2]s needs %[1]s"}
	rawQuotes  = Kind{Name: "back-quotes", Title: "use %[1]s"}
	escapeRune = Kind{Name: "escape-rune", Title: "escape the quote"}
	quoteBare  = Kind{Name: "quote", Title: "add quotes", Cause: "a string needs quotes"}
	quoteKey   = Kind{Name: "quote-key", Title: "add quotes", Cause: "the key needs quotes"}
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
	s.Add(matchOpeningQuote, text.Replace(start, start+size, s.QuoteNear(s.At)))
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

// bareWord is the slip of one word with no quotes in a file of data.
func bareWord(s *Site, i int) []slip {
	word := s.Word(i)
	isKey := s.Spelt(i+1, s.Pair) && s.Pair != "" && !text.HasAt(s.Text, s.End(i), "://")
	isValue := s.Is(i, syntax.Name) && !syntax.IsForeignConstant(word) && (s.EndsLine(i) || s.Is(i+1, syntax.Closer) || s.Spelt(i+1, ","))
	if !isKey && !isValue || !text.StartsWord([]byte(strings.TrimLeft(word, "$-"))) || len(s.Strings) == 0 {
		return nil
	}
	kind := quoteBare.Variant("word")
	if isKey {
		kind = quoteKey
	}
	return []slip{{kind, s.Wrap(i, i, s.QuoteNear(i), s.QuoteNear(i)), s.End(i)}}
}

// quoteBareText puts quotes round the value or key that holds the error, such as
// an address, a path or a sentence.
func quoteBareText(s *Site) {
	const mostStarts, reach = 3, 40
	if len(s.Strings) == 0 || s.Is(s.At, syntax.Layout) && s.Kind(s.At) != s.Newline {
		return
	}
	if s.Language.Data {
		s.addSlips(bareWord, s.At)
	}
	found := 0
	for _, i := range s.Nearby(reach) {
		if _, isString := s.QuotedAt(i); isString && i < s.Near || found == mostStarts {
			break
		}
		if s.startsValue(i) {
			found++
			s.quoteFrom(i)
		}
	}
	// Most of https://a.b reads as a comment, so the error may show on the next line.
	if above := s.Previous(s.First); text.HasAt(s.Text, s.Start(above), "://") && s.startsValue(above-1) {
		s.quoteFrom(above - 1)
	}
}

// startsValue reports whether a value or a key may start at the token i.
func (s *Site) startsValue(i int) bool {
	before := s.Previous(i)
	switch {
	case s.Is(i, syntax.Opener|syntax.Closer|syntax.Separator|syntax.String|syntax.Assignment):
		return false
	case s.StartsLine(i):
		return s.Enclosing(i) >= 0 && !s.HoldsStatements(s.Enclosing(i)) || s.Lines != syntax.Free && s.Pair != ""
	case s.Spelt(before, ":"):
		return s.Is(before-1, syntax.String) || !s.Touches(i) // but not that of 10:30
	}
	return s.Is(before, syntax.Opener|syntax.Separator|syntax.Assignment) || s.Is(before, syntax.Statement) && !s.Is(before, syntax.Header)
}

// quoteFrom quotes the text from the token first to each place where it may end.
func (s *Site) quoteFrom(first int) {
	const longest = 1000
	start := s.Start(first)
	line := s.Text[start:min(text.LineEnd(s.Text, start), start+longest)]
	// The text may have its closing quote, though the lexer took that for something else.
	for _, form := range s.Strings {
		quotes := unescaped(line, 0, form.Quote[0])
		if len(form.Quote) == 1 && len(quotes)%2 == 1 && quotes[0] > 0 && !text.StartsWord(line[quotes[0]+1:]) {
			s.Add(openString, text.Insert(start, form.Quote))
		}
	}
	if comment := bytes.Index(line, []byte(" "+s.LineComment())); comment > 0 && s.LineComment() != "" {
		line = line[:comment]
	}
	if s.Pair != "" && !s.Spelt(s.Previous(first), s.Pair) {
		key, _, _ := bytes.Cut(line, []byte(`"`))
		s.quoteText(quoteKey, first, key[:max(bytes.Index(key, []byte(s.Pair)), 0)])
		s.quoteText(quoteKey.Variant("long"), first, key[:max(bytes.LastIndex(key, []byte(s.Pair)), 0)])
	}
	line = bytes.TrimRight(line, " \t")
	ends := valueEnds(line)
	for n, end := range ends {
		kind := quoteBare.Variant("text")
		switch {
		case n > 0:
			kind = quoteBare.Variant("line")
		case bytes.Contains(line[:end], []byte("://")):
			kind = quoteBare.Variant("address")
		case bytes.IndexByte(line[:end], ' ') < 0:
			kind = quoteBare.Variant("path")
		}
		s.quoteText(kind, first, line[:end])
	}
}

// valueEnds returns where the value that starts a line may end: at the first comma
// or closer outside its own brackets, or at the last.
func valueEnds(line []byte) (ends []int) {
	depth := 0
	for i, c := range line {
		switch {
		case c == '(' || c == '[' || c == '{':
			depth++
		case (c == ')' || c == ']' || c == '}') && depth > 0:
			depth--
		case c == ')' || c == ']' || c == '}':
			return append(ends[:min(len(ends), 2)], i)
		case (c == ',' || c == ';') && depth == 0:
			ends = append(ends, i)
		}
	}
	whole := len(bytes.TrimRight(line, ",;"))
	return append(ends[:min(len(ends), 2)], whole)
}

// quoteText quotes content, which starts at the token first, if it holds the error.
func (s *Site) quoteText(kind Kind, first int, content []byte) {
	content = bytes.TrimRight(content, " \t")
	start, bare := s.Start(first), string(content)
	end, quote := start+len(content), s.QuoteNear(first)
	isValue := syntax.IsForeignConstant(bare) || !s.Language.Data && s.SameNumber(bare) != "" || s.Reads(bare, syntax.Number)
	holdsError := end >= s.Start(s.Previous(s.Near)) || first < s.First
	hasQuote := bytes.ContainsAny(content, quote+"\"`") || len(content) > 0 && text.QuoteLike([]rune(bare)[0]) != ""
	isText := strings.ContainsFunc(bare, func(r rune) bool { return text.IsWord(r) || unicode.Is(unicode.So, r) })
	if !isText || isValue && kind.Cause != quoteKey.Cause || !holdsError || hasQuote {
		return
	}
	opening, closing := text.Insert(start, quote), text.Insert(end, quote)
	switch {
	case strings.Contains(s.Prefixes, "f") && s.holdsField(content):
		s.Add(kind.Variant("field"), text.Insert(start, "f"+quote), closing)
	case bytes.IndexByte(content, '\\') < 0:
		s.Add(kind, s.enclose(opening, closing)...)
	case s.RawPrefix != "":
		s.Add(kind, text.Insert(start, s.RawPrefix+quote), closing)
	default:
		s.Add(kind, append([]language.Edit{opening}, append(replaceEach(singleBackslashes(s.Text, start, end), 0, `\`), closing)...)...)
	}
}

// holdsField reports whether content has a known name in braces, as "/users/{name}" may.
func (s *Site) holdsField(content []byte) bool {
	open := bytes.IndexByte(content, '{')
	return open >= 0 && bytes.IndexByte(content[open:], '}') > 0 && s.isKnownName([]byte(text.WordAt(content, open+1)))
}
