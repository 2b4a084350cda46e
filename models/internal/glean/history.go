package glean

// This file reads a repository through git.

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A version is a file as one commit left it.
type version struct {
	path, blob string
	time       int64
	// earlier is the version that it replaced, and later the first to replace it.
	earlier, later *version
}

// readHistory returns the versions of all files, oldest first.
func readHistory(folder string) (versions []*version, _ error) {
	log, err := exec.Command("git", "-C", folder, "log", "--all", "--no-merges", "--reverse", "--topo-order",
		"--raw", "--no-abbrev", "--no-renames", "--diff-filter=AM", "--format=%ct").Output()
	if err != nil {
		return nil, fmt.Errorf("git log: %w", err)
	}
	known := map[[2]string]*version{} // by path and blob
	var time int64
	for line := range strings.Lines(string(log)) {
		// A change is ":100644 100644 OLD NEW M<tab>PATH".
		change, path, isChange := strings.Cut(strings.TrimSpace(line), "\t")
		if seconds, err := strconv.ParseInt(change, 10, 64); err == nil {
			time = seconds
		}
		fields := strings.Fields(change)
		if !isChange || len(fields) < 4 {
			continue
		}
		earlier, v := known[[2]string{path, fields[2]}], known[[2]string{path, fields[3]}]
		if v == nil {
			v = &version{path: path, blob: fields[3], time: time, earlier: earlier}
			known[[2]string{path, v.blob}] = v
			versions = append(versions, v)
		}
		if earlier != nil && earlier.later == nil {
			earlier.later = v
		}
	}
	return versions, nil
}

// blobs reads the files of a repository. It keeps its first failure for close.
type blobs struct {
	git     *exec.Cmd
	asks    io.WriteCloser
	answers *bufio.Reader
	err     error
}

func openBlobs(folder string) (*blobs, error) {
	git := exec.Command("git", "-C", folder, "cat-file", "--batch")
	asks, err := git.StdinPipe()
	if err != nil {
		return nil, err
	}
	answers, err := git.StdoutPipe()
	if err != nil {
		return nil, err
	}
	return &blobs{git: git, asks: asks, answers: bufio.NewReader(answers)}, git.Start()
}

var plainText = strings.NewReplacer("\r\n", "\n", "\ufeff", "")

// text returns a blob with LF for its line breaks, or nothing if it is missing, very
// large or not UTF-8.
func (b *blobs) text(id string) string {
	const largest = 300_000 // bytes
	if b.err != nil {
		return ""
	}
	var content []byte
	if content, b.err = b.read(id); len(content) > largest || !utf8.Valid(content) {
		return ""
	}
	return plainText.Replace(string(content))
}

func (b *blobs) read(id string) ([]byte, error) {
	if _, err := fmt.Fprintln(b.asks, id); err != nil {
		return nil, err
	}
	header, err := b.answers.ReadString('\n') // "ID blob SIZE" or "ID missing"
	fields := strings.Fields(header)
	if err != nil || len(fields) < 3 {
		return nil, err
	}
	size, err := strconv.Atoi(fields[2])
	if err != nil {
		return nil, err
	}
	content := make([]byte, size+len("\n"))
	_, err = io.ReadFull(b.answers, content)
	return content[:size], err
}

func (b *blobs) close() error { return errors.Join(b.err, b.asks.Close(), b.git.Wait()) }
