package analyzer_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/darn/darn/analyzer"
)

// The golden files hold the best repair of each error, all applied.
func TestAnalyzerGolden(t *testing.T) {
	checker, err := analyzer.New(analyzer.Options{Top: 1})
	if err != nil {
		t.Fatal(err)
	}
	analysistest.RunWithSuggestedFixes(t, analysistest.TestData(), checker.Analyzer(), "slips", "imports")
	if err := checker.Close(); err != nil {
		t.Error(err)
	}
}

// analyzeText runs the default analyzer as a driver would on a file that it could
// not parse. analysistest cannot, as it finds its expectations in the tree.
func analyzeText(t *testing.T, src string) (*token.FileSet, []analysis.Diagnostic) {
	t.Helper()
	fileSet := token.NewFileSet()
	tree, _ := parser.ParseFile(fileSet, t.TempDir()+"/a.go", src, 0)
	var diagnostics []analysis.Diagnostic
	_, err := analyzer.Analyzer.Run(&analysis.Pass{
		Fset:     fileSet,
		Files:    []*ast.File{tree},
		ReadFile: func(string) ([]byte, error) { return []byte(src), nil },
		Report:   func(d analysis.Diagnostic) { diagnostics = append(diagnostics, d) },
	})
	if err != nil {
		t.Fatal(err)
	}
	return fileSet, diagnostics
}

func TestAnalyzerReadsPastThePackageClause(t *testing.T) {
	if err := analysis.Validate([]*analysis.Analyzer{analyzer.Analyzer}); err != nil || !analyzer.Analyzer.RunDespiteErrors {
		t.Fatalf("the analyzer is not fit for broken packages: %v", err)
	}
	fileSet, diagnostics := analyzeText(t, "func main() {\n\tprintln(1, 2)\n\n\tprintln(3 4)\n}\n")
	if len(diagnostics) != 2 {
		t.Fatalf("diagnostics are %+v", diagnostics)
	}
	if got := string(diagnostics[0].SuggestedFixes[0].TextEdits[0].NewText); got != "package main\n\n" {
		t.Errorf("the first fix inserts %q", got)
	}
	if line := fileSet.Position(diagnostics[1].Pos).Line; line != 4 {
		t.Errorf("the second error is on line %d", line)
	}
	messages := map[string]bool{}
	for _, fix := range diagnostics[1].SuggestedFixes {
		messages[fix.Message] = true
	}
	if len(messages) != analyzer.DefaultTop {
		t.Errorf("the fixes of the second error are %v", messages)
	}
}
