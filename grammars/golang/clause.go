package golang

// These rules mend the package clause, and find the name that a lost one had.

import (
	"bytes"
	"go/token"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/darn/darn/grammars/golang/internal/sources"
	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	addClause       = rules.Kind{Name: "package-clause", Title: "add 'package %[1]s'", Cause: "missing package clause"}
	swapClause      = rules.Kind{Name: "swap-package", Title: "put 'package' first"}
	moveClause      = rules.Kind{Name: "move-package", Title: "move the package clause to the top", Cause: "the package clause must come first"}
	uncommentClause = rules.Kind{Name: "uncomment-package", Title: "uncomment the package clause"}
	ungluePackage   = rules.Kind{Name: "uncomment-package-glued", Title: "start a new line", Cause: "the package clause is in a comment", Evident: true}
	renamePackage   = rules.Kind{Name: "package-name", Title: "name the package %[1]s", Cause: "a package's name is one word"}
)

// mendClause mends a missing, misplaced or misnamed package clause.
func mendClause(s *rules.Site) {
	switch {
	case s.Kind(0) == kwPackage:
		if s.First == 0 && s.Last > 0 {
			respellPackage(s)
		}
		return
	case s.At != 0:
		return
	case s.Kind(0) == tokName && s.Kind(1) == kwPackage && s.Last == 1:
		s.Add(swapClause, s.Rewrite(0, 1, "package "+s.Word(0)))
		return
	case freeClause(s):
		return
	}
	for i := range s.Tokens {
		if s.Kind(i) == kwPackage && s.StartsLine(i) && s.Kind(i+1) == tokName {
			s.Add(moveClause, clauseEdit(s, s.Word(i+1)), text.RemoveLines(s.Text, s.Start(i), s.End(i+1)))
			return
		}
	}
	if s.Kind(0) == tokName && s.Last <= 1 {
		return // The clause is there, and its keyword is misspelt or missing.
	}
	name := packageName(s.File)
	if s.File != nil && sources.IsTest(s.File.Path) && bytes.Contains(s.File.Text, []byte("/"+name+"\"\n")) {
		name += "_test" // A test that imports the package stands outside it.
	}
	s.Add(addClause.With(name), clauseEdit(s, name))
}

var gluedClause = text.Pattern(`^//.*\S(package \w+)\s*$`)

// freeClause frees a package clause that has been commented out, and reports
// whether there is one.
func freeClause(s *rules.Site) bool {
	start := 0
	for line := range strings.Lines(string(s.Text[:s.Start(0)])) {
		comment, isComment := strings.CutPrefix(line, "//")
		if words := strings.Fields(comment); isComment && len(words) == 2 && words[0] == "package" && token.IsIdentifier(words[1]) {
			s.Add(uncommentClause, text.Delete(start, start+strings.Index(line, "package")))
			return true
		}
		// A tool that adds a licence may leave no line break after it.
		if found := gluedClause().FindStringSubmatchIndex(line); found != nil {
			s.Add(ungluePackage, text.Insert(start+found[2], "\n\n"))
			return true
		}
		start += len(line)
	}
	return false
}

// respellPackage makes one name of what follows the keyword package.
func respellPackage(s *rules.Site) {
	start, end := s.Start(1), s.End(s.Last)
	parts := strings.FieldsFunc(string(s.Text[start:end]), func(r rune) bool { return !text.IsWord(r) })
	if len(parts) == 1 && token.IsKeyword(parts[0]) {
		name := packageName(s.File)
		s.Add(renamePackage.With(name).Variant("keyword"), text.Replace(start, end, name))
	}
	if len(parts) == 2 && parts[1] == "go" && s.Kind(2) == opDot {
		s.Add(renamePackage.With(parts[0]).EvidentIf(true), text.Replace(start, end, parts[0]))
	}
	if len(parts) == 0 || len(parts) > 6 {
		return
	}
	for _, name := range slices.Compact([]string{strings.Join(parts, "_"), strings.Join(parts, ""), parts[len(parts)-1]}) {
		s.Add(renamePackage.With(name), text.Replace(start, end, name))
	}
}

