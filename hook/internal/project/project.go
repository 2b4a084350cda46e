// Package project finds the repository and the configuration that hold for a
// place, and names files from their root.
package project

import (
	"errors"
	"os"
	"path/filepath"
	"strings"

	"github.com/darn/darn/hook/internal/config"
	"github.com/darn/darn/hook/internal/git"
)

// A Project is a repository or, outside one, the nearest folder with a
// configuration file, or else just the folder where darn runs.
type Project struct {
	// Root is absolute and has no links in it.
	Root string
	// Repository is nil outside one.
	Repository *git.Repository

	// others holds, by their roots, the submodules and other repositories met so far.
	others map[string]*git.Repository

	// Files are named a folder at a time, so the last folder is worth remembering.
	lastDir, lastDirResolved string
}

// Current returns the project of the current folder, which is dir. If the
// absolute path first is given and lies in another project, it returns that one.
func Current(dir, first string) (*Project, error) {
	repository, err := git.Current(dir)
	if err != nil {
		return nil, err
	}
	here, found := locate(dir, repository)
	if first == "" {
		return here, nil
	}
	if _, inside := here.Name(first); !inside || !found {
		if there, found := Of(first); found {
			return there, nil
		}
	}
	return here, nil
}

// Of returns the project of the file or folder at an absolute path, and reports
// whether a repository or a configuration file marks it.
func Of(path string) (p *Project, found bool) {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		path = filepath.Dir(path)
	}
	dir := WithoutLinks(path)
	return locate(dir, git.Around(dir))
}

func locate(dir string, repository *git.Repository) (p *Project, found bool) {
	if repository != nil {
		return &Project{Root: repository.Root, Repository: repository}, true
	}
	for root := dir; ; root = filepath.Dir(root) {
		if _, err := os.Lstat(filepath.Join(root, config.FileName)); err == nil {
			return &Project{Root: root}, true
		}
		if root == filepath.Dir(root) {
			return &Project{Root: dir}, false
		}
	}
}

// Close releases what reading the repositories has opened.
func (p *Project) Close() error {
	var err error
	if p.Repository != nil {
		err = p.Repository.Close()
	}
	for _, other := range p.others {
		err = errors.Join(err, other.Close())
	}
	return err
}

// RepositoryOf returns the nearest repository around a folder, which may be a
// submodule or lie outside the project, or nil. The path must have no links in it.
func (p *Project) RepositoryOf(dir string) *git.Repository {
	nearest := git.Other(dir)
	if _, inside := Below(p.Root, dir); inside && p.Repository != nil && (nearest == nil || len(nearest.Root) <= len(p.Root)) {
		return p.Repository
	}
	if nearest == nil {
		return nil
	}
	if p.others == nil {
		p.others = map[string]*git.Repository{}
	}
	if p.others[nearest.Root] == nil {
		p.others[nearest.Root] = nearest
	}
	return p.others[nearest.Root]
}

// LongestLink is the size in bytes of the longest target that a link can have.
const LongestLink = 4096

// StandsForLink reports whether the file at an absolute path with no links in it
// is a symbolic link that git has checked out as a plain file.
func (p *Project) StandsForLink(path string) bool {
	if info, err := os.Lstat(path); err != nil || !info.Mode().IsRegular() || info.Size() > LongestLink {
		return false
	}
	repository := p.RepositoryOf(filepath.Dir(path))
	if repository == nil {
		return false
	}
	name, _ := Below(repository.Root, path)
	return repository.StandsForLink(name)
}

// Name returns what the configuration calls the file at an absolute path: its
// slash-separated path from the root or, if it is not inside, its base name.
func (p *Project) Name(path string) (name string, inside bool) {
	if name, inside = Below(p.Root, path); inside {
		return name, true
	}
	// The path may come to the project by way of a link.
	dir, base := filepath.Split(path)
	if dir != p.lastDir {
		p.lastDir, p.lastDirResolved = dir, WithoutLinks(dir)
	}
	if name, inside = Below(p.Root, filepath.Join(p.lastDirResolved, base)); inside {
		return name, true
	}
	return base, false
}

// Below returns the slash-separated way from the folder dir down to path, and
// reports whether there is one. Both are clean and absolute.
func Below(dir, path string) (string, bool) {
	if path == dir {
		return ".", true
	}
	const separator = string(filepath.Separator)
	rest, ok := strings.CutPrefix(path, strings.TrimSuffix(dir, separator)+separator)
	return filepath.ToSlash(rest), ok
}

// Absolute returns a path, which may be relative to the folder dir, as a clean
// absolute one that names the same file. There must be no links in dir.
func Absolute(dir, path string) string {
	if !filepath.IsAbs(path) {
		path = dir + string(filepath.Separator) + path
	}
	// Where ".." leads depends on the links before it.
	if up := strings.LastIndex(filepath.ToSlash(path)+"/", "/../"); up >= 0 {
		up += len("/..")
		path = WithoutLinks(path[:up]) + path[up:]
	}
	return filepath.Clean(path)
}

// WorkingDir returns the current folder with no links in its path.
func WorkingDir() (string, error) {
	dir, err := os.Getwd()
	return WithoutLinks(dir), err
}

// WithoutLinks returns where a path leads, or the path itself if nothing is there.
func WithoutLinks(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}
