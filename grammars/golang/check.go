package golang

import (
	"bytes"
	"go/token"

	"golang.org/x/text/encoding"

	"github.com/darn/darn/grammars/golang/internal/newest"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// check gives go/parser's verdict on src. Whatever the grammar accepts, go/parser
// does too, so a file that compiles is passed without building its tree.
func check(src []byte) *language.Fault {
	if recognized(src) {
		return nil
	}
	return parse(src)
}

// recognized reports whether the grammar accepts src.
func recognized(src []byte) bool {
	const stretch = 1024 // bytes lexed at a time, so that the tokens stay in the cache
	l := lexer{src: src, tokens: make([]language.Token, 0, stretch/2)}
	run := goTable().Start()
	for l.at < len(src) {
		l.tokens = l.tokens[:0]
		l.run(min(l.at+stretch, len(src)))
		for _, t := range l.tokens {
			if !run.Feed(t.Kind) {
				return false
			}
		}
	}
	return run.Accepts()
}

// parse returns the first error that go/parser finds in src, or nil.
func parse(src []byte) *language.Fault {
	_, faults := newest.Parse(token.NewFileSet(), src)
	if len(faults) == 0 {
		return nil
	}
	return &language.Fault{Offset: faults[0].Pos.Offset, Message: faults[0].Msg}
}

// checkEncoding names the ways of saving a file that Go refuses.
func checkEncoding(raw []byte) (encoding.Encoding, *language.Fault) {
	if name, wide := text.Wide(raw); wide != nil {
		return wide, &language.Fault{Message: "the file is " + name + ", but Go source must be UTF-8"}
	}
	if at := text.InvalidUTF8(raw); at >= 0 {
		return nil, &language.Fault{Offset: at, Message: "invalid UTF-8: Go source must be saved as UTF-8"}
	}
	if bytes.IndexByte(raw, '\n') >= 0 {
		return nil, nil
	}
	if first := bytes.IndexByte(raw, '\r'); first >= 0 && parse(raw) != nil {
		return nil, &language.Fault{Offset: first, Message: "the lines end in CR alone, but Go needs LF or CRLF"}
	}
	return nil, nil
}
