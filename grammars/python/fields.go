package python

// These rules mend the prefixes of strings, and the fields of f-strings and t-strings.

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
	bytesPrefix  = rules.Kind{Name: "bytes-prefix", Title: "make the string bytes"}
	encodeText   = rules.Kind{Name: "encode-text", Title: "encode the text"}
	bytesToText  = rules.Kind{Name: "bytes-to-text", Title: "make the bytes a string"}
	closeField   = rules.Kind{Name: "close-field", Title: "close the field"}
	openField    = rules.Kind{Name: "open-field", Title: "open the field"}
	escapeField  = rules.Kind{Name: "escape-field", Title: "double the braces"}
	escapeBrace  = rules.Kind{Name: "escape-brace", Title: "double the brace"}
	escapeBraces = rules.Kind{Name: "escape-braces", Title: "double every brace"}
	deleteBrace  = rules.Kind{Name: "delete-brace", Title: "delete the brace"}
	conversion   = rules.Kind{Name: "conversion", Title: "convert with '!r'"}
	plainString  = rules.Kind{Name: "plain-string", Title: "make it a plain string"}
)

// mendBytes mends bytes that are joined to text, or hold more than ASCII.
func mendBytes(s *rules.Site) {
	q, isString := s.QuotedAt(s.At)
	letter := strings.IndexAny(q.Prefix, "bB")
	switch {
	case s.Kind(s.At) == tokString && s.Kind(s.At-1) == tokBytes:
		s.Add(bytesPrefix, text.Insert(s.Start(s.At), "b"))
	case s.Kind(s.At) == tokBytes && s.Kind(s.At-1) == tokString:
		s.Add(bytesPrefix, text.Insert(s.Start(s.At-1), "b"))
	case isString && q.Closed && letter >= 0 && !isASCII(s.Bytes(s.At)):
		unprefix := text.Delete(s.Start(s.At)+letter, s.Start(s.At)+letter+1)
		s.Add(encodeText, unprefix, text.Insert(q.End(), ".encode()"))
		s.Add(bytesToText, unprefix)
	}
}

// mendFields mends the braces of the f-string or t-string that holds the error.
func mendFields(s *rules.Site) {
	const mostBraces = 8
	first := s.At
	q, _ := s.QuotedAt(first)
	if !s.Is(first, syntax.Invalid) || !strings.ContainsAny(q.Prefix, "fFtT") {
		first = s.EnclosingString(s.LogicalFirst(s.Near), s.At)
		q, _ = s.QuotedAt(first)
	}
	if first < 0 {
		return
	}
	if !q.Closed {
		closeFieldAndString(s, q)
		return
	}
	mendFieldSlips(s, q)
	var openers []int
	for i, lone := q.Body, 0; i < q.Close && lone < mostBraces; i++ {
		c := s.Text[i]
		switch {
		case (c == '{' || c == '}') && len(openers) == 0 && s.Text[i+1] == c:
			i++
		case c == '{':
			openers = append(openers, i)
		case c == '}' && len(openers) == 0:
			loneClosingBrace(s, q.Body, i)
			lone++
		case c == '}':
			opener := openers[len(openers)-1]
			openers = openers[:len(openers)-1]
			if len(openers) == 0 && opener < s.Start(s.At) && s.Start(s.At) <= i {
				s.Add(escapeField, doubleBraces(s.Text, opener, i+1)...)
			}
		}
	}
	for _, opener := range openers[:min(len(openers), 2)] {
		loneOpeningBrace(s, q.Body, opener, q.Close)
	}
	if s.Is(s.At, syntax.Invalid) && text.HasAt(s.Text, s.Start(s.At), "!") {
		s.Add(conversion, s.Rewrite(s.At, s.At, "!r"))
	}
	// Both of these turn every field into text, which is no repair where one is meant.
	if !hasKnownField(s, q.Body, q.Close) || text.HasAt(s.Text, q.End(), ".format") {
		s.Add(escapeBraces, doubleBraces(s.Text, q.Body, q.Close)...)
		letter := s.Start(first) + bytes.IndexAny(s.Bytes(first), "fFtT")
		s.Add(plainString, text.Delete(letter, letter+1))
	}
}

// hasKnownField reports whether a brace from start to end comes before a name that the file has elsewhere.
func hasKnownField(s *rules.Site, start, end int) bool {
	for _, name := range fieldName().FindAllSubmatch(s.Text[start:end], 8) {
		if s.IsKnownName(name[1]) {
			return true
		}
	}
	return false
}

var fieldName = text.Pattern(`\{(\w+)[}.\[(!{]`)

