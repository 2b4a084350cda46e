package rules

// These rules mend numbers that are written as in prose or in another language,
// or that have run into what follows them.

import (
	"strings"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
)

var (
	respellNumber  = Kind{Name: "number", Title: "replace '%[1]s' with '%[2]s'", Cause: "'%[1]s' is not a number in %[3]s"}
	octalNumber    = Kind{Name: "octal", Title: "write the octal number with '0o'"}
	trimNumber     = Kind{Name: "trim-number", Title: "delete the '%[1]s' after the number"}
	decimalPoint   = Kind{Name: "decimal-point", Title: "replace ',' with '.'", Cause: "a number has a decimal point, not a comma"}
	joinNumber     = Kind{Name: "join-number", Title: "join the parts of the number"}
	commaForPoint  = Kind{Name: "comma-for-point", Title: "replace '.' with ','"}
	closeBeforeDot = Kind{Name: "close-before-dot", Title: "insert '%[1]s'"}
	commaInWord    = Kind{Name: "comma-in-word", Title: "insert ','"}
	multiply       = Kind{Name: "multiply", Title: "insert '*'"}
	dropDigits     = Kind{Name: "drop-digits", Title: "delete the digits before the name"}
	numberedName   = Kind{Name: "numbered-name", Title: "start the name with '_'", Cause: "a name cannot start with a digit"}
)

func mendNumbers(s *Site) {
	s.addSlips(foreignNumber, s.At)
	s.numberInProse()
	s.numberInParts()
	s.numberWithDot()
	s.cutWord()
	word := s.Word(s.At)
	if s.Is(s.At, syntax.Invalid) && isDigits(word) && word[0] == '0' && s.Reads("0o"+word[1:], syntax.Number) {
		s.Add(octalNumber, text.Insert(s.Start(s.At)+1, "o"))
	}
}

func isDigits(word string) bool { return word != "" && strings.Trim(word, "0123456789") == "" }

// foreignNumber is the slip of a number such as .5, 0x1F or 10L.
func foreignNumber(s *Site, i int) []slip {
	if !s.Is(i, syntax.Invalid) {
		return nil
	}
	number := s.SameNumber(s.Word(i))
	// The zeros of a postal code or a telephone number are part of the data.
	const shortestCode = 5
	isCode := s.Language.Data && isDigits(s.Word(i)) && len(s.Word(i)) >= shortestCode
	if number == "" || isCode {
		return nil
	}
	return []slip{s.replacing(respellNumber.With(s.Word(i), number, s.Title).If(syntax.IsOctalMode(s.Word(i)), "mode"), i, i, number)}
}

// numberInParts mends "- 5", "19,5" and "12,000.50".
func (s *Site) numberInParts() {
	if s.Spelt(s.At, "-") && s.Is(s.At, syntax.Invalid) && s.Is(s.At+1, syntax.Number) {
		s.Add(joinNumber, s.Gap(s.At+1, ""))
	}
	isInnerComma := func(i int) bool {
		whole, _, _ := strings.Cut(s.Word(i+1), ".")
		return s.Spelt(i, ",") && s.Touches(i) && s.Touches(i+1) && isDigits(strings.TrimPrefix(s.Word(i-1), "-")) && isDigits(whole)
	}
	first := s.At - 1
	if isInnerComma(s.At) {
		first = s.At
	}
	if !isInnerComma(first) {
		return
	}
	for isInnerComma(first - 2) {
		first -= 2
	}
	var commas []int
	thousands := true
	for comma := first; isInnerComma(comma); comma += 2 {
		whole, _, _ := strings.Cut(s.Word(comma+1), ".")
		commas, thousands = append(commas, s.Start(comma)), thousands && len(whole) == 3
	}
	if thousands {
		s.Add(joinNumber.Variant("thousands"), replaceEach(commas, 1, "")...)
	}
	if len(commas) == 1 {
		s.Add(decimalPoint.If(thousands, "thousands").EvidentIf(!thousands && s.Language.Data), replaceEach(commas, 1, ".")...)
	}
}

