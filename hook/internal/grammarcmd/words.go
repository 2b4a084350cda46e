package grammarcmd

import (
	"context"
	"iter"
	"strings"

	"github.com/darn/darn/analyzer"
	"github.com/darn/darn/analyzer/workbench"
	"github.com/darn/darn/hook/internal/terminal"
)

func (s *session) repair(ctx context.Context) error {
	q := s.bench.Ask(strings.Join(s.operands, " "))
	if s.dot {
		return s.answer(ctx, q, nil)
	}
	if err := s.prepare(ctx, q); err != nil {
		return err
	}
	listed := 0
	for repair, err := range q.Repairs(ctx, s.maxEdits) {
		if err == nil {
			err = s.print(workbench.Spell(repair.Tokens))
		}
		if listed++; err != nil || listed == s.top {
			return err
		}
	}
	if listed == 0 {
		s.warnEmpty(q)
	}
	return nil
}

func (s *session) complete(ctx context.Context) error {
	return s.answerTemplate(ctx, func(q *workbench.Question, words *workbench.Words) error {
		return s.list(ctx, q, words.All())
	})
}

func (s *session) count(ctx context.Context) error {
	return s.answerTemplate(ctx, func(_ *workbench.Question, words *workbench.Words) error {
		return s.print(words.Count().String())
	})
}

func (s *session) sample(ctx context.Context) error {
	if !s.flags.Changed("top") {
		s.top = defaultSamples
	}
	return s.answerTemplate(ctx, func(q *workbench.Question, words *workbench.Words) error {
		return s.list(ctx, q, words.Sample(uint64(s.seed)))
	})
}

// A report prints something about the words that answer a question.
type report func(*workbench.Question, *workbench.Words) error

func (s *session) answerTemplate(ctx context.Context, show report) error {
	q, err := s.bench.AskTemplate(strings.Join(s.operands, " "), s.maxLength)
	if err != nil {
		return err
	}
	return s.answer(ctx, q, show)
}

// answer finds the words for q, and draws them or else shows them.
func (s *session) answer(ctx context.Context, q *workbench.Question, show report) error {
	if err := s.prepare(ctx, q); err != nil {
		return err
	}
	words, err := q.Words(ctx, s.maxEdits)
	if err != nil {
		return err
	}
	if !s.dot {
		return show(q, words)
	}
	_, err = s.stdout.WriteString(terminal.EscapeLines(words.Dot()))
	return err
}

// prepare warns of foreign tokens, and chooses the radius if the user did not.
func (s *session) prepare(ctx context.Context, q *workbench.Question) (err error) {
	for _, word := range q.Foreign {
		s.warn("%s is no token of the grammar; darn grammar tokens lists them", word)
	}
	if s.edits(q) && !s.flags.Changed("max-edits") {
		s.maxEdits, err = q.Distance(ctx, analyzer.DefaultMaxEdits)
	}
	return err
}

// edits reports whether the command answers q by editing it.
func (s *session) edits(q *workbench.Question) bool {
	return !q.HasHoles && s.flags.Lookup("max-edits") != nil
}

func (s *session) list(ctx context.Context, q *workbench.Question, words iter.Seq[[]string]) error {
	listed := 0
	for word := range words {
		err := ctx.Err()
		if err == nil {
			err = s.print(workbench.Spell(word))
		}
		if listed++; err != nil || listed == s.top {
			return err
		}
	}
	if listed == 0 {
		s.warnEmpty(q)
	}
	return nil
}

func (s *session) warnEmpty(q *workbench.Question) {
	if s.edits(q) {
		s.warn("no word is within --max-edits %d", s.maxEdits)
	} else {
		s.warn("no word fits the template")
	}
}
