package toml

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"
)

// TestSuite measures against a clone of toml-lang/toml-test, which is no part of the
// project. It applies only when DARN_TOML_TEST holds the clone's path.
func TestSuite(t *testing.T) {
	clone := os.Getenv("DARN_TOML_TEST")
	if clone == "" {
		t.Log("not applicable: DARN_TOML_TEST is not set")
		return
	}
	read := func(name string) []byte {
		content, err := os.ReadFile(filepath.Join(clone, "tests", name))
		if err != nil {
			t.Fatal(err)
		}
		return content
	}
	versions := map[string]int{}
	for _, list := range []string{"files-toml-1.0.0", "files-toml-1.1.0"} {
		for name := range strings.FieldsSeq(string(read(list))) {
			if strings.HasSuffix(name, ".toml") {
				versions[name]++
			}
		}
	}
	valid, invalid := 0, 0
	for name, count := range versions {
		// This is how the analyzer decodes a file.
		src := bytes.ReplaceAll(bytes.TrimPrefix(read(name), []byte("\ufeff")), []byte("\r\n"), []byte("\n"))
		fault := check(src)
		sound := utf8.Valid(src) && fault == nil
		if !agrees(src) {
			t.Errorf("%s: Check and the table disagree", name)
		}
		if strings.HasPrefix(name, "valid/") {
			valid++
			if !sound {
				t.Errorf("%s is refused: %+v", name, fault)
			}
		} else if count == 2 {
			invalid++
			if sound {
				t.Errorf("%s passes", name)
			}
		}
	}
	t.Logf("%d valid files, and %d that are invalid in both versions", valid, invalid)
	if valid == 0 || invalid == 0 {
		t.Error("the suite is empty")
	}
}
