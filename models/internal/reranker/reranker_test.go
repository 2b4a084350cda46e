package reranker

import (
	"bytes"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
)

const (
	embeddedModel = "../../weights/reranker.onnx"
	// oddModel is an export of Reranker(32, width=24, layers=3, heads=2,
	// hidden=20) with random weights: none of its dimensions is whole tiles.
	oddModel = "testdata/odd.onnx"
)

func read(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func load(t testing.TB, path, engine string) *Model {
	t.Helper()
	m, err := Load(read(t, path), engine)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := m.Close(); err != nil {
			t.Error(err)
		}
	})
	return m
}

// usePortable turns the vector kernels off for the rest of the test.
func usePortable(t testing.TB) {
	was := vectorized
	vectorized = false
	t.Cleanup(func() { vectorized = was })
}

// randomBatch returns n candidates with at least shortest cells that are not padding.
func randomBatch(rng *rand.Rand, m *Model, n, shortest, length, fields int) batch {
	b := batch{make([]int32, n*length*fields), length, fields, make([]float32, n)}
	for i := range n {
		b.prior[i] = -20 * rng.Float32()
		for j := range (shortest + rng.IntN(length-shortest+1)) * fields {
			if j%fields == 0 || rng.IntN(5) > 0 {
				b.cells[i*length*fields+j] = 1 + rng.Int32N(int32(m.network.embedding.rows-1))
			}
		}
	}
	return b
}

func score(t testing.TB, m *Model, b batch) []float32 {
	t.Helper()
	scores, err := m.Score(b.cells, len(b.prior), b.length, b.fields, b.prior)
	if err != nil {
		t.Error(err)
	}
	return scores
}

// scoreEveryLength returns the scores and priors of seeded batches of each window length.
func scoreEveryLength(t *testing.T, m *Model) (scores, priors []float32) {
	rng := rand.New(rand.NewPCG(1, 2))
	for length := 1; length <= m.network.position.rows; length++ {
		b := randomBatch(rng, m, 1+rng.IntN(6), 1, length, 1+rng.IntN(12))
		scores, priors = append(scores, score(t, m, b)...), append(priors, b.prior...)
	}
	return scores, priors
}

func largestDifference(a, b []float32) float64 {
	largest := 0.0
	for i := range a {
		largest = max(largest, math.Abs(float64(a[i]-b[i])))
	}
	return largest
}

// checkAgreement compares the built-in evaluator with the model that other returns.
func checkAgreement(t *testing.T, tolerance float64, other func(t *testing.T, path string) *Model) {
	for name, path := range map[string]string{"embedded": embeddedModel, "odd": oddModel} {
		t.Run(name, func(t *testing.T) {
			want, priors := scoreEveryLength(t, load(t, path, Builtin))
			if largestDifference(want, priors) < 0.05 {
				t.Fatal("the network corrects nothing, so agreement would show nothing")
			}
			got, _ := scoreEveryLength(t, other(t, path))
			difference := largestDifference(want, got)
			t.Logf("scores differ by at most %.2g", difference)
			if math.IsNaN(difference) || difference > tolerance {
				t.Errorf("want at most %g", tolerance)
			}
		})
	}
}

func TestAssemblyAgreesWithPortable(t *testing.T) {
	if !vectorized {
		t.Skip("this processor has no vector kernels")
	}
	checkAgreement(t, 2e-4, func(t *testing.T, path string) *Model {
		usePortable(t)
		return load(t, path, Builtin)
	})
}

func TestScoreIgnoresPaddingAndNeighbours(t *testing.T) {
	m := load(t, embeddedModel, Builtin)
	b := randomBatch(rand.New(rand.NewPCG(3, 4)), m, 20, 1, 40, 6)
	for i, together := range score(t, m, b) {
		ids := b.window(i)
		if alone := score(t, m, batch{ids, len(ids) / b.fields, b.fields, b.prior[i : i+1]}); alone[0] != together {
			t.Errorf("candidate %d scores %v alone and %v in a batch", i, alone[0], together)
		}
	}
}

