package repair

// Two repairs are one if they give the same program: the same kinds of token, with
// the same names and values. So "f(a,b,)" is "f(a, b)", and 'x' is "x". But "a b"
// mended to "a" is not "a b" mended to "b", though each leaves one name.

import (
	"bytes"
	"hash/maphash"
	"slices"
	"sync"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/models"
)

// A program is a hash of the tokens of a text. Spacing and comments do not count.
type program uint64

func (l *Language) program(r models.Reading) (p program) {
	buffer := wordBuffers.Get().(*[]word)
	defer wordBuffers.Put(buffer)
	*buffer = l.appendWords((*buffer)[:0], r)
	for _, w := range *buffer {
		p = p.with((uint64(w.kind) + 1<<8) ^ uint64(w.meaning))
	}
	return p
}

var wordBuffers = sync.Pool{New: func() any { return new([]word) }}

func (p program) with(value uint64) program {
	return (p ^ p>>31 ^ program(value)) * 0x9e3779b97f4a7c15
}

func (p program) withText(text []byte) program {
	return p.with(maphash.Bytes(textSeed, text))
}

// textSeed differs from run to run, so programs may be compared but never ordered.
var textSeed = maphash.MakeSeed()

// A word is a token that matters to the program.
type word struct {
	kind    grammar.Terminal
	role    role
	start   int32
	meaning program // 0 for a keyword, a mark or a line break
}

// A role is the set of parts that a kind of token plays in this file's rules.
type role uint16

const (
	opens role = 1 << iota
	closes
	round
	square
	breaksLine
	separates
	comma
	dot
	loops
	imports
	stringText // between the fields of a string
	// These can stand before and after a whole expression.
	beforeExpression
	afterExpression
)

// rolesOf returns the role of each of a grammar's terminals.
func rolesOf(g *grammar.Grammar) []role {
	const around = beforeExpression | afterExpression
	named := map[string]role{
		"(": opens | round | beforeExpression, "[": opens | square | beforeExpression, "{": opens | beforeExpression,
		")": closes | round | afterExpression, "]": closes | afterExpression, "}": closes | afterExpression,
		",": comma | separates | around, ";": separates | afterExpression, "NEWLINE": breaksLine | separates | around,
		":": around, ".": dot, "for": loops, "import": imports, "STRING_TEXT": stringText, "TEMPLATE_TEXT": stringText,
	}
	for _, name := range []string{"=", "=>", "+=", "-=", "return", "if", "elif", "while", "INDENT", "DEDENT"} {
		named[name] = beforeExpression
	}
	has := func(name string) bool {
		return slices.ContainsFunc(g.Terminals, func(t grammar.Token) bool { return t.Name == name })
	}
	if has("NEWLINE") && !has("INDENT") { // where indentation makes blocks, "a; b" is not "a", "b"
		named[";"] = named["NEWLINE"]
	}
	roles := make([]role, len(g.Terminals))
	for kind, t := range g.Terminals {
		roles[kind] = named[t.Name]
	}
	return roles
}

func (w word) is(r role) bool { return w.role&r != 0 }

// appendWords fills an empty buffer with the tokens of r, without those that change nothing: a separator
// before a closing bracket, a second line break, and idle parentheses.
func (l *Language) appendWords(words []word, r models.Reading) []word {
	terminals, roles := l.Grammar().Terminals, l.roles()
	words = slices.Grow(words, len(r.Tokens))
	open := make([]int, 0, 16) // the indices of the opening brackets
	for i, t := range r.Tokens {
		w := word{kind: t.Kind, role: roles[t.Kind], start: t.Start}
		switch {
		case terminals[t.Kind].Literal:
		case w.is(stringText):
			w.meaning = w.meaning.withEscapes(r.Text[t.Start:t.End], false)
		case l.Value != nil:
			kind, value := l.Value(r.Text, t)
			w.kind, w.meaning = kind, w.meaning.withText(value)
		default:
			w.meaning = l.meaning(r.Text[t.Start:t.End])
		}
		switch {
		case w.is(opens):
			open = append(open, len(words))
		case w.is(breaksLine):
			w.kind = grammar.Gap // however it is written
			if len(words) == 0 || words[len(words)-1].is(breaksLine) || l.Data && len(open) > 0 {
				continue
			}
		case w.is(closes) && len(open) > 0:
			opener := open[len(open)-1]
			open = open[:len(open)-1]
			words = l.dropLastSeparator(words, opener)
			endsExpression := i+1 < len(r.Tokens) && roles[r.Tokens[i+1].Kind]&afterExpression != 0
			if l.OptionalParentheses && w.is(round) && areIdle(words, opener, endsExpression) {
				words = slices.Delete(words, opener, opener+1)
				continue
			}
		}
		words = append(words, w)
	}
	return words
}

