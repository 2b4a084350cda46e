package python

import (
	"math/bits"
	"unicode"
	"unicode/utf8"

	"github.com/darn/darn/core/grammar"
)

// The classes of byte that the lexer tells apart.
const (
	letterByte = 1 << iota
	digitByte
	spaceByte
	operatorTailByte // may be the second of an operator
	stringStopByte   // may end a string or start an escape
)

var byteClass = [256]uint8{
	'a': letterByte, 'b': letterByte, 'c': letterByte, 'd': letterByte, 'e': letterByte, 'f': letterByte,
	'g': letterByte, 'h': letterByte, 'i': letterByte, 'j': letterByte, 'k': letterByte, 'l': letterByte,
	'm': letterByte, 'n': letterByte, 'o': letterByte, 'p': letterByte, 'q': letterByte, 'r': letterByte,
	's': letterByte, 't': letterByte, 'u': letterByte, 'v': letterByte, 'w': letterByte, 'x': letterByte,
	'y': letterByte, 'z': letterByte, '_': letterByte,
	'A': letterByte, 'B': letterByte, 'C': letterByte, 'D': letterByte, 'E': letterByte, 'F': letterByte,
	'G': letterByte, 'H': letterByte, 'I': letterByte, 'J': letterByte, 'K': letterByte, 'L': letterByte,
	'M': letterByte, 'N': letterByte, 'O': letterByte, 'P': letterByte, 'Q': letterByte, 'R': letterByte,
	'S': letterByte, 'T': letterByte, 'U': letterByte, 'V': letterByte, 'W': letterByte, 'X': letterByte,
	'Y': letterByte, 'Z': letterByte,
	'0': digitByte, '1': digitByte, '2': digitByte, '3': digitByte, '4': digitByte,
	'5': digitByte, '6': digitByte, '7': digitByte, '8': digitByte, '9': digitByte,
	' ': spaceByte, '\t': spaceByte, '\f': spaceByte,
	'=': operatorTailByte, '*': operatorTailByte, '/': operatorTailByte,
	'<': operatorTailByte, '>': operatorTailByte, '.': operatorTailByte,
	'"': stringStopByte, '\'': stringStopByte, '\\': stringStopByte, '\n': stringStopByte,
}

// skip returns the first offset from pos on whose byte is of none of the classes.
func skip(src []byte, pos int, classes uint8) int {
	for uint(pos) < uint(len(src)) && byteClass[src[pos]]&classes != 0 {
		pos++
	}
	return pos
}

// asciiWordEnd is skip for letters and digits. It looks at eight bytes without a
// branch, since no processor can predict where a word ends.
func asciiWordEnd(src []byte, pos int) int {
	for ; pos+8 <= len(src); pos += 8 {
		b := src[pos : pos+8]
		ends := wordStop[b[0]] | wordStop[b[1]]<<1 | wordStop[b[2]]<<2 | wordStop[b[3]]<<3 |
			wordStop[b[4]]<<4 | wordStop[b[5]]<<5 | wordStop[b[6]]<<6 | wordStop[b[7]]<<7
		if ends != 0 {
			return pos + bits.TrailingZeros8(ends)
		}
	}
	return skip(src, pos, letterByte|digitByte)
}

var wordStop = func() (t [256]uint8) {
	for c := range t {
		if byteClass[c]&(letterByte|digitByte) == 0 {
			t[c] = 1
		}
	}
	return t
}()

// punctuation holds the tokens of one character.
var punctuation = [256]grammar.Terminal{
	'+': opPlus, '-': opMinus, '*': opStar, '/': opSlash, '%': opPercent,
	'@': opAt, '&': opAmp, '|': opPipe, '^': opCaret, '~': opTilde,
	'<': opLess, '>': opGreater, '=': opEqual, '.': opDot, ',': opComma,
	':': opColon, ';': opSemicolon,
	'(': opLeftParen, ')': opRightParen, '[': opLeftBracket, ']': opRightBracket,
	'{': opLeftBrace, '}': opRightBrace,
}

