package rules

// These rules mend slips of the fingers that change where tokens start and end. To token
// edits, the c of c"haos" is a stray name, and the 0 of len(items0 is part of one.

import (
	"strings"
	"unicode/utf8"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
)

var (
	transpose       = Kind{Name: "transpose", Title: "swap '%[1]s' and '%[2]s'", Cause: "'%[1]s' and '%[2]s' have changed places"}
	missedKey       = Kind{Name: "missed-key", Title: "replace '%[1]s' with '%[2]s'", Cause: "expected '%[2]s', found '%[1]s'"}
	itemAfterCloser = Kind{Name: "early-closer-before-item", Title: "move the item into the brackets", Cause: "the bracket is closed too early", Evident: true}
	strayAtMargin   = Kind{Name: "stray-at-margin", Title: "remove '%[1]s'", Cause: "unexpected '%[1]s' before the indentation"}
)

func mendTypos(s *Site) {
	const reach = 3
	for _, i := range append(s.Nearby(reach), s.Near+1) {
		s.transposeQuotes(i)
		s.transposeOpener(i)
	}
	s.retypeMissedKey()
	s.clearMargin()
	s.takeInLastItem()
}

// swapAt exchanges the two bytes that meet at an offset.
func (s *Site) swapAt(kind Kind, offset int) {
	left, right := text.ByteAt(s.Text, offset-1), text.ByteAt(s.Text, offset)
	if min(left, right) > ' ' && max(left, right) < utf8.RuneSelf {
		s.Add(kind.With(string(left), string(right)), text.Replace(offset-1, offset+1, string([]byte{right, left})))
	}
}

// transposeQuotes mends a quote of the string i that was typed a character too early or too late.
func (s *Site) transposeQuotes(i int) {
	q, ok := s.QuotedAt(i)
	if !ok || !q.Closed || len(q.Quote) > 1 || q.Body == q.Close && !s.Touches(i) && !s.Touches(i+1) {
		return
	}
	content := string(s.Text[q.Body:q.Close])
	// In log"(a", the bracket is no part of the text unless that closes it.
	if first := text.ByteAt(s.Text, q.Body); q.Prefix == "" && strings.IndexByte("([=", first) >= 0 && i == s.At == s.Is(i-1, syntax.EndsOperand) {
		isUnpaired := first == '=' && s.Touches(i) || first != '=' && bracketBalance(content) > 0
		s.swapAt(transpose.Variant("mark-first").EvidentIf(isUnpaired), q.Body)
	}
	mayBeHead := s.Touches(i) && len(s.Bytes(i-1)) == 1 && !s.Is(i-1, syntax.Opener|syntax.Closer|syntax.Separator|syntax.Assignment)
	if mayBeHead && q.Prefix == "" {
		if fit := s.headOfText(s.Word(i-1), content); fit != "" {
			s.swapAt(transpose.Variant("late-quote").Variant(fit), q.Open)
		}
	}
	next := s.tokenAt(q.End())
	if last := s.Text[q.Close-1]; strings.IndexByte("+%", last) >= 0 && s.At == next && s.Touches(next) {
		s.swapAt(transpose.Variant("operator-last"), q.Close)
	}
	mayBeTail := s.Touches(next) && len(s.Bytes(next)) == 1 && !s.Is(next, syntax.Closer|syntax.Separator)
	if mayBeTail && s.isUnfinished(content, s.Word(next)) {
		s.swapAt(transpose.Variant("early-quote"), q.End())
	}
}

// tokenAt returns the first token near the error that starts at or after an offset.
func (s *Site) tokenAt(offset int) int {
	i := s.First
	for s.Exists(i) && s.Start(i) < offset {
		i++
	}
	return i
}

