package ngram

import (
	"errors"
	"math"
	"testing"

	"github.com/darn/darn/models/internal/table"
)

func keys(word string) (all []table.Key) {
	for i := range len(word) {
		all = append(all, table.Hash(word[i:i+1]))
	}
	return all
}

func TestChancesFollowTheCountsAndSumToOne(t *testing.T) {
	m, err := Load(string(Fit([][]table.Key{keys("abcabcabd"), keys("abcab"), keys("cba")})))
	if err != nil {
		t.Fatal(err)
	}
	h := Start()
	for _, next := range keys("abcab") {
		total := 0.0
		for _, k := range append(keys("abcd"), edge) {
			_, cost := m.Step(h, k)
			total += math.Exp(-float64(cost))
		}
		if total < 0.75 || total > 1.1 {
			t.Errorf("the chances sum to %v", total)
		}
		h, _ = m.Step(h, next)
	}
	var last float32
	for _, k := range keys("caz") { // seen here, seen elsewhere, never seen
		_, cost := m.Step(h, k)
		if cost <= last {
			t.Errorf("a cost of %v follows one of %v", cost, last)
		}
		last = cost
	}
}

func TestADamagedModelIsAnError(t *testing.T) {
	data := string(Fit([][]table.Key{keys("abc")}))
	for size := range len(data) {
		if _, err := Load(data[:size]); !errors.Is(err, table.ErrDamaged) {
			t.Fatalf("cut to %d bytes: got %v", size, err)
		}
	}
}
