package repair

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/aymanbagabas/go-udiff"
)

// Only the lines between the shared ends of two versions are compared.
func TestLongVersionsAreComparedAsAWhole(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	line := func() string { return fmt.Sprintf("%sx = %d\n", strings.Repeat(" ", rng.IntN(3)), rng.IntN(400)) }
	for range 100 {
		was := make([]string, 600)
		for i := range was {
			was[i] = line()
		}
		at := rng.IntN(len(was) - 3)
		is := slices.Replace(slices.Clone(was), at, at+rng.IntN(4), line(), line())
		previous, file := strings.Join(was, ""), strings.Join(is, "")

		if got, err := udiff.Apply(file, hunksBetween([]byte(file), []byte(previous))); err != nil || got != previous {
			t.Fatalf("line %d: the hunks do not give the previous version: %v", at, err)
		}
		var want []string
		for _, old := range was {
			bare := strings.TrimSpace(old)
			if !strings.Contains(file, bare+"\n") && !slices.Contains(want, bare) {
				want = append(want, bare)
			}
		}
		got := goneLines([]byte(previous), []byte(file))
		if !slices.EqualFunc(got, want, func(a []byte, b string) bool { return string(a) == b }) {
			t.Fatalf("line %d: the lines %q are gone, want %q", at, got, want)
		}
	}
}

func TestHadKnowsOnlyWholeLines(t *testing.T) {
	h := history{text: []byte("f(a) + 1\n\tf(a)\r\ng(b)")}
	for line, want := range map[string]bool{"f(a)": true, "g(b)": true, "f(a) + 1": true, "a": false, "+ 1": false, "h": false} {
		if got := h.had([]byte(line)); got != want {
			t.Errorf("%q: got %v", line, got)
		}
	}
}
