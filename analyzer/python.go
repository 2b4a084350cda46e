package analyzer

// This file holds a file of Python to the version that [Options.PythonVersion] names.

import (
	"fmt"
	"path/filepath"
	"sync"

	"github.com/darn/darn/analyzer/internal/pyproject"
	"github.com/darn/darn/analyzer/internal/repair"
	"github.com/darn/darn/grammars/python"
)

// CheckPythonVersion returns an error unless [Options.PythonVersion] can be version.
// Its text says what the version must be, for use after the name of a setting.
func CheckPythonVersion(version string) error {
	minor, ok := pyproject.ParseVersion(version)
	if version == "" || version == "auto" || ok && minor >= pyproject.Oldest {
		return nil
	}
	return fmt.Errorf(`must be "auto" or a version from "3.%d" on, such as "3.10"`, pyproject.Oldest)
}

// versioned returns a function that gives a language, or nil, as it is for a file.
func (c *Checker) versioned(file File) func(*repair.Language) *repair.Language {
	if c.pythonVersion == "" {
		return func(l *repair.Language) *repair.Language { return l }
	}
	minor := sync.OnceValue(func() int {
		if minor, ok := pyproject.ParseVersion(c.pythonVersion); ok {
			return minor
		}
		if file.Dir == "" && filepath.IsAbs(file.Path) {
			file.Dir = filepath.Dir(file.Path)
		}
		return pyproject.Required(file.Content, file.Dir)
	})
	return func(l *repair.Language) *repair.Language {
		if l == nil || l.Family != "python" {
			return l
		}
		return l.With(python.KeepTo(l.Language, minor))
	}
}
