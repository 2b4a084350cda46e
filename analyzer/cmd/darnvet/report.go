package main

import (
	"cmp"
	"errors"
	"fmt"
	"go/token"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
)

// A brokenFile is a file with its diagnostics.
type brokenFile struct {
	name        string
	positions   *token.File
	diagnostics []analysis.Diagnostic
}

// brokenFiles returns the files that have diagnostics, sorted by name, and the
// errors that kept any package from being analyzed.
func brokenFiles(graph *checker.Graph) (files []*brokenFile, err error) {
	for _, action := range graph.Roots {
		err = errors.Join(err, action.Err)
		for _, d := range action.Diagnostics {
			positions := action.Package.Fset.File(d.Pos)
			if len(files) == 0 || files[len(files)-1].positions != positions {
				files = append(files, &brokenFile{name: positions.Name(), positions: positions})
			}
			last := files[len(files)-1]
			last.diagnostics = append(last.diagnostics, d)
		}
	}
	slices.SortFunc(files, func(a, b *brokenFile) int { return cmp.Compare(a.name, b.name) })
	return files, err
}

// repairable reports whether -fix repairs each error of f.
func (f *brokenFile) repairable() bool {
	return !slices.ContainsFunc(f.diagnostics, isLeft)
}

// isLeft reports whether an error has no fix, or a first one that is to leave it.
func isLeft(d analysis.Diagnostic) bool {
	return len(d.SuggestedFixes) == 0 || len(d.SuggestedFixes[0].TextEdits) == 0
}

// shownName returns the path of f from the current folder, if it is in there.
func (f *brokenFile) shownName() string {
	if here, err := os.Getwd(); err == nil {
		if relative, err := filepath.Rel(here, f.name); err == nil && filepath.IsLocal(relative) {
			return relative
		}
	}
	return f.name
}

// report writes a line for each error, and one for each repair or, if f was
// mended, for the one that was applied.
func (f *brokenFile) report(w io.Writer, mended bool) error {
	var out strings.Builder
	for _, d := range f.diagnostics {
		at := f.positions.PositionFor(d.Pos, false)
		fmt.Fprintf(&out, "%s:%d:%d: %s\n", printable(f.shownName()), at.Line, at.Column, printable(d.Message))
		label, fixes := "fix", d.SuggestedFixes
		if mended && !isLeft(d) {
			label, fixes = "fixed", fixes[:min(len(fixes), 1)]
		}
		for _, fix := range fixes {
			fmt.Fprintf(&out, "\t%s: %s\n", label, printable(fix.Message))
			label = "or"
		}
	}
	_, err := io.WriteString(w, out.String())
	return err
}

// printable keeps text that comes from a file from steering the terminal.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsGraphic(r) {
			return r
		}
		return unicode.ReplacementChar
	}, s)
}
