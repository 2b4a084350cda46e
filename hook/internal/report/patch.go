package report

import (
	"fmt"
	"strings"

	"github.com/darn/darn/analyzer"
)

// patch returns the chosen repairs as a patch for `git apply`, byte for byte.
func (r *Run) patch() (string, error) {
	var out strings.Builder
	for _, f := range r.Broken {
		edits := Edits(f.Patched)
		if len(edits) == 0 {
			continue
		}
		changes, err := unifiedDiff(string(f.Content), string(analyzer.Apply(f.Content, edits)))
		if err != nil {
			return "", fmt.Errorf("%s: %w", f.Input.Shown, err)
		}
		path := strings.TrimPrefix(f.rootPath(), "/")
		before, after := quotePath("a/"+path), quotePath("b/"+path)
		end := ""
		if strings.Contains(path, " ") {
			end = "\t" // tells patch programs that the space does not end the name
		}
		fmt.Fprintf(&out, "diff --git %s %s\n--- %[1]s%[3]s\n+++ %[2]s%[3]s\n%[4]s", before, after, end, changes)
	}
	return out.String(), nil
}

// Unpatched describes each error that the patch leaves as it is.
func (r *Run) Unpatched() []string {
	var omissions []string
	for _, f := range r.Broken {
		if f.LeftAlone != "" && !r.Fixing {
			omissions = append(omissions, f.Input.Shown+": not in the patch: "+f.LeftAlone)
		}
		for i, e := range f.Errors {
			if f.Patched[i] == nil {
				at := f.Position(e.Start)
				omissions = append(omissions, fmt.Sprintf("%s:%d:%d: not in the patch: %s", f.Input.Shown, at.Line, at.Column, f.summarize(i)))
			}
		}
	}
	return omissions
}

// quotePath writes a path as git does: if it is not plain ASCII, in quotes with
// octal escapes.
func quotePath(path string) string {
	var quoted strings.Builder
	for _, b := range []byte(path) {
		if b < ' ' || b > '~' || b == '"' || b == '\\' {
			fmt.Fprintf(&quoted, `\%03o`, b)
		} else {
			quoted.WriteByte(b)
		}
	}
	if quoted.Len() == len(path) {
		return path
	}
	return `"` + quoted.String() + `"`
}
