package rules

// These rules mend names that are cut in two, doubled or out of order.

import (
	"slices"
	"strings"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	joinKeyword      = Kind{Name: "join-keyword", Title: "join the words to '%[1]s'", Cause: "'%[1]s' is cut in two"}
	joinKnown        = Kind{Name: "join-known-name", Title: "join the words to '%[1]s'", Cause: "'%[1]s' is cut in two"}
	joinWords        = Kind{Name: "join-words", Title: "join the words"}
	joinAround       = Kind{Name: "join-around", Title: "join the words to '%[1]s'"}
	joinUnderscore   = Kind{Name: "join-with-underscore", Title: "join the words with '_'", Cause: "a name cannot hold a space"}
	joinInStyle      = Kind{Name: "join-in-style", Title: "join the words to '%[1]s'", Cause: joinUnderscore.Cause}
	dropWord         = Kind{Name: "drop-word", Title: "delete '%[1]s'"}
	dropOtherWord    = Kind{Name: "drop-other-word", Title: "delete '%[1]s'"}
	dropDeclarator   = Kind{Name: "drop-declarator", Title: "delete '%[1]s'", Cause: "%[2]s has no '%[1]s' before a name"}
	markBeforePrefix = Kind{Name: "insert-before-prefix", Title: "insert '%[1]s'", Cause: "expected '%[1]s'"}
	swapWords        = Kind{Name: "swap-words", Title: "swap '%[1]s' and '%[2]s'"}
	hyphenatedName   = Kind{Name: "hyphenated-name", Title: "write the name as '%[2]s'", Cause: "a name cannot hold '%[1]s'"}
)

// declarators lists what other languages put before a name.
var declarators = strings.Fields("var let const val my new int float double long char bool boolean string String str void auto static public private final")

func mendWords(s *Site) {
	for _, i := range append(s.Nearby(2), s.Near+1) {
		s.joinWords(i)
	}
	s.joinOverLines()
	s.dropWord()
	s.swapWords()
	s.hyphenatedName()
	s.freePrefix()
}

// freePrefix mends sendf"{a}", where the mark before a string's prefix is lost.
func (s *Site) freePrefix() {
	name := s.Word(s.At - 1)
	q, isString := s.QuotedAt(s.At)
	if !isString || !s.Touches(s.At) || len(name) < 2 || !strings.HasSuffix(name, "f") || !strings.Contains(s.Prefixes, "f") {
		return
	}
	for _, mark := range [...]string{"(", ", ", "="} {
		s.Add(markBeforePrefix.With(strings.TrimSpace(mark)).If(s.isKnown(name[:len(name)-1]), "known"), text.Insert(q.Open-1, mark))
	}
}

// joinWords makes one word of the word i and the one before it, which blanks or a
// stray mark part.
func (s *Site) joinWords(i int) {
	if i <= s.First || i > s.Last || !s.Is(i, syntax.Word) {
		return
	}
	// 19,5 is not 195, and in a file of data the mark is the user's too.
	keepsMark := s.Is(i-2, syntax.Number) && s.Is(i, syntax.Number) || s.Language.Data && !s.isKnown(s.Word(i-2)+s.Word(i))
	if s.Is(i-2, syntax.Word) && s.Touches(i-1) && s.Touches(i) && i >= s.At && !s.Is(i-1, syntax.Word|syntax.Dot|syntax.Opener) && !keepsMark {
		joined := s.Word(i-2) + s.Word(i)
		s.Add(joinAround.With(joined).If(s.isKnown(joined), "known"), s.Rewrite(i-1, i-1, ""))
	}
	if !s.Is(i-1, syntax.Word) {
		return
	}
	left, right := s.Word(i-1), s.Word(i)
	switch {
	case s.Writes(left + right):
		areHalves := s.Is(i-1, syntax.Name) && s.Is(i, syntax.Name) && s.Uses(left, i) < 2 && s.Uses(right, i) < 2
		s.Add(joinKeyword.With(left+right).EvidentIf(areHalves && len(left+right) > 3), s.Gap(i, ""))
		if gap := s.Text[s.End(i-1):s.Start(i)]; i-1 == s.First && len(gap) > 1 {
			// The first letter was typed in the indentation.
			s.Add(joinKeyword.With(left+right).Variant("margin").EvidentIf(true), s.Rewrite(i-1, i, " "+string(gap)+left+right))
		}
	case s.isKnown(left + right):
		s.Add(joinKnown.With(left+right), s.Gap(i, ""))
	case s.isKnown(left + "_" + right):
		s.Add(joinKnown.With(left+"_"+right), s.Gap(i, "_"))
	}
	if i != s.At || s.Is(i-1, syntax.Keyword) || s.Is(i, syntax.Keyword) {
		return
	}
	if s.Is(i-1, syntax.Name) && !strings.HasSuffix(left, "_") && right[0] != '_' {
		var edits []language.Edit
		words := []string{left}
		for next := i; next <= s.Last && s.Is(next, syntax.Name|syntax.Number); next++ {
			edits, words = append(edits, s.Gap(next, "_")), append(words, s.Word(next))
		}
		if styled := s.joinInStyle(words); strings.Contains(styled, "_") || len(words) > 2 {
			s.Add(joinUnderscore, edits...)
		} else {
			s.Add(joinInStyle.With(styled).If(s.isKnown(styled), "known"), s.Rewrite(i-1, i, styled))
		}
	}
	if isPhrase := s.Language.Data && s.Is(i-1, syntax.Name) && min(len(left), len(right)) > 1; !isPhrase {
		s.Add(joinWords, s.Gap(i, ""))
	}
}

