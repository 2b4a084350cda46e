package toml

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	gotoml "github.com/pelletier/go-toml/v2"

	"github.com/darn/darn/fixtures/grammartest"
	"github.com/darn/darn/grammars/internal/generated"
	"github.com/darn/darn/grammars/language"
)

const sample = `# A shop.
name = "shop \"\u00e9\"" # why
1.5 = 'C:\a'
sizes = [0x1F, -1_0.5e+3, inf,
  [true], [[1]]
  , 2024-02-29 10:00:00Z,
]
[a."b c"]
notes = """
one ""\
two"""""
at = {x = 10:30, y.z = '''it's''',
}
[[a.item]]
k = false
[[a.item]]
k = []
`

// parses reports whether the table accepts the tokens of src.
func parses(src []byte) bool {
	run := table().Start()
	for _, token := range lex(nil, src) {
		if !run.Feed(token.Kind) {
			return false
		}
	}
	return run.Accepts()
}

// agrees reports whether check and the table judge the syntax of src alike.
func agrees(src []byte) bool {
	fault := check(src)
	return fault != nil && strings.Contains(fault.Message, "defined twice") || parses(src) == (fault == nil)
}

func TestGeneratedFilesAreCurrent(t *testing.T) {
	if err := generated.Check("toml.grammar"); err != nil {
		t.Error(err)
	}
}

func TestClaims(t *testing.T) {
	for want, paths := range map[bool]string{
		true:  "pyproject.toml a/B.TOML Cargo.lock x/poetry.lock uv.lock Pipfile",
		false: "toml Pipfile.lock yarn.lock a.toml/b a.toml.j2",
	} {
		for path := range strings.FieldsSeq(paths) {
			if claims(path) != want {
				t.Errorf("%s is claimed: %v", path, !want)
			}
		}
	}
}

func TestLex(t *testing.T) {
	for src, want := range map[string]string{
		"\n# one\n1.5 = 1.5 # two\n\n": "NAME . NAME = NUMBER NEWLINE",
		"true = [[true]]":              "NAME = [ [ true ] ] NEWLINE",
		"[[1]]\n[2]":                   "[[ NAME ]] NEWLINE [ NAME ] NEWLINE",
		"a = [1\n, 2,\n]":              "NAME = [ NUMBER , NUMBER , NEWLINE ] NEWLINE",
		"a = 2024-01-02 03:04":         "NAME = NUMBER NEWLINE",
		// Slips.
		"a = [True, http://a.b/c]": "NAME = [ NAME , NAME ] NEWLINE",
		"a = 1.2.3":                "NAME = <unknown> NEWLINE",
		"größe = 1":                "<unknown> = NUMBER NEWLINE",
		"port 80":                  "NAME NUMBER NEWLINE",
		"port:80":                  "NAME <unknown> NUMBER NEWLINE",
		"a = \"b, c\nd = 1":        "NAME = <unknown> NEWLINE NAME = NUMBER NEWLINE",
		"a = '''b\nd = 1":          "NAME = <unknown> NEWLINE NAME = NUMBER NEWLINE",
		"a = [1\n2.b = 3":          "NAME = [ NUMBER NEWLINE NAME . NAME = NUMBER NEWLINE",
		"a = [1\n[[b.c]]":          "NAME = [ NUMBER NEWLINE [[ NAME . NAME ]] NEWLINE",
		"a = {b = 1\n[[c]]":        "NAME = { NAME = NUMBER NEWLINE [[ NAME ]] NEWLINE",
	} {
		if got := grammartest.Spell(tomlGrammar(), language.Kinds(lex(nil, []byte(src)))); got != want {
			t.Errorf("%q: got %s, want %s", src, got, want)
		}
	}
}

func TestAnExcerptHasTheTokensOfItsFile(t *testing.T) {
	whole := lex(nil, []byte(sample))
	for i, token := range whole {
		if got := lex(nil, []byte(sample[:token.End])); !slices.Equal(got[:min(i+1, len(got))], whole[:i+1]) {
			t.Errorf("%q has the tokens %v", sample[:token.End], got)
		}
	}
}

func TestVerdicts(t *testing.T) {
	for sound, texts := range map[bool][]string{
		true: {
			sample, "", "# a", `a = "\e\x41"`, "a = 99999999999999999999", "a = 23:59:60", "'' = 1",
			"[a.b]\n[a]", "a.b = 1\na.c = 2\n[a.d]", "[[a]]\n[a.b]\n[[a]]\n[a.b]", "a = [{b = 1}, {b = 2}]",
		},
		false: {
			"a =\n1", "a = 1 b = 2", "[\na]", "[ [a]]", "[[a] ]", "a = [,]", "a = {b\n= 1}", `"""a""" = 1`, "a = 01", "a = 1__0", "a = .5",
			"a = 2023-02-29", "a = 24:00", `a = "\ud800"`, `a = "\q"`, `a = """b""""""`, "# \x01", "a = 1\r",
		},
	} {
		for _, src := range texts {
			if fault := check([]byte(src)); (fault == nil) != sound || parses([]byte(src)) != sound {
				t.Errorf("%q: the fault is %+v", src, fault)
			}
		}
	}
}

