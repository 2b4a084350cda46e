package golang

import (
	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
)

// wordKind tells a keyword from a name.
func wordKind(word []byte) grammar.Terminal {
	switch string(word) {
	case "break":
		return kwBreak
	case "case":
		return kwCase
	case "chan":
		return kwChan
	case "const":
		return kwConst
	case "continue":
		return kwContinue
	case "default":
		return kwDefault
	case "defer":
		return kwDefer
	case "else":
		return kwElse
	case "fallthrough":
		return kwFallthrough
	case "for":
		return kwFor
	case "func":
		return kwFunc
	case "go":
		return kwGo
	case "goto":
		return kwGoto
	case "if":
		return kwIf
	case "import":
		return kwImport
	case "interface":
		return kwInterface
	case "map":
		return kwMap
	case "package":
		return kwPackage
	case "range":
		return kwRange
	case "return":
		return kwReturn
	case "select":
		return kwSelect
	case "struct":
		return kwStruct
	case "switch":
		return kwSwitch
	case "type":
		return kwType
	case "var":
		return kwVar
	}
	return tokName
}

// An operatorFamily holds the operators that start with one character: the
// character alone, before '=', doubled, and doubled before '='.
type operatorFamily struct{ alone, equal, double, doubleEqual grammar.Terminal }

var operators = [256]operatorFamily{
	'(': {alone: opLeftParen}, ')': {alone: opRightParen},
	'[': {alone: opLeftBracket}, ']': {alone: opRightBracket},
	'{': {alone: opLeftBrace}, '}': {alone: opRightBrace},
	',': {alone: opComma}, ';': {alone: opSemicolon},
	'.': {alone: opDot}, '~': {alone: opTilde},

	':': {alone: opColon, equal: opColonEqual},
	'=': {alone: opEqual, equal: opEqualEqual},
	'!': {alone: opBang, equal: opBangEqual},
	'*': {alone: opStar, equal: opStarEqual},
	'/': {alone: opSlash, equal: opSlashEqual},
	'%': {alone: opPercent, equal: opPercentEqual},
	'^': {alone: opCaret, equal: opCaretEqual},
	'+': {alone: opPlus, equal: opPlusEqual, double: opPlusPlus},
	'-': {alone: opMinus, equal: opMinusEqual, double: opMinusMinus},
	'&': {alone: opAmp, equal: opAmpEqual, double: opAmpAmp},
	'|': {alone: opPipe, equal: opPipeEqual, double: opPipePipe},
	'<': {opLess, opLessEqual, opLessLess, opLessLessEqual},
	'>': {opGreater, opGreaterEqual, opGreaterGreater, opGreaterGreaterEqual},
}

// scanOperator returns the longest operator at i and its end. The kind is
// unknown if there is none.
func scanOperator(src []byte, i int) (grammar.Terminal, int) {
	c, second, third := src[i], text.ByteAt(src, i+1), text.ByteAt(src, i+2)
	switch family := &operators[c]; {
	case second == '=' && family.equal != grammar.Unknown:
		return family.equal, i + 2
	case second == c && third == '=' && family.doubleEqual != grammar.Unknown:
		return family.doubleEqual, i + 3
	case second == c && family.double != grammar.Unknown:
		return family.double, i + 2
	case c == '.' && second == '.' && third == '.':
		return opDotDotDot, i + 3
	case c == '<' && second == '-':
		return opLessMinus, i + 2
	case c == '&' && second == '^' && third == '=':
		return opAmpCaretEqual, i + 3
	case c == '&' && second == '^':
		return opAmpCaret, i + 2
	default:
		return family.alone, i + 1
	}
}

// endsStatement reports whether a line break after the token is a semicolon.
func endsStatement(kind grammar.Terminal) bool {
	switch kind {
	case kwBreak, kwContinue, kwFallthrough, kwReturn, opPlusPlus, opMinusMinus:
		return true
	}
	return endsOperand(kind)
}

func endsOperand(kind grammar.Terminal) bool {
	switch kind {
	case tokName, tokNumber, tokString, tokChar, opRightParen, opRightBracket, opRightBrace:
		return true
	}
	return false
}

// isArithmetic reports whether the token is a binary operator that gofmt sets
// with or without spaces, depending on the expression around it.
func isArithmetic(kind grammar.Terminal) bool {
	switch kind {
	case opPlus, opMinus, opPipe, opCaret, opStar, opSlash, opPercent, opLessLess, opGreaterGreater, opAmp, opAmpCaret:
		return true
	}
	return false
}
