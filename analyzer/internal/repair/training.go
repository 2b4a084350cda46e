//go:build dev

package repair

// This file gives training the very candidates that a repair would rank, each
// graded against the author's fix.

import (
	"bytes"
	"context"
	"slices"

	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/models"
)

// An Exercise is a broken text and its author's fix.
type Exercise struct {
	Language *Language
	File     *language.File
	// Previous is the last committed version, or nil.
	Previous, Fixed []byte
	// Keep, if not 0, leaves out all but so many of the cheapest token edits,
	// unless they are right or a rule proposed them too.
	Keep int
}

// A Lesson is the list of candidates for one error.
type Lesson struct {
	Site    *models.Site
	Entries []Entry
}

// An Entry is a candidate, and what training needs to know of it.
type Entry struct {
	Candidate *models.Candidate
	models.Example
	Grade Grade
	// FirstAlike is the index of the first entry that gives the same program.
	FirstAlike int
	// Adjustment is what the hand-set adjustments add to its score. Prior is the
	// part that estimates a chance, which training may correct. The rest is policy.
	Adjustment, Prior float64
}

// Lessons returns the lessons of an exercise. It follows the author from one
// error to the next.
func (e *Engine) Lessons(ctx context.Context, x Exercise) ([]Lesson, error) {
	const most = 4
	var lessons []Lesson
	l := x.Language
	draft := read[inDraft](l, x.File.Text, 0)
	past := e.newHistory(l, x.Previous, draft.Reading)
	for !draft.parses() && len(lessons) < most {
		s, err := e.newSearch(l, x.File, draft, func() history { return past })
		if err != nil {
			return nil, err
		}
		found := s.gather(ctx)
		if found.err != nil || len(found.candidates) == 0 {
			return lessons, found.err
		}
		grades := s.grade(found.candidates, x.Fixed)
		lessons = append(lessons, s.lesson(found.candidates, grades, x.Keep))
		next := slices.Index(grades, Part)
		if next < 0 || slices.Max(grades) >= Same {
			break
		}
		draft = read[inDraft](l, language.Apply(draft.Text, found.candidates[next].draftEdits), 0)
	}
	return lessons, nil
}

// grade grades the candidates by what they make of the excerpt, which is quick.
// If the fix reaches beyond that, it goes by the whole draft.
func (s *search) grade(candidates []*candidate, fixed []byte) []Grade {
	l := s.language
	fixedExcerpt, inside := s.excerpt.fix(s.draft.Text, fixed)
	if inside {
		fixed = fixedExcerpt
	}
	goal := l.appendWords(nil, read[inTrial](l, fixed, 0).Reading)
	matches := make([]match, len(candidates))
	for i, c := range candidates {
		result, unfinished := c.Reading, !c.Complete
		// To agree with the fix only up to the error shows nothing.
		editsEnd := max(c.Edits[len(c.Edits)-1].End, int(s.excerpt.errorOffset())) + len(c.Text) - len(s.excerpt.Text)
		if !inside {
			trial := patch[inTrial](l, s.draft, c.draftEdits)
			result, unfinished = trial.Reading, !trial.parses()
			editsEnd = int(max(c.draftEdits.end(), s.draft.errorOffset())) + len(trial.Text) - len(s.draft.Text)
		}
		nextError := -1
		if unfinished && result.At < len(result.Tokens) {
			nextError = int(result.Tokens[result.At].Start)
		}
		matches[i] = matchWords(l.appendWords(nil, result), goal, inTrial(editsEnd), inTrial(nextError))
		matches[i].unfinished, matches[i].verbatim = unfinished, bytes.Equal(result.Text, fixed)
	}
	return grade(matches, len(goal))
}

func (s *search) lesson(candidates []*candidate, grades []Grade, keep int) Lesson {
	dearest := dearestKept(candidates, keep)
	describe := s.ranker.Examples(s.site, forModels(candidates))
	lesson, firsts := Lesson{Site: s.site}, map[program]int{}
	for i, c := range candidates {
		if c.Cost > dearest && c.Kind == "" && grades[i] == Wrong {
			continue
		}
		p := s.language.program(c.Reading)
		if _, seen := firsts[p]; !seen {
			firsts[p] = len(lesson.Entries)
		}
		example := describe(i)
		all := s.evidence(c, example.Rating)
		prior := adjustmentFor(evidence{evident: all.evident, doubt: all.doubt})
		lesson.Entries = append(lesson.Entries, Entry{&c.Candidate, example, grades[i], firsts[p], adjustmentFor(all), prior})
	}
	return lesson
}

// dearestKept returns the cost of the last of the count cheapest token edits, or
// of the last of all if count is 0.
func dearestKept(candidates []*candidate, count int) float32 {
	var costs []float32
	for _, c := range candidates {
		if c.decoded() {
			costs = append(costs, c.Cost)
		}
	}
	if len(costs) == 0 {
		return 0
	}
	slices.Sort(costs)
	if count == 0 || count > len(costs) {
		count = len(costs)
	}
	return costs[count-1]
}
