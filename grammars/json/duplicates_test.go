package json

import (
	stdjson "encoding/json"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestKeysOfJSON5HaveTheirPlainNames(t *testing.T) {
	for written, want := range map[string]string{
		`a`: "a", `\u0061b`: "ab", `'\x61\'\q\0\v'`: "a'q\x00\v", "'a\\\nb'": "ab", `''`: "",
	} {
		if got := keyName([]byte(written)); got != want {
			t.Errorf("%s: got %q", written, got)
		}
	}
}

// FuzzUniqueKeys checks that two keys are one exactly if encoding/json takes them for one.
func FuzzUniqueKeys(f *testing.F) {
	f.Add(`a\/\n`, `\u0061/\u000a`)
	f.Add(`\ud83d\ude00`, `😀`)
	f.Add(`a\\n`, `a\n`)
	strict := WithUniqueKeys(Languages()[0])
	f.Fuzz(func(t *testing.T, first, second string) {
		src := []byte(`{"` + first + `": 1, "` + second + `": 2}`)
		fault := strict.Check(src)
		var a, b string
		if stdjson.Unmarshal([]byte(`"`+first+`"`), &a) != nil || stdjson.Unmarshal([]byte(`"`+second+`"`), &b) != nil {
			return
		}
		// That package makes one character of all that it cannot read.
		if !strings.ContainsRune(a+b, utf8.RuneError) && (fault != nil) != (a == b) {
			t.Fatalf("%s: got %+v", src, fault)
		}
	})
}
