package javascript

// A lost brace can be put back in many places, and code that is not indented does
// not show which. Its names do: a block that ends too soon leaves its variables in
// use outside it.

import (
	"context"
	"math"
	"slices"
	"strings"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/language"
)

// reviewer implements [language.Language.Review]. It compares only the patches that
// move brackets, since any other could hide a problem by deleting a name.
func reviewer(view func(*language.Source) *syntax.View) func(context.Context, *language.Source, []language.Patch) []language.Verdict {
	const largest = 1 << 20
	return func(ctx context.Context, s *language.Source, patches []language.Patch) []language.Verdict {
		verdicts, fewest := make([]language.Verdict, len(patches)), math.MaxInt
		for i, p := range patches {
			if len(s.Text) > largest || ctx.Err() != nil {
				return nil
			}
			verdicts[i].Patch = p
			if !movesBraces(s.Text, p) {
				continue
			}
			v := view(&language.Source{Text: language.Apply(s.Text, p.Edits)})
			v.Tokens = v.Language.Lex(nil, v.Text)
			verdicts[i].Problems = countStrays(v)
			fewest = min(fewest, verdicts[i].Problems)
		}
		for i, p := range patches {
			if !movesBraces(s.Text, p) && fewest < math.MaxInt {
				verdicts[i].Problems = fewest
			}
		}
		return verdicts
	}
}

func movesBraces(src []byte, p language.Patch) bool {
	return !slices.ContainsFunc(p.Edits, func(e language.Edit) bool {
		return strings.Trim(e.Text+string(src[e.Start:e.End]), "{}();, \t\n") != ""
	})
}

// countStrays returns how many names are used where none of their declarations reaches.
func countStrays(v *syntax.View) (strays int) {
	scopes := map[string][]int{}
	for _, d := range declarationsOf(v) {
		scopes[v.Word(d.name)] = append(scopes[v.Word(d.name)], reachOf(v, d))
	}
	for i, t := range v.Tokens {
		isUse := t.Kind == tokName && !v.Is(i-1, syntax.Dot) && v.Among(i+1, opDot, opRightParen, opSemicolon, tokNewline, opLeftBracket)
		if !isUse || isParameter(v, i) {
			continue
		}
		holdsUse := func(scope int) bool { return scope == none || scope < i && i < v.Partner(scope) }
		if own, isDeclared := scopes[v.Word(i)]; isDeclared && !slices.ContainsFunc(own, holdsUse) {
			strays++
			delete(scopes, v.Word(i))
		}
	}
	return strays
}

// reachOf returns a bracket that holds all the places where a declaration can be used, or none.
func reachOf(v *syntax.View, d declaration) int {
	switch {
	case d.by == byVar || d.by == byFunction:
		return functionScope(v, d.scope)
	case v.Kind(d.scope) == opLeftParen: // the header of a loop
		return v.Enclosing(d.scope)
	}
	return d.scope
}

func isParameter(v *syntax.View, i int) bool {
	return v.Kind(i+1) == opRightParen && v.Among(i+2, opEqualGreater, opLeftBrace) && holdsParameters(v, v.Partner(i+1))
}
