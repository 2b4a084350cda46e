package cli

import (
	"errors"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/darn/darn/hook/internal/config"
)

// A request is the command line of `darn check`.
type request struct {
	paths                        []string
	all, fromHook                bool
	since, stdinFilename, output string
	// started is when the run began.
	started time.Time
	// flags holds those that override the configuration.
	flags *pflag.FlagSet
}

// readsStdin reports whether standard input is the file to check.
func (r *request) readsStdin() bool { return r.stdinFilename != "" }

// checksStaged reports whether the files are left to the index.
func (r *request) checksStaged() bool {
	return len(r.paths) == 0 && !r.all && r.since == "" && !r.readsStdin()
}

// isBatch reports whether the paths are a list that a hook manager has passed.
func (r *request) isBatch() bool {
	return len(r.paths) > 0 && (r.fromHook || os.Getenv("PRE_COMMIT") != "")
}

func newRequest() *request {
	r := &request{started: time.Now(), flags: new(config.Defaults()).Flags()}
	r.flags.BoolVar(&r.all, "all", false, "check every tracked file")
	r.flags.StringVar(&r.since, "since", "", "check the files changed since HEAD branched off `REV`")
	r.flags.StringVar(&r.stdinFilename, "stdin-filename", "", "take standard input for the file `NAME`")
	r.flags.StringVarP(&r.output, "output", "o", "", "write the report to `FILE`")
	r.flags.BoolVar(&r.fromHook, "from-hook", false, "the paths are a hook manager's staged files: skip testdata and links")
	return r
}

func (s *session) parseRequest(args []string) (*request, error) {
	r := newRequest()
	if err := s.parse(r.flags, shieldFileNames(r.flags, args), checkHelp); err != nil {
		return nil, err
	}
	for _, path := range r.flags.Args() {
		r.paths = append(r.paths, strings.TrimPrefix(path, shield))
	}
	return r, r.validate()
}

func (r *request) validate() error {
	stdin := slices.Contains(r.paths, "-") && !r.fromHook
	switch {
	case r.flags.Changed("since") && r.since == "":
		return errors.New("--since needs a revision")
	case slices.Contains(r.paths, ""):
		return errors.New("a path is empty")
	case r.all && r.since != "":
		return errors.New("--all and --since cannot be combined")
	case (r.all || r.since != "") && (len(r.paths) > 0 || r.readsStdin()):
		return errors.New("--all and --since choose the files themselves; name no path with them")
	case stdin && !r.readsStdin():
		return errors.New("reading standard input needs --stdin-filename NAME, to know the language")
	case r.readsStdin() && len(r.paths) > 0 && !slices.Equal(r.paths, []string{"-"}):
		return errors.New("standard input cannot be combined with other paths")
	}
	return nil
}

// shield starts no real argument, and keeps one from being read as a flag.
const shield = "\x00"

// shieldFileNames marks the arguments that look like flags but are the names of
// files, which pre-commit appends with no "--" before them. Up to --from-hook, a
// flag's exact name stays a flag.
func shieldFileNames(flags *pflag.FlagSet, args []string) []string {
	args = slices.Clone(args)
	for i, fromHook := 0, false; i < len(args) && args[i] != "--"; i++ {
		name, dashed := strings.CutPrefix(args[i], "-")
		if !dashed || name == "" {
			continue
		}
		var flag *pflag.Flag
		if long, ok := strings.CutPrefix(name, "-"); ok {
			flag = flags.Lookup(long)
		} else if len(name) == 1 {
			flag = flags.ShorthandLookup(name)
		}
		switch _, err := os.Lstat(args[i]); {
		case err == nil && (flag == nil || fromHook):
			args[i] = shield + args[i]
		case flag == nil:
		case flag.Name == "from-hook":
			fromHook = true
		case flag.NoOptDefVal == "":
			i++ // the flag's value
		}
	}
	return args
}
