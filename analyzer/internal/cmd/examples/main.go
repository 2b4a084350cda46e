//go:build dev

// Examples turns pairs of broken and fixed text into what models/train learns
// from, with the very code that darn runs. It writes a folder of columns, each a
// file of little-endian 32-bit numbers.
//
//	go run -tags dev ./analyzer/internal/cmd/examples -kind slips|lists -out FOLDER PAIRS.jsonl
package main

import (
	"bufio"
	"context"
	"encoding/binary"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"log"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/sourcegraph/conc/stream"

	"github.com/darn/darn/analyzer"
	"github.com/darn/darn/analyzer/internal/repair"
	"github.com/darn/darn/core/closure"
	"github.com/darn/darn/grammars"
	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/models"
)

type pair struct{ Language, Broken, Fixed string }

// columns holds the numbers for each file.
type columns map[string][]byte

func add[T ~int | ~int32 | ~uint32](c columns, name string, values ...T) {
	column := c[name]
	for _, value := range values {
		column = binary.LittleEndian.AppendUint32(column, uint32(value))
	}
	c[name] = column
}

func main() {
	kind := flag.String("kind", "lists", "slips, for the edit costs, or lists, for the edit model and the reranker")
	out := flag.String("out", ".", "the folder to write")
	unknown := flag.Bool("unknown", false, "treat the language as a user's own, which nothing was fitted to")
	keep := flag.Int("keep", 0, "of a list's wrong token edits, keep only so many of the cheapest")
	flag.Parse()
	debug.SetGCPercent(800)
	if err := run(*kind, *out, flag.Arg(0), *unknown, *keep); err != nil {
		log.Fatal(err)
	}
}

func run(kind, out, path string, unknown bool, keep int) error {
	pairs, err := read(path)
	if err != nil {
		return err
	}
	lang := grammars.Named(pairs[0].Language)
	if lang == nil {
		return fmt.Errorf("%s: unknown language %q", path, pairs[0].Language)
	}
	library, err := models.Open("none")
	if err != nil {
		return err
	}
	ranker, err := library.Ranker(lang, !unknown, nil)
	if err != nil {
		return err
	}
	t := teacher{
		Engine:   &repair.Engine{Closer: closure.CPU{}, MaxEdits: analyzer.DefaultMaxEdits},
		language: repair.Prepare(lang, func() (*models.Ranker, error) { return ranker, nil }),
		ranker:   ranker,
		keep:     keep,
	}
	w := writer{folder: out, files: map[string]*bufio.Writer{}}
	describe := t.lists
	if kind == "slips" {
		describe = t.slips
		w.write(t.slots())
	}
	tasks := stream.New().WithMaxGoroutines(runtime.GOMAXPROCS(0))
	for number, p := range pairs {
		tasks.Go(func() stream.Callback {
			c, text := columns{}, strings.NewReplacer("\r\n", "\n", "\ufeff", "")
			file := &language.File{Path: "example", Text: []byte(text.Replace(p.Broken))}
			err := describe(c, number, file, []byte(text.Replace(p.Fixed)))
			return func() {
				w.err = errors.Join(w.err, err)
				w.write(c)
			}
		})
	}
	tasks.Wait()
	for _, file := range w.files {
		w.err = errors.Join(w.err, file.Flush())
	}
	return w.err
}

func read(path string) (pairs []pair, _ error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	for line := range strings.Lines(string(data)) {
		var p pair
		if err := json.Unmarshal([]byte(line), &p); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", path, len(pairs)+1, err)
		}
		pairs = append(pairs, p)
	}
	if len(pairs) == 0 {
		return nil, fmt.Errorf("%s: no pairs", path)
	}
	return pairs, nil
}

// A writer appends to the files of a folder, which stay open until the end.
type writer struct {
	folder string
	files  map[string]*bufio.Writer
	err    error
}

func (w *writer) write(c columns) {
	for name, data := range c {
		if w.files[name] == nil {
			file, err := os.Create(filepath.Join(w.folder, name))
			if w.err = errors.Join(w.err, err); err != nil {
				return
			}
			w.files[name] = bufio.NewWriter(file)
		}
		_, _ = w.files[name].Write(data) // Flush reports the error
	}
}

type teacher struct {
	*repair.Engine
	language *repair.Language
	ranker   *models.Ranker
	keep     int
}

// slots gives the features of each edit that can be made at a position.
func (t teacher) slots() columns {
	c := columns{}
	for _, slot := range t.ranker.Lexicon().Slots() {
		add(c, "slots", t.ranker.Lexicon().SlotKeys(slot)...)
	}
	return c
}

// slips gives, for each position, its features, hints and the edits made there.
func (t teacher) slips(c columns, _ int, file *language.File, fixed []byte) error {
	slip, err := t.Slip(t.language, file, fixed)
	if slip == nil {
		return err
	}
	terminals := len(t.language.Grammar().Terminals)
	for n, position := range t.ranker.Lexicon().Positions(slip.Site, slip.Positions) {
		add(c, "keys", position.Keys...)
		for _, hint := range position.Hints {
			add(c, "hints", int(hint.Op)*terminals+int(hint.Symbol), int(hint.Key))
		}
		made := 0
		for _, edit := range slip.Edits {
			if slot := int(edit.Symbol); edit.At == slip.Positions[n] {
				if made++; edit.Replace {
					slot += terminals
				}
				add(c, "edits", slot)
			}
		}
		add(c, "positions", len(position.Keys), len(position.Hints), made)
	}
	return nil
}

// lists gives each error's candidates.
func (t teacher) lists(c columns, number int, file *language.File, fixed []byte) error {
	lessons, err := t.Lessons(context.Background(), t.language, file, fixed)
	for _, lesson := range lessons {
		if t.keep > 0 {
			lesson = lesson.Shorten(t.keep)
		}
		examples := t.ranker.Examples(lesson.Site, lesson.Candidates)
		add(c, "lists", len(examples), number)
		for i, e := range examples {
			add(c, "candidates", len(e.Keys), int(lesson.Grades[i]))
			add(c, "keys", e.Keys...)
			for n := 0; n < len(e.Window); n += 2 {
				add(c, "windows", e.Window[n]|e.Window[n+1]<<16)
			}
			for _, measure := range e.Measures {
				add(c, "measures", math.Float32bits(measure))
			}
		}
	}
	return err
}
