package repair

// Two repairs are one if they give the same program: the same kinds of token, with
// the same names and values. So "f(a,b)" is "f(a, b)", and 'x' is "x". But "a b"
// mended to "a" is not "a b" mended to "b", though each leaves one name.

import (
	"bytes"

	"github.com/darn/darn/models"
)

// A program is a hash of the tokens of a text. Spacing and comments do not count.
type program uint64

func programOf(r models.Reading) (p program) {
	for _, t := range r.Tokens {
		p = p.with(uint64(t.Kind) + 1<<8)
		spelling := r.Text[t.Start:t.End]
		if len(bytes.TrimSpace(spelling)) == 0 {
			continue
		}
		prefix, value := unquote(spelling)
		p = p.withText(prefix).withText(value)
	}
	return p
}

func (p program) with(value uint64) program {
	return (p ^ p>>31 ^ program(value)) * 0x9e3779b97f4a7c15
}

func (p program) withText(text []byte) program {
	for _, b := range text {
		p = p.with(uint64(b))
	}
	return p.with(uint64(len(text)))
}

// unquote splits a string such as b'x' into its prefix and its value. Any other
// token is all prefix, and so is a string with escapes, whose value may depend on
// its quotes.
func unquote(spelling []byte) (prefix, value []byte) {
	quote := spelling[len(spelling)-1]
	if quote != '"' && quote != '\'' && quote != '`' || bytes.IndexByte(spelling, '\\') >= 0 {
		return spelling, nil
	}
	start := bytes.IndexByte(spelling, quote)
	return spelling[:start], bytes.Trim(spelling[start:], string(quote))
}