// meaning hashes a name or a value. A string's quotes count only where they may
// say that its backslashes are plain characters.
func (l *Language) meaning(spelling []byte) (p program) {
	if len(bytes.TrimSpace(spelling)) == 0 {
		return 0
	}
	quote := spelling[len(spelling)-1]
	if quote != '"' && quote != '\'' && quote != '`' {
		return p.withText(spelling)
	}
	start := bytes.IndexByte(spelling, quote)
	prefix, value := spelling[:start], spelling[start:]
	marks := 1
	if bytes.HasPrefix(value, []byte{quote, quote, quote}) {
		marks = 3
	}
	value = value[min(marks, len(value)):max(min(marks, len(value)), len(value)-marks)]
	raw := quote == '`' || quote == '\'' && l.Data
	return p.withText(prefix).withEscapes(value, raw)
}

// withEscapes adds what the text of a string stands for.
func (p program) withEscapes(value []byte, raw bool) program {
	for i := 0; i < len(value); i++ {
		if value[i] == '\\' && !raw && i+1 < len(value) {
			i++
			p = p.with(escaped(value[i]))
		} else {
			p = p.with(uint64(value[i]))
		}
	}
	return p.with(1)
}

// escaped returns what a backslash and a character stand for, or a number of
// their own.
func escaped(c byte) uint64 {
	switch c {
	case '"', '\'', '\\':
		return uint64(c)
	case 'n':
		return '\n'
	case 't':
		return '\t'
	}
	return uint64(c) + 1<<8
}

// dropLastSeparator drops a ',', ';' or line break that ends the pair at opener,
// unless it makes a tuple of one, as in "(a,)".
func (l *Language) dropLastSeparator(words []word, opener int) []word {
	last := len(words) - 1
	if !words[last].is(separates) {
		return words
	}
	follows := opener > 0 && endsOperand(words[opener-1])
	mayBeTuple := words[opener].is(round) && !follows || words[opener].is(square) && follows
	if !l.OptionalParentheses || !mayBeTuple {
		return words[:last]
	}
	if _, marks := outerMarks(words[opener+1 : last]); marks&comma == 0 {
		return words
	}
	return words[:last]
}

func endsOperand(w word) bool { return w.meaning != 0 || w.is(closes) }

// outerMarks counts the keywords and marks among words that no bracket encloses,
// and returns their roles.
func outerMarks(words []word) (count int, roles role) {
	depth := 0
	for _, w := range words {
		switch {
		case w.is(opens):
			depth++
		case w.is(closes):
			depth--
		case depth == 0 && w.meaning == 0 && !w.is(dot):
			count, roles = count+1, roles|w.role
		}
	}
	return count, roles
}

// areIdle reports whether the parentheses from opener to the end of words change
// nothing, as in "(a.b) + c" and "x = (a + b)". endsExpression is said of the
// token after them.
func areIdle(words []word, opener int, endsExpression bool) bool {
	if !words[opener].is(round) || opener == len(words)-1 || opener > 0 && endsOperand(words[opener-1]) {
		return false
	}
	count, marks := outerMarks(words[opener+1:])
	if opener > 0 && words[opener-1].is(imports) && marks&comma != 0 { // "from a import (b, c)"
		return true
	}
	if marks&(comma|loops) != 0 {
		return false
	}
	startsExpression := opener == 0 || words[opener-1].is(beforeExpression)
	return count == 0 || startsExpression && endsExpression
}
