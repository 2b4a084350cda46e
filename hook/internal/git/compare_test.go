package git

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// Random changes to an index, with commits and packing between them, must be
// listed by go-git exactly as by git, and have the content that git has.
func TestGoGitListsWhatGitLists(t *testing.T) {
	t.Setenv("GIT_CONFIG_GLOBAL", os.DevNull)
	for _, name := range append([]string{"GIT_INDEX_FILE"}, redirecting...) {
		t.Setenv(name, "") // restores it afterwards
		if err := os.Unsetenv(name); err != nil {
			t.Fatal(err)
		}
	}
	root := t.TempDir()
	r := open(root, filepath.Join(root, ".git"))
	git := func(input string, args ...string) string {
		cmd := r.command(append([]string{"-c", "user.name=Test", "-c", "user.email=test@example.com"}, args...)...)
		cmd.Stdin = strings.NewReader(input)
		out, err := cmd.Output()
		if err != nil {
			t.Fatalf("git %v: %v", args, err)
		}
		return strings.TrimSpace(string(out))
	}
	git("", "init", "-q")
	contents := map[string]string{}
	var hashes []string
	for i := range 3 {
		content := strings.Repeat("a line that makes deltas worth while\n", 20+i)
		hashes = append(hashes, git(content, "hash-object", "-w", "--stdin"))
		contents[hashes[i]] = content
	}
	// These names sort differently as files and as folders.
	names, modes := []string{"a", "a.b", "a0", "a-", "é"}, []string{"100644", "100644", "100755", "120000", "160000", "0"}
	rng := rand.New(rand.NewPCG(1, 2))
	for round := range 40 {
		var changes strings.Builder
		for range 1 + rng.IntN(6) {
			steps := make([]string, 1+rng.IntN(3))
			for i := range steps {
				steps[i] = names[rng.IntN(len(names))]
			}
			fmt.Fprintf(&changes, "%s %s\t%s\n", modes[rng.IntN(len(modes))], hashes[rng.IntN(len(hashes))], strings.Join(steps, "/"))
		}
		git(changes.String(), "update-index", "--add", "--replace", "--index-info")
		got, err := r.compareIndex()
		want, wantErr := r.diff()
		if err != nil || wantErr != nil || !slices.Equal(got, want) {
			t.Fatalf("round %d: go-git lists %v (%v), git lists %v (%v)", round, got, err, want, wantErr)
		}
		for _, e := range got {
			if content, err := r.objects.blob(e.Hash, Gate{}); err != nil || string(content) != contents[e.Hash] {
				t.Fatalf("round %d: %s holds %q (%v)", round, e.Path, content, err)
			}
		}
		if round%2 == 1 {
			git("", "commit", "-q", "--allow-empty", "-m", "Round")
		}
		if round%10 == 9 {
			git("", "gc", "-q")
		}
		if err := r.Close(); err != nil {
			t.Fatal(err)
		}
	}
}
