package python

import (
	"slices"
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

// all returns the tokens of the whole text, for a repair.
func (l *lexer) all() []language.Token {
	for more := true; more; {
		first := len(l.tokens)
		more = l.nextLine()
		l.refuseOldHandler(l.tokens[first:])
	}
	return l.tokens
}

// refuseOldHandler makes Unknown the comma of "except Error, name:", so that a file
// which is broken anyway is not left with it. Python 3.14 accepts that as catching
// two classes, but a name in lower case shows that it is Python 2.
func (l *lexer) refuseOldHandler(line []language.Token) {
	for len(line) > 0 && line[0].Kind == tokDedent {
		line = line[1:]
	}
	if len(line) == 0 || line[0].Kind != kwExcept {
		return
	}
	colon := slices.IndexFunc(line, func(t language.Token) bool { return t.Kind == opColon })
	if colon < 4 || line[colon-2].Kind != opComma {
		return
	}
	name, initial := line[colon-1], l.src[line[colon-1].Start]
	isLower := name.Kind == tokName && (initial == '_' || 'a' <= initial && initial <= 'z') || name.Kind == tokWildcard
	depth := 0
	for _, t := range line[:colon-2] {
		switch t.Kind {
		case opLeftParen, opLeftBracket:
			depth++
		case opRightParen, opRightBracket:
			depth--
		case opComma:
			isLower = isLower && depth > 0
		}
	}
	if isLower && depth == 0 {
		line[colon-2].Kind = grammar.Unknown
	}
}

// nextLine appends the tokens of one logical line, and reports whether any
// text is left.
func (l *lexer) nextLine() bool {
	if l.startLine() {
		for l.inLine {
			l.plainTokens()
			if !l.skipSpace() {
				break
			}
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
		l.pos += 1 + countSpaces(l.src[l.pos+1:])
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
	end := asciiWordEnd(l.src, l.pos)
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
