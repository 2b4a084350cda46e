// Package atomicfile replaces a file so that, whatever happens on the way, it
// holds either all of its old content or all of the new.
//
// The new content goes into a draft beside the file. The draft is given the
// file's owner, mode and extended attributes, and then its name.
package atomicfile

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// ErrChanged says that a file no longer holds what it did when it was read.
var ErrChanged = errors.New("it changed after darn read it")

// Replace gives the regular file at path new content, provided that it still
// holds old. The file keeps its mode, its extended attributes and, where that is
// allowed, its owner. Other hard links keep the old content, since they may be
// a backup or a package manager's cache.
func Replace(path string, old, content []byte) error {
	info, err := os.Lstat(path)
	if err != nil {
		return err
	}
	prepare := func(draft *os.File) error {
		// A new owner clears set-user-ID bits and an ACL changes the mode, so the mode comes last.
		mode := copyOwner(draft, info)
		if err := copyAttributes(draft, path); err != nil {
			return err
		}
		return draft.Chmod(mode)
	}
	return write(path, content, prepare, func() error { return stillHolds(path, old) })
}

func stillHolds(path string, old []byte) error {
	info, err := os.Lstat(path)
	if err != nil || !info.Mode().IsRegular() {
		return ErrChanged
	}
	current, err := os.ReadFile(path)
	if err == nil && !bytes.Equal(current, old) {
		return ErrChanged
	}
	return err
}

// Create puts a new file at path.
func Create(path string, content []byte, mode fs.FileMode) error {
	return write(path, content, func(draft *os.File) error { return draft.Chmod(mode) }, func() error { return nil })
}

// write fills a draft beside path, has prepare set its attributes, and renames
// it if lastCheck, which runs when nothing slow is left to do, allows.
func write(path string, content []byte, prepare func(*os.File) error, lastCheck func() error) (err error) {
	draft, err := os.CreateTemp(filepath.Dir(path), ".darn-*.tmp")
	if errors.Is(err, fs.ErrPermission) {
		return fmt.Errorf("its folder is not writable: %w", fs.ErrPermission)
	}
	if err != nil {
		return err
	}
	defer func() {
		if err != nil {
			_ = draft.Close()
			_ = os.Remove(draft.Name())
		}
	}()
	if _, err := draft.Write(content); err != nil {
		return err
	}
	if err := errors.Join(prepare(draft), draft.Sync(), draft.Close()); err != nil {
		return err
	}
	if err := lastCheck(); err != nil {
		return err
	}
	return os.Rename(draft.Name(), path)
}