// longestOperator returns the kind and the size of the operator that src starts with.
func longestOperator(src []byte) (grammar.Terminal, int) {
	for size := min(3, len(src)); size > 1; size-- {
		switch string(src[:size]) {
		case "==":
			return opEqualEqual, size
		case "<=":
			return opLessEqual, size
		case ">=":
			return opGreaterEqual, size
		case ":=":
			return opColonEqual, size
		case "->":
			return opMinusGreater, size
		case "**":
			return opStarStar, size
		case "//":
			return opSlashSlash, size
		case "<<":
			return opLessLess, size
		case ">>":
			return opGreaterGreater, size
		case "...":
			return opDotDotDot, size
		case "+=":
			return opPlusEqual, size
		case "-=":
			return opMinusEqual, size
		case "*=":
			return opStarEqual, size
		case "/=":
			return opSlashEqual, size
		case "%=":
			return opPercentEqual, size
		case "@=":
			return opAtEqual, size
		case "&=":
			return opAmpEqual, size
		case "|=":
			return opPipeEqual, size
		case "^=":
			return opCaretEqual, size
		case "**=":
			return opStarStarEqual, size
		case "//=":
			return opSlashSlashEqual, size
		case "<<=":
			return opLessLessEqual, size
		case ">>=":
			return opGreaterGreaterEqual, size
		case "<>":
			return grammar.Unknown, size
		}
	}
	return punctuation[src[0]], 1
}

// isName reports whether kind can be a name.
func isName(kind grammar.Terminal) bool {
	return kind == tokName || kind == tokWildcard || kind == kwMatch || kind == kwCase || kind == kwType || kind == kwLazy
}

// nameEnd returns the end of the name at start, which is start if there is none.
func nameEnd(src []byte, start int) int {
	pos := start
	for pos < len(src) {
		r, size := utf8.DecodeRune(src[pos:])
		if !inName(r, pos == start) {
			break
		}
		pos += size
	}
	return pos
}

// inName reports whether r has the Unicode property XID_Start, if it is first,
// or else XID_Continue. A code point that is not assigned yet passes, since a
// newer Python may know it as a letter.
func inName(r rune, first bool) bool {
	switch {
	case r < utf8.RuneSelf:
		return byteClass[r]&letterByte != 0 || !first && byteClass[r]&digitByte != 0
	case unicode.In(r, neverInName, unicode.Pattern_Syntax, unicode.Noncharacter_Code_Point):
		return false
	case unicode.In(r, notFirstInName, unicode.Mn, unicode.Mc, unicode.Nd, unicode.Pc, unicode.Other_ID_Continue):
		return !first || unicode.Is(unicode.Other_ID_Start, r)
	case unicode.In(r, unicode.L, unicode.Nl, unicode.Other_ID_Start):
		return true
	}
	return !unicode.IsGraphic(r) && !unicode.In(r, unicode.Cc, unicode.Cf, unicode.Co, unicode.Z)
}

// neverInName holds the letters that normalise to something other than a name,
// and the blocks set aside for emoji.
var neverInName = &unicode.RangeTable{
	R16: []unicode.Range16{
		{Lo: 0x037a, Hi: 0x037a, Stride: 1},
		{Lo: 0x309b, Hi: 0x309c, Stride: 1},
		{Lo: 0xfc5e, Hi: 0xfc63, Stride: 1},
		{Lo: 0xfdfa, Hi: 0xfdfb, Stride: 1},
		{Lo: 0xfe70, Hi: 0xfe7e, Stride: 2},
	},
	R32: []unicode.Range32{{Lo: 0x1f000, Hi: 0x1faff, Stride: 1}},
}

// notFirstInName holds the letters that normalise to a mark, and the joiners
// and dots that names may hold since Unicode 15.1.
var notFirstInName = &unicode.RangeTable{
	R16: []unicode.Range16{
		{Lo: 0x0e33, Hi: 0x0eb3, Stride: 0x80},
		{Lo: 0x200c, Hi: 0x200d, Stride: 1},
		{Lo: 0x30fb, Hi: 0x30fb, Stride: 1},
		{Lo: 0xff65, Hi: 0xff65, Stride: 1},
		{Lo: 0xff9e, Hi: 0xff9f, Stride: 1},
	},
}
