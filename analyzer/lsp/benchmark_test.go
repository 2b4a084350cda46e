package lsp

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"
)

// BenchmarkChange times a slip in a file of 2,000 lines, from the change being
// sent to the quick fixes having arrived. Each change drops one token somewhere
// else. Run it with -benchtime 1000x to see whether memory stays flat.
func BenchmarkChange(b *testing.B) {
	for _, file := range []struct{ name, head, block, tail, slips string }{
		{"python.py", "", `def total_%d(items, limit=10):
    """Add up the items that are over a limit."""
    result = {"count": 0, "names": []}
    for item in sorted(items, key=len):
        if item.size > limit and not item.hidden:
            result["count"] += measure(item, limit)
    return result

`, "", ":,()]"},
		{"go.go", "package a\n\n", `func total%d(items []string, limit int) (count int) {
	for i, item := range items {
		if len(item) > limit && item != items[0] {
			count += max(i, len(item))
		}
	}
	return count
}

`, "", ",(){}"},
		{"json.json", "[\n", `  {
    "id": %d,
    "tags": ["small", "round"],
    "size": {"width": 3, "height": 4}
  },
`, "  null\n]\n", ":,]{}"},
	} {
		b.Run(strings.Split(file.name, ".")[0], func(b *testing.B) {
			text := file.head
			for i := range 2000 / strings.Count(file.block, "\n") {
				text += fmt.Sprintf(file.block, i)
			}
			benchmarkChanges(b, file.name, text+file.tail, file.slips)
		})
	}
}

func benchmarkChanges(b *testing.B, name, sound, slips string) {
	e, rng := connect(b, nil), rand.New(rand.NewPCG(1, 2))
	e.openFile(name, sound)
	e.diagnostics(0)
	slip := func() (took time.Duration, repaired bool) {
		at := rng.IntN(len(sound))
		for !strings.Contains(slips, sound[at:at+1]) {
			at = rng.IntN(len(sound))
		}
		began := time.Now()
		e.change(sound[:at] + sound[at+1:])
		found := e.next().Params.Diagnostics
		repaired = len(found) > 0 && len(e.actions(found[0].Range, "quickfix")) > 0
		return time.Since(began), repaired
	}
	for range 20 { // Load the models and fill the pools.
		slip()
	}
	var times []time.Duration
	before := liveMegabytes()
	for b.Loop() {
		// A few slips leave the file sound, and would flatter the figures.
		if took, repaired := slip(); repaired {
			times = append(times, took)
		}
	}
	if len(times) == 0 {
		b.Fatal("no slip was repaired")
	}
	slices.Sort(times)
	b.ReportMetric(times[len(times)/2].Seconds()*1000, "ms-median")
	b.ReportMetric(times[len(times)*99/100].Seconds()*1000, "ms-p99")
	b.ReportMetric(float64(len(times))/float64(b.N), "repaired/op")
	b.ReportMetric(before, "MB-before")
	b.ReportMetric(liveMegabytes(), "MB-after")
}

func liveMegabytes() float64 {
	runtime.GC()
	runtime.GC() // The second round empties the pools.
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc) / (1 << 20)
}
