package javascript

// These rules mend marks and words that are misspelt in ways that only JavaScript
// shows. Deleting half of such a mark parses too, but means something else.

import (
	"bytes"
	"slices"
	"strings"

	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
)

var (
	respell       = rules.Kind{Name: "translate", Title: "replace '%[1]s' with '%[2]s'", Cause: "expected '%[2]s', found '%[1]s'", Evident: true}
	dropFunction  = rules.Kind{Name: "drop-function", Title: "remove 'function'", Cause: "%[1]s has no 'function' before it", Evident: true}
	quoteKey      = rules.Kind{Name: "quote/key", Title: "put the key in quotes", Cause: "a key that is no name needs quotes"}
	openTry       = rules.Kind{Name: "open-try", Title: "insert 'try {'", Cause: "'catch' follows no 'try'"}
	exportDefault = rules.Kind{Name: "export-default", Title: "insert 'default'", Cause: "expected 'default'", Evident: true}
	openString    = rules.Kind{Name: "quote/open", Title: "open the string", Cause: "the string has no opening quote", Evident: true}
	annotate      = rules.Kind{Name: "annotate", Title: "insert ':'", Cause: "expected ':'", Evident: true}
)

var misspellings = [...]struct{ wrong, right string }{
	{"->", "=>"}, {"= >", "=>"}, {"==>", "=>"}, {"=<", "<="}, {"< =", "<="}, {"> =", ">="}, {"! =", "!="}, {"! ==", "!=="},
	{"====", "==="}, {"!===", "!=="}, {"== =", "==="}, {"elif", "else if"}, {"elseif", "else if"}, {"elsif", "else if"},
}

var basicTypes = []string{"string", "number", "boolean", "any", "unknown", "object", "bigint", "never"}

func (d *dialect) mendSpelling(s *rules.Site) {
	for _, i := range s.Nearby(20) {
		if s.Kind(i) == opQuestion && s.Kind(i+1) == opLeftBracket && s.Touches(i) && s.Touches(i+1) {
			s.Add(respell.With("?[", "?.["), text.Insert(s.End(i), "."))
		}
		for _, m := range misspellings {
			// "a->b" is meant as "a.b", and "a =<b/>" is sound.
			isMark := text.HasAt(s.Text, s.Start(i), m.wrong) && (m.wrong != "->" && m.wrong != "=<" || !s.Touches(i+2) || s.Kind(i-1) == opRightParen)
			if last := s.Spells(i, m.wrong); isMark && last >= 0 {
				s.Add(respell.With(m.wrong, m.right), s.Rewrite(i, last, m.right))
			}
		}
	}
	at := s.At
	switch {
	case s.Kind(at-1) == kwFunction && s.Kind(at) == tokName && s.Among(at+1, opLeftParen, opLess):
		s.Add(dropFunction.With("a method"), text.Delete(s.Start(at-1), s.Start(at)))
	case s.Kind(at) == opEqualGreater && s.Kind(s.Partner(at-1)-1) == kwFunction:
		keyword := s.Partner(at-1) - 1
		s.Add(dropFunction.With("an arrow function"), text.Delete(s.Start(keyword), s.Start(keyword+1)))
	case s.Kind(at) == opEqual && s.Among(s.Enclosing(at)-1, kwIf, kwWhile) && s.Is(at-1, syntax.EndsOperand) && !s.Touches(at) && !s.Touches(at+1):
		equals := "==="
		if styleOf(s.Tokens).isLoose {
			equals = "=="
		}
		s.Add(respell.With("=", equals), s.Rewrite(at, at, equals))
	case s.Kind(at) == opColon && s.Kind(at-2) == opDot && s.HoldsStatements(s.Enclosing(at)) && s.ScanBackTo(at-1, "?", "=", "case") < s.First:
		s.Add(respell.With(":", "=").EvidentIf(s.Kind(s.Last) != opComma), text.Replace(s.End(at-1), s.End(at), " ="))
	case s.Kind(at) == kwCatch && s.Kind(at-1) == opRightBrace:
		openLostTry(s)
	case s.Kind(at-1) == kwExport && s.Kind(at) == tokName && (s.EndsLine(at) || s.Kind(at+1) == opSemicolon):
		s.Add(exportDefault, text.Insert(s.Start(at), "default "))
	case d.types && s.Kind(at-1) == tokName && (slices.Contains(basicTypes, s.Word(at)) || isCapitalized(s, at) && !isCapitalized(s, at-1)):
		s.Add(annotate, text.Insert(s.End(at-1), ":"))
	}
	quoteWholeKey(s)
	openLostQuote(s)
}

