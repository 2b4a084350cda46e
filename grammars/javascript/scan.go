package javascript

// This file finds where spacing, numbers, strings, regular expressions and
// operators end. A scan function returns a kind of token and the token's end.

import (
	"bytes"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
)

// skipSpacing passes over blanks and comments, those of HTML included.
func (l *lexer) skipSpacing() {
	if c := text.ByteAt(l.src, l.at); c > ' ' && c < utf8.RuneSelf && c != '/' && c != '<' && c != '-' {
		return
	}
	for {
		end, lineBreak := spacingEnd(l.src, l.at)
		l.at = end
		if l.lineBreak == none {
			l.lineBreak = lineBreak
		}
		startsLine := l.lineBreak != none || l.previous == grammar.Cut
		isHTML := text.HasAt(l.src, end, "<!--") || startsLine && text.HasAt(l.src, end, "-->")
		if l.types || !isHTML {
			return
		}
		l.at = lineEnd(l.src, end)
	}
}

// spacingEnd returns the end of the blanks and comments from i on, and the first
// line break in them, or none.
func spacingEnd(src []byte, i int) (end, lineBreak int) {
	lineBreak = none
	for i < len(src) {
		size, breakAt := 1, none
		switch c := src[i]; {
		case c == ' ' || c == '\t':
			i++
			continue
		case c == '\n' || c == '\r':
			breakAt = i
		case c == '\v' || c == '\f':
		case c == '/' && text.ByteAt(src, i+1) == '/':
			size = lineEnd(src, i) - i
		case c == '/' && text.ByteAt(src, i+1) == '*':
			closer := commentCloser(src, i+2)
			if closer == none {
				return i, lineBreak
			}
			size = closer + 2 - i
			if lineBreak == none && lineEnd(src[:closer], i) < closer {
				breakAt = lineEnd(src[:closer], i)
			}
		case c < utf8.RuneSelf:
			return i, lineBreak
		default:
			var r rune
			r, size = utf8.DecodeRune(src[i:])
			if r == '\u2028' || r == '\u2029' {
				breakAt = i
			} else if r != '\uFEFF' && !unicode.Is(unicode.Zs, r) {
				return i, lineBreak
			}
		}
		if lineBreak == none {
			lineBreak = breakAt
		}
		i += size
	}
	return i, lineBreak
}

// commentCloser returns the first "*/" from start on, or none. It looks for the
// slash, since comments are full of stars.
func commentCloser(src []byte, start int) int {
	for i := start + 1; i < len(src); i++ {
		n := bytes.IndexByte(src[i:], '/')
		if n < 0 {
			break
		}
		if i += n; src[i-1] == '*' {
			return i - 1
		}
	}
	return none
}

// lineEnd returns the first line break from start on, or the end of src.
func lineEnd(src []byte, start int) int {
	line := src[start:text.LineEnd(src, start)]
	if bytes.IndexByte(line, 0xE2) >= 0 { // as the two line breaks of Unicode start
		if at := bytes.IndexAny(line, "\u2028\u2029"); at >= 0 {
			return start + at
		}
	}
	return start + len(line)
}

