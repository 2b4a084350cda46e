package main

// The go command says which folders the patterns name, but not all their files: it
// drops one whose first lines it cannot read, and "..." skips a folder in which
// this platform builds nothing. So darnvet lists each folder itself, and walks for
// those that were skipped.

import (
	"cmp"
	"errors"
	"go/build"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"
	"golang.org/x/tools/go/packages"
)

// A group is the Go files of a package, by their absolute names.
type group struct {
	id    string
	files []string
}

// findFiles returns the files that patterns name. One may be in several groups.
func findFiles(patterns []string, tests bool) ([]group, error) {
	if !slices.ContainsFunc(patterns, isPackagePattern) {
		return namedFiles(patterns)
	}
	listed, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedFiles, Tests: tests}, patterns...)
	if err != nil {
		return nil, err
	}
	slices.SortFunc(listed, func(a, b *packages.Package) int { return cmp.Compare(a.ID, b.ID) })
	var groups []group
	folders := map[string]string{} // from a folder to its package
	for _, pkg := range listed {
		if strings.HasSuffix(pkg.ID, ".test") && pkg.Name == "main" && !slices.ContainsFunc(pkg.GoFiles, isGoFile) {
			continue // The go command has generated this package to run tests.
		}
		files := slices.DeleteFunc(slices.Clone(pkg.GoFiles), func(name string) bool { return !isGoFile(name) })
		if len(files) == 0 && len(pkg.Errors) > 0 && len(goFilesIn(pkg.Dir, true)) == 0 {
			return nil, errors.New(pkg.Errors[0].Msg)
		}
		groups = append(groups, group{pkg.ID, files})
		folders[pkg.Dir] = cmp.Or(folders[pkg.Dir], pkg.ID)
	}
	if err := addSkippedFolders(patterns, folders); err != nil {
		return nil, err
	}
	return addOtherFiles(groups, folders, tests), nil
}

// isPackagePattern tells "./cart" and "example.com/nats.go" from the name of a file.
func isPackagePattern(argument string) bool {
	info, err := os.Stat(argument)
	return !isGoFile(argument) || err != nil || info.IsDir()
}

func namedFiles(names []string) ([]group, error) {
	named := group{id: "command-line-arguments"}
	for _, name := range names {
		absolute, err := filepath.Abs(name)
		if err != nil {
			return nil, err
		}
		named.files = append(named.files, absolute)
	}
	return []group{named}, nil
}

// addOtherFiles gives the package of each folder the files there that no group has.
func addOtherFiles(groups []group, folders map[string]string, tests bool) []group {
	taken, index := map[string]bool{}, map[string]int{}
	for i, g := range groups {
		index[g.id] = i
		for _, name := range g.files {
			taken[name] = true
		}
	}
	for folder, id := range folders {
		others := slices.DeleteFunc(goFilesIn(folder, tests), func(name string) bool { return taken[name] })
		if i, ok := index[id]; ok {
			groups[i].files = append(groups[i].files, others...)
		} else if len(others) > 0 {
			groups = append(groups, group{id, others})
		}
	}
	slices.SortFunc(groups, func(a, b group) int { return cmp.Compare(a.id, b.id) })
	return groups
}

// goFilesIn lists the files of a folder that the go command builds on some platform.
func goFilesIn(folder string, tests bool) (files []string) {
	entries, _ := os.ReadDir(folder) // The go command or the walk has reported a folder that cannot be read.
	for _, entry := range entries {
		name := entry.Name()
		if !isGoFile(name) || isHidden(name) || !tests && strings.HasSuffix(name, "_test.go") {
			continue
		}
		file := filepath.Join(folder, name)
		if info, err := os.Stat(file); err == nil && info.Mode().IsRegular() {
			files = append(files, file)
		}
	}
	return files
}

func isHidden(name string) bool { return name[0] == '.' || name[0] == '_' }

// addSkippedFolders adds each folder of the main modules that a wildcard matches.
func addSkippedFolders(patterns []string, folders map[string]string) error {
	var wildcards []*regexp.Regexp
	for _, pattern := range patterns {
		if pattern == "all" || pattern == "work" {
			pattern = "..."
		}
		if strings.Contains(pattern, "...") {
			wildcards = append(wildcards, wildcard(pattern))
		}
	}
	if len(wildcards) == 0 {
		return nil
	}
	// Outside a module this fails, and there is nothing to walk.
	modules, _ := exec.Command("go", "list", "-m", "-f", "{{.GoMod}}").Output()
	for line := range strings.Lines(string(modules)) {
		err := walkModule(strings.TrimSpace(line), func(folder, importPath string) {
			matches := func(w *regexp.Regexp) bool {
				return w.MatchString(importPath) || w.MatchString(filepath.ToSlash(folder))
			}
			if folders[folder] == "" && slices.ContainsFunc(wildcards, matches) {
				folders[folder] = importPath
			}
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// wildcard compiles a pattern with "..." in it, for import paths or absolute folders.
// As for the go command, "net/..." matches "net" too.
func wildcard(pattern string) *regexp.Regexp {
	if here, err := os.Getwd(); err == nil && build.IsLocalImport(filepath.ToSlash(pattern)) {
		pattern = filepath.Join(here, pattern)
	}
	expression := regexp.QuoteMeta(strings.ToValidUTF8(filepath.ToSlash(pattern), "\uFFFD"))
	if start, ok := strings.CutSuffix(expression, `/\.\.\.`); ok {
		expression = start + `(/.*)?`
	}
	return regexp.MustCompile("^" + strings.ReplaceAll(expression, `\.\.\.`, ".*") + "$")
}

// walkModule visits each folder in which the module of a go.mod file can have a package.
func walkModule(goMod string, visit func(folder, importPath string)) error {
	if filepath.Base(goMod) != "go.mod" {
		return nil
	}
	content, err := os.ReadFile(goMod)
	if err != nil {
		return err
	}
	module, err := modfile.ParseLax(goMod, content, nil)
	if err != nil {
		return err
	}
	root, modulePath := filepath.Dir(goMod), modfile.ModulePath(content)
	return fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return fs.SkipDir // The go command reports such a folder if a pattern leads there.
		}
		if !entry.IsDir() {
			return nil
		}
		folder := filepath.Join(root, name)
		if name != "." && isOutside(module, name, folder) {
			return fs.SkipDir
		}
		visit(folder, path.Join(modulePath, name))
		return nil
	})
}

// isOutside reports whether wildcards stop at a folder, whose path from the root
// of the module is name.
func isOutside(module *modfile.File, name, folder string) bool {
	base := path.Base(name)
	if isHidden(base) || base == "testdata" || base == "vendor" {
		return true
	}
	for _, ignore := range module.Ignore {
		fromRoot := strings.HasPrefix(ignore.Path, "./")
		ignored := path.Clean(ignore.Path)
		if name == ignored || !fromRoot && strings.HasSuffix(name, "/"+ignored) {
			return true
		}
	}
	_, err := os.Stat(filepath.Join(folder, "go.mod"))
	return err == nil
}
