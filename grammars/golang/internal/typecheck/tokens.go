package typecheck

import (
	"bytes"
	"go/scanner"
	"go/token"
	"iter"
	"slices"

	"github.com/darn/darn/grammars/internal/text"
)

// A lexeme is a token and its place. A line break that ends a statement is a semicolon.
type lexeme struct {
	kind token.Token
	text.Span
}

// scan yields the tokens of src, which may be broken.
func scan(src []byte) iter.Seq[lexeme] {
	return func(yield func(lexeme) bool) {
		file := token.NewFileSet().AddFile("", -1, len(src))
		var s scanner.Scanner
		s.Init(file, src, nil, 0)
		for {
			position, kind, literal := s.Scan()
			start, size := int(position)-file.Base(), len(literal)
			if size == 0 {
				size = len(kind.String())
			} else if literal[0] == '`' {
				// The literal of a raw string lacks its carriage returns.
				size = bytes.IndexByte(src[start+1:], '`') + len("``")
			}
			if kind == token.EOF || !yield(lexeme{kind, text.Span{Start: start, End: min(start+size, len(src))}}) {
				return
			}
		}
	}
}

func lex(src []byte) []lexeme {
	return slices.AppendSeq(make([]lexeme, 0, len(src)/6), scan(src))
}

func isOpener(kind token.Token) bool {
	return kind == token.LPAREN || kind == token.LBRACK || kind == token.LBRACE
}

func isCloser(kind token.Token) bool {
	return kind == token.RPAREN || kind == token.RBRACK || kind == token.RBRACE
}

func isWordByte(c byte) bool {
	return c < 0x80 && text.IsWord(rune(c))
}

func hasWord(src []byte, word string) bool {
	return text.CountWord(src, word, 1) > 0
}

// firstWord returns the letters and digits that follow the indentation of line.
func firstWord(line []byte) string {
	line = bytes.TrimSpace(line)
	return string(line[:len(line)-len(bytes.TrimLeftFunc(line, text.IsWord))])
}
