package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/darn/darn/hook/internal/input"
	"github.com/darn/darn/hook/internal/project"
	"github.com/darn/darn/hook/internal/report"
)

// writesFile reports whether the report goes to a file and not standard output.
func (r *request) writesFile() bool { return r.output != "" && r.output != "-" }

// guardOutput keeps the report and the source apart, by whatever name or link:
// --output overwrites no source, and the report is not itself checked.
func (c *checkRun) guardOutput() error {
	output, err := c.statOutput()
	if err != nil || !output.Mode().IsRegular() {
		return nil // nothing there can be lost, and writing will name any fault
	}
	isOutput := func(path string) bool {
		info, err := os.Stat(path)
		return err == nil && os.SameFile(info, output)
	}
	if c.writesFile() {
		if err := c.mayOverwrite(isOutput); err != nil {
			return err
		}
	}
	c.Files = slices.DeleteFunc(c.Files, func(file input.File) bool {
		return !file.Staged && namesReport(file.Path) && isOutput(file.Path)
	})
	return nil
}

// statOutput describes the file that the report goes to.
func (c *checkRun) statOutput() (os.FileInfo, error) {
	if c.writesFile() {
		return os.Stat(c.output)
	}
	if file, ok := c.stdout.(*os.File); ok && !c.readsStdin() {
		return file.Stat()
	}
	return nil, os.ErrNotExist
}

// mayOverwrite refuses an --output that holds source. It need not be a file to
// check: `-o *.py` makes the first of them the output.
func (c *checkRun) mayOverwrite(isOutput func(path string) bool) error {
	path := project.WithoutLinks(project.Absolute(c.Dir, c.output))
	if namesReport(path) && holdsReport(path) {
		return nil
	}
	isScript := input.IsScript(path)
	isSource := func(path string) bool {
		name, _ := c.Project.Name(path)
		return c.Config.Language(name) != "" || c.Checker.Knows(path) || isScript
	}
	isChecked := func(file input.File) bool { return isOutput(file.Path) && isSource(file.Path) }
	if slices.ContainsFunc(c.paths, isOutput) || slices.ContainsFunc(c.Files, isChecked) {
		return fmt.Errorf("--output would overwrite %s, which is a file to check", c.output)
	}
	writesJSON := c.Config.Format == "json" || c.Config.Format == "sarif"
	if isSource(path) && (!writesJSON || !namesReport(path)) {
		return fmt.Errorf("--output would overwrite %s, which is a source file", c.output)
	}
	return nil
}

func holdsReport(path string) bool {
	content, err := input.ReadFile(path)
	return err == nil && report.IsReport(content)
}

// namesReport reports whether a path suits both a report and a file to check.
func namesReport(path string) bool {
	return filepath.Ext(path) == ".json" || filepath.Ext(path) == ".sarif"
}