// doubleBraces returns the edits that make text of every brace from start to end.
func doubleBraces(src []byte, start, end int) []language.Edit {
	var edits []language.Edit
	for i := start; i < end; i++ {
		if c := src[i]; c == '{' || c == '}' {
			edits = append(edits, text.Insert(i, string(c)))
		}
	}
	return edits
}

// loneOpeningBrace mends the "{" at the offset brace, in text that runs from start to end.
func loneOpeningBrace(s *rules.Site, start, brace, end int) {
	kind, depth := closeField, 0
	for i, found := brace+1, 0; i <= end && found < 4; i++ {
		c := s.Text[i]
		switch {
		case c == '(' || c == '[':
			depth++
		case (c == ')' || c == ']') && depth > 0:
			depth--
		case c == ')' || c == ']':
			opener := map[byte]byte{')': '(', ']': '['}[c]
			isStray := found == 0 && bytes.IndexByte(s.Text[start:brace], opener) < 0
			s.Add(closeField.Variant("instead").EvidentIf(isStray), text.Replace(i, i+1, "}"))
			fallthrough
		case depth == 0 && i > brace+1 && !continuesField(s.Text[i:end]) && s.Text[i-1] != ' ':
			s.Add(kind, text.Insert(i, "}"))
			kind, found = closeField.Variant("later"), found+1
		case depth == 0 && text.StartsWord(s.Text[i:end]) && (s.Text[i-1] == ']' || s.Text[i-1] == ')'):
			s.Add(closeField, text.Insert(i, "}"))
			return
		case depth == 0 && found == 0 && i > brace+1 && (c == ':' || c == '.' && !isAttribute(text.WordAt(s.Text, i+1))):
			s.Add(closeField.Variant("early"), text.Insert(i, "}"))
		}
	}
	s.Add(escapeBrace, text.Insert(brace, "{"))
	s.Add(deleteBrace, text.Delete(brace, brace+1))
}

// isAttribute reports whether a word after a dot is more likely that than the "txt" of a file's name.
func isAttribute(word string) bool {
	const longestExtension = 4
	return len(word) > longestExtension || slices.Contains([]string{"id", "name", "text", "url", "path", "size"}, word)
}

// continuesField reports whether rest starts like more of a name, an attribute,
// a conversion or a format.
func continuesField(rest []byte) bool {
	isWord := func(i int) bool { return text.ByteAt(rest, i) >= 0x80 || text.IsWord(rune(text.ByteAt(rest, i))) }
	next := text.ByteAt(rest, 1)
	return isWord(0) || strings.IndexByte(".!:", text.ByteAt(rest, 0)) >= 0 && (isWord(1) || rest[0] == ':' && strings.IndexByte(".<>^,", next) >= 0)
}

// loneClosingBrace mends the "}" at the offset brace, in text that runs from start.
func loneClosingBrace(s *rules.Site, start, brace int) {
	kind, depth, found, anyKnown := openField, 0, 0, false
	for i := brace; i >= start && found < 3 && s.Text[i-1] != '}'; i-- {
		c := s.Text[i-1]
		switch {
		case (c == ')' || c == ']') && depth == 0 && text.StartsWord(s.Text[i:brace]):
			s.Add(kind, text.Insert(i, "{"))
			depth++
		case c == ')' || c == ']':
			depth++
		case (c == '(' || c == '[') && depth > 0:
			depth--
		case c == '(' || c == '[':
			s.Add(openField.Variant("instead"), text.Replace(i-1, i, "{"))
			fallthrough
		case depth == 0 && i < brace && s.Text[i] != ' ' && !continuesField(s.Text[i-1:brace]):
			isKnown := s.IsKnownName([]byte(text.WordAt(s.Text, i)))
			s.Add(kind.If(!isKnown, "unknown"), text.Insert(i, "{"))
			kind, found, anyKnown = openField.Variant("earlier"), found+1, anyKnown || isKnown
		}
	}
	if at := knownEnding(s, start, brace); at > start && !anyKnown {
		s.Add(openField.Variant("in-word").EvidentIf(true), text.Insert(at, "{"))
	}
	s.Add(deleteBrace.If(s.Text[brace-1] == '}', "second").If(found > 0 && !anyKnown, "after-text"), text.Delete(brace, brace+1))
	s.Add(escapeBrace, text.Insert(brace, "}"))
}

// knownEnding returns where the longest known name starts that ends the word before the
// offset end, as "name" ends the "Hiname" of f"Hiname}". It returns start if there is none.
func knownEnding(s *rules.Site, start, end int) int {
	const shortest = 4
	word := len(bytes.TrimRightFunc(s.Text[:end], text.IsWord))
	for at := max(word, start) + 1; at+shortest <= end; at++ {
		if name := string(s.Text[at:end]); s.Reads(name, syntax.Name) && s.Uses(name, s.At) > 0 {
			return at
		}
	}
	return start
}
