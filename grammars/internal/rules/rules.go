// Package rules proposes the repairs that are one thought to a person but no few
// edits of tokens: closing a string, translating an operator, shifting a block.
//
// Every language gets every rule. A rule knows a language only through its
// [syntax.Spec], its grammar and its lexer, and does nothing where those give it
// nothing to work with. A rule only proposes: the analyzer parses and ranks.
//
// Each file holds one family of rules, and opens with the kinds of patch that
// the family proposes.
package rules

import (
	"sync"

	"github.com/darn/darn/grammars/internal/explain"
	"github.com/darn/darn/grammars/internal/printer"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/language"
)

// A Rule proposes patches for the error at a site.
type Rule func(s *Site)

// shared lists the rules of all languages. If two propose the same edits, the
// first gives the patch its kind, so the more specific come first.
var shared = [...]Rule{
	replaceCharacters,
	reorderList, raiseClause, swapSides, mendSteps,
	reopenLists, removeLeftovers, removeRepeats, followPrecedents,
	shiftLines, endBareHeader,
	translateSpellings, mendKeywords, renameKeyword,
	mendComments, restoreOpener,
	mendNumbers,
	mendStrayBackslashes, mendEscapes, mendContinuedString, mendStringOverLines, mendLongStrings, mergeAddedStrings, spliceRawString,
	mendWords,
	mendLineBreaks,
	followIndentation, mendBrackets,
	mendSeparators, sweepSlips,
	removeWrappers,
	mendPasted, takeInLooseText, mendQuotes, quoteBareText,
	deleteSecondCopy, mendTypos,
	setProseApart,
}

// Connect gives l the shared printer, rules and messages. The rules in own are the
// language's alone. It calls describe only once a file is broken, and returns the
// way to view a source for whatever else the language does with one.
func Connect(l *language.Language, describe func() *syntax.Spec, own ...Rule) (view func(*language.Source) *syntax.View) {
	derived := sync.OnceValue(func() *syntax.Syntax { return syntax.New(l, describe()) })
	view = func(src *language.Source) *syntax.View { return derived().View(src) }
	l.Render = func(src *language.Source, changes []language.Change) (language.Patch, bool) {
		return printer.Print(view(src), changes)
	}
	l.Explain = func(src *language.Source, at int) string {
		return explain.Cause(view(src), at)
	}
	l.Patches = func(src *language.Source, at int) []language.Patch {
		s := newSite(view(src), at)
		for _, rule := range own {
			rule(s)
		}
		for _, rule := range shared {
			if s.Exists(s.Near) {
				rule(s)
			}
		}
		return s.patches
	}
	return view
}
