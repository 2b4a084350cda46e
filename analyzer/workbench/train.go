package workbench

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/darn/darn/analyzer/internal/source"
	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/custom"
	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/models"
)

// A Model ranks the repairs of a user's language.
type Model struct {
	// Path is where the analyzer looks for it: beside the grammar file.
	Path    string
	Content []byte
	// Files and Tokens count what it was fitted to.
	Files, Tokens int
}

// Train fits a model to the sound files among paths, and passes the error of
// each broken one to skipped. It writes nothing.
func (b *Bench) Train(ctx context.Context, paths []string, skipped func(error)) (*Model, error) {
	if b.path == "" {
		return nil, errors.New("a built-in language is trained already; name a grammar file")
	}
	l, err := b.language()
	if err != nil {
		return nil, err
	}
	model := &Model{Path: custom.ModelPath(b.path)}
	var words [][]grammar.Terminal
	for _, path := range paths {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		raw, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		word, err := soundWord(l, path, raw)
		if err != nil {
			skipped(err)
			continue
		}
		words = append(words, word)
		model.Files, model.Tokens = model.Files+1, model.Tokens+len(word)
	}
	if model.Tokens == 0 {
		return nil, errors.New("there is nothing to learn from: no file is sound and has tokens")
	}
	model.Content = models.FitNgram(l.Grammar(), words)
	return model, nil
}

// soundWord returns the kinds of a file's tokens, or says where it is broken.
func soundWord(l *language.Language, path string, raw []byte) ([]grammar.Terminal, error) {
	text, err := source.Decode(raw, nil, l.LoneCR)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	var word []grammar.Terminal
	run := l.Table().Start()
	for _, token := range l.Lex(nil, text.Bytes) {
		if !run.Feed(token.Kind) {
			return nil, fmt.Errorf("%s:%d: syntax error", path, 1+bytes.Count(text.Bytes[:token.Start], []byte("\n")))
		}
		word = append(word, token.Kind)
	}
	if !run.Accepts() {
		return nil, fmt.Errorf("%s: syntax error at the end", path)
	}
	return word, nil
}
