package golang

import (
	"go/build/constraint"
	"io"
	"io/fs"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"unicode"

	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// packageName returns the name for a package clause that file lacks.
func packageName(file *language.File) string {
	if file == nil {
		return "main"
	}
	if name := neighboursPackage(file); name != "" {
		return name
	}
	if regexp.MustCompile(`(?m)^func main\(\)`).Match(file.Text) {
		return "main"
	}
	return folderPackage(file)
}

// neighboursPackage returns the package that most of the files beside file are in.
func neighboursPackage(file *language.File) string {
	const enough = 16
	if file.Folder == nil {
		return ""
	}
	entries, _ := fs.ReadDir(file.Folder, ".") // An unreadable folder has no say.
	votes, best, read := map[string]int{}, "", 0
	for _, entry := range entries {
		if !isSourceName(entry.Name()) || entry.Name() == path.Base(file.Path) {
			continue
		}
		name := strings.TrimSuffix(declaredPackage(file.Folder, entry.Name()), "_test")
		if name == "" {
			continue
		}
		if votes[name]++; votes[name] > votes[best] {
			best = name
		}
		if read++; read == enough {
			break
		}
	}
	return best
}

// isSourceName reports whether the go command takes a file of this name for Go source.
func isSourceName(name string) bool {
	return strings.HasSuffix(name, ".go") && name[0] != '.' && name[0] != '_'
}

// declaredPackage returns the name in a file's package clause, or nothing if it
// has none or is kept out of every build.
func declaredPackage(folder fs.FS, name string) string {
	const headSize = 64 << 10
	f, err := folder.Open(name)
	if err != nil {
		return ""
	}
	defer func() { _ = f.Close() }()
	head, _ := io.ReadAll(io.LimitReader(f, headSize))
	head = []byte(strings.TrimPrefix(string(head), string(byteOrderMark)))
	l := lexer{src: head}
	for len(l.tokens) < 2 && l.at < len(head) {
		l.run(l.at + 1)
	}
	if len(l.tokens) < 2 || l.tokens[0].Kind != kwPackage || l.tokens[1].Kind != tokName {
		return ""
	}
	for line := range strings.Lines(string(head[:l.tokens[0].Start])) {
		if constraint.IsGoBuild(line) && strings.Contains(line, " ignore") {
			return ""
		}
	}
	return string(head[l.tokens[1].Start:l.tokens[1].End])
}

// folderPackage makes a package name of the name of the file's folder.
func folderPackage(file *language.File) string {
	dir := path.Dir(file.Path)
	if file.Dir != "" {
		if absolute, err := filepath.Abs(file.Dir); err == nil {
			dir = filepath.ToSlash(absolute)
		}
	}
	if version := path.Base(dir); version[0] == 'v' && len(version) > 1 && strings.Trim(version[1:], "0123456789") == "" {
		dir = path.Dir(dir)
	}
	name := strings.Map(func(r rune) rune {
		if !text.IsWord(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, strings.TrimPrefix(path.Base(dir), "go-"))
	if name == "" || name == "_" || lex(nil, []byte(name))[0].Kind != tokName {
		return "main"
	}
	return name
}
