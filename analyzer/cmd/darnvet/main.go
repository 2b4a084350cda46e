// Darnvet reports and repairs the syntax errors of Go packages.
//
// It is a go/analysis driver for darn's analyzer. Unlike the standard drivers it
// neither builds nor type-checks the packages, so a syntax error is reported once
// and without its consequences, and a fix leaves the rest of its file as it was.
//
// Usage:
//
//	darnvet [-fix] [-diff] [-json] [-top N] [-min-confidence P] PACKAGES...
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"

	"github.com/darn/darn/analyzer"
)

// Exit statuses.
const (
	clean  = 0
	broken = 1
	failed = 2
)

const usage = `darnvet reports and repairs the syntax errors of Go packages.

Usage: darnvet [flags] PACKAGES...

The exit status is 1 if syntax errors remain, 2 if darnvet could not do its job,
and else 0. With -json, errors that remain do not change it.

Flags:
`

type request struct {
	fix, diff, json, tests bool
	top                    int
	patterns               []string
	// minConfidence is the analyzer's flag as it was given, or nil.
	minConfidence *string
}

func main() {
	os.Exit(run(os.Args[1:], os.Stdout, os.Stderr))
}

func run(args []string, stdout, stderr io.Writer) int {
	var r request
	flags := flag.NewFlagSet("darnvet", flag.ContinueOnError)
	flags.SetOutput(stderr)
	flags.BoolVar(&r.fix, "fix", false, "apply each error's best repair, unless it is reckless")
	flags.BoolVar(&r.diff, "diff", false, "print those repairs as a unified diff and change no file")
	flags.BoolVar(&r.json, "json", false, "print the diagnostics and their fixes as JSON")
	flags.BoolVar(&r.tests, "test", true, "check test files too")
	flags.IntVar(&r.top, "top", analyzer.DefaultTop, "suggest up to `N` repairs for each error")
	flags.Func("min-confidence", "-fix applies exactly the best repairs at `P` or above, reckless or not", func(text string) error {
		r.minConfidence = &text
		return nil
	})
	flags.Usage = func() {
		_, _ = io.WriteString(stderr, usage)
		flags.PrintDefaults()
	}
	if err := flags.Parse(args); errors.Is(err, flag.ErrHelp) {
		return clean
	} else if err != nil {
		return failed
	}
	if r.patterns = flags.Args(); len(r.patterns) == 0 {
		flags.Usage()
		return failed
	}
	remain, err := r.carryOut(stdout, stderr)
	switch {
	case err != nil:
		_, _ = fmt.Fprintln(stderr, "darnvet:", err)
		return failed
	case remain && !r.json:
		return broken
	}
	return clean
}

// carryOut does what r asks, and reports whether syntax errors remain.
func (r *request) carryOut(stdout, stderr io.Writer) (remain bool, err error) {
	if r.json && r.diff {
		return false, errors.New("-json and -diff both write to standard output: use one")
	}
	c, err := analyzer.New(analyzer.Options{Top: r.top, CheckOnly: r.top == 0})
	if err != nil {
		return false, err
	}
	defer func() { err = errors.Join(err, c.Close()) }()
	a := c.Analyzer()
	if r.minConfidence != nil {
		if err := a.Flags.Set("min-confidence", *r.minConfidence); err != nil {
			return false, fmt.Errorf("-min-confidence %w", err)
		}
	}
	loaded, err := load(r.patterns, r.tests)
	if err != nil {
		return false, err
	}
	graph, err := checker.Analyze([]*analysis.Analyzer{a}, loaded.packages, nil)
	if err != nil {
		return false, err
	}
	files, err := brokenFiles(graph)
	if r.json {
		err = errors.Join(err, graph.PrintJSON(stdout))
	}
	for _, file := range files {
		mended := false
		if r.fix || r.diff {
			var problem error
			mended, problem = r.mend(file, loaded.contents[file.name], stdout)
			err = errors.Join(err, problem)
		}
		remain = remain || !mended || !file.repairable()
		if !r.json {
			err = errors.Join(err, file.report(stderr, mended))
		}
	}
	return remain, err
}
