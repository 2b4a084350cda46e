package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/aymanbagabas/go-udiff"

	"github.com/darn/darn/analyzer"
	"github.com/darn/darn/analyzer/atomicfile"
)

// mend applies the first fix of each error to content, and either prints the
// difference or writes the file. It reports whether it wrote.
func (r *request) mend(f *brokenFile, content []byte, stdout io.Writer) (bool, error) {
	var edits []analyzer.Edit
	for _, d := range f.diagnostics {
		if len(d.SuggestedFixes) == 0 {
			continue
		}
		for _, e := range d.SuggestedFixes[0].TextEdits {
			edits = append(edits, analyzer.Edit{Start: f.positions.Offset(e.Pos), End: f.positions.Offset(e.End), Text: string(e.NewText)})
		}
	}
	if len(edits) == 0 {
		return false, nil
	}
	// A link is followed, so that it stays a link.
	target, err := filepath.EvalSymlinks(f.name)
	if err != nil {
		return false, err
	}
	if now, err := os.ReadFile(target); err != nil || !bytes.Equal(now, content) || f.positions.Size() != len(content) {
		return false, fmt.Errorf("%s: not fixed, because it changed after darnvet read it", f.shownName())
	}
	fixed := analyzer.Apply(content, edits)
	if r.diff {
		name := filepath.ToSlash(f.shownName())
		_, err := io.WriteString(stdout, udiff.Unified("a/"+name, "b/"+name, string(content), string(fixed)))
		return false, err
	}
	if err := atomicfile.Replace(target, content, fixed); err != nil {
		return false, fmt.Errorf("%s: not fixed: %w", f.shownName(), err)
	}
	return true, nil
}
