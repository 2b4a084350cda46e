package golang

import (
	"bytes"
	"go/token"

	"golang.org/x/text/encoding"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/golang/internal/newest"
	"github.com/darn/darn/grammars/golang/internal/strict"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// check gives the verdict of the compiler's parser on src. Whatever the grammar
// accepts, go/parser does too, so a file that compiles is passed without building
// its tree. A huge file gets the grammar's verdict, which refuses nothing that compiles.
func check(src []byte) *language.Fault {
	jumps := strict.Screen{Text: src}
	refused := refusal(src, &jumps)
	switch {
	case refused == nil:
		return jumps.Fault()
	case len(src) > strict.MaxParsed:
		return refused
	}
	tree, faults := newest.Parse(token.NewFileSet(), src)
	if len(faults) > 0 {
		return &language.Fault{Offset: faults[0].Pos.Offset, Message: faults[0].Msg}
	}
	return strict.Find(tree)
}

// screened maps the tokens that a [strict.Screen] takes to go/token's names for them.
var screened = [256]token.Token{
	opLeftBrace: token.LBRACE, opRightBrace: token.RBRACE,
	kwFunc: token.FUNC, kwFor: token.FOR, kwSwitch: token.SWITCH, kwSelect: token.SELECT, kwIf: token.IF,
	kwBreak: token.BREAK, kwContinue: token.CONTINUE, kwGoto: token.GOTO, kwFallthrough: token.FALLTHROUGH,
}

// refusal returns where the grammar refuses src, or nil. It shows the tokens to jumps.
func refusal(src []byte, jumps *strict.Screen) *language.Fault {
	const stretch = 1024 // bytes lexed at a time, so that the tokens stay in the cache
	l := lexer{src: src, tokens: make([]language.Token, 0, stretch/2)}
	run, kinds := goTable().Start(), make([]grammar.Terminal, 0, stretch/2)
	for l.at < len(src) {
		l.tokens = l.tokens[:0]
		l.run(min(l.at+stretch, len(src)))
		kinds = kinds[:0]
		for _, t := range l.tokens {
			kinds = append(kinds, t.Kind)
		}
		if taken := run.FeedMany(kinds); taken < len(kinds) {
			return &language.Fault{Offset: int(l.tokens[taken].Start), Message: "invalid syntax"}
		}
		for _, t := range l.tokens {
			if kind := screened[uint8(t.Kind)]; kind != token.ILLEGAL {
				jumps.Note(kind, t)
			}
		}
	}
	if !run.Accepts() {
		return &language.Fault{Offset: len(src), Message: "unexpected end of file"}
	}
	return nil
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
	if first := bytes.IndexByte(raw, '\r'); first >= 0 && check(raw) != nil {
		return nil, &language.Fault{Offset: first, Message: "the lines end in CR alone, but Go needs LF or CRLF"}
	}
	return nil, nil
}
