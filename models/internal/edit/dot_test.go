package edit

import (
	"math/rand/v2"
	"testing"
)

func TestEveryProcessorGivesTheSameSums(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for size := 0; size <= 200; size += 4 {
		a, b := make([]float32, size), make([]float32, size)
		for i := range a {
			a[i], b[i] = float32(rng.NormFloat64()), float32(rng.NormFloat64())
		}
		var got, want [4]float32
		got[0], got[1], got[2], got[3] = fourSums(a, b)
		want[0], want[1], want[2], want[3] = plainFourSums(a, b)
		if got != want {
			t.Errorf("%d numbers: got %v, want %v", size, got, want)
		}
	}
}

func TestDotTakesTheStartOfTheLongerRow(t *testing.T) {
	if got := dot([]float32{1, 2, 3, 4, 5, 6}, []float32{1, 10, 100, 1000, 10000, 100000, 7}); got != 654321 {
		t.Errorf("got %v, want 654321", got)
	}
}