func checkConcurrentUse(t *testing.T, m *Model) {
	want, _ := scoreEveryLength(t, m)
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			if got, _ := scoreEveryLength(t, m); !slices.Equal(got, want) {
				t.Error("scores change under concurrent use")
			}
		})
	}
	group.Wait()
}

func TestConcurrentUse(t *testing.T) { checkConcurrentUse(t, load(t, oddModel, Builtin)) }

func wantError(t *testing.T, err error, words string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), words) {
		t.Errorf("got error %v, want one that says %q", err, words)
	}
}

func TestBadInput(t *testing.T) {
	m := load(t, oddModel, Builtin)
	for words, b := range map[string]batch{
		"outside the vocabulary": {[]int32{1, 32}, 2, 1, []float32{0}},
		"id -1":                  {[]int32{1, -1}, 1, 2, []float32{0}},
		"no summary cell":        {[]int32{0, 1}, 1, 2, []float32{0}},
		"padding comes before":   {[]int32{1, 0, 1}, 3, 1, []float32{0}},
		"do not make":            {[]int32{1, 1, 1}, 2, 1, []float32{0}},
		"49 cells":               {make([]int32, 49), 49, 1, []float32{0}},
	} {
		_, err := m.Score(b.cells, 1, b.length, b.fields, b.prior)
		wantError(t, err, words)
	}
	if scores := score(t, m, batch{}); len(scores) != 0 {
		t.Errorf("no candidates got the scores %v", scores)
	}
}

func TestDamagedModel(t *testing.T) {
	sound := read(t, oddModel)
	replace := func(old, with string) []byte { return bytes.ReplaceAll(sound, []byte(old), []byte(with)) }
	bias := string(readONNX(sound).tensors["judge.bias"].data)
	for words, damaged := range map[string][]byte{
		`no weight "embedding"`:           nil,
		"not an ONNX file":                []byte("version https://git-lfs.github.com/spec/v1\n"),
		"cut short":                       sound[:len(sound)/2],
		`no weight "layers.1.key.weight"`: replace("layers.1.key", "layers.1.yek"),
		"has 80 bytes":                    replace("\x08\x14\x10\x01B\x0ajudge.bias", "\x08\x15\x10\x01B\x0ajudge.bias"),
		"not finite":                      replace(bias, "\xff\xff\xff\x7f"+bias[4:]),
		`"5" is no number of heads`:       replace("heads\x12\x012", "heads\x12\x015"),
	} {
		for _, engine := range []string{Builtin, ONNX} {
			_, err := Load(damaged, engine)
			wantError(t, err, "model is damaged")
			wantError(t, err, words)
		}
	}
}

// A changed byte may only hit a weight or the graph, which the built-in
// evaluator does not read. Then the model must still score every candidate.
func TestRandomDamageIsRefusedOrHarmless(t *testing.T) {
	sound, rng, refused := read(t, oddModel), rand.New(rand.NewPCG(5, 6)), 0
	for range 1000 {
		damaged := slices.Clone(sound)
		for range 10 {
			damaged[rng.IntN(len(damaged))] = byte(rng.Uint32())
		}
		if m, err := Load(damaged, Builtin); err != nil {
			refused++
		} else if scores := score(t, m, randomBatch(rng, m, 2, 1, 9, 2)); len(scores) != 2 {
			t.Fatalf("got %d scores for 2 candidates", len(scores))
		}
	}
	if refused == 0 {
		t.Error("no damage was noticed")
	}
}

// benchmarkScore scores the candidates of one typical error.
func benchmarkScore(b *testing.B, engine string) {
	m := load(b, embeddedModel, engine)
	input := randomBatch(rand.New(rand.NewPCG(7, 8)), m, 24, 32, 32, 10)
	for b.Loop() {
		score(b, m, input)
	}
}

func BenchmarkBuiltin(b *testing.B) { benchmarkScore(b, Builtin) }

func BenchmarkPortable(b *testing.B) {
	usePortable(b)
	benchmarkScore(b, Builtin)
}

func BenchmarkLoad(b *testing.B) {
	onnx := read(b, embeddedModel)
	for b.Loop() {
		if _, err := Load(onnx, Builtin); err != nil {
			b.Fatal(err)
		}
	}
}
