package notebook

// Most of a notebook is outputs, which are passed over and never decoded. What this
// file finds in a text that is not JSON means nothing, but it does no harm.

import (
	"bytes"
	"iter"
	"slices"
	"strings"
)

// A value is the JSON value text[start:end]. The zero value is one that is missing.
type value struct {
	text       []byte
	start, end int
}

func (v value) startsWith(c byte) bool { return v.start < v.end && v.text[v.start] == c }

// string returns the text of a string, or "" for any other value.
func (v value) string() string {
	if !v.startsWith('"') {
		return ""
	}
	return string(unquote(nil, v, nil))
}

// items yields the elements of an array.
func (v value) items() iter.Seq[value] {
	if !v.startsWith('[') {
		return slices.Values([]value{})
	}
	return v.children
}

// members returns the values of some keys of an object. Of a repeated key the last
// counts, as it does for Jupyter.
func (v value) members(keys ...string) []value {
	found := make([]value, len(keys))
	if !v.startsWith('{') {
		return found
	}
	isKey, wanted := true, -1
	for child := range v.children {
		if isKey {
			wanted = slices.Index(keys, child.string())
		} else if wanted >= 0 {
			found[wanted] = child
		}
		isKey = !isKey
	}
	return found
}

// at returns the value that a path of keys leads to.
func (v value) at(keys ...string) value {
	for _, key := range keys {
		v = v.members(key)[0]
	}
	return v
}

// children yields what stands between two brackets. In an object, keys and values take turns.
func (v value) children(yield func(value) bool) {
	for at := skipSpace(v.text, v.start+1); at < v.end && v.text[at] != ']' && v.text[at] != '}'; {
		child := value{text: v.text, start: at, end: valueEnd(v.text, at)}
		if !yield(child) {
			return
		}
		at = skipSpace(v.text, child.end)
	}
}

// skipSpace returns the end of the spacing, commas and colons at an offset.
func skipSpace(text []byte, at int) int {
	for at < len(text) && (text[at] <= ' ' || text[at] == ',' || text[at] == ':') {
		at++
	}
	return at
}

// valueEnd returns where the value at start ends, which is after start.
func valueEnd(text []byte, start int) int {
	at, depth := start, 0
	for at < len(text) {
		switch text[at] {
		case '"':
			at = stringEnd(text, at) - 1
		case '[', '{':
			depth++
		case ']', '}':
			depth--
		default:
			for depth == 0 && at+1 < len(text) && strings.IndexByte(",]}", text[at+1]) < 0 {
				at++ // through a number or a constant
			}
		}
		at++
		if depth <= 0 {
			break
		}
	}
	return at
}

// stringEnd returns the offset after the string whose opening quote is at start.
func stringEnd(text []byte, start int) int {
	for at := start + 1; ; at++ {
		length := bytes.IndexByte(text[at:], '"')
		if length < 0 {
			return len(text)
		}
		at += length
		backslashes := 0
		for text[at-1-backslashes] == '\\' {
			backslashes++
		}
		if backslashes%2 == 0 {
			return at + 1
		}
	}
}
