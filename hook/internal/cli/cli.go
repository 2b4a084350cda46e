// Package cli is darn's command line: it reads the arguments, runs a command and
// turns the outcome into an exit status.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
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

func (s *session) dispatch(ctx context.Context, args []string) error {
	if len(args) == 0 {
		return s.check(ctx, nil)
	}
	switch name, rest := args[0], args[1:]; name {
	case "check":
		return s.check(ctx, rest)
	case "install":
		return s.install(rest)
	case "uninstall":
		return s.uninstall(rest)
	case "grammar":
		s.status = grammarcmd.Run(ctx, rest, s.stdout, s.stderr)
		return nil
	case "lsp":
		return s.serve(ctx, rest)
	case "doctor":
		return s.doctor(rest)
	case "--version", "-V", "version":
		return s.print("darn " + version() + "\n")
	case "help", "--help", "-h":
		if len(rest) > 0 && rest[0] != "help" && !strings.HasPrefix(rest[0], "-") {
			return s.dispatch(ctx, []string{rest[0], "--help"})
		}
		return s.print(overview)
	default:
		if strings.HasPrefix(name, "-") {
			return s.check(ctx, args)
		}
		if _, err := os.Stat(name); err == nil {
			return fmt.Errorf("unknown command %q; to check that path, run: darn check %[1]s", name)
		}
		return fmt.Errorf("unknown command %q; see darn --help", name)
	}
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

// version returns the version of the module that the program was built from.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version[1:]
	}
	return "0.0.0-devel"
}
