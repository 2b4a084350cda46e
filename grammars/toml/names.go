package toml

// These rules mend keys, and the headers that hold them.

import (
	"bytes"
	"slices"
	"strings"

	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	quotePart   = rules.Kind{Name: "quote-key-part", Title: "put quotes around '%[1]s'", Cause: "a bare key holds only letters, digits, '-' and '_'"}
	dotForMark  = rules.Kind{Name: "dot-in-header", Title: "replace '%[1]s' with '.'", Cause: "expected '.', found '%[1]s'"}
	arrayOfSome = rules.Kind{Name: "array-header", Title: "write the header with '[[' and ']]'", Cause: "the header's brackets do not match"}
)

func mendNames(s *rules.Site) {
	start, end := s.Start(s.First), s.End(s.Last)
	line := string(s.Text[start:end])
	if !s.Among(s.First, opLeftBracket, opLeftBracketLeftBracket) {
		if key, _, isPair := strings.Cut(line, "="); isPair && s.Enclosing(s.First) < 0 && s.Start(s.At) < start+len(key) {
			quoteOddPart(s, start, strings.TrimRight(key, " \t"))
		}
		return
	}
	key := strings.Trim(line, "[]")
	if !strings.HasSuffix(line, "]") {
		return
	}
	if strings.HasPrefix(line, "[[") != strings.HasSuffix(line, "]]") {
		isKnown := bytes.Contains(s.Text, []byte("[["+key+"]]"))
		s.Add(arrayOfSome.If(isKnown, "known").EvidentIf(isKnown), text.Replace(start, end, "[["+key+"]]"))
	}
	quoteOddPart(s, s.End(s.First), key)
	at := s.Start(s.At)
	if mark := text.ByteAt(s.Text, at); mark == ':' || mark == '-' && s.Is(s.At-1, syntax.String) {
		s.Add(dotForMark.With(string(mark)).EvidentIf(true), text.Replace(at, at+1, "."))
	}
}

// quoteOddPart puts quotes around the part of a dotted key, at the offset start, that holds the error.
func quoteOddPart(s *rules.Site, start int, key string) {
	at := s.Start(s.At) - start
	if at < 0 || at >= len(key) {
		return
	}
	from, to := strings.LastIndexByte(key[:at], '.')+1, len(key)
	if dot := strings.IndexByte(key[at:], '.'); dot >= 0 {
		to = at + dot
	}
	part := key[from:to]
	// Cargo's cfg(target_os = "linux") holds quotes of its own.
	if condition := strings.Trim(part, `"'`); strings.HasPrefix(condition, "cfg(") && strings.HasSuffix(condition, ")") {
		s.Add(quotePart.With(condition).EvidentIf(true), text.Replace(start+from, start+to, "'"+condition+"'"))
		return
	}
	if part == "" || strings.ContainsAny(part, `"'\:`) {
		return
	}
	// Brackets, or a slash between dotted parts, are no slip of the fingers.
	isMeant := strings.HasSuffix(part, ")") && strings.Contains(part, "(") || from > 0 && strings.Contains(part[1:], "/")
	s.Add(quotePart.With(part).EvidentIf(isMeant), text.Insert(start+from, `"`), text.Insert(start+to, `"`))
}

// refuses finds the header that token edits would make of any text by quoting it,
// and a key that they would make up inside a header.
func refuses(v *syntax.View, changes []language.Change) bool {
	return slices.ContainsFunc(changes, func(c language.Change) bool {
		opens := v.StartsLine(c.From) && len(c.Insert) > 1 && c.Insert[0] == opLeftBracket && c.Insert[1] == tokString
		inHeader := v.Among(v.LineFirst(v.Previous(c.To)), opLeftBracket, opLeftBracketLeftBracket) && v.Enclosing(v.LineFirst(v.Previous(c.To))) < 0
		return opens || inHeader && len(c.Insert) > 1 && c.Insert[0] == opDot && c.Insert[1] == tokName
	})
}
