package toml

// TOML has so few kinds of token that a few edits make nearly any line parse: a lone
// key becomes a header, and two lines become one pair. This file finds such oddities
// where a repair has edited, so that it comes after those with none.

import (
	"bytes"
	"slices"
	"strings"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	// A new header takes all the pairs below it out of their table.
	headerAmongPairs = syntax.Oddity{Name: "header-among-pairs", Doubt: 8}
	pairOfTwoLines   = syntax.Oddity{Name: "pair-of-two-lines", Doubt: 8}
	mixedArray       = syntax.Oddity{Name: "mixed-array", Doubt: 6}
	valueInKey       = syntax.Oddity{Name: "value-in-key", Doubt: 6}
	valueAsComment   = syntax.Oddity{Name: "value-as-comment", Doubt: 5}
	stringAsNumber   = syntax.Oddity{Name: "string-as-number", Doubt: 3}
)

type appraisal struct {
	*syntax.View
	language.Appraisal
	// before is the text that the patch was made for.
	before []byte
	patch  language.Patch
}

// appraiser implements [language.Language.Appraise].
func appraiser(view func(*language.Source) *syntax.View, excerpt *language.Source) language.Appraiser {
	return func(p language.Patch, result *language.Source, at int) language.Appraisal {
		a := appraisal{View: view(result), before: excerpt.Text, patch: p}
		for n, written := range text.Placed(p.Edits) {
			a.readEdit(p.Edits[n], written, min(at, len(result.Tokens)))
		}
		return a.Appraisal
	}
}

// readEdit looks at an edit, and at the tokens before end that it has written.
func (a *appraisal) readEdit(e language.Edit, written text.Span, end int) {
	cut := a.before[e.Start:e.End]
	if bytes.Contains(cut, []byte("\n")) && strings.Contains(e.Text, "=") && !strings.Contains(e.Text, "\n") {
		pairOfTwoLines.AddTo(&a.Appraisal)
	}
	if strings.HasPrefix(e.Text, "#") && len(cut) == 0 && bytes.Contains(a.Text[text.LineStart(a.Text, written.Start):written.Start], []byte("=")) {
		valueAsComment.AddTo(&a.Appraisal)
	}
	for i := range end {
		if a.End(i) < written.Start || a.Start(i) > written.End {
			continue
		}
		if a.Kind(i) == tokNumber && e.Text == "" && string(cut) == `"` {
			stringAsNumber.AddTo(&a.Appraisal)
		}
		if a.Kind(i) == tokString && a.End(i) == written.End && text.ByteAt(a.Text, a.End(i)) == '#' {
			valueAsComment.AddTo(&a.Appraisal)
		}
		if written.Start <= a.Start(i) && a.End(i) <= written.End {
			a.readWritten(i)
		}
	}
}

// readWritten looks at a token that a repair has written.
func (a *appraisal) readWritten(i int) {
	isTopLevel := a.Enclosing(i) < 0
	switch {
	case a.Kind(i) == opDot && a.Kind(i-1) == tokString && a.Kind(a.LineFirst(i)) != opLeftBracket:
		valueInKey.AddTo(&a.Appraisal)
	case a.Kind(i) == opLeftBracket && isTopLevel && a.StartsLine(i):
		if a.Partner(i) == i+2 && a.writes("]") && a.followsPair(i) {
			headerAmongPairs.AddTo(&a.Appraisal)
		}
	case a.Kind(i) == opLeftBracket && a.isMixed(i), a.Kind(i) == opLeftBrace && a.isMixed(a.Enclosing(i)):
		mixedArray.AddTo(&a.Appraisal)
	}
}

func (a *appraisal) writes(piece string) bool {
	return slices.ContainsFunc(a.patch.Edits, func(e language.Edit) bool { return strings.Contains(e.Text, piece) })
}

// followsPair reports whether the line right above that of the token i is not blank and no comment.
func (a *appraisal) followsPair(i int) bool {
	above := a.Previous(i)
	return above >= 0 && bytes.Count(a.Text[a.End(above):a.Start(i)], []byte("\n")) == 1
}

// isMixed reports whether opener opens an array whose items are of several types.
func (a *appraisal) isMixed(opener int) bool {
	if a.Kind(opener) != opLeftBracket {
		return false
	}
	first := a.Next(opener)
	for i := first; i < a.Partner(opener); i = a.Next(max(i, a.Partner(i))) {
		if a.Is(i, syntax.String|syntax.Number|syntax.Opener) && a.Kind(i) != a.Kind(first) {
			return true
		}
	}
	return false
}
