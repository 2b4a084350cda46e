package python

import (
	"bytes"
	"path"
	"slices"
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/syntax"
)

// commonNames lists the names that any file may use without binding them first.
var commonNames = []string{"self", "cls", "print", "len", "range", "int", "str", "float", "list", "dict", "set", "open", "input", "super"}

// describe returns what the shared rules need to know of Python.
func describe() *syntax.Spec {
	type kinds = []grammar.Terminal
	return &syntax.Spec{
		Title:        "Python",
		Lines:        syntax.Bracketed,
		Continuation: `\`,
		Offside: &syntax.Offside{
			Continues: map[grammar.Terminal][]grammar.Terminal{
				kwElif:    {kwIf, kwElif},
				kwElse:    {kwIf, kwElif, kwExcept, kwFor, kwWhile, kwAsync},
				kwExcept:  {kwTry, kwExcept},
				kwFinally: {kwTry, kwExcept, kwElse},
			},
			Definitions: kinds{kwDef, kwClass},
			Containers:  kinds{kwClass},
			Decorator:   opAt,
			EmptyBody:   emptyBody,
		},
		Strings:      []syntax.StringForm{{Quote: `"`}, {Quote: "'"}, {Quote: `"""`, Multiline: true}, {Quote: "'''", Multiline: true}},
		Prefixes:     "rbfutRBFUT",
		RawPrefix:    "r",
		LineComments: []string{"#"},
		Classes: map[syntax.Class][]grammar.Terminal{
			syntax.Name:     {tokWildcard, kwMatch, kwCase, kwType, kwLazy},
			syntax.Number:   {tokImaginary},
			syntax.String:   {tokBytes, tokStringEnd},
			syntax.Constant: {opDotDotDot},
			syntax.Statement: {
				kwAssert, kwBreak, kwClass, kwContinue, kwDef, kwDel, kwElif, kwExcept, kwFinally, kwGlobal,
				kwImport, kwNonlocal, kwPass, kwRaise, kwReturn, kwTry, kwWhile, kwWith,
			},
			syntax.Header: {kwIf, kwElif, kwElse, kwWhile, kwFor, kwTry, kwExcept, kwFinally, kwWith, kwDef, kwClass, kwAsync, kwMatch, kwCase, kwFrom},
			syntax.StringPart: {
				tokFstringStart, tokTstringStart, tokStringText, tokStringEnd, tokFieldStart, tokConversion, tokFormat, tokFieldEnd,
			},
			syntax.FieldOpener: {tokFieldStart},
			syntax.FieldCloser: {tokFieldEnd},
		},
		Samples: map[grammar.Terminal]string{tokName: "value", tokNumber: "1"},
		Spaced:  spaced,
		NewName: newName,
		Builtin: func(name string) bool { return slices.Contains(commonNames, name) },
		Refuses: refuses,
		Explain: explain,
	}
}

// emptyBody returns "pass", or the ellipsis that stubs and some files use instead.
func emptyBody(v *syntax.View) string {
	isStub := v.File != nil && strings.EqualFold(path.Ext(v.File.Path), ".pyi")
	if isStub || bytes.Contains(v.Text, []byte("  ...\n")) {
		return "..."
	}
	return "pass"
}

// spaced gives the places where PEP 8 differs from what is usual.
func spaced(j syntax.Joint) syntax.Spacing {
	beside := func(kind grammar.Terminal) bool { return j.Left == kind || j.Right == kind }
	switch {
	case j.Left == tokFieldStart, j.Right == tokFieldEnd, j.Right == tokConversion, j.Right == tokFormat:
		return syntax.Tight
	case j.Left == opColon && j.Inside == opLeftBracket, beside(opEqual) && j.Inside == opLeftParen:
		return syntax.Tight
	case j.Left == kwFrom, j.Right == kwImport:
		return syntax.Spaced
	}
	return syntax.Usual
}

// newName makes up the names that a statement declares.
func newName(v *syntax.View, at int, j syntax.Joint) string {
	switch j.Left {
	case kwClass:
		return "Name"
	case kwDef, kwAs, kwImport:
		return "name"
	case kwFor:
		return loopVariable(v, at)
	case opDot:
		if j.Before == tokString && j.After == opLeftParen {
			return stringMethod(v, at)
		}
	}
	return ""
}

// stringMethod returns the method that is lost after a string and its dot, before the token at.
func stringMethod(v *syntax.View, at int) string {
	if strings.Contains(v.Word(at-2), "{") {
		return "format"
	}
	return "join"
}

// loopVariable returns the variable that a "for" before the token at has lost:
// the name that a comprehension starts with, or one that only the body uses.
func loopVariable(v *syntax.View, at int) string {
	const reach = 40
	if !v.Is(at-2, syntax.Layout) {
		return v.NameNear(at, tokName, "item")
	}
	known, inBody := map[string]bool{}, false
	for i := range min(at+reach, len(v.Tokens)) {
		inBody = inBody || i > at && v.Kind(i) == opColon
		if v.Kind(i) != tokName {
			continue
		}
		if inBody && !known[v.Word(i)] && v.Kind(i-1) != opDot && !v.Among(i+1, opLeftParen, opEqual) {
			return v.Word(i)
		}
		known[v.Word(i)] = true
	}
	return "item"
}
