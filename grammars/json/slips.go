package json

import (
	"bytes"
	"fmt"
	"math/big"
	"strings"
	"unicode/utf8"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// A slip is a habit of another language that has one plain translation.
type slip struct {
	language.Patch
	// cause says what is wrong.
	cause string
	// becomes is the token's kind afterwards, or [grammar.Gap] if it goes.
	becomes grammar.Terminal
}

// slipAt translates the token i, which c has refused.
func slipAt(s *language.Source, i int, c *cursor) (slip, bool) {
	token, kind := text.Of(s, i), kindAt(s, i)
	if len(token) == 0 {
		return slip{}, false
	}
	start, end := int(s.Tokens[i].Start), int(s.Tokens[i].End)
	first, size := utf8.DecodeRune(token)
	replace := func(kind, cause, with string, becomes grammar.Terminal) (slip, bool) {
		if spelling(becomes) != "" && !text.StartsLine(s.Text, start) {
			start = text.SkipBlanksBack(s.Text, start)
		}
		title := fmt.Sprintf("replace '%s' with '%s'", token, with)
		return slip{text.Patch(kind, title, text.Trim(s.Text, text.Replace(start, end, with))), cause, becomes}, true
	}
	switch {
	case isComment(token) && kindAt(s, i-2) == tokName && int(s.Tokens[i-2].End) == start-1,
		kind == tokName && bytes.HasPrefix(s.Text[end:], []byte("://")):
		return slip{}, false // part of a URL
	case isComment(token) && c.dialect != relaxed:
		patch := text.Patch("delete-comment", "delete the comment", text.Remove(s.Text, start, end))
		return slip{patch, "JSON has no comments", grammar.Gap}, true
	case isComment(token) && first == '#':
		patch := text.Patch("comment-marker", "replace '#' with '//'", text.Replace(start, start+1, "//"))
		return slip{patch, "a comment starts with '//'", grammar.Gap}, true
	case foreignQuote(first) != "" && len(token) > size:
		patch := text.Patch("double-quotes", "use double quotes", requote(s.Text, start, end)...)
		return slip{patch, "a string needs straight double quotes", tokString}, true
	case kind == grammar.Unknown && isClosed(token):
		patch := text.Patch("escape", "escape the special characters", escapeAll(s.Text, start+1, end-1)...)
		return slip{patch, stringFault(token), tokString}, true
	case c.atKey() && scanWord(token, 0) == len(token):
		return slip{quote("quote-key", s.Text, start, end), "a key needs double quotes", tokString}, true
	case c.state == needColon && string(token) == "=" && string(text.Of(s, i+1)) != ">":
		return replace("colon", "expected ':' after the key, not '='", ":", opColon)
	case c.state == needCommaOrClose && string(token) == ";":
		return replace("comma", "expected ',', not ';'", ",", opComma)
	}
	if literal, exact := literalFor(string(token)); literal != "" && literal != string(token) {
		found, _ := replace("literal", fmt.Sprintf("JSON has no '%s'", token), literal, kwNull)
		if !exact {
			found.Kind, found.Invents = "null-for-number", true
		}
		return found, true
	}
	if number := numberFor(string(token)); number != "" && kind == grammar.Unknown {
		return replace("number", fmt.Sprintf("'%s' is not a JSON number", token), number, tokNumber)
	}
	if plain, ok := text.ASCII(first); ok && len(token) == size && len(plain) <= 1 && !strings.ContainsAny(plain, `"'`) {
		becomes := grammar.Gap
		if strings.TrimSpace(plain) != "" {
			becomes, _ = scan([]byte(plain), 0)
		}
		patch := text.Patch("ascii", "replace the "+text.Describe(first), text.Replace(start, end, plain))
		return slip{patch, "unexpected " + text.Describe(first), becomes}, true
	}
	if kind == tokName && c.state <= needValueOrClose {
		return slip{quote("quote-word", s.Text, start, end), "a string needs double quotes", tokString}, true
	}
	return slip{}, false
}

// sweep mends, from the token at on, each slip and each lost or trailing comma,
// until it meets another error or passes more than gap sound tokens in a row.
// It returns the patch and how many places that mends.
func (d dialect) sweep(s *language.Source, at, gap int) (patch language.Patch, places int) {
	c := d.cursorAt(s, at)
	for i, last := at, at; i < len(s.Tokens) && i-last <= gap; i++ {
		t := s.Tokens[i]
		trailing := t.Kind == opComma && d != relaxed && isCloser(kindAt(s, pastComments(s, i+1)))
		if !trailing && c.feed(t) {
			continue
		}
		var mend language.Patch
		found, slipped := slipAt(s, i, c)
		switch {
		case trailing:
			mend = text.Patch("", "remove ','", text.Delete(int(t.Start), int(t.End)))
		case slipped && (found.becomes == grammar.Gap || c.feed(language.Token{Kind: found.becomes})):
			mend = found.Patch
		case c.state == needCommaOrClose && startsMember(s, i, c) && !isComment(text.Of(s, i-1)):
			mend = text.Patch("", "insert ','", text.Insert(int(s.Tokens[i-1].End), ","))
			c.feed(language.Token{Kind: opComma})
			i--
		default:
			return patch, places
		}
		for _, edit := range mend.Edits {
			text.Add(&patch, edit)
		}
		if places > 0 && mend.Title != patch.Title {
			mend.Title = "rewrite as JSON"
		}
		patch.Title = mend.Title
		patch.Invents = patch.Invents || mend.Invents
		places, last = places+1, i
	}
	return patch, places
}

func pastComments(s *language.Source, i int) int {
	for isComment(text.Of(s, i)) {
		i++
	}
	return i
}

// startsMember reports whether the token i starts another member of what c is in.
func startsMember(s *language.Source, i int, c *cursor) bool {
	kind, key := kindAt(s, i), kindAt(s, i+1) == opColon
	word := kind == tokString || kind == tokName || kind == grammar.Unknown && len(text.Of(s, i)) > 1
	if c.inObject() {
		return key && word
	}
	return !key && (word || isScalar(kind) || isOpener(kind))
}

// isComment reports whether token is a whole comment, in any of three styles.
func isComment(token []byte) bool {
	if len(token) < 2 || token[0] != '/' {
		return len(token) > 1 && token[0] == '#'
	}
	_, sound := scanComment(token, 0)
	return sound
}

// isClosed reports whether token is a string with both its double quotes.
func isClosed(token []byte) bool {
	if len(token) < 2 || token[0] != '"' || token[len(token)-1] != '"' {
		return false
	}
	body := token[:len(token)-1]
	return (len(body)-len(bytes.TrimRight(body, `\`)))%2 == 0
}

// stringFault says why a closed string is refused.
func stringFault(token []byte) string {
	for i := 0; i < len(token); i++ {
		switch c := token[i]; {
		case c == '\t':
			return `a tab in a string must be written \t`
		case c < ' ':
			return fmt.Sprintf("control character %U in a string", c)
		case c == '\\' && !isEscape(token[i+1:]):
			if r, _ := utf8.DecodeRune(token[i+1:]); r >= ' ' {
				return fmt.Sprintf(`invalid escape '\%c' in a string`, r)
			}
		case c == '\\':
			i++
		}
	}
	return ""
}

// escapeAll makes the text from start to end fit between double quotes. It
// leaves the escapes that JSON has and translates those of other languages.
func escapeAll(src []byte, start, end int) []language.Edit {
	var edits []language.Edit
	for i := start; i < end; i++ {
		switch c, rest := src[i], src[i+1:end]; {
		case c == '\\' && isEscape(rest):
			i++
		case c == '\\' && bytes.HasPrefix(rest, []byte("'")):
			edits = append(edits, text.Delete(i, i+1))
		case c == '\\' || c == '"':
			edits = append(edits, text.Insert(i, `\`))
		case c < ' ':
			escape := fmt.Sprintf(`\u%04x`, c)
			if short := strings.IndexByte("\b\f\n\r\t", c); short >= 0 {
				escape = `\` + "bfnrt"[short:short+1]
			}
			edits = append(edits, text.Replace(i, i+1, escape))
		}
	}
	return edits
}

// requote turns the foreign string from start to end into one of JSON.
func requote(src []byte, start, end int) []language.Edit {
	_, opening := utf8.DecodeRune(src[start:end])
	_, closing := utf8.DecodeLastRune(src[start:end])
	return enclose(src, text.Replace(start, start+opening, `"`), text.Replace(end-closing, end, `"`))
}

// quote returns the patch that makes a string of the text from start to end.
func quote(kind string, src []byte, start, end int) language.Patch {
	return text.Patch(kind, "add double quotes", enclose(src, text.Insert(start, `"`), text.Insert(end, `"`))...)
}

// enclose returns the two edits with those that escape the text between them.
func enclose(src []byte, opening, closing language.Edit) []language.Edit {
	patch := text.Patch("", "", opening)
	for _, edit := range append(escapeAll(src, opening.End, closing.Start), closing) {
		text.Add(&patch, edit)
	}
	return patch.Edits
}

// literalFor returns the literal of JSON that word stands for, or nothing.
// It is not exact for the numbers that JSON cannot write.
func literalFor(word string) (literal string, exact bool) {
	word = strings.ToLower(word)
	for _, literal := range [...]string{"true", "false", "null"} {
		if text.OneSlipApart(word, literal) {
			return literal, true
		}
	}
	if isForeignLiteral(word) {
		return "null", true
	}
	switch word {
	case "nan", "infinity", "-infinity", "+infinity", "inf", "-inf":
		return "null", false
	}
	return "", false
}

// isForeignLiteral reports whether word is true, false or null in some
// language, and so was never meant as a string.
func isForeignLiteral(word string) bool {
	switch strings.ToLower(word) {
	case "true", "false", "null", "none", "nil", "undefined":
		return true
	}
	return false
}

// numberFor returns the number of JSON with the value of word, or nothing.
func numberFor(word string) string {
	const longest = 100
	if len(word) > longest || !strings.ContainsAny(word, "0123456789") {
		return ""
	}
	digits, negative := strings.CutPrefix(strings.TrimPrefix(word, "+"), "-")
	digits = strings.ReplaceAll(digits, "_", "")
	if len(digits) > 2 && digits[0] == '0' && strings.IndexByte("xXoObB", digits[1]) >= 0 {
		value, ok := new(big.Int).SetString(digits, 0)
		if !ok {
			return ""
		}
		digits = value.String()
	}
	digits = strings.TrimLeft(strings.TrimRight(digits, "LlFfn"), "0")
	if digits == "" || digits[0] == '.' {
		digits = "0" + digits
	}
	if point := strings.IndexByte(digits, '.') + 1; point > 0 && (point == len(digits) || digits[point]|' ' == 'e') {
		digits = digits[:point] + "0" + digits[point:]
	}
	if negative {
		digits = "-" + digits
	}
	if !isNumber([]byte(digits)) {
		return ""
	}
	return digits
}
