package analyzer_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/darn/darn/analyzer"
)

// judge returns a checker that looks for no repairs.
func judge(t *testing.T, options analyzer.Options) *analyzer.Checker {
	t.Helper()
	options.CheckOnly = true
	checker, err := analyzer.New(options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = checker.Close() })
	return checker
}

func TestScriptsAreKnownByTheirFirstLine(t *testing.T) {
	checker := judge(t, analyzer.Options{})
	for line, want := range map[string]bool{
		"#!/usr/bin/python3":                                     true,
		"#! /usr/bin/env python3.12\r":                           true,
		"#!/usr/bin/env -S LANG=C python3 -u":                    true,
		"#!/usr/bin/env -Spython3 -u":                            true,
		"#!/usr/bin/env -S -u HOME python3":                      true,
		"#!/usr/bin/env -S uv run --script":                      true,
		"#!/usr/bin/env -S uv -q run --with rich -p 3.12 -s":     true,
		"#!/usr/local/bin/uv run --with rich python":             true,
		"#!/usr/bin/env -S uv run":                               true,
		"#!/usr/bin/env -S conda run -n work python":             true,
		"#!/usr/bin/env -S uv run bash":                          false,
		"#!/usr/bin/env -S uv run --python python3.12 bash -s":   false,
		"#!/usr/bin/env -S uv run --with snakemake snakemake -s": false,
		"#!/usr/bin/env -S poetry run":                           false,
		"#!/usr/bin/env -S -u python bash":                       false,
		"#!/usr/bin/env python3\nPK\x03\x04":                     false,
		"#!/bin/sh":                                              false,
		"#!/usr/bin/env bash python-installer":                   false,
		"#!/usr/bin/env":                                         false,
		"python":                                                 false,
	} {
		content := []byte(line + "\nprint(1\n")
		r := checker.Check(t.Context(), analyzer.File{Path: "bin/tool", Content: content})
		if r.Err != nil || (r.Language == "python") != want || (len(r.Errors) > 0) != want || checker.KnowsScript(content) != want {
			t.Errorf("%q: got %q with %d errors (%v)", line, r.Language, len(r.Errors), r.Err)
		}
	}
}

func TestOnlyTheNamesOfScriptsAreRead(t *testing.T) {
	checker := judge(t, analyzer.Options{})
	for name, want := range map[string]struct{ plain, executable bool }{
		"tool": {true, true}, "app.cgi": {true, true}, "tool-1.2": {true, true}, "v1.0/.hook": {true, true},
		"pre-commit.local": {false, true}, "logo.png": {false, true},
		"Snakefile": {}, "rules.smk": {}, "tool.py.in": {}, "tool.j2": {}, "fast.pyx": {},
	} {
		isRead := func(executable bool) (read bool) {
			load := func() ([]byte, error) { read = true; return nil, nil }
			checker.Check(t.Context(), analyzer.File{Path: name, Executable: executable, Load: load})
			return read
		}
		if isRead(false) != want.plain || checker.MayKnow(name) != want.plain || isRead(true) != want.executable {
			t.Errorf("%s: want it read %+v", name, want)
		}
	}
}

func TestFoldersAboveTheRootDoNotChooseADialect(t *testing.T) {
	checker := judge(t, analyzer.Options{})
	for _, marker := range []string{".git", ".darn.toml"} {
		root := filepath.Join(t.TempDir(), ".vscode", "project")
		if err := os.MkdirAll(filepath.Join(root, marker), 0o777); err != nil {
			t.Fatal(err)
		}
		for name, errors := range map[string]int{"a.json": 1, "new/a.json": 1, ".vscode/a.json": 0} {
			r := checker.Check(t.Context(), analyzer.File{Path: filepath.Join(root, name), Content: []byte("[1,]")})
			if len(r.Errors) != errors {
				t.Errorf("%s below %s has %d errors, want %d", name, marker, len(r.Errors), errors)
			}
		}
	}
}

func TestADisabledLanguageChecksNothing(t *testing.T) {
	checker := judge(t, analyzer.Options{Disable: []string{"python", "json"}})
	for _, file := range []analyzer.File{{Path: "a.py"}, {Path: "tool"}, {Path: "a.txt", Language: "python"}, {Path: "a.jsonc"}} {
		file.Content = []byte("#!/usr/bin/python3\n(")
		if r := checker.Check(t.Context(), file); r.Language != "" || r.Errors != nil || r.Err != nil {
			t.Errorf("%s: got %+v", file.Path, r)
		}
	}
	if languages := checker.Languages(); slices.Contains(languages, "python") || !slices.Contains(languages, "go") {
		t.Errorf("the languages are %v", languages)
	}
	if _, err := analyzer.New(analyzer.Options{Disable: []string{"cobol"}}); err == nil {
		t.Error("an unknown language was disabled")
	}
}
