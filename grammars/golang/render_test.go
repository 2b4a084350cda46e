package golang

import (
	"bytes"
	"go/format"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

func kindsOf(tokens []language.Token) []grammar.Terminal {
	kinds := make([]grammar.Terminal, len(tokens))
	for i, token := range tokens {
		kinds[i] = token.Kind
	}
	return kinds
}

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
	change := changeBetween(kindsOf(s.Tokens), kindsOf(lex(nil, []byte(fixed))))
	patch, ok := render(s, []language.Change{change})
	return s, patch, ok
}

func TestRender(t *testing.T) {
	for _, c := range [][2]string{
		{"g(len(a), b", "g(len(a), b)"},
		{"g(a // one", "g(a) // one"},
		{`g("a" b)`, `g("a", b)`},
		{"g(a /* one */ b)", "g(a, /* one */ b)"},
		{"g(a. b)", "g(a, b)"},
		{"x := a + // one\nreturn", "x := a + 0 // one\nreturn"},
		{"for i := 0; i < n {\n}", "for i := 0; i < n; {\n}"},
		{"if a := g() a {\n}", "if a := g(); a {\n}"},
		{"g(a,, b)", "g(a, b)"},
		{"g(a)w", "g(a)"},
		{"g(a) @ // one", "g(a) // one"},
		{"g a)", "g(a)"},
		{"g(a) h(b)", "g(a)\nh(b)"},
		{"x := []int{\n\t1 // one\n}", "x := []int{\n\t1, // one\n}"},
		{"x := []int 1, 2}", "x := []int{1, 2}"},
		{"x := T{\n\ta  1,\n}", "x := T{\n\ta:  1,\n}"},
		{"x := []T{\n\t{\n\t\t1,\n\t,\n}", "x := []T{\n\t{\n\t\t1,\n\t},\n}"},
		{"g(\n\ta,\nh()", "g(\n\ta,\n)\nh()"},
		{"g(\nh()", "g()\nh()"},
		{"if a {\n}\nelse {\n}", "if a {\n} else {\n}"},
		{"if a {\n} // one\n// two\nelse {\n\tg()\n}", "if a {\n} else { // one\n// two\n\tg()\n}"},
		{"if a\n{\n}", "if a {\n}"},
		{"if a // one\n\tg()\n}", "if a { // one\n\tg()\n}"},
		{"if a:\n\tg()\n}", "if a {\n\tg()\n}"},
		{"if a {\n\tg()\nelse {\n}", "if a {\n\tg()\n} else {\n}"},
		{"if a {\n} else\n\tg()\n}", "if a {\n} else {\n\tg()\n}"},
		{"if a {\n\tg()\n\t// one\n\nh()", "if a {\n\tg()\n\t// one\n}\n\nh()"},
		{"g()\n}\nh()", "g()\nh()"},
		{"g()\n} // one\nh()", "g()\n// one\nh()"},
		{"if a = 0 {\n}", "if a == 0 {\n}"},
		{"if a b {\n}", "if a < b {\n}"},
		{"while a {\n}", "for a {\n}"},
		{"a {\n}", "if a {\n}"},
		{"for i := 0, i < n; i++ {\n}", "for i := 0; i < n; i++ {\n}"},
		{"switch a {\ncase 0\n\tg()\n}", "switch a {\ncase 0:\n\tg()\n}"},
		{"switch a {\n0:\n}", "switch a {\ncase 0:\n}"},
		{"x := a[i j]", "x := a[i:j]"},
		{"x := - *-a", "x := - -a"},
		{"x := a/@*b", "x := a/ *b"},
		{"x := [)int{}", "x := []int{}"},
		{"type := 1", "type_ := 1"},
		{"g(a, range)", `g(a, "range")`},
		{"x := 1\ny := 2\ng(y, +)", "x := 1\ny := 2\ng(y, +y)"},
	} {
		broken, fixed := inFunction(c[0]), inFunction(c[1])
		s, patch, ok := renderTowards(broken, fixed)
		if got := string(language.Apply(s.Text, patch.Edits)); !ok || got != fixed {
			t.Errorf("render gives %v for\n%s%swant\n%s", ok, broken, got, fixed)
		}
	}
}

