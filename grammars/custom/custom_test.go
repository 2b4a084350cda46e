package custom

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/darn/darn/fixtures/grammartest"
	"github.com/darn/darn/grammars/language"
)

const schemaFolder = "../../fixtures/schema/"

// settings is a language in which line breaks count.
const settings = `%token KEY /[a-z]+/
%token NUMBER /[0-9]+/
%token NEWLINE /\n/
%skip / +/
file: (KEY '=' NUMBER NEWLINE)*`

// query declares its tokens last, and each of them by a pattern.
const query = `file: (SELECT NAME (AS NAME)? FROM (NAME | OPEN file CLOSE))*
%token NAME /\w+/ SELECT /(?i)select/ FROM /(?i)from\b/ AS /[Aa][Ss]/ OPEN /\(/ CLOSE /\)/`

// script has keywords round its blocks, and strings that may span lines.
const script = "%token NAME /\\w+/ STRING /`[^`]*`/\nblock: ('if' NAME 'then' block 'end' | 'say' STRING)*"

func load(t testing.TB, rules string) (*language.Language, error) {
	t.Helper()
	path := schemaFolder + "schema.grammar"
	if rules != "" {
		path = filepath.Join(t.TempDir(), "test.grammar")
		if err := os.WriteFile(path, []byte(rules), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return Load("test", path)
}

// mustLoad returns the language with the given rules, or else the example one.
func mustLoad(t testing.TB, rules string) *language.Language {
	t.Helper()
	l, err := load(t, rules)
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func sourceOf(l *language.Language, text []byte) *language.Source {
	return &language.Source{Text: text, Tokens: l.Lex(nil, text), File: &language.File{Text: text}}
}

func TestLex(t *testing.T) {
	for _, test := range [][3]string{
		{"", "record records -> -1.5", "record NAME -> NUMBER"},
		{"", "a /* b */ c /* d\n*/ // e\nf", "NAME NAME NAME"},
		{"", `"a\"b" "c`, "STRING <unknown> NAME"},
		{"", "€\xff\x00;", "<unknown> <unknown> <unknown> ;"},
		{settings, "a = 1\n\tb", "KEY = NUMBER NEWLINE <unknown> KEY"},
		{"%token N /[0-9]+|[0-9]+\\.[0-9]+/\ns: N", "1.5 2", "N N"},
		{"%token A /[a-f]+/ B /[a-z]+/\ns: A B", "fee fie", "A B"},
		{"%token K /(?i)kelvin/ E /x?é+/\ns: K E", "KELVIN kelvin \u212Aelvin éé xé", "kelvin kelvin kelvin E E"},
		{"s: B A\n%token A /[a-f]+/ B /[a-z]+/", "fee fie", "A B"},
		{query, "Select a FROM fromage (", "select NAME from NAME ("},
		{"%skip /\\s+/ /#.*$/\ns: 'a'+", "a # b\na # c", "a a"},
		{"s: 'return' '<' '<='", "retrun <=<", "<unknown> <= <"},
	} {
		l := mustLoad(t, test[0])
		if got := grammartest.Spell(l.Grammar(), language.Kinds(l.Lex(nil, []byte(test[1])))); got != test[2] {
			t.Errorf("%q: got %s, want %s", test[1], got, test[2])
		}
	}
}

func TestRenderedTextLexesToTheChangedTokens(t *testing.T) {
	text, err := os.ReadFile(schemaFolder + "shop.schema")
	if err != nil {
		t.Fatal(err)
	}
	l, rng := mustLoad(t, ""), rand.New(rand.NewPCG(1, 1))
	s := sourceOf(l, text)
	for range 1500 {
		c := language.Change{From: rng.IntN(len(s.Tokens) + 1), Insert: grammartest.Word(rng, l.Grammar(), rng.IntN(3))}
		c.To = min(c.From+rng.IntN(3), len(s.Tokens))
		patch, ok := l.Render(s, []language.Change{c})
		if !ok && c.From < c.To {
			continue // nothing is made up in place of the author's words
		}
		changed := language.Apply(text, patch.Edits)
		if !ok || !slices.Equal(language.Kinds(l.Lex(nil, changed)), slices.Replace(language.Kinds(s.Tokens), c.From, c.To, c.Insert...)) {
			t.Fatalf("%v gives\n%s", c, changed)
		}
	}
}

func TestLoadRefusesWhatCannotReadFiles(t *testing.T) {
	for rules, want := range map[string]string{
		"%token A\n\ns: A": "test.grammar:3: A has no pattern",
		"\ns: 'a' s":       "test.grammar:2: s derives nothing",
		"s: t":             "test.grammar:1: t is not defined",
	} {
		if _, err := load(t, rules); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v", rules, err)
		}
	}
}

func BenchmarkLex(b *testing.B) {
	text, err := os.ReadFile(schemaFolder + "shop.schema")
	if err != nil {
		b.Fatal(err)
	}
	l := mustLoad(b, "")
	b.SetBytes(int64(len(text)))
	for tokens := l.Lex(nil, text); b.Loop(); {
		l.Lex(tokens[:0], text)
	}
}

func FuzzLex(f *testing.F) {
	l := mustLoad(f, "")
	f.Add([]byte("enum Status { Open = 1, \"cut /* off"))
	f.Fuzz(func(t *testing.T, text []byte) {
		s, end := sourceOf(l, text), int32(0)
		for at, token := range s.Tokens {
			if token.Start < end || token.End <= token.Start || int(token.End) > len(text) {
				t.Fatalf("%q: the token %v is out of place", text, token)
			}
			if end = token.End; at > 16 {
				continue // patches at every token would take quadratic time
			}
			for _, patch := range l.Patches(s, at) {
				if !language.Ordered(patch.Edits, len(text)) {
					t.Fatalf("%q: an edit of %+v is out of place", text, patch)
				}
			}
		}
	})
}