// clauseEdit inserts a package clause: under the package's doc comment, or else
// after the licence and the build constraints and above all other comments.
func clauseEdit(s *rules.Site, name string) language.Edit {
	clause, header := "package "+name+"\n", string(s.Text[:s.Start(0)])
	place := 0
	for at := 0; at < len(header); {
		start := len(header) - len(strings.TrimLeft(header[at:], " \t\r\n"))
		if start == len(header) {
			break
		}
		at = commentGroupEnd(s.Text, start)
		group := strings.ToLower(strings.TrimLeft(header[start:min(at, len(header))], "/* \t\n"))
		detached := at < len(s.Text) && text.EndsLine(s.Text, at)
		if strings.HasPrefix(group, "package ") || strings.HasPrefix(group, "command ") && detached {
			if !detached && at < len(s.Text) {
				clause += "\n"
			}
			return text.Insert(at, startingLine(s.Text, at, clause))
		}
		if isPreamble(group) || place == 0 && detached && s.Among(0, kwImport, tokNewline) {
			place = at
		}
	}
	if place > 0 {
		if text.ByteAt(s.Text, place) == '\n' {
			place++
		} else {
			clause = "\n" + clause
		}
	}
	if !text.EndsLine(s.Text, place) {
		clause += "\n"
	}
	return text.Insert(place, startingLine(s.Text, place, clause))
}

// startingLine returns lines, with a line feed before them if offset is in mid-line.
func startingLine(src []byte, offset int, lines string) string {
	if text.StartsLine(src, offset) {
		return lines
	}
	return "\n" + lines
}

// commentGroupEnd returns the end of the lines of comments that follow one
// another from start on.
func commentGroupEnd(src []byte, start int) int {
	for at := start; ; {
		end, _ := commentEnd(src, at)
		if end = text.SkipBlanks(src, end); text.ByteAt(src, end) == '\n' {
			end++
		}
		if at = text.SkipBlanks(src, end); !bytes.HasPrefix(src[at:], []byte("//")) && !bytes.HasPrefix(src[at:], []byte("/*")) {
			return end
		}
	}
}

// isPreamble reports whether a comment, in lower case, belongs above the package clause.
func isPreamble(comment string) bool {
	return slices.ContainsFunc([]string{"copyright", "license", "licence", "go:build", "+build", "do not edit"},
		func(mark string) bool { return strings.Contains(comment, mark) })
}

// packageName returns the name for a package clause that file lacks.
func packageName(file *language.File) string {
	if file == nil {
		return "main"
	}
	if name := neighboursPackage(file); name != "" {
		return name
	}
	if bytes.HasPrefix(file.Text, []byte("func main()")) || bytes.Contains(file.Text, []byte("\nfunc main()")) {
		return "main"
	}
	if before, doc, found := bytes.Cut(file.Text, []byte("Package ")); found {
		if name := string(doc[:wordEnd(doc, 0)]); token.IsIdentifier(name) && onlyComments(before) {
			return name
		}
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
		if !sources.IsName(entry.Name()) || entry.Name() == path.Base(file.Path) {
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

// declaredPackage returns the name in a file's package clause, or nothing if it
// has none or is kept out of every build.
func declaredPackage(folder fs.FS, name string) string {
	const headSize = 64 << 10
	head := sources.ReadHead(folder, name, headSize)
	l := lexer{src: head}
	for len(l.tokens) < 2 && l.at < len(head) {
		l.run(l.at + 1)
	}
	if len(l.tokens) < 2 || l.tokens[0].Kind != kwPackage || l.tokens[1].Kind != tokName || sources.IsIgnored(head[:l.at]) {
		return ""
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
	if sources.IsMajorVersion(path.Base(dir)) {
		dir = path.Dir(dir)
	}
	name := strings.Map(func(r rune) rune {
		if !text.IsWord(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, strings.TrimPrefix(path.Base(dir), "go-"))
	if name == "_" || !token.IsIdentifier(name) {
		return "main"
	}
	return name
}

// onlyComments reports whether src has no code, though it may stop within a comment.
func onlyComments(src []byte) bool {
	tokens := lex(nil, src)
	return len(tokens) == 0 || bytes.HasPrefix(src[tokens[0].Start:], []byte("/*"))
}
