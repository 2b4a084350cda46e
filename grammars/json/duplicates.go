package json

// JSON allows a key twice in one object, and most readers then drop the first value
// in silence. This file makes that an error, for those who ask.

import (
	"bytes"
	"fmt"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// WithUniqueKeys returns a language of JSON's family that also refuses a repeated key.
func WithUniqueKeys(l *language.Language) *language.Language {
	strict := *l
	strict.Check = func(src []byte) *language.Fault {
		if fault := l.Check(src); fault != nil {
			return fault
		}
		d := document{src, l.Lex(nil, src)}
		first, again, found := d.repeatedKey()
		if !found {
			return nil
		}
		return &language.Fault{Offset: int(d.tokens[again].Start), Message: d.definedTwice(first, again, l.PerLine)}
	}
	strict.Mend = func(s *language.Source, _ *language.Fault) []language.Patch {
		if l.Check(s.Text) != nil {
			return nil
		}
		return document{s.Text, l.Lex(nil, s.Text)}.dropRepeat()
	}
	return &strict
}

// A document is a sound text with its tokens.
type document struct {
	src    []byte
	tokens []language.Token
}

// between returns the text from the token first to the token last.
func (d document) between(first, last int) []byte {
	return d.src[d.tokens[first].Start:d.tokens[last].End]
}

// repeatedKey returns the tokens of the first key that its object has had before.
func (d document) repeatedKey() (first, again int, found bool) {
	var objects []map[string]int // the keys of each that is open
	for i, t := range d.tokens {
		switch t.Kind {
		case opLeftBrace:
			objects = append(objects, map[string]int{})
		case opRightBrace:
			objects = objects[:len(objects)-1]
		case opColon:
			keys, name := objects[len(objects)-1], keyName(d.between(i-1, i-1))
			if first, found = keys[name]; found {
				return first, i - 1, true
			}
			keys[name] = i - 1
		}
	}
	return 0, 0, false
}

func (d document) definedTwice(first, again int, isRecord bool) string {
	place := func(i int) string {
		offset := int(d.tokens[i].Start)
		if isRecord { // which does not know its line
			_, column := text.Position(d.src, offset)
			return fmt.Sprintf("column %d", column)
		}
		return text.Place(d.src, offset)
	}
	return fmt.Sprintf("the key '%.80s' is defined twice: at %s and at %s", unquoted(d.between(again, again)), place(first), place(again))
}

// dropRepeat deletes the repeated member if it is written just as the first is.
// Of two values that differ, only the author knows which to keep.
func (d document) dropRepeat() []language.Patch {
	first, again, found := d.repeatedKey()
	if !found {
		return nil
	}
	last := d.valueEnd(again + 2)
	comma := d.src[d.tokens[again-1].Start:d.tokens[again].Start]
	if !bytes.Equal(d.between(first, d.valueEnd(first+2)), d.between(again, last)) || len(bytes.TrimSpace(comma)) > 1 {
		return nil
	}
	edit := text.Delete(int(d.tokens[again-1].Start), int(d.tokens[last].End))
	return []language.Patch{{Kind: "repeated-key", Title: "delete the second, which has the same value", Edits: []language.Edit{edit}}}
}

// valueEnd returns the last token of the value that starts at the token i.
func (d document) valueEnd(i int) int {
	for depth := 0; ; i++ {
		switch d.tokens[i].Kind {
		case opLeftBrace, opLeftBracket:
			depth++
		case opRightBrace, opRightBracket:
			depth--
		}
		if depth == 0 {
			return i
		}
	}
}

func unquoted(key []byte) []byte {
	if key[0] == '"' || key[0] == '\'' {
		return key[1 : len(key)-1]
	}
	return key
}

// keyName returns a key without its quotes and escapes, so that "a", "\u0061" and
// JSON5's a and '\x61' are one.
func keyName(written []byte) string {
	rest := unquoted(written)
	var name []byte
	for {
		plain := bytes.IndexByte(rest, '\\')
		if plain < 0 {
			return string(append(name, rest...))
		}
		r, size := text.Unescape(rest[plain:])
		name, rest = append(name, rest[:plain]...), rest[plain+size:]
		switch {
		case utf16.IsSurrogate(r): // half a character, which UTF-8 cannot write
			name = fmt.Appendf(name, "\xff%x", r)
		case r != text.Nothing:
			name = utf8.AppendRune(name, r)
		}
	}
}