func isCapitalized(s *rules.Site, i int) bool { return text.ByteAt(s.Text, s.Start(i))-'A' < 26 }

// openLostQuote mends a line whose only quote ends a value that is no name in use,
// such as the path in "import a from ./a';".
func openLostQuote(s *rules.Site) {
	lineStart := text.LineStart(s.Text, s.Start(s.Near))
	line := s.Text[lineStart:text.LineEnd(s.Text, lineStart)]
	quote := bytes.IndexAny(line, "'\"`")
	if quote < 0 || quote != bytes.LastIndexAny(line, "'\"`") || line[quote] == '`' || strings.IndexByte("\x00,;)]} ", text.ByteAt(line, quote+1)) < 0 {
		return
	}
	start := bytes.LastIndexAny(line[:quote], " \t([,=") + 1
	before, value := bytes.TrimRight(line[:start], " "), string(line[start:quote])
	startsValue := bytes.HasSuffix(before, []byte("from")) || strings.IndexByte("=:([,", text.ByteAt(before, len(before)-1)) >= 0
	if startsValue && value != "" && !strings.ContainsAny(value, ")]};") && (strings.Contains(value, "/") || isUnknownWord(s, value)) {
		s.Add(openString, text.Insert(lineStart+start, string(line[quote])))
	}
}

func isUnknownWord(s *rules.Site, value string) bool {
	first := value[:nameEnd([]byte(value), 0)]
	return first != "" && !s.Writes(first) && !s.Builtin(first) && s.Uses(first, s.Near) < 2
}

// openLostTry opens the block that "} catch" closes: above the lines that are deeper,
// or else at the start of the block around it.
func openLostTry(s *rules.Site) {
	closer := s.At - 1
	around, indentation := s.Partner(closer), s.Indentation(closer)
	first := closer
	for s.Previous(first) > around && len(s.Indentation(s.Previous(first))) > len(indentation) {
		first = s.LineFirst(s.Previous(first))
	}
	isIndented := first < closer
	if !isIndented {
		first = around + 1
	}
	isSurplus := around < 0 || len(s.Indentation(around)) < len(indentation)
	s.Add(openTry.EvidentIf(isIndented && isSurplus), text.Insert(text.LineStart(s.Text, s.Start(first)), indentation+"try {\n"))
}

// quoteWholeKey quotes a key such as content-type, of which the parser took a part.
func quoteWholeKey(s *rules.Site) {
	first, last := s.At, s.At
	for first > s.First && s.Touches(first) && !s.Among(first-1, opLeftBrace, opComma) {
		first--
	}
	for last < s.Last && s.Touches(last+1) && s.Kind(last+1) != opColon {
		last++
	}
	if s.Kind(last+1) == opColon && s.Among(s.Previous(first), opLeftBrace, opComma) && s.Is(last, syntax.Word) && s.Is(first, syntax.Word|syntax.Invalid) {
		quote := s.QuoteNear(first)
		s.Add(quoteKey.EvidentIf(s.Kind(first) != kwThis && hasQuotedKey(s, first)), s.Wrap(first, last, quote, quote)...)
	}
}

// hasQuotedKey reports whether the first or the next key of the object that holds the
// token key has quotes, or there is no other.
func hasQuotedKey(s *rules.Site, key int) bool {
	first, next := s.Enclosing(key)+1, s.ScanTo(key, ",")+1
	return s.Kind(first) == tokString || s.Kind(next) == tokString || first == key && s.Kind(next+1) != opColon
}
