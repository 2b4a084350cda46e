package python

import "github.com/darn/darn/grammars/language"

// addsNovelty reports whether changes make a form that only Python 3.12 or later
// accepts. Such a repair is an accident, and does not parse for many users.
func (s source) addsNovelty(changes []language.Change) bool {
	if len(changes) == 0 {
		return false
	}
	// The forms are short, so only the tokens near a change can make one.
	const reach = 60
	first, last := changes[0].From, changes[len(changes)-1].To
	from, to := max(first-reach, 0), min(last+reach, len(s.Tokens))
	changed, done := make([]language.Token, 0, to-from+4), from
	for _, c := range changes {
		changed = append(changed, s.Tokens[done:c.From]...)
		for _, kind := range c.Insert {
			changed = append(changed, language.Token{Kind: kind})
		}
		done = c.To
	}
	return novelties(append(changed, s.Tokens[done:to]...)) > novelties(s.Tokens[from:to])
}

// novelties counts the forms "def f[T]", "class A[T]", "type A", "lazy import",
// "except A, B" and "[*a for a in b]".
func novelties(tokens []language.Token) int {
	s, count := source{&language.Source{Tokens: tokens}}, 0
	for i, token := range tokens {
		novel := false
		switch next := s.kind(i + 1); token.Kind {
		case kwDef, kwClass:
			novel = s.kind(i+2) == opLeftBracket
		case kwType:
			novel = isName(next)
		case kwLazy:
			novel = (next == kwImport || next == kwFrom) && s.kind(i-1) != kwFrom && s.kind(i-1) != opDot
		case kwExcept:
			novel = s.kind(s.scanTo(i, opComma, opColon)) == opComma
		case opStar, opStarStar:
			unpacks := token.Kind == opStar && isOpener(s.kind(i-1)) || s.kind(i-1) == opLeftBrace
			if unpacks {
				end := s.scanTo(i, kwFor, opComma)
				novel = s.kind(end) == kwFor && s.bracketsMatch(i, end)
			}
		}
		if novel {
			count++
		}
	}
	return count
}

// bracketsMatch reports whether each bracket that opens in the tokens from first
// to end is closed by one of its kind.
func (s source) bracketsMatch(first, end int) bool {
	for i := first; i < end; i++ {
		if isOpener(s.kind(i)) && s.kind(s.scanTo(i+1)) != closerOf(s.kind(i)) {
			return false
		}
	}
	return true
}
