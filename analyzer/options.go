package analyzer

import (
	"io/fs"
	"time"
)

// Defaults for [Options].
const (
	DefaultTop      = 3
	DefaultMaxEdits = 3
	DefaultTimeout  = 5 * time.Second
)

// MaxEditsLimit is the largest value of [Options.MaxEdits].
const MaxEditsLimit = 8

// Options configure a [Checker]. The zero value gives the defaults.
type Options struct {
	// Top is how many repairs to list for each error.
	Top int
	// CheckOnly reports errors with no repairs.
	CheckOnly bool
	// MaxEdits is the edit radius for one error.
	MaxEdits int
	// Timeout limits the search for one error. Work is budgeted by steps, so
	// the clock is only a backstop.
	Timeout time.Duration
	// Jobs is how many workers run at once. The default is one a core.
	Jobs int
	// Backend is where the closure runs: "auto", "cpu" or "gpu".
	Backend string
	// Reranker is what runs the reranker: "auto", "builtin", "onnx" or "none".
	Reranker string
	// Grammars maps the name of each of the user's own languages to the path
	// of its grammar file. [File.Language] selects one. It replaces a built-in
	// language of the same name, except that "python", "go", "json", "jsonc" and
	// "jsonl" are refused.
	Grammars map[string]string
	// Disable names built-in languages whose files are not checked, whatever
	// [File.Language] says. "json" includes its dialects.
	Disable []string
	// BeforeRepair, if set, is called before each broken file is repaired, perhaps
	// from several goroutines at once. A program may tune its heap then.
	BeforeRepair func()
	// ForbidDuplicateKeys makes a key that is twice in one object an error in JSON
	// and its dialects, as it always is in YAML and TOML.
	ForbidDuplicateKeys bool
	// PythonVersion, such as "3.9", makes newer syntax an error and keeps it out of
	// repairs. "auto" takes requires-python from the pyproject.toml nearest to
	// [File.Dir]. With none, the syntax of every version is sound.
	PythonVersion string
}

// A File is a source file to check.
type File struct {
	// Path names the file in the result and decides its language.
	Path string
	// FromRoot is the slash-separated path from the top of the file's project.
	// The folders above that have no say in its language. By default it is Path
	// or, if that is absolute, its part below the nearest ".git" or ".darn.toml".
	FromRoot string
	// Executable says that a "#!" line can make the file a script even if
	// [Checker.MayKnow] does not hold for its name.
	Executable bool
	// Content is the file's bytes. If Load is set, it is called for them
	// instead, by the worker that checks the file.
	Content []byte
	Load    func() ([]byte, error)
	// Language overrides the language that Path implies: "python", "go",
	// "json", "jsonc", "jsonl", "json5", "toml", "yaml" or a key of [Options.Grammars].
	Language string
	// Decoded says that Content is UTF-8 already, as an editor's buffer is, so
	// that a coding declaration in it does not apply.
	Decoded bool

	// The rest is optional, and serves to rank the repairs of a broken file. The
	// files beside it also settle an ambiguous name, such as "global.json".

	// Previous returns the last committed version of the file, or nil.
	Previous func() []byte
	// Dir is the file's folder on disk.
	Dir string
	// Folder holds the files beside this one, if they are not those in Dir.
	Folder fs.FS
}
