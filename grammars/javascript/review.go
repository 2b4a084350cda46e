package javascript

// A lost brace can be put back in many places, and code that is not indented does
// not show which. Its names do: a block that ends too soon leaves its variables in
// use outside it, and one that ends too late may declare a name twice.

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
			v := view(&language.Source{Text: language.Apply(s.Text, p.Edits)})
			v.Tokens = v.Language.Lex(nil, v.Text)
			errors, strays := countProblems(v)
			verdicts[i] = language.Verdict{Patch: p, Problems: errors * errorWeight}
			if movesBraces(s.Text, p) {
				verdicts[i].Problems += strays
				fewest = min(fewest, strays)
			}
		}
		for i, p := range patches {
			if !movesBraces(s.Text, p) && fewest < math.MaxInt {
				verdicts[i].Problems += fewest
			}
		}
		return verdicts
	}
}

// errorWeight makes an error count for more than any names that are out of scope.
const errorWeight = 1000

func movesBraces(src []byte, p language.Patch) bool {
	return !slices.ContainsFunc(p.Edits, func(e language.Edit) bool {
		return strings.Trim(e.Text+string(src[e.Start:e.End]), "{}();, \t\n") != ""
	})
}

// A block holds the names that are declared in it, and whether by 'let' or 'const'.
type block struct {
	outer      *block
	names      map[string]bool
	inFunction bool
}

func (b *block) sees(name string) bool {
	for ; b != nil; b = b.outer {
		if _, found := b.names[name]; found {
			return true
		}
	}
	return false
}

// countProblems returns how many errors a runtime would find before it runs a sound
// text, and how many names are used where none of their declarations reaches.
func countProblems(v *syntax.View) (errors, strays int) {
	blocks, isModule := blocksOf(v), false
	declared, returns := map[string]bool{}, 0
	for i := range v.Tokens {
		switch v.Kind(i) {
		case kwExport, kwFrom:
			isModule = true
		case kwReturn:
			if !blocks[i].inFunction {
				returns++
			}
		}
		first, last, in := declarationAt(v, i, blocks)
		isLexical := first == last && v.Among(i, kwLet, kwConst) && v.Kind(i-1) != opLeftParen
		for name := first; name <= last; name++ {
			if v.Kind(name) != tokName {
				continue
			}
			if isLexical && in.names[v.Word(name)] {
				errors++
			}
			in.names[v.Word(name)], declared[v.Word(name)] = isLexical, true
		}
	}
	if isModule {
		errors += returns
	}
	for i := range v.Tokens {
		isUse := v.Kind(i) == tokName && !v.Is(i-1, syntax.Dot) && v.Among(i+1, opDot, opRightParen, opSemicolon, tokNewline, opLeftBracket)
		if isUse && declared[v.Word(i)] && !blocks[i].sees(v.Word(i)) && !isParameter(v, i) {
			strays++
			delete(declared, v.Word(i))
		}
	}
	return errors, strays
}

// blocksOf returns the block that each token is in. For a '{' that is its own.
func blocksOf(v *syntax.View) []*block {
	blocks := make([]*block, len(v.Tokens)+3)
	current := &block{names: map[string]bool{}}
	for i := range blocks {
		if isBlock(v, i) || v.Kind(i) == opLeftBrace && v.Among(i-1, opGreater, opRightBracket, kwVoid) {
			isHeaded := v.Kind(i-1) == opRightParen && startsHeader(v.Kind(v.Partner(i-1)-1))
			isFunction := !isHeaded && !v.Among(i-1, kwElse, kwTry, kwCatch, kwFinally, kwDo, opSemicolon, tokNewline, opLeftBrace, opRightBrace, opColon)
			current = &block{outer: current, names: map[string]bool{}, inFunction: current.inFunction || isFunction}
		}
		blocks[i] = current
		if opener := v.Partner(i); v.Kind(i) == opRightBrace && opener > 0 && blocks[opener] != blocks[opener-1] && current.outer != nil {
			current = current.outer
		}
	}
	return blocks
}

// declarationAt returns the tokens whose names the token i declares, and in which block.
func declarationAt(v *syntax.View, i int, blocks []*block) (first, last int, in *block) {
	switch kind := v.Kind(i); {
	case among(kind, kwLet, kwConst, kwFunction, kwClass, kwVar, kwImport):
		in = blocks[i]
		for among(kind, kwVar, kwFunction) && in.outer != nil && in.outer.inFunction == in.inFunction {
			in = in.outer // it is hoisted, as far as this can tell
		}
		if v.Among(i+1, opLeftBrace, opLeftBracket) {
			return i + 1, v.Partner(i + 1), in
		}
		return i + 1, i + 1, in
	case kind == opLeftParen && endsParameters(v, v.Partner(i)):
		closer := v.Partner(i)
		if v.Kind(closer+1) == opEqualGreater {
			return i, closer, blocks[closer+2]
		}
		return i, closer, blocks[closer+1]
	case kind == opEqualGreater:
		return i - 1, i - 1, blocks[i+1]
	}
	return 0, none, nil
}

func endsParameters(v *syntax.View, closer int) bool {
	owner := v.Kind(v.Partner(closer) - 1)
	return closer > 0 && v.Among(closer+1, opEqualGreater, opLeftBrace, opColon) && (owner == kwCatch || !startsHeader(owner))
}

func isParameter(v *syntax.View, i int) bool {
	return v.Kind(i+1) == opRightParen && endsParameters(v, i+1)
}
