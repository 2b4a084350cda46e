package yaml

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	libyaml "go.yaml.in/yaml/v3"
)

// libyamlReads asks a port of libyaml, which sees no repeated keys.
func libyamlReads(src []byte) bool {
	for d := libyaml.NewDecoder(bytes.NewReader(src)); ; {
		if err := d.Decode(new(libyaml.Node)); err != nil {
			return errors.Is(err, io.EOF)
		}
	}
}

// pieces holds what scramble makes its texts of.
var pieces = []string{
	"a", "b", "c d", "k: ", "m:", "n: v", ":", ": ", "- ", "-", "? ", "?", " ", "  ", "\t", "\n", "\n", "\n ", "\n  ", "\n- ", "\n  - ",
	"[", "]", "{", "}", ",", ", ", "[x]", "{y: z}", `"`, "'", `"q"`, "'s'", `\`, "#", " # c", "|", ">-", "|2", "|\n  t", "&x ", "&x", "*x", "!t ",
	"!", "!!str", "\n---", "\n--- ", "\n...\n", "%YAML 1.1\n---\n", "%", "@", ".", "é",
}

func scramble(random *rand.Rand) []byte {
	var src []byte
	for range 1 + random.IntN(9) {
		src = append(src, pieces[random.IntN(len(pieces))]...)
	}
	return src
}

// isFalseAlarm reports whether libyaml reads a text that check refuses. The port looks
// neither for repeated keys nor for the document of an anchor.
func isFalseAlarm(src []byte) bool {
	fault := check(src)
	return fault != nil && !strings.Contains(fault.Message, "twice") && !strings.Contains(fault.Message, "another document") && libyamlReads(src)
}

func TestWhatLibyamlReadsIsSound(t *testing.T) {
	random, sound := rand.New(rand.NewPCG(1, 2)), 0
	for range 50_000 {
		src := scramble(random)
		if isFalseAlarm(src) {
			t.Fatalf("%q is refused: %+v", src, check(src))
		}
		sound += once(check(src) == nil)
	}
	if sound < 5000 || sound > 45_000 {
		t.Errorf("%d texts are sound, so they test little", sound)
	}
}

func TestValuesAreThoseOfLibyaml(t *testing.T) {
	for _, src := range []string{
		"a  \n  b\n\n  c", "'it''s \n\n\n  so'", `"a\tb\x41\u00e9\_ \` + "\n  c\n d\"",
		"|\n\n  a\n   b\n\n  c\n", "|-\n a\n b\n", ">\n a\n b\n\n c\n   d\n e\n", "|\n",
	} {
		var want string
		if err := libyaml.Unmarshal([]byte(src), &want); err != nil {
			t.Fatal(err)
		}
		if got := value([]byte(src), lex(nil, []byte(src))[0]); string(got) != want {
			t.Errorf("%q: got %q, want %q", src, got, want)
		}
	}
}
