package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/darn/darn/analyzer"
	"github.com/darn/darn/hook/internal/config"
	"github.com/darn/darn/hook/internal/git"
	"github.com/darn/darn/hook/internal/input"
	"github.com/darn/darn/hook/internal/memory"
	"github.com/darn/darn/hook/internal/project"
	"github.com/darn/darn/hook/internal/report"
	"github.com/darn/darn/hook/internal/terminal"
)

// A checkRun is one run of `darn check`: choose the files, check them all, fix
// them if asked, and report.
type checkRun struct {
	*session
	*request
	input.Selection
	report report.Run
	// checked lists the files that had a language, by their paths from the root.
	checked []string
	// draft is the content of standard input, with any repairs applied.
	draft []byte
}

func (s *session) check(ctx context.Context, args []string) error {
	r, err := s.parseRequest(args)
	if err != nil {
		return err
	}
	c := &checkRun{session: s, request: r}
	if err := c.configure(); err != nil {
		return err
	}
	defer c.close()
	if err := c.selectFiles(); err != nil {
		return err
	}
	if err := c.guardOutput(); err != nil {
		return err
	}
	if err := c.checkFiles(ctx); err != nil {
		return err
	}
	if len(c.report.Broken) > 0 {
		c.status = exitBroken
	}
	if c.report.Fixing {
		err = c.fixFiles(ctx) // if it is cut short, the report still says what was written
	}
	if c.Config.Format == "patch" {
		c.choosePatch(ctx)
	}
	return errors.Join(c.writeReport(), err)
}

// configure finds the project, settles the settings and starts the checker.
func (c *checkRun) configure() (err error) {
	if c.Dir, err = project.WorkingDir(); err != nil {
		return err
	}
	first := ""
	if c.readsStdin() {
		first = project.Absolute(c.Dir, c.stdinFilename)
	} else if len(c.paths) > 0 {
		first = project.Absolute(c.Dir, c.paths[0])
	}
	if c.Project, err = project.Current(c.Dir, first); err != nil {
		return err
	}
	if first == "" && c.Project.Repository == nil {
		return errors.New("not in a git repository; name a path to check, as in 'darn check .'")
	}
	if c.Config, err = c.loadConfig(); err != nil {
		return err
	}
	if err := c.Config.Override(c.flags); err != nil {
		return err
	}
	c.report = report.Run{
		Fixing:  c.Config.Fix || c.Config.Interactive,
		Commit:  c.checksStaged() || c.fromHook,
		FixHint: c.fixHint(),
		Config:  c.Config,
	}
	if c.Config.Top == 0 && (c.report.Fixing || c.Config.Format == "patch") {
		c.Config.Top = 1 // what was asked for cannot be done with no repair
	}
	c.Checker, err = c.Config.NewChecker()
	return err
}

// close comes after everything has been read, so a failure changes nothing.
func (c *checkRun) close() { _, _ = c.Project.Close(), c.Checker.Close() }

// loadConfig reads the root's configuration, or that of the subproject in which a
// hook manager has started darn.
func (c *checkRun) loadConfig() (*config.Config, error) {
	if folder, inside := project.Below(c.Project.Root, c.Dir); inside && c.isBatch() {
		return config.LoadSubproject(c.Project.Root, folder)
	}
	return config.Load(c.Project.Root)
}

func (c *checkRun) fixHint() string {
	switch {
	case c.fromHook && os.Getenv("PRE_COMMIT") != "":
		return fixAfterCommit() + ", or use the hook darn-fix"
	case c.fromHook || c.checksStaged():
		return fixAfterCommit()
	default:
		return "add --fix"
	}
}

// fixAfterCommit says how to fix the files of a commit that was blocked.
func fixAfterCommit() string {
	if strings.HasSuffix(os.Getenv(git.IndexVariable), ".lock") {
		// `git commit -a` and `git commit PATH` drop that index when the commit is blocked.
		return "git add the files and run darn --fix"
	}
	return "run darn --fix"
}

