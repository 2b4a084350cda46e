package javascript

// This file describes JavaScript and TypeScript to the shared rules and the printer.

import (
	"slices"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/language"
)

// connect gives l the shared printer and rules, and its own.
func (d *dialect) connect(l *language.Language) {
	view := rules.Connect(l, d.describe, d.mendElements, d.mendModes, mendTemplates, mendRegex, mendImport, d.mendSpelling, d.mendPhrases, mendStatements, d.mendTypes)
	l.Review = reviewer(view)
	l.Audit = func(src []byte) *language.Fault { return d.audit(view(&language.Source{Text: src})) }
	l.Suspects = func(s *language.Source, at int) []int { return d.suspectTags(view(s), at) }
	l.Mend = func(s *language.Source, fault *language.Fault) []language.Patch { return d.mendFault(view(s), fault) }
	l.Appraise = func(whole *language.Source, _ int, _ *language.Source, _ int) language.Appraiser {
		return appraiser(view, whole)
	}
	render := l.Render
	l.Render = func(s *language.Source, changes []language.Change) (language.Patch, bool) {
		changes, ok := withoutNewlines(view(s), changes)
		if !ok {
			return language.Patch{}, false
		}
		return render(s, changes)
	}
}

// unwritable lists the terminals that no slip is likely to have lost.
func (d *dialect) unwritable() []grammar.Terminal {
	kinds := []grammar.Terminal{tokPrivateName, tokRegex, tokJsxText, tokTemplate, kwDebugger, kwWith, kwEnum, opLessSlash}
	for _, k := range keywords {
		if k.soft && k.kind <= d.lastKind && !among(k.kind, kwAsync, kwAwait, kwAs, kwOf, kwFrom, kwLet, kwType, kwInterface) {
			kinds = append(kinds, k.kind)
		}
	}
	return kinds
}

var globals = []string{
	"console", "require", "module", "exports", "window", "document", "process", "undefined",
	"Math", "JSON", "Object", "Array", "String", "Number", "Promise", "Date", "Error",
}

func (d *dialect) describe() *syntax.Spec {
	type kinds = []grammar.Terminal
	title, names := "JavaScript", kinds{tokPrivateName}
	if d.types {
		title = "TypeScript"
	}
	return &syntax.Spec{
		Title:        title,
		Strings:      []syntax.StringForm{{Quote: `"`}, {Quote: "'"}, {Quote: "`", Multiline: true}},
		LineComments: []string{"//"},
		BlockComment: [2]string{"/*", "*/"},
		CloserTails:  []string{";", ")", ");", "()", ")();"},
		Classes: map[syntax.Class][]grammar.Terminal{
			syntax.Name:     names,
			syntax.String:   {tokTemplate, tokTemplateEnd, tokRegex},
			syntax.Constant: {kwThis},
			syntax.Operator: {kwInstanceof},
			syntax.Dot:      {opQuestionDot},
			syntax.Statement: {
				kwBreak, kwCase, kwConst, kwContinue, kwDefault, kwExport, kwImport, kwLet, kwReturn, kwThrow, kwVar,
			},
			syntax.Header:     {kwIf, kwElse, kwFor, kwWhile, kwDo, kwSwitch, kwTry, kwCatch, kwFinally, kwFunction, kwClass},
			syntax.Ender:      {kwBreak, kwContinue, kwReturn, opPlusPlus, opMinusMinus},
			syntax.StringPart: {tokTemplateStart, tokTemplateText, tokTemplateEnd, tokJsxText},
		},
		Samples: map[grammar.Terminal]string{tokName: "value", tokNumber: "0"},
		Spaced:  spaced,
		IsBlock: isBlock,
		NewName: newName,
		Builtin: func(name string) bool { return slices.Contains(globals, name) },
		Refuses: refuses,
		Explain: d.explain,
	}
}

