//go:build dev

// Examples turns pairs of broken and fixed text into what models/train learns
// from, with the very code that darn runs. It writes a folder of columns, each a
// file of little-endian 32-bit numbers.
//
//	go run -tags dev ./analyzer/internal/cmd/examples -kind slips|lists -out FOLDER PAIRS.jsonl
package main

import (
	"bufio"
	"errors"
	"flag"
	"log"
	"runtime"
	"runtime/debug"

	"github.com/sourcegraph/conc/stream"

	"github.com/darn/darn/analyzer"
	"github.com/darn/darn/analyzer/internal/repair"
	"github.com/darn/darn/core/closure"
)

func main() {
	t := teacher{engine: &repair.Engine{Closer: closure.CPU{}, MaxEdits: analyzer.DefaultMaxEdits}}
	kind := flag.String("kind", "lists", "slips, for the edit costs, or lists, for the edit model and the reranker")
	out := flag.String("out", ".", "the folder to write")
	flag.IntVar(&t.keep, "keep", 0, "of a list's wrong token edits, keep only so many of the cheapest")
	flag.BoolVar(&t.windows, "windows", false, "also write the reranker's input")
	flag.BoolVar(&t.show, "show", false, "also write what is needed to explain a miss")
	flag.Parse()
	debug.SetGCPercent(200)
	if err := run(t, *kind, *out, flag.Arg(0)); err != nil {
		log.Fatal(err)
	}
}

func run(t teacher, kind, out, path string) error {
	exercises, err := readExercises(path)
	if err != nil {
		return err
	}
	w := writer{folder: out, files: map[string]*bufio.Writer{}}
	describe := t.lists
	if kind == "slips" {
		describe = t.slips
		w.write(slots(exercises[0]))
	}
	tasks := stream.New().WithMaxGoroutines(runtime.GOMAXPROCS(0))
	for number, x := range exercises {
		tasks.Go(func() stream.Callback {
			c := columns{}
			err := describe(c, number, x)
			return func() {
				w.err = errors.Join(w.err, err)
				w.write(c)
			}
		})
	}
	tasks.Wait()
	return w.flush()
}
