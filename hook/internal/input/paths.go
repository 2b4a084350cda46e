package input

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/darn/darn/hook/internal/glob"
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
		s.walk(path, shown, s.ignoredAbove(path))
	case !info.Mode().IsRegular():
		s.addFailure(shown, errors.New("not a regular file; for a pipe, use - and --stdin-filename"))
	default:
		s.addFile(path, shown)
	}
}

func (s *Selection) addFile(path, shown string) {
	if file, wanted := s.describe(path, shown, "HEAD"); wanted {
		s.add(file)
	}
}

func (s *Selection) addFailure(shown string, err error) {
	s.Failures = append(s.Failures, Failure{Shown: shown, Err: err})
}

// walk adds the regular files below a folder. It follows no link.
func (s *Selection) walk(dir, shown string, ignore glob.Ignore) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		s.addFailure(shown, err)
	}
	has := func(name string) bool {
		return slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return e.Name() == name })
	}
	if has(".git") && dir != s.Project.Root {
		ignore = glob.Ignore{} // another repository has its own rules
	}
	if has(".gitignore") {
		ignore = withFile(ignore, dir, filepath.Join(dir, ".gitignore"))
	}
	for _, e := range entries {
		path := filepath.Join(dir, e.Name())
		switch {
		case e.Name() == ".git" || ignore.Matches(filepath.ToSlash(path), e.IsDir()):
		case e.IsDir():
			if name, _ := s.Project.Name(path); !s.isTestdata(e.Name()+"/") && !s.Config.Excludes(name, true) {
				s.walk(path, filepath.Join(shown, e.Name()), ignore)
			}
		case e.Type().IsRegular():
			s.addFile(path, filepath.Join(shown, e.Name()))
		}
	}
}

// ignoredAbove returns the rules that hold in a folder because of the folders
// above it. Naming a folder that is itself ignored sets those rules aside.
func (s *Selection) ignoredAbove(folder string) glob.Ignore {
	var ignore glob.Ignore
	name, inside := s.Project.Name(folder)
	if !inside {
		return ignore
	}
	dir := s.Project.Root
	if repository := s.Project.Repository; repository != nil {
		ignore = withFile(ignore, dir, repository.ExcludeFile())
	}
	if name == "." {
		return ignore
	}
	for step := range strings.SplitSeq(name, "/") {
		ignore = withFile(ignore, dir, filepath.Join(dir, ".gitignore"))
		if dir = filepath.Join(dir, step); ignore.Matches(filepath.ToSlash(dir), true) {
			return glob.Ignore{}
		}
	}
	return ignore
}

// withFile adds the rules in a file to those for dir. A file that cannot be read
// ignores nothing, so that more is checked and never less.
func withFile(ignore glob.Ignore, dir, file string) glob.Ignore {
	content, err := os.ReadFile(file)
	if err != nil {
		return ignore
	}
	return ignore.With(filepath.ToSlash(dir), content)
}