func TestRenderDeclines(t *testing.T) {
	for _, c := range [][2]string{
		{inFunction(`x := "one`), inFunction(`x := ""`)},
		{inFunction("g() /* one"), "package shop\n\nfunc f() {\n\tg()}\n"},
		{inFunction("for i := 0; i < n {\n}"), inFunction("for i := 0; i < n\n{\n}")},
		{inFunction("g(a"), inFunction("g(a,)")},
		{inFunction("g(a"), inFunction("g(a);")},
		{inFunction("a {\n}"), inFunction("if ; a {\n}")},
		{"// F does it.\nfunc F() {}\n", "package shop\nfunc F() {}\n"},
	} {
		if s, patch, ok := renderTowards(c[0], c[1]); ok {
			t.Errorf("render turns\n%sinto\n%s", c[0], language.Apply(s.Text, patch.Edits))
		}
	}
}

func TestRenderInvents(t *testing.T) {
	for _, c := range []struct {
		broken, fixed string
		invents       bool
	}{
		{"g(a, +)", "g(a, +a)", true},
		{"x := a +", "x := a + 0", true},
		{"g(range)", "g(range_)", false},
		{"g(a b)", "g(a, b)", false},
	} {
		if _, patch, _ := renderTowards(inFunction(c.broken), inFunction(c.fixed)); patch.Invents != c.invents {
			t.Errorf("%s: Invents = %v", c.fixed, patch.Invents)
		}
	}
}

// checkRender fails the test if the text of changes lexes to other tokens than
// they ask for. Line breaks beside a closing brace may be added.
func checkRender(t *testing.T, s *language.Source, changes []language.Change) {
	t.Helper()
	patch, ok := render(s, changes)
	if !ok {
		return
	}
	checkEdits(t, s.Text, patch)
	want := kindsOf(s.Tokens)
	for _, c := range slices.Backward(changes) {
		want = slices.Replace(want, c.From, c.To, c.Insert...)
	}
	if slices.Contains(want, grammar.Unknown) {
		return
	}
	essential := func(kinds []grammar.Terminal) (kept []grammar.Terminal) {
		for i, kind := range kinds {
			if kind != tokNewline || i+1 < len(kinds) && kinds[i+1] != opRightBrace {
				kept = append(kept, kind)
			}
		}
		return kept
	}
	patched := language.Apply(s.Text, patch.Edits)
	if got := kindsOf(lex(nil, patched)); !slices.Equal(essential(got), essential(want)) {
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

// declarations returns gofmt-clean files of one real declaration each.
func declarations(t *testing.T, nth int) (files []string) {
	t.Helper()
	for _, path := range corpus(t, nth) {
		src := readFile(t, path)
		for start := declarationAfter(src, 0); start < len(src); {
			end := declarationAfter(src, start+1)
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
	tried, rendered, polished := 0, 0, 0
	for _, file := range declarations(t, 50) {
		whole, _ := locate(file)
		for range 8 {
			lost := whole.Tokens[rng.IntN(len(whole.Tokens))]
			start, end := int(lost.Start), int(lost.End)
			edit := text.Remove(whole.Text, start, end)
			if isWordByte(text.ByteAt(whole.Text, start-1)) && isWordByte(text.ByteAt(whole.Text, end)) {
				edit.Text = " "
			}
			broken := string(language.Apply(whole.Text, []language.Edit{edit}))
			if isAtom(lost.Kind) || lost.Kind == tokNewline || check([]byte(broken)) == nil {
				continue
			}
			s, patch, _ := renderTowards(broken, file)
			tried++
			if string(language.Apply(s.Text, patch.Edits)) == file {
				rendered++
			}
			if got := string(language.Apply(s.Text, polish(s, patch).Edits)); got == file {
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
