//go:build dev

// Generate writes NAME.table and terminals.go beside the grammar file
// NAME.grammar, and prints the table's size and its number of conflicts.
//
// Usage:
//
//	go run -tags dev ../internal/generate [-v] [BASE.grammar...] NAME.grammar
package main

import (
	"flag"
	"fmt"
	"log"
	"os"

	"github.com/darn/darn/core/recognizer"
	"github.com/darn/darn/grammars/internal/generated"
)

func main() {
	log.SetFlags(0)
	verbose := flag.Bool("v", false, "list the conflicts")
	flag.Parse()
	if flag.NArg() == 0 {
		log.Fatal("usage: generate [-v] [BASE.grammar...] NAME.grammar")
	}
	if err := generate(flag.Args(), *verbose); err != nil {
		log.Fatal(err)
	}
}

func generate(paths []string, verbose bool) error {
	path := paths[len(paths)-1]
	g, files, err := generated.Files(paths...)
	if err != nil {
		return err
	}
	for _, f := range files {
		if err := os.WriteFile(f.Path, f.Content, 0o644); err != nil {
			return err
		}
		fmt.Printf("%s: %d bytes\n", f.Path, len(f.Content))
	}
	conflicts, err := recognizer.Conflicts(g)
	if err != nil {
		return err
	}
	fmt.Printf("%s: %d rules, %d conflicts\n", path, len(g.Rules), len(conflicts))
	if verbose {
		for _, conflict := range conflicts {
			fmt.Println(" ", conflict)
		}
	}
	return nil
}
