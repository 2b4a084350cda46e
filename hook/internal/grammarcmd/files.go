package grammarcmd

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"github.com/darn/darn/analyzer/atomicfile"
)

// check adds to the mistakes that every command names those that stop the hook.
func (s *session) check(context.Context) error {
	if len(s.bench.Mistakes) > 0 {
		s.status = exitMistakes
	} else if err := s.bench.CheckReading(); err != nil {
		s.warn("%v", err)
		s.status = exitMistakes
	}
	return nil
}

func (s *session) tokens(context.Context) error {
	return s.print(strings.Join(s.bench.Tokens(), " "))
}

func (s *session) train(ctx context.Context) error {
	model, err := s.bench.Train(ctx, s.operands, func(err error) { s.warn("skipped %v", err) })
	if err != nil {
		return err
	}
	old, err := os.ReadFile(model.Path)
	if errors.Is(err, fs.ErrNotExist) {
		err = atomicfile.Create(model.Path, model.Content, 0o644)
	} else if err == nil {
		err = atomicfile.Replace(model.Path, old, model.Content)
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", model.Path, err)
	}
	return s.print(fmt.Sprintf("wrote %s (files: %d, tokens: %d)", model.Path, model.Files, model.Tokens))
}