// isKnown reports whether word is a keyword or stands somewhere in the file.
func (s *Site) isKnown(word string) bool { return s.Writes(word) || s.Uses(word, s.At) > 0 }

// isBuiltin reports whether the language knows a name without a declaration.
func (s *Site) isBuiltin(name string) bool { return s.Builtin != nil && s.Builtin(name) }

// isKnownOrBuiltin reports whether a word is a keyword, stands in the file, or needs no declaration.
func (s *Site) isKnownOrBuiltin(word string) bool { return s.isKnown(word) || s.isBuiltin(word) }

// joinOverLines joins the halves of a known word that a line break has cut.
func (s *Site) joinOverLines() {
	for _, i := range [...]int{s.First, s.Next(s.Last)} {
		above := s.Previous(i)
		if !s.Is(above, syntax.Word) || !s.Is(i, syntax.Word) || strings.TrimSpace(string(s.Text[s.End(above):s.Start(i)])) != "" {
			continue
		}
		if joined := s.Word(above) + s.Word(i); s.isKnown(joined) {
			s.Add(joinKnown.With(joined).Variant("lines"), s.Gap(i, ""))
		} else if s.Is(above-1, syntax.Header) && s.Spelt(above-1, "func", "def", "function") && s.Spelt(i+1, "(") {
			s.Add(joinWords.Variant("lines").EvidentIf(true), s.Gap(i, ""))
		}
	}
}

// dropWord deletes either of two names in a row.
func (s *Site) dropWord() {
	first := s.At - 1
	if !s.Is(first, syntax.Name) || !s.Is(s.At, syntax.Name) {
		return
	}
	if slices.Contains(declarators, s.Word(first)) {
		s.Add(dropDeclarator.With(s.Word(first), s.Title), s.Remove(first, first))
	}
	stray := s.strayOfTwo(first)
	other := first + s.At - stray
	s.Add(dropWord.With(s.Word(stray)), s.Remove(stray, stray))
	s.Add(dropOtherWord.With(s.Word(other)), s.Remove(other, other))
}

// strayOfTwo returns which of the names first and first+1 is the likelier stray.
func (s *Site) strayOfTwo(first int) int {
	second := first + 1
	firstKnown, secondKnown := s.Uses(s.Word(first), first) > 1, s.Uses(s.Word(second), first) > 1
	switch {
	case slices.Contains(declarators, s.Word(first)), s.EndsLine(first) && s.Touches(first) && len(s.Word(first)) == 1:
		return first
	case s.Is(first-1, syntax.Dot), len(s.Word(second)) == 1 && !secondKnown:
		return second
	case firstKnown != secondKnown && !s.Is(second+1, syntax.Assignment):
		if firstKnown {
			return second
		}
	case s.Kind(second+1) == s.Newline:
		return second
	}
	return first
}

// swapWords exchanges a keyword with the word beside it.
func (s *Site) swapWords() {
	for _, second := range append(s.Nearby(1), s.Near+1) {
		first := second - 1
		keywordFirst := s.Is(first, syntax.Keyword) && s.Is(second, syntax.Name) && first == s.At
		keywordSecond := s.Is(first, syntax.Name) && s.Is(second, syntax.Keyword)
		areHeaders := s.Is(first, syntax.Header) && s.Spelt(second, "async")
		if first >= s.First && second <= s.Last && (keywordFirst || keywordSecond || areHeaders) {
			kind := swapWords.With(s.Word(first), s.Word(second)).EvidentIf(areHeaders)
			s.Add(kind, s.Rewrite(first, first, s.Word(second)), s.Rewrite(second, second, s.Word(first)))
		}
	}
}

// hyphenatedName makes one word of a name such as my-name, wherever it stands.
func (s *Site) hyphenatedName() {
	isHyphen := func(i int) bool {
		isMark := s.Spelt(i, "-") || s.Spelt(i, ".") && i == s.At && s.Is(i-2, syntax.Statement)
		return isMark && s.Is(i-1, syntax.Name) && s.Touches(i) && s.Touches(i+1) && s.Is(i+1, syntax.Word)
	}
	for _, hyphen := range s.Nearby(2) {
		if !isHyphen(hyphen) {
			continue
		}
		first, last := hyphen-1, hyphen+1
		for isHyphen(first - 1) {
			first -= 2
		}
		for isHyphen(last + 1) {
			last += 2
		}
		name := s.Between(first, last)
		words := strings.Split(name, s.Word(hyphen))
		for n, spelling := range [...]string{s.joinInStyle(words), strings.Join(words, "_")} {
			s.Add(hyphenatedName.With(s.Word(hyphen), spelling).If(n > 0, "unusual"), s.everywhere(first, name, spelling)...)
		}
	}
}

// everywhere returns the edits that respell phrase from the token first on.
func (s *Site) everywhere(first int, phrase, spelling string) (edits []language.Edit) {
	for i := first; s.Exists(i); i++ {
		if last := s.Spells(i, phrase); last >= 0 {
			edits = append(edits, text.Trim(s.Text, s.Rewrite(i, last, spelling)))
			i = last
		}
	}
	return edits
}