// scanNumber reads a number. With letters or digits too many, it is no token.
func scanNumber(src []byte, start int) (grammar.Terminal, int) {
	i, whole := start, true
	digits := func(isPart func(byte) bool) bool {
		first := i
		for isPart(text.ByteAt(src, i)) || i > first && text.ByteAt(src, i) == '_' && isPart(text.ByteAt(src, i+1)) {
			i++
		}
		return i > first
	}
	sound, leadingZero := true, src[start] == '0'
	switch base := text.ByteAt(src, i+1) | 0x20; {
	case leadingZero && (base == 'x' || base == 'o' || base == 'b'):
		i += 2
		sound = digits(func(c byte) bool { return base == 'x' && text.IsHexDigit(c) || base == 'o' && c-'0' < 8 || c-'0' < 2 })
	default:
		digits(text.IsDigit)
		legacy := leadingZero && i > start+1
		if legacy {
			sound, whole = bytes.IndexByte(src[start:i], '_') < 0, false
		}
		if legacy && !bytes.ContainsAny(src[start:i], "89") {
			break // an octal number has no fraction
		}
		if text.ByteAt(src, i) == '.' {
			i, whole = i+1, false
			digits(text.IsDigit)
		}
		if text.ByteAt(src, i)|0x20 == 'e' {
			i, whole = i+1, false
			if sign := text.ByteAt(src, i); sign == '+' || sign == '-' {
				i++
			}
			sound = digits(text.IsDigit) && sound
		}
	}
	if whole && text.ByteAt(src, i) == 'n' {
		i++
	}
	end := i
	for text.IsDigit(text.ByteAt(src, end)) {
		end++
	}
	if end = nameEnd(src, end); end > i || !sound {
		return grammar.Unknown, end
	}
	return tokNumber, end
}

// scanString reads a string. One that is not closed stops at the end of its line.
func scanString(src []byte, start int) (grammar.Terminal, int) {
	kind, quote := tokString, src[start]
	for i := start + 1; i < len(src); i++ {
		switch src[i] {
		case quote:
			return kind, i + 1
		case '\n':
			return grammar.Unknown, i
		case '\\':
			if !isEscape(src[i:]) {
				kind = grammar.Unknown
			}
			i++
		}
	}
	return grammar.Unknown, len(src)
}

// scanTemplateText returns the first '`' or "${" from start on, or the end of src,
// and whether the escapes before it are sound.
func scanTemplateText(src []byte, start int) (end int, sound bool) {
	sound = true
	for i := start; i < len(src); i++ {
		switch c := src[i]; {
		case c == '`', c == '$' && text.ByteAt(src, i+1) == '{':
			return i, sound
		case c == '\\':
			sound = sound && isEscape(src[i:]) && !isOctalEscape(src[i:])
			i++
		}
	}
	return len(src), sound
}

// isEscape reports whether src, which starts with a backslash, starts with an escape.
func isEscape(src []byte) bool {
	switch text.ByteAt(src, 1) {
	case 'x':
		return text.IsHexDigit(text.ByteAt(src, 2)) && text.IsHexDigit(text.ByteAt(src, 3))
	case 'u':
		_, size := unicodeEscape(src)
		return size > 0
	}
	return true
}

// isOctalEscape is like isEscape, for those such as \1 that only sloppy strings may have.
func isOctalEscape(src []byte) bool {
	first := text.ByteAt(src, 1)
	return text.IsDigit(first) && (first != '0' || text.IsDigit(text.ByteAt(src, 2)))
}

func hasOctalEscape(body []byte) bool {
	for i := bytes.IndexByte(body, '\\'); 0 <= i && i < len(body); i++ {
		if body[i] != '\\' {
			continue
		}
		if isOctalEscape(body[i:]) {
			return true
		}
		i++
	}
	return false
}

// unicodeEscape reads the \u0061 or \u{61} that src starts with. The size is 0 if
// there is none.
func unicodeEscape(src []byte) (r rune, size int) {
	if !text.HasAt(src, 0, `\u`) {
		return 0, 0
	}
	start, end := 2, 6
	size = end
	if text.ByteAt(src, 2) == '{' {
		for start, end = 3, 3; text.IsHexDigit(text.ByteAt(src, end)); {
			end++
		}
		size = end + 1
		if text.ByteAt(src, end) != '}' {
			return 0, 0
		}
	}
	if end > len(src) {
		return 0, 0
	}
	value, err := strconv.ParseUint(string(src[start:end]), 16, 32)
	if err != nil || value > unicode.MaxRune {
		return 0, 0
	}
	return rune(value), size
}

