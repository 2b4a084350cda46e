package rules

// These rules take into a string the text that was typed just outside its quotes,
// as in "Are you sure"? and 🎉 "Done". To delete that text would parse too.

import (
	"bytes"
	"strings"
	"unicode"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
)

const outsideString = "some of the text is outside the string"

var (
	takeTail    = Kind{Name: "extend-string", Title: "move the closing quote to the end of the text", Cause: outsideString}
	takeHead    = Kind{Name: "extend-string-back", Title: "move the opening quote to the start of the text", Cause: outsideString}
	deleteEarly = Kind{Name: "delete-quote-early", Title: "delete the quote", Cause: endsEarly}
	mergeTwo    = Kind{Name: "merge-neighbours", Title: "make one string of them", Cause: outsideString}
)

var (
	// versionBound matches the >=1.2 after the name of a package, and the conditions on it.
	versionBound = text.Pattern(`^,? ?([<>=!~]=|[<>^]) ?\d|^; ?(python|sys|platform|os)_`)
	// wordEnding matches the rest of a word or of a version, or of a sentence that has no spaces.
	wordEnding = text.Pattern(`^(-\pL[\w.]+|\.\d[\w.-]*|[\p{Han}\p{Hiragana}\p{Katakana}]{2}[^=:]*)$`)
	// furtherCommand matches more of a line for a shell.
	furtherCommand = text.Pattern(`^ (&&|\|\|?|--\w+) ?[\w./=-][^"]*$`)
	remark         = text.Pattern(`^ \(\pL[^()]*\)$`)
	mailAddress    = text.Pattern(`^ ?<\S+@\S+>$`)
	plainWords     = text.Pattern(`^ ?\pL[\pL\pM\d ,.!?'’-]*$`)
	// opensNext matches the end of a string whose closing quote was meant to open the next.
	opensNext = text.Pattern(`([,+(=:] ?|\bf)$`)
)

func takeInLooseText(s *Site) {
	const reach = 3
	s.takeNextLine()
	for _, i := range s.Nearby(reach) {
		if q, ok := s.stringEndingAt(i - 1); ok && !s.StartsLine(i) {
			s.takeTail(q, i)
			break
		}
	}
	for _, i := range s.Nearby(reach) {
		if s.startsValue(i) {
			s.takeHead(i)
			break
		}
	}
}

// stringEndingAt returns the sound string on one line whose last token is i.
func (s *Site) stringEndingAt(i int) (q syntax.Quoted, ok bool) {
	first := i
	if s.Is(i, syntax.StringPart) {
		first = s.EnclosingString(s.First, i)
	}
	q, ok = s.QuotedAt(first)
	return q, ok && s.Is(i, syntax.String) && q.End() == s.End(i) && !q.Character && (!q.Multiline || s.Language.Data)
}

// takeTail extends q over the text after it, which starts with the token next.
func (s *Site) takeTail(q syntax.Quoted, next int) {
	rest := s.restOfValue(q.End())
	inList := s.Enclosing(next) >= 0
	if other, ok := s.stringEndingAt(next); ok && next == s.At {
		s.mergeTwo(q, other, next)
		return
	}
	if quotes := unescaped(rest, 0, q.Quote[0]); len(quotes) == 1 && s.mayEndAt(q.End()+quotes[0]) {
		s.deleteEarly(q, rest[:quotes[0]], inList)
		return
	}
	ends := valueEnds(rest)
	if s.Language.Data && (!inList || text.HasAt(rest, 0, ";") && s.Hangs(s.Enclosing(next))) {
		ends = ends[len(ends)-1:]
	}
	tail := bytes.TrimRight(rest[:ends[0]], " \t")
	if len(tail) == 0 && !inList && text.HasAt(rest, 0, ")") {
		tail = rest[:1]
	}
	closer := text.Delete(q.Close, q.End())
	if text.IsBlank(s.Text[q.Close-1]) {
		closer.End = text.SkipBlanks(s.Text, closer.End)
	}
	if shape, evident := s.looseShape(q, tail); shape != "" && !bytes.Contains(tail, []byte(q.Quote)) {
		s.Add(takeTail.Variant(shape).EvidentIf(evident), closer, text.Insert(q.End()+len(tail), q.Quote))
	}
}

