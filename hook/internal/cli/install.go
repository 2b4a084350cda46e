package cli

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/pflag"

	"github.com/darn/darn/hook/internal/install"
	"github.com/darn/darn/hook/internal/terminal"
)

func (s *session) install(args []string) error {
	flags := pflag.NewFlagSet("install", pflag.ContinueOnError)
	flags.Bool("fix", false, "have the hook apply the top repairs to the work tree")
	flags.Bool("interactive", false, "have the hook ask which repairs to apply")
	if err := s.parse(flags, args, installHelp); err != nil {
		return err
	}
	var passed []string
	flags.Visit(func(f *pflag.Flag) {
		passed = append(passed, strings.TrimSuffix("--"+f.Name+"="+f.Value.String(), "=true"))
	})
	hook, err := currentHook()
	if err != nil {
		return err
	}
	program, err := os.Executable()
	if err != nil {
		return err
	}
	earlier, err := hook.Install(program, passed)
	if err != nil {
		return fmt.Errorf("cannot install %s: %w", hook, err)
	}
	return s.print(strings.TrimSpace(terminal.Escape(fmt.Sprintf("Installed darn in %s. %s", hook, earlier))) + "\n")
}

func (s *session) uninstall(args []string) error {
	if err := s.parse(pflag.NewFlagSet("uninstall", pflag.ContinueOnError), args, uninstallHelp); err != nil {
		return err
	}
	hook, err := currentHook()
	if err != nil {
		return err
	}
	if !hook.Installed() {
		return s.print(terminal.Escape(fmt.Sprintf("darn is not installed in %s.", hook)) + "\n")
	}
	if err := hook.Uninstall(); err != nil {
		return err
	}
	return s.print(terminal.Escape(fmt.Sprintf("Removed darn from %s.", hook)) + "\n")
}

// currentHook returns the pre-commit hook of the current repository.
func currentHook() (install.Hook, error) {
	p, err := currentProject()
	if err != nil {
		return "", err
	}
	if p.Repository == nil {
		return "", errors.New("not in a git repository")
	}
	dir, err := p.Repository.HooksDir()
	return install.In(dir), err
}