func TestWhatIsDefinedTwiceIsNamedWithBothPlaces(t *testing.T) {
	for marked, want := range map[string]string{
		"a = 1\n\n§a = 2":           "the key 'a' is defined twice: at line 1, column 1 and at line 3, column 1",
		"'a' = 1\n§\"\\x61\" = 2":   `the key '"\x61"' is defined twice: at line 1, column 1 and at line 2, column 1`,
		"a = {'é' = 1, §\"é\" = 2}": `the key '"é"' is defined twice: at line 1, column 6 and at line 1, column 15`,
		"a = {}\n§a.b = 1":          "the key 'a' is defined twice: at line 1, column 1 and at line 2, column 1",
		"a = []\n[[§a]]":            "the key 'a' is defined twice: at line 1, column 1 and at line 2, column 3",
		"[a.b]\n[a]\n[§a]":          "the table 'a' is defined twice: at line 2, column 2 and at line 3, column 2",
		"[a]\nb.c = 1\n[a.§b]":      "the table 'a.b' is defined twice: at line 2, column 1 and at line 3, column 4",
		"[a.b]\n[a]\n§b.c = 1":      "the table 'b' is defined twice: at line 1, column 4 and at line 3, column 1",
		"[[a]]\n[§a]":               "the table 'a' is defined twice: at line 1, column 3 and at line 2, column 2",
	} {
		fault := check([]byte(strings.Replace(marked, "§", "", 1)))
		if fault == nil || *fault != (language.Fault{Offset: strings.Index(marked, "§"), Message: want}) {
			t.Errorf("%q: the fault is %+v, want %s", marked, fault, want)
		}
	}
}

// examine checks that the tokens of any text are in order, and that check agrees with them.
func examine(t *testing.T, src []byte) {
	t.Helper()
	end := int32(0)
	for _, token := range lex(nil, src) {
		isEmpty := token.End == token.Start && token.Kind != tokNewline
		if token.Start < end || token.End < token.Start || int(token.End) > len(src) || isEmpty {
			t.Fatalf("%q: the token %v is out of place", src, token)
		}
		end = token.End
	}
	if !agrees(src) {
		t.Fatalf("%q: Check and the table disagree", src)
	}
}

func TestMutationsAgreeWithGoTOML(t *testing.T) {
	pieces := strings.Split("[ ] [[ ]] { } , . = \" ' \"\"\" ''' \\ # 0 1 _ - + : e a k é true \n \n \t \x00 [a] a.b", " ")
	pieces = append(pieces, " ", "", "", "", "")
	rng, sound := rand.New(rand.NewPCG(1, 1)), 0
	for range 20_000 {
		src := []byte(sample)
		for range 1 + rng.IntN(2) {
			start := rng.IntN(len(src) + 1)
			end := min(len(src), start+[]int{0, 0, 1, 1, 2, 12}[rng.IntN(6)])
			src = slices.Replace(src, start, end, []byte(pieces[rng.IntN(len(pieces))])...)
		}
		if !utf8.Valid(src) {
			continue
		}
		examine(t, src)
		err := gotoml.Unmarshal(src, new(map[string]any))
		if err == nil {
			sound++
		} else if strings.Contains(err.Error(), "out of range") || strings.Contains(err.Error(), "too large") {
			continue // darn sets no limit on numbers
		}
		if fault := check(src); (fault == nil) != (err == nil) {
			t.Fatalf("darn says %+v and go-toml %v of\n%s", fault, err, src)
		}
	}
	if sound < 1000 {
		t.Errorf("only %d mutants were sound", sound)
	}
}

func FuzzLex(f *testing.F) {
	for _, seed := range []string{sample, "a = [1\n[[b]]", `a = """\`, "a = {b = 1, b = 2}}"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(examine)
}

func BenchmarkCheck(b *testing.B) {
	const entry = "[[package]]\nname = \"shop\"\nversion = \"1.2.3\"\nwheels = [\n" +
		"    { url = \"https://example.com/packages/shop-1.2.3-py3-none-any.whl\", size = 12345 },\n]\n\n"
	src := bytes.Repeat([]byte(entry), 5000)
	for name, isSound := range map[string]func() bool{
		"darn":    func() bool { return check(src) == nil },
		"go-toml": func() bool { return gotoml.Unmarshal(src, new(map[string]any)) == nil },
	} {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(src)))
			for b.Loop() {
				if !isSound() {
					b.Fatal("refused")
				}
			}
		})
	}
}
