package analyzer

// A script is a file whose name tells no language and whose "#!" line does. This
// file says which names are worth a look at that line, and what the line runs.

import (
	"bytes"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// mayBeScript reports whether the "#!" line of a file decides its language.
// Opening every picture and page of a tree would be slow, so a name with an
// unusual extension counts only if the file is executable.
func mayBeScript(file string, executable bool) bool {
	name := strings.TrimPrefix(strings.ToLower(filepath.Base(file)), ".")
	if strings.Contains(name, "snakefile") {
		return false
	}
	switch extension := strings.TrimPrefix(path.Ext(name), "."); extension {
	case "", "cgi", "fcgi", "scgi", "wsgi", "command":
		return true
	case "in", "j2", "jinja", "jinja2", "tmpl", "tpl", "template", "mako", "erb", "em", "m4", "cmake":
		return false // a template of a script
	case "smk", "pyx", "pxd", "sage", "xsh", "py2":
		return false // a language that only borrows the interpreter's line
	case "orig", "rej", "bak", "old", "txt", "md", "rst":
		return false // a copy or a quotation
	default:
		isVersion := '0' <= extension[0] && extension[0] <= '9'
		return isVersion || executable && !strings.Contains(name, ".py.")
	}
}

// ScriptStart is how many bytes of a file [Checker.KnowsScript] looks at.
const ScriptStart = 512

// interpreter returns the program that reads a script, or "" if there is none.
func interpreter(content []byte) string {
	start := bytes.TrimPrefix(content[:min(len(content), ScriptStart)], []byte("\ufeff"))
	line, ok := bytes.CutPrefix(start, []byte("#!"))
	if !ok {
		return ""
	}
	if end := bytes.IndexAny(line, "\r\n"); end >= 0 {
		if bytes.HasPrefix(bytes.TrimLeft(line[end:], "\r\n"), []byte("PK\x03\x04")) {
			return "" // a zip archive that runs itself
		}
		line = line[:end]
	}
	return programOf(strings.Fields(string(line)))
}

// programOf returns the program that a command comes down to. It looks through
// those that only start another: "env -S poetry run python3 -u" gives "python3".
func programOf(command []string) string {
	if len(command) == 0 {
		return ""
	}
	program, args := path.Base(strings.Trim(command[0], `"'`)), command[1:]
	switch program {
	case "env":
		return programOf(envCommand(args))
	case "uv", "pipx", "poetry", "pipenv", "pdm", "hatch", "pixi", "conda", "mamba", "micromamba":
		_, args = cutOptions(args)
		if len(args) == 0 || args[0] != "run" {
			return ""
		}
		options, started := cutOptions(args[1:])
		if program == "uv" && slices.ContainsFunc(options, isScriptOption) {
			return "python"
		}
		if len(started) == 0 && slices.Contains([]string{"uv", "pipx", "pdm", "hatch"}, program) {
			return "python" // these take the file itself for Python
		}
		return programOf(started)
	}
	return program
}

func isScriptOption(option string) bool {
	return option == "--script" || option == "-s" || option == "--gui-script"
}

// envCommand returns the command among the arguments of env.
func envCommand(args []string) []string {
	for i := 0; i < len(args); i++ {
		// The command may be joined to its option, as in "-Spython3".
		word := strings.TrimPrefix(strings.TrimPrefix(args[i], "--split-string="), "-S")
		switch {
		case slices.Contains([]string{"-u", "--unset", "-C", "--chdir", "-P"}, word):
			i++
		case word != "" && word[0] != '-' && !strings.Contains(word, "="):
			return append([]string{word}, args[i+1:]...)
		}
	}
	return nil
}

// cutOptions splits a launcher's arguments before the first that is neither an
// option nor an option's value.
func cutOptions(args []string) (options, rest []string) {
	end := 0
	for end < len(args) && strings.HasPrefix(args[end], "-") {
		if takesValue(args[end]) {
			end++
		}
		end = min(end+1, len(args))
	}
	return args[:end], args[end:]
}

func takesValue(option string) bool {
	switch option {
	case "--with", "-w", "--with-editable", "--with-requirements", "--python", "-p", "--project", "--directory",
		"--package", "--extra", "--no-extra", "--group", "--no-group", "--only-group", "--env-file", "--config-file",
		"--index", "--default-index", "--index-url", "-i", "--extra-index-url", "--find-links", "-f", "--index-strategy",
		"--exclude-newer", "--prerelease", "--resolution", "--python-preference", "--link-mode", "--cache-dir", "--color",
		"--name", "--prefix", "--environment", "-e", "--manifest-path", "--spec", "-C", "-n":
		return true
	}
	return false
}
