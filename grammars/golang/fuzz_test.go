package golang

import (
	"go/scanner"
	"go/token"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/seeds"
	"github.com/darn/darn/grammars/language"
)

// scannerKinds returns go/scanner's tokens, and whether it finds src free of errors.
func scannerKinds(src []byte) (kinds []grammar.Terminal, sound bool) {
	classes := map[token.Token]grammar.Terminal{
		token.IDENT: tokName, token.INT: tokNumber, token.FLOAT: tokNumber, token.IMAG: tokNumber,
		token.STRING: tokString, token.CHAR: tokChar,
	}
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(src)), src, nil, 0)
	for {
		_, tok, literal := s.Scan()
		kind, isClass := classes[tok]
		switch {
		case tok == token.EOF:
			return kinds, s.ErrorCount == 0
		case tok == token.SEMICOLON && literal == "\n":
			kind = tokNewline
		case !isClass:
			kind = goGrammar().Lookup(tok.String())
		}
		kinds = append(kinds, kind)
	}
}

// examine checks, on any text, that the lexer agrees with go/scanner, that the
// grammar accepts no more than go/parser, and that all edits are well formed.
func examine(t *testing.T, src string, seed uint64) {
	t.Helper()
	defer func() {
		if cause := recover(); cause != nil {
			t.Fatalf("%q: %v\n%s", src, cause, debug.Stack())
		}
	}()
	s, at := locate(src)
	end := int32(0)
	for _, token := range s.Tokens {
		if token.Start < end || token.End < token.Start || int(token.End) > len(src) {
			t.Fatalf("token %v is out of place in %q", token, src)
		}
		end = token.End
	}
	kinds := language.Kinds(s.Tokens)
	want, sound := scannerKinds(s.Text)
	if sound == slices.Contains(kinds, grammar.Unknown) || sound && !slices.Equal(kinds, want) {
		t.Fatalf("%q lexes to %v, but go/scanner gives %v, sound: %v", src, kinds, want, sound)
	}
	if recognized(s.Text) != (at < 0) || at < 0 && parse(s.Text) != nil {
		t.Fatalf("the verdicts on %q differ", src)
	}
	checkRender(t, s, randomChanges(rand.New(rand.NewPCG(seed, 0)), len(s.Tokens)))
	if at < 0 {
		return
	}
	golang.Explain(s, at)
	for _, patch := range golang.Patches(s, at) {
		checkEdits(t, s.Text, patch)
		patched := language.Apply(s.Text, patch.Edits)
		if !utf8.Valid(patched) {
			t.Fatalf("%s cuts a character of %q", patch.Kind, src)
		}
		if !recognized(patched) {
			continue
		}
		polished := golang.Polish(s, patch)
		checkEdits(t, s.Text, polished)
		if got := language.Apply(s.Text, polished.Edits); !slices.Equal(language.Kinds(lex(nil, got)), language.Kinds(lex(nil, patched))) {
			t.Fatalf("polish turns %q into %q", patched, got)
		}
	}
}

func FuzzLex(f *testing.F) {
	for _, src := range seeds.BrokenFiles(f, "../../fixtures/testdata/repairs/go") {
		f.Add(string(src), uint64(len(src)))
	}
	for _, statements := range []string{
		"x := 0x1p-2 + 1_0.e+3i - 0b12 + 0o7 + .5 + 08 + 1..2", `s := "\u00e9\400" + '\'' + 'ab' + ''`,
		"a /* one\ntwo */ b", "//line a.go:0\n/*line :1:x*/", "a &^= b<<-c; d <<= e...", "g() // a\x00b", "é := 世界 + ١",
	} {
		f.Add(inFunction(statements), uint64(1))
	}
	f.Fuzz(func(t *testing.T, src string, seed uint64) {
		if utf8.ValidString(src) && !strings.HasPrefix(src, string(byteOrderMark)) {
			examine(t, src, seed)
		}
	})
}

// Real code with a few characters added or removed reaches further than the
// fuzzer's seeds do.
func TestDamagedDeclarations(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	pieces := pieces()
	for _, file := range declarations(t, 50) {
		for range seeds.Rounds(30) {
			src := []rune(file)
			for range 1 + rng.IntN(3) {
				at := rng.IntN(len(src) + 1)
				switch rng.IntN(8) {
				case 0:
					src = src[:at]
				case 1, 2, 3:
					src = slices.Delete(src, at, min(at+1+rng.IntN(8), len(src)))
				default:
					src = slices.Insert(src, at, []rune(pieces[rng.IntN(len(pieces))])...)
				}
			}
			examine(t, string(src), rng.Uint64())
		}
	}
}

// pieces returns bits of text that mean something to the lexer or to some patch.
func pieces() []string {
	return append(strings.Split("\" ' ` /* */ // / # \\ { } ( ) [ ] , ; : . = := ++ - * \n \n \t \r \x00 “ ， é 0 1. x x in -> ``` "+
		"type func else package import if for struct case while int", " "), " ", " ")
}

// Scraps put every patch at the start and the end of a text.
func TestScraps(t *testing.T) {
	rng, pieces := rand.New(rand.NewPCG(9, 10)), pieces()
	for n := range seeds.Rounds(15_000) {
		src := [...]string{"", "package p\n", "package p\nfunc f() {\n\t"}[n%3]
		for range rng.IntN(10) {
			src += pieces[rng.IntN(len(pieces))]
		}
		examine(t, src, rng.Uint64())
	}
}
