// Package ngram is a Witten-Bell smoothed n-gram model of token kinds.
//
// It knows a terminal by the key of its name, so a stored model stays good when
// its grammar gains or reorders terminals.
package ngram

import (
	"math"

	"github.com/darn/darn/models/internal/table"
)

const (
	magic = "darn n-gram 1\n"
	order = 5
	// unseen is the cost of a terminal that training never met.
	unseen = 12
)

// The columns of a row, which is that of a sequence of terminals.
const (
	costColumn    = iota // of the last terminal after the others
	backoffColumn        // of going on with a terminal not seen after these
)

// edge stands before and after each word.
var edge = table.Key(0).With(0)

// A Model gives costs in nats.
type Model struct{ rows *table.Table }

// Load reads what [Fit] wrote.
func Load(data string) (*Model, error) {
	r := table.NewReader(data, magic)
	m := &Model{r.Table()}
	return m, r.Close(m.rows.Width == 2)
}

// A History holds the keys of the last terminals read, by how many.
type History [order]table.Key

// Start returns the history at the start of a word.
func Start() History { return History{}.next(edge) }

func (h History) next(t table.Key) (after History) {
	for n := 1; n < order; n++ {
		if n == 1 || h[n-1] != 0 {
			after[n] = h[n-1].With(t)
		}
	}
	return after
}

// Step returns the history after t, and the cost of t.
func (m *Model) Step(h History, t table.Key) (History, float32) {
	var total float32
	for n := order - 1; n >= 0; n-- {
		if n > 0 && h[n] == 0 {
			continue
		}
		if cost, ok := m.rows.Get(h[n].With(t), costColumn); ok {
			return h.next(t), total + cost
		}
		backoff, _ := m.rows.Get(h[n], backoffColumn)
		total += backoff
	}
	return h.next(t), total + unseen
}

// Fit returns the stored form of the model of the given words.
func Fit(words [][]table.Key) []byte {
	type gram struct {
		history, shorter   table.Key // without the last terminal, and without the first
		count, total, kind float64   // of itself, and of what follows it
	}
	grams := map[table.Key]*gram{0: {}}
	for _, word := range words {
		h := Start()
		for _, t := range append(word[:len(word):len(word)], edge) {
			for n := 0; n < order && (n == 0 || h[n] != 0); n++ {
				key := h[n].With(t)
				if grams[h[n]] == nil {
					grams[h[n]] = &gram{}
				}
				if grams[key] == nil {
					grams[key] = &gram{history: h[n]}
					if n > 0 {
						grams[key].shorter = h[n-1].With(t)
					}
				}
				g, before := grams[key], grams[h[n]]
				if g.count++; g.count == 1 {
					before.kind++
				}
				before.total++
			}
			h = h.next(t)
		}
	}
	var chance func(key table.Key, depth int) float64
	chance = func(key table.Key, depth int) float64 {
		if key == 0 || depth == 0 { // keys are hashes, so do not trust them to end
			return math.Exp(-unseen / 2)
		}
		g := grams[key]
		before := grams[g.history]
		return (g.count + before.kind*chance(g.shorter, depth-1)) / (before.total + before.kind)
	}
	rows := map[table.Key][]float32{}
	for key, g := range grams {
		if key != 0 && g.count > 0 {
			backoff := math.Log((g.total + g.kind + 1e-9) / (g.kind + 1e-9))
			rows[key] = []float32{costColumn: float32(-math.Log(chance(key, order))), backoffColumn: float32(backoff)}
		}
	}
	return table.Append([]byte(magic), 2, 0.125, rows)
}
