// Package config reads .darn.toml: the files to leave out, the languages of
// others, and defaults for the flags.
//
// People commit this file, so a key never changes its meaning and is never
// taken away. A release may only add keys.
package config

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/darn/darn/analyzer"
	"github.com/darn/darn/hook/internal/glob"
	"github.com/darn/darn/hook/internal/memory"
)

// FileName is the name of the configuration file.
const FileName = ".darn.toml"

// A Config is what a project's file says. Names of files are slash-separated
// and relative to the project's root.
type Config struct {
	// Path is where the file is, or "" if there is none.
	Path string
	Settings

	excludes  []glob.Pattern
	disabled  []string          // built-in languages
	overrides []override        // the one that wins comes first
	grammars  map[string]string // from a language's name to its grammar file

	// folder leads from the root to a subproject, as in "web/", and outer is then
	// the root's configuration.
	folder string
	outer  *Config
}

// An override gives a language to the files that match a glob.
type override struct {
	pattern  glob.Pattern
	language string
	line     int
}

// Load reads the file in the folder root. Without one, it returns the defaults.
func Load(root string) (*Config, error) {
	path := filepath.Join(root, FileName)
	content, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return &Config{Settings: Defaults()}, nil
	}
	if err != nil {
		return nil, err
	}
	return parse(path, content)
}

// Excludes reports whether the file or folder is never to be checked.
func (c *Config) Excludes(name string, isFolder bool) bool {
	if c.outer != nil && c.outer.Excludes(name, isFolder) {
		return true
	}
	name = c.Local(name)
	return slices.ContainsFunc(c.excludes, func(p glob.Pattern) bool { return p.Covers(name, isFolder) })
}

// Language returns the language that the file is given, or "" if its name is
// left to decide.
func (c *Config) Language(name string) string {
	for _, o := range c.overrides {
		if o.pattern.Covers(c.Local(name), false) {
			return o.language
		}
	}
	return ""
}

// Rules lists what is left out and which files are given a language; of the globs
// that give one, the first that matches wins.
func (c *Config) Rules() []analyzer.Detail {
	var rules []analyzer.Detail
	for _, pattern := range c.excludes {
		rules = append(rules, analyzer.Detail{Name: "exclude", Value: pattern.String()})
	}
	for _, name := range c.disabled {
		rules = append(rules, analyzer.Detail{Name: "disable", Value: name})
	}
	for _, o := range c.overrides {
		value := o.pattern.String() + " is " + o.language
		if path, ok := c.grammars[o.language]; ok {
			value += ", from " + path
		}
		rules = append(rules, analyzer.Detail{Name: "override", Value: value})
	}
	return rules
}

// Identity is the same for two configurations if one checker serves both. It
// changes when a grammar file does.
func (c *Config) Identity() string {
	contents := map[string]string{}
	for name, path := range c.grammars {
		content, _ := os.ReadFile(path) // NewChecker reports a file that cannot be read
		contents[name] = string(content)
	}
	return fmt.Sprintf("%v %q %q", c.Settings, c.Rules(), contents)
}

// NewChecker returns a checker with c's settings and grammars.
func (c *Config) NewChecker() (*analyzer.Checker, error) {
	checker, err := analyzer.New(analyzer.Options{
		Top: c.Top, CheckOnly: c.Top == 0, MaxEdits: c.MaxEdits, Timeout: c.Timeout, Jobs: c.Jobs,
		Backend: c.Backend, Reranker: c.Reranker, Grammars: c.grammars, Disable: c.disabled,
		BeforeRepair:        memory.MakeRoom,
		ForbidDuplicateKeys: c.ForbidDuplicateKeys, PythonVersion: c.PythonVersion,
	})
	if err != nil {
		return nil, err
	}
	for _, o := range c.overrides {
		known := checker.Languages()
		if !slices.Contains(known, o.language) && !slices.Contains(analyzer.BuiltInLanguages(), o.language) {
			unknown := fmt.Errorf("unknown language %q; there are %s", o.language, strings.Join(known, ", "))
			return nil, errors.Join(c.errorAt(o.line, unknown), checker.Close())
		}
	}
	return checker, nil
}

func (c *Config) errorAt(line int, err error) error {
	return fmt.Errorf("%s:%d: %w", c.Path, line, err)
}
