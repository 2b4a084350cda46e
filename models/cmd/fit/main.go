//go:build dev

// Fit fits a language's n-gram model, weighted automaton and idioms to the fixed
// side of files of pairs.
//
//	go run -tags dev ./models/cmd/fit -language go -out models/weights PAIRS.jsonl...
package main

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars"
	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/models"
	"github.com/darn/darn/models/internal/features"
	"github.com/darn/darn/models/internal/nederhof"
)

func main() {
	name := flag.String("language", "", "the language to fit")
	out := flag.String("out", ".", "the folder for the weights")
	depth := flag.Int("depth", 1, "how many levels of calls the automaton unfolds, or -1 for no automaton")
	flag.Parse()
	if err := fit(*name, *out, *depth, flag.Args()); err != nil {
		log.Fatal(err)
	}
}

// first returns as many of words as keep an n-gram model under two megabytes.
func first(words [][]grammar.Terminal) [][]grammar.Terminal {
	room := 6_000_000 // tokens
	for i, word := range words {
		if room -= len(word); room < 0 {
			return words[:i]
		}
	}
	return words
}

// parses asks the grammar alone, since a snippet may break a rule beyond it.
func parses(l *language.Language, tokens []language.Token) bool {
	run := l.Table().Start()
	for _, t := range tokens {
		if !run.Feed(t.Kind) {
			return false
		}
	}
	return run.Accepts()
}

func fit(name, out string, depth int, paths []string) error {
	lang := grammars.Named(name)
	if lang == nil {
		return fmt.Errorf("unknown language %q", name)
	}
	var words [][]grammar.Terminal
	var texts []features.Reading
	seen := map[string]bool{}
	for _, path := range paths {
		file, err := os.Open(path)
		if err != nil {
			return err
		}
		for lines := json.NewDecoder(file); lines.More(); {
			var pair struct{ Fixed string }
			if err := lines.Decode(&pair); err != nil {
				return fmt.Errorf("%s: %w", path, err)
			}
			text := features.Reading{Text: []byte(pair.Fixed), Tokens: lang.Lex(nil, []byte(pair.Fixed))}
			if !seen[pair.Fixed] && parses(lang, text.Tokens) {
				seen[pair.Fixed] = true
				texts, words = append(texts, text), append(words, language.Kinds(text.Tokens))
			}
		}
		if err := file.Close(); err != nil {
			return err
		}
	}
	fmt.Printf("%s: %d texts\n", name, len(words))
	stem := filepath.Join(out, features.Kin(lang.Family))
	return errors.Join(
		os.WriteFile(stem+".idioms", features.NewLexicon(lang, true).FitIdioms(texts), 0o644),
		os.WriteFile(stem+".ngram", models.FitNgram(lang.Grammar(), first(words)), 0o644),
		fitAutomaton(stem+".automaton", lang.Grammar(), depth, words))
}

func fitAutomaton(path string, g *grammar.Grammar, depth int, words [][]grammar.Terminal) error {
	if depth < 0 {
		return nil
	}
	automaton, err := nederhof.Build(g, depth)
	if err != nil {
		return err
	}
	automaton.Fit(slices.Values(words))
	states, arcs := automaton.Size()
	fmt.Printf("the automaton has %d states and %d arcs\n", states, arcs)
	return os.WriteFile(path, automaton.Encode(), 0o644)
}
