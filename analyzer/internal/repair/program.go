package repair

// Two repairs are one if they give the same program: the same kinds of token, with
// the same names and values. So "f(a,b,)" is "f(a, b)", and 'x' is "x". But "a b"
// mended to "a" is not "a b" mended to "b", though each leaves one name.

import (
	"bytes"
	"slices"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/models"
)

// A program is a hash of the tokens of a text. Spacing and comments do not count.
type program uint64

func (l *Language) program(r models.Reading) (p program) {
	for _, w := range l.words(r) {
		p = p.with(uint64(w.kind) + 1<<8).with(uint64(w.meaning))
	}
	return p
}

func (p program) with(value uint64) program {
	return (p ^ p>>31 ^ program(value)) * 0x9e3779b97f4a7c15
}

func (p program) withText(text []byte) program {
	for _, b := range text {
		p = p.with(uint64(b))
	}
	return p.with(uint64(len(text)))
}

// A word is a token that matters to the program.
type word struct {
	kind    grammar.Terminal
	start   int32
	meaning program // 0 for a keyword, a mark or a line break
	name    string  // of its kind
}

// words returns the tokens of r without those that change nothing: a separator
// before a closing bracket, a second line break, and idle parentheses.
func (l *Language) words(r models.Reading) []word {
	terminals := l.Grammar().Terminals
	words := make([]word, 0, len(r.Tokens))
	var open []int // the indices of the opening brackets
	for i, t := range r.Tokens {
		w := word{kind: t.Kind, start: t.Start, name: terminals[t.Kind].Name}
		switch {
		case terminals[t.Kind].Literal:
		case l.Value != nil:
			kind, value := l.Value(r.Text, t)
			w.kind, w.meaning = kind, w.meaning.withText(value)
		default:
			w.meaning = l.meaning(r.Text[t.Start:t.End])
		}
		switch w.name {
		case "(", "[", "{":
			open = append(open, len(words))
		case "NEWLINE":
			if len(words) == 0 || words[len(words)-1].kind == w.kind || l.Data && len(open) > 0 {
				continue
			}
		case ")", "]", "}":
			if len(open) == 0 {
				break
			}
			opener := open[len(open)-1]
			open = open[:len(open)-1]
			words = l.dropLastSeparator(words, opener)
			next := ""
			if i+1 < len(r.Tokens) {
				next = terminals[r.Tokens[i+1].Kind].Name
			}
			if l.OptionalParentheses && w.name == ")" && areIdle(words, opener, next) {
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
	p = p.withText(prefix)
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
	if !slices.Contains([]string{",", ";", "NEWLINE"}, words[last].name) {
		return words
	}
	follows := opener > 0 && endsOperand(words[opener-1])
	mayBeTuple := words[opener].name == "(" && !follows || words[opener].name == "[" && follows
	if l.OptionalParentheses && mayBeTuple && !slices.Contains(outerMarks(words[opener+1:last]), ",") {
		return words
	}
	return words[:last]
}

func endsOperand(w word) bool {
	return w.meaning != 0 || w.name == ")" || w.name == "]" || w.name == "}"
}

// outerMarks returns the keywords and marks among words that no bracket encloses.
func outerMarks(words []word) (marks []string) {
	depth := 0
	for _, w := range words {
		switch w.name {
		case "(", "[", "{":
			depth++
		case ")", "]", "}":
			depth--
		default:
			if depth == 0 && w.meaning == 0 && w.name != "." {
				marks = append(marks, w.name)
			}
		}
	}
	return marks
}

// What can stand before and after a whole expression.
var (
	expressionStarts = []string{"(", "[", "{", ",", ":", "=", "+=", "-=", "return", "if", "elif", "while", "NEWLINE", "INDENT", "DEDENT"}
	expressionEnds   = []string{")", "]", "}", ",", ":", "NEWLINE"}
)

// areIdle reports whether the parentheses from opener to the end of words change
// nothing, as in "(a.b) + c" and "x = (a + b)". Next names the token after them.
func areIdle(words []word, opener int, next string) bool {
	if words[opener].name != "(" || opener == len(words)-1 || opener > 0 && endsOperand(words[opener-1]) {
		return false
	}
	marks := outerMarks(words[opener+1:])
	if slices.Contains(marks, ",") || slices.Contains(marks, "for") {
		return false
	}
	startsExpression := opener == 0 || slices.Contains(expressionStarts, words[opener-1].name)
	return len(marks) == 0 || startsExpression && slices.Contains(expressionEnds, next)
}
