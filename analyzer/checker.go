// Package analyzer finds the syntax errors of source files and ranks their
// repairs. A [Checker] is the library's entry point, and [Analyzer] offers the
// same to drivers of go/analysis.
package analyzer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"

	"github.com/sourcegraph/conc/panics"
	"github.com/sourcegraph/conc/stream"

	"github.com/darn/darn/analyzer/internal/repair"
	"github.com/darn/darn/core/closure"
	"github.com/darn/darn/gpu"
	"github.com/darn/darn/models"
)

// A Checker checks files. Make one with [New]. It is safe for concurrent use,
// and its results do not depend on how many workers it has.
type Checker struct {
	engine    repair.Engine
	languages []*repair.Language
	builtIn   []*repair.Language // with those that the user's own replace
	disabled  []*repair.Language // those of languages that check nothing
	library   *models.Library
	backend   backend

	pythonVersion string
}

// mostJobs is far beyond any use, and keeps what is sized by it small.
const mostJobs = 4096

// New returns a checker. It loads no model until a file is broken. A back end
// or reranker that is asked for by name and cannot run is an error.
func New(options Options) (_ *Checker, err error) {
	switch {
	case options.Top < 0 || options.Jobs < 0 || options.Timeout < 0:
		return nil, errors.New("the number of repairs, the number of jobs and the time limit cannot be negative")
	case options.MaxEdits < 0 || options.MaxEdits > MaxEditsLimit:
		return nil, fmt.Errorf("the edit radius must be from 1 to %d, not %d", MaxEditsLimit, options.MaxEdits)
	}
	c := &Checker{engine: repair.Engine{
		Top:          cmp.Or(options.Top, DefaultTop),
		MaxEdits:     cmp.Or(options.MaxEdits, DefaultMaxEdits),
		Timeout:      cmp.Or(options.Timeout, DefaultTimeout),
		BeforeRepair: options.BeforeRepair,
		Workers:      make(chan struct{}, min(cmp.Or(options.Jobs, runtime.GOMAXPROCS(0)), mostJobs)),
	}}
	if options.CheckOnly {
		c.engine.Top = 0
	}
	if err := CheckPythonVersion(options.PythonVersion); err != nil {
		return nil, fmt.Errorf("the version of Python %w", err)
	}
	c.pythonVersion = options.PythonVersion
	if err := c.loadLanguages(options); err != nil {
		return nil, err
	}
	if c.backend, err = openBackend(cmp.Or(options.Backend, "auto")); err != nil {
		return nil, err
	}
	c.engine.Closer = c.backend.closer
	if c.library, err = models.Open(cmp.Or(options.Reranker, "auto")); err != nil {
		c.backend.release()
		return nil, err
	}
	return c, nil
}

// A backend is where the closure runs.
type backend struct {
	closer   closure.Closer
	describe func() string
	release  func()
}

func openBackend(name string) (backend, error) {
	switch name {
	case "auto":
		chooser := gpu.Auto(closure.Lean{})
		return backend{chooser, chooser.Describe, chooser.Release}, nil
	case "cpu":
		return backend{closure.Lean{}, func() string { return "cpu, as asked" }, func() {}}, nil
	case "gpu":
		device, err := gpu.Open()
		if err != nil {
			return backend{}, fmt.Errorf("the gpu back end cannot run: %w", err)
		}
		return backend{device, func() string { return "gpu, as asked: " + device.Renderer() }, device.Release}, nil
	}
	return backend{}, fmt.Errorf("unknown back end %q: use auto, cpu or gpu", name)
}

// Close releases the GPU and the reranker. It must be the last call.
func (c *Checker) Close() error {
	c.backend.release()
	return c.library.Close()
}

// A Detail is one fact about how a checker works.
type Detail struct{ Name, Value string }

// Describe says which back end and models c uses, and why.
func (c *Checker) Describe() []Detail {
	weights, engine := c.library.Describe()
	return []Detail{{"backend", c.backend.describe()}, {"reranker", engine}, {"models", weights}}
}

// Check checks one file. A panic while doing so becomes the result's Err.
func (c *Checker) Check(ctx context.Context, file File) Result {
	result := Result{Path: file.Path, Content: file.Content}
	select {
	case c.engine.Workers <- struct{}{}:
		defer func() { <-c.engine.Workers }()
	case <-ctx.Done():
	}
	if result.Err = ctx.Err(); result.Err != nil {
		return result
	}
	if recovered := panics.Try(func() { result.Err = c.checkAndWeigh(ctx, file, &result) }); recovered != nil {
		result.Err = fmt.Errorf("internal error: %w", recovered.AsError())
	}
	return result
}

// CheckAll checks files in parallel, and calls each with their results in
// order, one at a time. It stops early only for the context, whose error it
// returns.
func (c *Checker) CheckAll(ctx context.Context, files []File, each func(Result)) error {
	if len(files) == 1 {
		if result := c.Check(ctx, files[0]); ctx.Err() == nil {
			each(result)
		}
		return ctx.Err()
	}
	// The stream lets only as many tasks run ahead of the slowest as it has
	// goroutines, so it gets more than there are workers.
	const ahead = 16
	results := stream.New().WithMaxGoroutines(ahead * cap(c.engine.Workers))
	known := roots{}
	for _, file := range files {
		if ctx.Err() != nil {
			break
		}
		file.FromRoot = known.pathOf(file)
		results.Go(func() stream.Callback {
			result := c.Check(ctx, file)
			return func() {
				if ctx.Err() == nil {
					each(result)
				}
			}
		})
	}
	results.Wait()
	return ctx.Err()
}