// scanRegex reads a regular expression, and of its pattern checks only that the
// parentheses pair. If none ends on the line, the end that it returns is start.
func scanRegex(src []byte, start int) (grammar.Terminal, int) {
	inClass, groups, sound := false, 0, true
	for i := start + 1; i < len(src) && !breaksLine(src, i); i++ {
		switch c := src[i]; {
		case c == '\\' && !breaksLine(src, i+1):
			i++
		case c == '[' || c == ']':
			inClass = c == '['
		case inClass:
		case c == '(':
			groups++
		case c == ')':
			groups--
			sound = sound && groups >= 0
		case c == '/':
			end := nameEnd(src, i+1)
			if !sound || groups > 0 || !areFlags(src[i+1:end]) {
				return grammar.Unknown, end
			}
			return tokRegex, end
		}
	}
	return grammar.Unknown, start
}

func breaksLine(src []byte, i int) bool {
	c := text.ByteAt(src, i)
	return c == '\n' || c == 0xE2 && (text.HasAt(src, i, "\u2028") || text.HasAt(src, i, "\u2029"))
}

func areFlags(flags []byte) bool {
	for i, flag := range flags {
		if strings.IndexByte("dgimsuvy", flag) < 0 || bytes.IndexByte(flags[:i], flag) >= 0 {
			return false
		}
	}
	return true
}

// punctuation holds the kinds of the characters that are always a token alone.
var punctuation = [256]grammar.Terminal{
	'(': opLeftParen, ')': opRightParen, '[': opLeftBracket, ']': opRightBracket,
	',': opComma, ';': opSemicolon, ':': opColon, '~': opTilde, '@': opAt,
}

type operator struct {
	spelling string
	kind     grammar.Terminal
}

// operators lists the other marks by their first character, the longest first.
var operators = [utf8.RuneSelf][]operator{
	'.': {{"...", opDotDotDot}, {".", opDot}},
	'=': {{"===", opEqualEqualEqual}, {"==", opEqualEqual}, {"=>", opEqualGreater}, {"=", opEqual}},
	'!': {{"!==", opBangEqualEqual}, {"!=", opBangEqual}, {"!", opBang}},
	'+': {{"++", opPlusPlus}, {"+=", opPlusEqual}, {"+", opPlus}},
	'-': {{"--", opMinusMinus}, {"-=", opMinusEqual}, {"-", opMinus}},
	'*': {{"**=", opStarStarEqual}, {"**", opStarStar}, {"*=", opStarEqual}, {"*", opStar}},
	'/': {{"/=", opSlashEqual}, {"/", opSlash}},
	'%': {{"%=", opPercentEqual}, {"%", opPercent}},
	'^': {{"^=", opCaretEqual}, {"^", opCaret}},
	'&': {{"&&=", opAmpAmpEqual}, {"&&", opAmpAmp}, {"&=", opAmpEqual}, {"&", opAmp}},
	'|': {{"||=", opPipePipeEqual}, {"||", opPipePipe}, {"|=", opPipeEqual}, {"|", opPipe}},
	'?': {{"??=", opQuestionQuestionEqual}, {"??", opQuestionQuestion}, {"?.", opQuestionDot}, {"?", opQuestion}},
	'<': {{"<<=", opLessLessEqual}, {"<<", opLessLess}, {"<=", opLessEqual}, {"<", opLess}},
	'>': {
		{">>>=", opGreaterGreaterGreaterEqual}, {">>>", opGreaterGreaterGreater}, {">>=", opGreaterGreaterEqual},
		{">>", opGreaterGreater}, {">=", opGreaterEqual}, {">", opGreater},
	},
}

// scanOperator reads an operator, or an ASCII character that starts no token.
func scanOperator(src []byte, start int) (grammar.Terminal, int) {
	second := text.ByteAt(src, start+1)
	for _, o := range operators[src[start]] {
		matches := len(o.spelling) == 1 || o.spelling[1] == second && text.HasAt(src, start, o.spelling)
		if matches && (o.kind != opQuestionDot || !text.IsDigit(text.ByteAt(src, start+2))) { // a?.5:1 is a condition
			return o.kind, start + len(o.spelling)
		}
	}
	return grammar.Unknown, start + 1
}
