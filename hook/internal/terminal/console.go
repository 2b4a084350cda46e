package terminal

import (
	"context"
	"errors"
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

// Ask shows a prompt and returns the next key pressed, with no need for Enter.
// It returns 0 for a key that sends a sequence, such as an arrow, and
// [context.Canceled] for Ctrl-C.
func (c *Console) Ask(ctx context.Context, prompt string) (key byte, err error) {
	const ctrlC, escape = 0x03, 0x1b
	fd := int(c.keyboard.Fd())
	before, err := term.MakeRaw(fd)
	if err != nil {
		return 0, err
	}
	defer func() { err = errors.Join(err, term.Restore(fd, before)) }()
	if _, err := c.Screen.WriteString(prompt); err != nil {
		return 0, err
	}
	pressed, read := make([]byte, 1, 16), make(chan error, 1)
	go func() {
		_, err := c.keyboard.Read(pressed)
		if err == nil && pressed[0] == escape {
			// The rest of the sequence may hold digits, which must not pass for keys.
			_, err = c.keyboard.Read(pressed[:cap(pressed)])
			pressed[0] = 0
		}
		read <- err
	}()
	select {
	case <-ctx.Done():
		return 0, ctx.Err()
	case err := <-read:
		if pressed[0] == ctrlC {
			return 0, context.Canceled
		}
		return pressed[0], err
	}
}
