package rules

// These rules mend what pasting or retyping leaves behind: a string that was put in
// with its own quotes, or with its key, and the end of the line that was there before.

import (
	"bytes"
	"strings"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
)

var (
	undoubleQuotes = Kind{Name: "delete-doubled-quotes", Title: "write each quote once", Cause: "the quotes are doubled"}
	deleteRepeat   = Kind{Name: "delete-repeated-start", Title: "delete '%[1]s'", Cause: "the start of the value is there twice", Evident: true}
	deleteOldTail  = Kind{Name: "delete-old-tail", Title: "delete '%[1]s'", Cause: "the line goes on after its end"}
	fillEmpty      = Kind{Name: "fill-string", Title: "move the text between the quotes", Cause: "the text is beside its quotes"}
	deleteOldValue = Kind{Name: "delete-old-value", Title: "delete '%[1]s'", Cause: "the old value stands before the new one"}
	splitPair      = Kind{Name: "split-key-and-value", Title: "quote the key and the value apart", Cause: "the key and its value are one string", Evident: true}
)

func mendPasted(s *Site) {
	for _, i := range s.Nearby(2) {
		if q, ok := s.QuotedAt(i); ok && q.Closed && !q.Multiline && !q.Character {
			s.undouble(q)
			s.deleteRepeat(q)
			s.deleteOldValue(q)
		}
	}
	s.fillEmptyString()
	s.deleteOldTail()
	s.splitPair()
}

// nextKey matches the key of the next argument or entry.
var nextKey = text.Pattern(`^\s+\w+ ?[=:] ?$`)

// undouble mends ""text"", where q is the empty string at its start, and the same with
// single quotes. Two of those may also stand for one double quote.
func (s *Site) undouble(q syntax.Quoted) {
	later := unescaped(s.Text, q.End(), q.Quote[0])
	if q.Body != q.Close || followsString(s.Text[q.End():]) || text.EndsLine(s.Text, q.End()) {
		return
	}
	if len(later) > 1 && later[1] == later[0]+1 && s.mayEndAt(later[1]) {
		// In code, ""+name+"" has lost nothing but perhaps a "+", and end="" sep="" a comma.
		between := s.Text[q.End():later[0]]
		isText := !bytes.Contains(between, []byte("+")) && !nextKey().Match(between)
		s.Add(undoubleQuotes.EvidentIf(isText), replaceEach([]int{q.Open, later[0]}, 1, "")...)
	}
	if doubles := unescaped(s.Text, q.End(), '"'); q.Quote == "'" && len(doubles) == 1 && s.mayEndAt(doubles[0]) {
		s.Add(matchOpeningQuote.Variant("two").EvidentIf(true), text.Replace(q.Open, q.End(), `"`))
	}
}

// deleteRepeat mends name = "name = "a" and "https://"https://a.org", where q holds the repeat.
func (s *Site) deleteRepeat(q syntax.Quoted) {
	const shortest = 4
	content := s.Text[q.Body:q.Close]
	isRepeat := bytes.HasSuffix(s.Text[:q.Open], content) || bytes.HasPrefix(s.Text[q.End():], content)
	if len(bytes.TrimSpace(content)) >= shortest && isRepeat && text.StartsWord(s.Text[q.End():]) {
		s.Add(deleteRepeat.With(s.Text[q.Open:q.Close]), text.Delete(q.Open, q.Close))
	}
}

// deleteOldValue mends "old"new" and "old""new", where q is the old value.
func (s *Site) deleteOldValue(q syntax.Quoted) {
	later := unescaped(s.Text, q.End(), q.Quote[0])
	if !s.Language.Data || !text.EndsWord(s.Text[:q.Close]) || len(later) == 0 {
		return
	}
	old := s.Text[q.Open:q.Close]
	switch {
	case len(later) == 1 && text.StartsWord(s.Text[q.End():]):
		s.Add(deleteOldValue.With(old), text.Delete(q.Open, q.Close))
	case len(later) == 2 && later[0] == q.End() && s.Enclosing(s.At) < 0:
		s.Add(deleteOldValue.With(old), text.Delete(q.Open, q.End()))
	}
}

