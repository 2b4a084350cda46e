package javascript

// The verdict lets some errors pass, so as never to be wrong. This file finds those
// that a repair is likely to make, so that it is not offered.

import (
	"bytes"
	"path"
	"slices"
	"strings"

	"github.com/darn/darn/grammars/internal/syntax"
)

// isInvalid reports whether the repair has made an error of the token i, which is in
// the group g within those of outer.
func (a *appraisal) isInvalid(i int, g group, outer []group) bool {
	switch a.Kind(i) {
	case kwReturn: // only a script may return
		return a.isModule && a.overlapsEdit(0, a.Start(i)) && !a.mayBeFunction(g) && !slices.ContainsFunc(outer, a.mayBeFunction)
	case kwAwait: // it is no name
		return a.isEdited(i, i+1) && (a.Is(i+1, syntax.Dot|syntax.Assignment|syntax.Separator|syntax.Closer) || a.Kind(i+1) == opEqualGreater)
	case opQuestionQuestion, opStarStar:
		return a.isWritten(i) && a.mixes(i)
	case kwLet, kwConst, kwVar:
		return (a.isWritten(i) || a.isWritten(i+1)) && a.redeclares(i) || a.Kind(i) == kwConst && len(outer) == 0 && a.lacksValue(i)
	case tokName:
		return a.isWritten(i) && a.Kind(g.opener) == opLeftParen && a.repeatsParameter(i, g.opener)
	}
	return false
}

// lacksValue reports whether the repair leaves a constant with no value in the
// declaration that starts at i. After a '}' too many, "b: {}" reads as one.
func (a *appraisal) lacksValue(i int) bool {
	isAmbient := a.Kind(i-1) == kwDeclare || a.File != nil && strings.Contains(path.Base(a.File.Path), ".d.")
	if isAmbient || a.Kind(i+1) != tokName {
		return false
	}
	for name := i + 1; ; {
		end := a.ScanTo(name, "=", ";")
		if a.Kind(end) != opEqual {
			return a.isEdited(i, end) && (a.Exists(end) || name > i+1)
		}
		// A comma among types, as in f<A, B>(), starts no other constant.
		for isNext := false; !isNext; name = end + 1 {
			if end = a.ScanTo(end+1, ",", ";"); a.Kind(end) != opComma {
				return false
			}
			isNext = a.Among(end+2, opColon, opSemicolon, tokNewline)
		}
	}
}

func (a *appraisal) repeatsParameter(i, opener int) bool {
	isParameter := func(name int) bool { return a.Among(name-1, opLeftParen, opComma) && a.Enclosing(name) == opener }
	if !isParameter(i) || !a.Among(a.Partner(opener)+1, opEqualGreater, opLeftBrace) || startsHeader(a.Kind(opener-1)) {
		return false
	}
	for other := opener + 1; other < a.Partner(opener); other++ {
		if other != i && isParameter(other) && bytes.Equal(a.Bytes(other), a.Bytes(i)) && a.Kind(other+1) != opGreater {
			return true
		}
	}
	return false
}

func (a *appraisal) mayBeFunction(g group) bool {
	before := a.Kind(g.opener - 1)
	isHeaded := before == opRightParen && a.Among(a.ScanBackTo(g.opener-2)-1, kwIf, kwFor, kwWhile, kwSwitch, kwCatch)
	return g.opener != none && !isHeaded && !among(before, kwElse, kwTry, kwCatch, kwFinally, opSemicolon, tokNewline)
}

// redeclares reports whether the name after the keyword i is declared again in its block.
func (a *appraisal) redeclares(i int) bool {
	for other := range a.Tokens {
		isDeclared := other != i && a.Among(other, kwLet, kwConst, kwClass) && a.Kind(other+1) == tokName
		if isDeclared && bytes.Equal(a.Bytes(other+1), a.Bytes(i+1)) && a.Enclosing(other) == a.Enclosing(i) {
			return true
		}
	}
	return false
}

// mixes reports whether the operator i lacks the parentheses of "(a || b) ?? c" or "(-a) ** b".
func (a *appraisal) mixes(i int) bool {
	if a.Kind(i) == opStarStar {
		return a.Among(i-2, opMinus, opPlus, opBang, kwTypeof, kwAwait) && !endsOperand(a.Kind(i-3))
	}
	stops := []string{"||", "&&", ",", ";", "?", ":", "=", "=>"}
	return a.Among(a.ScanBackTo(i, stops...), opPipePipe, opAmpAmp) || a.Among(a.ScanTo(i, stops...), opPipePipe, opAmpAmp)
}
