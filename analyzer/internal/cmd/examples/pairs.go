//go:build dev

package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/darn/darn/analyzer/internal/repair"
	"github.com/darn/darn/grammars"
	"github.com/darn/darn/grammars/custom"
	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/models"
)

// A pair is a line of the input.
type pair struct {
	// The language is that of the Grammar file, or claims the Path, or is named.
	Grammar, Language, Path string
	// Unknown has a built-in language pose as a user's, which nothing was fitted to.
	Unknown                 bool
	Broken, Fixed, Previous string
}

// An exercise is a pair as the engine takes it.
type exercise struct {
	repair.Exercise
	ranker *models.Ranker
}

func readExercises(path string) (exercises []exercise, _ error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	library, err := models.Open("none")
	if err != nil {
		return nil, err
	}
	s := shelf{library, map[string]exercise{}}
	for line := range strings.Lines(string(data)) {
		x, err := s.exercise(line)
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", path, len(exercises)+1, err)
		}
		exercises = append(exercises, x)
	}
	if len(exercises) == 0 {
		return nil, fmt.Errorf("%s: no pairs", path)
	}
	return exercises, nil
}

// A shelf prepares each language once.
type shelf struct {
	library *models.Library
	blanks  map[string]exercise // with no texts
}

var plainText = strings.NewReplacer("\r\n", "\n", "\ufeff", "")

func (s shelf) exercise(line string) (exercise, error) {
	var p pair
	if err := json.Unmarshal([]byte(line), &p); err != nil {
		return exercise{}, err
	}
	x, err := s.blank(p)
	x.File = &language.File{Path: cmp.Or(p.Path, "example"), Text: []byte(plainText.Replace(p.Broken))}
	x.Fixed = []byte(plainText.Replace(p.Fixed))
	if p.Previous != "" {
		x.Previous = []byte(plainText.Replace(p.Previous))
	}
	return x, err
}

func (s shelf) blank(p pair) (x exercise, err error) {
	l := builtin(p)
	if p.Grammar == "" && l == nil {
		return x, fmt.Errorf("unknown language %q", cmp.Or(p.Language, p.Path))
	}
	name := p.Grammar
	if name == "" {
		name = fmt.Sprint(l.Name, p.Unknown)
	}
	if x, ok := s.blanks[name]; ok {
		return x, nil
	}
	if p.Grammar != "" {
		if l, err = custom.Load("own", p.Grammar); err != nil {
			return x, err
		}
	}
	ranker, err := s.library.Ranker(l, p.Grammar == "" && !p.Unknown, nil)
	x.Language, x.ranker = repair.Prepare(l, func() (*models.Ranker, error) { return ranker, nil }), ranker
	s.blanks[name] = x
	return x, err
}

func builtin(p pair) *language.Language {
	all := grammars.All()
	i := slices.IndexFunc(all, func(l *language.Language) bool { return l.Claims != nil && l.Claims(p.Path) })
	if i < 0 || p.Path == "" {
		return grammars.Named(p.Language)
	}
	return all[i]
}
