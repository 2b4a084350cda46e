package yaml

// This file says what a scalar means, whatever its style.

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// plainest implements [language.Language.Value]. A string is the same in every style,
// unless it would be a number or the like without its quotes.
func plainest(src []byte, t language.Token) (grammar.Terminal, []byte) {
	meaning := value(src, t)
	if (t.Kind == tokString || t.Kind == tokText) && !mayBeTyped(meaning) {
		return tokName, meaning
	}
	return t.Kind, meaning
}

// value returns the text that a token stands for: a scalar with no quotes, escapes
// or margin, and with its lines folded. The result must not be changed.
func value(src []byte, t language.Token) []byte {
	written := src[t.Start:t.End]
	switch t.Kind {
	case tokName:
		return fold(written, 0)
	case tokString:
		return fold(written[1:len(written)-1], written[0])
	case tokText:
		return blockValue(written)
	}
	return written
}

// fold reads the inside of a scalar that has the given quote, or 0 for none.
func fold(inside []byte, quote byte) []byte {
	if bytes.IndexByte(inside, '\n') < 0 && (quote == 0 || !bytes.ContainsAny(inside, `\'`)) {
		return inside
	}
	var folded []byte
	for i := 0; i < len(inside); i++ {
		switch c := inside[i]; {
		case c == '\n':
			_, next := nextText(inside, i)
			folded = append(bytes.TrimRight(folded, " \t"), joint(bytes.Count(inside[i:next], []byte("\n")))...)
			i = next - 1
		case c == '\\' && quote == '"' && text.ByteAt(inside, i+1) == '\n':
			i = text.SkipBlanks(inside, i+2) - 1
		case c == '\\' && quote == '"':
			r, size := readEscape(inside[i+1:])
			folded = utf8.AppendRune(folded, r)
			i += size
		case c == '\'' && quote == '\'':
			folded = append(folded, c)
			i++
		default:
			folded = append(folded, c)
		}
	}
	return folded
}

// joint returns what so many line breaks in a row fold into.
func joint(breaks int) string {
	if breaks == 1 {
		return " "
	}
	return strings.Repeat("\n", breaks-1)
}

// blockValue reads a block scalar. It takes the first line's margin for that of all,
// and knows nothing of the blank lines after the last.
func blockValue(written []byte) (result []byte) {
	h, folds := scanHeader(written, 0), written[0] == '>'
	_, body, _ := bytes.Cut(written, []byte("\n"))
	margin, breaks, wasFlush := -1, 0, false
	for line := range bytes.SplitSeq(body, []byte("\n")) {
		spaces := skipSpaces(line, 0)
		if spaces == len(line) {
			breaks++
			continue
		}
		if margin < 0 {
			margin = spaces
		}
		line = line[min(margin, spaces):]
		isFlush := !text.IsBlank(line[0])
		if folds && wasFlush && isFlush {
			result = append(result, joint(breaks)...)
		} else {
			result = append(result, strings.Repeat("\n", breaks)...)
		}
		result, breaks, wasFlush = append(result, line...), 1, isFlush
	}
	if h.chomp != '-' && len(result) > 0 {
		result = append(result, '\n')
	}
	return result
}

// mayBeTyped reports whether some schema could read a plain scalar as other than a string.
func mayBeTyped(plain []byte) bool {
	const longestWord = len("false")
	if len(plain) == 0 || text.IsDigit(plain[0]) || strings.IndexByte("+-.~<=", plain[0]) >= 0 {
		return true
	}
	words := []string{"null", "true", "false", "yes", "no", "on", "off", "y", "n"}
	return len(plain) <= longestWord && slices.Contains(words, strings.ToLower(string(plain)))
}
