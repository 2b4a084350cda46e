//go:build dev

// Breaker damages sound files the way people do, and prints each with its
// original as a line of JSON.
//
// Usage:
//
//	go run -tags dev ./models/cmd/breaker -language go -n 1000 [flags] PATH...
//
// Folders are searched for files of the language, leaving out testdata,
// generated code, copies and very large files.
package main

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/darn/darn/grammars"
	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/models/internal/breaker"
)

const largestFile = 512 << 10

func main() {
	var options breaker.Options
	name := flag.String("language", "", "a built-in language")
	count := flag.Int("n", 1000, "how many pairs to print")
	flag.Uint64Var(&options.Seed, "seed", 1, "seed of the random choices")
	flag.IntVar(&options.MaxLines, "max-lines", 0, "cut longer files down to a part that still parses")
	flag.BoolVar(&options.Even, "even", false, "make the rare habits more often than people do")
	flag.Func("kinds", "make only these kinds of error, parted by commas", func(value string) error {
		options.Kinds = strings.Split(value, ",")
		return nil
	})
	flag.Func("places", "places to damage in a file: 1, 2, 3 or uniform (default: as people commit them)", func(value string) (err error) {
		options.Places = breaker.Uniform
		if value != "uniform" {
			options.Places, err = strconv.Atoi(value)
		}
		return err
	})
	flag.Parse()
	if err := run(*name, *count, options, flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "breaker:", err)
		os.Exit(2)
	}
}

func run(name string, count int, options breaker.Options, paths []string) error {
	lang := grammars.Named(name)
	if lang == nil || len(paths) == 0 {
		return errors.New("give -language with a built-in language, and then files or folders")
	}
	b, err := breaker.New(lang, options)
	if err != nil {
		return err
	}
	if err := collect(b, lang, paths); err != nil {
		return err
	}
	out := bufio.NewWriter(os.Stdout)
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	for range count {
		pair, err := b.Next()
		if err != nil {
			return err
		}
		if err := encoder.Encode(pair); err != nil {
			return err
		}
	}
	return out.Flush()
}

// collect adds to b the files of l that are in or under paths.
func collect(b *breaker.Breaker, l *language.Language, paths []string) error {
	seen := map[[sha256.Size]byte]bool{}
	visit := func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && entry.Name() == "testdata" && !slices.Contains(paths, path):
			return fs.SkipDir
		case entry.IsDir() || !l.Claims(filepath.ToSlash(path)):
			return nil
		}
		text, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		generated := bytes.Contains(text[:min(len(text), 1000)], []byte("DO NOT EDIT"))
		if sum := sha256.Sum256(text); !seen[sum] && !generated && len(text) <= largestFile {
			seen[sum] = true
			b.Add(path, text)
		}
		return nil
	}
	for _, path := range paths {
		if err := filepath.WalkDir(path, visit); err != nil {
			return err
		}
	}
	return nil
}
