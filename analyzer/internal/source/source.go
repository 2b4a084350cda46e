// Package source turns the bytes of a file into the text that languages work
// on, and carries places and edits in that text back to the bytes.
//
// Decoding has two steps: the raw bytes become UTF-8, and then the byte-order
// mark goes and every line end becomes "\n". The tables that undo these steps
// are built on first use, so a sound file never pays for them.
package source

import (
	"bytes"
	"fmt"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding"
)

const byteOrderMark = "\uFEFF"

// A Text is a decoded file. It is safe for concurrent use.
type Text struct {
	// Bytes has no byte-order mark, and "\n" ends each of its lines. It may
	// share memory with the raw bytes and must not be changed.
	Bytes []byte

	raw      []byte
	decoded  []byte            // raw as UTF-8, with its own mark and line ends
	encoding encoding.Encoding // nil if decoded is raw
	loneCR   bool

	indexed     sync.Once
	toDecoded   offsetMap
	toRaw       offsetMap
	stateful    bool // raw has shift sequences
	checkpoints []checkpoint
}

// A DecodeError says that the bytes at Offset are no character of the encoding.
type DecodeError struct {
	Offset int
}

func (e *DecodeError) Error() string {
	return fmt.Sprintf("the bytes at offset %d are not valid in the file's encoding", e.Offset)
}

// Decode reads raw in the encoding enc, whose encoder must write no byte-order
// mark. Nil means UTF-8, and [encoding.Nop] UTF-8 in which invalid bytes pass
// as they are. With loneCR, a carriage return on its own ends a line too.
//
// The Text is never nil. With an error, which is a [*DecodeError], it is good
// for display only.
func Decode(raw []byte, enc encoding.Encoding, loneCR bool) (*Text, error) {
	t := &Text{raw: raw, loneCR: loneCR}
	if enc != encoding.Nop {
		t.encoding = enc
	}
	t.decoded = t.toUTF8(raw)
	t.Bytes = t.unifyLineEnds(bytes.TrimPrefix(t.decoded, []byte(byteOrderMark)))

	invalid := -1
	if enc == nil {
		invalid = invalidUTF8(raw)
	} else if t.encoding != nil {
		invalid = t.firstReplaced()
	}
	if invalid >= 0 {
		return t, &DecodeError{Offset: invalid}
	}
	return t, nil
}

// Raw returns the offset into the raw bytes of an offset into t.Bytes.
func (t *Text) Raw(offset int) int {
	t.indexed.Do(t.index)
	return t.toRaw.forward(t.toDecoded.forward(offset))
}

// Encode returns s as it must be written at the offset at into t.Bytes: in the
// file's encoding and with the line ends used there. It reports false if the
// encoding cannot write s, or cannot write it there.
func (t *Text) Encode(at int, s string) (string, bool) {
	t.indexed.Do(t.index)
	if strings.Contains(s, "\n") {
		s = strings.ReplaceAll(s, "\n", t.lineEndNear(at))
	}
	if t.encoding == nil || s == "" {
		return s, true
	}
	if t.stateful && 0 < at && at < len(t.Bytes) && min(t.Bytes[at-1], t.Bytes[at]) >= utf8.RuneSelf {
		return "", false // inside a shifted run, where s would be misread
	}
	encoded, err := t.encoding.NewEncoder().String(s)
	return encoded, err == nil
}

// Redecode returns, as valid UTF-8 for display, the text of another version of
// the same file.
func (t *Text) Redecode(raw []byte) []byte {
	return t.display(bytes.TrimPrefix(t.toUTF8(raw), []byte(byteOrderMark)))
}

// DecodePiece undoes [Text.Encode], for display.
func (t *Text) DecodePiece(piece string) string {
	return string(t.display(t.toUTF8([]byte(piece))))
}

func (t *Text) display(decoded []byte) []byte {
	if !utf8.Valid(decoded) {
		// One replacement a byte, so that columns agree with Position.
		decoded = []byte(string(bytes.Runes(decoded)))
	}
	return t.unifyLineEnds(decoded)
}

func (t *Text) toUTF8(raw []byte) []byte {
	if t.encoding == nil {
		return raw
	}
	decoded, err := t.encoding.NewDecoder().Bytes(raw)
	if err == nil {
		return decoded
	}
	// Most decoders replace what they cannot read, but this one gave up.
	decoded = nil
	for _, character := range characters(raw, t.encoding) {
		decoded = append(decoded, character...)
	}
	return decoded
}

func (t *Text) unifyLineEnds(text []byte) []byte {
	if bytes.IndexByte(text, '\r') < 0 {
		return text
	}
	text = bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n"))
	if t.loneCR && bytes.IndexByte(text, '\r') >= 0 {
		text = bytes.ReplaceAll(text, []byte("\r"), []byte("\n"))
	}
	return text
}

// lineEndNear returns what ends the line that holds at, or else the line before.
func (t *Text) lineEndNear(at int) string {
	end := bytes.IndexByte(t.Bytes[at:], '\n')
	if end >= 0 {
		end += at
	} else {
		end = bytes.LastIndexByte(t.Bytes, '\n')
	}
	if end < 0 {
		return "\n"
	}
	return string(t.decoded[t.toDecoded.forward(end):t.toDecoded.forward(end+1)])
}

// invalidUTF8 returns the offset of the first invalid byte, or -1.
func invalidUTF8(raw []byte) int {
	if utf8.Valid(raw) {
		return -1
	}
	for offset := 0; ; {
		r, size := utf8.DecodeRune(raw[offset:])
		if r == utf8.RuneError && size == 1 {
			return offset
		}
		offset += size
	}
}

// firstReplaced returns the raw offset of the first bytes that the decoder
// replaced, or -1. A replacement character that the file spells out is sound.
func (t *Text) firstReplaced() int {
	const replacement = string(utf8.RuneError)
	if !bytes.Contains(t.decoded, []byte(replacement)) {
		return -1
	}
	spelled, err := t.encoding.NewEncoder().String(replacement)
	offset := 0
	for size, character := range characters(t.raw, t.encoding) {
		replaced := bytes.HasPrefix(character, []byte(replacement))
		if replaced && (err != nil || string(t.raw[offset:offset+size]) != spelled) {
			return offset
		}
		offset += size
	}
	return -1
}
