// Package survey sums up many broken files by cause and by folder, and proposes the
// globs that exclude them.
package survey

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/darn/darn/analyzer"
	"github.com/darn/darn/hook/internal/terminal"
)

// A File is a broken file.
type File struct {
	// Name is the slash-separated path from the root.
	Name  string
	Cause Cause
	// problem is its first error, as "LINE: MESSAGE".
	problem string
}

// Describe returns what a survey needs to know of a file with errors.
func Describe(name string, result *analyzer.Result) File {
	first := result.Errors[0]
	problem := fmt.Sprintf("%d: %s", result.Position(first.Start).Line, first.Message)
	return File{Name: name, Cause: causeOf(name, result), problem: problem}
}

// A Survey is what checking a whole repository has found.
type Survey struct {
	// Checked names every file that was checked, sound or broken.
	Checked []string
	Broken  []File
}

// Report returns the findings, and the excludes to add to the named configuration.
func (s *Survey) Report(configName string) string {
	text := "Checked " + files(len(s.Checked))
	if len(s.Broken) == 0 {
		return text + " and found no syntax error, so nothing needs excluding. To block broken commits, run darn install.\n"
	}
	text += fmt.Sprintf(" and found syntax errors in %d.\n\n%s\n", len(s.Broken), Summary(s.Broken))
	text += s.likelyMistakes()
	text += "A broken file blocks only the commits that change it, and darn check --all.\n"
	text += fmt.Sprintf("These lines of %s would leave them all unchecked:\n\n", configName)
	return text + "exclude = [\n" + s.Excludes() + "]\n\n"
}

// likelyMistakes lists the files that are better mended than excluded.
func (s *Survey) likelyMistakes() string {
	mistakes := slices.DeleteFunc(slices.Clone(s.Broken), func(f File) bool { return f.Cause != unexplained && f.Cause != conflict })
	if len(mistakes) == 0 {
		return ""
	}
	text := "These may be real mistakes. To see the repairs, run darn check FILE.\n"
	for _, f := range mistakes[:min(len(mistakes), mostRows)] {
		text += "  " + terminal.EscapePath(f.Name) + ":" + terminal.Escape(f.problem) + "\n"
	}
	if len(mistakes) > mostRows {
		text += fmt.Sprintf("  and %d more\n", len(mistakes)-mostRows)
	}
	return text + "\n"
}

// files writes "1 file" or "2 files".
func files(n int) string {
	if n == 1 {
		return "1 file"
	}
	return strconv.Itoa(n) + " files"
}
