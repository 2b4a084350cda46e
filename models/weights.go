package models

import _ "embed"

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
	}
}

// weightsSize returns the bytes that are embedded.
func weightsSize() int {
	size := len(costWeights) + len(editWeights) + len(rerankerWeights)
	for _, w := range families() {
		size += len(w.ngram) + len(w.idioms) + len(w.automaton)
	}
	return size
}
