package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"runtime"
	"strings"

	"github.com/spf13/pflag"

	"github.com/darn/darn/hook/internal/config"
	"github.com/darn/darn/hook/internal/git"
	"github.com/darn/darn/hook/internal/install"
	"github.com/darn/darn/hook/internal/terminal"
)

// facts are the lines that `darn doctor` prints.
type facts struct{ strings.Builder }

func (f *facts) add(name, value string) {
	fmt.Fprintf(&f.Builder, "%-15s %s\n", name+":", terminal.Escape(value))
}

func doctorFlags() *pflag.FlagSet {
	all, flags := new(config.Defaults()).Flags(), pflag.NewFlagSet("doctor", pflag.ContinueOnError)
	flags.AddFlag(all.Lookup("backend"))
	flags.AddFlag(all.Lookup("reranker"))
	return flags
}

func (s *session) doctor(_ context.Context, args []string) error {
	flags := doctorFlags()
	if err := s.parse(flags, args, doctorHelp); err != nil {
		return err
	}
	// What was learnt before something failed is worth showing too.
	var f facts
	err := f.gather(flags)
	return errors.Join(s.print(f.String()), err)
}

func (f *facts) gather(flags *pflag.FlagSet) error {
	f.add("version", fmt.Sprintf("%s, built with %s for %s/%s", versionLine(), runtime.Version(), runtime.GOOS, runtime.GOARCH))
	p, err := currentProject()
	if err != nil {
		return err
	}
	f.addGit(p.Repository)
	settings, err := config.Load(p.Root)
	if err != nil {
		return err
	}
	if err := settings.Override(flags); err != nil {
		return err
	}
	f.add("configuration", cmp.Or(settings.Path, "none; there is no "+config.FileName+" in "+p.Root))
	for _, rule := range settings.Rules() {
		f.add(rule.Name, rule.Value)
	}
	var values []string
	settings.Flags().VisitAll(func(flag *pflag.Flag) { values = append(values, flag.Name+"="+flag.Value.String()) })
	f.add("settings", strings.Join(values, " "))
	checker, err := settings.NewChecker()
	if err != nil {
		return err
	}
	f.add("languages", strings.Join(checker.Languages(), ", "))
	for _, detail := range checker.Describe() {
		f.add(detail.Name, detail.Value)
	}
	return checker.Close()
}

func (f *facts) addGit(repository *git.Repository) {
	if out, err := exec.Command("git", "--version").Output(); err != nil {
		f.add("git", err.Error())
	} else {
		f.add("git", strings.TrimSpace(string(out)))
	}
	if repository == nil {
		f.add("repository", "none")
		return
	}
	f.add("repository", repository.Root)
	if why := repository.WhyProgram(); why != "" {
		f.add("staged files", "listed by the git program, because "+why)
	} else {
		f.add("staged files", "listed by go-git, or by the git program if that fails")
	}
	setup, err := install.Find(repository)
	if err != nil {
		f.add("hook", err.Error())
		return
	}
	f.add("hook", setup.Status())
}
