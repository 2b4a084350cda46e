package custom

import (
	"bytes"
	"slices"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// quotationMarks lists what people put round strings.
const quotationMarks = "\"'`"

// quotes returns the quotation marks that can start a token of a class.
func (l *lexer) quotes() string {
	var quotes []byte
	for _, quote := range []byte(quotationMarks) {
		if slices.ContainsFunc(l.classes, func(m matcher) bool { return m.pattern.firstBytes[quote] }) {
			quotes = append(quotes, quote)
		}
	}
	return string(quotes)
}

// patches proposes the repairs that are not edits of whole tokens.
func (l *lexer) patches(s *language.Source, at int) []language.Patch {
	quotes := l.quotes()
	patches := append(text.CharacterPatches(s, at), text.StringPatches(s, at, quotes)...)
	if i, ok := runOnString(s, at, quotes); ok {
		patches = append(patches, text.StringPatches(s, i, quotes)...)
	}
	if closer, ok := l.foreignString(s, at); ok {
		opener := text.Offset(s, at)
		patches = append(patches, text.Patch("double-quotes", "change the quotes",
			text.Replace(opener, opener+1, quotes[:1]), text.Replace(closer, closer+1, quotes[:1])))
	}
	if l.loneQuote(s, at) {
		if closer := text.RunOn(s.Text, text.Offset(s, at)); closer >= 0 {
			patches = append(patches, text.JoinString(s.Text, text.Offset(s, at), closer))
		}
	}
	return append(patches, l.bareText(s, at)...)
}

// bareText quotes words that are no tokens of the language, from the token at up
// to the next separator or closing bracket on its line.
func (l *lexer) bareText(s *language.Source, at int) []language.Patch {
	const longest = 1000 // bytes
	if at == len(s.Tokens) || s.Tokens[at].Kind != grammar.Unknown || !bytes.ContainsFunc(text.Of(s, at), text.IsWord) {
		return nil
	}
	start := text.Offset(s, at)
	words := s.Text[start:min(text.LineEnd(s.Text, start), start+longest)]
	if end := bytes.IndexAny(words, ",;)]}"); end >= 0 {
		words = words[:end]
	}
	words = bytes.TrimRight(words, " \t")
	written, kind := l.quoted(words)
	if kind == grammar.Unknown || len(words) == len(text.Of(s, at)) { // a token edit quotes one word
		return nil
	}
	return []language.Patch{text.Patch("quote-text", "add quotes", text.Insert(start, written[:1]), text.Insert(start+len(words), written[:1]))}
}

// runOnString finds a string of several lines just before the token at. It may
// have lost its own closing quote and taken the next string's opening one.
func runOnString(s *language.Source, at int, quotes string) (int, bool) {
	const reach = 8 // tokens
	for i := at - 1; i >= max(0, at-reach); i-- {
		if token := text.Of(s, i); bytes.ContainsAny(token[:1], quotes) && bytes.ContainsRune(token, '\n') {
			return i, true
		}
	}
	return 0, false
}

// explain tells a damaged string from a stray character.
func (l *lexer) explain(s *language.Source, at int) string {
	if l.loneQuote(s, at) {
		return "the string is not closed or not valid"
	}
	return ""
}

// unknownAmong reports whether the token i is unknown and is one of marks.
func unknownAmong(s *language.Source, i int, marks string) bool {
	token := text.Of(s, i)
	return len(token) == 1 && s.Tokens[i].Kind == grammar.Unknown && bytes.ContainsAny(token, marks)
}

// loneQuote reports whether the token i is a quote that starts no string.
func (l *lexer) loneQuote(s *language.Source, i int) bool {
	return unknownAmong(s, i, l.quotes())
}

// foreignString returns the offset of the closing quote, if the token i opens a
// string that needs only the language's own quotes.
func (l *lexer) foreignString(s *language.Source, i int) (closer int, ok bool) {
	if !unknownAmong(s, i, quotationMarks) || l.loneQuote(s, i) {
		return 0, false
	}
	start := int(s.Tokens[i].End)
	content, _, closed := bytes.Cut(s.Text[start:text.LineEnd(s.Text, start)], text.Of(s, i))
	_, kind := l.quoted(content)
	return start + len(content), closed && len(content) > 0 && kind != grammar.Unknown
}

// quoted returns content in the language's first quotes, and the kind of token
// that this makes, or Unknown.
func (l *lexer) quoted(content []byte) (string, grammar.Terminal) {
	if quotes := l.quotes(); quotes != "" {
		written := quotes[:1] + string(content) + quotes[:1]
		if kind, length := l.match([]byte(written)); length == len(written) {
			return written, kind
		}
	}
	return "", grammar.Unknown
}
