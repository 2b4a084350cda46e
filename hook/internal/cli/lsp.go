package cli

import (
	"bytes"
	"context"
	"errors"
	"os"

	"github.com/spf13/pflag"

	"github.com/darn/darn/analyzer"
	"github.com/darn/darn/analyzer/lsp"
	"github.com/darn/darn/hook/internal/config"
	"github.com/darn/darn/hook/internal/project"
)

func (s *session) serve(ctx context.Context, args []string) error {
	flags := pflag.NewFlagSet("lsp", pflag.ContinueOnError)
	flags.Bool("stdio", true, "has no effect; some editors always pass it")
	if err := s.parse(flags, args, lspHelp); err != nil {
		return err
	}
	cache := checkers{}
	err := lsp.Serve(ctx, s.stdin, s.stdout, cache.configure)
	if errors.Is(err, lsp.ErrNoShutdown) {
		s.warn("%v", err)
		s.status, err = 1, nil // as the protocol lays down
	}
	for _, checker := range cache {
		err = errors.Join(err, checker.Close())
	}
	return err
}

// checkers holds a checker for each [config.Config.Identity] met so far.
type checkers map[string]*analyzer.Checker

// configure reads the configuration afresh, so that a change to it holds from a
// document's next save. The path is empty for a document with no file.
func (cache checkers) configure(path string) (setup lsp.Setup, err error) {
	settings := &config.Config{Settings: config.Defaults()}
	if path != "" {
		p, _ := project.Of(path)
		defer func() { _ = p.Close() }()
		if settings, err = config.Load(p.Root); err != nil {
			return setup, err
		}
		name, _ := p.Name(path)
		setup.Language, setup.Skip = settings.Language(name), settings.Excludes(name, false)
		setup.Skip = setup.Skip || isLinkText(p, project.WithoutLinks(path))
	}
	identity := settings.Identity()
	if cache[identity] == nil {
		checker, err := settings.NewChecker()
		if err != nil {
			return setup, err
		}
		cache[identity] = checker
	}
	setup.Checker, setup.MinConfidence = cache[identity], settings.MinConfidence
	return setup, nil
}

// isLinkText reports whether a file holds the target of a link that git could not
// make. Git is asked only about a file of one line, so that saving stays quick.
func isLinkText(p *project.Project, path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() > project.LongestLink {
		return false
	}
	content, err := os.ReadFile(path)
	return err == nil && !bytes.Contains(bytes.TrimSpace(content), []byte("\n")) && p.StandsForLink(path)
}
