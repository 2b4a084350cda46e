package cli

import (
	"strings"

	"github.com/spf13/pflag"
)

const overview = `darn blocks commits with syntax errors in Python, Go and JSON, and repairs them.

Usage:
  darn [COMMAND] [FLAGS]

Commands:
  check       check the staged files, or those named (the default command)
  install     add darn to the repository's pre-commit hook
  uninstall   take it out again
  grammar     repair, complete, count and sample with a grammar of your own
  lsp         serve an editor on standard input and output
  doctor      say which configuration, back ends and models are in use

Examples:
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

var installHelp = help{
	command: "install",
	about: `Add darn to the repository's pre-commit hook, wherever core.hooksPath puts it.
A hook that is already there keeps working. Run it again to change the flags.`,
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
	about:   `Say which configuration, repository, back ends and models are in use, and why.`,
	examples: `  darn doctor
  darn doctor --backend gpu   find out why the GPU is not used`,
}

var lspHelp = help{
	command: "lsp",
	about: `Serve the Language Server Protocol on standard input and output: errors as
diagnostics, repairs as quick fixes. Each document follows its own .darn.toml.`,
	examples: `  vim.lsp.start({ name = 'darn', cmd = { 'darn', 'lsp' } })   in Neovim`,
}
