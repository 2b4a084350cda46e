package golang

// These rules mend phrases of other languages. Token edits make them parse too, but
// as other programs: "(int)size" as "(int)".

import (
	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/text"
)

var (
	callNew       = rules.Kind{Name: "call-new", Title: "call 'new' with the type", Cause: "'new' is a function", Evident: true}
	addressForNew = rules.Kind{Name: "address-for-new", Title: "replace 'new' with '&'", Cause: "'new' takes no literal", Evident: true}
	conversion    = rules.Kind{Name: "conversion-for-cast", Title: "write the cast as a conversion", Cause: "Go converts with a call", Evident: true}
	dotsLast      = rules.Kind{Name: "dots-after-argument", Title: "put '...' after the argument", Cause: "'...' follows its argument", Evident: true}
	mapType       = rules.Kind{Name: "map-type", Title: "write the map's type with '[' and ']'", Cause: "a map's type has no '<'", Evident: true}
	assertion     = rules.Kind{Name: "assertion-for-as", Title: "write it as a type assertion", Cause: "a type is asserted with '.(' and ')'", Evident: true}
	bareResults   = rules.Kind{Name: "delete-pair-of-results", Title: "delete the parentheses", Cause: "results have no parentheses", Evident: true}
	lostStep      = rules.Kind{Name: "insert-step", Title: "insert '; %[1]s++'", Cause: "the loop has no step", Evident: true}
)

var phrases = []rules.Respelling{
	// new Point()
	{Kind: callNew, Pattern: text.Pattern(`\bnew ((?:\w+\.)?[A-Z]\w*)(?:\(\))?([,)]|$)`), Mended: "new($1)$2"},
	// new Point{1, 2}
	{Kind: addressForNew, Pattern: text.Pattern(`\bnew ([\w.]+\{)`), Mended: "&$1"},
	// (int)size
	{Kind: conversion, Pattern: text.Pattern(`([ (\[])\((u?int\d*|float\d\d|byte|rune|string|\[\]byte)\) ?(` + rules.Operand + `)`), Mended: "$1$2($3)"},
	// f(...names)
	{Kind: dotsLast, Pattern: text.Pattern(`(\(|, )\.\.\.(` + rules.Operand + `)\)`), Mended: "$1$2...)"},
	// map<string, int>
	{Kind: mapType, Pattern: text.Pattern(`\bmap<([\w.]+), ?([\w.*\[\]]+)>`), Mended: "map[$1]$2"},
	// value as string
	{Kind: assertion, Pattern: text.Pattern(`(= ` + rules.Operand + `) as ([\w.*\[\]]+)$`), Mended: "$1.($2)"},
	// value.string)
	{Kind: assertion.Variant("opener"), Pattern: text.Pattern(`(\w\.)(string|bool|int|int64|float64|error)\)`), Mended: "$1($2)"},
	// return (a, b)
	{Kind: bareResults, Pattern: text.Pattern(`^return \((.+, .+)\)$`), Mended: "return $1"},
	// defer stop
	{Kind: lostCall.Variant("name"), Pattern: text.Pattern(`^((?:go|defer) \w+)$`), Mended: "$1()"},
	// if err = f(); != nil {
	{Kind: rules.RepeatSubject.Variant("assigned"), Pattern: text.Pattern(`(\bif (?:\w+, )*([a-z]\w*) :?= .*; )([!=]= )`), Mended: "$1$2 $3"},
	// if a > 1 && < 9 {
	{Kind: rules.RepeatSubject, Pattern: text.Pattern(`(\bif (` + rules.Operand + `) (?:[<>]=?|[=!]=) [^&|]* (?:&&|\|\|) )((?:[<>]=?|[=!]=) )`), Mended: "$1$2 $3"},
	// import "fmt" as f
	{Kind: aliasFirst.EvidentIf(true), Pattern: text.Pattern(`^import ("[^"]+") as (\w+)$`), Mended: "import $2 $1"},
}

func mendPhrases(s *rules.Site) {
	s.RespellLine(phrases)
	restoreStep(s)
}

// restoreStep mends "for i := 0; i < n {", unless the body moves i on.
func restoreStep(s *rules.Site) {
	counter, semicolon := s.Word(s.First+1), s.NextOnLine(s.First, ";")
	countsUp := semicolon > 0 && s.Spelt(semicolon+1, counter) && s.Spelt(semicolon+2, "<", "<=")
	if s.Kind(s.First) != kwFor || !countsUp || s.NextOnLine(semicolon+1, ";") > 0 || s.Partner(s.Last) < s.Last {
		return
	}
	for i := s.Last; i < s.Partner(s.Last); i++ {
		if s.Spelt(i, counter) && s.Spelt(i+1, "++", "+=", "=", "*=", "<<=") {
			return
		}
	}
	s.Add(lostStep.With(counter), text.Insert(s.End(s.Last-1), "; "+counter+"++"))
}
