package cli

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/pflag"

	"github.com/darn/darn/hook/internal/config"
	"github.com/darn/darn/hook/internal/survey"
	"github.com/darn/darn/hook/internal/terminal"
)

func initFlags() *pflag.FlagSet {
	flags := pflag.NewFlagSet("init", pflag.ContinueOnError)
	flags.Bool("write", false, "add the excludes to "+config.FileName+" without asking")
	return flags
}

// initialize is `darn init`.
func (s *session) initialize(ctx context.Context, args []string) error {
	flags := initFlags()
	if err := s.parse(flags, args, initHelp); err != nil {
		return err
	}
	p, err := currentProject()
	if err != nil {
		return err
	}
	if p.Repository == nil {
		return errors.New("not in a git repository")
	}
	found, err := s.surveyTracked(ctx)
	if err != nil {
		return err
	}
	if err := s.print(found.Report(config.FileName)); err != nil || len(found.Broken) == 0 {
		return err
	}
	write := flags.Lookup("write").Value.String() == "true"
	if !write {
		write, err = s.confirm(ctx, "Add them to "+config.FileName+"?")
	}
	if err != nil {
		return err
	}
	if !write {
		s.status = max(s.status, exitBroken)
		return s.print("Nothing was written. To add them, run darn init --write.\n")
	}
	if err := config.AddExcludes(p.Root, found.Excludes()); err != nil {
		return err
	}
	return s.print("Added them to " + config.FileName + ". Review it, commit it, and run darn install if you have not.\n")
}

// surveyTracked checks every tracked file as `darn check --all` does, but looks for
// no repair and writes nothing.
func (s *session) surveyTracked(ctx context.Context) (*survey.Survey, error) {
	r, err := s.parseRequest([]string{"--all", "--top=0", "--fix=false", "--format=text"})
	if err != nil {
		return nil, err
	}
	c := &checkRun{session: s, request: r}
	if err := c.configure(); err != nil {
		return nil, err
	}
	defer c.close()
	if err := c.selectFiles(); err != nil {
		return nil, err
	}
	if err := c.checkFiles(ctx); err != nil {
		return nil, err
	}
	for _, failure := range c.report.Failures {
		s.fail(failure)
	}
	found := &survey.Survey{Checked: c.checked}
	for _, file := range c.report.Broken {
		found.Broken = append(found.Broken, survey.Describe(file.Input.Name, &file.Result))
	}
	return found, nil
}

// confirm asks a question of the person at the terminal. With none, the answer is no.
func (s *session) confirm(ctx context.Context, question string) (bool, error) {
	keyboard, isFile := s.stdin.(*os.File)
	if !isFile || !terminal.Is(keyboard) || !terminal.Is(s.stdout) {
		return false, nil
	}
	console, err := terminal.OpenConsole()
	if err != nil {
		return false, nil
	}
	defer func() { _ = console.Close() }()
	key, err := console.Ask(ctx, question+" [y/N] ")
	_, _ = fmt.Fprintln(console.Screen)
	return key == 'y' || key == 'Y', err
}
