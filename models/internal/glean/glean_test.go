package glean

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/darn/darn/grammars"
)

// repository returns one with a commit for each version of a.py.
func repository(t *testing.T, versions ...string) string {
	t.Helper()
	folder := t.TempDir()
	git := func(arguments ...string) {
		t.Helper()
		settings := []string{"-C", folder, "-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"}
		if out, err := exec.Command("git", append(settings, arguments...)...).CombinedOutput(); err != nil {
			t.Fatalf("git %v: %v\n%s", arguments, err, out)
		}
	}
	git("init", "-q")
	for _, text := range versions {
		if err := os.WriteFile(filepath.Join(folder, "a.py"), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
		git("add", ".")
		git("commit", "-q", "--no-verify", "-m", "Change")
	}
	return folder
}

func TestPairs(t *testing.T) {
	const gap = "\n\n\n\n\n\n\n"
	for name, c := range map[string]struct {
		versions []string
		want     [][3]string // previous, broken and fixed
	}{
		"other changes are left out": {
			[]string{"a = 1\n", "a = 1\nf(a\n", "a = 2\nf(a)\n"},
			[][3]string{{"a = 1\n", "a = 1\nf(a\n", "a = 1\nf(a)\n"}},
		},
		"each error has a pair": {
			[]string{"f(a" + gap + "g(b\n", "f(a)" + gap + "g(b)\n"},
			[][3]string{{"", "f(a" + gap + "g(b)\n", "f(a)" + gap + "g(b)\n"}, {"", "f(a)" + gap + "g(b\n", "f(a)" + gap + "g(b)\n"}},
		},
		"a shifted block stays whole": {
			[]string{"if a:\nb()\n\nc()\n", "if a:\n    b()\n\n    c()\n"},
			[][3]string{{"", "if a:\nb()\n\nc()\n", "if a:\n    b()\n\n    c()\n"}},
		},
		"a rewrite is no fix": {[]string{"f(a\n", "total = sum(x * x for x in xs)\n"}, nil},
		"never mended":        {[]string{"f(a\n", "f(b\n"}, nil},
	} {
		t.Run(name, func(t *testing.T) {
			pairs, err := Pairs(repository(t, c.versions...), grammars.Named("python"))
			if err != nil {
				t.Fatal(err)
			}
			var got [][3]string
			for _, p := range pairs {
				got = append(got, [3]string{p.Previous, p.Broken, p.Fixed})
			}
			if !slices.Equal(got, c.want) {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}
