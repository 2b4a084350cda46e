package git

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"slices"
	"strconv"
	"strings"
)

// command prepares the git program to run at the top of the work tree.
func (r *Repository) command(args ...string) *exec.Cmd {
	// With this threshold git streams a large blob, where it would load it.
	settings := []string{"-c", "core.bigFileThreshold=8m"}
	if r.foreign {
		settings = append(settings, "-c", "core.fsmonitor=") // a repository that a walk comes across starts no program
	}
	cmd := exec.Command("git", append(settings, args...)...)
	cmd.Dir = r.Root
	// Messages are matched and quoted, and a commit holds the objects themselves
	// and not their replacements.
	cmd.Env = append(cmd.Environ(), "LC_ALL=C", "GIT_NO_REPLACE_OBJECTS=1", "GIT_OPTIONAL_LOCKS=0")
	cmd.Env = slices.DeleteFunc(append(cmd.Env, r.environ...), r.misleads)
	return cmd
}

// misleads reports whether git must not see a variable, given as "NAME=value".
func (r *Repository) misleads(variable string) bool {
	name, _, _ := strings.Cut(variable, "=")
	if strings.HasPrefix(name, "GIT_") && strings.HasSuffix(name, "_PATHSPECS") {
		return true // it would change what the paths that darn passes mean
	}
	return r.foreign && (name == IndexVariable || slices.Contains(redirecting, name))
}

// output runs git and returns what it printed.
func (r *Repository) output(args ...string) (string, error) { return r.outputFor("", args...) }

// outputFor is like output, and gives git input to read.
func (r *Repository) outputFor(input string, args ...string) (string, error) {
	cmd := r.command(args...)
	if input != "" {
		cmd.Stdin = strings.NewReader(input)
	}
	out, err := cmd.Output()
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
	// unread counts the bytes of the last answer that are still to come.
	unread int64
}

var errNoSuchBlob = errors.New("git does not have its content")

// askForBlob reads the blob with the given name through the git program. The
// caller holds the mutex.
func (r *Repository) askForBlob(name string, gate Gate) ([]byte, error) {
	if r.batch == nil {
		started, err := startBatch(r.command("cat-file", "--batch"))
		if err != nil {
			return nil, fmt.Errorf("git cat-file: %w", err)
		}
		r.batch = started
	}
	content, err := r.batch.read(name, gate)
	switch {
	case err != nil && !errors.Is(err, errNoSuchBlob) && !isRefusal(err):
		// One damaged object ends the process. The next request starts another.
		err = fmt.Errorf("git cat-file: %w", cmp.Or(r.batch.close(), err))
		r.batch = nil
	case r.batch.unread > mostToDiscard:
		_ = r.batch.cmd.Process.Kill()
		_ = r.batch.cmd.Wait()
		r.batch = nil
	}
	return content, err
}

// mostToDiscard is how many unwanted bytes take as long to read as it takes to
// start git again.
const mostToDiscard = 512 << 10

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

func (b *batch) read(name string, gate Gate) ([]byte, error) {
	if err := b.discard(); err != nil {
		return nil, err
	}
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
	size, err := strconv.ParseInt(fields[2], 10, 64)
	if err != nil {
		return nil, errNoSuchBlob
	}
	answer := &io.LimitedReader{R: b.answers, N: size + int64(len("\n"))}
	defer func() { b.unread = answer.N }()
	if fields[1] != "blob" {
		return nil, errNoSuchBlob
	}
	content, err := gate.read(answer, size)
	if err == nil {
		// Git writes the line end only once it has found the object undamaged.
		_, err = io.ReadFull(answer, make([]byte, len("\n")))
	}
	return content, err
}

// discard reads past what is left of the last answer.
func (b *batch) discard() error {
	_, err := io.CopyN(io.Discard, b.answers, b.unread)
	b.unread = 0
	return err
}

func (b *batch) close() error {
	if b == nil {
		return nil
	}
	_ = b.discard() // or git might wait for ever to write it
	if err := errors.Join(b.requests.Close(), b.cmd.Wait()); err != nil {
		return complaint(b.stderr.Bytes(), err)
	}
	return nil
}
