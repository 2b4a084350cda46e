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

func TestWhatLibyamlReadsIsSound(t *testing.T) {
	random, read, failures := rand.New(rand.NewPCG(1, 2)), 0, 0
	for range 50_000 {
		src := scramble(random)
		if !libyamlReads(src) {
			continue
		}
		read++
		fault := check(src)
		if fault != nil && !strings.Contains(fault.Message, "twice") && !strings.Contains(fault.Message, "another document") {
			t.Errorf("%q is refused: %+v", src, fault)
			failures++
		}
		if failures == 10 {
			return
		}
	}
	if read < 1000 {
		t.Errorf("libyaml read only %d texts", read)
	}
}
