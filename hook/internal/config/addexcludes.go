package config

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/darn/darn/analyzer/atomicfile"
)

// AddExcludes puts lines of TOML at the start of the list "exclude" of the file in
// the folder root. It makes the list or the file if need be, and changes no byte
// that is there.
func AddExcludes(root, lines string) error {
	path := filepath.Join(root, FileName)
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, err := os.ReadFile(path)
	isNew := errors.Is(err, fs.ErrNotExist)
	if err != nil && !isNew {
		return err
	}
	content := withExcludes(old, lines)
	if _, err := parse(filepath.Join(root, FileName), content); err != nil {
		return fmt.Errorf("cannot add to the list of excludes: %w", err)
	}
	if isNew {
		return atomicfile.Create(path, content, 0o644)
	}
	return atomicfile.Replace(path, old, content)
}

func withExcludes(content []byte, lines string) []byte {
	start := len(content) - len(bytes.TrimPrefix(content, []byte("\uFEFF")))
	at, text := start, "exclude = [\n"+lines+"]\n"
	if inside := insideExcludes(content[start:]); inside >= 0 {
		at, text = start+inside, "\n"+lines+"  "
		if rest := bytes.TrimLeft(content[at:], "\r"); bytes.HasPrefix(rest, []byte("\n")) {
			text = "\n" + strings.TrimSuffix(lines, "\n")
		}
	} else if len(content) > start {
		text += "\n"
	}
	if bytes.Contains(content, []byte("\r\n")) {
		text = strings.ReplaceAll(text, "\n", "\r\n")
	}
	return slices.Concat(content[:at], []byte(text), content[at:])
}

// insideExcludes returns the offset after the "[" that opens the list "exclude",
// or -1 if there is no such list.
func insideExcludes(content []byte) int {
	var syntax unstable.Parser
	for syntax.Reset(content); syntax.NextExpression() && syntax.Expression().Kind == unstable.KeyValue; {
		parts := syntax.Expression().Key()
		if parts.Next() && string(parts.Node().Data) == "exclude" {
			key := int(parts.Node().Raw.Offset)
			return key + bytes.IndexByte(content[key:], '[') + 1
		}
	}
	return -1
}
