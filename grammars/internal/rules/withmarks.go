package rules

// These rules mend a quote that was lost together with the mark beside it, as happens
// when a selection reaches a little too far: "name" Ann" and get"key").

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"github.com/darn/darn/grammars/internal/explain"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
)

var (
	openWithMark  = Kind{Name: "open-string-with-mark", Title: "insert '%[1]s' and open the string", Cause: openString.Cause}
	closeWithMark = Kind{Name: "close-string-with-mark", Title: "close the string and insert '%[1]s'", Cause: explain.UnclosedString}
)

// openWithPairMark mends a line that is a key, a blank, and a text that ends in q's quote.
func (q shortString) openWithPairMark() {
	key := q.LineFirst(q.token)
	keyEnd := q.Site.End(key)
	value := text.SkipBlanks(q.Text, keyEnd)
	isText := value > keyEnd && value < q.Open && !bytes.ContainsAny(q.Text[value:q.Open], "=(")
	if !isText || len(q.later) > 0 || !q.mayEndAt(q.Open) || !q.Is(key, syntax.Name|syntax.String) || q.Spelt(key+1, ":", ",", "+") {
		return
	}
	mark := " = "
	if q.Is(key, syntax.String) && q.Pair != "=" {
		mark = ": "
	}
	isKey := q.Language.Data && q.Spelt(q.LineFirst(q.Previous(key))+1, q.Pair) && (key+2 == q.token || q.Is(key, syntax.String) || value-keyEnd == 2)
	q.Add(openWithMark.With(strings.TrimSpace(mark)).Variant("pair").EvidentIf(isKey), text.Replace(keyEnd, value, mark+q.Quote))
}

// openWithBracket mends getkey") and argsname"], where a known name has run into the text.
func (q shortString) openWithBracket() {
	const reach, shortest = 30, 2 // tokens, and bytes of the name
	opener := map[byte]string{')': "(", ']': "["}[text.ByteAt(q.Text, q.Body)]
	if text.ByteAt(q.Text, q.Body) == ',' {
		opener = "("
	}
	for i := q.token - 1; opener != "" && !q.Language.Data && i >= max(q.LineFirst(q.token), q.token-reach); i-- {
		name := q.Word(i)
		if !q.Is(i, syntax.Name) || !q.Is(i-1, syntax.Dot) && !q.StartsLine(i) && i < q.token-1 || q.Uses(name, i) > 1 {
			continue
		}
		for cut := len(name) - 1; cut > shortest; cut-- {
			if utf8.RuneStart(name[cut]) && q.isKnownOrBuiltin(name[:cut]) {
				q.Add(openWithMark.With(opener).Variant("bracket"), text.Insert(q.Start(i)+cut, opener+q.Quote))
				return
			}
		}
	}
}

// closeBeforeNext mends "a "b", where q's closing quote opens the next string.
func (q shortString) closeBeforeNext() {
	end := text.SkipBlanksBack(q.Text, q.stop)
	if len(q.later) < 2 || end != q.stop-1 || end == q.Body || !text.EndsWord(q.Text[:end]) || !q.mayEndAt(q.later[1]) {
		return
	}
	mark := ","
	if q.Spelt(q.Enclosing(q.token), "{") && !q.Spelt(q.token-1, ":", "=") {
		mark = ":"
	}
	q.Add(closeWithMark.With(mark).If(mark == ":", "key"), text.Insert(end, q.Quote+mark))
}

// closeWithInnerBrackets ends the string at place with those of its line's brackets
// that the rest of the line does not close, as in f(g("a) and f(names["a).
func (q shortString) closeWithInnerBrackets(place int) {
	closers := q.Closers(q.OpenBetween(q.LineFirst(q.token), q.token))
	rest := strings.TrimRight(string(q.Text[place:q.stop]), ",:;{ ")
	lost, ok := strings.CutSuffix(closers, rest)
	if ok && lost != "" && rest != "" && len(q.later) == 0 && bracketBalance(string(q.Text[q.Body:place])) == 0 {
		q.Add(closeStringAndAll.With(lost).Variant("inner"), text.Insert(place, q.Quote+lost))
	}
}
