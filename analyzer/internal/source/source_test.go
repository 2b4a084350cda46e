package source

import (
	"errors"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
)

var utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)

func encode(t *testing.T, enc encoding.Encoding, s string) []byte {
	t.Helper()
	if enc == nil {
		return []byte(s)
	}
	raw, err := enc.NewEncoder().Bytes([]byte(s))
	if err != nil {
		t.Fatal(err)
	}
	return raw
}

func TestEditsAndPositionsAtEveryOffset(t *testing.T) {
	tests := []struct {
		name, saved string
		enc         encoding.Encoding
	}{
		{"plain", "a = 'é😀'\nb\n", nil},
		{"mark and CRLF", "\uFEFFa\r\n\r\né", nil},
		{"CR", "a\rb\r", nil},
		{"long lines", strings.Repeat(strings.Repeat("é😀", 70)+"\r\n", 2), nil},
		{"Latin-1", "é = 1\r\nü", charmap.ISO8859_1},
		{"Shift JIS", "a = '表示ｱ'\r\nb", japanese.ShiftJIS},
		{"ISO-2022-JP", "日 = '表示'\nb本", japanese.ISO2022JP},
		{"UTF-16", "\uFEFF[\"😀\uFFFD\",\r\n1]", utf16LE},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			raw := encode(t, test.enc, test.saved)
			text, err := Decode(raw, test.enc, true)
			want := strings.NewReplacer("\uFEFF", "", "\r\n", "\n", "\r", "\n").Replace(test.saved)
			if err != nil || string(text.Bytes) != want {
				t.Fatalf("Decode = %q, %v; want %q", text.Bytes, err, want)
			}
			position := Position{1, 1, 1}
			for at, r := range want + "$" {
				offset := text.Raw(at)
				if got := text.Position(offset); got != position {
					t.Errorf("position of %d = %v, want %v", at, got, position)
				}
				piece, ok := text.Encode(at, "x\ny")
				got := string(text.Redecode([]byte(string(raw[:offset]) + piece + string(raw[offset:]))))
				if shifted := test.enc == japanese.ISO2022JP && r == '示'; ok == shifted {
					t.Errorf("Encode at %d reports %v", at, ok)
				} else if ok && (got != want[:at]+"x\ny"+want[at:] || text.DecodePiece(piece) != "x\ny") {
					t.Errorf("inserting at %d gives %q", at, got)
				}
				position.Column++
				position.UTF16Column++
				if r == '\n' {
					position = Position{position.Line + 1, 1, 1}
				} else if r > 0xFFFF {
					position.UTF16Column++
				}
			}
		})
	}
}

func TestEncodeTakesTheNearestLineEnd(t *testing.T) {
	text, _ := Decode([]byte("a\nb\rc\r\nd"), nil, true)
	for at, want := range []string{"\n", "\n", "\r", "\r", "\r\n", "\r\n", "\r\n", "\r\n"} {
		if got, _ := text.Encode(at, "\n"); got != want {
			t.Errorf("line end at %d = %q, want %q", at, got, want)
		}
	}
}

func TestEncodeRefusesForeignCharacters(t *testing.T) {
	text, _ := Decode([]byte("a"), charmap.ISO8859_1, false)
	if piece, ok := text.Encode(0, "表"); ok {
		t.Errorf("Encode = %q, want a refusal", piece)
	}
}

func TestPlainTextIsShared(t *testing.T) {
	raw := []byte("a\xff\n")
	text, err := Decode(raw, encoding.Nop, true)
	if err != nil || &text.Bytes[0] != &raw[0] {
		t.Errorf("Decode copied the text or failed: %v", err)
	}
}

func TestLoneCRStaysUnlessAskedFor(t *testing.T) {
	if text, _ := Decode([]byte("a\rb\r\n"), nil, false); string(text.Bytes) != "a\rb\n" {
		t.Errorf("text = %q", text.Bytes)
	}
}

func TestDecodeError(t *testing.T) {
	tests := []struct {
		raw, shown string
		enc        encoding.Encoding
		offset     int
	}{
		{"a\r\n\xe9\xe9b", "a\n\uFFFD\uFFFDb", nil, 3},
		{"\x95\x5c\x95", "表\uFFFD", japanese.ShiftJIS, 2},
		{"a\x00b", "a\uFFFD", utf16LE, 2},
		{"a\xff", "a\uFFFD", unicode.UTF8, 1},
	}
	for _, test := range tests {
		text, err := Decode([]byte(test.raw), test.enc, false)
		var failure *DecodeError
		if !errors.As(err, &failure) || failure.Offset != test.offset {
			t.Errorf("Decode(%q) fails with %v, want offset %d", test.raw, err, test.offset)
		}
		if got := string(text.Redecode([]byte(test.raw))); got != test.shown {
			t.Errorf("%q is shown as %q, want %q", test.raw, got, test.shown)
		}
	}
}
