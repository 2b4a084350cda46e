package survey

// A cause is a guess, from a file's place and text. It only words a summary, and
// never decides whether a file is broken.

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/darn/darn/analyzer"
)

// A Cause is the likely reason why a file in a repository is broken.
type Cause string

const (
	vendored    Cause = "vendored code"
	fixture     Cause = "test fixtures"
	python2     Cause = "Python 2"
	template    Cause = "templates"
	snippet     Cause = "snippets and examples"
	empty       Cause = "empty files"
	conflict    Cause = "merge conflicts"
	encoding    Cause = "bad encodings"
	unexplained Cause = "other syntax errors"
)

func causeOf(name string, result *analyzer.Result) Cause {
	first := result.Errors[0]
	_, byFolder := tellingFolder(name)
	switch {
	case byFolder == vendored || byFolder == fixture:
		return byFolder
	case first.Rule == analyzer.RuleConflict:
		return conflict
	case first.Rule == analyzer.RuleEncoding:
		return encoding
	case len(bytes.TrimSpace(result.Content)) == 0:
		return empty
	case result.Language == "python" && isPython2(result):
		return python2
	case placeholder().Match(lineAt(result.Content, first.Start)):
		return template
	case isNamedAsBroken(name):
		return fixture
	case byFolder != "":
		return byFolder
	}
	return unexplained
}

// tellingFolder returns the highest folder above a file whose name says what it
// holds, and the cause that this suggests. Vendored code and fixtures come first.
func tellingFolder(name string) (folder string, cause Cause) {
	steps := strings.Split(name, "/")
	for i, step := range steps[:len(steps)-1] {
		here := strings.Join(steps[:i+1], "/")
		named := causeOfFolder(step)
		if named == "" && i > 0 && causeOfFolder(strings.TrimSuffix(steps[i-1], "s")+step) == fixture {
			named = fixture // as in tests/data
		}
		switch {
		case named == vendored || named == fixture:
			return here, named
		case named != "" && cause == "":
			folder, cause = here, named
		}
	}
	return folder, cause
}

func causeOfFolder(name string) Cause {
	switch strings.NewReplacer("-", "", "_", "", ".", "").Replace(strings.ToLower(name)) {
	case "vendor", "vendored", "thirdparty", "3rdparty", "nodemodules", "bowercomponents", "sitepackages", "distpackages", "venv", "godeps":
		return vendored
	case "fixtures", "fixture", "testdata", "testfiles", "testresources", "snapshots":
		return fixture
	case "templates", "template", "skeleton", "scaffold":
		return template
	case "snippets", "examples", "example", "samples", "docs", "doc":
		return snippet
	}
	if strings.Contains(name, "{{") {
		return template // as in cookiecutter's {{cookiecutter.name}}
	}
	return ""
}

// isNamedAsBroken recognizes a path such as tests/invalid_comma.json.
func isNamedAsBroken(name string) bool {
	words := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return r < 'a' || r > 'z' })
	hasAny := func(wanted ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(wanted, word) })
	}
	return hasAny("test", "tests", "testing", "spec") && hasAny("invalid", "bad", "broken", "malformed", "corrupt", "fail", "error")
}

// isPython2 looks for a form that only Python 2 has, in the line of the first error.
// A lone "print x" in a file that also calls print() is more likely a slip.
func isPython2(result *analyzer.Result) bool {
	line := lineAt(result.Content, result.Errors[0].Start)
	if python2Statement().Match(line) && !bytes.Contains(result.Content, []byte("print(")) {
		return true
	}
	return python2Expression().Match(line) || len(python2Statement().FindAll(result.Content, 2)) == 2
}

var (
	python2Statement  = lazily(`(?m)(^|:)[ \t]*((print|exec)([ \t]+[\w"'>]|["'])|raise [\w.]+ *,|except [^:\n]*, *\w+ *:)|\A#!.*python2`)
	python2Expression = lazily(`\b0[0-7]+\b|\b(\d+|0x[[:xdigit:]]+)L\b|\bur["']|<>|lambda ?\(\w+,`)
	// placeholder matches {{ name }}, {% if, <%= and ${name}.
	placeholder = lazily(`\{\{-? ?[.$]?[A-Za-z_][^{}]*\}\}|\{%|<%|\$\{\w`)
)

func lazily(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

// lineAt returns the line that holds an offset.
func lineAt(content []byte, offset int) []byte {
	offset = min(offset, len(content))
	line, _, _ := bytes.Cut(content[bytes.LastIndexByte(content[:offset], '\n')+1:], []byte("\n"))
	return line
}
