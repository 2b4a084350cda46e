package analyzer

// This file loads a checker's languages and picks one for each file. It does so
// in two steps, by name and then by content, so that a file of no known language
// is never read.

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/darn/darn/analyzer/internal/repair"
	"github.com/darn/darn/grammars"
	"github.com/darn/darn/grammars/custom"
	"github.com/darn/darn/grammars/json"
	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/models"
)

// loadLanguages gives c the built-in languages and the user's own.
func (c *Checker) loadLanguages(options Options) error {
	for _, name := range options.Disable {
		if grammars.Named(name) == nil {
			return fmt.Errorf("cannot disable %q: the built-in languages are %s", name, strings.Join(BuiltInLanguages(), ", "))
		}
	}
	own := options.Grammars
	for _, l := range grammars.All() {
		if options.ForbidDuplicateKeys && l.Family == "json" {
			l = json.WithUniqueKeys(l)
		}
		prepared := repair.Prepare(l, func() (*models.Ranker, error) { return c.library.Ranker(l, true, nil) })
		c.builtIn = append(c.builtIn, prepared)
		if _, replaced := own[l.Name]; !replaced {
			c.languages = append(c.languages, prepared)
		}
		if slices.Contains(options.Disable, l.Name) || slices.Contains(options.Disable, l.Family) {
			c.disabled = append(c.disabled, prepared)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(own)) {
		if grammars.IsReserved(name) {
			return fmt.Errorf("%s: a built-in language is already called %q", own[name], name)
		}
		l, err := custom.Load(name, own[name])
		if err != nil {
			return err
		}
		model := custom.ModelPath(own[name])
		c.languages = append(c.languages, repair.Prepare(l, func() (*models.Ranker, error) {
			fitted, err := os.ReadFile(model)
			if err != nil && !errors.Is(err, fs.ErrNotExist) {
				return nil, fmt.Errorf("the model of its language cannot be read: %v", err) // not a fault of the file's path
			}
			ranker, err := c.library.Ranker(l, false, fitted)
			if err != nil {
				return nil, fmt.Errorf("%s: %w; run 'darn grammar train' again", model, err)
			}
			return ranker, nil
		}))
	}
	return nil
}

// BuiltInLanguages returns the values that [Options.Disable] can hold.
func BuiltInLanguages() []string {
	var names []string
	for _, l := range grammars.All() {
		names = append(names, l.Name)
	}
	return names
}

// Languages returns the languages that c checks, as [File.Language] names them.
func (c *Checker) Languages() []string {
	var names []string
	for _, l := range c.languages {
		if c.checks(l) {
			names = append(names, l.Name)
		}
	}
	return names
}

// Knows reports whether a file's path says that it is of a known language, even
// one that is disabled.
func (c *Checker) Knows(path string) bool { return c.claiming(path) != nil }

// MayKnow is like [Checker.Knows], but also holds for the name of a script, such
// as "tool", "tool-1.2" or "app.cgi", whose "#!" line may show a known language.
func (c *Checker) MayKnow(path string) bool { return mayBeScript(path, false) || c.Knows(path) }

// KnowsScript reports whether content starts as a script of a language that c
// checks. The first [ScriptStart] bytes are enough.
func (c *Checker) KnowsScript(content []byte) bool { return c.checks(c.running(content)) }

// byName returns the language that a file is given or that its path implies, and
// reports whether to load the file. What may be a script has no language yet.
func (c *Checker) byName(file File) (l *repair.Language, load bool, err error) {
	switch {
	case file.Language != "":
		l = c.named(file.Language)
		if l == nil {
			return nil, false, fmt.Errorf("unknown language %q: use one of %s", file.Language, strings.Join(c.Languages(), ", "))
		}
	case c.Knows(file.Path):
		l = c.claiming(file.fromRoot())
		if l != nil && l.Name == "notebook" && !c.checks(l) {
			l = c.named("json") // which is all that the first release checked
		}
	}
	if l == nil {
		return nil, mayBeScript(file.Path, file.Executable), nil
	}
	return l, c.checks(l), nil
}

// byContent has the last word on the language of a loaded file, for which
// [Checker.byName] gave l. It returns nil if the file is not to be checked.
func (c *Checker) byContent(l *repair.Language, file File) *repair.Language {
	switch {
	case l == nil:
		l = c.running(file.Content)
	case l.Dialect != nil && file.Language == "":
		l = c.builtInNamed(l.Dialect(file.surroundings()))
	}
	if !c.checks(l) {
		return nil
	}
	return l
}

func (c *Checker) checks(l *repair.Language) bool {
	return l != nil && !slices.Contains(c.disabled, l)
}

func (c *Checker) find(match func(*repair.Language) bool) *repair.Language {
	if i := slices.IndexFunc(c.languages, match); i >= 0 {
		return c.languages[i]
	}
	return nil
}

func (c *Checker) named(name string) *repair.Language {
	return c.find(func(l *repair.Language) bool { return l.Name == name })
}

// builtInNamed returns the language that another built-in one names, for a dialect
// or a region, or nil if it is disabled. That is never a user's own of the same name.
func (c *Checker) builtInNamed(name string) *repair.Language {
	i := slices.IndexFunc(c.builtIn, func(l *repair.Language) bool { return l.Name == name })
	if i < 0 || !c.checks(c.builtIn[i]) {
		return nil
	}
	return c.builtIn[i]
}

func (c *Checker) claiming(path string) *repair.Language {
	path = filepath.ToSlash(path)
	return c.find(func(l *repair.Language) bool { return l.Claims != nil && l.Claims(path) })
}

// running returns the language of the program that a "#!" line names.
func (c *Checker) running(content []byte) *repair.Language {
	program := interpreter(content)
	return c.find(func(l *repair.Language) bool { return program != "" && l.Runs != nil && l.Runs(program) })
}

// surroundings returns the file as [language.Language.Dialect] sees it.
func (f File) surroundings() *language.File {
	around := &language.File{Path: f.fromRoot(), Text: f.Content, Folder: f.Folder, Dir: f.Dir}
	if around.Dir == "" && filepath.IsAbs(f.Path) {
		around.Dir = filepath.Dir(f.Path)
	}
	if around.Folder == nil && around.Dir != "" {
		around.Folder = os.DirFS(around.Dir)
	}
	return around
}

// fromRoot returns the slash-separated path that decides the file's language.
// Where a project happens to be checked out has no part in that.
func (f File) fromRoot() string { return roots{}.pathOf(f) }

// A roots remembers the answers of [roots.nearestWith].
type roots map[struct{ marker, dir string }]string

// pathOf is [File.fromRoot], and looks at the disk only once for each folder.
func (r roots) pathOf(f File) string {
	if f.FromRoot != "" || !filepath.IsAbs(f.Path) {
		return cmp.Or(f.FromRoot, filepath.ToSlash(f.Path))
	}
	dir := filepath.Dir(f.Path)
	root := r.nearestWith(".git", dir)
	if root == "" {
		root = r.nearestWith(".darn.toml", dir)
	}
	if root != "" {
		if below, err := filepath.Rel(root, f.Path); err == nil {
			return filepath.ToSlash(below)
		}
	}
	return filepath.ToSlash(f.Path)
}

// nearestWith returns the nearest folder from dir upwards that holds marker, or "".
func (r roots) nearestWith(marker, dir string) string {
	question := struct{ marker, dir string }{marker, dir}
	root, known := r[question]
	if known {
		return root
	}
	if _, err := os.Lstat(filepath.Join(dir, marker)); err == nil {
		root = dir
	} else if parent := filepath.Dir(dir); parent != dir {
		root = r.nearestWith(marker, parent)
	}
	r[question] = root
	return root
}
