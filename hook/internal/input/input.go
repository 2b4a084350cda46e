// Package input chooses the files of a run: those staged, those tracked, or
// those named, less what the configuration leaves out.
package input

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"syscall"

	"github.com/darn/darn/analyzer"
	"github.com/darn/darn/hook/internal/config"
	"github.com/darn/darn/hook/internal/git"
	"github.com/darn/darn/hook/internal/project"
)

// A File is a file to check.
type File struct {
	// File is what the checker needs. Its Path is absolute, because the folders
	// above a file can decide its language.
	analyzer.File
	// Shown is the path as the user gave it, or from the root if git listed it.
	Shown string
	// Name is the slash-separated path from the root, or "" outside the project.
	Name string
	// Staged says that the content comes from the index and not the work tree.
	Staged bool
	// WorkingEncoding returns, for a staged file, the encoding in which git checks
	// it out, or "" if git converts nothing.
	WorkingEncoding func() string
}

// ErrSkipped is what a file's Load returns if the file turns out to hold no
// source: it is no script, it is gone, or it stands in for content kept elsewhere.
var ErrSkipped = errors.New("not a source file")

// A Selection gathers files in order, each once.
type Selection struct {
	Project *project.Project
	Config  *config.Config
	Checker *analyzer.Checker
	// Dir is the current folder, with no links in its path.
	Dir string

	// Files holds what has been added so far.
	Files []File
	// Failures lists the named paths and the folders that could not be read.
	Failures []Failure
	added    map[string]bool
}

// A Failure is a path that could not be read.
type Failure struct {
	Shown string
	Err   error
}

// Cause says what went wrong, without the path.
func (f Failure) Cause() string {
	if pathError, ok := errors.AsType[*fs.PathError](f.Err); ok {
		return pathError.Err.Error()
	}
	return f.Err.Error()
}

func (f Failure) Error() string { return f.Shown + ": " + f.Cause() }

// AddStaged adds the staged content of what the next commit adds or changes.
func (s *Selection) AddStaged() error {
	entries, err := s.Project.Repository.Staged()
	s.addEntries(entries, "HEAD")
	return err
}

// AddTracked adds every tracked file.
func (s *Selection) AddTracked() error {
	entries, err := s.Project.Repository.Tracked()
	s.addEntries(entries, "HEAD")
	return err
}

// AddSince adds the files changed since HEAD branched off revision.
func (s *Selection) AddSince(revision string) error {
	entries, base, err := s.Project.Repository.Since(revision)
	s.addEntries(entries, base)
	return err
}

func (s *Selection) addEntries(entries []git.Entry, base string) {
	for _, e := range entries {
		path := filepath.Join(s.Project.Root, e.Path)
		file, wanted := s.describe(path, e.Path, base, func() bool { return e.Executable })
		if !wanted || s.isTestdata(e.Path) {
			continue
		}
		if e.Before != "" {
			file.Previous = func() []byte { return s.Project.Repository.Before(e, largestPrevious) }
		}
		file.Staged = e.Hash != ""
		if file.Staged {
			gate := s.gateFor(file)
			file.Load = func() ([]byte, error) { return s.Project.Repository.Blob(e, gate) }
			file.WorkingEncoding = sync.OnceValue(func() string { return s.Project.Repository.WorkingEncoding(e.Path) })
		} else {
			read := file.Load
			file.Load = func() ([]byte, error) {
				info, err := os.Lstat(path)
				if errors.Is(err, os.ErrNotExist) || errors.Is(err, syscall.ENOTDIR) || err == nil && !info.Mode().IsRegular() {
					return nil, ErrSkipped
				}
				return read()
			}
		}
		s.add(file)
	}
}

// AddContent adds content that is to be taken for the file at path.
func (s *Selection) AddContent(path string, content []byte) {
	file, wanted := s.describeOnDisk(project.Absolute(s.Dir, path), path)
	if !wanted {
		return
	}
	gate := s.gateFor(file)
	file.Load = func() ([]byte, error) { return content, gate.Admit(int64(len(content)), content) }
	s.add(file)
}

// describeOnDisk is like describe for a file that git did not list.
func (s *Selection) describeOnDisk(path, shown string) (File, bool) {
	return s.describe(path, shown, "HEAD", func() bool {
		info, err := os.Stat(path)
		return err == nil && info.Mode()&0o100 != 0
	})
}

// describe returns the work tree's file at an absolute path, and reports whether
// it may be of a known language and is not excluded. Its earlier version is in
// the revision base.
func (s *Selection) describe(path, shown, base string, isExecutable func() bool) (File, bool) {
	name, inside := s.Project.Name(path)
	file := File{Shown: shown}
	file.Path, file.Dir, file.Language = path, filepath.Dir(path), s.Config.Language(name)
	if file.Language == "" && !s.Checker.MayKnow(path) {
		file.Executable = isExecutable()
		if !file.Executable {
			return File{}, false
		}
	}
	if s.Config.Excludes(name, false) {
		return File{}, false
	}
	gate := s.gateFor(file)
	file.Load = func() ([]byte, error) { return readFile(path, gate) }
	if inside {
		file.Name = name
		if s.Project.Repository != nil || s.Config.Path != "" { // or else the root is only where darn runs
			file.FromRoot = name
		}
		if repository := s.Project.Repository; repository != nil {
			file.Previous = func() []byte { return repository.At(base, name, largestPrevious) }
		}
	}
	return file, true
}

func (s *Selection) add(file File) {
	if s.added == nil {
		s.added = map[string]bool{}
	}
	if !s.added[file.Path] {
		s.added[file.Path] = true
		s.Files = append(s.Files, file)
	}
}

// isTestdata reports whether a slash-separated path leads through a folder that
// is skipped because its files are often broken on purpose.
func (s *Selection) isTestdata(name string) bool {
	return !s.Config.CheckTestdata && strings.Contains("/"+name, "/testdata/")
}
