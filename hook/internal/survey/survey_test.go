package survey

import (
	"fmt"
	"path"
	"strings"
	"testing"

	"github.com/darn/darn/analyzer"
)

func TestCauses(t *testing.T) {
	// The error is at the ‸.
	for _, c := range []struct {
		name, content string
		want          Cause
	}{
		{"a.py", "print ‸'a'\n", python2},
		{"a.py", "if a: print ‸b\n", python2},
		{"a.py", "size = ‸10L\n", python2},
		{"a.py", "print(a)\nprint ‸b\nprint c\n", python2},
		{"a.py", "print(a)\nprint ‸b\n", unexplained},
		{"a.json", "[‸010]", unexplained},
		{"docs/a.py", "print ‸'a'\n", python2},
		{"docs/a.py", "a ‸b\n", snippet},
		{"docs/third-party/a.py", "print ‸'a'\n", vendored},
		{"src/_vendor/a.py", "a ‸b\n", vendored},
		{"vendor.py", "a ‸b\n", unexplained},
		{"tests/data/a.json", "[‸", fixture},
		{"test/resources/a.json", "[‸", fixture},
		{"data/a.json", "[‸", unexplained},
		{"tests/invalid_comma.json", "[1,‸]", fixture},
		{"tests/test_cart.py", "a ‸b\n", unexplained},
		{"a.json", `{"a": {‸{ name }}}`, template},
		{"a.json", `{"a": {"b": {}}‸`, unexplained},
		{"a.json", "‸\n", empty},
	} {
		before, after, _ := strings.Cut(c.content, "‸")
		result := &analyzer.Result{
			Language: map[string]string{".py": "python", ".json": "json"}[path.Ext(c.name)],
			Content:  []byte(before + after),
			Errors:   []analyzer.Error{{Rule: analyzer.RuleSyntax, Start: len(before)}},
		}
		if got := causeOf(c.name, result); got != c.want {
			t.Errorf("%s with %q: got %q, want %q", c.name, c.content, got, c.want)
		}
	}
}

func TestWhatIsExcluded(t *testing.T) {
	for _, c := range []struct{ broken, sound, want string }{
		{"a/1 a/2", "", `"a/1" "a/2"`},
		{"a/1 a/2 a/3", "a/4", `"/a/"`},
		{"a/1 a/2 a/3", "a/4 a/5", `"a/1" "a/2" "a/3"`},
		{"1 2 3", "", `"/1" "/2" "/3"`},
		{"a/b/1 a/b/2 a/b/3", "a/4", `"a/b/"`},
		{"a/b/1 a/b/2 a/b/3 a/c/1", "", `"/a/"`},
		{"a/vendor/b/1", "a/vendor/2 a/vendor/3", `"a/vendor/"`},
		{"examples/1", "examples/2", `"examples/1"`},
	} {
		s := Survey{Checked: strings.Fields(c.broken + " " + c.sound)}
		for name := range strings.FieldsSeq(c.broken) {
			s.Broken = append(s.Broken, File{Name: name, Cause: unexplained})
		}
		var globs []string
		for line := range strings.Lines(s.Excludes()) {
			if pattern, _, isGlob := strings.Cut(strings.TrimSpace(line), ","); isGlob {
				globs = append(globs, pattern)
			}
		}
		if got := strings.Join(globs, " "); got != c.want {
			t.Errorf("broken %s, sound %s: got %s, want %s", c.broken, c.sound, got, c.want)
		}
	}
}

func TestASummaryOfManyFoldersStaysShort(t *testing.T) {
	var deep, wide []File
	for i := range 25 {
		deep = append(deep, File{Name: fmt.Sprintf("lib/old/%d/a.py", i), Cause: python2})
		wide = append(wide, File{Name: fmt.Sprintf("%d/a.py", i), Cause: python2})
	}
	if got := Summary(deep); !strings.HasSuffix(got, "folder:\n    25  lib/old/\n") {
		t.Errorf("the folders are not gathered under their parent:\n%s", got)
	}
	if got := Summary(wide); !strings.HasSuffix(got, "    15  elsewhere\n") {
		t.Errorf("the smaller folders are not counted together:\n%s", got)
	}
}
