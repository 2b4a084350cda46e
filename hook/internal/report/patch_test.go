package report

import (
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func TestGitAppliesTheHunksOfRandomChanges(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	someLine := func() string { return []string{"a\n", "b\r\n", "\n", "-- c\n", "\\ d\n", "e\xff\n"}[rng.IntN(6)] }
	dir, wanted := t.TempDir(), map[string]string{}
	var patch strings.Builder
	for i := range 300 {
		var lines []string
		for range rng.IntN([]int{40, 40, 900}[i%3]) { // a long file is trimmed before the diff
			lines = append(lines, someLine())
		}
		before := strings.Join(lines, "") + []string{"", "end"}[rng.IntN(2)]
		for range 1 + rng.IntN(4) {
			at := rng.IntN(len(lines) + 1)
			lines = slices.Replace(lines, at, min(at+rng.IntN(3), len(lines)), []string{someLine(), "new\n"}[rng.IntN(3):]...)
		}
		name, after := strconv.Itoa(i), strings.Join(lines, "")+[]string{"", "end"}[rng.IntN(2)]
		changes, err := unifiedDiff(before, after)
		if err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(filepath.Join(dir, name), []byte(before), 0o666); err != nil {
			t.Fatal(err)
		}
		if wanted[name] = after; changes != "" {
			patch.WriteString("--- a/" + name + "\n+++ b/" + name + "\n" + changes)
		}
	}
	cmd := exec.Command("git", "apply", "--verbose", "--whitespace=nowarn")
	cmd.Dir, cmd.Env, cmd.Stdin = dir, []string{"LC_ALL=C"}, strings.NewReader(patch.String())
	if out, err := cmd.CombinedOutput(); err != nil || strings.Contains(string(out), "offset") {
		t.Fatalf("%v\n%s", err, out)
	}
	for name, want := range wanted {
		if got, err := os.ReadFile(filepath.Join(dir, name)); err != nil || string(got) != want {
			t.Errorf("file %s holds %q (%v), want %q", name, got, err, want)
		}
	}
}
