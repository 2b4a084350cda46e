package models

import (
	_ "embed"

	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/models/internal/features"
)

// Each file has a variable, because reading from an embed.FS copies it.
var (
	//go:embed weights/costs.bin
	costWeights string
	//go:embed weights/edit.bin
	editWeights string
	//go:embed weights/reranker.onnx
	rerankerWeights []byte
	//go:embed weights/python.ngram
	pythonNgram string
	//go:embed weights/python.idioms
	pythonIdioms string
	//go:embed weights/python.automaton
	pythonAutomaton []byte
	//go:embed weights/go.ngram
	goNgram string
	//go:embed weights/go.idioms
	goIdioms string
	//go:embed weights/go.automaton
	goAutomaton []byte
	//go:embed weights/json.ngram
	jsonNgram string
	//go:embed weights/json.idioms
	jsonIdioms string
	//go:embed weights/json.automaton
	jsonAutomaton []byte
	//go:embed weights/toml.ngram
	tomlNgram string
	//go:embed weights/toml.idioms
	tomlIdioms string
	//go:embed weights/toml.automaton
	tomlAutomaton []byte
	//go:embed weights/yaml.ngram
	yamlNgram string
	//go:embed weights/yaml.idioms
	yamlIdioms string
	//go:embed weights/yaml.automaton
	yamlAutomaton []byte
	//go:embed weights/javascript.ngram
	javascriptNgram string
	//go:embed weights/javascript.idioms
	javascriptIdioms string
)

// languageWeights holds what was fitted to one family of languages.
type languageWeights struct {
	ngram, idioms string
	automaton     []byte
}

func families() map[string]languageWeights {
	return map[string]languageWeights{
		"python": {pythonNgram, pythonIdioms, pythonAutomaton},
		"go":     {goNgram, goIdioms, goAutomaton},
		"json":   {jsonNgram, jsonIdioms, jsonAutomaton},
		"toml":   {tomlNgram, tomlIdioms, tomlAutomaton},
		"yaml":   {yamlNgram, yamlIdioms, yamlAutomaton},
		// These are fitted to TypeScript's grammar, which holds JavaScript's. Its
		// automaton would be too large.
		"javascript": {javascriptNgram, javascriptIdioms, nil},
	}
}

// weightsFor returns what was fitted to a built-in language. JSON's would take a
// dialect's trailing commas and bare keys for errors, so those do without.
func weightsFor(l *language.Language) languageWeights {
	if l.Name == "json5" || l.Name == "jsonc" {
		return languageWeights{}
	}
	return families()[features.Kin(l.Family)]
}

// weightsSize returns the bytes that are embedded.
func weightsSize() int {
	size := len(costWeights) + len(editWeights) + len(rerankerWeights)
	for _, w := range families() {
		size += len(w.ngram) + len(w.idioms) + len(w.automaton)
	}
	return size
}
