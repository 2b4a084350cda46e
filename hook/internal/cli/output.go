package cli

import (
	"fmt"
	"os"
	"slices"

	"github.com/darn/darn/hook/internal/input"
	"github.com/darn/darn/hook/internal/report"
)

// writesFile reports whether the report goes to a file and not standard output.
func (r *request) writesFile() bool { return r.output != "" && r.output != "-" }

// guardOutput refuses an --output that would overwrite a file to check, by
// whatever name or link. An earlier report there is dropped from the files.
func (c *checkRun) guardOutput() error {
	if !c.writesFile() {
		return nil
	}
	output, err := os.Stat(c.output)
	if err != nil || !output.Mode().IsRegular() {
		return nil // nothing there can be lost, and writing will name any fault
	}
	isOutput := func(path string) bool {
		info, err := os.Stat(path)
		return err == nil && os.SameFile(info, output)
	}
	isSource := func(file input.File) bool { return isOutput(file.Path) && c.hasLanguage(file) }
	if !slices.ContainsFunc(c.paths, isOutput) && !slices.ContainsFunc(c.Files, isSource) {
		return nil
	}
	if content, err := os.ReadFile(c.output); err != nil || !report.IsReport(content) {
		return fmt.Errorf("--output would overwrite %s, which is a file to check", c.output)
	}
	c.Files = slices.DeleteFunc(c.Files, isSource)
	return nil
}

// hasLanguage reports whether a file will be checked: a name with no extension
// is selected before its first line is known.
func (c *checkRun) hasLanguage(file input.File) bool {
	if file.Language != "" || c.Checker.Knows(file.Path) {
		return true
	}
	content, _ := file.Load()
	return input.IsScript(content)
}
