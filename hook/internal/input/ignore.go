package input

// This file says what a walk leaves out. In a repository git is asked, since the
// answer depends on its configuration and its index. Where git cannot say, darn
// reads the .gitignore files itself.

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/darn/darn/hook/internal/git"
	"github.com/darn/darn/hook/internal/glob"
	"github.com/darn/darn/hook/internal/project"
)

// An ignorer knows which files and folders of a walk are ignored.
type ignorer struct {
	// start is the folder for which it was made.
	start string
	// listed holds the absolute paths that git named. Without it, rules decide.
	listed map[string]bool
	rules  glob.Ignore
}

func (ig ignorer) ignores(path string, isFolder bool) bool {
	return ig.listed[path] || ig.rules.Matches(filepath.ToSlash(path), isFolder)
}

// entering returns ig for a folder that has a .gitignore file.
func (ig ignorer) entering(dir string) ignorer {
	if ig.listed == nil {
		ig.rules = withFile(ig.rules, dir, filepath.Join(dir, ".gitignore"))
	}
	return ig
}

// ignorerFor returns what is ignored in a folder where a walk starts, or where it
// enters another repository. Naming a folder that is itself ignored sets aside
// the rules above it.
func (s *Selection) ignorerFor(folder string) ignorer {
	resolved := project.WithoutLinks(folder)
	repository := s.Project.RepositoryOf(resolved)
	if repository == nil {
		return ignorer{start: folder, rules: rulesAbove(s.Project.Root, folder, glob.Ignore{})}
	}
	name, _ := project.Below(repository.Root, resolved)
	paths, err := repository.Ignored(name)
	if err != nil {
		private := withFile(glob.Ignore{}, repository.Root, repository.ExcludeFile())
		return ignorer{start: folder, rules: rulesAbove(repository.Root, folder, private)}
	}
	if len(paths) > 0 && repository.Ignores(name) {
		return ignorer{start: folder}
	}
	return ignorer{start: folder, listed: listedBelow(repository, paths, resolved, folder)}
}

// listedBelow spells the paths that git named below the folder resolved as the
// walk will, which may have come there by way of a link called folder.
func listedBelow(repository *git.Repository, paths []string, resolved, folder string) map[string]bool {
	listed := map[string]bool{}
	for _, path := range paths {
		if rest, inside := project.Below(resolved, filepath.Join(repository.Root, path)); inside {
			listed[filepath.Join(folder, rest)] = true
		}
	}
	return listed
}

// rulesAbove adds to rules those of the folders from root down to folder's parent.
func rulesAbove(root, folder string, rules glob.Ignore) glob.Ignore {
	name, inside := project.Below(root, folder)
	if !inside || name == "." {
		return rules
	}
	dir := root
	for step := range strings.SplitSeq(name, "/") {
		rules = withFile(rules, dir, filepath.Join(dir, ".gitignore"))
		dir = filepath.Join(dir, step)
		if rules.Matches(filepath.ToSlash(dir), true) {
			return glob.Ignore{}
		}
	}
	return rules
}

// withFile adds the rules in a file to those for dir. A file that cannot be read
// ignores nothing, so that more is checked and never less.
func withFile(rules glob.Ignore, dir, file string) glob.Ignore {
	content, err := os.ReadFile(file)
	if err != nil {
		return rules
	}
	return rules.With(filepath.ToSlash(dir), content)
}