// isBlock reports whether opener starts statements or members, and not an object.
func isBlock(v *syntax.View, opener int) bool {
	before := v.Previous(opener)
	switch {
	case v.Kind(opener) != opLeftBrace:
		return false
	case v.Kind(before) == opColon:
		return v.Among(v.LineFirst(before), kwCase, kwDefault)
	}
	return before < 0 || v.Among(before,
		opRightParen, opEqualGreater, opSemicolon, opLeftBrace, opRightBrace, tokName, kwElse, kwDo, kwTry, kwCatch, kwFinally, kwStatic, kwClass)
}

// spaced gives the places where the usual style is not that of most languages.
func spaced(j syntax.Joint) syntax.Spacing {
	switch {
	case among(j.Left, tokTemplateStart, tokTemplateText, opDollarLeftBrace, opDotDotDot, opAt, opLessSlash),
		among(j.Right, tokTemplateText, tokTemplateEnd, opDollarLeftBrace),
		j.Right == opRightBrace && j.Inside == opDollarLeftBrace,
		j.Right == opGreater && (j.Left == opGreater || j.Before == opLess || !endsOperand(j.After)),
		among(j.Right, opPlusPlus, opMinusMinus) && endsOperand(j.Left),
		among(j.Left, kwSuper, kwImport) && j.Right == opLeftParen:
		return syntax.Tight
	case j.Right == opLeftBrace && (j.Left == opRightParen || j.Left == opGreater && j.Last), j.Left == opEqualGreater, j.Right == opEqualGreater,
		j.Left == opRightBrace && keywordFor(j.Right) != nil:
		return syntax.Spaced
	}
	return syntax.Usual
}

// newName makes up a name to declare, since one from nearby would be declared twice.
func newName(_ *syntax.View, _ int, j syntax.Joint) string {
	if among(j.Left, kwLet, kwConst, kwVar, kwFunction, kwClass) {
		return "unnamed"
	}
	return ""
}

// withoutNewlines leaves out of changes what they do to NEWLINE tokens, which the
// lexer will put where they belong. It reports false if one needs a new line break:
// that would cut a statement in two.
func withoutNewlines(v *syntax.View, changes []language.Change) (written []language.Change, ok bool) {
	for _, c := range changes {
		if at := slices.Index(c.Insert, tokNewline); at >= 0 {
			last := at == len(c.Insert)-1 && v.StartsLine(v.Next(c.To-1))
			first := at == 0 && v.EndsLine(v.Previous(c.From))
			if !first && !last {
				return nil, false
			}
			c.Insert = slices.DeleteFunc(slices.Clone(c.Insert), func(kind grammar.Terminal) bool { return kind == tokNewline })
		}
		for c.From < c.To && v.Kind(c.To-1) == tokNewline {
			c.To--
		}
		for c.From < c.To && v.Kind(c.From) == tokNewline {
			c.From++
		}
		if c.From < c.To || len(c.Insert) > 0 {
			written = append(written, c)
		}
	}
	return written, len(written) > 0
}

// refuses finds what the language allows and nobody would type: an empty statement,
// a soft keyword as a name, and an operator that only lets an object start a statement.
func refuses(v *syntax.View, changes []language.Change) bool {
	return slices.ContainsFunc(changes, func(c language.Change) bool {
		left, inLoop := v.Kind(v.Previous(c.From)), v.Among(v.Enclosing(c.From)-1, kwFor, kwAwait)
		for n, kind := range c.Insert {
			right := v.Kind(v.Next(c.To - 1))
			if n+1 < len(c.Insert) {
				right = c.Insert[n+1]
			}
			startsStatement := among(left, opSemicolon, opLeftBrace, grammar.Cut)
			beforeOperand := v.Has(right, syntax.Word|syntax.String|syntax.Opener) || right == opStar || right == tokTemplateStart
			switch {
			case kind == opSemicolon && startsStatement && !inLoop,
				kind == kwOf && !inLoop,
				kind == kwAs && !endsOperand(left) && !among(left, opStar, kwDefault),
				isSoft(kind) && !beforeOperand,
				startsStatement && right == opLeftBrace && (v.Has(kind, syntax.Operator) || among(kind, kwNew, kwVoid, kwTypeof, kwDelete, kwAwait, kwThrow, kwYield)):
				return true
			}
			left = kind
		}
		return false
	})
}
