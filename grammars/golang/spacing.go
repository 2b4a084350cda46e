package golang

import (
	"strings"

	"github.com/darn/darn/core/grammar"
)

// spaced reports whether gofmt puts a space between the words i and i+1 of one
// line, and whether the words around them are enough to be sure.
func (d *draft) spaced(i int) (space, sure bool) {
	left, right := d.kind(i), d.kind(i+1)
	switch {
	case left == grammar.Gap || right == grammar.Cut:
		return false, true
	case left == opDot:
		return right == tokString, true
	case right == opSemicolon:
		return isKeyword(left) || left == opSemicolon, true
	case d.is(i+1, opComma, opRightParen, opRightBracket, opPlusPlus, opMinusMinus), d.is(i, opLeftParen, opLeftBracket, opDotDotDot):
		return false, true
	case d.is(i, opComma, opSemicolon):
		return right != opRightBrace, true
	case right == opColon:
		return false, true
	case left == opColon:
		inSlice := d.kind(d.enclosing(i)) == opLeftBracket
		return !inSlice, !inSlice
	case right == opDot:
		return left == kwImport, true
	case right == opDotDotDot:
		return !d.is(i+2, opRightParen, opComma), true
	case left == opLeftBrace:
		return right != opRightBrace && d.holdsSpaces(i), true
	case right == opRightBrace:
		return d.holdsSpaces(d.enclosing(i + 1)), true
	case right == opLeftBrace:
		return d.isBlock(i+1) || !endsOperand(left) && !isKeyword(left), d.endsLine(i + 1)
	case left == kwFunc:
		return right != opLeftParen || d.startsLine(i) && d.enclosing(i) == 0, true
	case left == kwMap, left == kwChan && right == opLessMinus:
		return false, true
	case isKeyword(left):
		return true, true
	case !endsOperand(left):
		return d.spacedAfterOperator(i)
	}
	return d.spacedAfterOperand(i)
}

// holdsSpaces reports whether the brace i has spaces inside when on one line.
func (d *draft) holdsSpaces(i int) bool {
	return d.isBlock(i) || d.is(i-1, kwStruct, kwInterface)
}

// spacedAfterOperator is [draft.spaced] for when the word i is an operator.
func (d *draft) spacedAfterOperator(i int) (space, sure bool) {
	switch operator := d.kind(i); {
	case operator == opLessMinus && d.kind(i-1) == kwChan:
		return true, true
	case mayBeUnary(operator) && (!endsOperand(d.kind(i-1)) || d.startsLine(i)), operator == opTilde:
		return false, true
	case operator == opStar && d.inDeclaration(i):
		return false, true
	case isArithmetic(operator):
		return d.words[i].added || d.words[i-1].added || d.start(i) > d.end(i-1), false
	}
	return true, true
}

// spacedAfterOperand is [draft.spaced] for when the word i ends an operand or a type.
func (d *draft) spacedAfterOperand(i int) (space, sure bool) {
	left, right := d.kind(i), d.kind(i+1)
	switch {
	case left == opRightBracket && d.closesTypePrefix(i):
		return false, true
	case right == opLeftParen:
		return left == opRightParen && d.inSignature(i), left != opRightParen
	case right == opLeftBracket:
		return d.kind(i+2) == opRightBracket || left == opRightParen && d.inSignature(i), false
	case isArithmetic(right):
		tight := !d.words[i+1].added && !d.words[i+2].added && d.end(i+1) == d.start(i+2)
		return !tight || right == opStar && d.inDeclaration(i+1), false
	}
	return true, left != opRightBracket
}

// closesTypePrefix reports whether the bracket i is followed by an element type,
// as in []T, [4]T and map[K]T.
func (d *draft) closesTypePrefix(i int) bool {
	opener := d.enclosing(i)
	before := opener - 1
	return opener == i-1 || !endsOperand(d.kind(before)) || d.start(opener) > d.end(before)
}

// inSignature reports whether the word i is a parenthesis that closes parameters.
func (d *draft) inSignature(i int) bool {
	before := d.enclosing(i) - 1
	if d.kind(before) == opRightBracket {
		before = d.enclosing(before) - 1
	}
	if d.kind(before) != tokName {
		return d.kind(before) == kwFunc
	}
	return d.kind(d.lineHead(before)) == kwFunc && d.enclosing(before) == 0 || d.kind(d.enclosing(before)-1) == kwInterface
}

// inDeclaration reports whether the star i most likely starts the type of a
// parameter, a result, a field or a variable.
func (d *draft) inDeclaration(i int) bool {
	if d.kind(i-1) == opRightParen {
		return d.inSignature(i - 1)
	}
	if d.kind(i-1) == opRightBracket {
		return d.closesTypePrefix(i - 1)
	}
	opener := d.enclosing(i)
	return d.is(i-2, kwVar, kwType) || d.is(opener-1, kwStruct, kwFunc) ||
		d.kind(opener) == opLeftParen && d.kind(d.lineHead(opener)) == kwFunc
}

// fuse reports whether two words would be read differently with nothing between.
func fuse(left, right string) bool {
	if left == "" || right == "" {
		return false
	}
	last, first := left[len(left)-1], right[0]
	inWord := func(c byte) bool { return isWordByte(c) || c >= 0x80 }
	if inWord(last) || last == '.' && len(left) > 1 && left != "..." {
		return inWord(first) || (isDigit(left[0]) || left[0] == '.') && first == '.'
	}
	if last == '.' {
		return isDigit(first) || first == '.'
	}
	if len(left) > len("&^=") || operators[left[0]].alone == grammar.Unknown {
		return false
	}
	_, end := scanOperator([]byte(left+right[:1]), 0)
	return end > len(left) || left == "/" && strings.IndexByte("/*", first) >= 0
}
