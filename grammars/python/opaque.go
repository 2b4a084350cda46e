package python

import (
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"

	"github.com/darn/darn/grammars/internal/text"
)

// opaqueBase starts a plane of Unicode with no characters, which the lexer
// takes for letters.
const opaqueBase = 0x40000

// An opaque encoding stands in for a codec of which only the family is known.
// It keeps ASCII and turns any other character into a letter that encodes back
// to the same bytes. Of the escaped family it can read nothing, so such a file
// comes out empty and passes.
type opaque family

func (o opaque) NewDecoder() *encoding.Decoder {
	return &encoding.Decoder{Transformer: byCharacter(o.decode)}
}

func (o opaque) NewEncoder() *encoding.Encoder {
	return &encoding.Encoder{Transformer: byCharacter(encodeOpaque)}
}

func (o opaque) decode(dst, src []byte, atEOF bool) ([]byte, int, error) {
	c := src[0]
	kana := 0xa0 <= c && c <= 0xdf
	leads := family(o) == doubleByte || family(o) == shiftJIS && !kana && c != 0x80 && c <= 0xfc
	switch {
	case family(o) == escaped:
		return dst, len(src), nil
	case c < utf8.RuneSelf:
		return append(dst, c), 1, nil
	case leads && len(src) == 1 && !atEOF:
		return nil, 0, transform.ErrShortSrc
	case leads && text.ByteAt(src, 1) >= '0':
		return utf8.AppendRune(dst, opaqueBase+rune(c)<<8+rune(src[1])), 2, nil
	}
	return utf8.AppendRune(dst, opaqueBase+rune(c)), 1, nil
}

func encodeOpaque(dst, src []byte, atEOF bool) ([]byte, int, error) {
	r, size := utf8.DecodeRune(src)
	switch code := r - opaqueBase; {
	case !atEOF && !utf8.FullRune(src):
		return nil, 0, transform.ErrShortSrc
	case r < utf8.RuneSelf, 0 <= code && code <= 0xff:
		return append(dst, byte(r)), size, nil
	case 0xff < code && code <= 0xffff:
		return append(dst, byte(code>>8), byte(code)), size, nil
	}
	return nil, 0, encoding.ErrInvalidUTF8
}

// byCharacter is a transformer that appends the first character of src to dst
// in another form, and says how many bytes it read.
type byCharacter func(dst, src []byte, atEOF bool) ([]byte, int, error)

func (convert byCharacter) Reset() {}

func (convert byCharacter) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	var buffer [utf8.UTFMax]byte
	for read < len(src) {
		character, size, err := convert(buffer[:0], src[read:], atEOF)
		if err != nil {
			return written, read, err
		}
		if len(character) > len(dst)-written {
			return written, read, transform.ErrShortDst
		}
		written += copy(dst[written:], character)
		read += size
	}
	return written, read, nil
}
