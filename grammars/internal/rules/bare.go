package rules

// These rules turn into a string what has no quotes.

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	quoteBare = Kind{Name: "quote", Title: "add quotes", Cause: "a string needs quotes"}
	quoteKey  = Kind{Name: "quote-key", Title: "add quotes", Cause: "the key needs quotes"}
)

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
	s.quoteItems()
	found := 0
	for _, i := range s.Nearby(reach) {
		if _, isString := s.QuotedAt(i); isString && i < s.Near || found == mostStarts {
			break
		}
		if s.startsValue(i) || s.startsField(i) {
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

// placeholder matches the {name} or {{ .Count }} that a message may start with.
var placeholder = text.Pattern(`^(\{\{ ?[\w.]+ ?\}\}|\{[\w.]+\} ?[\pL%])`)

// startsField reports whether the token i is a brace that starts a text: a placeholder
// in a file of data, or a field on the line below a string that has fields.
func (s *Site) startsField(i int) bool {
	if s.Language.Data {
		return s.Spelt(i-1, s.Pair) && placeholder().Match(s.Text[s.Start(i):])
	}
	return s.Spelt(i, "{") && s.StartsLine(i) && s.Is(i-1, syntax.String) && s.Is(i-1, syntax.StringPart)
}

// quoteItems quotes each item of a list on one line of data that has no quotes, as [*.md, docs/*].
func (s *Site) quoteItems() {
	opener := s.Enclosing(s.At)
	needsQuotes := s.Language.Data && !s.Reads("a/b", syntax.Name)
	if !needsQuotes || opener <= s.First || !s.Spelt(opener, "[") {
		return
	}
	list, _, closed := bytes.Cut(s.restOfValue(s.End(opener)), []byte("]"))
	if !closed || bytes.ContainsAny(list, "\"'`[{“‘") || !bytes.Contains(list, []byte(", ")) {
		return
	}
	var edits []language.Edit
	at, quote := s.End(opener), s.QuoteNear(opener)
	for item := range bytes.SplitSeq(list, []byte(", ")) {
		start, end := text.SkipBlanks(s.Text, at), text.SkipBlanksBack(s.Text, at+len(item))
		if start >= end || s.Text[end-1] == ',' || s.isLiteral(string(s.Text[start:end])) || numbers().Match(item) && !dotted().Match(item) {
			return
		}
		edits = append(edits, s.enclose(text.Insert(start, quote), text.Insert(end, quote))...)
		at += len(item) + len(", ")
	}
	s.Add(quoteBare.Variant("items").EvidentIf(true), edits...)
}

// dotted matches a version or an address, such as 10.0.0.1.
var dotted = text.Pattern(`^ ?\d+(\.\d+){2,} ?$`)

// numbers matches an item that is numbers with a slip between them.
var numbers = text.Pattern(`^[\d\s,.;+-]+$`)

// isLiteral reports whether bare is a constant or a number, here or in another language.
func (s *Site) isLiteral(bare string) bool {
	return syntax.IsForeignConstant(bare) || !s.Language.Data && s.SameNumber(bare) != "" || s.Reads(bare, syntax.Number)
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
			s.openAt(openString, start, start+quotes[0], form.Quote)
		}
	}
	line = s.restOfValue(start)
	if s.Pair != "" && !s.Spelt(s.Previous(first), s.Pair) {
		key, _, _ := bytes.Cut(line, []byte(`"`))
		s.quoteText(quoteKey, first, key[:max(bytes.Index(key, []byte(s.Pair)), 0)])
		s.quoteText(quoteKey.Variant("long"), first, key[:max(bytes.LastIndex(key, []byte(s.Pair)), 0)])
	}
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
	end, quote := start+len(content), s.quoteAround(first, content)
	holdsError := end >= s.Start(s.Previous(s.Near)) || first < s.First
	isText := strings.ContainsFunc(bare, func(r rune) bool { return text.IsWord(r) || unicode.Is(unicode.So, r) })
	isKey := kind.Cause == quoteKey.Cause
	isMarks := s.Language.Data && s.Spelt(first-1, s.Pair) && slices.Contains([]string{"*", ".", "/", "./", "..", "../"}, bare)
	if !isText && !isMarks || s.isLiteral(bare) && !isKey || !holdsError || s.hasOwnQuote(first, content) {
		return
	}
	switch {
	case !s.Language.Data:
	case isKey && pathKey().Match(content):
		kind = quoteKey.Variant("path").EvidentIf(true)
	case isMarks:
		kind = quoteBare.Variant("marks").EvidentIf(true)
	case !isKey && versionRange().Match(content):
		kind = quoteBare.Variant("version").EvidentIf(true)
	case !isKey && s.startsField(first):
		kind = quoteBare.Variant("placeholder").EvidentIf(true)
	}
	opening, closing := text.Insert(start, quote), text.Insert(end, quote)
	switch {
	case s.needsFieldPrefix(content) && strings.HasPrefix(bare, "f{"):
		s.Add(kind.Variant("field"), text.Insert(start+1, quote), closing)
	case s.needsFieldPrefix(content):
		s.Add(kind.Variant("field"), text.Insert(start, "f"+quote), closing)
	case bytes.IndexByte(content, '\\') < 0:
		s.Add(kind, s.enclose(opening, closing)...)
	case s.RawPrefix != "":
		s.Add(kind, text.Insert(start, s.RawPrefix+quote), closing)
	default:
		s.Add(kind, append([]language.Edit{opening}, append(replaceEach(singleBackslashes(s.Text, start, end), 0, `\`), closing)...)...)
	}
}

// pathKey matches a key that is a path, a pattern of paths, or the name of a package with its scope.
var pathKey = text.Pattern(`^([@.*]*[\w.*-]*[\w*]/[\w.*/-]*[\w*]|\*+\.\w+)$`)

// versionRange matches the versions that a dependency may have: ^1.2, or >=3.8,<4.
var versionRange = text.Pattern(`^([\^~]|[<>~]=) ?\d[\w.*]*(, ?[<>!]=? ?\d[\w.*]*)*$`)

// quoteAround returns the quote for content, which starts at the token first. That is the
// usual one nearby, unless content has an apostrophe, or is a field with a string in it.
func (s *Site) quoteAround(first int, content []byte) string {
	if s.startsField(first) && !s.Language.Data || apostrophe().Match(content) {
		return s.Strings[0].Quote
	}
	return s.QuoteNear(first)
}

var apostrophe = text.Pattern(`\pL'(s|t|d|m|re|ve|ll) `)

// hasOwnQuote reports whether content, which starts at the token first, has a quote that
// may be a string's. In the value of a key, those round a later phrase are the text's.
func (s *Site) hasOwnQuote(first int, content []byte) bool {
	r, size := utf8.DecodeRune(content)
	if text.QuoteLike(r) != "" && (r != '»' || bytes.ContainsAny(content[size:], "«»")) {
		return true
	}
	quotes := unescaped(content, 0, '"')
	if s.Language.Data && s.Spelt(first-1, s.Pair) && len(quotes) == 2 && bytes.Contains(content, []byte(` "`)) {
		isOneWordBefore := quotes[1] == len(content)-1 && bytes.Count(content[:quotes[0]], []byte(" ")) == 1
		return isOneWordBefore || !quotesPhrase(content, quotes[0], quotes[1]) || bytes.Contains(content[quotes[1]:], []byte(s.Pair))
	}
	return bytes.ContainsAny(content, s.quoteAround(first, content)+"\"`")
}

// holdsField reports whether content has a known name in braces, as "/users/{name}" may.
func (s *Site) holdsField(content []byte) bool {
	open := bytes.IndexByte(content, '{')
	return open >= 0 && bytes.IndexByte(content[open:], '}') > 0 && s.IsKnownName([]byte(text.WordAt(content, open+1)))
}

// needsFieldPrefix reports whether content has fields, in a language whose strings need an "f" for them.
func (s *Site) needsFieldPrefix(content []byte) bool {
	return strings.Contains(s.Prefixes, "f") && s.holdsField(content)
}
