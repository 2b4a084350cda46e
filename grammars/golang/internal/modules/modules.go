// Package modules finds the folders of Go packages that are already on disk.
//
// It reads go.mod and go.work as the go command would, but never runs that
// command and downloads nothing.
package modules

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"golang.org/x/mod/modfile"
	"golang.org/x/mod/module"
)

// A Resolver maps import paths to folders, as seen from one package.
type Resolver struct {
	// Path is the import path of that package, or empty outside a module.
	Path string
	// GoVersion is the module's language version, such as "go1.22", or empty.
	GoVersion string

	standard string // the source of the standard library
	cache    string // the module cache
	vendor   string
	// roots maps the path of each module to its folder.
	roots map[string]string
}

// New returns the resolver for the package in dir, which may be empty. goroot is
// where Go is installed; if Go is not there, the go command on PATH tells.
func New(dir, goroot string) *Resolver {
	r := &Resolver{standard: standardLibrary(goroot), cache: moduleCache(), roots: map[string]string{}}
	if dir == "" {
		return r
	}
	dir, err := filepath.Abs(dir)
	if err != nil {
		return r
	}
	root := findAbove(dir, "go.mod")
	if root == "" {
		return r
	}
	if workspace := findAbove(root, "go.work"); workspace != "" && os.Getenv("GOWORK") != "off" {
		r.addWorkspace(workspace)
	}
	if file := r.addModule(root); file != nil {
		r.Path = file.Module.Mod.Path + filepath.ToSlash(strings.TrimPrefix(dir, root))
		r.vendor = filepath.Join(root, "vendor")
		if file.Go != nil {
			r.GoVersion = "go" + file.Go.Version
		}
	}
	return r
}

// Find returns the folder of the package with the given import path, or nothing.
// fixed says that the folder is in Go's own tree or the module cache, where files
// do not change.
func (r *Resolver) Find(path string) (dir string, fixed bool) {
	if module.CheckImportPath(path) != nil {
		return "", false
	}
	first, _, _ := strings.Cut(path, "/")
	if dir := within(r.standard, path); dir != "" && !strings.Contains(first, ".") {
		return dir, true
	}
	if dir := within(r.vendor, path); dir != "" {
		return dir, false
	}
	// The module with the longest path that has the package wins.
	for end := len(path); end > 0; end = strings.LastIndexByte(path[:end], '/') {
		if dir := within(r.roots[path[:end]], path[end:]); dir != "" {
			return dir, r.cache != "" && strings.HasPrefix(dir, r.cache+string(filepath.Separator))
		}
	}
	return within(r.standard, "vendor/"+path), true
}

// addModule records the module in root and those that it requires.
func (r *Resolver) addModule(root string) *modfile.File {
	name := filepath.Join(root, "go.mod")
	content, err := os.ReadFile(name)
	if err != nil {
		return nil
	}
	file, err := modfile.Parse(name, content, nil)
	if err != nil {
		file, err = modfile.ParseLax(name, content, nil)
	}
	if err != nil || file.Module == nil {
		return nil
	}
	for _, required := range file.Require {
		target := required.Mod
		for _, replace := range file.Replace {
			if replace.Old.Path == required.Mod.Path && (replace.Old.Version == "" || replace.Old.Version == required.Mod.Version) {
				target = replace.New
			}
		}
		if _, known := r.roots[required.Mod.Path]; !known {
			r.roots[required.Mod.Path] = r.folderOf(target, root)
		}
	}
	r.roots[file.Module.Mod.Path] = root
	return file
}

func (r *Resolver) addWorkspace(root string) {
	name := filepath.Join(root, "go.work")
	content, err := os.ReadFile(name)
	if err != nil {
		return
	}
	if file, err := modfile.ParseWork(name, content, nil); err == nil {
		for _, use := range file.Use {
			r.addModule(relativeTo(root, use.Path))
		}
	}
}

// folderOf returns where a module lies that the go.mod in root names.
func (r *Resolver) folderOf(m module.Version, root string) string {
	if m.Version == "" {
		return relativeTo(root, m.Path)
	}
	path, badPath := module.EscapePath(m.Path)
	version, badVersion := module.EscapeVersion(m.Version)
	if badPath != nil || badVersion != nil || r.cache == "" {
		return ""
	}
	return filepath.Join(r.cache, path+"@"+version)
}

func relativeTo(root, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(root, path)
}

// within returns the folder path under root, or nothing if there is none.
func within(root, path string) string {
	if root == "" {
		return ""
	}
	dir := filepath.Join(root, path)
	if info, err := os.Stat(dir); err != nil || !info.IsDir() {
		return ""
	}
	return dir
}

// findAbove returns the nearest folder from dir upwards that holds the file name.
func findAbove(dir, name string) string {
	for {
		if _, err := os.Stat(filepath.Join(dir, name)); err == nil {
			return dir
		}
		parent := filepath.Dir(dir)
		if parent == dir {
			return ""
		}
		dir = parent
	}
}

func standardLibrary(goroot string) string {
	if dir := within(goroot, "src"); dir != "" {
		return dir
	}
	command, err := exec.LookPath("go")
	if err == nil {
		command, err = filepath.EvalSymlinks(command)
	}
	if err != nil || within(filepath.Dir(command), "../src/runtime") == "" {
		return ""
	}
	return within(filepath.Dir(command), "../src")
}

func moduleCache() string {
	if dir := setting("GOMODCACHE"); dir != "" {
		return filepath.Clean(dir)
	}
	if paths := filepath.SplitList(setting("GOPATH")); len(paths) > 0 {
		return filepath.Join(paths[0], "pkg", "mod")
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return ""
	}
	return filepath.Join(home, "go", "pkg", "mod")
}

// setting returns a variable of the environment, or else of the file that
// "go env -w" writes.
func setting(name string) string {
	if value := os.Getenv(name); value != "" {
		return value
	}
	config, _ := os.UserConfigDir()
	content, _ := os.ReadFile(cmp.Or(os.Getenv("GOENV"), filepath.Join(config, "go", "env"))) // The file is optional.
	for line := range strings.Lines(string(content)) {
		if value, found := strings.CutPrefix(line, name+"="); found {
			return strings.TrimSpace(value)
		}
	}
	return ""
}
