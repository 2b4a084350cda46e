// Package cli is darn's command line: it reads the arguments, runs a command and
// turns the outcome into an exit status.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/pflag"

	"github.com/darn/darn/hook/internal/grammarcmd"
	"github.com/darn/darn/hook/internal/project"
	"github.com/darn/darn/hook/internal/terminal"
)

// The exit statuses.
const (
	exitSound  = 0
	exitBroken = 1
	exitFailed = 2
)

// A session is one run of the program.
type session struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	// status is the exit status, unless the command returns an error.
	status int
}

// Run runs darn with args, which do not include the program's name, and returns
// the exit status.
func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	s := &session{stdin: stdin, stdout: stdout, stderr: stderr}
	switch err := s.dispatch(ctx, args); {
	case errors.Is(err, context.Canceled):
		s.fail(errors.New("interrupted"))
	case err != nil && !errors.Is(err, pflag.ErrHelp):
		s.fail(err)
	}
	return s.status
}

// A command is one of the words that may follow "darn".
type command struct {
	name, summary string
	run           func(*session, context.Context, []string) error
	// flags returns its flags, for completion. It is nil if there are none.
	flags func() *pflag.FlagSet
}

func commands() []command {
	return []command{
		{"check", "check the staged files, or those named (the default command)", (*session).check, func() *pflag.FlagSet { return newRequest().flags }},
		{"init", "check every tracked file, and offer to exclude the broken ones", (*session).initialize, initFlags},
		{"install", "make every commit run darn", (*session).install, installFlags},
		{"uninstall", "take darn out of the hook again", (*session).uninstall, nil},
		{"grammar", "repair, complete, count and sample with a grammar of your own", (*session).grammar, nil},
		{"lsp", "serve an editor on standard input and output", (*session).serve, nil},
		{"doctor", "say which configuration, hook, back ends and models are in use", (*session).doctor, doctorFlags},
		{"completion", "print the script that completes darn's words in a shell", (*session).completion, nil},
	}
}

func (s *session) dispatch(ctx context.Context, args []string) error {
	if len(args) == 0 {
		return s.check(ctx, nil)
	}
	name, rest := args[0], args[1:]
	for _, c := range commands() {
		if c.name == name {
			return c.run(s, ctx, rest)
		}
	}
	switch name {
	case completeCommand:
		return s.printLines(complete(rest))
	case "--version", "-V", "version":
		return s.print(versionLine() + "\n")
	case "help", "--help", "-h":
		if len(rest) > 0 && rest[0] != "help" && !strings.HasPrefix(rest[0], "-") {
			return s.dispatch(ctx, []string{rest[0], "--help"})
		}
		return s.print(overview())
	}
	if strings.HasPrefix(name, "-") {
		return s.check(ctx, args)
	}
	if _, err := os.Stat(name); err == nil {
		return fmt.Errorf("unknown command %q; to check that path, run: darn check %[1]s", name)
	}
	return fmt.Errorf("unknown command %q; see darn --help", name)
}

func (s *session) grammar(ctx context.Context, args []string) error {
	s.status = grammarcmd.Run(ctx, args, s.stdout, s.stderr)
	return nil
}

// parse reads a command's arguments into flags. Asked for help, it prints that
// and returns [pflag.ErrHelp].
func (s *session) parse(flags *pflag.FlagSet, args []string, h help) error {
	flags.SetOutput(io.Discard)
	flags.Usage = func() {}
	err := flags.Parse(args)
	if errors.Is(err, pflag.ErrHelp) {
		if err := s.print(h.text(flags)); err != nil {
			return err
		}
		return pflag.ErrHelp
	}
	if err == nil && flags.NArg() > 0 && h.operands == "" {
		err = fmt.Errorf("unexpected argument %q", flags.Arg(0))
	}
	if err != nil {
		return fmt.Errorf("%w; see darn %s --help", err, h.command)
	}
	return nil
}

func (s *session) print(text string) error {
	if text == "" {
		return nil
	}
	_, err := io.WriteString(s.stdout, text)
	return err
}

// printLines prints each text, escaped, as a line.
func (s *session) printLines(texts []string) error {
	var lines strings.Builder
	for _, text := range texts {
		lines.WriteString(terminal.Escape(text) + "\n")
	}
	return s.print(lines.String())
}

// warn writes a line to standard error.
func (s *session) warn(format string, args ...any) {
	terminal.Warn(s.stderr, format, args...)
}

// fail says that part of the job could not be done.
func (s *session) fail(err error) {
	s.warn("%v", err)
	s.status = exitFailed
}

// currentProject returns the project of the current folder.
func currentProject() (*project.Project, error) {
	dir, err := project.WorkingDir()
	if err != nil {
		return nil, err
	}
	return project.Current(dir, "")
}
