// Package features describes an error and its candidate repairs to the models.
//
// A feature is the key of a fact, such as "inserts ')' before a line break".
// Terminals are known by their names, so what the models learn of one language
// carries over to the others, and to languages that they never saw. Training
// reads its features from this package too.
package features

import (
	"math"
	"math/bits"
	"regexp"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/grammars/layout"
	"github.com/darn/darn/models/internal/table"
)

type key = table.Key

// A Lexicon holds what features need to know of a language.
type Lexicon struct {
	kinds    []key
	family   key
	tokens   []grammar.Token
	keywords []grammar.Terminal
	senses   []sense     // by terminal
	values   grammar.Set // the terminals that hold what the user wrote
	language *language.Language

	comma, dot, equals key
}

// NewLexicon returns the lexicon of l. The languages that are not built in are
// one family. Their token classes go by what their patterns match, and a keyword
// that closes blocks counts as a brace.
func NewLexicon(l *language.Language, builtin bool) *Lexicon {
	x := &Lexicon{
		kinds: Kinds(l.Grammar()), family: table.Hash(""), tokens: l.Grammar().Terminals, language: l,
		comma: table.Hash(","), dot: table.Hash("."), equals: table.Hash("="),
	}
	if builtin {
		x.family = table.Hash(Kin(l.Family))
	}
	x.senses = make([]sense, len(x.tokens))
	for t, token := range x.tokens {
		if class := usualClass(token.Pattern); class != "" {
			x.kinds[t] = table.Hash(class)
		}
		if t >= int(grammar.First) && token.Literal && isWord([]byte(token.Name)) {
			x.keywords = append(x.keywords, grammar.Terminal(t))
			x.senses[t] = senseOf(token.Name)
		}
	}
	var structure grammar.Set
	for _, pair := range l.Brackets {
		if structure = structure.With(pair[:]...); slices.Contains(x.keywords, pair[1]) {
			x.kinds[pair[1]] = table.Hash("}")
		}
	}
	for _, rule := range l.Grammar().Rules {
		for _, symbol := range rule.Body {
			t := grammar.Terminal(symbol.Index)
			if symbol.Terminal && !x.values.Has(t) && (!x.tokens[t].Literal || l.Data && slices.Contains(x.keywords, t) && !structure.Has(t)) {
				x.values = x.values.With(t)
			}
		}
	}
	return x
}

// Kin returns the family whose weights serve a family. TypeScript's errors are
// JavaScript's, and there are too few to learn apart.
func Kin(family string) string {
	if family == "typescript" {
		return "javascript"
	}
	return family
}

// usualClass returns what the built-in languages call the tokens of a pattern.
func usualClass(pattern string) string {
	if pattern == "" {
		return ""
	}
	for _, sample := range [][2]string{{"abc", "NAME"}, {"Abc", "NAME"}, {"12", "NUMBER"}, {`"a"`, "STRING"}, {"'a'", "STRING"}} {
		if matches, _ := regexp.MatchString("^(?:"+pattern+")$", sample[0]); matches {
			return sample[1]
		}
	}
	return ""
}

// Kinds returns the key of each of g's terminals.
func Kinds(g *grammar.Grammar) []key {
	kinds := make([]key, len(g.Terminals))
	for t, token := range g.Terminals {
		if kinds[t] = table.Hash(token.Name); t < int(grammar.First) {
			kinds[t] = key(t).With(1)
		}
	}
	return kinds
}

func isWord(text []byte) bool {
	r, _ := utf8.DecodeRune(text)
	return r == '_' || unicode.IsLetter(r)
}

// A Reading is a text, cut into tokens.
type Reading struct {
	Text   []byte
	Tokens []language.Token
	// At is the first token that the grammar refuses: len(Tokens) if the text
	// ends too soon, and more if it parses.
	At int
}

// A Site is a reading with an error, and what is known of its file.
type Site struct {
	Reading
	// Suspects lists the tokens before At where the layout shows damage.
	Suspects []int
	// Variant is 0 for the language's own reading and counts up for the others.
	Variant int
	Habits  *Habits
	// Past is nil unless the file has a sound earlier version.
	Past *Past
}

// A view answers questions about the tokens of a reading. Any index will do.
type view struct {
	*Lexicon
	Reading
	layout.Outline
	lines []line // set by findLines
}

func (v *view) read(x *Lexicon, r Reading) {
	v.Lexicon, v.Reading = x, r
	v.Read(r.Text, r.Tokens, x.language)
}

func (v *view) has(i int) bool { return uint(i) < uint(len(v.Tokens)) }

func (v *view) text(i int) []byte {
	if !v.has(i) {
		return nil
	}
	return v.Text[v.Tokens[i].Start:v.Tokens[i].End]
}

// offset returns where token i starts, or the end of the text.
func (v *view) offset(i int) int {
	if !v.has(i) {
		return len(v.Text)
	}
	return int(v.Tokens[i].Start)
}

