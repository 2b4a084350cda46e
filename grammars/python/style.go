package python

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// spell implements [text.Style.Spell]. A name, number or string takes its text
// from a token that the changes remove if it can, and is made up otherwise.
func (r *renderer) spell(_ *language.Source, c language.Change, i int) (spelling string, invents bool) {
	old, oldKind := "", grammar.Unknown
	if c.From < c.To {
		replaced := min(c.From+i, c.To-1)
		old, oldKind = r.spelling(replaced), r.kind(replaced)
	}
	if token := rules().Terminals[c.Insert[i]]; token.Literal {
		return token.Name, false
	}
	for _, other := range r.changes {
		for moved := other.From; moved < other.To; moved++ {
			if r.kind(moved) == c.Insert[i] && !r.isLayout(moved) {
				return r.spelling(moved), false
			}
		}
	}
	switch c.Insert[i] {
	case tokName:
		return r.spellName(c, i, old, oldKind)
	case tokString:
		quote := r.quoteHabit(c.From)
		if len(c.Insert) == 1 {
			old = r.between(c.From, c.To-1)
		}
		if old == "" || strings.ContainsAny(old, "\"'\\\n") {
			return quote + quote, true
		}
		return quote + old + quote, false
	case tokNumber:
		if digits := strings.TrimRight(old, "lL"); isOctalMode(digits) {
			return "0o" + digits[1:], false
		}
		if _, err := strconv.Atoi(strings.TrimRight(old, "lL")); err == nil && strings.Trim(old, "0lL") != "" {
			return strings.TrimLeft(strings.TrimRight(old, "lL"), "0"), false
		}
		return "1", true
	case tokNewline:
		return "\n" + r.blockIndentation(c.From), false
	}
	return "", false
}

// spellName spells the name c.Insert[i], which replaces old.
func (r *renderer) spellName(c language.Change, i int, old string, oldKind grammar.Terminal) (string, bool) {
	unquoted := strings.Trim(old, `"'`)
	switch {
	case isName(oldKind):
		return old, false
	case isKeyword(oldKind):
		return old + "_", false
	case oldKind == tokString && isIdentifier(unquoted):
		return unquoted, false
	case old != "" && isDigit(old[0], '9') && isIdentifier("_"+old):
		return "_" + old, oldKind == tokNumber
	}
	previous := r.kind(c.From - 1)
	if i > 0 {
		previous = c.Insert[i-1]
	}
	switch previous {
	case kwClass:
		return "Name", true
	case kwDef, kwAs, kwImport, opDot:
		return "name", true
	case kwFor:
		return r.loopVariable(c.From), true
	}
	return text.NameNear(r.Source, c.From, tokName, "value"), true
}

// loopVariable returns the variable that a "for" before the token at has lost:
// the name that a comprehension starts with, or one that only the body uses.
func (s source) loopVariable(at int) string {
	const reach = 40
	if !s.isLayout(at - 2) {
		return text.NameNear(s.Source, at, tokName, "item")
	}
	known, inBody := map[string]bool{}, false
	for i := range min(at+reach, len(s.Tokens)) {
		inBody = inBody || i > at && s.kind(i) == opColon
		if s.kind(i) != tokName {
			continue
		}
		if next := s.kind(i + 1); inBody && !known[s.spelling(i)] && s.kind(i-1) != opDot && next != opLeftParen && next != opEqual {
			return s.spelling(i)
		}
		known[s.spelling(i)] = true
	}
	return "item"
}

// quoteHabit returns the quote of the one-line string that is nearest to the token
// at. Inside an f-string it is the other quote, as Python before 3.12 demands.
func (s source) quoteHabit(at int) string {
	const reach = 100
	if outer := s.enclosingFString(max(at-reach, 0), at); outer >= 0 && outer < at {
		q, _, _ := s.quoting(outer)
		return strings.Trim(`"'`, string(q.quote))
	}
	for distance := range reach {
		for _, i := range [...]int{at - distance, at + distance} {
			if q, _, ok := s.quoting(i); ok && q.width == 1 {
				return string(q.quote)
			}
		}
	}
	return `"`
}

// isIdentifier reports whether word is a name.
func isIdentifier(word string) bool {
	return word != "" && nameEnd([]byte(word), 0) == len(word) && !isKeyword(wordKind([]byte(word)))
}

// leads implements [text.Style.Leads]: an element starts the next line, and so
// does the dot of a chained call.
func (r *renderer) leads(_ *language.Source, c language.Change) bool {
	return c.Insert[0] == opDot || r.kind(c.From-1) == opComma && !isCloser(c.Insert[0])
}

