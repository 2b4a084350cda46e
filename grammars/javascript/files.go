package javascript

// This file says which files are JavaScript or TypeScript, and how they are encoded.

import (
	"bytes"
	"path"
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"

	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

func hasExtension(extensions ...string) func(file string) bool {
	return func(file string) bool { return slices.Contains(extensions, strings.ToLower(path.Ext(file))) }
}

func isProgram(programs ...string) func(program string) bool {
	return func(program string) bool { return slices.Contains(programs, program) }
}

// scriptDialect leaves a file alone that declares itself to be Flow, whose syntax
// has no standard and changes often.
func scriptDialect(file *language.File) string {
	if declaresFlow(file.Text) {
		return ""
	}
	return "javascript"
}

// declaresFlow reports whether the comments that start src have Flow's pragma.
func declaresFlow(src []byte) bool {
	start := 0
	if text.HasAt(src, 0, "#!") {
		start = lineEnd(src, 0)
	}
	end, _ := spacingEnd(src, start)
	if strict := len(`'use strict';`); text.HasAt(src, end+1, "use strict") && end+strict <= len(src) {
		end, _ = spacingEnd(src, end+strict)
	}
	return bytes.Contains(src[:end], []byte("@flow")) || bytes.Contains(src[:end], []byte("@noflow"))
}

// typedDialect leaves the other files alone whose names end in ".ts" or ".mts":
// Qt's translations, which are XML, and video.
func typedDialect(file *language.File) string {
	const videoPacket = 192 // bytes
	if isXML(file.Text) {
		return ""
	}
	if _, wide := text.Wide(file.Text); wide == nil && bytes.IndexByte(file.Text[:min(len(file.Text), 4*videoPacket)], 0) >= 0 {
		return ""
	}
	return "typescript"
}

// taggedDialect leaves the tile sets of the map editor Tiled alone, which end in ".tsx".
func taggedDialect(file *language.File) string {
	if isXML(file.Text) {
		return ""
	}
	return "tsx"
}

func isXML(src []byte) bool {
	start, _ := spacingEnd(src, 0)
	return slices.ContainsFunc([]string{"<?xml", "<!DOCTYPE", "<TS ", "<TS>", "<tileset "}, func(opening string) bool {
		return text.HasAt(src, start, opening)
	})
}

// findEncoding accepts what browsers and tsc do: UTF-16 with a byte-order mark,
// and bytes that are not UTF-8, as old files have in comments and strings.
func findEncoding(raw []byte) (encoding.Encoding, *language.Fault) {
	if _, wide := text.Wide(raw); wide != nil {
		return wide, nil
	}
	if text.InvalidUTF8(raw) >= 0 {
		return charmap.ISO8859_1, nil
	}
	return nil, nil
}
