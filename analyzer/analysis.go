package analyzer

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"go/token"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"

	"golang.org/x/tools/go/analysis"
)

// Analyzer reports the syntax errors of Go files to a driver of go/analysis. Each
// diagnostic has the error's repairs as its suggested fixes, best first. Where
// [Result.SafeFix] leaves the error, a fix with no edits comes before them, because
// a driver's -fix applies the first. The analyzer's flag min-confidence, if set,
// leaves exactly the errors whose best repair is below it.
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
	var minConfidence *float64
	a := &analysis.Analyzer{
		Name: "darn",
		Doc: "report syntax errors and suggest repairs\n\n" +
			"Every suggested fix parses, and those that add no type error come first.",
		RunDespiteErrors: true,
		Run: func(pass *analysis.Pass) (any, error) {
			c, err := checker()
			if err != nil {
				return nil, err
			}
			return nil, c.analyze(pass, minConfidence)
		},
	}
	a.Flags.Func("min-confidence", "-fix applies exactly the best repairs at `P` or above, reckless or not", func(text string) error {
		p, err := strconv.ParseFloat(text, 64)
		if err != nil || !(0 <= p && p <= 1) {
			return errors.New("must be a number from 0 to 1")
		}
		minConfidence = &p
		return nil
	})
	return a
}

// analyze checks the bytes of a package's files, as the driver's syntax trees stop
// short in broken ones. That includes the files that this platform does not build.
func (c *Checker) analyze(pass *analysis.Pass, minConfidence *float64) error {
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
	ctx, next := context.Background(), 0
	err := c.CheckAll(ctx, files, func(r Result) {
		if minConfidence != nil {
			c.leaveBelow(ctx, files[next], &r, *minConfidence)
		}
		next++
		if r.Err != nil && failure == nil {
			failure = fmt.Errorf("%s: %w", r.Path, r.Err)
		}
		r.Errors = append(constraintErrors(r.Content), r.Errors...)
		if len(r.Errors) == 0 {
			return
		}
		file := positions[r.Path]
		if file == nil || file.Size() != len(r.Content) || hasLineDirective(r.Content) {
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

// leaveBelow leaves the errors whose best repair is below a confidence and no
// others, unless the file fails a second check with all its best repairs.
func (c *Checker) leaveBelow(ctx context.Context, file File, r *Result, minConfidence float64) {
	best := make([]*Repair, len(r.Errors))
	for i, e := range r.Errors {
		if len(e.Repairs) > 0 {
			best[i] = &e.Repairs[0]
		}
	}
	refusal := c.Verify(ctx, file, r, best)
	for i, repair := range best {
		switch {
		case repair == nil:
		case repair.Confidence < minConfidence:
			r.Errors[i].Left = fmt.Sprintf("the repair is below the minimum confidence of %v", minConfidence)
		case refusal != nil:
			r.Errors[i].Left = refusal.Error()
		default:
			r.Errors[i].Left = ""
		}
	}
}

// hasLineDirective reports whether the driver's positions may name another file
// than the one to edit, as they do after "//line parser.y:10".
func hasLineDirective(content []byte) bool {
	return bytes.Contains(content, []byte("//line ")) || bytes.Contains(content, []byte("/*line "))
}

func diagnostic(file *token.File, e Error) analysis.Diagnostic {
	d := analysis.Diagnostic{Pos: file.Pos(e.Start), End: file.Pos(e.End), Category: string(e.Rule), Message: e.Message}
	if e.Reason != "" {
		d.Message += "; " + e.Reason
	}
	if e.Left != "" {
		leave := "leave it, as " + e.Left
		if e.Repairs[0].Reckless() {
			leave += "; to apply it anyway, use -fix -min-confidence 0"
		}
		d.SuggestedFixes = []analysis.SuggestedFix{{Message: leave}}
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
