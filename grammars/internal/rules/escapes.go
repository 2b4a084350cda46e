package rules

// These rules mend what is inside a string. They keep the characters that the
// author saw: in "C:\Users\tom" every backslash means itself, and in "\d+\n" only
// the first does.

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	escapeBackslash = Kind{Name: "escape-backslash", Title: "escape the backslash"}
	escapePath      = Kind{Name: "escape-path", Title: "escape every backslash"}
	escapeSpecial   = Kind{Name: "escape", Title: "escape the special characters"}
	rawString       = Kind{Name: "raw-string", Title: "make it a raw string"}
	deleteBackslash = Kind{Name: "delete-backslash", Title: "delete the backslash"}
	unescapeQuote   = Kind{Name: "unescape-quote", Title: "delete the backslash"}
	respellEscape   = Kind{Name: "spell-escape", Title: "write '%[1]s' as '%[2]s'"}
	deleteControl   = Kind{Name: "delete-control", Title: "delete the control character"}
	spaceForControl = Kind{Name: "space-for-control", Title: "replace the control character with a space"}
)

// foreignEscapes lists escapes of other languages, each with ways to write it.
var foreignEscapes = [...][]string{{`\x`, `\u00`}, {`\0`, `\x00`, `\u0000`}, {`\e`, `\x1b`, `\u001b`}}

// pathPattern matches a Windows path: a drive, a relative or shared start, a
// variable's folder, or a file with an extension in a folder.
var pathPattern = text.Pattern(`(^|[^\w\\])[A-Za-z]:\\|^\.{1,2}\\|^\\\\\w+\\\w|[%}]\\\w{3}|^[\w.~ -]+(\\[\w.~ -]{2,})+\\?$`)

// texPattern matches the commands of TeX whose first letter makes an escape.
var texPattern = text.Pattern(`^(alpha|approx|bar|begin|beta|bigg?|binom|boxed|forall|frac|nabla|neq?|nu|rangle|rho|right\w*|tan|tau|text\w*|theta|tilde|times|to|var\w+|vec)([^a-zA-Z]|$)`)

func isPath(content []byte) bool { return pathPattern().Match(content[:min(len(content), longLine)]) }

// singleBackslashes returns the offsets of the backslashes from start to end that
// are not doubled, nor before a quote within that text.
func singleBackslashes(src []byte, start, end int) (single []int) {
	for i := start; i < end; i++ {
		switch {
		case src[i] != '\\':
		case i == start && text.HasAt(src, i, `\\`) && !bytes.Contains(src[i+2:end], []byte(`\\`)):
			single = append(single, i, i+1) // \\server\share
			i++
		case i+1 < end && (src[i+1] == '\\' || src[i+1] == '"'):
			i++
		default:
			single = append(single, i)
		}
	}
	return single
}

func mendEscapes(s *Site) {
	s.closeUpEscapes()
	token := s.At
	if outer := s.EnclosingString(max(s.At-longLine, 0), s.At); outer >= 0 {
		token = outer
	}
	q, ok := s.QuotedAt(token)
	if !ok || !q.Closed || !s.Is(s.At, syntax.Invalid) {
		return
	}
	if bad := s.BadEscapes(q); len(bad) > 0 {
		s.mendBackslashes(q, bad)
	}
	s.addSlips(damagedString, token)
	var controls []int
	for i := q.Body; i < q.Close; i++ {
		if s.Text[i] < ' ' && s.Text[i] != '\n' {
			controls = append(controls, i)
		}
	}
	s.Add(deleteControl, replaceEach(controls, 1, "")...)
	s.Add(spaceForControl, replaceEach(controls, 1, " ")...)
}

