package golang

import (
	"bytes"
	"go/format"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// changeBetween returns the last of the smallest changes that turn from into to.
func changeBetween(from, to []grammar.Terminal) language.Change {
	c := language.Change{To: len(from), Insert: to}
	for c.From < c.To && len(c.Insert) > 0 && from[c.From] == c.Insert[0] {
		c.From, c.Insert = c.From+1, c.Insert[1:]
	}
	for c.From < c.To && len(c.Insert) > 0 && from[c.To-1] == c.Insert[len(c.Insert)-1] {
		c.To, c.Insert = c.To-1, c.Insert[:len(c.Insert)-1]
	}
	return c
}

// renderTowards renders the change that gives broken the tokens of fixed.
func renderTowards(broken, fixed string) (*language.Source, language.Patch, bool) {
	s, _ := locate(broken)
	change := changeBetween(language.Kinds(s.Tokens), language.Kinds(lex(nil, []byte(fixed))))
	patch, ok := golang.Render(s, []language.Change{change})
	return s, patch, ok
}

// checkRender fails the test if the text of changes lexes to other tokens than
// they ask for. Line breaks before the closer of a block or a group may be added.
func checkRender(t *testing.T, s *language.Source, changes []language.Change) {
	t.Helper()
	patch, ok := golang.Render(s, changes)
	if !ok {
		return
	}
	checkEdits(t, s.Text, patch)
	want := language.Kinds(s.Tokens)
	for _, c := range slices.Backward(changes) {
		want = slices.Replace(want, c.From, c.To, c.Insert...)
	}
	if slices.Contains(want, grammar.Unknown) {
		return
	}
	essential := func(kinds []grammar.Terminal) (kept []grammar.Terminal) {
		for i, kind := range kinds {
			if kind != tokNewline || i+1 < len(kinds) && kinds[i+1] != opRightBrace && kinds[i+1] != opRightParen {
				kept = append(kept, kind)
			}
		}
		return kept
	}
	patched := language.Apply(s.Text, patch.Edits)
	if got := language.Kinds(lex(nil, patched)); !slices.Equal(essential(got), essential(want)) {
		t.Fatalf("%v turns\n%s\ninto\n%s\nwhich lexes to\n%q, want\n%q", changes, s.Text, patched, write(got), write(want))
	}
}

func checkEdits(t *testing.T, src []byte, patch language.Patch) {
	t.Helper()
	end := 0
	for _, e := range patch.Edits {
		if e.Start < end || e.End < e.Start || e.End > len(src) {
			t.Fatalf("%s has bad edits %v for %q", patch.Kind, patch.Edits, src)
		}
		end = e.End
	}
}

// randomChanges returns up to three changes close together in count tokens.
func randomChanges(rng *rand.Rand, count int) []language.Change {
	var changes []language.Change
	for from := rng.IntN(count + 1); from <= count && len(changes) < 3; {
		c := language.Change{From: from, To: min(from+rng.IntN(3), count)}
		for range rng.IntN(3) {
			common := []grammar.Terminal{tokNewline, opRightBrace, opComma, tokName, grammar.First + grammar.Terminal(rng.IntN(int(kwDefault-grammar.First)))}
			c.Insert = append(c.Insert, common[min(rng.IntN(8), 4)])
		}
		changes = append(changes, c)
		from = c.To + 1 + rng.IntN(4)
	}
	return changes
}

var declarationStart = regexp.MustCompile(`\n\n(//.*\n)*(func|type|var|const)\b`)

// nextDeclaration returns the offset of the blank line above the next declaration.
func nextDeclaration(src []byte, offset int) int {
	found := declarationStart.FindIndex(src[offset:])
	if found == nil {
		return len(src)
	}
	return offset + found[0] + 1
}

// declarations returns gofmt-clean files of one real declaration each.
func declarations(t *testing.T, nth int) (files []string) {
	t.Helper()
	for _, path := range corpus(t, nth) {
		src := readFile(t, path)
		for start := nextDeclaration(src, 0); start < len(src); {
			end := nextDeclaration(src, start+1)
			file := append([]byte("package p\n"), src[start:end]...)
			if formatted, _ := format.Source(file); len(file) < 1500 && bytes.Equal(formatted, file) && start%4 == 0 {
				files = append(files, string(file))
			}
			start = end
		}
	}
	return files
}

func TestRenderIsExact(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for _, file := range declarations(t, 50) {
		s, _ := locate(file)
		for range 40 {
			checkRender(t, s, randomChanges(rng, len(s.Tokens)))
		}
	}
}

// Putting back a lost keyword or punctuation mark nearly always restores the text.
func TestRenderRestores(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	classes := []grammar.Terminal{tokName, tokNumber, tokString, tokChar, tokNewline}
	inWord := func(c byte) bool {
		return c == '_' || c >= utf8.RuneSelf || unicode.In(rune(c), unicode.Letter, unicode.Digit)
	}
	tried, rendered, polished := 0, 0, 0
	for _, file := range declarations(t, 50) {
		whole, _ := locate(file)
		for range 8 {
			lost := whole.Tokens[rng.IntN(len(whole.Tokens))]
			start, end := int(lost.Start), int(lost.End)
			edit := text.Remove(whole.Text, start, end)
			if inWord(text.ByteAt(whole.Text, start-1)) && inWord(text.ByteAt(whole.Text, end)) {
				edit.Text = " "
			}
			broken := string(language.Apply(whole.Text, []language.Edit{edit}))
			if slices.Contains(classes, lost.Kind) || check([]byte(broken)) == nil {
				continue
			}
			s, patch, _ := renderTowards(broken, file)
			tried++
			if string(language.Apply(s.Text, patch.Edits)) == file {
				rendered++
			}
			if got := string(language.Apply(s.Text, golang.Polish(s, patch).Edits)); got == file {
				polished++
			} else {
				line := strings.Count(file[:start], "\n")
				t.Logf("got %q, want %q", strings.SplitAfter(got+"\n\n", "\n")[line], strings.SplitAfter(file, "\n")[line])
			}
		}
	}
	t.Logf("of %d, render restores %d, and with polish %d", tried, rendered, polished)
	if rendered < tried*95/100 || polished < tried*99/100 {
		t.Fail()
	}
}
