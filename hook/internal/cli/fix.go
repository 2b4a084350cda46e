package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"syscall"

	"github.com/darn/darn/analyzer"
	"github.com/darn/darn/hook/internal/fix"
	"github.com/darn/darn/hook/internal/input"
	"github.com/darn/darn/hook/internal/install"
	"github.com/darn/darn/hook/internal/report"
	"github.com/darn/darn/hook/internal/terminal"
)

// A chooser returns the repair to apply for an error, or nil.
type chooser func(*report.File, analyzer.Error) (*analyzer.Repair, error)

// fixFiles applies repairs to the broken files. It starts only once all are
// checked, so that no file's repairs depend on whether its neighbour is fixed yet.
func (c *checkRun) fixFiles(ctx context.Context) error {
	if len(c.report.Broken) == 0 {
		return nil
	}
	if c.wouldBeReverted() {
		c.warn("nothing is fixed, because lint-staged puts the files back when a task fails; " +
			"to fix at each commit, run 'darn check --fix' in the hook before lint-staged")
		c.report.Fixing, c.report.FixHint = false, fixAfterCommit()
		return nil
	}
	// From here on a signal waits for the file in hand, so that it leaves no draft
	// behind and the terminal as it was.
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	choose, progress := c.topRepair, &terminal.Progress{}
	if c.Config.Interactive {
		console, err := terminal.OpenConsole()
		if err != nil {
			c.warn("--interactive needs a terminal, so nothing is fixed")
			c.report.Fixing = c.readsStdin()
			return nil
		}
		defer func() { _ = console.Close() }()
		choose = (&dialog{console: console, color: terminal.ColorFor(c.Config.Color, console.Screen)}).chooser(ctx)
	} else {
		progress = terminal.StartProgress(c.stderr, "fixed", len(c.report.Broken))
	}
	defer progress.Stop()
	for _, file := range c.report.Broken {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := c.fixFile(ctx, file, choose); err != nil {
			return err
		}
		progress.Advance()
	}
	return nil
}

// wouldBeReverted reports whether darn is a task of lint-staged, which gives its
// tasks no terminal.
func (c *checkRun) wouldBeReverted() bool {
	if c.readsStdin() || c.Project.Repository == nil || terminal.Is(c.stderr) {
		return false
	}
	return install.LintStagedWouldRevert(c.Project.Repository)
}

// topRepair takes an error's best repair if it reaches the minimum confidence or,
// where the user has set none, if it is safe.
func (c *checkRun) topRepair(_ *report.File, e analyzer.Error) (*analyzer.Repair, error) {
	taken := e.Left == ""
	if c.Config.HasMinConfidence {
		taken = e.Repairs[0].Confidence >= c.Config.MinConfidence
	}
	if !taken {
		return nil, nil
	}
	return &e.Repairs[0], nil
}

// chooseRepairs returns for each error of a file the repair to apply, or nil. If
// the repaired file fails a second check it takes none, and notes why.
func (c *checkRun) chooseRepairs(ctx context.Context, file *report.File, choose chooser) (chosen []*analyzer.Repair, err error) {
	chosen = make([]*analyzer.Repair, len(file.Errors))
	judged := make([]*analyzer.Repair, len(file.Errors))
	for i, e := range file.Errors {
		if len(e.Repairs) == 0 {
			continue
		}
		chosen[i], err = choose(file, e)
		if err != nil {
			return nil, err
		}
		judged[i] = chosen[i]
		if chosen[i] == nil && file.UserChooses {
			// The user may leave any error, so the choice need only fit the other repairs.
			judged[i] = &e.Repairs[0]
		}
	}
	if len(report.Edits(chosen)) == 0 {
		return chosen, nil
	}
	if refusal := c.Checker.Verify(ctx, file.Input.File, &file.Result, judged); refusal != nil {
		file.LeftAlone = refusal.Error()
		clear(chosen)
	}
	return chosen, nil
}

// choosePatch picks the repairs that --fix would apply, for a patch.
func (c *checkRun) choosePatch(ctx context.Context) {
	for _, file := range c.report.Broken {
		file.Patched, _ = c.chooseRepairs(ctx, file, c.topRepair) // only a dialog can fail
	}
}

// whyNothingIsChosen says why no repair of a file is applied, where that is not plain.
func (c *checkRun) whyNothingIsChosen(file *report.File) string {
	hasRepair := func(e analyzer.Error) bool { return len(e.Repairs) > 0 }
	switch {
	case c.Config.Interactive || !slices.ContainsFunc(file.Errors, hasRepair):
		return ""
	case c.Config.HasMinConfidence:
		return fmt.Sprintf("no repair reaches the minimum confidence of %v", c.Config.MinConfidence)
	}
	return "no repair is safe to apply unasked"
}

// fixFile notes in the report what became of a file. Only the chooser's error
// stops the run.
func (c *checkRun) fixFile(ctx context.Context, file *report.File, choose chooser) error {
	if fix.HasConflict(&file.Result) {
		file.LeftAlone = "it has an unresolved merge conflict"
		return nil
	}
	chosen, err := c.chooseRepairs(ctx, file, choose)
	if err != nil {
		return err
	}
	edits := report.Edits(chosen)
	if len(edits) == 0 {
		file.LeftAlone = cmp.Or(file.LeftAlone, c.whyNothingIsChosen(file))
		return nil
	}
	change, err := c.apply(ctx, file, edits)
	if refusal, refused := errors.AsType[fix.Refusal](err); refused {
		file.LeftAlone = string(refusal)
	} else if err != nil {
		failure := input.Failure{Shown: file.Input.Shown, Err: err}
		failure.Err = errors.New("cannot write the repair: " + failure.Cause())
		c.report.Failures = append(c.report.Failures, failure)
	} else {
		file.Applied, file.Change = chosen, change
	}
	return nil
}

func (c *checkRun) apply(ctx context.Context, file *report.File, edits []analyzer.Edit) (fix.Change, error) {
	if c.readsStdin() {
		c.draft = analyzer.Apply(file.Content, edits)
		return fix.Change{Before: file.Text(), After: file.Text(edits...)}, nil
	}
	return fix.Fixer{Root: c.Project.Root, Checker: c.Checker}.Apply(ctx, file.Input, &file.Result, edits)
}