// spelt is the key of a token's whole text.
func (v *view) spelt(i int) key { return table.Hash(v.text(i)) }

func (v *view) place(i int) layout.Place {
	if v.has(i) {
		return v.Places[i]
	}
	p := layout.Place{Parent: layout.None, Partner: layout.None, Blank: true}
	if last := len(v.Places) - 1; i > 0 && last >= 0 {
		p.Line, p.Parent = v.Places[last].Line, v.Places[last].Parent
		if v.Places[last].Opens {
			p.Parent = int32(last)
		}
	}
	return p
}

// parent returns the opening bracket round the gap before token i.
func (v *view) parent(i int) int {
	if v.place(i - 1).Opens {
		return i - 1
	} else if i <= 0 {
		return layout.None
	}
	return int(v.place(i - 1).Parent)
}

func (v *view) kind(i int) key {
	if !v.has(i) {
		return 1
	}
	return v.kinds[v.Tokens[i].Kind]
}

// word is the key of a token's spelling, unless it is a long value.
func (v *view) word(i int) key {
	const longest = 24
	text := v.text(i)
	if len(text) == 0 || v.tokens[v.Tokens[i].Kind].Literal || v.Places[i].Blank {
		return v.kind(i)
	}
	if len(text) > longest || len(text) > 4 && !isWord(text) {
		return v.kind(i).With(key(text[0]))
	}
	return table.Hash(text)
}

// shape is the key of a token's initial and rough length.
func (v *view) shape(i int) key {
	if v.place(i).Blank {
		return v.kind(i)
	}
	return v.initial(i).With(bucket(min(len(v.text(i)), 16)))
}

// initial is the key of a token's kind and its first character's class.
func (v *view) initial(i int) key {
	text := v.text(i)
	if len(text) == 0 || v.Places[i].Blank {
		return v.kind(i)
	}
	class := text[0]
	switch {
	case 'a' <= class && class <= 'z':
		class = 'a'
	case 'A' <= class && class <= 'Z':
		class = 'A'
	case '0' <= class && class <= '9':
		class = '0'
	}
	return v.kind(i).With(key(class))
}

// gap classifies the spacing before a token.
func (v *view) gap(i int) key {
	const edge, tight, space, wide, deeper, level, shallower, blankLine = 1, 2, 3, 4, 5, 6, 7, 4
	if !v.has(i) || i == 0 {
		return edge
	}
	here, before := v.Places[i], v.Places[i-1]
	if !here.First {
		return [...]key{tight, space, wide}[max(0, min(2, v.Tokens[i].Start-v.Tokens[i-1].End))]
	}
	for j := i - 1; j > 0 && before.Blank; j-- {
		before = v.Places[j-1]
	}
	class := key(level)
	if here.Indent > before.Indent {
		class = deeper
	} else if here.Indent < before.Indent {
		class = shallower
	}
	if here.Line > before.Line+1 {
		class += blankLine
	}
	return class
}

const farthest = 60 // tokens that a look along a line passes

// lineStart returns the first token of the line that token i is on or ends.
func (v *view) lineStart(i int) int {
	i = min(i, len(v.Tokens)-1)
	for stop := max(0, i-farthest); i > stop && !v.Places[i].First; {
		i--
	}
	return i
}

// lineEnd returns the last token of i's line that is not blank.
func (v *view) lineEnd(i int) int {
	for stop := i + farthest; i < stop && v.has(i+1) && !v.Places[i+1].First && !v.Places[i+1].Blank; {
		i++
	}
	return i
}

// pairing says whether a token is a bracket, and how it is paired.
func (v *view) pairing(i int) key {
	switch p := v.place(i); {
	case !p.Opens && !p.Closes:
		return 0
	case p.Partner == layout.None:
		return 1
	case v.Places[p.Partner].Line == p.Line:
		return 2
	case v.Places[p.Partner].Indent == p.Indent:
		return 3
	}
	return 4
}

// bucket maps a number to a few classes: small ones apart, large ones by size.
func bucket(n int) key {
	if n < 0 {
		return 32 + bucket(-n)
	}
	if n < 4 {
		return key(n)
	}
	return key(1 + min(bits.Len(uint(n)), 8))
}

func flag(b bool) key {
	if b {
		return 1
	}
	return 0
}

// squash keeps small numbers apart and large ones in range.
func squash[T int | int32 | float32](n T) float32 {
	return float32(math.Copysign(math.Log1p(math.Abs(float64(n))), float64(n)))
}

// A bag collects features. Each has a name, which sets it apart from others
// with the same parts.
type bag []key

func (b *bag) add(name string, parts ...key) {
	k := table.Hash(name)
	for _, part := range parts {
		k = k.With(part)
	}
	*b = append(*b, k)
}
