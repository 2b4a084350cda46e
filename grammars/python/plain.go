package python

// Most tokens are words in ASCII and marks of one character. This file reads a row of
// those in one loop, which gives the tokens that [lexer.token] would in less time.

import (
	"math/bits"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/language"
)

// A window is the text from the start of a token on. Its fixed size spares the checks of bounds.
type window = [32]byte

// nesting says how a mark changes the number of open brackets.
var nesting = [256]int8{'(': 1, '[': 1, '{': 1, ')': -1, ']': -1, '}': -1}

// plainTokens reads tokens up to the first that needs more care, or more room.
func (l *lexer) plainTokens() {
	src, pos := l.src, l.pos
	tokens, count := l.tokens[:cap(l.tokens)], len(l.tokens)
	for ; count < len(tokens) && pos+len(window{}) <= len(src); count++ {
		w := (*window)(src[pos:])
		kind, size := punctuation[w[0]], 1
		if kind != grammar.Unknown {
			brackets := l.brackets + int(nesting[w[0]])
			if byteClass[w[1]]&mayJoin[w[0]] != 0 || uint(brackets) > maxBrackets {
				break
			}
			l.brackets = brackets
		} else if byteClass[w[0]]&letterByte != 0 {
			ends := wordStop[w[1]] | wordStop[w[2]]<<1 | wordStop[w[3]]<<2 | wordStop[w[4]]<<3 |
				wordStop[w[5]]<<4 | wordStop[w[6]]<<5 | wordStop[w[7]]<<6 | wordStop[w[8]]<<7
			if kind = tokName; ends != 0 {
				size += bits.TrailingZeros8(ends)
				kind = packStart((*[8]byte)(w[:]), size).kind()
			} else {
				for size = 9; size < len(w)-1 && wordStop[w[size]] == 0; {
					size++
				}
			}
			if mayGoOn[w[uint(size)%32]] {
				break
			}
		} else {
			break
		}
		tokens[count] = language.Token{Kind: kind, Start: int32(pos), End: int32(pos + size)}
		if pos += size; w[uint(size)%32] == ' ' {
			pos++
		}
	}
	l.tokens, l.pos = tokens[:count], pos
}

// mayJoin holds for each mark the classes of byte with which it may be a longer token.
var mayJoin = func() (classes [256]uint8) {
	for c := range classes {
		if nesting[c] == 0 && c != ',' {
			classes[c] = operatorTailByte
		}
	}
	classes['.'] |= digitByte
	return classes
}()

// mayGoOn holds the bytes before which a word may not be a whole token.
var mayGoOn = func() (t [256]bool) {
	for c := range t {
		t[c] = wordStop[c] == 0 || c == '"' || c == '\'' || c >= 0x80
	}
	return t
}()
