package git

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestTheWorkTreeStandsInOnlyForTheVerySameBlob(t *testing.T) {
	const staged = "total = 1\n"
	for _, c := range []struct {
		name, change       string
		standsIn, readable bool
	}{
		{"unchanged", "true", true, true},
		{"edited to the same size", "echo 'total = 2' > a.py", false, true},
		{"grown", "echo more >> a.py", false, true},
		{"deleted", "rm a.py", false, true},
		{"made a pipe", "rm a.py && mkfifo a.py", false, true},
		{"made a folder", "rm a.py && mkdir a.py", false, true},
		{"packed", "git gc -q", false, true},
		{"object lost", "rm -f $object", false, false},
		{"object emptied", "rm -f $object && touch $object", false, false},
		{"object cut short", "head -c 12 $object > part && mv -f part $object", false, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			root := t.TempDir()
			if err := os.WriteFile(filepath.Join(root, "a.py"), []byte(staged), 0o666); err != nil {
				t.Fatal(err)
			}
			cmd := exec.Command("sh", "-ec", `git init -q; git add .; git rev-parse :a.py; object=.git/objects/$(git rev-parse :a.py | sed "s,..,&/,"); `+c.change)
			cmd.Dir, cmd.Env = root, []string{"PATH=" + os.Getenv("PATH")}
			hash, err := cmd.Output()
			if err != nil {
				t.Fatal(err)
			}
			r, e := Other(root), Entry{Path: "a.py", Hash: strings.TrimSpace(string(hash))}
			defer func() { _ = r.Close() }()
			if _, ok := r.unchangedBlob(e, Gate{}); ok != c.standsIn {
				t.Errorf("the work tree stands in: %v", ok)
			}
			if content, err := r.Blob(e, Gate{}); (err == nil) != c.readable || c.readable && string(content) != staged {
				t.Errorf("the blob is %q (%v)", content, err)
			}
			unwanted := errors.New("unwanted")
			if _, err := r.Blob(e, Gate{Admit: func(int64, []byte) error { return unwanted }}); c.readable && err != unwanted {
				t.Errorf("past a gate that refuses it, the error is %v", err)
			}
		})
	}
}
