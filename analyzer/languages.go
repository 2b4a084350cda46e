package analyzer

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/darn/darn/analyzer/internal/repair"
	"github.com/darn/darn/grammars"
	"github.com/darn/darn/grammars/custom"
	"github.com/darn/darn/models"
)

// loadLanguages gives c the built-in languages and the user's own.
func (c *Checker) loadLanguages(own map[string]string) error {
	for _, l := range grammars.All() {
		c.kits = append(c.kits, repair.NewKit(l, func() (*models.Ranker, error) { return c.library.Ranker(l, true, nil) }))
	}
	for _, name := range slices.Sorted(maps.Keys(own)) {
		if c.named(name) != nil {
			return fmt.Errorf("%s: a built-in language is already called %q", own[name], name)
		}
		l, err := custom.Load(name, own[name])
		if err != nil {
			return err
		}
		model := custom.ModelPath(own[name])
		c.kits = append(c.kits, repair.NewKit(l, func() (*models.Ranker, error) {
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

// Languages returns the values that [File.Language] can have.
func (c *Checker) Languages() []string {
	names := make([]string, len(c.kits))
	for i, kit := range c.kits {
		names[i] = kit.Name
	}
	return names
}

// Knows reports whether a file's path says that it is of a known language.
func (c *Checker) Knows(path string) bool { return c.claiming(path) != nil }

// MayKnow is like [Checker.Knows], but also holds for a name with no extension,
// whose "#!" line may show a known language.
func (c *Checker) MayKnow(path string) bool { return filepath.Ext(path) == "" || c.Knows(path) }

func (c *Checker) find(match func(*repair.Kit) bool) *repair.Kit {
	if i := slices.IndexFunc(c.kits, match); i >= 0 {
		return c.kits[i]
	}
	return nil
}

func (c *Checker) named(name string) *repair.Kit {
	return c.find(func(kit *repair.Kit) bool { return kit.Name == name })
}

func (c *Checker) claiming(path string) *repair.Kit {
	path = filepath.ToSlash(path)
	return c.find(func(kit *repair.Kit) bool { return kit.Claims != nil && kit.Claims(path) })
}

// running returns the language of the program that a "#!" line names.
func (c *Checker) running(content []byte) *repair.Kit {
	const longest = 256
	line, ok := bytes.CutPrefix(bytes.TrimPrefix(content[:min(len(content), longest)], []byte("\ufeff")), []byte("#!"))
	if !ok {
		return nil
	}
	if end := bytes.IndexAny(line, "\r\n"); end >= 0 {
		line = line[:end]
	}
	for i, word := range strings.Fields(string(line)) {
		program := path.Base(word)
		if i == 0 && program == "env" || i > 0 && (word[0] == '-' || strings.Contains(word, "=")) {
			continue
		}
		return c.find(func(kit *repair.Kit) bool { return kit.Runs != nil && kit.Runs(program) })
	}
	return nil
}