// These match a value that was put beside the empty string that it was to fill.
var (
	afterEmpty  = text.Pattern(`^(""|'')([^\s"',()\[\]{}+%.;:][^"',()\[\]{}]*[^\s"',()\[\]{};])\s*([,)\]};]|$)`)
	beforeEmpty = text.Pattern(`^([^\s"',()\[\]{}][^"',()\[\]{}]*[^\s"',()\[\]{}+=:])(""|'')\s*([,)\]};]|$)`)
)

// fillEmptyString mends ""text and text"".
func (s *Site) fillEmptyString() {
	const reach = 12
	for _, i := range s.Nearby(reach) {
		if !s.Is(i-1, syntax.Opener|syntax.Separator|syntax.Assignment) && !s.StartsLine(i) || s.Spelt(i-1, ":") && s.Touches(i) && !s.Is(i-2, syntax.String) {
			continue
		}
		start, rest := s.Start(i), s.restOfValue(s.Start(i))
		var value, quotes []byte
		if found := afterEmpty().FindSubmatch(rest); found != nil {
			quotes, value = found[1], found[2]
		} else if found := beforeEmpty().FindSubmatch(rest); found != nil {
			value, quotes = found[1], found[2]
		}
		if value != nil {
			filled := string(quotes[:1]) + string(value) + string(quotes[:1])
			word := text.WordAt(value, 0)
			isCode := s.IsKnownName([]byte(word)) && !bytes.ContainsAny(value, ":/") || s.Writes(word) || s.isLiteral(string(value))
			s.Add(fillEmpty.EvidentIf(!isCode), text.Replace(start, start+len(filled), filled))
		}
		return
	}
}

// deleteOldTail mends f("new")", old), which is whole up to its last quote.
func (s *Site) deleteOldTail() {
	q, ok := s.QuotedAt(s.At)
	if !ok || q.Closed || q.Multiline || !s.Touches(s.At) || !s.Is(s.At-1, syntax.Closer) || len(s.OpenBetween(s.First, s.At)) > 0 {
		return
	}
	if tail := string(s.Text[q.Open:q.Close]); strings.HasSuffix(strings.TrimRight(tail, " ;"), s.Word(s.At-1)) {
		s.Add(deleteOldTail.With(tail), text.Delete(q.Open, q.Close))
	}
}

// keyAndValue matches the content of a string that is a whole entry. Its groups are the
// mark with its blanks, and the value.
var keyAndValue = text.Pattern(`^[\w.$@-]+( ?[:=] ?)([^/=:\s].*|/[^/].*|)$`)

// splitPair mends {"key: value"} and {"key:" "value"}.
func (s *Site) splitPair() {
	const reach = 4
	mark := s.Pair
	if mark == "" {
		mark = ":"
	}
	for i := s.At - 1; i >= s.At-reach; i-- {
		q, ok := s.stringEndingAt(i)
		if !ok || !s.startsEntry(i) || s.Spelt(i+1, mark) {
			continue
		}
		at := keyAndValue().FindSubmatchIndex(s.Text[q.Body:q.Close])
		if at == nil || !bytes.Contains(s.Text[q.Body+at[2]:q.Body+at[3]], []byte(mark)) {
			continue
		}
		keyEnd, value := q.Body+at[2], string(s.Text[q.Body+at[4]:q.Close])
		_, beforeString := s.QuotedAt(i + 1)
		switch {
		case value == "" && beforeString && !s.Touches(i+1), s.Reads(value, syntax.Number|syntax.Constant):
			s.Add(splitPair, text.Insert(keyEnd, q.Quote), text.Delete(q.Close, q.End()))
		case value != "" && !s.Is(i+1, syntax.Operand):
			s.Add(splitPair, text.Insert(keyEnd, q.Quote), text.Insert(q.Body+at[4], q.Quote))
		}
	}
}

// startsEntry reports whether the token i stands where a key may.
func (s *Site) startsEntry(i int) bool {
	opener := s.Enclosing(i)
	if opener < 0 {
		return s.Pair != "" && s.Lines == syntax.Strict && s.StartsLine(i)
	}
	return s.Spelt(opener, "{") && !s.HoldsStatements(opener) && s.Spelt(s.Previous(i), "{", ",")
}
