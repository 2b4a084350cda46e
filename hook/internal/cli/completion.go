package cli

// A shell's script holds no list of words. At each Tab it asks darn, so it stays
// right across upgrades, and it completes file names where darn has no answer.

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/darn/darn/hook/internal/grammarcmd"
)

// completeCommand is what the scripts run, with the words after "darn" up to the
// cursor. People save those scripts, so it must never change.
const completeCommand = "__complete"

// Bash cuts "--format=js" into three words, and "--format=" into two.
const bashScript = `_darn() {
	local words=("${COMP_WORDS[@]:1:COMP_CWORD}") word
	[[ ${COMP_WORDS[COMP_CWORD]} == = ]] && words+=("")
	COMPREPLY=()
	while IFS= read -r word; do
		COMPREPLY+=("$word")
	done < <(darn __complete "${words[@]}" 2>/dev/null)
}
complete -o default -F _darn darn
`

const zshScript = `#compdef darn
_darn() {
	local -a found
	found=(${(f)"$(darn __complete "${(@)words[2,CURRENT]}" 2>/dev/null)"})
	if (($#found)); then compadd -a found; else _files; fi
}
if [[ $funcstack[1] == _darn ]]; then _darn; else compdef _darn darn; fi
`

const fishScript = `function __darn_complete
	set -l current (commandline -ct)
	darn __complete (commandline -opc)[2..] "$current" 2>/dev/null | string match -r '.+'
end
complete -c darn -f -n '__darn_complete >/dev/null' -a '(__darn_complete)'
`

func (s *session) completion(_ context.Context, args []string) error {
	flags := pflag.NewFlagSet("completion", pflag.ContinueOnError)
	if err := s.parse(flags, args, completionHelp); err != nil {
		return err
	}
	script := map[string]string{"bash": bashScript, "zsh": zshScript, "fish": fishScript}[flags.Arg(0)]
	if script == "" || flags.NArg() > 1 {
		return errors.New("name one shell: bash, zsh or fish")
	}
	return s.print(script)
}

// complete returns the ways to finish the last of the words that follow "darn".
func complete(words []string) []string {
	words = slices.DeleteFunc(words, func(word string) bool { return word == "=" })
	if len(words) == 0 {
		return nil
	}
	before, last := words[:len(words)-1], words[len(words)-1]
	return slices.DeleteFunc(candidates(before, last), func(word string) bool { return !strings.HasPrefix(word, last) })
}

func candidates(before []string, last string) []string {
	flags := flagsAfter(before)
	switch line := strings.Join(before, " "); {
	case slices.Contains(before, "--"):
		return nil
	case strings.HasPrefix(last, "--") && strings.Contains(last, "="):
		name, _, _ := strings.Cut(last, "=")
		values := choices(flags, name)
		for i := range values {
			values[i] = name + "=" + values[i]
		}
		return values
	case strings.HasPrefix(last, "-"):
		names := []string{"--help"}
		if line == "" {
			names = append(names, "--version")
		}
		flags.VisitAll(func(f *pflag.Flag) { names = append(names, "--"+f.Name) })
		return names
	case line == "" || line == "help":
		var names []string
		for _, c := range commands() {
			names = append(names, c.name)
		}
		return names
	case line == "grammar":
		return grammarcmd.Names()
	case line == "completion":
		return []string{"bash", "zsh", "fish"}
	}
	return choices(flags, before[len(before)-1])
}

// flagsAfter returns the flags of the command that the words begin.
func flagsAfter(words []string) *pflag.FlagSet {
	if len(words) == 0 || strings.HasPrefix(words[0], "-") {
		words = []string{"check"}
	}
	if words[0] == "grammar" && len(words) > 1 {
		return grammarcmd.Flags(words[1])
	}
	for _, c := range commands() {
		if c.name == words[0] && c.flags != nil {
			return c.flags()
		}
	}
	return pflag.NewFlagSet(words[0], pflag.ContinueOnError)
}

// choices returns the values of a flag such as "--color", whose help ends in a list
// of them: "when to use colour: auto, always or never".
func choices(flags *pflag.FlagSet, word string) []string {
	name, isFlag := strings.CutPrefix(word, "--")
	flag := flags.Lookup(name)
	if !isFlag || flag == nil || flag.NoOptDefVal != "" {
		return nil
	}
	_, list, _ := strings.Cut(flag.Usage, ": ")
	values := strings.Split(strings.Replace(list, " or ", ", ", 1), ", ")
	if len(values) < 2 || slices.ContainsFunc(values, func(value string) bool { return strings.Contains(value, " ") }) {
		return nil
	}
	return values
}
