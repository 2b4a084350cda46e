package custom

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// skipped is the kind of spacing and comments, which yield no token.
const skipped = grammar.Gap

// defaultSkip serves a grammar with no %skip.
const defaultSkip = `\s+`

// A lexer takes the longest match at each place. Among matches of one length a
// literal comes first, then a class with one spelling, then the other classes in
// the order of their declarations, and then what is skipped.
type lexer struct {
	// byFirstByte holds, in that order, the matchers that may start with a byte.
	byFirstByte [256][]matcher
	// fixed holds the classes with one spelling, case aside, and classes the rest.
	fixed, classes []matcher
}

type matcher struct {
	kind    grammar.Terminal
	literal []byte
	pattern *pattern
}

func newLexer(g *grammar.Grammar, path string) (*lexer, error) {
	l := &lexer{}
	for kind := range g.Alphabet().All() {
		if t := g.Terminals[kind]; t.Literal {
			l.byFirstByte[t.Name[0]] = append(l.byFirstByte[t.Name[0]], matcher{kind: kind, literal: []byte(t.Name)})
		}
	}
	for _, kind := range g.Classes {
		t := g.Terminals[kind]
		if t.Pattern == "" {
			return nil, &grammar.Mistake{File: path, Line: firstUse(g, kind),
				Message: fmt.Sprintf("%s has no pattern, so files cannot be read: write %%token %[1]s /pattern/", t.Name)}
		}
		p, err := compilePattern(t.Pattern)
		if err != nil {
			return nil, fmt.Errorf("%s: the pattern of %s: %w", path, t.Name, err)
		}
		if m := (matcher{kind: kind, pattern: p}); hasChoice(p.tree) {
			l.classes = append(l.classes, m)
		} else {
			l.fixed = append(l.fixed, m)
		}
	}
	for _, m := range slices.Concat(l.fixed, l.classes) {
		l.add(m)
	}
	skip := g.Skip
	if len(skip) == 0 {
		skip = []string{defaultSkip}
	}
	for _, source := range skip {
		p, err := compilePattern(source)
		if err != nil {
			return nil, fmt.Errorf("%s: a pattern of %%skip: %w", path, err)
		}
		l.add(matcher{kind: skipped, pattern: p})
	}
	return l, nil
}

// firstUse returns the first line whose rule has the terminal, or else 1.
func firstUse(g *grammar.Grammar, kind grammar.Terminal) int {
	line := 0
	for _, r := range g.Rules {
		if slices.Contains(r.Body, grammar.Symbol{Index: int(kind), Terminal: true}) && (line == 0 || r.Line < line) {
			line = r.Line
		}
	}
	return cmp.Or(line, 1)
}

func (l *lexer) add(m matcher) {
	for first, possible := range m.pattern.firstBytes {
		if possible {
			l.byFirstByte[first] = append(l.byFirstByte[first], m)
		}
	}
}

// withLiterals returns g with a literal for each visible class of one spelling,
// so that repairs take /(?i)select/ for a keyword and /\(/ for a bracket.
func (l *lexer) withLiterals(g *grammar.Grammar) *grammar.Grammar {
	plain := *g
	plain.Terminals = slices.Clone(g.Terminals)
	for _, m := range l.fixed {
		if spelling := example(m.pattern.tree, 0); strings.TrimSpace(spelling) != "" {
			plain.Terminals[m.kind] = grammar.Token{Name: spelling, Literal: true}
		}
	}
	return &plain
}

func (l *lexer) lex(buffer []language.Token, source []byte) []language.Token {
	for start := 0; start < len(source); {
		kind, length := l.match(source[start:])
		if kind != skipped {
			buffer = append(buffer, language.Token{Kind: kind, Start: int32(start), End: int32(start + length)})
		}
		start += length
	}
	return buffer
}

// match returns the token that starts rest, which is not empty. Where nothing
// matches, one word or one other character is unknown.
func (l *lexer) match(rest []byte) (kind grammar.Terminal, length int) {
	for _, m := range l.byFirstByte[rest[0]] {
		n := 0
		if m.pattern != nil {
			n = m.pattern.match(rest)
		} else if bytes.HasPrefix(rest, m.literal) {
			n = len(m.literal)
		}
		if n > length {
			kind, length = m.kind, n
		}
	}
	if length > 0 {
		return kind, length
	}
	_, character := utf8.DecodeRune(rest)
	return grammar.Unknown, max(character, len(rest)-len(bytes.TrimLeftFunc(rest, text.IsWord)))
}

// reads reports whether written starts with a token of that kind and length.
func (l *lexer) reads(written string, kind grammar.Terminal, length int) bool {
	if written == "" {
		return false
	}
	k, n := l.match([]byte(written))
	return k == kind && n == length
}
