package python

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"

	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// sourceEncoding implements [language.Language.Encoding], by PEP 263.
func sourceEncoding(raw []byte) (encoding.Encoding, *language.Fault) {
	if nul := bytes.IndexByte(raw, 0); nul >= 0 {
		return nil, nulFault(raw, nul)
	}
	body, marked := bytes.CutPrefix(raw, []byte("\uFEFF"))
	name, offset := declaration(body)
	offset += len(raw) - len(body)
	switch {
	case name == "":
		return nil, utf8Fault(raw, "and declares no other encoding: save it as UTF-8, or start it with a line such as '# coding: latin-1'")
	case isVariant(name, "utf-8"), !marked && isUTF8Alias(name):
		return nil, utf8Fault(raw, "though it declares so: save it as UTF-8")
	case marked:
		return nil, faultf(offset, "the file starts with a UTF-8 byte-order mark but declares the encoding %q, where Python demands \"utf-8\"", name)
	case isVariant(name, "latin-1"), isVariant(name, "iso-8859-1"), isVariant(name, "iso-latin-1"):
		name = "latin-1"
	}
	c, known := findCodec(name)
	if !known {
		return nil, faultf(offset, "Python cannot read source code in the declared encoding %q", name)
	}
	if c.family == asciiOnly {
		if bad := bytes.IndexFunc(raw, func(r rune) bool { return r >= utf8.RuneSelf }); bad >= 0 {
			return nil, faultf(bad, "the byte 0x%02X is not ASCII, which the file declares as its encoding", raw[bad])
		}
	}
	return c.reader(raw), nil
}

func faultf(offset int, format string, args ...any) *language.Fault {
	return &language.Fault{Offset: offset, Message: fmt.Sprintf(format, args...)}
}

// nulFault explains the first NUL byte, which most often shows a wide encoding.
func nulFault(raw []byte, nul int) *language.Fault {
	if name, _ := text.Wide(raw); name != "" {
		return faultf(0, "the file is encoded in %s, which Python cannot read: save it as UTF-8", name)
	}
	return faultf(nul, "Python source code cannot contain NUL bytes")
}

// utf8Fault returns nil if raw is UTF-8.
func utf8Fault(raw []byte, advice string) *language.Fault {
	if bad := text.InvalidUTF8(raw); bad >= 0 {
		return faultf(bad, "the file's encoding is not UTF-8 (byte 0x%02X), %s", raw[bad], advice)
	}
	return nil
}

// declaration returns the encoding that a comment on one of the first two
// lines names, and the offset of that name.
func declaration(raw []byte) (name string, offset int) {
	for range 2 {
		offset = skip(raw, offset, spaceByte)
		if c := text.ByteAt(raw, offset); c != '#' && c != '\n' && c != '\r' {
			break
		}
		end := len(raw)
		if size := bytes.IndexAny(raw[offset:], "\r\n"); size >= 0 {
			end = offset + size
		}
		if name, at := codingIn(raw[offset:end]); name != "" {
			return name, offset + at
		}
		if offset = end + 1; bytes.HasPrefix(raw[end:], []byte("\r\n")) {
			offset++
		}
	}
	return "", 0
}

// codingIn returns the name after "coding:" or "coding=" in comment, and its offset.
func codingIn(comment []byte) (name string, offset int) {
	const marker = "coding"
	for {
		found := bytes.Index(comment[offset:], []byte(marker))
		if found < 0 {
			return "", 0
		}
		offset += found + len(marker)
		if c := text.ByteAt(comment, offset); c != ':' && c != '=' {
			continue
		}
		offset = skip(comment, offset+1, spaceByte)
		end := offset
		for c := text.ByteAt(comment, end); byteClass[c]&(letterByte|digitByte) != 0 || c == '-' || c == '.'; c = text.ByteAt(comment, end) {
			end++
		}
		if end > offset {
			return string(comment[offset:end]), offset
		}
	}
}

// isVariant reports whether name is base, perhaps with a suffix such as Emacs's "-unix".
func isVariant(name, base string) bool {
	return strings.HasPrefix(strings.ReplaceAll(strings.ToLower(name), "_", "-")+"-", base+"-")
}

func isUTF8Alias(name string) bool {
	return isAlias(name, "u8 utf utf8 utf8ucs2 utf8ucs4 cp65001")
}

// isAlias reports whether name, without its punctuation, is one of aliases.
func isAlias(name, aliases string) bool {
	bare := strings.Map(func(r rune) rune {
		if strings.ContainsRune("-_.", r) {
			return -1
		}
		return r
	}, strings.ToLower(name))
	return strings.Contains(" "+aliases+" ", " "+bare+" ")
}
