package features

import (
	"strconv"
	"testing"

	"github.com/darn/darn/models/internal/table"
)

func TestTallyCountsEachKeyExactly(t *testing.T) {
	const keys = 2000
	keyOf := func(n int) key { return table.Hash(strconv.Itoa(n)) }
	counts := newTally(keys)
	for n := range keys {
		for range n % 5 {
			counts.note(keyOf(n))
		}
	}
	for n := range keys {
		if got := counts.count(keyOf(n)); got != n%5 {
			t.Fatalf("key %d: got %d, want %d", n, got, n%5)
		}
	}
}

func TestTallyStopsAt255(t *testing.T) {
	counts, often := newTally(1), table.Hash("self")
	for range 300 {
		counts.note(often)
	}
	if got := counts.count(often); got != 255 {
		t.Errorf("got %d, want 255", got)
	}
}
