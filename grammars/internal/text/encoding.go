package text

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Wide recognizes UTF-16 by its byte-order mark or by the zero bytes of its
// ASCII characters, and UTF-32 by its mark. It returns that name and the
// encoding, which takes a mark as a character, or else nothing.
func Wide(raw []byte) (string, encoding.Encoding) {
	starts := func(mark string) bool { return bytes.HasPrefix(raw, []byte(mark)) }
	// The first character is ASCII, and so is the last or the second.
	zeros := func(high int) bool {
		return len(raw) >= 2 && len(raw)%2 == 0 && raw[high] == 0 && raw[1-high] != 0 &&
			(raw[len(raw)-2+high] == 0 || raw[2+high] == 0)
	}
	switch {
	case starts("\xFF\xFE\x00\x00"):
		return "UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xFE\xFF"):
		return "UTF-32", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xFF\xFE") || zeros(1):
		return "UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xFE\xFF") || zeros(0):
		return "UTF-16", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return "", nil
}

// InvalidUTF8 returns the offset of the first byte of raw that is not UTF-8, or -1.
func InvalidUTF8(raw []byte) int {
	if utf8.Valid(raw) {
		return -1
	}
	for offset, r := range string(raw) {
		if r == utf8.RuneError && !bytes.HasPrefix(raw[offset:], []byte(string(utf8.RuneError))) {
			return offset
		}
	}
	return -1
}
