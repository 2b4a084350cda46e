package custom

import (
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A pattern is a regular expression that matches at the start of a text.
type pattern struct {
	expression *regexp.Regexp
	tree       *syntax.Regexp
	// firstBytes spares trying the expression where it cannot match.
	firstBytes [256]bool
}

// compilePattern makes the pattern match as much as it can, unless it has a
// lazy repetition, as in /\*.*?\*/, which asks for the opposite. As in other
// lexers, $ is the end of a line.
func compilePattern(source string) (*pattern, error) {
	tree, err := syntax.Parse(source, syntax.Perl&^syntax.OneLine)
	if err != nil {
		return nil, err
	}
	expression, err := regexp.Compile(`\A(?:` + tree.String() + `)`)
	if err != nil {
		return nil, err
	}
	if !isLazy(tree) {
		expression.Longest()
	}
	p := &pattern{expression: expression, tree: tree.Simplify()}
	p.markFirstBytes(p.tree)
	return p, nil
}

func isLazy(tree *syntax.Regexp) bool {
	return tree.Flags&syntax.NonGreedy != 0 || slices.ContainsFunc(tree.Sub, isLazy)
}

// hasChoice reports whether tree matches texts that differ in more than case.
func hasChoice(tree *syntax.Regexp) bool {
	switch tree.Op {
	case syntax.OpCharClass:
		return !isLetterInBothCases(tree.Rune)
	case syntax.OpAnyChar, syntax.OpAnyCharNotNL, syntax.OpAlternate, syntax.OpStar, syntax.OpPlus, syntax.OpQuest:
		return true
	}
	return slices.ContainsFunc(tree.Sub, hasChoice)
}

// isLetterInBothCases reports whether a class is one such as [Ss].
func isLetterInBothCases(class []rune) bool {
	return len(class) == 4 && class[0] == class[1] && class[2] == class[3] && unicode.ToLower(class[0]) == class[2]
}

// match returns the length of the match at the start of rest, or 0.
func (p *pattern) match(rest []byte) int { return len(p.expression.Find(rest)) }

// markFirstBytes marks how tree can start, and reports whether it can be empty.
func (p *pattern) markFirstBytes(tree *syntax.Regexp) (empty bool) {
	switch tree.Op {
	case syntax.OpLiteral:
		first := tree.Rune[0]
		p.markRunes(first, first)
		for r := unicode.SimpleFold(first); r != first && tree.Flags&syntax.FoldCase != 0; r = unicode.SimpleFold(r) {
			p.markRunes(r, r)
		}
	case syntax.OpCharClass:
		for pair := range slices.Chunk(tree.Rune, 2) {
			p.markRunes(pair[0], pair[1])
		}
	case syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		p.markRunes(0, unicode.MaxRune)
	case syntax.OpAlternate, syntax.OpStar, syntax.OpQuest:
		empty = tree.Op != syntax.OpAlternate
		for _, sub := range tree.Sub {
			empty = p.markFirstBytes(sub) || empty
		}
	default:
		return !slices.ContainsFunc(tree.Sub, func(sub *syntax.Regexp) bool { return !p.markFirstBytes(sub) })
	}
	return empty
}

// markRunes treats all characters beyond ASCII alike.
func (p *pattern) markRunes(low, high rune) {
	if high >= utf8.RuneSelf {
		high = 0xFF
	}
	for b := min(low, utf8.RuneSelf); b <= high; b++ {
		p.firstBytes[b] = true
	}
}

// plainest lists the characters that an invented token is made of, best first.
const plainest = "x0X1aA _"

// example returns a short text that tree matches. Variant 0 is the plainest;
// the others make other choices and repeat more.
func example(tree *syntax.Regexp, variant int) string {
	switch tree.Op {
	case syntax.OpLiteral:
		if tree.Flags&syntax.FoldCase != 0 {
			return strings.ToLower(string(tree.Rune))
		}
		return string(tree.Rune)
	case syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		return plainest[:1]
	case syntax.OpCharClass:
		return exampleCharacter(tree.Rune, variant)
	case syntax.OpStar, syntax.OpQuest:
		return strings.Repeat(example(tree.Sub[0], variant), variant%2)
	case syntax.OpPlus:
		return strings.Repeat(example(tree.Sub[0], variant), 1+variant%2)
	}
	parts := make([]string, len(tree.Sub))
	for i, sub := range tree.Sub {
		parts[i] = example(sub, variant)
	}
	if tree.Op == syntax.OpAlternate {
		return parts[variant/2%len(parts)]
	}
	return strings.Join(parts, "")
}

// exampleCharacter picks from a class, which is given as pairs of bounds.
func exampleCharacter(class []rune, variant int) string {
	if isLetterInBothCases(class) {
		return string(class[2])
	}
	var choices []rune
	for _, r := range plainest + string(class) {
		for pair := range slices.Chunk(class, 2) {
			if pair[0] <= r && r <= pair[1] && (unicode.IsPrint(r) || r == '\n' || r == '\t') {
				choices = append(choices, r)
			}
		}
	}
	if len(choices) == 0 {
		return ""
	}
	return string(choices[variant/2%len(choices)])
}
