package config

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/darn/darn/analyzer"
)

// Settings are the flags of `darn check` to which the file can give defaults.
// A setting's key in the file is its flag's name.
type Settings struct {
	Fix, Interactive    bool
	MinConfidence       float64
	Format, Color       string
	Top, MaxEdits, Jobs int
	Timeout             time.Duration
	Backend, Reranker   string
	CheckTestdata       bool
	ForbidDuplicateKeys bool
	PythonVersion       string
	// HasMinConfidence tells a MinConfidence of 0 from none.
	HasMinConfidence bool
}

// Defaults returns the settings that hold when nothing else is said.
func Defaults() Settings {
	return Settings{
		Format: "text", Color: "auto", Backend: "auto", Reranker: "auto",
		Top: analyzer.DefaultTop, MaxEdits: analyzer.DefaultMaxEdits, Timeout: analyzer.DefaultTimeout,
	}
}

// Flags returns flags that set s and refuse values out of range.
func (s *Settings) Flags() *pflag.FlagSet {
	flags := pflag.NewFlagSet("darn", pflag.ContinueOnError)
	flags.SortFlags = false
	flags.BoolVar(&s.Fix, "fix", s.Fix, "apply each error's top repair to the work tree, unless it is reckless; never stages")
	flags.Var(value[float64]{&s.MinConfidence, s.givenConfidence}, "min-confidence", "--fix applies exactly the top repairs at `P` or above, reckless or not")
	flags.BoolVarP(&s.Interactive, "interactive", "i", s.Interactive, "on a terminal, ask which repair to apply")
	flags.Var(value[string]{&s.Format, oneOf("text", "json", "sarif", "github", "patch")}, "format", "the report's `FORMAT`: text, json, sarif, github or patch")
	flags.Var(value[string]{&s.Color, oneOf("auto", "always", "never")}, "color", "`WHEN` to use colour: auto, always or never")
	flags.Var(value[int]{&s.Top, atLeast(0)}, "top", "list `N` repairs for each error; 0 only checks")
	flags.Var(value[int]{&s.MaxEdits, radius}, "max-edits", "look for repairs of up to `D` token edits")
	flags.Var(value[time.Duration]{&s.Timeout, duration}, "timeout", "give up on one error after `T`, such as 500ms")
	flags.Var(value[int]{&s.Jobs, atLeast(0)}, "jobs", "run `N` workers (default one a core)")
	flags.Var(value[string]{&s.Backend, oneOf("auto", "cpu", "gpu")}, "backend", "`WHERE` the closure runs: auto, cpu or gpu")
	flags.Var(value[string]{&s.Reranker, oneOf("auto", "builtin", "onnx", "none")}, "reranker", "`WHAT` runs the reranker: auto, builtin, onnx or none")
	flags.BoolVar(&s.CheckTestdata, "check-testdata", s.CheckTestdata, "check testdata folders too")
	flags.BoolVar(&s.ForbidDuplicateKeys, "forbid-duplicate-keys", s.ForbidDuplicateKeys, "refuse a key that is twice in one object of JSON")
	flags.Var(value[string]{&s.PythonVersion, pythonVersion}, "python-version", "refuse syntax newer than Python `VERSION`, such as 3.9; auto reads requires-python")
	return flags
}

// Override gives s the value of each of its flags that was set in given. A
// flag that says what to do with the repairs sets aside what s says about that.
func (s *Settings) Override(given *pflag.FlagSet) error {
	if given.Changed("fix") || given.Changed("format") && given.Lookup("format").Value.String() == "patch" {
		s.Fix, s.Interactive = false, false
	}
	var err error
	s.Flags().VisitAll(func(own *pflag.Flag) {
		if given.Changed(own.Name) {
			err = errors.Join(err, own.Value.Set(given.Lookup(own.Name).Value.String()))
		}
	})
	return err
}

// A value is a flag that checks what it is given.
type value[T any] struct {
	target *T
	parse  func(string) (T, error)
}

func (v value[T]) String() string { return fmt.Sprint(*v.target) }
func (v value[T]) Type() string   { return fmt.Sprintf("%T", *v.target) }

func (v value[T]) Set(text string) error {
	parsed, err := v.parse(text)
	if err == nil {
		*v.target = parsed
	}
	return err
}

func oneOf(choices ...string) func(string) (string, error) {
	return func(text string) (string, error) {
		if !slices.Contains(choices, text) {
			return "", fmt.Errorf("must be one of %s", strings.Join(choices, ", "))
		}
		return text, nil
	}
}

func atLeast(least int) func(string) (int, error) {
	return func(text string) (int, error) {
		n, err := strconv.Atoi(text)
		if err != nil || n < least {
			return 0, fmt.Errorf("must be a whole number, %d or more", least)
		}
		return n, nil
	}
}

func radius(text string) (int, error) {
	if n, err := strconv.Atoi(text); err == nil && 1 <= n && n <= analyzer.MaxEditsLimit {
		return n, nil
	}
	return 0, fmt.Errorf("must be a whole number from 1 to %d", analyzer.MaxEditsLimit)
}

func pythonVersion(text string) (string, error) { return text, analyzer.CheckPythonVersion(text) }

// givenConfidence reads a minimum confidence, and notes that there is one.
func (s *Settings) givenConfidence(text string) (float64, error) {
	s.HasMinConfidence = true
	return probability(text)
}

func probability(text string) (float64, error) {
	if p, err := strconv.ParseFloat(text, 64); err == nil && 0 <= p && p <= 1 {
		return p, nil
	}
	return 0, errors.New("must be a number from 0 to 1")
}

// duration reads a time with a unit, or a number of seconds.
func duration(text string) (time.Duration, error) {
	for _, unit := range []string{"", "s"} {
		if d, err := time.ParseDuration(text + unit); err == nil && d > 0 {
			return d, nil
		}
	}
	return 0, errors.New("must be a time above zero, such as 500ms or 2s")
}
