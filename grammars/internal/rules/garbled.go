package rules

// These rules mend a bad escape that was meant as a good one: it is another language's,
// it has lost its letter, or a translation has spaced it out.

import (
	"strconv"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	writeCharacter = Kind{Name: "spell-character", Title: "write the character itself", Evident: true}
	completeBreak  = Kind{Name: "spell-line-break", Title: `write '\n'`}
	closeUpEscapes = Kind{Name: "spell-escape-closed-up", Title: "delete the blank after the backslash", Cause: "a blank parts the escape", Evident: true}
)

// codePoint matches the two ways in which JavaScript escapes a character beyond U+FFFF.
var codePoint = text.Pattern(`(?i)\\u(d[89ab][[:xdigit:]]{2})\\u(d[c-f][[:xdigit:]]{2})|\\u\{([[:xdigit:]]{2,6})\}`)

// writeCodePoints puts characters in place of such escapes, and reports whether q has any.
func (s *Site) writeCodePoints(q syntax.Quoted) bool {
	content := s.Text[q.Body:q.Close]
	var edits []language.Edit
	for _, at := range codePoint().FindAllSubmatchIndex(content, -1) {
		group := func(n int) rune {
			code, _ := strconv.ParseInt(string(content[at[2*n]:at[2*n+1]]), 16, 32)
			return rune(code)
		}
		var r rune
		if at[2] >= 0 {
			r = utf16.DecodeRune(group(1), group(2))
		} else {
			r = group(3)
		}
		if r >= utf8.RuneSelf && unicode.IsGraphic(r) && !s.IsEscape(q.Quote, content[at[0]+1:]) {
			edits = append(edits, text.Replace(q.Body+at[0], q.Body+at[1], string(r)))
		}
	}
	s.Add(writeCharacter, edits...)
	return len(edits) > 0
}

// completeLineBreaks mends bad escapes that were all meant as "\n": those with a capital
// or a Cyrillic letter for it, and those that have lost it, as in "\n\Usage".
func (s *Site) completeLineBreaks(q syntax.Quoted, bad []int) {
	var edits []language.Edit
	evident := true
	for _, at := range bad {
		rest := s.Text[at+1 : q.Close]
		first, size := utf8.DecodeRune(rest)
		second, _ := utf8.DecodeRune(rest[size:])
		switch {
		case first == 'н', first == 'N' && unicode.IsUpper(second):
			edits, evident = append(edits, text.Replace(at+1, at+1+size, "n")), evident && first == 'н'
		case followsBreak(s.Text, at) && (unicode.IsUpper(first) && unicode.IsLower(second) || first == '{' || first >= utf8.RuneSelf):
			edits = append(edits, text.Insert(at+1, "n"))
		default:
			return
		}
	}
	s.Add(completeBreak.EvidentIf(evident), edits...)
}

// followsBreak reports whether "\n" or "\r" ends at that offset.
func followsBreak(src []byte, at int) bool {
	return text.HasAt(src, at-2, `\n`) || text.HasAt(src, at-2, `\r`)
}

// spacedEscape matches an escape with a blank in it, where no word goes on after its letter.
var spacedEscape = text.Pattern(`\\ (?:"|[nrt](?:$|[^\p{Ll}]))`)

// closeUpEscapes mends all such escapes from the string at the error to the end of its line.
func (s *Site) closeUpEscapes() {
	q, ok := s.QuotedAt(s.At)
	if !ok || q.Raw || !s.Is(s.At, syntax.Invalid) {
		return
	}
	var edits []language.Edit
	line := s.Text[:text.LineEnd(s.Text, q.Body)]
	for at := q.Body; ; {
		found := spacedEscape().FindIndex(line[at:])
		if found == nil {
			break
		}
		at += found[0] + len(`\ `)
		edits = append(edits, text.Delete(at-1, at))
	}
	s.Add(closeUpEscapes, edits...)
}
