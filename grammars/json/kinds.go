package json

import (
	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/language"
)

// kindAt returns the kind of the token i, or [grammar.Cut] if there is none.
func kindAt(s *language.Source, i int) grammar.Terminal {
	if i < 0 || i >= len(s.Tokens) {
		return grammar.Cut
	}
	return s.Tokens[i].Kind
}

func isScalar(kind grammar.Terminal) bool {
	return kind == tokString || kind == tokNumber || kind == kwTrue || kind == kwFalse || kind == kwNull
}

// isWord reports whether a token of the kind becomes a string by adding quotes.
func isWord(kind grammar.Terminal) bool {
	return kind == tokName || kind != tokString && isScalar(kind)
}

func isOpener(kind grammar.Terminal) bool {
	return kind == opLeftBrace || kind == opLeftBracket
}

func isCloser(kind grammar.Terminal) bool {
	return kind == opRightBrace || kind == opRightBracket
}

// partner returns the bracket that closes opener.
func partner(opener grammar.Terminal) grammar.Terminal {
	if opener == opLeftBrace {
		return opRightBrace
	}
	return opRightBracket
}

// spelling returns the text of punctuation, and nothing for other kinds.
func spelling(kind grammar.Terminal) string {
	switch kind {
	case opLeftBrace:
		return "{"
	case opRightBrace:
		return "}"
	case opLeftBracket:
		return "["
	case opRightBracket:
		return "]"
	case opComma:
		return ","
	case opColon:
		return ":"
	}
	return ""
}

// enclosing walks from the token i by step, 1 or -1, and returns the first
// bracket on the way that has no partner on the way. It returns an index out of
// range if there is none.
func enclosing(s *language.Source, i, step int) int {
	for depth := 0; 0 <= i && i < len(s.Tokens); i += step {
		if kind := s.Tokens[i].Kind; isOpener(kind) {
			depth += step
		} else if isCloser(kind) {
			depth -= step
		}
		if depth < 0 {
			break
		}
	}
	return i
}
