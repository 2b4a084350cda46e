// Package sources knows the go command's conventions for files and folders.
package sources

import (
	"bytes"
	"go/build/constraint"
	"io"
	"io/fs"
	"strings"
)

// IsName reports whether the go command takes a file of this name for Go source.
func IsName(name string) bool {
	return strings.HasSuffix(name, ".go") && name[0] != '.' && name[0] != '_'
}

// IsTest reports whether a file of this name is built only for tests.
func IsTest(name string) bool {
	return strings.HasSuffix(name, "_test.go")
}

// IsIgnored reports whether the start of a file keeps it out of every build.
func IsIgnored(header []byte) bool {
	for line := range strings.Lines(string(header)) {
		if constraint.IsGoBuild(line) && strings.Contains(line, " ignore") {
			return true
		}
	}
	return false
}

// IsMajorVersion reports whether a folder is named like "v2".
func IsMajorVersion(name string) bool {
	return len(name) > 1 && name[0] == 'v' && strings.Trim(name[1:], "0123456789") == ""
}

// ReadHead returns up to size bytes of a file, without its byte-order mark. A file
// that cannot be read is empty.
func ReadHead(folder fs.FS, name string, size int64) []byte {
	f, err := folder.Open(name)
	if err != nil {
		return nil
	}
	defer func() { _ = f.Close() }()
	var head bytes.Buffer
	if info, err := f.Stat(); err == nil {
		head.Grow(int(min(info.Size(), size)) + bytes.MinRead)
	}
	if _, err := head.ReadFrom(io.LimitReader(f, size)); err != nil {
		return nil
	}
	return bytes.TrimPrefix(head.Bytes(), []byte("\uFEFF"))
}
