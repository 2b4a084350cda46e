package rules

// Files repeat themselves. These rules fill a hole with what the file has in the
// same place elsewhere: the operator, the key of a value, or the value of a key.

import (
	"slices"
	"strings"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
)

const noValue = "the key has no value"

var (
	usualOperator = Kind{Name: "usual-operator", Title: "insert '%[1]s'", Cause: "expected '%[1]s'"}
	usualKey      = Kind{Name: "usual-key", Title: "insert '%[1]s'", Cause: "the value has no key", Invents: true}
	usualValue    = Kind{Name: "usual-value", Title: "insert '%[1]s'", Cause: noValue, Invents: true}
	valueLikeKey  = Kind{Name: "usual-value-like-key", Title: "insert '%[1]s'", Cause: noValue, Invents: true}
)

func followPrecedents(s *Site) {
	s.repeatOperator()
	s.repeatPlus()
	s.repeatLineEnd()
	s.repeatKey()
	s.repeatValue()
}

// surroundings returns the tokens, from first up to end, in which precedents count.
func (s *Site) surroundings() (first, end int) {
	const reach = 3000
	return max(s.At-reach, 0), min(s.At+reach, len(s.Tokens))
}

// A poll counts votes for words. Of two with as many, the one that got there first leads.
type poll struct {
	votes  map[string]int
	total  int
	leader string
}

func (p *poll) vote(word string) {
	if p.votes == nil {
		p.votes = map[string]int{}
	}
	p.total++
	if p.votes[word]++; p.votes[word] > p.votes[p.leader] {
		p.leader = word
	}
}

// isClear reports whether the leader has several votes, and most of them.
func (p *poll) isClear() bool { return p.votes[p.leader] > 1 && 2*p.votes[p.leader] > p.total }

// repeatOperator puts between two operands the operator that elsewhere stands
// before the second, or that elsewhere updates the first.
func (s *Site) repeatOperator() {
	if s.Language.Data || s.At <= s.First || !s.Is(s.At-1, syntax.EndsOperand) {
		return
	}
	name := s.At
	if s.Spelt(name, "~", "!") {
		name++
	}
	var operators poll
	onItsLine := false
	first, end := s.surroundings()
	for i := first; i < end; i++ {
		if i == s.At || !s.Is(i, syntax.Operator) || !s.Is(i-1, syntax.EndsOperand) {
			continue
		}
		right := i + 1
		if s.Spelt(right, "~", "!") {
			right++
		}
		joinsLike := !s.Is(i, syntax.Assignment) && s.Is(name, syntax.Name) && s.same(right, name) && s.Kind(right+1) == s.Kind(name+1)
		updatesSame := s.Is(i, syntax.Assignment) && !s.Spelt(i, "=", ":=") && s.At == s.First+1 && s.same(i-1, s.First)
		if joinsLike || updatesSame {
			operators.vote(s.Word(i))
			onItsLine = onItsLine || s.First < i && i < s.Last && s.Spelt(i, "&&", "||", "and", "or", "&", "|")
		}
	}
	if both := map[string]string{"~": "&", "!": "&&"}[s.Word(s.At)]; operators.total == 0 && s.Writes(both) {
		operators.vote(both) // what is negated is mostly a further condition
	}
	if operator := operators.leader; operator != "" {
		mayBeStray := s.Is(s.At-1, syntax.Name) && s.Uses(s.Word(s.At-1), s.At) < 2
		isPlain := (onItsLine || s.Spelt(s.At, "~")) && len(operators.votes) == 1 && !mayBeStray
		kind := usualOperator.With(operator).If(operators.isClear(), "clear").EvidentIf(isPlain)
		s.Change(kind, text.Put(s.At, s.Literal(operator)))
	}
}

// repeatPlus joins a string and its neighbour in an expression that adds other parts.
func (s *Site) repeatPlus() {
	isJoint := s.Is(s.At-1, syntax.EndsOperand) && s.Is(s.At, syntax.Operand) && (s.Is(s.At-1, syntax.String) || s.Is(s.At, syntax.String))
	if isJoint && s.At > s.First && s.Writes("+") && (s.Spelt(s.ScanBackTo(s.At-1, ",", "+"), "+") || s.Spelt(s.ScanTo(s.At, ",", "+"), "+")) {
		s.Change(usualOperator.With("+").Variant("plus"), text.Put(s.At, s.Literal("+")))
	}
}

// repeatLineEnd ends a line inside brackets with the operator that ends the line above.
func (s *Site) repeatLineEnd() {
	last := s.Previous(s.At)
	operator := s.Previous(s.LineFirst(last))
	if s.EndsLine(last) && s.Is(last, syntax.EndsOperand) && s.Is(operator, syntax.Operator) && !s.Is(operator, syntax.Assignment|syntax.Ender) &&
		s.Enclosing(last) >= 0 && s.width(s.Next(last)) == s.width(last) {
		s.Add(usualOperator.With(s.Word(operator)).Variant("lines"), text.Insert(s.End(last), string(s.Text[s.End(operator-1):s.End(operator)])))
	}
}

// same reports whether the tokens i and j are spelt alike.
func (s *Site) same(i, j int) bool { return string(s.Bytes(i)) == string(s.Bytes(j)) }

// An entry is the tokens from first to last between two commas of a bracket.
type entry struct{ first, last int }

