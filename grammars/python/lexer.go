package python

import (
	"unicode/utf8"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// CPython's limits on nesting.
const (
	maxBrackets = 200
	maxBlocks   = 99
	maxFStrings = 149
	maxFormats  = 2
)

// A lexer cuts text into tokens as CPython's tokenizer does, but goes on after
// a fault, which becomes a short Unknown token.
//
// A NEWLINE covers its "\n", or is empty at the end of the text. An INDENT
// covers the spacing that starts its line, and so does the Unknown token for
// faulty indentation. A DEDENT is empty and stands before its line's first token.
type lexer struct {
	src    []byte
	pos    int
	tokens []language.Token

	brackets int  // how many are open
	fstrings int  // how many are open
	inLine   bool // the logical line has begun
	blocks   int  // how many are open, and so the top of margins
	margins  [maxBlocks + 1]margin
	rewound  int // bytes read in vain as part of a broken f-string

	// A reading overrules the brackets: the line breaks in joined end no logical
	// line, and the one just before the offset resume ends it whatever is open.
	joined span
	resume int
}

// A span is the text from start to end.
type span struct{ start, end int }

// lex implements [language.Language.Lex].
func lex(buffer []language.Token, src []byte) []language.Token {
	l := lexer{src: src, tokens: buffer}
	return l.all()
}

// all returns the tokens of the whole text, for a repair. A file that is broken
// anyway is not left with Python 2's "except Error, name:", so that comma is Unknown.
func (l *lexer) all() []language.Token {
	for more := true; more; {
		first := len(l.tokens)
		more = l.nextLine()
		line := source{&language.Source{Text: l.src, Tokens: l.tokens[first:]}}
		if keyword := line.lineFirst(0); line.kind(keyword) == kwExcept {
			if comma := line.scanTo(keyword, opComma, opColon); line.isOldHandler(comma) {
				line.Tokens[comma].Kind = grammar.Unknown
			}
		}
	}
	return l.tokens
}

// nextLine appends the tokens of one logical line, and reports whether any
// text is left.
func (l *lexer) nextLine() bool {
	if l.startLine() {
		for l.inLine && l.skipSpace() {
			l.token()
		}
		if !l.inLine {
			return true
		}
		l.emit(tokNewline, l.pos)
	}
	for ; l.blocks > 0; l.blocks-- {
		l.emit(tokDedent, l.pos)
	}
	return false
}

// emit appends a token that runs from the current position to end.
func (l *lexer) emit(kind grammar.Terminal, end int) {
	l.tokens = append(l.tokens, language.Token{Kind: kind, Start: int32(l.pos), End: int32(end)})
	l.pos = end
}

// skipSpace skips spacing, and reports whether any text is left.
func (l *lexer) skipSpace() bool {
	l.pos = skip(l.src, l.pos, spaceByte)
	return l.pos < len(l.src)
}

// token reads one token, comment or line break.
func (l *lexer) token() {
	c := l.src[l.pos]
	switch {
	case byteClass[c]&letterByte != 0:
		l.word()
	case punctuation[c] != grammar.Unknown:
		l.operator(c)
	case c == '\n':
		l.lineBreak()
	case c == '"' || c == '\'':
		l.stringLiteral(l.pos, 0)
	case byteClass[c]&digitByte != 0:
		l.number()
	case c == '#':
		l.pos = text.LineEnd(l.src, l.pos)
	case c == '\\':
		l.backslash()
	case c >= utf8.RuneSelf:
		l.word()
	case c == '!' && text.ByteAt(l.src, l.pos+1) == '=':
		l.emit(opBangEqual, l.pos+2)
	default:
		l.emit(grammar.Unknown, l.pos+1)
	}
}

// lineBreak reads a "\n", which ends the logical line unless a bracket is open.
func (l *lexer) lineBreak() {
	if l.pos+1 == l.resume {
		l.brackets = 0
	}
	if l.brackets > 0 || l.fstrings > 0 || l.joined.start <= l.pos && l.pos < l.joined.end {
		l.pos++
		return
	}
	l.emit(tokNewline, l.pos+1)
	l.inLine = false
}

// backslash reads a line continuation or a stray backslash.
func (l *lexer) backslash() {
	switch next := text.ByteAt(l.src, l.pos+1); {
	case next == '\n' && l.pos+2 < len(l.src):
		l.pos += 2
	case next == '"' || next == '\'' || next == '\\':
		// Pairing these, as a string would, keeps an escaped quote from starting a
		// second search for an end that an unterminated string did not find.
		l.emit(grammar.Unknown, l.pos+2)
	default:
		l.emit(grammar.Unknown, l.pos+1)
	}
}

// word reads a name, a keyword, a string with a prefix or a stray character
// beyond ASCII.
func (l *lexer) word() {
	end := skip(l.src, l.pos, letterByte|digitByte)
	switch next := text.ByteAt(l.src, end); {
	case next >= utf8.RuneSelf:
		if end = nameEnd(l.src, l.pos); end == l.pos {
			_, size := utf8.DecodeRune(l.src[end:])
			l.emit(grammar.Unknown, end+size)
			return
		}
	case next == '"' || next == '\'':
		if flags, ok := prefixFlags(l.src[l.pos:end]); ok {
			l.stringLiteral(end, flags)
			return
		}
	}
	l.emit(wordKind(l.src[l.pos:end]), end)
}

// operator reads the punctuation that starts with c.
func (l *lexer) operator(c byte) {
	kind, size := punctuation[c], 1
	switch c {
	case '(', '[', '{':
		if l.brackets++; l.brackets == maxBrackets+1 {
			kind = grammar.Unknown
		}
	case ')', ']', '}':
		l.brackets = max(l.brackets-1, 0)
	case ',':
	default:
		next := byteClass[text.ByteAt(l.src, l.pos+1)]
		if c == '.' && next&digitByte != 0 {
			l.number()
			return
		}
		if next&operatorTailByte != 0 {
			kind, size = longestOperator(l.src[l.pos:])
		}
	}
	l.emit(kind, l.pos+size)
}
