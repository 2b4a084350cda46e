// Package grammarcmd is the command "darn grammar", which works on a grammar
// and its tokens where the rest of darn works on files.
package grammarcmd

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/darn/darn/analyzer"
	"github.com/darn/darn/analyzer/workbench"
	"github.com/darn/darn/hook/internal/terminal"
)

// The exit statuses.
const (
	exitDone     = 0
	exitMistakes = 1
	exitFailed   = 2
)

// Defaults for the flags.
const (
	defaultMaxLength = 5
	defaultSamples   = 10
)

// A command is one of the words that may follow "darn grammar".
type command struct {
	name, operands, summary string
	flags                   []string
	run                     func(*session, context.Context) error
}

func commands() []command {
	return []command{
		{"repair", "'TOKENS'", "List the valid words near TOKENS, nearest first.",
			[]string{"max-edits", "top", "dot"}, (*session).repair},
		{"complete", "'TEMPLATE'", "Fill the holes: _ is any token, <A> any phrase of A.",
			[]string{"max-length", "top", "dot"}, (*session).complete},
		{"count", "'TOKENS'", "Count the distinct repairs, or the completions if there are holes.",
			[]string{"max-edits", "max-length", "top", "dot"}, (*session).count},
		{"sample", "'TOKENS'", "Draw from those words uniformly, without replacement.",
			[]string{"max-edits", "max-length", "top", "seed", "dot"}, (*session).sample},
		{"check", "", "Name the mistakes in a grammar.", nil, (*session).check},
		{"tokens", "", "List the tokens of a grammar.", nil, (*session).tokens},
		{"train", "FILE...", "Fit the ranking of repairs to sound files; writes GRAMMAR.model.", nil, (*session).train},
	}
}

// A session is one run of a command.
type session struct {
	stdout *bufio.Writer
	stderr io.Writer
	status int

	flags                    *pflag.FlagSet
	maxEdits, maxLength, top int
	seed                     int64
	dot                      bool

	bench    *workbench.Bench
	operands []string
}

// Run runs "darn grammar" with the arguments after those words, and returns the
// exit status.
func Run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	s := &session{stdout: bufio.NewWriter(stdout), stderr: stderr, status: exitDone}
	err := s.dispatch(ctx, args)
	if flushed := s.stdout.Flush(); err == nil {
		err = flushed
	}
	if errors.Is(err, context.Canceled) {
		err = errors.New("interrupted")
	}
	if err != nil {
		s.warn("%v", err)
		return exitFailed
	}
	return s.status
}

func (s *session) dispatch(ctx context.Context, args []string) error {
	if len(args) == 0 {
		return errors.New("grammar needs a command; see darn grammar --help")
	}
	if slices.Contains([]string{"help", "--help", "-h"}, args[0]) {
		_, err := s.stdout.WriteString(overview())
		return err
	}
	for _, c := range commands() {
		if c.name == args[0] {
			return s.start(ctx, c, args[1:])
		}
	}
	return fmt.Errorf("unknown command %q; see darn grammar --help", args[0])
}

func (s *session) start(ctx context.Context, c command, args []string) (err error) {
	switch err := s.parse(c, args); {
	case errors.Is(err, pflag.ErrHelp):
		_, err := s.stdout.WriteString(c.help(s.flags))
		return err
	case err != nil:
		return fmt.Errorf("%w; see darn grammar %s --help", err, c.name)
	}
	if s.bench, err = workbench.Open(s.flags.Arg(0)); err != nil {
		return err
	}
	for _, mistake := range s.bench.Mistakes {
		s.warn("%v", mistake)
	}
	s.operands = s.flags.Args()[1:]
	return c.run(s, ctx)
}

// Names lists the words that may follow "darn grammar".
func Names() []string {
	var names []string
	for _, c := range commands() {
		names = append(names, c.name)
	}
	return names
}

// Flags returns the flags of the named command.
func Flags(name string) *pflag.FlagSet {
	s := &session{flags: pflag.NewFlagSet(name, pflag.ContinueOnError)}
	for _, c := range commands() {
		if c.name == name {
			s.defineFlags(c)
		}
	}
	return s.flags
}

func (s *session) defineFlags(c command) {
	all := pflag.NewFlagSet(c.name, pflag.ContinueOnError)
	all.IntVar(&s.maxEdits, "max-edits", 0,
		fmt.Sprintf("allow `D` edits (default: as few as give a word, up to %d)", analyzer.DefaultMaxEdits))
	all.IntVar(&s.maxLength, "max-length", defaultMaxLength, "let each <A> stand for at most `L` tokens")
	all.IntVar(&s.top, "top", 0, fmt.Sprintf("list at most `N` words; 0 is all (default: all, or %d for sample)", defaultSamples))
	all.Int64Var(&s.seed, "seed", 0, "the same seed `S` draws the same words (default 0)")
	all.BoolVar(&s.dot, "dot", false, "print the words' minimal automaton for Graphviz instead")
	s.flags = pflag.NewFlagSet(c.name, pflag.ContinueOnError)
	s.flags.SetOutput(io.Discard)
	s.flags.Usage = func() {}
	for _, name := range c.flags {
		s.flags.AddFlag(all.Lookup(name))
	}
	all.Lookup("top").Hidden = c.name == "count" // accepted, so that one set of flags serves every command
}

func (s *session) parse(c command, args []string) error {
	s.defineFlags(c)
	args = slices.Clone(args)
	for i, arg := range args {
		// No flag has a space, so '- 1' is tokens. A leading space tells pflag so.
		if strings.HasPrefix(arg, "-") && strings.Contains(arg, " ") {
			args[i] = " " + arg
		}
	}
	switch err := s.flags.Parse(args); {
	case err != nil:
		return err
	case s.maxEdits < 0 || s.maxLength < 0 || s.top < 0:
		return errors.New("a limit cannot be negative")
	case s.flags.NArg() == 0 || (s.flags.NArg() == 1) != (c.operands == ""):
		return fmt.Errorf("expected %s", c.usage())
	}
	return nil
}

// warn writes to standard error.
func (s *session) warn(format string, args ...any) {
	terminal.Warn(s.stderr, format, args...)
}

// print writes a line to standard output.
func (s *session) print(line string) error {
	_, err := s.stdout.WriteString(terminal.Escape(line) + "\n")
	return err
}
