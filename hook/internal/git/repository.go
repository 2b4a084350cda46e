// Package git reads a repository: what is staged, what is tracked, and the
// content of both. It writes nothing but the setting that darn install asks for.
//
// go-git reads the staged files of an ordinary small repository in less time
// than it takes to start a process. The git program answers the rest, and is
// asked whenever go-git fails, is unsure or would be slower. So a failure to
// read is always git's own verdict and never looks like an empty commit.
package git

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
)

// A Repository is a work tree and its git folder. It is safe for concurrent use.
type Repository struct {
	// Root is the top of the work tree, as an absolute path with no links in it.
	Root string
	// GitDir holds this work tree's HEAD and index.
	GitDir string

	commonDir string   // holds the objects and branches of all work trees
	environ   []string // what git needs beyond our own environment
	foreign   bool     // the environment is about another repository
	redirects bool     // the environment or core.worktree overrides the usual layout

	mutex   sync.Mutex // guards the two readers
	objects objectStore
	batch   *batch

	linksListed sync.Once
	links       map[string]string // from the path of each link in the index to its hash
}

// redirecting lists the variables that change where git finds a repository.
var redirecting = []string{
	"GIT_DIR", "GIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_OBJECT_DIRECTORY", "GIT_CEILING_DIRECTORIES",
}

// Current returns the repository that git would work on in the current folder,
// which is dir, or nil if there is none.
func Current(dir string) (*Repository, error) {
	around := Around(dir)
	redirected := slices.ContainsFunc(redirecting, func(name string) bool {
		// In a linked work tree or a submodule, git tells its hooks what they would find anyway.
		value := os.Getenv(name)
		return value != "" && (name != "GIT_DIR" || around == nil || around.GitDir != resolve(dir, value))
	})
	if !redirected && (around == nil || !around.movesWorkTree()) {
		if around != nil && os.Getenv("GIT_DIR") != "" {
			around.environ = []string{"GIT_DIR=" + around.GitDir} // it may be relative to dir
		}
		return around, nil
	}
	here := &Repository{Root: dir}
	root, err := here.path("--show-toplevel")
	if err != nil {
		if os.Getenv("GIT_DIR") == "" && strings.Contains(err.Error(), "not a git repository") {
			return nil, nil
		}
		return nil, err
	}
	gitDir, err := here.path("--absolute-git-dir")
	if err != nil {
		return nil, err
	}
	r := open(root, gitDir)
	r.redirects = true
	r.environ = []string{"GIT_DIR=" + r.GitDir, "GIT_WORK_TREE=" + r.Root}
	return r, nil
}

// movesWorkTree reports whether core.worktree may put the work tree elsewhere
// than around the git folder.
func (r *Repository) movesWorkTree() bool {
	return r.GitDir == filepath.Join(r.Root, ".git") && strings.Contains(r.config(), "worktree =")
}

// config returns the text of the repository's own configuration, in lower case.
func (r *Repository) config() string {
	content, _ := os.ReadFile(filepath.Join(r.commonDir, "config"))
	return strings.ToLower(string(content))
}

// Around returns the repository whose work tree holds dir, or nil. The path
// must be absolute and have no links in it.
func Around(dir string) *Repository {
	for {
		if gitDir := gitDirOf(dir); gitDir != "" {
			return open(dir, gitDir)
		}
		parent := filepath.Dir(dir)
		if parent == dir {
			return nil
		}
		dir = parent
	}
}

// Other is like [Around], for a repository that may not be the one in which a
// hook runs, and so is not the one that git's variables describe.
func Other(dir string) *Repository {
	r := Around(dir)
	if r != nil {
		r.foreign = true
	}
	return r
}

// gitDirOf returns the git folder of the work tree whose top is dir, or "".
func gitDirOf(dir string) string {
	path := filepath.Join(dir, ".git")
	info, err := os.Stat(path)
	if err != nil {
		return ""
	}
	if !info.IsDir() {
		if target, ok := strings.CutPrefix(valueIn(path), "gitdir: "); ok {
			return resolve(dir, target)
		}
	} else if _, err := os.Lstat(filepath.Join(path, "HEAD")); errors.Is(err, os.ErrNotExist) {
		return "" // git passes over such a folder too
	}
	return path
}

func open(root, gitDir string) *Repository {
	common := resolve(gitDir, valueIn(filepath.Join(gitDir, "commondir")))
	return &Repository{
		Root: root, GitDir: gitDir, commonDir: common,
		objects: objectStore{dir: filepath.Join(common, "objects")},
	}
}

// Close ends the processes and closes the files that reading has opened.
func (r *Repository) Close() error {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	err := errors.Join(r.objects.close(), r.batch.close())
	r.batch = nil
	return err
}

// ExcludeFile returns the path of the repository's private ignore patterns.
func (r *Repository) ExcludeFile() string {
	return filepath.Join(r.commonDir, "info", "exclude")
}

// path asks git rev-parse for one path. Two could not be told apart, since a
// path may hold a line break.
func (r *Repository) path(query ...string) (string, error) {
	out, err := r.output(append([]string{"rev-parse"}, query...)...)
	return resolve(r.Root, strings.TrimSuffix(out, "\n")), err
}

// valueIn returns a small file less its final line end, or "" if it cannot be read.
func valueIn(path string) string {
	content, err := os.ReadFile(path)
	if err != nil {
		return ""
	}
	return strings.TrimRight(string(content), "\r\n")
}

// resolve returns path, which may be relative to base, as an absolute path.
func resolve(base, path string) string {
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(base, path)
}