// secondLine matches a line that is more of a sentence, with a closing quote and no key.
var secondLine = text.Pattern(`^("?)\pL[^"=]* [^"=]*",?\s*$`)

// takeNextLine mends a value of data that is closed at the end of its line, and goes on in the error's.
func (s *Site) takeNextLine() {
	above := s.Previous(s.First)
	q, ok := s.stringEndingAt(above)
	if !ok || !s.Language.Data || !s.Spelt(above-1, s.Pair) || q.Quote != `"` {
		return
	}
	start := s.Start(s.First)
	if found := secondLine().FindSubmatch(s.restOfValue(start)); found != nil && text.EndsLine(s.Text, q.End()) {
		space := " "
		if text.IsBlank(s.Text[q.Close-1]) || text.HasAt(s.Text, q.Close-2, `\n`) {
			space = ""
		}
		isPhrase := len(bytes.Fields(found[0])) > 2 && !bytes.Contains(found[0], []byte("  "))
		s.Add(takeTail.Variant("next-line").EvidentIf(len(found[1]) == 0 && isPhrase), text.Replace(q.Close, start+len(found[1]), space))
	}
}

// deleteEarly deletes the closing quote of q, where the text after it has one too.
func (s *Site) deleteEarly(q syntax.Quoted, tail []byte, inList bool) {
	content := s.Text[q.Body:q.Close]
	isHalfOfPair := leftOpen(content, '“') != "" || leftOpen(content, '"') != "" || leftOpen(tail, '”') != "" || bytes.Contains(tail, []byte(`\`+q.Quote))
	isApostrophe := q.Quote == "'" && bytes.HasSuffix(content, []byte("s"))
	if isApostrophe || opensNext().Match(content) || isHalfOfPair || bytes.HasSuffix(content, tail) {
		return
	}
	shape, evident := s.looseShape(q, tail)
	goesOn := s.Language.Data && !inList && len(tail) > 1 && (tail[0] == ' ' || q.Quote == `"` && s.Text[q.Close-1] == ' ' && q.Close-1 > q.Body)
	if shape != "" || goesOn {
		s.Add(deleteEarly.EvidentIf(evident || goesOn), text.Delete(q.Close, q.End()))
	}
}

// restOfValue returns the line from an offset on, without its comment.
func (s *Site) restOfValue(start int) []byte {
	const longest = 1000
	line := s.Text[start:min(text.LineEnd(s.Text, start), start+longest)]
	if comment := bytes.Index(line, []byte(" "+s.LineComment())); comment >= 0 && s.LineComment() != "" && !isNumbered(line[comment:]) {
		line = line[:comment]
	}
	if s.Continuation != "" {
		line = bytes.TrimSuffix(line, []byte(s.Continuation))
	}
	return bytes.TrimRight(line, " \t")
}

// isNumbered reports whether rest starts like the " #12" of an issue, which is no comment.
func isNumbered(rest []byte) bool {
	return text.HasAt(rest, 0, " #") && text.IsDigit(text.ByteAt(rest, 2))
}

// looseShape names what the text after q looks like, or returns nothing if it is not
// like text. It is evident if it can hardly be anything else.
func (s *Site) looseShape(q syntax.Quoted, tail []byte) (shape string, evident bool) {
	afterWord := text.EndsWord(s.Text[:q.Close])
	switch {
	case s.Language.Data && (versionBound().Match(tail) || mailAddress().Match(tail)):
		return "detail", true
	case s.Language.Data && furtherCommand().Match(tail):
		return "command", true
	case len(tail) == 0 || followsString(tail) && string(tail) != ")":
		return "", false
	case escapeRun().Match(tail) && !q.Raw:
		return "escape", true
	case hasEmoji(tail):
		return "emoji", true
	case strings.ContainsAny(q.Prefix, "fF") && s.holdsField(tail) && !bytes.ContainsAny(tail, "=\"'"):
		return "field", tail[0] != '.'
	case closesInner(s.Text[q.Body:q.Close], bytes.TrimSpace(tail)):
		return "closer", s.Language.Data || tail[len(tail)-1] == '>'
	case len(bytes.Trim(tail, "?!…。？！")) == 0 && afterWord:
		return "mark", s.Language.Data
	case string(tail) == "/" && bytes.Contains(s.Text[q.Body:q.Close], []byte("://")):
		return "mark", false
	case plainWords().Match(tail) && (bytes.Count(tail, []byte(" ")) > 1 || s.Language.Data && tail[0] == ' '):
		return "words", false
	case s.Language.Data && afterWord && wordEnding().Match(tail):
		return "ending", true
	case s.Language.Data && remark().Match(tail), !s.Language.Data && tail[0] == ' ' && s.isUnknownWord(tail[1:]):
		return "word", false
	}
	return "", false
}

// closesInner reports whether tail is the bracket or the tag that content leaves open.
func closesInner(content, tail []byte) bool {
	opener, isTag := bytes.CutPrefix(tail, []byte("</"))
	switch {
	case isTag:
		opener = append([]byte("<"), bytes.TrimSuffix(opener, []byte(">"))...)
	case string(tail) == ")":
		opener = []byte("(")
	default:
		return false
	}
	return bytes.Count(content, opener) > bytes.Count(content, tail)
}

// isUnknownWord reports whether word has several letters, and is no name that the file has elsewhere.
func (s *Site) isUnknownWord(word []byte) bool {
	return len(word) > 2 && s.Reads(string(word), syntax.Name) && !s.IsKnownName(word)
}

// hasEmoji reports whether content has a pictogram, or another sign that is no operator anywhere.
func hasEmoji(content []byte) bool {
	return bytes.ContainsFunc(content, func(r rune) bool { return unicode.Is(unicode.So, r) && r != unicode.ReplacementChar })
}

// mergeTwo makes one string of two that are the value of one key. The second is the token i.
func (s *Site) mergeTwo(first, second syntax.Quoted, i int) {
	if !s.Language.Data || !s.Spelt(i-2, s.Pair) || s.Spelt(i+1, s.Pair) || first.Quote != second.Quote {
		return
	}
	space := string(s.Text[first.End():second.Open])
	if first.Body == first.Close || second.Body == second.Close || text.IsBlank(s.Text[first.Close-1]) || text.IsBlank(s.Text[second.Body]) {
		space = ""
	}
	s.Add(mergeTwo.If(s.Touches(i), "touching"), text.Replace(first.Close, second.Body, space))
}

// takeHead extends the next string on the line back to the token first.
func (s *Site) takeHead(first int) {
	const reach = 4
	for i := first + 1; i <= min(first+reach, s.Last); i++ {
		q, ok := s.QuotedAt(i)
		if !ok {
			continue
		}
		head := s.Text[s.Start(first):s.Start(i)]
		if shape, evident := s.headShape(head); shape != "" && q.Closed && i >= s.At {
			s.Add(takeHead.Variant(shape).EvidentIf(evident), text.Insert(s.Start(first), q.Prefix+q.Quote), text.Delete(s.Start(i), q.Body))
		}
		return
	}
}

// headShape is [Site.looseShape] for the text before a string.
func (s *Site) headShape(head []byte) (shape string, evident bool) {
	switch marks := string(bytes.TrimSpace(head)); {
	case bytes.ContainsAny(head, "\"'`,(+"):
		return "", false
	case hasEmoji(head):
		return "emoji", true
	case marks == "¿" || marks == "¡":
		return "mark", true
	case s.Language.Data && plainWords().Match(head) && len(marks) > 1 && len(marks) < len(head) && !s.Spelt(s.At+1, s.Pair):
		return "words", false
	}
	return "", false
}