// space implements [text.Style.Space]. It follows PEP 8, unless the text beside
// the change shows another habit.
func (r *renderer) space(_ *language.Source, c language.Change, left, right text.Word) string {
	if left.Text == "" || right.Text == "" {
		return ""
	}
	if wouldFuse(left, right) || r.wantsSpace(c, left.Kind, right.Kind) {
		return " "
	}
	return ""
}

// wouldFuse reports whether the two words need a space to be read as two.
func wouldFuse(left, right text.Word) bool {
	last, first := rune(left.Text[len(left.Text)-1]), rune(right.Text[0])
	switch {
	case left.Kind == tokNumber && first == '.', last == '.' && right.Kind == tokNumber:
		return true
	case isName(left.Kind) || text.IsWord(last):
		return isName(right.Kind) || text.IsWord(first) || isQuote(right.Text[0])
	case punctuation[left.Text[0]] != grammar.Unknown:
		_, size := longestOperator([]byte(left.Text + right.Text))
		return size > len(left.Text)
	}
	return false
}

func (r *renderer) wantsSpace(c language.Change, left, right grammar.Terminal) bool {
	inside := grammar.Unknown
	if len(r.open) > 0 {
		inside = r.open[len(r.open)-1].kind
	}
	keptLeft := left == r.kind(c.From-1) && !slices.Contains(c.Insert, left)
	keptRight := right == r.kind(c.To) && !slices.Contains(c.Insert, right)
	switch {
	case len(c.Insert) == 0 && !r.isLayout(c.From) && r.touches(c.From) && r.touches(c.To) && !isKeyword(left) && !isKeyword(right):
		return false
	case isOpener(left) && keptLeft && !r.touches(c.From), isCloser(right) && keptRight && !r.touches(c.To):
		return true
	case (left == opComma || left == opColon) && !keptLeft && keptRight && r.touches(c.To) && r.isTightOnRow(c.To, left):
		return false
	case bindsRight(left), bindsLeft(right) && (right != opDot || left != kwFrom):
		return false
	case left == opDot:
		return right == kwImport
	case left == opComma || left == opSemicolon || isKeyword(left) && !endsOperand(left) || isKeyword(right) && endsOperand(left):
		return true
	case left == opColon:
		return inside != opLeftBracket
	case endsOperand(left) && (right == opLeftParen || right == opLeftBracket):
		return false
	case isOperator(left) && !endsOperand(r.before(c, left, keptLeft)):
		return false
	case isOperator(left) && keptLeft:
		return !r.touches(c.From - 1)
	case isOperator(right) && keptRight && endsOperand(left) && !r.isLayout(c.To+1):
		return !r.touches(c.To + 1)
	}
	return (left != opEqual || inside == grammar.Unknown) && (right != opEqual || inside != opLeftParen)
}

// isTightOnRow reports whether the nearest separator of the given kind on the
// physical line of the token at has no space after it.
func (s source) isTightOnRow(at int, separator grammar.Terminal) bool {
	const reach = 20
	for distance := 2; distance < reach; distance++ {
		for _, i := range [...]int{at - distance, at + distance - 1} {
			if s.kind(i) == separator && !s.breaksAfter(i) && !isCloser(s.kind(i+1)) &&
				!bytes.ContainsRune(s.Text[s.start(min(i, at)):s.start(max(i, at))], '\n') {
				return s.touches(i + 1)
			}
		}
	}
	return false
}

// before returns the kind of the token before the given one, which is either
// kept just before c, inserted by it or removed by it.
func (r *renderer) before(c language.Change, kind grammar.Terminal, kept bool) grammar.Terminal {
	if i := slices.Index(c.Insert, kind); i > 0 {
		return c.Insert[i-1]
	}
	if kept {
		return r.kind(c.From - 2)
	}
	return r.kind(c.From - 1)
}

// bindsRight reports whether no space follows kind.
func bindsRight(kind grammar.Terminal) bool {
	return isOpener(kind) || kind == opTilde || kind == tokNewline || kind == tokFieldStart
}

// bindsLeft reports whether no space precedes kind.
func bindsLeft(kind grammar.Terminal) bool {
	switch kind {
	case opComma, opColon, opSemicolon, opDot, tokNewline, tokConversion, tokFormat, tokFieldEnd:
		return true
	}
	return isCloser(kind)
}

// isOperator reports whether kind is punctuation that stands before or between operands.
func isOperator(kind grammar.Terminal) bool {
	token := rules().Terminals[kind]
	return token.Literal && strings.IndexByte("+-*/%@&|^<>=!", token.Name[0]) >= 0 || kind == opColonEqual
}
