package javascript

// The verdict lets some errors pass, so as never to be wrong. This file finds those
// that a repair may make close to its edits, so that it is not offered. Those that
// only the whole file shows are in audit.go.

import (
	"bytes"
	"path"
	"strings"

	"github.com/darn/darn/grammars/internal/syntax"
)

// isInvalid reports whether the repair has made an error of the token i,
// which is in the group g.
func (a *appraisal) isInvalid(i int, g group) bool {
	switch a.Kind(i) {
	case kwAwait: // it is no name
		return a.isEdited(i, i+1) && (a.Is(i+1, syntax.Dot|syntax.Assignment|syntax.Separator|syntax.Closer) || a.Kind(i+1) == opEqualGreater)
	case opQuestionQuestion, opStarStar:
		return a.isWritten(i) && a.mixes(i)
	case kwConst:
		return g.opener == none && a.lacksValue(i)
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

// mixes reports whether the operator i lacks the parentheses of "(a || b) ?? c" or "(-a) ** b".
func (a *appraisal) mixes(i int) bool {
	if a.Kind(i) == opStarStar {
		return a.Among(i-2, opMinus, opPlus, opBang, kwTypeof, kwAwait) && !endsOperand(a.Kind(i-3))
	}
	stops := []string{"||", "&&", ",", ";", "?", ":", "=", "=>"}
	return a.Among(a.ScanBackTo(i, stops...), opPipePipe, opAmpAmp) || a.Among(a.ScanTo(i, stops...), opPipePipe, opAmpAmp)
}
