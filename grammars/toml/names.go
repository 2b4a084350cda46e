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
	quotePart      = rules.Kind{Name: "quote-key-part", Title: "put quotes around '%[1]s'", Cause: "a bare key holds only letters, digits, '-' and '_'"}
	dotForMark     = rules.Kind{Name: "dot-in-header", Title: "replace '%[1]s' with '.'", Cause: "expected '.', found '%[1]s'"}
	headerForColon = rules.Kind{Name: "header-for-colon", Title: "make it a header", Cause: "a table's name stands in brackets", Evident: true}
	usualKey       = rules.Kind{Name: "usual-key-line", Title: "insert '%[1]s'", Cause: "the value has no key", Invents: true, Evident: true}
	arrayOfSome    = rules.Kind{Name: "array-header", Title: "write the header with '[[' and ']]'", Cause: "the header's brackets do not match"}
)

// label matches a key that is written for people, such as Bug Tracker.
var label = text.Pattern(`^\p{Lu}\p{Ll}+( \pL+)+$`)

func mendNames(s *rules.Site) {
	start, end := s.Start(s.First), s.End(s.Last)
	line := string(s.Text[start:end])
	if !s.Among(s.First, opLeftBracket, opLeftBracketLeftBracket) {
		if key, _, isPair := strings.Cut(line, "="); isPair && s.Enclosing(s.First) < 0 && s.Start(s.At) < start+len(key) {
			quoteOddPart(s, start, strings.TrimRight(key, " \t"))
		}
		repeatKey(s)
		if strings.HasSuffix(line, "]]") && !strings.ContainsAny(line, "[=") && s.Enclosing(s.First) < 0 {
			s.Add(arrayOfSome.Variant("opener").EvidentIf(true), text.Insert(start, "[["))
		}
		if s.Kind(s.First) == tokName && s.Spelt(s.Last, ":") && s.Last == s.First+1 && s.Kind(s.Next(s.Last)+1) == opEqual {
			s.Add(headerForColon, s.Rewrite(s.First, s.Last, "["+s.Word(s.First)+"]"))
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
	if parent, _, ok := strings.Cut(key, " "); ok && s.At == s.First+2 && bytes.Contains(s.Text, []byte("["+parent+"]")) {
		s.Add(dotForMark.With(" ").Variant("space").EvidentIf(true), s.Gap(s.At, "."))
	}
	at := s.Start(s.At)
	if mark := text.ByteAt(s.Text, at); mark == ':' && !strings.Contains(key, "://") || mark == '-' && s.Is(s.At-1, syntax.String) {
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
	// The dots of an address or a version are its own.
	isAddress := strings.HasPrefix(key[at:], "://") || key[at] == '@' && at > from
	if isAddress {
		to = len(key)
	}
	for from > 1 && text.IsDigit(key[from]) && text.IsDigit(key[from-2]) {
		from = strings.LastIndexByte(key[:from-1], '.') + 1
	}
	part := key[from:to]
	// Cargo's cfg(target_os = "linux") holds quotes of its own.
	if condition := strings.Trim(part, `"'`); strings.HasPrefix(condition, "cfg(") && strings.HasSuffix(condition, ")") {
		s.Add(quotePart.With(condition).EvidentIf(true), text.Replace(start+from, start+to, "'"+condition+"'"))
		return
	}
	if part == "" || strings.ContainsAny(part, `"'\`) || key[at] == ':' && !isAddress {
		return
	}
	// Brackets, or a slash between dotted parts, are no slip of the fingers.
	isMeant := isAddress || strings.HasSuffix(part, ")") && strings.Contains(part, "(") || from > 0 && strings.ContainsAny(part[1:], "/+")
	s.Add(quotePart.With(part).EvidentIf(isMeant || label().MatchString(part)), text.Insert(start+from, `"`), text.Insert(start+to, `"`))
}

// repeatKey gives a line that is only a value the key that elsewhere follows the key above it.
func repeatKey(s *rules.Site) {
	above := s.LineFirst(s.Previous(s.First))
	if s.Enclosing(s.First) >= 0 || s.Kind(above+1) != opEqual || s.Kind(s.First) != opEqual && (s.Kind(s.First) != tokString || s.Last > s.First) {
		return
	}
	key := ""
	for i := range s.Tokens {
		if i == above || !s.Spelt(i, s.Word(above)) || s.Kind(i+1) != opEqual || !s.StartsLine(i) {
			continue
		}
		next := s.Next(s.LineLast(i))
		if s.Kind(next+1) != opEqual || key != "" && key != s.Word(next) {
			return
		}
		key = s.Word(next)
	}
	if key == "" {
		return
	}
	if s.Kind(s.First) != opEqual {
		key += " ="
	}
	s.Add(usualKey.With(key), text.Insert(s.Start(s.First), key+" "))
}

// refuses finds the header that token edits would make of a string or of any text,
// and a key that they would make up inside a header.
func refuses(v *syntax.View, changes []language.Change) bool {
	return slices.ContainsFunc(changes, func(c language.Change) bool {
		quotesText := len(c.Insert) > 1 && c.Insert[1] == tokString
		isValue := v.Kind(c.To) == tokString && v.Among(c.To+1, tokNewline, opComma) && v.Enclosing(c.From) < 0 && v.Kind(c.From-2) != opEqual
		opens := v.StartsLine(c.From) && len(c.Insert) > 0 && c.Insert[0] == opLeftBracket && (quotesText || isValue)
		inHeader := v.Among(v.LineFirst(v.Previous(c.To)), opLeftBracket, opLeftBracketLeftBracket) && v.Enclosing(v.LineFirst(v.Previous(c.To))) < 0
		return opens || inHeader && len(c.Insert) > 1 && c.Insert[0] == opDot && c.Insert[1] == tokName
	})
}
