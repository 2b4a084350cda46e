package golang

import (
	"bytes"
	"go/types"
	"slices"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// describe returns what the shared rules need to know of Go.
func describe() *syntax.Spec {
	return &syntax.Spec{
		Title:        "Go",
		Lines:        syntax.Terminated,
		Strings:      []syntax.StringForm{{Quote: `"`}, {Quote: "`", Raw: true, Multiline: true}, {Quote: "'", Character: true}},
		LineComments: []string{"//"},
		BlockComment: [2]string{"/*", "*/"},
		CloserTails:  []string{"()"},
		Classes: map[syntax.Class][]grammar.Terminal{
			syntax.String: {tokChar},
			syntax.Statement: {
				kwBreak, kwCase, kwConst, kwContinue, kwDefault, kwDefer, kwFallthrough, kwGo, kwGoto, kwImport, kwPackage, kwReturn, kwType, kwVar,
			},
			syntax.Header: {kwIf, kwElse, kwFor, kwSwitch, kwSelect, kwFunc},
			syntax.Ender:  {kwBreak, kwContinue, kwFallthrough, kwReturn, opPlusPlus, opMinusMinus},
		},
		Samples: map[grammar.Terminal]string{tokName: "x", tokNumber: "0", tokChar: "' '"},
		Spaced:  spaced,
		IsBlock: isBlock,
		NewName: newName,
		Builtin: func(name string) bool { return types.Universe.Lookup(name) != nil },
		Refuses: refuses,
		Explain: explain,
	}
}

// isBlock reports whether opener starts statements, fields, methods or a group of
// declarations. The brace of a literal touches its type, and that of a block does not.
func isBlock(v *syntax.View, opener int) bool {
	switch {
	case v.Kind(opener) == opLeftParen:
		return v.Among(opener-1, kwImport, kwVar, kwConst, kwType)
	case v.Kind(opener) != opLeftBrace, v.Among(opener-1, opComma, opColon, opLeftBrace):
		return false
	case !v.Touches(opener), v.Is(opener-1, syntax.Keyword|syntax.Ender), v.Among(opener-1, opRightParen, opSemicolon):
		return true
	}
	keyword := v.ScanBackTo(opener-1, "if", "for", "switch", "func")
	return v.Is(keyword, syntax.Header) && v.Kind(keyword-1) != opRightBracket && v.EndsLine(opener)
}

// spaced gives the places where gofmt differs from what is usual.
func spaced(j syntax.Joint) syntax.Spacing {
	is := func(kind grammar.Terminal, kinds ...grammar.Terminal) bool { return slices.Contains(kinds, kind) }
	inHeader := is(j.Head, kwIf, kwFor, kwSwitch, kwSelect, kwFunc, kwType, opRightBrace)
	declares := j.Head == kwFunc && (j.Inside == opLeftParen || j.Inside == grammar.Cut) || is(j.Head, kwVar, kwType) && j.Before == j.Head ||
		j.Owner == kwStruct || j.Owner == kwFunc
	switch {
	case j.Right == opLeftBrace && is(j.Left, kwStruct, kwInterface):
		return spacedIf(j.Last && j.After != opRightBrace)
	case j.Right == opLeftBrace && endsOperand(j.Left):
		return spacedIf(j.Left == opRightParen || inHeader && (j.Last || j.After == opRightBrace))
	case j.Left == opLeftBrace && j.Right != opRightBrace && j.Before == opRightParen, j.Right == opRightBrace && j.Left != opLeftBrace && j.Owner == opRightParen:
		return syntax.Spaced
	case is(j.Right, opPlusPlus, opMinusMinus), is(j.Left, kwMap, opDotDotDot), j.Left == kwChan && j.Right == opLessMinus:
		return syntax.Tight
	case j.Right == opDotDotDot:
		return spacedIf(!is(j.After, opRightParen, opComma) && j.Left != opLeftBracket)
	case j.Right == opSemicolon:
		return spacedIf(is(j.Left, kwFor, opSemicolon))
	case j.Left == opColon:
		return spacedIf(j.Inside != opLeftBracket)
	case j.Left == kwFunc && j.Right == opLeftParen:
		return spacedIf(j.Head == kwFunc && j.Inside == grammar.Cut)
	case j.Left == opRightBracket && is(j.Right, tokName, opStar, kwMap, kwChan, kwFunc, kwStruct, kwInterface) && (j.Before == opLeftBracket || j.Right != opStar):
		return syntax.Tight
	case j.Left == tokName && j.Right == opLeftBracket && j.After == opRightBracket, declares && j.Right == opStar && endsOperand(j.Left):
		return syntax.Spaced
	case j.Left == opRightParen && is(j.Right, opLeftParen, opLeftBracket) && j.Head == kwFunc, j.Left == kwImport, j.Left == opDot && j.Right == tokString:
		return syntax.Spaced
	case declares && j.Left == opStar:
		return syntax.Tight
	}
	return syntax.Usual
}

func spacedIf(spaced bool) syntax.Spacing {
	if spaced {
		return syntax.Spaced
	}
	return syntax.Tight
}

// newName makes up a package's name, a blank, nil or a type, where one of those belongs.
func newName(v *syntax.View, at int, j syntax.Joint) string {
	startsLine := j.Left == tokNewline || j.Left == opLeftBrace
	switch {
	case j.Left == kwPackage:
		return packageName(v.File)
	case j.Left == opDot || j.After == opDot:
		return ""
	case j.Left == kwFunc, j.Left == kwType, j.Left == kwVar, j.Left == kwConst,
		startsLine && j.After == opEqual, (startsLine || j.Left == kwFor) && j.After == opComma,
		j.Left == opComma && (j.After == opColonEqual || j.Head == kwFunc && j.Inside == opLeftParen && j.After != opRightParen):
		return "_"
	case (j.Left == opEqualEqual || j.Left == opBangEqual) && v.Spelt(at-2, "err"):
		return "nil"
	case j.Left == tokName && v.Spelt(at-1, "err"):
		return "error"
	case j.Left == tokName:
		return "string" // the commonest, and the review tries others if it does not fit
	case j.Left == opRightBracket && j.After == opLeftBrace:
		return elementType(v, at)
	case j.Left == opRightBracket, j.Left == kwChan, j.Left == opDotDotDot:
		return "any"
	}
	return ""
}

// refuses finds what Go allows and nobody would type: an empty statement, a made-up
// "if", braces after a case, or a line break as the semicolon of a header. A whole
// package clause is left to its rule, which knows where it goes.
func refuses(v *syntax.View, changes []language.Change) bool {
	return slices.ContainsFunc(changes, func(c language.Change) bool {
		head := v.LineFirst(v.Previous(c.To))
		if v.Kind(head) == opRightBrace {
			head += 2 // past "} else"
		}
		open := v.OpenBetween(head, c.From)
		inHeader := v.Among(head, kwIf, kwFor, kwSwitch) && len(open) == 0 && !slices.Contains(c.Insert, opLeftBrace)
		semicolon := slices.Index(c.Insert, opSemicolon)
		switch {
		case c.From == 0 && len(c.Insert) > 1 && c.Insert[0] == kwPackage:
			return true
		case slices.Equal(c.Insert, []grammar.Terminal{kwIf, tokName, opLeftBrace}):
			return true
		case slices.Equal(c.Insert, []grammar.Terminal{opLeftBrace}) && v.Kind(c.From-1) == opColon && v.Among(head, kwCase, kwDefault):
			return !bytes.Contains(v.WholeFile(), []byte(": {\n"))
		case inHeader:
			return slices.Contains(c.Insert, tokNewline) && v.Kind(c.From-1) != opRightBrace
		case semicolon < 0:
			return false
		}
		endsLine := semicolon == len(c.Insert)-1 && v.StartsLine(v.Next(c.To-1))
		return endsLine || semicolon == 0 && !endsStatement(v.Kind(c.From-1))
	})
}

// explain names the causes that only Go has.
func explain(v *syntax.View, at int) string {
	next := v.Next(at - 1)
	afterBreak := v.Kind(next-1) == tokNewline && next > 0
	switch {
	case at == 0 && !v.Among(0, tokName, grammar.Unknown):
		return "missing package clause"
	case v.Kind(at) == kwElse && afterBreak && v.Kind(at-2) == opRightBrace:
		return "'else' must be on the same line as the '}' before it"
	case v.Kind(next) == opLeftBrace && afterBreak && (next == at || v.EndsLine(next)):
		return "'{' must be on the same line as what it opens"
	case v.Kind(at) == kwImport && afterBreak && v.Enclosing(at) < 0:
		return "imports must come before other declarations"
	case v.Kind(at) == tokName && afterBreak && v.Kind(at+1) == opColonEqual && v.Enclosing(at) < 0:
		return "':=' cannot be used outside a function"
	case v.Is(at, syntax.Invalid) && (isLineDirective(v.Text, v.Start(at)) || text.IsDigit(v.Text[v.Start(at)])):
		return scanFault(v.Bytes(at))
	}
	return ""
}