var (
	// grouped matches 1 250 000 and 1.250,50.
	grouped = text.Pattern(`^-?\d{1,3}(( \d{3})+(,\d+)?|(\.\d{3})+,\d+)`)
	// quantity matches 10MB and 15%.
	quantity = text.Pattern(`^-?\d+(\.\d+)? ?(%|[a-zA-Z]{2,5}\b|[skKmMhG]\b)`)
)

// numberInProse mends the number at or before the error in a file of data. A unit is
// a part of the value, so it stays.
func (s *Site) numberInProse() {
	if !s.Language.Data {
		return
	}
	for _, i := range s.Nearby(2) {
		if !s.Spelt(i-1, s.Pair) {
			continue
		}
		start := s.Start(i)
		rest := s.Text[start:min(start+longLine, len(s.Text))]
		if number := string(grouped().Find(rest)); number != "" {
			plain := strings.NewReplacer(" ", "", ".", "", ",", ".").Replace(number)
			s.Add(respellNumber.With(number, plain, s.Title).Variant("grouped").EvidentIf(true), text.Replace(start, start+len(number), plain))
		} else if size := len(quantity().Find(rest)); size > 0 {
			s.Add(quoteBare.Variant("quantity").EvidentIf(true), text.Insert(start, s.QuoteNear(i)), text.Insert(start+size, s.QuoteNear(i)))
		}
	}
}

// numberWithDot frees a dot that a number has taken for its decimal point, as
// in "f(1.g()" or "[1. 2]".
func (s *Site) numberWithDot() {
	number := s.At - 1
	if !s.Is(number, syntax.Number) || !strings.HasSuffix(s.Word(number), ".") {
		return
	}
	dot := s.End(number) - 1
	if opener := s.Enclosing(number); opener >= 0 && s.Touches(s.At) {
		closer := s.Closers([]int{opener})
		s.Add(closeBeforeDot.With(closer), text.Insert(dot, closer))
	}
	s.Add(commaForPoint, text.Replace(dot, dot+1, ","))
}

// cutWord mends a word that starts as a value and goes on: 2x, 1.5.2.5, true.
func (s *Site) cutWord() {
	const longest, value = 50, syntax.Number | syntax.Constant
	word := s.Word(s.At)
	if len(word) > longest || !s.Is(s.At, syntax.Invalid|syntax.Name) {
		return
	}
	found := false
	for size := len(word) - 1; size > 0; size-- {
		if !s.Reads(word[:size], value) {
			continue
		}
		at, rest := s.Start(s.At)+size, word[size:]
		switch {
		case rest[0] == '.' && (len(rest) == 1 || s.Reads(rest[1:], value)):
			s.Add(commaForPoint, text.Replace(at, at+1, ","))
		case rest[0] == '-' && s.Reads(rest, value):
			s.Add(commaInWord.Variant("negative"), text.Insert(at, ","))
		}
		if !found && s.Is(s.At, syntax.Invalid) && !isDigits(rest) {
			s.numberThenRest(at)
		}
		found = true
	}
	if s.Is(s.At, syntax.Invalid) && !s.Language.Data && isDigits(word[:1]) && s.Reads("_"+word, syntax.Name) {
		s.Add(numberedName, s.everywhere(s.At, word, "_"+word)...)
	}
}

// numberThenRest mends the refused token, which is a number up to the offset at.
func (s *Site) numberThenRest(at int) {
	rest := string(s.Text[at:s.End(s.At)])
	if !strings.ContainsAny(rest, "0123456789") {
		s.Add(trimNumber.With(rest).If(len(rest) > 1, "unit"), text.Delete(at, s.End(s.At)))
	}
	if s.Reads(rest, syntax.Name) && !s.Language.Data {
		s.Add(multiply, text.Insert(at, " * "))
		s.Add(dropDigits, text.Delete(s.Start(s.At), at))
		s.Add(commaInWord, text.Insert(at, ", "))
	}
}