// headOfText says how well one character would start a string's content: "known" if that
// gives a word of the file, "needed" if it completes a path or a number, and else nothing.
func (s *Site) headOfText(head, content string) string {
	word := text.WordAt([]byte(head+content), 0)
	switch {
	case len(word) > 2 && s.Uses(word, s.At) > 0 && s.Uses(word[1:], s.At) < 2:
		return "known"
	case head == "/" && !s.Language.Data, text.IsDigit(head[0]) && strings.HasPrefix(content, "."):
		return "needed"
	}
	return ""
}

// isUnfinished reports whether a string's content calls for that last character: it
// is empty, leaves such a mark open, or is a word which the file has with it.
func (s *Site) isUnfinished(content, last string) bool {
	isEmphasis := strings.Contains("`*", last) && strings.Count(content, last)%2 == 1
	return content == "" || isEmphasis || s.Reads(content+last, syntax.Name) && s.Uses(content+last, s.At) > 0
}

// transposeOpener mends "assert.Equalt(, x)" and "f(2.)g()", if the token i is the bracket.
func (s *Site) transposeOpener(i int) {
	name := s.Word(i - 1)
	switch {
	case s.Spelt(i, "(") && s.Spelt(i+1, ",") && s.Is(i-1, syntax.Name) && s.Uses(name, i) < 2:
		s.swapAt(transpose.Variant("opener").If(s.isKnown(name[:len(name)-1]), "known"), s.Start(i))
	case s.Is(i, syntax.Closer) && strings.HasSuffix(name, ".") && s.Is(i+1, syntax.Name) && s.Touches(i+1):
		s.swapAt(transpose.Variant("dot").EvidentIf(true), s.Start(i))
	}
}

// takeInLastItem mends "f(a, )b", where the item was typed after the editor's closer.
func (s *Site) takeInLastItem() {
	closer := s.At - 1
	isAwaited := s.Is(closer, syntax.Closer) && s.Spelt(closer-1, ",") && !s.StartsLine(closer) && !s.Touches(closer)
	if isAwaited && s.At == s.Last && s.Touches(s.At) && s.Is(s.At, syntax.Name|syntax.Number|syntax.String) {
		s.Add(itemAfterCloser, s.Rewrite(closer, s.At, s.Word(s.At)+s.Word(closer)))
	}
}

// retypeMissedKey mends a name that the file has only once, and that holds the key of a mark: a
// bracket's digit with no shift key, or the "m" beside the comma. The rest must be a known word.
func (s *Site) retypeMissedKey() {
	const reach = 12
	for _, i := range s.Nearby(reach) {
		name := s.Word(i)
		if !s.Is(i, syntax.Name) || len(name) < 2 || s.Uses(name, i) > 1 {
			continue
		}
		stem, last := name[:len(name)-1], name[len(name)-1:]
		if mark := map[string]string{"0": ")", "m": ","}[last]; mark != "" && s.isKnownOrBuiltin(stem) {
			s.Add(missedKey.With(last, mark).Variant(last), text.Replace(s.End(i)-1, s.End(i), mark))
		}
		if callee, argument, ok := strings.Cut(name, "9"); ok && (s.isKnownOrBuiltin(callee) || argument != "" && s.isKnownOrBuiltin(argument)) {
			digit := s.Start(i) + len(callee)
			s.Add(missedKey.With("9", "(").Variant("9"), text.Replace(digit, digit+1, "("))
		}
	}
}

// clearMargin deletes a character that was typed before the indentation of the error's line.
func (s *Site) clearMargin() {
	start := text.LineStart(s.Text, s.Start(s.Near))
	r, size := utf8.DecodeRune(s.Text[start:])
	indentation := s.Text[start+size : text.SkipBlanks(s.Text, start+size)]
	isWide := len(indentation) > 1 || string(indentation) == "\t"
	if s.Offside != nil && r > ' ' && isWide && !text.EndsLine(s.Text, start+size) && !strings.ContainsRune(`)]}"'`, r) {
		s.Add(strayAtMargin.With(string(r)).EvidentIf(len(indentation)%len(s.IndentUnit()) == 0), text.Delete(start, start+size))
	}
}
