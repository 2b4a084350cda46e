package config

// In a repository with several projects, a hook manager starts darn in the folder
// of each, which may have a configuration of its own.

import (
	"path"
	"path/filepath"
	"strings"
)

// LoadSubproject reads the file that is nearest above a folder, which is given by
// its slash-separated path from the root. That file takes the place of the root's,
// except that what the root's excludes stays excluded.
func LoadSubproject(root, folder string) (*Config, error) {
	outer, err := Load(root)
	if err != nil {
		return nil, err
	}
	for ; folder != "."; folder = path.Dir(folder) {
		c, err := Load(filepath.Join(root, folder))
		if err != nil {
			return nil, err
		}
		if c.Path != "" {
			c.folder, c.outer = folder+"/", outer
			return c, nil
		}
	}
	return outer, nil
}

// Name returns the path from the root at which the file is, or would be.
func (c *Config) Name() string { return c.folder + FileName }

// Local returns a path from the root as the file's globs see it: from its own folder.
func (c *Config) Local(name string) string { return strings.TrimPrefix(name, c.folder) }
