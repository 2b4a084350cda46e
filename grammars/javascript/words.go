package javascript

// A word is a name or a keyword. Most of the soft keywords are common names too,
// so the text after one decides first: "type" is a keyword in "type A", and a name
// in "type = 1". What that leaves open, the parser decides.

import (
	"bytes"
	"sync"
	"unicode/utf8"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
)

type keyword struct {
	spelling string
	kind     grammar.Terminal
	soft     bool
	// before is what must follow a soft keyword, on its line unless anyLine is set.
	before  follower
	anyLine bool
}

// A follower is a set of the ways in which a token can start.
type follower uint8

const (
	anything follower = 0
	aWord    follower = 1 << iota
	aValue            // a string, a number, '#' or '-'
	aBracket          // '['
	aBrace            // '{'
	aParen            // '(' or '<'
	aStar             // '*', '@' or '+'

	aKey    = aWord | aValue | aBracket
	aMember = aKey | aStar | aBrace
	aType   = aKey | aBrace | aParen
)

var keywords = [...]keyword{
	{spelling: "break", kind: kwBreak}, {spelling: "case", kind: kwCase}, {spelling: "catch", kind: kwCatch},
	{spelling: "class", kind: kwClass}, {spelling: "const", kind: kwConst}, {spelling: "continue", kind: kwContinue},
	{spelling: "debugger", kind: kwDebugger}, {spelling: "default", kind: kwDefault}, {spelling: "delete", kind: kwDelete},
	{spelling: "do", kind: kwDo}, {spelling: "else", kind: kwElse}, {spelling: "enum", kind: kwEnum},
	{spelling: "export", kind: kwExport}, {spelling: "extends", kind: kwExtends}, {spelling: "false", kind: kwFalse},
	{spelling: "finally", kind: kwFinally}, {spelling: "for", kind: kwFor}, {spelling: "function", kind: kwFunction},
	{spelling: "if", kind: kwIf}, {spelling: "import", kind: kwImport}, {spelling: "in", kind: kwIn},
	{spelling: "instanceof", kind: kwInstanceof}, {spelling: "new", kind: kwNew}, {spelling: "null", kind: kwNull},
	{spelling: "return", kind: kwReturn}, {spelling: "super", kind: kwSuper}, {spelling: "switch", kind: kwSwitch},
	{spelling: "this", kind: kwThis}, {spelling: "throw", kind: kwThrow}, {spelling: "true", kind: kwTrue},
	{spelling: "try", kind: kwTry}, {spelling: "typeof", kind: kwTypeof}, {spelling: "var", kind: kwVar},
	{spelling: "void", kind: kwVoid}, {spelling: "while", kind: kwWhile}, {spelling: "with", kind: kwWith},

	{"await", kwAwait, true, anything, true},
	{"yield", kwYield, true, anything, true},
	{"as", kwAs, true, anything, true},
	{"of", kwOf, true, anything, true},
	{"from", kwFrom, true, anything, true},
	{"let", kwLet, true, aWord | aBracket | aBrace, true},
	{"async", kwAsync, true, aKey | aStar | aParen, false},
	{"static", kwStatic, true, aMember, true},
	{"get", kwGet, true, aKey, true},
	{"set", kwSet, true, aKey, true},
	{"accessor", kwAccessor, true, aKey, false},
	{"using", kwUsing, true, aWord, false},
	{"source", kwSource, true, aWord, false},
	{"defer", kwDefer, true, aStar, false},
	{"assert", kwAssert, true, aBrace, true},

	{"satisfies", kwSatisfies, true, anything, true},
	{"is", kwIs, true, anything, true},
	{"implements", kwImplements, true, aWord, true},
	{"type", kwType, true, aWord | aBrace | aStar, false},
	{"interface", kwInterface, true, aWord | aBrace, false},
	{"namespace", kwNamespace, true, aWord, false},
	{"module", kwModule, true, aWord | aValue, false},
	{"global", kwGlobal, true, aBrace, true},
	{"declare", kwDeclare, true, aMember, false},
	{"abstract", kwAbstract, true, aMember, false},
	{"public", kwPublic, true, aMember, false},
	{"private", kwPrivate, true, aMember, false},
	{"protected", kwProtected, true, aMember, false},
	{"override", kwOverride, true, aMember, false},
	{"readonly", kwReadonly, true, aType, true},
	{"out", kwOut, true, aWord, false},
	{"keyof", kwKeyof, true, aType, true},
	{"unique", kwUnique, true, aWord, false},
	{"infer", kwInfer, true, aWord, true},
	{"asserts", kwAsserts, true, aWord, false},
	{"opaque", kwOpaque, true, aWord, false},
}

