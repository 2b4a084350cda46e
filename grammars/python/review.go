package python

import (
	"context"
	"slices"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/language"
)

// review implements [language.Language.Review].
func review(ctx context.Context, s *language.Source, patches []language.Patch) []language.Verdict {
	verdicts := make([]language.Verdict, len(patches))
	for i, patch := range patches {
		if ctx.Err() != nil {
			return nil
		}
		verdicts[i] = language.Verdict{Patch: patch, Problems: problems(language.Apply(s.Text, patch.Edits))}
	}
	return verdicts
}

// A scope says which statements may stand in a block.
type scope struct{ class, function, loop bool }

// inside returns the scope of the block that the header with the given keyword opens.
func (outer scope) inside(keyword grammar.Terminal) scope {
	switch keyword {
	case kwDef:
		return scope{function: true}
	case kwClass:
		return scope{class: true}
	case kwFor, kwWhile:
		outer.loop = true
	}
	return outer
}

// problems counts what parses in a sound text but is hardly ever meant: a
// statement that has slipped out of its class, function or loop, and one right
// after a jump.
func problems(src []byte) int {
	l := lexer{src: src}
	kind := func(i int) grammar.Terminal { return l.tokens[min(i, len(l.tokens)-1)].Kind }
	isSelf := func(i int) bool {
		return i < len(l.tokens) && string(src[l.tokens[i].Start:l.tokens[i].End]) == "self"
	}
	blocks := []scope{{}}
	var header, seen scope // seen holds the kinds of block so far, since a snippet may lack its own
	count, jumped := 0, false
	for more := true; more; {
		l.tokens = l.tokens[:0]
		more = l.nextLine()
		first := 0
		for ; first < len(l.tokens) && (kind(first) == tokIndent || kind(first) == tokDedent); first++ {
			if jumped = false; kind(first) == tokIndent {
				blocks = append(blocks, header)
			} else {
				blocks = blocks[:len(blocks)-1]
			}
		}
		if first == len(l.tokens) {
			break
		}
		keyword, here := kind(first), blocks[len(blocks)-1]
		if keyword == kwAsync {
			keyword = kind(first + 1)
		}
		takesSelf := isSelf(slices.IndexFunc(l.tokens, func(t language.Token) bool { return t.Kind == opLeftParen }) + 1)
		leavesLoop := keyword == kwBreak || keyword == kwContinue
		switch {
		case jumped, leavesLoop && seen.loop && !here.loop,
			(keyword == kwReturn || isSelf(first)) && seen.function && !here.function,
			keyword == kwDef && takesSelf && seen.class && !here.class:
			count++
		}
		jumped = len(blocks) > 1 && (leavesLoop || keyword == kwReturn || keyword == kwRaise)
		header = here.inside(keyword)
		seen = scope{seen.class || header.class, seen.function || header.function, seen.loop || header.loop}
	}
	return count
}
