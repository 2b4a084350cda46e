package text

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/language"
)

const (
	doubleQuotes = "“”„‟″«»＂「」¨"
	singleQuotes = "‘’‚‛′´＇"
)

// ASCII returns what a person most likely meant by a typographic, full-width
// or invisible character. For the last, that is nothing.
func ASCII(r rune) (plain string, ok bool) {
	const fullWidthShift = '！' - '!'
	switch {
	case r == '\t' || r == '\n' || ' ' <= r && r <= '~':
		return "", false
	case strings.ContainsRune(doubleQuotes, r):
		return `"`, true
	case strings.ContainsRune(singleQuotes, r):
		return "'", true
	case '！' <= r && r <= '～':
		return string(r - fullWidthShift), true
	case unicode.IsSpace(r):
		return " ", true
	case unicode.In(r, unicode.Cc, unicode.Cf, unicode.Variation_Selector):
		return "", true
	case r == '−' || unicode.Is(unicode.Pd, r):
		return "-", true
	}
	for _, pair := range [...]string{
		"、,", "。.", "【[", "】]", "〔[", "〕]", "…...", "×*", "∗*", "÷/", "⁄/", "∕/", "≤<=", "≥>=", "≠!=",
		"→->", "←<-", "∶:", "ˆ^", "˜~", "∼~", "\u037E;", "،,", "؛;",
	} {
		if plain, ok := strings.CutPrefix(pair, string(r)); ok {
			return plain, true
		}
	}
	return "", false
}

// Describe names a character that [ASCII] knows, for a message or a title.
func Describe(r rune) string {
	switch plain, _ := ASCII(r); {
	case r == '\u00A0':
		return "no-break space U+00A0"
	case plain == " ":
		return fmt.Sprintf("special space %U", r)
	case plain == "":
		return fmt.Sprintf("invisible character %U", r)
	case plain == `"` || plain == "'":
		return fmt.Sprintf("typographic quote %c", r)
	}
	return fmt.Sprintf("character %c (%U)", r, r)
}

// firstForeign returns the offset of the first character of text that [ASCII]
// knows, and the character. The offset is -1 if there is none.
func firstForeign(text []byte) (int, rune) {
	offset := bytes.IndexFunc(text, func(r rune) bool {
		_, ok := ASCII(r)
		return ok
	})
	if offset < 0 {
		return -1, 0
	}
	r, _ := utf8.DecodeRune(text[offset:])
	return offset, r
}

// CharacterPatches replaces a foreign character in the token at with ASCII:
// alone, with its partner if it is a quote, and with the others on its line.
func CharacterPatches(s *language.Source, at int) []language.Patch {
	offset, r := firstForeign(Of(s, at))
	if offset < 0 || s.Tokens[at].Kind != grammar.Unknown {
		return nil
	}
	offset += int(s.Tokens[at].Start)
	plain, _ := ASCII(r)
	end := offset + utf8.RuneLen(r)
	if plain == `"` || plain == "'" {
		return quotePatches(s.Text, offset, plain)
	}

	for bytes.HasPrefix(s.Text[end:], []byte(string(r))) {
		end += utf8.RuneLen(r)
	}
	var patches []language.Patch
	if plain != "" {
		title := fmt.Sprintf("replace the %s with '%s'", Describe(r), plain)
		run := strings.Repeat(plain, utf8.RuneCount(s.Text[offset:end]))
		patches = append(patches, Patch("ascii", title, Replace(offset, end, run)))
		if plain != " " && end < len(s.Text) && !isBlank(s.Text[end]) && strings.Contains(",:", plain) && !EndsLine(s.Text, end) {
			patches = append(patches, Patch("ascii-spaced", title, Replace(offset, end, run+" ")))
		}
	}
	kind := "delete-foreign"
	if plain == "" {
		kind = "delete-invisible"
	}
	patches = append(patches, Patch(kind, "delete the "+Describe(r), Delete(offset, end)))
	if edits := plainLine(s, at); len(edits) > 0 && edits[len(edits)-1].End > end {
		patches = append(patches, Patch("ascii-line", "replace the line's special characters with ASCII", edits...))
	}
	return patches
}

// plainLine replaces the foreign characters in the unknown tokens from at to
// the end of its line.
func plainLine(s *language.Source, at int) []language.Edit {
	var edits []language.Edit
	end := LineEnd(s.Text, Offset(s, at))
	for i := at; i < len(s.Tokens) && Offset(s, i) < end; i++ {
		if s.Tokens[i].Kind != grammar.Unknown {
			continue
		}
		for offset, r := range string(Of(s, i)) {
			if plain, ok := ASCII(r); ok {
				offset += Offset(s, i)
				edits = append(edits, Replace(offset, offset+utf8.RuneLen(r), plain))
			}
		}
	}
	return edits
}

// quotePatches straightens the typographic quote at start, which looks like
// plain, and those of its sort that follow on the line.
func quotePatches(text []byte, start int, plain string) []language.Patch {
	straighten := func(quote string, apostrophes bool) (edits []language.Edit) {
		for offset, r := range string(text[start:LineEnd(text, start)]) {
			from, to := start+offset, start+offset+utf8.RuneLen(r)
			if like, _ := ASCII(r); like == plain && (apostrophes || from == start || !endsWord(text[:from]) || !startsWord(text[to:])) {
				edits = append(edits, Replace(from, to, quote))
			}
		}
		return edits
	}
	const title = "use straight quotes"
	var patches []language.Patch
	for _, quote := range []string{plain, strings.Trim(`"'`, plain)} {
		kind := "straight-quotes"
		if quote != plain {
			kind = "other-straight-quotes"
		}
		edits := straighten(quote, plain == `"`)
		if len(edits) > 2 {
			patches = append(patches, Patch(kind+"-line", title, edits...),
				Patch(kind+"-outer", title, edits[0], edits[len(edits)-1]))
		}
		if len(edits) > 1 {
			patches = append(patches, Patch(kind, title, edits[:2]...))
		}
		patches = append(patches, Patch(kind+"-one", "use a straight quote", edits[0]))
	}
	return patches
}
