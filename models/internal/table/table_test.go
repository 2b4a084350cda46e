package table

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestAddAllEqualsAdd(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for round := range 200 {
		width, rows := 1+round%20, map[Key][]float32{}
		var asked []Key
		for range rng.IntN(400) {
			key := Key(rng.Uint32()>>(round%3*8)) | 1<<31 // Some tables have crowded buckets.
			asked = append(asked, key)
			if rng.IntN(3) == 0 {
				continue
			}
			rows[key] = make([]float32, width)
			for i := range rows[key] {
				rows[key][i] = float32(rng.IntN(255) - 127)
			}
		}
		table := NewReader(string(Append(nil, width, 1, rows)), "").Table()
		got, want := make([]float32, width), make([]float32, width)
		table.AddAll(got, asked)
		for _, key := range asked {
			table.Add(want, key)
		}
		if !slices.Equal(got, want) {
			t.Fatalf("round %d: got %v, want %v", round, got, want)
		}
	}
}
