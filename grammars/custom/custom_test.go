package custom

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/darn/darn/core/grammar"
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

func TestRender(t *testing.T) {
	for _, test := range []struct {
		rules string
		// before has § round the tokens to replace, or once before a token.
		before, insert, after string
	}{
		{"", "a: int\n§b: int;", ";", "a: int;\nb: int;"},
		{"", "a §int;", ":", "a: int;"},
		{"", "x : y; a §int;", ":", "x : y; a : int;"},
		{"", "[1 §2]", ",", "[1, 2]"},
		{"", "[1,2 §3]", ",", "[1,2,3]"},
		{"", "a: int §1;", "=", "a: int = 1;"},
		{"", "map<a, b> map §c, d>", "<", "map<a, b> map<c, d>"},
		{"", "call f §a: b);", "(", "call f(a: b);"},
		{"", "a: int = §;", "NUMBER", "a: int = 0;"},
		{"", "import §;", "STRING", `import "";`},
		{"", "a: int; b: §;", "NAME", "a: int; b: int;"},
		{"", "enum §{", "NAME", "enum x {"},
		{"", "§recrod§ A {}", "record", "record A {}"},
		{"", "a§.§b", "", "a b"},
		{"", "a;§;§ // b", "", "a; // b"},
		{"", "}\n\n§A {", "record", "}\n\nrecord A {"},
		{"", "  record A {\n    a: b // c\n\n§enum", "; }", "  record A {\n    a: b; // c\n  }\n\nenum"},
		{"", "record A {\n  a: b; /* c\nd */\n§enum", "}", "record A {\n  a: b;\n} /* c\nd */\nenum"},
		{"", "enum A { B, C\n§enum", "}", "enum A { B, C }\nenum"},
		{settings, "  a = 1 §b = 2\n", "NEWLINE", "  a = 1\n  b = 2\n"},
		{settings, "a =§\n", "NUMBER", "a = 0\n"},
		{query, "SELECT a §b", "from", "SELECT a FROM b"},
		{query, "select a §b FROM c", "as", "select a as b FROM c"},
		{query, "SELECT a From b SELECT c §d", "from", "SELECT a From b SELECT c From d"},
		{query, "select a from (\n  select b from c\n§", ")", "select a from (\n  select b from c\n)\n"},
		{"", "a = [\n  [\n    1\n  §[2]", "] ,", "a = [\n  [\n    1\n  ],\n  [2]"},
		{"", "import §two words§;", "STRING", `import "two words";`},
		{"", "a = §True§;", "STRING", `a = "";`},
		{"", "a;\n§```§\nb;", "", "a;\nb;"},
		{script, "if a\n  §say", "then", "if a then\n  say"},
		{script, "if a\nthen if b\n    §say", "then", "if a\nthen if b\n    then say"},
		{script, "if a then\n  §b then", "if", "if a then\n  if b then"},
		{script, "if a then\n  if b then\n    say ``\n  §say", "end", "if a then\n  if b then\n    say ``\n  end\n  say"},
		{script, "if a then\n  if b then\n    say ``\nend\n§", "end", "if a then\n  if b then\n    say ``\n  end\nend\n"},
		{script, "if a then\n  say ``\n  end\n§end§\n", "", "if a then\n  say ``\nend\n"},
		{script, "if a then\n\tif b then\n\t    say ``\n    end\n§", "end", "if a then\n\tif b then\n\t    say ``\n\tend\n    end\n"},
		{"", "record A {\n  a = [\n    1\n  §;", "]", "record A {\n  a = [\n    1\n  ];"},
		{"", "a = [\n  [\n    1\n]§;", "]", "a = [\n  [\n    1\n  ]\n];"},
		{script, "if a then say ``\n§say", "end", "if a then say `` end\nsay"},
		{"%skip /,/\ns: 'a' 'b' 'c'", "a§c", "b", "abc"},
		{"%token N /[a-z]+/\ns: 'x' N", "x§", "N", "x xx"},
	} {
		l := mustLoad(t, test.rules)
		s := sourceOf(l, []byte(strings.ReplaceAll(test.before, "§", "")))
		parts := strings.Split(test.before, "§")
		c := language.Change{From: len(l.Lex(nil, []byte(parts[0])))}
		c.To = len(l.Lex(nil, []byte(strings.Join(parts[:len(parts)-1], ""))))
		for name := range strings.FieldsSeq(test.insert) {
			c.Insert = append(c.Insert, l.Grammar().Lookup(name))
		}
		patch, ok := l.Render(s, []language.Change{c})
		if got := string(language.Apply(s.Text, patch.Edits)); !ok || got != test.after {
			t.Errorf("%q with %q: got %q, want %q", test.before, test.insert, got, test.after)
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
		changed := language.Apply(text, patch.Edits)
		if !ok || !slices.Equal(language.Kinds(l.Lex(nil, changed)), slices.Replace(language.Kinds(s.Tokens), c.From, c.To, c.Insert...)) {
			t.Fatalf("%v gives\n%s", c, changed)
		}
	}
}

func TestBrokenStrings(t *testing.T) {
	for _, test := range []struct {
		rules, broken string
		at            int
		fixed         string
	}{
		{"", "import \"a.b;\n", 1, "import \"a.b\";\n"},
		{"", "import 'a, b';\n", 1, "import \"a, b\";\n"},
		{"", "import \"a\n  b\";\n", 1, "import \"a b\";\n"},
		{script, "say `a b\n", 1, "say `a b`\n"},
		{script, "say `a\nsay `b`\n", 2, "say `a`\nsay `b`\n"},
	} {
		l := mustLoad(t, test.rules)
		s := sourceOf(l, []byte(test.broken))
		mends := func(p language.Patch) bool { return string(language.Apply(s.Text, p.Edits)) == test.fixed }
		if !slices.ContainsFunc(l.Patches(s, test.at), mends) {
			t.Errorf("%q has the patches %v", test.broken, l.Patches(s, test.at))
		}
		if patch, ok := l.Render(s, []language.Change{{From: 1, To: 4}}); ok {
			t.Errorf("%q: %v throws the string's content away", test.broken, patch)
		}
	}
	l := mustLoad(t, "")
	if got := l.Explain(sourceOf(l, []byte(`import "a;`)), 1); !strings.Contains(got, "not closed") {
		t.Errorf("the message is %q", got)
	}
}

func TestWordsThatAreNoTokensGetQuotes(t *testing.T) {
	l := mustLoad(t, "%token STRING /\"[^\"]*\"/\nlist: '[' value (',' value)* ']'\nvalue: STRING | 'null'")
	s := sourceOf(l, []byte("[see: a/b, null]"))
	if patches := l.Patches(s, 1); len(patches) != 1 || string(language.Apply(s.Text, patches[0].Edits)) != `["see: a/b", null]` {
		t.Errorf("the patches are %v", patches)
	}
	for _, test := range []struct {
		word, kind string
		invents    bool
	}{{"word", "STRING", false}, {"word", "null", true}, {"?", "null", true}, {"Null", "null", false}} {
		patch, _ := l.Render(sourceOf(l, []byte("["+test.word+"]")), []language.Change{{From: 1, To: 2, Insert: []grammar.Terminal{l.Grammar().Lookup(test.kind)}}})
		if patch.Invents != test.invents {
			t.Errorf("%s for %s: Invents is %v", test.kind, test.word, patch.Invents)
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
