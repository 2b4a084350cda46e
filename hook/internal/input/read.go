package input

// This file loads content. Wherever that lies, its size and its first bytes are
// judged before the rest is read, so that a large binary costs nothing.

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"syscall"

	"github.com/darn/darn/analyzer"
	"github.com/darn/darn/hook/internal/config"
	"github.com/darn/darn/hook/internal/git"
)

// largestPrevious is the size in bytes past which a file is not repaired, so that
// its earlier version is of no use.
const largestPrevious = 16 << 20

// standIns are how the files start that Git LFS, git-annex and git-crypt commit
// in place of the real content.
var standIns = []string{"version https://git-lfs.github.com/spec/", "/annex/objects/", "\x00GITCRYPT\x00"}

// gateFor returns what decides whether a file's content is worth loading.
func (s *Selection) gateFor(file File) git.Gate {
	return git.Gate{Peek: analyzer.ScriptStart, Admit: func(size int64, start []byte) error {
		if file.Language == "" && !s.Checker.Knows(file.Path) && !s.Checker.KnowsScript(start) {
			return ErrSkipped
		}
		for _, standIn := range standIns {
			if bytes.HasPrefix(start, []byte(standIn)) {
				return ErrSkipped
			}
		}
		return withinLimit(size, start)
	}}
}

func withinLimit(size int64, _ []byte) error {
	if size > analyzer.MaxSize {
		return fmt.Errorf("it is over the limit of %d GB; exclude it in %s", analyzer.MaxSize>>30, config.FileName)
	}
	return nil
}

// ReadFile reads a file, unless it is too large to check.
func ReadFile(path string) ([]byte, error) { return readFile(path, git.Gate{Admit: withinLimit}) }

func readFile(path string, gate git.Gate) ([]byte, error) {
	// The flag means nothing to a regular file, and saves package os four system calls.
	file, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	const small = 64 << 10 // Reading so much costs less than a second call.
	first := gate.Peek
	if info.Size() <= small {
		first = int(info.Size())
	}
	start, err := readStart(file, first)
	if err != nil {
		return nil, err
	}
	if err := gate.Admit(info.Size(), start[:min(len(start), gate.Peek)]); err != nil {
		return nil, err
	}
	if int64(len(start)) == info.Size() && len(start) > 0 {
		return start, nil
	}
	content := bytes.NewBuffer(append(newBuffer(int(info.Size()) + bytes.MinRead)[:0], start...))
	Recycle(start)
	_, err = content.ReadFrom(file)
	return content.Bytes(), err
}

// readStart reads size bytes, or as many as there are.
func readStart(file *os.File, size int) ([]byte, error) {
	start := newBuffer(size)
	count, err := io.ReadFull(file, start)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = nil
	}
	return start[:count], err
}

// IsScript reports whether the file at path starts with a "#!" line.
func IsScript(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()
	start, _ := readStart(file, len("\uFEFF#!"))
	return bytes.HasPrefix(bytes.TrimPrefix(start, []byte("\uFEFF")), []byte("#!"))
}
