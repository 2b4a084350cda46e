package git

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"strconv"
	"strings"
)

// command prepares the git program to run at the top of the work tree.
func (r *Repository) command(args ...string) *exec.Cmd {
	cmd := exec.Command("git", args...)
	cmd.Dir = r.Root
	// Messages are matched and quoted, and a commit holds the objects themselves
	// and not their replacements.
	cmd.Env = append(cmd.Environ(), "LC_ALL=C", "GIT_NO_REPLACE_OBJECTS=1", "GIT_OPTIONAL_LOCKS=0")
	cmd.Env = append(cmd.Env, r.environ...)
	return cmd
}

// output runs git and returns what it printed.
func (r *Repository) output(args ...string) (string, error) {
	out, err := r.command(args...).Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		err = complaint(exit.Stderr, err)
	}
	if err != nil {
		return "", fmt.Errorf("git %s: %w", args[0], err)
	}
	return string(out), nil
}

// complaint returns the gist of git's standard error, or else the error.
func complaint(stderr []byte, err error) error {
	var gist []string
	for line := range strings.Lines(string(stderr)) {
		if level, text, _ := strings.Cut(strings.TrimSpace(line), ": "); level == "fatal" || level == "error" {
			gist = append(gist, text)
		}
	}
	if len(gist) == 0 {
		return err
	}
	return errors.New(strings.Join(gist, "; "))
}

// A batch is a running `git cat-file --batch`.
type batch struct {
	cmd      *exec.Cmd
	requests io.WriteCloser
	answers  *bufio.Reader
	stderr   bytes.Buffer
}

var errNoSuchBlob = errors.New("git does not have its content")

// askForBlob reads the blob with the given name through the git program. The
// caller holds the mutex.
func (r *Repository) askForBlob(name string) ([]byte, error) {
	if r.batch == nil {
		started, err := startBatch(r.command("cat-file", "--batch"))
		if err != nil {
			return nil, fmt.Errorf("git cat-file: %w", err)
		}
		r.batch = started
	}
	content, err := r.batch.read(name)
	if err != nil && !errors.Is(err, errNoSuchBlob) {
		// One damaged object ends the process. The next request starts another.
		err = fmt.Errorf("git cat-file: %w", cmp.Or(r.batch.close(), err))
		r.batch = nil
	}
	return content, err
}

func startBatch(cmd *exec.Cmd) (*batch, error) {
	b := &batch{cmd: cmd}
	cmd.Stderr = &b.stderr
	answers, err := cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	b.answers = bufio.NewReader(answers)
	if b.requests, err = cmd.StdinPipe(); err != nil {
		return nil, err
	}
	return b, cmd.Start()
}

func (b *batch) read(name string) ([]byte, error) {
	if _, err := io.WriteString(b.requests, name+"\n"); err != nil {
		return nil, err
	}
	header, err := b.answers.ReadString('\n')
	if err != nil {
		return nil, err
	}
	// The header is "HASH TYPE SIZE", or the name followed by a word.
	fields := strings.Fields(header)
	if len(fields) != 3 {
		return nil, errNoSuchBlob
	}
	size, err := strconv.Atoi(fields[2])
	if err != nil {
		return nil, errNoSuchBlob
	}
	content := make([]byte, size+len("\n"))
	if _, err := io.ReadFull(b.answers, content); err != nil {
		return nil, err
	}
	if fields[1] != "blob" {
		return nil, errNoSuchBlob
	}
	return content[:size], nil
}

func (b *batch) close() error {
	if b == nil {
		return nil
	}
	if err := errors.Join(b.requests.Close(), b.cmd.Wait()); err != nil {
		return complaint(b.stderr.Bytes(), err)
	}
	return nil
}
