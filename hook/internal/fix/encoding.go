package fix

// Git stores a file with the attribute working-tree-encoding as UTF-8, and checks
// it out in that encoding. A repair of the staged content is therefore carried to
// the work tree's version in UTF-8, and the outcome is converted back.

import (
	"bytes"
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// A conversion is how the text of a file is written in the work tree.
type conversion struct {
	mark     []byte // a byte-order mark, which git does not store
	encoding encoding.Encoding
}

// decodeWorking returns as UTF-8 the content of a file in the named encoding, and
// the conversion back. It reports false unless that gives the very same bytes.
func decodeWorking(name string, content []byte) ([]byte, conversion, bool) {
	c := conversionFor(strings.ToLower(name), content)
	if c.encoding == nil {
		return nil, c, false
	}
	text, err := c.encoding.NewDecoder().Bytes(content[len(c.mark):])
	if err != nil {
		return nil, c, false
	}
	again, err := c.encode(text)
	return text, c, err == nil && bytes.Equal(again, content)
}

func (c conversion) encode(text []byte) ([]byte, error) {
	encoded, err := c.encoding.NewEncoder().Bytes(text)
	return slices.Concat(c.mark, encoded), err
}

// conversionFor takes a name as iconv spells it, in lower case.
func conversionFor(name string, content []byte) conversion {
	if strings.HasPrefix(name, "utf") {
		for _, c := range []conversion{
			{[]byte("\xff\xfe\x00\x00"), utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
			{[]byte("\x00\x00\xfe\xff"), utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
			{[]byte("\xff\xfe"), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
			{[]byte("\xfe\xff"), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
		} {
			if bytes.HasPrefix(content, c.mark) {
				return c
			}
		}
	}
	registered := strings.NewReplacer(
		"cp125", "windows-125", "cp874", "windows-874", "cp932", "shift_jis", "sjis", "shift_jis", "shift-jis", "shift_jis",
		"cp949", "euc-kr", "cp950", "big5", "gb2312", "gbk", "iso8859", "iso-8859", "latin-", "latin", "utf16", "utf-16",
	).Replace(name)
	known, _ := ianaindex.IANA.Encoding(registered)
	return conversion{encoding: known}
}
