package input

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/darn/darn/hook/internal/project"
)

// AddPath adds a file or the files in a folder. With fromHook, the path is one
// of a hook manager's list of staged files, so it is skipped where a staged file
// would be.
func (s *Selection) AddPath(shown string, fromHook bool) {
	path, stat := project.Absolute(s.Dir, shown), os.Stat
	if fromHook {
		stat = os.Lstat
	}
	info, err := stat(shown)
	name, inside := s.Project.Name(path)
	if inside {
		path = filepath.Join(s.Project.Root, name)
	}
	switch {
	case s.Config.Excludes(name, err == nil && info.IsDir()):
	case err != nil:
		s.addFailure(shown, err)
	case fromHook && (!info.Mode().IsRegular() || s.isTestdata(name)):
	case info.IsDir():
		s.walk(path, shown, s.ignorerFor(path))
	case !info.Mode().IsRegular():
		s.addFailure(shown, errors.New("not a regular file; for a pipe, use - and --stdin-filename"))
	default:
		s.addFile(path, shown)
	}
}

func (s *Selection) addFile(path, shown string) {
	if file, wanted := s.describeOnDisk(path, shown); wanted {
		s.add(file)
	}
}

func (s *Selection) addFailure(shown string, err error) {
	s.Failures = append(s.Failures, Failure{Shown: shown, Err: err})
}

// walk adds the regular files below a folder. It follows no link.
func (s *Selection) walk(dir, shown string, ignore ignorer) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		s.addFailure(shown, err)
	}
	has := func(name string) bool {
		return slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return e.Name() == name })
	}
	if has(".git") && dir != ignore.start {
		ignore = s.ignorerFor(dir) // another repository has its own rules
	}
	if has(".gitignore") {
		ignore = ignore.entering(dir)
	}
	for _, e := range entries {
		path := filepath.Join(dir, e.Name())
		switch {
		case e.Name() == ".git" || ignore.ignores(path, e.IsDir()):
		case e.IsDir():
			if name, _ := s.Project.Name(path); !s.isTestdata(e.Name()+"/") && !s.Config.Excludes(name, true) {
				s.walk(path, filepath.Join(shown, e.Name()), ignore)
			}
		case e.Type().IsRegular():
			s.addFile(path, filepath.Join(shown, e.Name()))
		}
	}
}
