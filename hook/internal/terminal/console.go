package terminal

import (
	"context"
	"errors"
	"io"
	"os"
	"runtime"

	"golang.org/x/term"
)

// A Console is the terminal of the person who started darn, even where standard
// input is not, as in a git hook.
type Console struct {
	// Screen is where to write.
	Screen   *os.File
	keyboard *os.File
}

// OpenConsole fails if the process has no terminal.
func OpenConsole() (*Console, error) {
	in, out := "/dev/tty", "/dev/tty"
	if runtime.GOOS == "windows" {
		in, out = "CONIN$", "CONOUT$"
	}
	keyboard, err := os.OpenFile(in, os.O_RDWR, 0)
	if err != nil {
		return nil, err
	}
	screen, err := os.OpenFile(out, os.O_RDWR, 0)
	if err != nil {
		return nil, errors.Join(err, keyboard.Close())
	}
	return &Console{Screen: screen, keyboard: keyboard}, nil
}

// Close lets go of the terminal.
func (c *Console) Close() error {
	return errors.Join(c.Screen.Close(), c.keyboard.Close())
}

const ctrlC = 0x03

// Ask shows a prompt and returns the next key pressed, with no need for Enter.
// It ignores keys such as the arrows, and returns [context.Canceled] for Ctrl-C.
func (c *Console) Ask(ctx context.Context, prompt string) (key byte, err error) {
	fd := int(c.keyboard.Fd())
	before, err := term.MakeRaw(fd)
	if err != nil {
		return 0, err
	}
	defer func() { err = errors.Join(err, term.Restore(fd, before)) }()
	if _, err := c.Screen.WriteString(prompt); err != nil {
		return 0, err
	}
	var pressed byte
	read := make(chan error, 1)
	go func() {
		var err error
		pressed, err = readKey(c.keyboard)
		read <- err
	}()
	select {
	case <-ctx.Done():
		return 0, ctx.Err()
	case err := <-read:
		if pressed == ctrlC {
			return 0, context.Canceled
		}
		return pressed, err
	}
}

// readKey passes over the whole of an escape sequence, whose digits must not be
// taken for keys.
func readKey(keyboard io.Reader) (byte, error) {
	const escape = 0x1b
	var b [1]byte
	for previous, inSequence := byte(0), false; ; previous = b[0] {
		if _, err := io.ReadFull(keyboard, b[:]); err != nil {
			return 0, err
		}
		switch {
		case inSequence && b[0] != ctrlC:
			inSequence = b[0] < '@' // a sequence ends in a letter or the like
		case previous == escape && (b[0] == '[' || b[0] == 'O'):
			inSequence = true
		case b[0] != escape:
			return b[0], nil
		}
	}
}
