package python

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/darn/darn/grammars/language"
)

func TestPlainTokensAreThoseOfTheCarefulLexer(t *testing.T) {
	pieces := strings.Split(`a _ x1 if in continue continued nonlocal a_name_of_twenty_bytes é ² r b f rb " ' 1 0x . ... , : = := == ! * ** / < > - + @ ~ ; ( ) [ ] { } # \ $`, " ")
	pieces = append(pieces, " ", " ", " ", "\t", "\n", "\x00", strings.Repeat("n", 30), strings.Repeat("(", 70))
	rng := rand.New(rand.NewPCG(1, 2))
	read := func(src string, quickly bool) lexer {
		l := lexer{src: []byte(src), tokens: make([]language.Token, 0, len(src))}
		for l.skipSpace() {
			if l.token(); quickly {
				l.plainTokens()
			}
		}
		return l
	}
	for range 5000 {
		var src strings.Builder
		for range 60 {
			src.WriteString(pieces[rng.IntN(len(pieces))])
		}
		got, want := read(src.String(), true), read(src.String(), false)
		if !slices.Equal(got.tokens, want.tokens) || got.brackets != want.brackets {
			t.Fatalf("%q gives\n%v, want\n%v", src.String(), got.tokens, want.tokens)
		}
	}
}
