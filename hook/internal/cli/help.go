package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/pflag"
)

func overview() string {
	list := ""
	for _, c := range commands() {
		list += fmt.Sprintf("  %-12s%s\n", c.name, c.summary)
	}
	return fmt.Sprintf(overviewFormat, list)
}

const overviewFormat = `darn blocks commits with syntax errors, and repairs them.

Usage:
  darn [COMMAND] [FLAGS]

Commands:
%s
Examples:
  darn init                     deal with the files that are broken already
  darn install                  block broken commits from now on
  darn                          check what the next commit would hold
  darn --fix                    and apply the top repairs, unless they are reckless
  darn check src/ setup.py      check folders and files
  darn check --all --format sarif --output darn.sarif

Exit status: 0 nothing is broken, 1 syntax errors were found, 2 darn could not do its job.
Run darn COMMAND --help for a command's flags, and darn --version for the version.
`

// A help is what --help says about a command, besides its flags.
type help struct {
	command, operands, about, examples string
}

func (h help) text(flags *pflag.FlagSet) string {
	usage, list := "darn "+h.command, ""
	if flags.HasFlags() {
		usage, list = usage+" [FLAGS]", "\nFlags:\n"+flags.FlagUsages()
	}
	return h.about + "\n\nUsage:\n  " + strings.TrimSpace(usage+" "+h.operands) + "\n" + list + "\nExamples:\n" + h.examples + "\n"
}

var checkHelp = help{
	command: "check", operands: "[PATH...]",
	about: `Check files for syntax errors and propose repairs. With no path, check the staged
content of added and changed files. Folders honour .gitignore, and - is standard
input. The file .darn.toml can exclude files and set defaults for the flags.

--fix and --format patch leave a reckless repair: one under 25%, or under 50% that
makes up or discards a name or a value. --min-confidence 0 takes those too.

Exit status: 0 nothing is broken, 1 syntax errors were found (even if --fix
repaired them), 2 darn could not do its job.`,
	examples: `  darn check                                 what the next commit would hold
  darn check --fix --min-confidence 0.9 src  apply only the surest repairs
  darn check --interactive app.py            choose each repair
  darn check --since origin/main --format github
  darn check --all --format patch | git apply
  darn check --stdin-filename app.py - < draft`,
}

var initHelp = help{
	command: "init",
	about: `Check every tracked file, sum up the broken ones by cause and by folder, and offer
to exclude them in .darn.toml. On a terminal darn asks before it writes. Elsewhere it
writes only with --write. What the file already says is kept.

Exit status: 0 no broken file is left to check, 1 some are, 2 darn could not do its job.`,
	examples: `  darn init          see what is broken, and decide
  darn init --write  exclude it all without being asked`,
}

var completionHelp = help{
	command: "completion", operands: "bash|zsh|fish",
	about: `Print the script with which a shell completes darn's commands, flags and their values.`,
	examples: `  eval "$(darn completion bash)"   in ~/.bashrc
  eval "$(darn completion zsh)"    in ~/.zshrc, after compinit
  darn completion fish | source    in ~/.config/fish/config.fish`,
}

var installHelp = help{
	command: "install",
	about: `Add darn to the repository's pre-commit hook. A hook that is already there keeps
working. Run it again to change the flags.

Under husky, darn goes into .husky/pre-commit. Under lefthook, pre-commit and prek,
it prints the lines to add to their configuration, and the exit status is 2.`,
	examples: `  darn install                block broken commits
  darn install --interactive  and offer the repairs there and then`,
}

var uninstallHelp = help{
	command:  "uninstall",
	about:    `Take darn out of the repository's pre-commit hook, and restore the hook that was there.`,
	examples: `  darn uninstall`,
}

var doctorHelp = help{
	command: "doctor",
	about:   `Say which configuration, repository, hook, back ends and models are in use, and why.`,
	examples: `  darn doctor
  darn doctor --backend gpu   find out why the GPU is not used`,
}

var lspHelp = help{
	command: "lsp",
	about: `Serve the Language Server Protocol on standard input and output: errors as
diagnostics, repairs as quick fixes. Each document follows its own .darn.toml.`,
	examples: `  vim.lsp.start({ name = 'darn', cmd = { 'darn', 'lsp' } })   in Neovim`,
}
