package cli

import (
	"context"
	"errors"
	"os"
	"strings"

	"github.com/spf13/pflag"

	"github.com/darn/darn/hook/internal/install"
)

func installFlags() *pflag.FlagSet {
	flags := pflag.NewFlagSet("install", pflag.ContinueOnError)
	flags.Bool("fix", false, "have the hook apply the top repairs to the work tree")
	flags.Bool("interactive", false, "have the hook ask which repairs to apply")
	flags.Bool("force", false, "write to the hook that git runs, even if it is a hook manager's or is global")
	return flags
}

func (s *session) install(_ context.Context, args []string) error {
	flags := installFlags()
	if err := s.parse(flags, args, installHelp); err != nil {
		return err
	}
	var request install.Request
	flags.Visit(func(f *pflag.Flag) {
		if f.Name == "force" {
			request.Force = f.Value.String() == "true"
		} else {
			request.Flags = append(request.Flags, strings.TrimSuffix("--"+f.Name+"="+f.Value.String(), "=true"))
		}
	})
	setup, err := currentSetup()
	if err != nil {
		return err
	}
	request.Program, err = os.Executable()
	if err != nil {
		return err
	}
	said, err := setup.Install(request)
	if advice, ok := errors.AsType[*install.Advice](err); ok {
		s.fail(advice)
		return s.print(advice.Lines)
	}
	return errors.Join(s.printLines(said), err)
}

func (s *session) uninstall(_ context.Context, args []string) error {
	if err := s.parse(pflag.NewFlagSet("uninstall", pflag.ContinueOnError), args, uninstallHelp); err != nil {
		return err
	}
	setup, err := currentSetup()
	if err != nil {
		return err
	}
	said, err := setup.Uninstall()
	return errors.Join(s.printLines(said), err)
}

// currentSetup returns how the current repository runs its hook.
func currentSetup() (*install.Setup, error) {
	p, err := currentProject()
	if err != nil {
		return nil, err
	}
	if p.Repository == nil {
		return nil, errors.New("not in a git repository")
	}
	return install.Find(p.Repository)
}
