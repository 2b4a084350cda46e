package rules

// A name that a repair puts together should look like the file's other names.

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/darn/darn/grammars/internal/syntax"
)

// joinInStyle makes one name of words, as most of the file's longer names are made:
// my_name, my-name or myName.
func (s *Site) joinInStyle(words []string) string {
	var joints poll
	first, end := s.surroundings()
	for i := first; i < end; i++ {
		if joint, isLong := jointOf(s.Bytes(i)); isLong && s.Is(i, syntax.Name) {
			joints.vote(joint)
		}
	}
	if joints.total == 0 && s.IsBlock == nil {
		joints.vote("_")
	}
	name := words[0]
	for _, word := range words[1:] {
		if joints.leader == "" {
			word = upperFirst(word)
		}
		name += joints.leader + word
	}
	return name
}

// jointOf returns what parts the first words of a name in lower case, and whether it has several.
func jointOf(name []byte) (joint string, isLong bool) {
	for i, c := range name {
		switch {
		case 'a' <= c && c <= 'z':
		case i == 0:
			return "", false
		case c == '_' || c == '-':
			return string(c), true
		case 'A' <= c && c <= 'Z':
			return "", true
		}
	}
	return "", false
}

func upperFirst(word string) string { return mapFirst(word, unicode.ToUpper) }
func lowerFirst(word string) string { return mapFirst(word, unicode.ToLower) }

func mapFirst(word string, change func(rune) rune) string {
	_, size := utf8.DecodeRuneInString(word)
	return strings.Map(change, word[:size]) + word[size:]
}
