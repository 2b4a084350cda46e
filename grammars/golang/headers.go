package golang

// These rules mend an "if" that was being joined with the statement above it, or
// parted from it, and other headers that have one mark wrong.

import (
	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/text"
)

const checkedTwice = "the next line has the condition"

var (
	needlessIf      = rules.Kind{Name: "drop-keyword-if", Title: "delete 'if'", Cause: checkedTwice, Evident: true}
	needlessCheck   = rules.Kind{Name: "delete-old-check", Title: "delete the line", Cause: "the line above has this condition", Evident: true}
	checkOnOwnLine  = rules.Kind{Name: "split-check", Title: "start an 'if' on a new line", Cause: "expected 'if'", Evident: true}
	declarationMark = rules.Kind{Name: "declaration-mark", Title: "replace '%[1]s' with ':='", Cause: "expected ':=', found '%[1]s'", Evident: true}
	lostTest        = rules.Kind{Name: "test-assigned", Title: "insert '; %[1]s'", Cause: "an assignment is no condition", Evident: true}
	lostRange       = rules.Kind{Name: "insert-range", Title: "insert 'range'", Cause: "expected 'range'", Evident: true}
	lostReceive     = rules.Kind{Name: "insert-receive", Title: "insert '<-'", Cause: "a case of a 'select' sends or receives", Evident: true}
)

func mendHeaders(s *rules.Site) {
	keyword := s.First
	if s.Kind(keyword) == opRightBrace {
		keyword += 2 // past "} else"
	}
	if s.Kind(keyword) == kwIf {
		mark := keyword + 2 // past the names that it may assign to
		for s.Kind(mark) == opComma {
			mark += 2
		}
		markDeclaration(s, mark)
		testAssigned(s, mark)
	}
	if mark := s.NextOnLine(s.First, ":="); s.Kind(s.First) == kwCase && mark > 0 && s.Kind(s.Enclosing(s.First)-1) == kwSelect && s.Kind(mark+1) == tokName {
		s.Add(lostReceive, text.Insert(s.Start(mark+1), "<-"))
	}
	restoreRange(s)
	dropFirstIf(s)
	dropSecondCheck(s)
	splitCheck(s)
}

// markDeclaration mends "if err != f(); err != nil {" and "if _, ok; m[k]; ok {". The token mark follows the names.
func markDeclaration(s *rules.Site, mark int) {
	condition := s.ScanTo(mark+1, ";") + 1
	if s.Among(mark, opSemicolon, opBangEqual, opEqualEqual, opColon) && s.Kind(condition-1) == opSemicolon && s.NextOnLine(condition-1, s.Word(mark-1)) > 0 {
		s.Add(declarationMark.With(s.Word(mark)), text.Replace(s.End(mark-1), s.End(mark), " :="))
	}
}

// testAssigned mends "if err = f() != nil {". The token mark follows the names.
func testAssigned(s *rules.Site, mark int) {
	name, comparison := mark-1, s.Last-2
	comparesCall := s.Kind(comparison-1) == opRightParen && s.Among(comparison, opBangEqual, opEqualEqual) && s.Spelt(comparison+1, "nil")
	if s.Spelt(mark, "=", ":=") && !s.Spelt(name, "_") && comparesCall && s.NextOnLine(name, ";") < 0 {
		s.Add(lostTest.With(s.Word(name)), text.Insert(s.End(comparison-1), "; "+s.Word(name)))
	}
}

// restoreRange mends "for _, x := []int{…} {", whose error is at the end of the literal.
func restoreRange(s *rules.Site) {
	keyword := s.LineFirst(s.Partner(s.At - 1))
	mark := s.ScanTo(keyword, ":=")
	if s.Kind(s.At) == opLeftBrace && s.Kind(s.At-1) == opRightBrace && s.Kind(keyword) == kwFor && s.Kind(mark) == opColonEqual && s.Kind(mark+1) != kwRange {
		s.Add(lostRange, text.Insert(s.Start(mark+1), "range "))
	}
}

// dropFirstIf mends "if err := f()" with "if err != nil {" on the next line.
func dropFirstIf(s *rules.Site) {
	first := s.LineFirst(s.Previous(s.At))
	if s.Kind(s.At) == kwIf && s.Kind(s.At-1) == tokNewline && s.Kind(first) == kwIf && s.Kind(s.ScanTo(first, ":=", "=", ";")) != tokNewline {
		s.Add(needlessIf, text.Delete(s.Start(first), s.Start(first+1)))
	}
}

// dropSecondCheck deletes the last "if err != nil {" before the error that follows "if err := f(); err != nil {".
func dropSecondCheck(s *rules.Site) {
	for second := min(s.At, len(s.Tokens)-1); second > max(s.At-longestReach, 0); second-- {
		if s.Kind(second) != kwIf || s.Kind(second-1) != opLeftBrace {
			continue
		}
		last := s.LineLast(second)
		semicolon := second - (last - second) - 1
		if s.Kind(semicolon) == opSemicolon && spellAlike(s, semicolon+1, second+1, last-second) {
			s.Add(needlessCheck, text.RemoveLines(s.Text, s.Start(second), s.End(last)))
			return
		}
	}
}

// spellAlike reports whether so many tokens from a on are those from b on.
func spellAlike(s *rules.Site, a, b, count int) bool {
	for n := range count {
		if !s.Spelt(a+n, s.Word(b+n)) {
			return false
		}
	}
	return true
}

// splitCheck mends "n, err := f(); err != nil {" if n is used after the block, where an "if" before it would hide it.
func splitCheck(s *rules.Site) {
	semicolon, closer := s.NextOnLine(s.First, ";"), s.Partner(s.Last)
	if s.Kind(s.First) != tokName || s.Spelt(s.First, "_", "err") || s.Kind(s.First+1) != opComma || semicolon < 0 || closer < s.Last {
		return
	}
	for i := closer; i < s.Partner(s.Enclosing(s.First)); i++ {
		if s.Spelt(i, s.Word(s.First)) && s.Kind(i-1) != opDot {
			s.Add(checkOnOwnLine, text.Replace(s.End(semicolon-1), s.Start(semicolon+1), "\n"+s.Indentation(s.First)+"if "))
			return
		}
	}
}
