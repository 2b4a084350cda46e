package terminal

import (
	"os"

	"golang.org/x/sys/windows"
)

// enableSequences has a console obey ANSI sequences, and reports whether it does.
// One from before Windows 10 cannot.
func enableSequences(terminal *os.File) bool {
	console := windows.Handle(terminal.Fd())
	var mode uint32
	if windows.GetConsoleMode(console, &mode) != nil {
		return true // it is the pipe to a terminal such as Git Bash's, which needs no telling
	}
	return windows.SetConsoleMode(console, mode|windows.ENABLE_PROCESSED_OUTPUT|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING) == nil
}
