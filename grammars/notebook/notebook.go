// Package notebook divides a Jupyter notebook into regions: the whole file, which
// is JSON, and then each cell of Python.
//
// This file decides which cells those are. values.go finds its way through the
// JSON, and source.go turns the strings of a cell into its code and back.
package notebook

import (
	"iter"
	"path"
	"slices"
	"strings"

	"github.com/darn/darn/grammars/json"
	"github.com/darn/darn/grammars/language"
)

// Language returns the description of notebooks. JSON claims their files too, so
// this has to be asked first.
func Language() *language.Language {
	l := json.Languages()[0]
	l.Name, l.Dialect, l.Regions = "notebook", nil, regions
	l.Claims = func(name string) bool { return strings.EqualFold(path.Ext(name), ".ipynb") }
	return l
}

func regions(text []byte) iter.Seq[language.Region] {
	return func(yield func(language.Region) bool) {
		if !yield(language.Region{Language: "json", End: len(text), Text: text}) {
			return
		}
		top := value{text: text, start: skipSpace(text, 0), end: len(text)}.members("cells", "metadata")
		if !runsPython(top[1]) {
			return
		}
		number := 0
		for cell := range top[0].items() {
			number++
			members := cell.members("cell_type", "metadata", "source")
			if members[0].string() != "code" || !mustBePython(members[1]) {
				continue
			}
			r, ok := readSource(members[2])
			r.Language, r.Cell = "ipython", number
			if ok && !yield(r) {
				return
			}
		}
	}
}

// runsPython reports whether a notebook's metadata leave Python 3 as its kernel.
// Every place that names a language must agree: SageMath's says "python" in one.
func runsPython(metadata value) bool {
	kernel := strings.ToLower(metadata.at("kernelspec", "name").string())
	version := metadata.at("language_info", "version").string()
	if strings.HasPrefix(version, "2.") || version == "" && kernel == "python2" {
		return false
	}
	languages := []string{
		metadata.at("kernelspec", "language").string(),
		metadata.at("language_info", "name").string(),
		metadata.at("jupytext", "main_language").string(),
		metadata.at("application/vnd.databricks.v1+notebook", "language").string(),
	}
	if strings.Join(languages, "") == "" {
		return kernel == "" || strings.Contains(kernel, "python")
	}
	return !slices.ContainsFunc(languages, isOtherLanguage)
}

// mustBePython reports whether a code cell's metadata leave it to be sound Python.
// Editors give a cell a language of its own, and authors tag one that is not meant to run.
func mustBePython(metadata value) bool {
	for tag := range metadata.at("tags").items() {
		if name := tag.string(); name == "raises-exception" || name == "skip-execution" || name == "nbval-raises-exception" {
			return false
		}
	}
	languages := []string{
		metadata.at("vscode", "languageId").string(),
		metadata.at("microsoft", "language").string(),
		metadata.at("language").string(),
	}
	return !slices.ContainsFunc(languages, isOtherLanguage)
}

func isOtherLanguage(name string) bool {
	switch strings.ToLower(name) {
	case "", "python", "python3", "ipython", "ipython3", "pyspark":
		return false
	}
	return true
}
