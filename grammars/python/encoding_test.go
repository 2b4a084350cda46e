package python

import (
	"bytes"
	"strings"
	"testing"
)

// encodedFiles maps the bytes of a file to a part of the reason to refuse them,
// or to nothing if they are sound.
var encodedFiles = map[string]string{
	"\xef\xbb\xbfa = 1\r\n":                                   "",
	"\xef\xbb\xbf# coding: UTF_8\na = 1\n":                    "",
	"# -*- coding: latin-1 -*-\ncaf\xe9 = 1\n":                "",
	"#!/usr/bin/python\r\n# coding=cp1252\r\na = '\x80'\r\n":  "",
	"\n# vim: set fileencoding=ISO-8859-15 :\na = '\xa4'\n":   "",
	"# coding: iso-latin-1-unix\na = '\xe9'\n":                "",
	"# coding: iso8859_2\na = '\x81'\n":                       "",
	"# coding: shift_jis\na = '\x95\\'\n":                     "",
	"# coding: cp932\na = '\xf0\\'\n":                         "",
	"# coding: gbk\na = '\x81\\'\n":                           "",
	"# coding: johab\n\x88\x61 = '\xe0\\'\n":                  "",
	"# coding: cp737\n\x80 = 1\n":                             "",
	"# coding: iso2022_jp\na = '\x1b$B$'\x1b(B'\n":            "",
	"# coding: utf-7\na +AD0 1\n":                             "",
	"# coding: utf-8\n# caf\xe9\nx = 1\n":                     "",
	"# coding: utf-8 \xe9\r\nx = (1, # \xe9\r\n2) # \xe9":     "",
	"\xef\xbb\xbfif x: # \xe9\r\n  y = 'a\\\r\nb' # \xe9\r\n": "",
	"# caf\xe9\nx = 1\n":                                      "",
	"# coding: utf-8\nx = '''\n# \xe9\n'''\n":                 "though it declares so",
	"# coding: utf-8\n# \xe9\nx = b'\xe9'\n":                  "though it declares so",
	"# coding: utf-8\n# \xe9\rx\xe9 = 1\n":                    "though it declares so",
	"# coding: utf8\n# \xe9\n":                                "though it declares so",
	"# coding: utf-8\n# \xe9\nx = = 1\n":                      "invalid syntax",
	"a = 1\n# coding: nonsense\n":                             "",
	"# coding: utf-7\na = = 1\n":                              "invalid syntax",
	"# coding: cp737\n\x80 = = 1\n":                           "invalid syntax",
	"a = '\xe9'\n":                                            "declares no other encoding",
	"\n\n# coding: latin-1\na = '\xe9'\n":                     "declares no other encoding",
	"# coding: utf8\na = '\xe9'\n":                            "though it declares so",
	"# coding: ascii\na = '\xc3\xa9'\n":                       "is not ASCII",
	"# coding: nonsense\n":                                    "cannot read source code in",
	"# coding: utf-16\na = 1\n":                               "cannot read source code in",
	"\xef\xbb\xbf# coding: latin-1\n":                         "byte-order mark",
	"\xff\xfea\x00=\x001\x00":                                 "UTF-16",
	"\x00a\x00=\x001":                                         "UTF-16",
	"\xff\xfe\x00\x00a\x00\x00\x00":                           "UTF-32",
	"a = '\x00'\n":                                            "NUL",
}

func TestEncodings(t *testing.T) {
	for raw, want := range encodedFiles {
		fault := checkFile([]byte(raw))
		if (fault == nil) != (want == "") || fault != nil && !strings.Contains(fault.Message, want) {
			t.Errorf("%q: got %+v, want %q", raw, fault, want)
		}
	}
}

// For these, running the file and importing it differ.
func TestEncodingsOfScripts(t *testing.T) {
	for raw, sound := range map[string]bool{
		"#!/usr/bin/python3\n# caf\xe9\n":                  false,
		"#!/usr/bin/python3\n# coding: utf-8\n# caf\xe9\n": true,
		"# caf\xc3\xa9\n# coding: ascii \xe9\nx = 1\n":     true,
		"# coding: utf8 \xe9\nx = 1\n":                     true,
	} {
		if fault := checkFile([]byte(raw)); (fault == nil) != sound {
			t.Errorf("%q: got %+v", raw, fault)
		}
	}
}

func TestCPythonAgreesWithEncodings(t *testing.T) {
	var files [][]byte
	for raw := range encodedFiles {
		files = append(files, []byte(raw))
	}
	for _, p := range interpreters(t) {
		for i, verdict := range p.judge(t, files) {
			if (verdict == "compiles") != (encodedFiles[string(files[i])] == "") {
				t.Errorf("3.%d says %q of %q", p.minor, verdict, files[i])
			}
		}
	}
}

func TestOpaqueEncodingsKeepEveryByte(t *testing.T) {
	var raw []byte
	for lead := range 256 {
		for trail := range 256 {
			raw = append(raw, byte(lead), byte(trail))
		}
	}
	for _, f := range []family{singleByte, doubleByte, shiftJIS} {
		decoded, _ := opaque(f).NewDecoder().Bytes(raw)
		if encoded, err := opaque(f).NewEncoder().Bytes(decoded); err != nil || !bytes.Equal(encoded, raw) {
			t.Errorf("family %d changes the bytes: %v", f, err)
		}
	}
}
