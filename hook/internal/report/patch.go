package report

import (
	"fmt"
	"strings"

	"github.com/aymanbagabas/go-udiff"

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
		changes, err := hunks(string(f.Content), string(analyzer.Apply(f.Content, edits)))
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

// hunks returns a unified diff without the lines that name the files.
func hunks(before, after string) (string, error) {
	start, tail := sharedEnds(before, after)
	skipped := strings.Count(before[:start], "\n")
	before, after = before[start:len(before)-tail], after[start:len(after)-tail]
	diff, err := udiff.ToUnifiedDiff("a", "b", before, udiff.Lines(before, after), udiff.DefaultContextLines)
	for _, hunk := range diff.Hunks {
		hunk.FromLine += skipped
		hunk.ToLine += skipped
	}
	return strings.TrimPrefix(diff.String(), "--- a\n+++ b\n"), err
}

// sharedEnds returns how many bytes of whole lines two texts share at their start
// and at their end, less a margin. A diff costs several times the size of its input,
// and needs none of them.
func sharedEnds(a, b string) (head, tail int) {
	const margin = 100 // lines: the context, and room to shift a change among equal lines
	shorter := min(len(a), len(b))
	for head < shorter && a[head] == b[head] {
		head++
	}
	for head+tail < shorter && a[len(a)-1-tail] == b[len(b)-1-tail] {
		tail++
	}
	for range margin {
		head = strings.LastIndexByte(a[:max(head-1, 0)], '\n') + 1
		_, rest, _ := strings.Cut(a[len(a)-tail:], "\n")
		tail = len(rest)
	}
	return head, tail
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
