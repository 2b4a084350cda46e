package json

import (
	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// losesData reports whether c removes text that the patches would keep: a
// broken string, a comment, a word that a lost quote has left bare, or a token
// so long that it can only be data.
func losesData(s *language.Source, c language.Change) bool {
	const longestStray, longestToken = 3, 120
	for i := c.From; i < c.To; i++ {
		token := text.Of(s, i)
		switch kind := s.Tokens[i].Kind; {
		case len(token) > longestToken,
			kind == grammar.Unknown && (token[0] == '"' || len(token) > longestStray),
			kind == tokName && len(token) > longestStray && text.ByteAt(s.Text, int(s.Tokens[i].End)) == '"':
			return true
		}
	}
	return false
}

// makesContainer reports whether c makes up an object or array for a value that
// is plainly missing, where null would do.
func makesContainer(s *language.Source, c language.Change) bool {
	if kindAt(s, c.From-1) == opColon && len(c.Insert) > 0 && isOpener(c.Insert[0]) {
		next := kindAt(s, c.From)
		if next == opComma || isCloser(next) && text.StartsLine(s.Text, text.Offset(s, c.From)) {
			return true
		}
	}
	for i := 1; i < len(c.Insert) && len(s.Tokens) > 0; i++ {
		if isOpener(c.Insert[i-1]) && isCloser(c.Insert[i]) {
			return true
		}
	}
	return false
}
