//go:build dev

// Glean prints, as JSON lines, the errors that people committed to a repository,
// each with its author's fix.
//
//	go run -tags dev ./models/cmd/glean REPOSITORY LANGUAGE...
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"os"

	"github.com/darn/darn/grammars"
	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/models/internal/glean"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		log.Fatal(err)
	}
}

func run(arguments []string) error {
	if len(arguments) < 2 {
		return errors.New("give a repository, and then built-in languages")
	}
	var languages []*language.Language
	for _, name := range arguments[1:] {
		l := grammars.Named(name)
		if l == nil || l.Claims == nil {
			return fmt.Errorf("unknown language %q", name)
		}
		languages = append(languages, l)
	}
	pairs, err := glean.Pairs(arguments[0], languages...)
	out := json.NewEncoder(os.Stdout)
	for i := 0; i < len(pairs) && err == nil; i++ {
		err = out.Encode(pairs[i])
	}
	return err
}
