package terminal

import (
	"io"
	"os"

	"github.com/mattn/go-isatty"
)

// A Style is the parameters of an ANSI sequence that sets the look of text.
type Style string

// The styles of a report.
const (
	Strong  Style = "1"
	Faint   Style = "2"
	Wrong   Style = "1;31"
	Right   Style = "1;32"
	Caution Style = "1;33"
	Margin  Style = "1;34"
	Removed Style = "31"
	Added   Style = "32"
)

// Color says whether text is painted.
type Color bool

// ColorFor decides on colour for w, given the setting "auto", "always" or "never".
func ColorFor(setting string, w io.Writer) Color {
	if setting == "auto" {
		return Color(os.Getenv("NO_COLOR") == "" && canDraw(w))
	}
	if setting == "always" {
		canDraw(w) // a Windows console must still be told
	}
	return setting == "always"
}

// Paint returns text in a style, or as it is without colour.
func (c Color) Paint(style Style, text string) string {
	if !c || text == "" {
		return text
	}
	return "\x1b[" + string(style) + "m" + text + "\x1b[0m"
}

// Is reports whether w is a terminal.
func Is(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && (isatty.IsTerminal(file.Fd()) || isatty.IsCygwinTerminal(file.Fd()))
}

// canDraw reports whether w is a terminal that understands ANSI sequences, and
// turns them on where that is needed.
func canDraw(w io.Writer) bool {
	return Is(w) && os.Getenv("TERM") != "dumb" && enableSequences(w.(*os.File))
}
