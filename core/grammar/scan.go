package grammar

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

type lexemeKind int

const (
	endOfEntry lexemeKind = iota
	identifier
	literal
	pattern
	directive
	punctuation
)

// A lexeme is a token of a grammar file. Its text has no quotes or slashes.
type lexeme struct {
	kind lexemeKind
	text string
	line int
}

func (l lexeme) is(mark string) bool { return l.kind == punctuation && l.text == mark }

func (l lexeme) String() string {
	switch l.kind {
	case endOfEntry:
		return "the end of the line"
	case pattern:
		return "a pattern"
	}
	return fmt.Sprintf("%q", l.text)
}

// lines cuts a file into lines, without its byte-order mark and line ends.
func lines(src []byte) []string {
	text := strings.TrimPrefix(string(src), "\ufeff")
	return strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), "\n")
}

// checkEncoding refuses a line that is not UTF-8. A NUL is a sign of UTF-16.
func checkEncoding(text string, line int) *Mistake {
	if !utf8.ValidString(text) || strings.ContainsRune(text, 0) {
		return mistake(line, "the line is not UTF-8: save the file in that encoding")
	}
	return nil
}

// scan cuts a file into entries, each a rule or a directive with the lines
// that continue it.
func scan(src []byte) ([][]lexeme, *Mistake) {
	var entries [][]lexeme
	for i, text := range lines(src) {
		lexemes, m := scanLine(text, i+1)
		if m != nil {
			return nil, m
		}
		if len(lexemes) == 0 {
			continue
		}
		if last := len(entries) - 1; last >= 0 && strings.ContainsRune(" \t|", rune(text[0])) {
			entries[last] = append(entries[last], lexemes...)
		} else {
			entries = append(entries, lexemes)
		}
	}
	return entries, nil
}

func scanLine(text string, line int) ([]lexeme, *Mistake) {
	if m := checkEncoding(text, line); m != nil {
		return nil, m
	}
	var lexemes []lexeme
	for {
		text = strings.TrimSpace(text)
		if text == "" || text[0] == '#' {
			return lexemes, nil
		}
		next := lexeme{line: line}
		var err error
		switch r, _ := utf8.DecodeRuneInString(text); {
		case r == '\'' || r == '"':
			next.kind = literal
			next.text, text, err = cutLiteral(text)
		case r == '/':
			next.kind = pattern
			next.text, text, err = cutPattern(text)
		case r == '%':
			next.kind = directive
			next.text, text = cutName(text[1:])
			next.text = "%" + next.text
		case isNameRune(r):
			next.kind = identifier
			next.text, text = cutName(text)
		case strings.ContainsRune(":|()?*+<>,", r):
			next.kind = punctuation
			next.text, text = text[:1], text[1:]
		case strings.HasPrefix(text, "->"):
			err = fmt.Errorf("a rule is written name: symbols, unless the file's name ends in .tidy")
		default:
			err = fmt.Errorf("unexpected %q: a rule is written name: symbols, with literals in quotes", r)
		}
		if err != nil {
			return nil, mistake(line, "%v", err)
		}
		lexemes = append(lexemes, next)
	}
}

func isNameRune(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

func cutName(text string) (name, rest string) {
	rest = strings.TrimLeftFunc(text, isNameRune)
	return text[:len(text)-len(rest)], rest
}

func cutLiteral(text string) (value, rest string, err error) {
	var b strings.Builder
	for i := 1; i < len(text); i++ {
		switch c := text[i]; {
		case c == text[0] && i == 1:
			return "", "", fmt.Errorf("a literal is empty: write () for the empty alternative")
		case c == text[0]:
			return b.String(), text[i+1:], nil
		case c == '\\' && i+1 < len(text):
			i++
			escape := strings.IndexByte(`nt\'"`, text[i])
			if escape < 0 {
				return "", "", fmt.Errorf(`unknown escape in a literal: use \n, \t, \\, \' or \"`)
			}
			b.WriteByte("\n\t\\'\""[escape])
		default:
			b.WriteByte(c)
		}
	}
	return "", "", fmt.Errorf("a literal has no closing %c", text[0])
}

func cutPattern(text string) (value, rest string, err error) {
	inClass := false
	for i := 1; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\':
			i++
		case c == '[' || c == ']':
			inClass = c == '['
		case c == '/' && !inClass:
			return text[1:i], text[i+1:], checkPattern(text[1:i])
		}
	}
	return "", "", fmt.Errorf("a pattern has no closing /")
}

func checkPattern(source string) error {
	re, err := regexp.Compile(source)
	if err == nil && re.MatchString("") {
		return fmt.Errorf(`the pattern /%s/ matches the empty text (a slash in a pattern is written \/)`, source)
	}
	return err
}
