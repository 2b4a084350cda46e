package javascript

// This file finds the names that a sound text declares, and the brackets that each
// declaration belongs to. It reads tokens and has no tree, so where it is not sure it
// finds no declaration, and takes braces for the body of a function.

import (
	"github.com/darn/darn/grammars/internal/syntax"
)

// A declaration binds one name.
type declaration struct {
	// name is the token, and by says what declares it.
	name int
	by   declarer
	// scope is the bracket that it stands in, or none. For a parameter it is the
	// brace of the function's body.
	scope int
}

type declarer int

const (
	byLet declarer = iota // or 'const' or 'class'
	byImport
	byVar
	byFunction
	byParameter
	// byGuess is for a parameter whose function has no braces in sight. Its scope is too wide.
	byGuess
)

// A declarationFinder gathers the declarations of a text.
type declarationFinder struct {
	*syntax.View
	found []declaration
}

func declarationsOf(v *syntax.View) []declaration {
	f := declarationFinder{View: v}
	for i, t := range v.Tokens {
		switch t.Kind {
		case kwLet, kwConst, kwVar, kwClass, kwFunction, kwImport:
			if startsDeclaration(v, i) {
				f.readDeclaration(i)
			}
		case opLeftParen:
			f.readParameters(i)
		case opEqualGreater:
			f.readLoneParameter(i)
		}
	}
	return f.found
}

// startsDeclaration reports whether the keyword i starts a statement, or the header of a loop.
func startsDeclaration(v *syntax.View, i int) bool {
	before := i - 1
	if v.Kind(before) == kwAsync {
		before--
	}
	if v.Kind(before) == kwDefault && v.Kind(before-1) == kwExport {
		before--
	}
	isVariable := v.Among(i, kwLet, kwConst, kwVar)
	return before < 0 || v.Among(before, opSemicolon, tokNewline, opRightBrace, kwExport) ||
		v.Kind(before) == opLeftBrace && (isVariable || !v.Among(before-1, opEqual, opGreater, tokJsxText, opRightBrace)) || // unless in JSX
		isVariable && (v.Kind(before) == opColon || v.Kind(before) == opLeftParen && startsHeader(v.Kind(before-1)))
}

func (f *declarationFinder) readDeclaration(keyword int) {
	first, scope := keyword+1, f.Enclosing(keyword)
	switch f.Kind(keyword) {
	case kwVar:
		f.readList(first, declaration{by: byVar, scope: scope})
	case kwLet, kwConst:
		f.readList(first, declaration{by: byLet, scope: scope})
	case kwClass:
		f.readName(first, declaration{by: byLet, scope: scope})
	case kwFunction:
		if f.Kind(first) == opStar {
			first++
		}
		f.readName(first, declaration{by: byFunction, scope: scope})
	case kwImport:
		for i := first; scope == none && f.Exists(i) && !f.Among(i, tokString, opLeftParen, opDot, opEqual, opSemicolon, tokNewline); i++ {
			if f.Among(i+1, opComma, opRightBrace, kwFrom) {
				f.readName(i, declaration{by: byImport, scope: none})
			}
		}
	}
}

// holdsParameters reports whether parentheses that a body follows hold its parameters.
func holdsParameters(v *syntax.View, opener int) bool {
	return v.Kind(opener-1) == kwCatch || !startsHeader(v.Kind(opener-1))
}

func (f *declarationFinder) readParameters(opener int) {
	each, after := declaration{by: byGuess, scope: f.Enclosing(opener)}, f.Partner(opener)+1
	if !f.Among(after, opEqualGreater, opLeftBrace, opColon) || !holdsParameters(f.View, opener) {
		return
	}
	if f.Kind(after) == opEqualGreater {
		after++
	}
	if f.Kind(after) == opLeftBrace {
		each = declaration{by: byParameter, scope: after}
	}
	f.readList(opener+1, each)
}

// readLoneParameter reads the "a" of "a => b".
func (f *declarationFinder) readLoneParameter(arrow int) {
	each := declaration{by: byGuess, scope: f.Enclosing(arrow)}
	if f.Kind(arrow+1) == opLeftBrace && f.Among(arrow-2, opLeftParen, opComma, opEqual, kwAsync) { // and it is no return type
		each = declaration{by: byParameter, scope: arrow + 1}
	}
	f.readName(arrow-1, each)
}

// readList reads the patterns from the token i on, as in "a = 1, [b], c".
func (f *declarationFinder) readList(i int, each declaration) {
	for ; i != none; i = f.nextElement(i) {
		f.readPattern(i, each)
	}
}

// nextElement returns the token after the next comma of the list that the token i is
// in, or none. It gives up at a '<', since a comma after that may be one between types.
func (f *declarationFinder) nextElement(i int) int {
	for ; f.Exists(i) && !f.Among(i, opSemicolon, tokNewline, opLess, kwIn) && !f.Is(i, syntax.Closer); i++ {
		if f.Kind(i) == opComma {
			return i + 1
		}
		i = max(i, f.Partner(i))
	}
	return none
}

func (f *declarationFinder) readPattern(i int, each declaration) {
	switch f.Kind(i) {
	case opDotDotDot:
		f.readPattern(i+1, each)
	case opLeftBracket:
		f.readList(i+1, each)
	case opLeftBrace:
		for key := i + 1; key != none; key = f.nextElement(key) {
			if keyEnd := max(key, f.Partner(key)); f.Kind(keyEnd+1) == opColon && f.Kind(key) != opRightBrace {
				f.readPattern(keyEnd+2, each)
			} else {
				f.readPattern(key, each)
			}
		}
	default:
		f.readName(i, each)
	}
}

func (f *declarationFinder) readName(i int, d declaration) {
	if f.Kind(i) == tokName {
		d.name = i
		f.found = append(f.found, d)
	}
}

// isPlainBlock reports whether a bracket is surely a block of statements, and no function's body.
func isPlainBlock(v *syntax.View, brace int) bool {
	before := brace - 1
	switch {
	case v.Kind(brace) != opLeftBrace:
		return false
	case v.Kind(before) == opRightParen:
		// A method may be called "catch", but the keyword comes after a block.
		keyword := v.Partner(before) - 1
		return startsHeader(v.Kind(keyword)) && (v.Kind(keyword) != kwCatch || v.Kind(v.Partner(keyword-1)-1) == kwTry)
	case v.Kind(before) == opColon:
		return v.Kind(v.LineFirst(before)) == kwCase && v.EndsLine(brace)
	}
	return before < 0 || v.Among(before, kwElse, kwTry, kwCatch, kwFinally, kwDo, opSemicolon, tokNewline)
}

// functionScope returns the innermost bracket from scope outwards that is no plain block, or none.
func functionScope(v *syntax.View, scope int) int {
	for scope != none && (isPlainBlock(v, scope) || v.Kind(scope-1) == kwFor) {
		scope = v.Enclosing(scope)
	}
	return scope
}
