package json

import (
	"bytes"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/language"
)

// A state is what a document needs next.
type state uint8

const (
	needValue state = iota
	needValueOrClose
	needKey
	needKeyOrClose
	needColon
	needCommaOrClose
	needEnd
)

// A cursor follows a document token by token. It decides what the grammar
// decides, but faster, and can say what it is in the middle of.
type cursor struct {
	dialect dialect
	state   state
	// open holds the opening brackets that are not yet closed.
	open []language.Token
}

// feed takes the next token, or reports false and stays as it was.
func (c *cursor) feed(t language.Token) bool {
	value := c.state == needValue || c.state == needValueOrClose
	switch {
	case t.Kind == tokString && c.atKey():
		c.state = needColon
	case t.Kind == opColon && c.state == needColon:
		c.state = needValue
	case t.Kind == opComma && c.state == needCommaOrClose:
		c.state = needValue
		if c.inObject() {
			c.state = needKey
		}
		if c.dialect == relaxed {
			c.state++ // the same need, or a closer
		}
	case t.Kind == opLeftBrace && value:
		c.open, c.state = append(c.open, t), needKeyOrClose
	case t.Kind == opLeftBracket && value:
		c.open, c.state = append(c.open, t), needValueOrClose
	case isScalar(t.Kind) && value:
		c.endValue()
	case c.mayClose() && t.Kind == partner(c.open[len(c.open)-1].Kind):
		c.open = c.open[:len(c.open)-1]
		c.endValue()
	default:
		return false
	}
	return true
}

func (c *cursor) endValue() {
	c.state = needCommaOrClose
	if len(c.open) == 0 {
		c.state = needEnd
	}
}

func (c *cursor) atKey() bool {
	return c.state == needKey || c.state == needKeyOrClose
}

func (c *cursor) mayClose() bool {
	return c.state == needCommaOrClose || c.state == needKeyOrClose || c.state == needValueOrClose
}

func (c *cursor) inObject() bool {
	return len(c.open) > 0 && c.open[len(c.open)-1].Kind == opLeftBrace
}

func isScalar(kind grammar.Terminal) bool {
	return kind == tokString || kind == tokNumber || kind == kwTrue || kind == kwFalse || kind == kwNull
}

// partner returns the bracket that closes opener.
func partner(opener grammar.Terminal) grammar.Terminal {
	if opener == opLeftBrace {
		return opRightBrace
	}
	return opRightBracket
}

// expectation says what c needs, as a message.
func (c *cursor) expectation() string {
	switch c.state {
	case needKey, needKeyOrClose:
		return "expected a key in double quotes"
	case needColon:
		return "expected ':' after the key"
	case needCommaOrClose:
		return "expected ',' or a closing bracket"
	case needEnd:
		return "unexpected text after the top-level value"
	}
	return "expected a value"
}

func (d dialect) check(src []byte) *language.Fault {
	c := cursor{dialect: d, open: make([]language.Token, 0, 32)}
	if d != perLine {
		return c.check(src, 0)
	}
	start := 0
	for line := range bytes.Lines(src) {
		c.state = needValue
		if fault := c.check(src[:start+len(line)], start); fault != nil {
			return fault
		}
		start += len(line)
	}
	return nil
}

// check judges the document that runs from start to the end of src.
func (c *cursor) check(src []byte, start int) *language.Fault {
	end := start
	for start = c.dialect.skip(src, start); start < len(src); start = c.dialect.skip(src, end) {
		var kind grammar.Terminal
		kind, end = scan(src, start)
		if !c.feed(language.Token{Kind: kind}) {
			return &language.Fault{Offset: start, Message: c.expectation()}
		}
	}
	if empty := c.state == needValue && len(c.open) == 0; c.state == needEnd || empty && c.dialect != strict {
		return nil
	}
	return &language.Fault{Offset: end, Message: c.expectation()}
}
