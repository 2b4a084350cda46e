package cli

// A hook manager runs darn several times over a long list of files, each time
// with the same --output, and does not say which batch is the first. So each batch
// leaves a note. One that finds the note of its own run adds to the report, and
// any other starts the report anew.

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/rogpeppe/go-internal/lockedfile"

	"github.com/darn/darn/hook/internal/project"
	"github.com/darn/darn/hook/internal/report"
)

// A batchNote describes the batches that a report holds so far.
type batchNote struct {
	Format string
	// Report is the digest of the report, and Paths those of the paths in it, sorted.
	Report string
	Paths  []string
	// The rest is about the last batch: who started it, whether its command line
	// was full, and when it ended.
	Parent int
	Full   bool
	Ended  time.Time
}

const (
	// longestPause is far more than a hook manager takes between two batches.
	longestPause = 30 * time.Second
	// fullCommandLine is a little under the size in bytes at which a hook manager
	// cuts a list on Windows. Elsewhere it allows more.
	fullCommandLine = 24 << 10
)

// writeOutput writes a report to the file that --output names.
func (c *checkRun) writeOutput(format, text string) error {
	if info, err := os.Stat(c.output); !c.isBatch() || err == nil && !info.Mode().IsRegular() {
		return os.WriteFile(c.output, []byte(text), 0o666)
	}
	// The note is locked meanwhile, since batches may run side by side.
	path, err := c.notePath()
	if err == nil {
		err = lockedfile.Transform(path, func(stored []byte) ([]byte, error) { return c.writeBatch(stored, format, text) })
	}
	if err != nil {
		return fmt.Errorf("cannot write the report to %s: %w", c.output, err)
	}
	return nil
}

// notePath returns where the note about the report is kept: in the git folder,
// or else in the user's cache.
func (c *checkRun) notePath() (string, error) {
	name := "darn-report-" + digest(project.Absolute(c.Dir, c.output))
	if c.Project.Repository != nil {
		path := filepath.Join(c.Project.Repository.GitDir, name)
		if file, err := os.OpenFile(path, os.O_CREATE|os.O_WRONLY, 0o666); err == nil {
			return path, file.Close()
		}
	}
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	return filepath.Join(cache, "darn", name), os.MkdirAll(filepath.Join(cache, "darn"), 0o777)
}

// writeBatch starts the report or adds to it, and returns the new note.
func (c *checkRun) writeBatch(stored []byte, format, text string) (_ []byte, err error) {
	note := batchNote{Format: format, Parent: os.Getppid(), Full: len(strings.Join(c.paths, " ")) >= fullCommandLine}
	for _, path := range c.paths {
		note.Paths = append(note.Paths, digest(path))
	}
	var last batchNote
	if json.Unmarshal(stored, &last) == nil && note.continues(last, c.started) {
		if earlier, unread := os.ReadFile(c.output); unread == nil && digest(string(earlier)) == last.Report {
			note.Paths = append(note.Paths, last.Paths...)
			text, err = report.Join(format, string(earlier), text)
		}
	}
	if err != nil {
		return nil, err
	}
	if err := os.WriteFile(c.output, []byte(text), 0o666); err != nil {
		return nil, err
	}
	slices.Sort(note.Paths)
	note.Report, note.Ended = digest(text), time.Now()
	return json.Marshal(note)
}

// continues reports whether a batch that began at started is of the same run as
// the last. A wrapper script hides the parent, but a full batch is seldom the end.
func (n batchNote) continues(last batchNote, started time.Time) bool {
	repeats := slices.ContainsFunc(n.Paths, func(path string) bool {
		_, found := slices.BinarySearch(last.Paths, path)
		return found
	})
	return !repeats && n.Format == last.Format && started.Sub(last.Ended) < longestPause && (n.Parent == last.Parent || last.Full)
}

func digest(text string) string {
	sum := sha256.Sum256([]byte(text))
	return fmt.Sprintf("%x", sum[:8])
}