func (c *checkRun) selectFiles() (err error) {
	switch {
	case c.readsStdin():
		if c.draft, err = io.ReadAll(c.stdin); err != nil {
			return fmt.Errorf("reading standard input: %w", err)
		}
		c.AddContent(c.stdinFilename, c.draft)
	case c.all:
		return c.AddTracked()
	case c.since != "":
		return c.AddSince(c.since)
	case c.checksStaged():
		return c.AddStaged()
	default:
		for _, path := range c.paths {
			c.AddPath(path, c.fromHook)
		}
	}
	return nil
}

func (c *checkRun) checkFiles(ctx context.Context) error {
	files := make([]analyzer.File, len(c.Files))
	for i, file := range c.Files {
		files[i] = file.File
		files[i].Load = memory.Watch(file.Load)
	}
	c.report.Failures = c.Failures
	progress := terminal.StartProgress(c.stderr, "checked", len(files))
	next := 0
	err := c.Checker.CheckAll(ctx, files, func(result analyzer.Result) {
		file, result := c.Reconsider(ctx, c.Files[next], result)
		next++
		progress.Advance()
		switch {
		case errors.Is(result.Err, input.ErrSkipped):
		case result.Err != nil:
			c.report.Failures = append(c.report.Failures, input.Failure{Shown: file.Shown, Err: result.Err})
		case result.Language != "":
			c.checked = append(c.checked, file.Name)
			if len(result.Errors) > 0 {
				if name, inside := project.Below(c.Project.Root, project.WithoutLinks(file.Path)); inside && !file.Staged {
					file.Name = name // git and GitHub know a file by no link's name
				}
				userChooses := c.Config.HasMinConfidence || c.Config.Interactive
				c.report.Broken = append(c.report.Broken, &report.File{Input: file, Result: result, UserChooses: userChooses})
			} else if !c.readsStdin() {
				input.Recycle(result.Content)
			}
		}
	})
	progress.Stop()
	if len(c.checked) == 0 && len(c.report.Failures) == 0 {
		c.warnOfNoFiles()
	}
	return err
}

// warnOfNoFiles speaks up where silence would be taken for a clean run.
func (c *checkRun) warnOfNoFiles() {
	inHook := os.Getenv(git.IndexVariable) != ""
	switch {
	case c.fromHook && inHook: // many a commit has no source in it
	case len(c.paths) > 0 || c.readsStdin():
		c.warn("no file was checked: each is excluded, ignored or of no language that darn knows")
	case c.checksStaged() && c.report.Fixing && !inHook:
		c.warn("no file to fix is staged; git add it, or name it as in 'darn --fix .'")
	}
}

// writeReport writes the report, and then to standard error what went wrong.
func (c *checkRun) writeReport() error {
	defer func() {
		for _, failure := range c.report.Failures {
			c.fail(failure)
		}
	}()
	out := c.stdout
	if c.readsStdin() && c.report.Fixing {
		// As a filter, darn owes standard output the source, repaired or not.
		if _, err := out.Write(c.draft); err != nil {
			return err
		}
		out = c.stderr
	}
	if c.writesFile() {
		out = nil
	}
	format := c.Config.Format
	if format == "sarif" {
		c.report.Version = version()
	}
	if c.report.Fixing && (format != "text" || out == nil) {
		_, _ = io.WriteString(c.stderr, c.report.Fixes(terminal.ColorFor(c.Config.Color, c.stderr)))
	}
	if format == "patch" {
		for _, omission := range c.report.Unpatched() {
			c.warn("%s", omission)
		}
	}
	text, err := c.report.Render(format, terminal.ColorFor(c.Config.Color, out))
	switch {
	case err != nil:
		return err
	case out == nil:
		return c.writeOutput(format, text)
	case text == "":
		return nil
	case format == "patch" && terminal.Is(out):
		text = terminal.EscapeLines(text)
	}
	_, err = io.WriteString(out, text)
	return err
}
