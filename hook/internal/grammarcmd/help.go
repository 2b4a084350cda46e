package grammarcmd

import (
	"fmt"
	"strings"

	"github.com/spf13/pflag"
)

const aboutGrammar = `GRAMMAR is a grammar file, a .tidy file of Tidyparse, or a built-in language
such as python, go or json. Tokens are separated by spaces.
`

func overview() string {
	text := "Usage: darn grammar COMMAND GRAMMAR [ARGUMENTS] [FLAGS]\n\nCommands:\n"
	for _, c := range commands() {
		text += fmt.Sprintf("  %-10s%s\n", c.name, c.summary)
	}
	return text + "\n" + aboutGrammar + `
Examples:
  darn grammar repair dyck.tidy '( ) )' --max-edits 1
  darn grammar complete json '[ _ , _ ]'
  darn grammar count python 'print ( x NEWLINE' --max-edits 2

Run darn grammar COMMAND --help for a command's flags.
`
}

func (c command) usage() string { return strings.TrimSpace("GRAMMAR " + c.operands) }

func (c command) help(flags *pflag.FlagSet) string {
	text := fmt.Sprintf("Usage: darn grammar %s %s\n\n%s\n\n%s", c.name, c.usage(), c.summary, aboutGrammar)
	if flags.HasFlags() {
		text += "\nFlags:\n" + flags.FlagUsagesWrapped(80)
	}
	return text
}
