package analyzer

import (
	"context"
	"fmt"
	"go/token"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"golang.org/x/tools/go/analysis"
)

// Analyzer reports the syntax errors of Go files to a driver of go/analysis. Each
// diagnostic has the error's repairs as its suggested fixes, best first.
//
// The driver must honour RunDespiteErrors, as darnvet, singlechecker and
// multichecker do. go vet does not. All passes share one [Checker] with the
// default options, which is made when the first of them runs.
var Analyzer = newAnalyzer(sync.OnceValues(func() (*Checker, error) { return New(Options{}) }))

// Analyzer returns an analyzer like [Analyzer] that checks with c.
func (c *Checker) Analyzer() *analysis.Analyzer {
	return newAnalyzer(func() (*Checker, error) { return c, nil })
}

func newAnalyzer(checker func() (*Checker, error)) *analysis.Analyzer {
	return &analysis.Analyzer{
		Name: "darn",
		Doc: "report syntax errors and suggest repairs\n\n" +
			"Every suggested fix parses, and those that add no type error come first.",
		RunDespiteErrors: true,
		Run: func(pass *analysis.Pass) (any, error) {
			c, err := checker()
			if err != nil {
				return nil, err
			}
			return nil, c.analyze(pass)
		},
	}
}

// analyze checks the bytes of a package's files, as the driver's syntax trees stop
// short in broken ones. That includes the files that this platform does not build.
func (c *Checker) analyze(pass *analysis.Pass) error {
	var files []File
	positions := map[string]*token.File{}
	add := func(name string) {
		load := func() ([]byte, error) { return pass.ReadFile(name) }
		files = append(files, File{Path: name, Language: "go", Load: load, Dir: filepath.Dir(name)})
	}
	for _, tree := range pass.Files {
		file := pass.Fset.File(tree.FileStart)
		positions[file.Name()] = file
		add(file.Name())
	}
	for _, name := range pass.IgnoredFiles {
		if strings.HasSuffix(name, ".go") {
			add(name)
		}
	}
	var failure error
	err := c.CheckAll(context.Background(), files, func(r Result) {
		if r.Err != nil && failure == nil {
			failure = fmt.Errorf("%s: %w", r.Path, r.Err)
		}
		if len(r.Errors) == 0 {
			return
		}
		file := positions[r.Path]
		if file == nil || file.Size() != len(r.Content) {
			file = pass.Fset.AddFile(r.Path, -1, len(r.Content))
		}
		// The driver's parser may have given up before it saw the later lines.
		if len(r.Content) > 0 {
			file.SetLinesForContent(r.Content)
		}
		for _, e := range r.Errors {
			pass.Report(diagnostic(file, e))
		}
	})
	if err != nil {
		return err
	}
	return failure
}

func diagnostic(file *token.File, e Error) analysis.Diagnostic {
	d := analysis.Diagnostic{Pos: file.Pos(e.Start), End: file.Pos(e.End), Category: string(e.Rule), Message: e.Message}
	if e.Reason != "" {
		d.Message += "; " + e.Reason
	}
	for rank, repair := range e.Repairs {
		fix := analysis.SuggestedFix{Message: repair.Title}
		if repair.Invents {
			fix.Message += " (made up)"
		}
		// Drivers refuse two fixes with one message.
		taken := func(other analysis.SuggestedFix) bool { return other.Message == fix.Message }
		if slices.ContainsFunc(d.SuggestedFixes, taken) {
			at := file.PositionFor(file.Pos(repair.Edits[0].Start), false)
			fix.Message += fmt.Sprintf(" at %d:%d", at.Line, at.Column)
		}
		if slices.ContainsFunc(d.SuggestedFixes, taken) {
			fix.Message += fmt.Sprintf(" (choice %d)", rank+1)
		}
		for _, edit := range repair.Edits {
			fix.TextEdits = append(fix.TextEdits, analysis.TextEdit{Pos: file.Pos(edit.Start), End: file.Pos(edit.End), NewText: []byte(edit.Text)})
		}
		d.SuggestedFixes = append(d.SuggestedFixes, fix)
	}
	return d
}