// mendBackslashes mends the escapes of q at the offsets in bad.
func (s *Site) mendBackslashes(q syntax.Quoted, bad []int) {
	content := s.Text[q.Body:q.Close]
	if s.writeCodePoints(q) {
		return
	}
	literal := s.literalBackslashes(q.Quote, q.Body, q.Close)
	if len(literal) == bytes.Count(content, []byte(`\`)) {
		s.makeRaw(q)
	}
	s.completeLineBreaks(q, bad)
	if isPath(content) {
		s.Add(escapePath, replaceEach(literal, 0, `\`)...)
		return
	}
	for _, ways := range foreignEscapes {
		s.respellEscape(q, bad, ways)
	}
	if next := s.Text[bad[0]+1]; next == '\'' || next == '"' {
		s.Add(unescapeQuote, replaceEach(bad, 1, "")...)
	}
	// Other languages let these marks be escaped. In a pattern, the backslash may be meant.
	escapesOnly := func(marks string) bool {
		return !slices.ContainsFunc(bad, func(at int) bool { return strings.IndexByte(marks, s.Text[at+1]) < 0 })
	}
	if escapesOnly("/#&!,:;@=<>`") && !bytes.ContainsAny(content, "^*[|") {
		s.Add(deleteBackslash.Variant("needless").EvidentIf(escapesOnly("/`")), replaceEach(bad, 1, "")...)
	}
	// Several backslashes that start no escape are no slip of the finger.
	s.Add(escapeBackslash.EvidentIf(s.Language.Data && len(literal) > 1 && text.StartsWord(s.Text[bad[0]+1:])), replaceEach(literal, 0, `\`)...)
	s.Add(deleteBackslash, replaceEach(bad, 1, "")...)
}

// literalBackslashes returns the backslashes from start to end that mean
// themselves. In a path all do. Elsewhere those do that start no escape, and
// beside them the \b of a regular expression and the \frac of TeX.
func (s *Site) literalBackslashes(quote string, start, end int) (literal []int) {
	const longestCommand = 20
	single := singleBackslashes(s.Text, start, end)
	var doubtful []int
	for _, at := range single {
		if !s.IsEscape(quote, s.Text[at+1:end]) {
			literal = append(literal, at)
		} else if s.Text[at+1] == 'b' || texPattern().Match(s.Text[at+1:min(end, at+longestCommand)]) {
			doubtful = append(doubtful, at)
		}
	}
	switch {
	case len(literal) == 0:
		return nil
	case isPath(s.Text[start:end]):
		return single
	}
	return append(literal, doubtful...)
}

// makeRaw writes q in a form that has no escapes.
func (s *Site) makeRaw(q syntax.Quoted) {
	if s.RawPrefix != "" {
		prefix := strings.Trim(q.Prefix, "uU") + s.RawPrefix
		s.Add(rawString, text.Replace(q.Open-len(q.Prefix), q.Open, prefix))
	}
	for _, form := range s.Strings {
		if form.Raw && len(form.Quote) == len(q.Quote) && !q.Character {
			s.Add(rawString, replaceEach([]int{q.Open, q.Close}, len(q.Quote), form.Quote)...)
		}
	}
}

// respellEscape writes the bad escapes that start with ways[0] in the first of the
// other ways that the language has.
func (s *Site) respellEscape(q syntax.Quoted, bad []int, ways []string) {
	for _, way := range ways[1:] {
		var offsets []int
		for _, at := range bad {
			rest := s.Text[min(at+len(ways[0]), q.Close):q.Close]
			if text.HasAt(s.Text, at, ways[0]) && s.IsEscape(q.Quote, append([]byte(way[1:]), rest[:min(len(rest), 4)]...)) {
				offsets = append(offsets, at)
			}
		}
		if len(offsets) > 0 {
			s.Add(respellEscape.With(ways[0], way), replaceEach(offsets, len(ways[0]), way)...)
			return
		}
	}
}

// damagedString is the slip of a closed string with characters that need an escape.
func damagedString(s *Site, i int) []slip {
	q, ok := s.QuotedAt(i)
	if !ok || !q.Closed || q.Raw || q.Multiline || !s.Is(i, syntax.Invalid) {
		return nil
	}
	edits := s.escapeAll(q.Quote, q.Body, q.Close)
	if len(edits) == 0 {
		return nil
	}
	// A tab at either end of a text may have come with it from a table, but one inside parts it.
	content := s.Text[q.Body:q.Close]
	tabParts := bytes.Contains(bytes.TrimSpace(content), []byte("\t")) || string(content) == "\t"
	return []slip{{escapeSpecial.EvidentIf(tabParts), edits, q.End()}}
}

// escapeAll makes the text from start to end fit between two of the given quotes.
// It leaves the escapes that the language has.
func (s *Site) escapeAll(quote string, start, end int) (edits []language.Edit) {
	literal := map[int]bool{}
	for _, at := range s.literalBackslashes(quote, start, end) {
		literal[at] = true
	}
	for i := start; i < end; i++ {
		c := s.Text[i]
		switch {
		case literal[i] && text.ByteAt(s.Text, i+1) == '\'':
			edits = append(edits, text.Delete(i, i+1))
		case literal[i], c == quote[0]:
			edits = append(edits, text.Insert(i, `\`))
		case c == '\\':
			i++
		case c < ' ' && !s.Reads(quote+string(c)+quote, syntax.String):
			escape := fmt.Sprintf(`\u%04x`, c)
			if short := strings.IndexByte("\b\f\n\r\t", c); short >= 0 {
				escape = `\` + "bfnrt"[short:short+1]
			}
			edits = append(edits, text.Replace(i, i+1, escape))
		}
	}
	return edits
}
