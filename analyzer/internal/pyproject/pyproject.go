// Package pyproject finds the oldest Python that a file must run on.
//
// A version here is the minor number of a Python 3, such as 9 for 3.9.
package pyproject

import (
	"bytes"
	"cmp"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2"
)

const (
	// Oldest is the oldest version whose syntax darn can tell.
	Oldest = 6
	// Any is the version of a file that may use all syntax.
	Any = math.MaxInt
)

// ParseVersion reads a version such as "3.9" or "3.11.4".
func ParseVersion(text string) (minor int, ok bool) {
	rest, isThree := strings.CutPrefix(text, "3.")
	digits, _, _ := strings.Cut(rest, ".")
	number, err := strconv.ParseUint(digits, 10, 8)
	return int(number), isThree && err == nil
}

// Required returns the version for a file in a folder, which may be "": that of its
// own block of script metadata, or else that of the nearest pyproject.toml with one.
// The search ends at the top of the project.
func Required(content []byte, dir string) int {
	if minor, found := declared(scriptMetadata(content)); found {
		return minor
	}
	for ; dir != ""; dir = parent(dir) {
		// Whatever is wrong with that file is reported when it is checked itself.
		if minor, found := declared(readFile(filepath.Join(dir, "pyproject.toml"))); found {
			return minor
		}
	}
	return Any
}

// parent returns the folder above, or "" at the top of a project.
func parent(dir string) string {
	_, noRepository := os.Lstat(filepath.Join(dir, ".git"))
	above, err := filepath.Abs(filepath.Join(dir, ".."))
	if noRepository == nil || err != nil || above == dir {
		return ""
	}
	return above
}

func readFile(path string) []byte {
	const largest = 1 << 20
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() > largest {
		return nil
	}
	content, _ := os.ReadFile(path)
	return bytes.TrimPrefix(content, []byte("\uFEFF"))
}

// scriptMetadata returns the TOML between the comments "# /// script" and "# ///".
func scriptMetadata(content []byte) (document []byte) {
	start := bytes.Index(content, []byte("# /// script"))
	if start < 0 {
		return nil
	}
	_, block, _ := bytes.Cut(content[start:], []byte("\n"))
	for line := range bytes.Lines(block) {
		comment, isComment := bytes.CutPrefix(line, []byte("#"))
		if !isComment {
			break
		}
		if string(bytes.TrimSpace(comment)) == "///" {
			return document
		}
		document = append(document, comment...)
	}
	return nil
}

// declared returns the version that a pyproject.toml or a script's metadata asks for.
func declared(document []byte) (minor int, found bool) {
	type requirement struct {
		Python string `toml:"requires-python"`
	}
	var keys struct {
		requirement
		Project requirement
		Tool    struct {
			Poetry struct{ Dependencies map[string]any }
		}
	}
	if len(document) == 0 || toml.Unmarshal(document, &keys) != nil {
		return 0, false
	}
	poetry, _ := keys.Tool.Poetry.Dependencies["python"].(string)
	specifiers := cmp.Or(keys.Project.Python, keys.Python, poetry)
	return lowest(specifiers), specifiers != ""
}

// lowest returns the lowest version that specifiers such as ">=3.9, <4" allow. Poetry
// also writes "^3.9", and "||" between alternatives.
func lowest(specifiers string) int {
	least := Any
	for alternative := range strings.SplitSeq(specifiers, "||") {
		bound := lowerBound(alternative)
		if bound == Any {
			return Any
		}
		least = min(least, bound)
	}
	return least
}

// lowerBound is lowest for specifiers that must all hold. With no bound, it is Any.
func lowerBound(specifiers string) int {
	bound, excluded := -1, map[int]bool{}
	for specifier := range strings.SplitSeq(strings.ReplaceAll(specifiers, " ", ""), ",") {
		version := strings.TrimLeft(specifier, "<>=!~^")
		operator := strings.TrimSuffix(specifier, version)
		// What follows the numbers, as in "3.13rc1" or "3.9<4", says no more about syntax.
		numbers := version[:len(version)-len(strings.TrimLeft(version, "0123456789."))]
		minor, isThree := ParseVersion(numbers)
		switch {
		case operator == "!=":
			excluded[minor] = excluded[minor] || version == "3."+strconv.Itoa(minor)+".*"
		case strings.HasPrefix(operator, "<"):
		case isThree:
			bound = max(bound, minor, Oldest) // ">3.8" allows 3.8.1
		case numbers == "3" || strings.HasPrefix(numbers, "2"):
			bound = max(bound, Oldest)
		}
	}
	if bound < 0 {
		return Any
	}
	for excluded[bound] {
		bound++
	}
	return bound
}
