package yaml

// After an error the tokens say little of what the author meant, but each line still
// does. The rules read the lines round the error one by one, as a person would.

import (
	"bytes"

	"github.com/darn/darn/grammars/internal/text"
)

// A line is one that has more than a comment. Its offsets are these, with dots
// for the indentation:
//
//	·····- - key: !tag value  # comment
//	^    ^   ^  ^ ^         ^          ^
//	|    |   |  | value     end        stop
//	|    |   |  colon, or -1
//	|    |   head
//	|    first
//	start
type line struct {
	start, first, head, colon, value, end, stop int
	// indent is the column of first, with a tab as two.
	indent int
	// inside says that the lexer took the line for more of a scalar above.
	inside bool
}

func readLine(src []byte, start int) line {
	ln := line{start: start, first: text.SkipBlanks(src, start), stop: text.LineEnd(src, start)}
	ln.indent = ln.first - start + bytes.Count(src[start:ln.first], []byte("\t"))
	for ln.head = ln.first; isIndicator(src, ln.head, '-'); {
		ln.head = text.SkipBlanks(src, ln.head+1)
	}
	l := lexer{src: src[:ln.stop]}
	_, ln.colon = l.findKey(ln.head)
	ln.value = text.SkipBlanks(src, max(ln.head, ln.colon+1))
	ln.end = contentEnd(src[:ln.stop], ln.value)
	return ln
}

// contentEnd returns where the text from offset on ends, before any comment.
func contentEnd(src []byte, offset int) int {
	at := offset
	if isQuote(text.ByteAt(src, at)) {
		at = skipQuotedOnLine(src, at)
	}
	for at < len(src) && (src[at] != '#' || at > offset && !text.IsBlank(src[at-1])) {
		at++
	}
	return max(offset, text.SkipBlanksBack(src, at))
}

func isQuote(c byte) bool { return c == '"' || c == '\'' }

func (ln line) isItem() bool  { return ln.head > ln.first }
func (ln line) hasKey() bool  { return ln.colon >= 0 }
func (ln line) isEntry() bool { return ln.isItem() || ln.hasKey() }

// headColumn is the column of what follows the dashes.
func (ln line) headColumn() int { return ln.indent + ln.head - ln.first }

// column is that of the collection to which the line's value belongs.
func (ln line) column() int {
	if ln.hasKey() {
		return ln.headColumn()
	}
	return max(ln.indent, ln.headColumn()-len("- "))
}
