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
	case name == "" && bytes.HasPrefix(raw, []byte("#!")):
		// Python checks every byte of the script that it starts with, comments too.
		return nil, utf8Fault(raw, text.InvalidUTF8(raw), undeclared)
	case name == "":
		return lenientUTF8(raw, invalidOutsideComments, undeclared)
	case isVariant(name, "utf-8"):
		return lenientUTF8(raw, invalidOutsideComments, declared)
	case !marked && isUTF8Alias(name):
		return lenientUTF8(raw, afterLine(offset, text.InvalidUTF8), declared)
	case marked:
		return nil, faultf(offset, "the file starts with a UTF-8 byte-order mark but declares the encoding %q, where Python demands \"utf-8\"", name)
	case isVariant(name, "latin-1"), isVariant(name, "iso-8859-1"), isVariant(name, "iso-latin-1"):
		name = "latin-1"
	}
	c, known := findCodec(name)
	if !known {
		return nil, faultf(offset, "Python cannot read source code in the declared encoding %q", name)
	}
	if c.family != asciiOnly {
		return c.reader(raw), nil
	}
	findForeign := afterLine(offset, firstNonASCII)
	if bad := findForeign(raw); bad >= 0 {
		return nil, faultf(bad, "the byte 0x%02X is not ASCII, which the file declares as its encoding", raw[bad])
	}
	return lenientUTF8(raw, findForeign, declared)
}

// The advice for a file that is not UTF-8.
const (
	undeclared = "and declares no other encoding: save it as UTF-8, or start it with a line such as '# coding: latin-1'"
	declared   = "though it declares so: save it as UTF-8"
)

// A finder returns the offset of the first byte that Python refuses, or -1.
type finder func(raw []byte) int

// lenientUTF8 reads raw as UTF-8. Invalid bytes pass as they are, unless find finds one.
func lenientUTF8(raw []byte, find finder, advice string) (encoding.Encoding, *language.Fault) {
	if utf8.Valid(raw) {
		return nil, nil
	}
	if bad := find(raw); bad >= 0 {
		return nil, utf8Fault(raw, bad, advice)
	}
	return encoding.Nop, nil
}

// invalidOutsideComments returns the offset of the first byte that is not UTF-8
// and not in a comment, or -1. Python decodes names and strings one by one, and so
// never looks at the comments of a UTF-8 file.
func invalidOutsideComments(raw []byte) int {
	// The lexer wants no mark and no carriage return, and the offsets must hold.
	body := bytes.TrimPrefix(raw, []byte("\uFEFF"))
	src := bytes.ReplaceAll(body, []byte("\\\r\n"), []byte("\\\n "))
	src = bytes.ReplaceAll(src, []byte("\r"), []byte("\n"))
	for _, token := range lex(nil, src) {
		if bad := text.InvalidUTF8(src[token.Start:token.End]); bad >= 0 && token.Kind != tokNewline {
			return len(raw) - len(body) + int(token.Start) + bad
		}
	}
	return -1
}

// afterLine limits find to what follows the line that holds offset. The codec of
// a script reads only what follows its declaration.
func afterLine(offset int, find finder) finder {
	return func(raw []byte) int {
		size := bytes.IndexAny(raw[offset:], "\r\n")
		if size < 0 {
			return -1
		}
		found := find(raw[offset+size:])
		if found < 0 {
			return -1
		}
		return offset + size + found
	}
}

func firstNonASCII(raw []byte) int {
	return bytes.IndexFunc(raw, func(r rune) bool { return r >= utf8.RuneSelf })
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

// utf8Fault explains the byte at the offset bad, or returns nil if that is -1.
func utf8Fault(raw []byte, bad int, advice string) *language.Fault {
	if bad < 0 {
		return nil
	}
	return faultf(bad, "the file's encoding is not UTF-8 (byte 0x%02X), %s", raw[bad], advice)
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