// entries returns what the commas part in the bracket that opener opens, if it is closed.
func (s *Site) entries(opener int) (entries []entry) {
	closer, first := s.Partner(opener), s.Next(opener)
	for i := first; i <= closer; i = s.Next(max(i, s.Partner(i))) {
		if i < closer && !s.Spelt(i, ",") {
			continue
		}
		if first < i {
			entries = append(entries, entry{first, s.Previous(i)})
		}
		first = s.Next(i)
	}
	return entries
}

// isKey reports whether the token i is a key, with its mark after it.
func (s *Site) isKey(i int) bool {
	return s.Is(i, syntax.Name|syntax.String|syntax.Number) && s.Spelt(i+1, ":", "=")
}

// keyOf returns the key of the entry n, and nothing if it has none or there is none.
func (s *Site) keyOf(entries []entry, n int) string {
	if n < 0 || n >= len(entries) || !s.isKey(entries[n].first) {
		return ""
	}
	return s.Word(entries[n].first)
}

// repeatKey gives a value among pairs the key that other brackets have beside the
// same neighbour: the 2 of {x: 1, 2} gets the "y: " of {x: 3, y: 4}.
func (s *Site) repeatKey() {
	opener := s.Enclosing(s.At)
	own := s.entries(opener)
	lost := slices.IndexFunc(own, func(e entry) bool { return e.first <= s.At && s.At <= s.Next(e.last) })
	if lost < 0 || s.keyOf(own, lost) != "" || s.Spelt(opener, "[") || s.HoldsStatements(opener) {
		return
	}
	isTaken := func(key string) bool {
		return slices.ContainsFunc(own, func(e entry) bool { return s.Spelt(e.first, key) })
	}
	before, after := s.keyOf(own, lost-1), s.keyOf(own, lost+1)
	var keys poll
	first, end := s.surroundings()
	for i := first; i < end && before+after != ""; i++ {
		if i == opener || s.Kind(i) != s.Kind(opener) {
			continue
		}
		others := s.entries(i)
		for n, e := range others {
			follows := before != "" && s.keyOf(others, n-1) == before
			leads := lost == 0 && n == 0 && (s.keyOf(others, 1) == after || s.Language.Data && s.Kind(e.last) == s.Kind(own[0].last))
			if key := s.keyOf(others, n); key != "" && (follows || leads) && !isTaken(key) {
				keys.vote(string(s.Text[s.Start(e.first):text.SkipBlanks(s.Text, s.End(e.first+1))]))
			}
		}
	}
	if key := keys.leader; key != "" {
		s.Add(usualKey.With(strings.TrimSpace(key)).If(keys.isClear(), "clear"), text.Insert(s.Start(own[lost].first), key))
	}
}

// repeatValue gives a key with no value the one that it has elsewhere, if that is a
// constant or always the same, or else an empty string or the variable of its name.
func (s *Site) repeatValue() {
	last := s.Previous(s.At)
	key, endsEntry := last, s.Is(s.At, syntax.Layout|syntax.Closer) || s.Spelt(s.At, ",")
	if s.isKey(last - 1) {
		key--
	}
	if !endsEntry || !s.Is(key, syntax.Name|syntax.String) || s.Spelt(key-1, ":", "=") {
		return
	}
	var values poll
	first, end := s.surroundings()
	for i := first; i < end; i++ {
		isWhole := s.Is(i+3, syntax.Layout|syntax.Closer) || s.Spelt(i+3, ",")
		if s.same(i, key) && s.isKey(i) && s.Is(i+2, syntax.Operand) && isWhole {
			values.vote(string(s.Text[s.End(i):s.End(i+2)]))
		}
	}
	value := strings.TrimLeft(values.leader, ":= \t")
	if values.isClear() || s.Reads(value, syntax.Constant) {
		edit := text.Replace(s.End(key), s.End(last), values.leader)
		s.Add(usualValue.With(value).If(values.isClear(), "clear"), s.OverBlanks(edit))
	}
	if s.Language.Data && key < last && s.Reads(value, syntax.String) {
		s.Add(usualValue.With(`""`).Variant("empty"), s.OverBlanks(text.Insert(s.End(last), ` ""`)))
	}
	name := lowerFirst(strings.Trim(s.Word(key), `"'`))
	if key < last && !s.Language.Data && s.Enclosing(key) >= 0 && !s.Is(s.Enclosing(key)-2, syntax.Header) && s.isVariableAbove(name, key) {
		s.Add(valueLikeKey.With(name).EvidentIf(!values.isClear()), s.OverBlanks(text.Insert(s.End(last), s.gapAfterMark(last)+name)))
	}
}

// gapAfterMark returns the space that follows the mark of a pair: none in f(a=1).
func (s *Site) gapAfterMark(mark int) string {
	if s.Spelt(mark, "=") && s.Touches(mark) {
		return ""
	}
	return " "
}

// isVariableAbove reports whether name stands shortly before the token i, and is no key there.
func (s *Site) isVariableAbove(name string, i int) bool {
	const reach = 400
	for above := i - 1; above >= max(i-reach, 0); above-- {
		isKey := s.isKey(above) && s.Spelt(s.Previous(above), ",", "(", "{") && !s.Is(s.Enclosing(above)-2, syntax.Header)
		if s.Spelt(above, name) && s.Is(above, syntax.Name) && !s.Is(above-1, syntax.Dot) && !isKey {
			return true
		}
	}
	return false
}
