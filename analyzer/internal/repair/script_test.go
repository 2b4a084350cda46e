package repair

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/models"
)

func randomScript(rng *rand.Rand, size int) (s []language.Edit) {
	for at := rng.IntN(6); at <= size; at += rng.IntN(8) {
		end := min(size, at+rng.IntN(3))
		s, at = append(s, language.Edit{Start: at, End: end, Text: "XYZ"[:rng.IntN(4)]}), end
	}
	return s
}

func TestThenDoesWhatBothScriptsDo(t *testing.T) {
	rng, text := rand.New(rand.NewPCG(1, 2)), []byte("abcdefghijklmnopqrst")
	for range 5000 {
		first := newRewrite[inDraft](text, script[inFile](randomScript(rng, len(text))))
		second := randomScript(rng, len(first.result))
		both := first.then(second)
		if got, want := language.Apply(text, both), language.Apply(first.result, second); string(got) != string(want) {
			t.Fatalf("%v then %v is %v, which gives %s and not %s", first.edits, second, both, got, want)
		}
		edits, apart := join(first.edits, second)
		if apart && language.Ordered(second, len(text)) {
			if got, want := language.Apply(first.result, first.forward(second)), language.Apply(text, edits); string(got) != string(want) {
				t.Fatalf("%v carried over %v gives %s and not %s", second, first.edits, got, want)
			}
		}
	}
}

func TestASkippableRunSparesWhatIsKept(t *testing.T) {
	keys, keep := []uint64{9, 1, 2, 1, 3, 1, 2, 1, 0, 1, 4}, make(selection, 11)
	keep.mark(5, 6)
	if got, want := skippableRuns(keys, keep), []models.Span{{From: 1, To: 5}, {From: 7, To: 9}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAPanicOnASpareWorkerReachesTheCaller(t *testing.T) {
	e := &Engine{Workers: make(chan struct{}, 2)}
	defer func() {
		if recover() == nil || len(e.Workers) != 0 {
			t.Errorf("no panic, or %d workers are still taken", len(e.Workers))
		}
	}()
	e.fanOut(3, func(i int) {
		if i == 0 {
			panic("one fragment")
		}
	})
}