const longestKeyword = len("instanceof")

// A keywordIndex finds a keyword by its first letter and length, or by its kind.
type keywordIndex struct {
	byShape [26][longestKeyword + 1][]*keyword
	byKind  [kwOpaque + 1]*keyword
}

var indexed = sync.OnceValue(func() *keywordIndex {
	index := new(keywordIndex)
	for i := range keywords {
		k := &keywords[i]
		alike := &index.byShape[k.spelling[0]-'a'][len(k.spelling)]
		*alike, index.byKind[k.kind] = append(*alike, k), k
	}
	return index
})

func (index *keywordIndex) spelt(word []byte) *keyword {
	if len(word) == 0 || len(word) > longestKeyword || word[0]-'a' >= 26 {
		return nil
	}
	for _, k := range index.byShape[word[0]-'a'][len(word)] {
		if k.spelling[1] == word[1] && k.spelling == string(word) {
			return k
		}
	}
	return nil
}

func keywordFor(kind grammar.Terminal) *keyword { return indexed().byKind[kind] }

func isSoft(kind grammar.Terminal) bool {
	k := keywordFor(kind)
	return k != nil && k.soft
}

// word reads a name or a keyword, or a character that starts neither.
func (l *lexer) word() {
	end := nameEnd(l.src, l.at)
	if end == l.at {
		_, size := utf8.DecodeRune(l.src[l.at:])
		l.offer(grammar.Unknown, l.at+size)
		return
	}
	kind := tokName
	if l.previous != opDot && l.previous != opQuestionDot {
		if k := l.keywords.spelt(l.src[l.at:end]); k != nil && k.kind <= l.lastKind && l.isKeyword(k, end) {
			kind = k.kind
		}
	}
	l.offer(kind, end)
}

// isKeyword reports whether the word before end, which is spelt as k, may be k.
func (l *lexer) isKeyword(k *keyword, end int) bool {
	if !k.soft && (k.kind != kwExtends || !l.types) || k.kind == kwAwait || k.kind == kwYield {
		return true
	}
	next, lineBreak := spacingEnd(l.src, end)
	switch {
	case k.kind == kwExtends: // as a key, it must not continue the type on the line above
		return l.lineBreak == none || !bytes.ContainsAny(l.src[next:min(next+1, len(l.src))], ":?")
	case k.before == anything: // it stands between two things
		return !l.stuck || endsOperand(l.previous) && l.lineBreak == none || among(l.previous, opStar, kwDefault)
	case lineBreak != none && !k.anyLine:
		return false
	case lineBreak != none && (k.kind == kwGet || k.kind == kwSet) && nameEnd(l.src, next) > next:
		return markAfter(l.src, nameEnd(l.src, next), '(') != none // or else it is a field
	case k.kind == kwLet && l.isOperatorAt(next): // for (let in a)
		return false
	}
	return k.before&l.followerAt(next) != 0
}

func (l *lexer) isOperatorAt(offset int) bool {
	k := l.keywords.spelt(l.src[offset:nameEnd(l.src, offset)])
	return k != nil && (k.kind == kwIn || k.kind == kwInstanceof)
}

func (l *lexer) followerAt(offset int) follower {
	switch c := text.ByteAt(l.src, offset); c {
	case '"', '\'', '`', '#', '-':
		return aValue
	case '[':
		return aBracket
	case '{':
		return aBrace
	case '(', '<':
		return aParen
	case '*', '@', '+':
		return aStar
	default:
		if text.IsDigit(c) || c == '.' && text.IsDigit(text.ByteAt(l.src, offset+1)) {
			return aValue
		}
	}
	if nameEnd(l.src, offset) == offset {
		return 0
	}
	return aWord
}
