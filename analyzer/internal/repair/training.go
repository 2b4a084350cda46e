//go:build dev

package repair

// This file gives training the very candidates that a repair would rank, each
// graded against the author's fix, and the token edits that the fix makes.

import (
	"bytes"
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/models"
)

// A Grade says how a candidate compares with the author's fix.
type Grade uint32

// The grades. A list in which none is Exact or Part has "none of these" for its answer.
const (
	Wrong Grade = iota
	// Alike has the fix's kinds of token, but another candidate is closer.
	Alike
	// Exact is the closest of those with the fix's kinds of token.
	Exact
	// Part agrees with the fix until past its own edits, where none is Exact.
	Part
)

// A Lesson is the list of candidates for one error, graded.
type Lesson struct {
	Site       *models.Site
	Candidates []*models.Candidate
	Grades     []Grade
}

// Shorten returns l without the wrong token edits beyond the count cheapest.
func (l Lesson) Shorten(count int) Lesson {
	var costs []float32
	for _, c := range l.Candidates {
		costs = append(costs, c.Cost)
	}
	slices.Sort(costs)
	free, _ := slices.BinarySearch(costs, math.SmallestNonzeroFloat32)
	dearest := costs[min(free+count, len(costs)-1)]
	short := Lesson{Site: l.Site}
	for i, c := range l.Candidates {
		if c.Cost <= dearest || c.Kind != "" || l.Grades[i] != Wrong {
			short.Candidates, short.Grades = append(short.Candidates, c), append(short.Grades, l.Grades[i])
		}
	}
	return short
}

// Lessons returns the lessons of a broken text and its fix. It follows the
// author from one error to the next.
func (e *Engine) Lessons(ctx context.Context, l *Language, file *language.File, fixed []byte) ([]Lesson, error) {
	const most = 3
	var lessons []Lesson
	goal := read[inTrial](l, fixed, 0).Reading
	draft := read[inDraft](l, file.Text, 0)
	for !draft.parses() && len(lessons) < most {
		s, err := e.newSearch(l, file, draft)
		if err != nil {
			return nil, err
		}
		found := s.gather(ctx)
		if found.err != nil || len(found.candidates) == 0 {
			return lessons, found.err
		}
		results, matches := make([][]byte, len(found.candidates)), make([]match, len(found.candidates))
		for i, c := range found.candidates {
			text := language.Apply(draft.Text, c.draftEdits)
			tokens := l.Lex(make([]language.Token, 0, len(goal.Tokens)+spareTokens), text)
			editsEnd := inTrial(int(c.draftEdits.end()) + len(text) - len(draft.Text))
			results[i], matches[i] = text, compare(c, models.Reading{Text: text, Tokens: tokens}, editsEnd, goal)
		}
		grades := grade(matches, goal)
		lessons = append(lessons, Lesson{s.site, forModels(found.candidates), grades})
		next := slices.Index(grades, Part)
		if next < 0 {
			break
		}
		draft = read[inDraft](l, results[next], 0)
	}
	return lessons, nil
}

func tokenText(r models.Reading, i int) []byte {
	return bytes.TrimSpace(r.Text[r.Tokens[i].Start:r.Tokens[i].End])
}

// A match says how far a repaired text agrees with the author's fix.
type match struct {
	kinds int // how many of the first tokens agree in kind; one more if all do
	spelt int // how many of those are spelt alike
	exact int // 1 if the texts are equal
}

func (m match) betterThan(other match) bool {
	return cmp.Or(m.kinds-other.kinds, m.spelt-other.spelt, m.exact-other.exact) > 0
}

// compare matches the result of a candidate, in which its edits end at editsEnd, with goal.
func compare(c *candidate, result models.Reading, editsEnd inTrial, goal models.Reading) (m match) {
	sameLength := len(result.Tokens) == len(goal.Tokens)
	guessed := false // an invented value cannot be expected to be of the author's kind
	for ; m.kinds < min(len(result.Tokens), len(goal.Tokens)); m.kinds++ {
		t := result.Tokens[m.kinds]
		if t.Kind != goal.Tokens[m.kinds].Kind {
			invented := c.Invents && c.Steps == 1 && inTrial(t.End) == editsEnd
			if guessed || !invented || !sameLength {
				break
			}
			guessed = true
		} else if bytes.Equal(tokenText(result, m.kinds), tokenText(goal, m.kinds)) {
			m.spelt++
		}
	}
	if sameLength && m.kinds == len(goal.Tokens) && !guessed {
		m.kinds++
		m.exact = once(bytes.Equal(result.Text, goal.Text))
	} else if m.kinds == 0 || inTrial(result.Tokens[m.kinds-1].Start) < editsEnd {
		return match{}
	}
	return m
}

// grade grades each candidate by how its match compares with the best.
func grade(matches []match, goal models.Reading) []Grade {
	var best match
	for _, m := range matches {
		if m.betterThan(best) {
			best = m
		}
	}
	grades := make([]Grade, len(matches))
	for i, m := range matches {
		whole := m.kinds > len(goal.Tokens)
		switch {
		case m == best && whole:
			grades[i] = Exact
		case whole:
			grades[i] = Alike
		case m == best && m.kinds > 0:
			grades[i] = Part
		}
	}
	return grades
}

// A Slip is a site, its editable positions, and the token edits that mend it.
type Slip struct {
	Site      *models.Site
	Positions []int
	Edits     []TokenEdit
}

// A TokenEdit inserts Symbol before the token At, or replaces that token.
type TokenEdit struct {
	At      int
	Replace bool
	Symbol  grammar.Terminal
}

// Slip returns the fewest token edits, within the radius, that turn a reading
// of a broken text into its fix. It returns nil if there are none.
func (e *Engine) Slip(l *Language, file *language.File, fixed []byte) (*Slip, error) {
	whole := read[inDraft](l, file.Text, 0)
	if whole.parses() {
		return nil, nil
	}
	s, err := e.newSearch(l, file, whole)
	if err != nil {
		return nil, err
	}
	goal, ok := s.excerpt.fix(file.Text, fixed)
	if !ok {
		return nil, nil
	}
	var best *Slip
	for _, site := range s.sites() {
		edits := align(site.Reading, read[inTrial](l, goal, 0).Reading)
		barred := slices.ContainsFunc(edits, func(e TokenEdit) bool {
			return slices.Contains(l.Fixed, e.Symbol) || e.Replace && slices.Contains(l.Fixed, site.Tokens[e.At].Kind)
		})
		if !barred && len(edits) > 0 && len(edits) <= e.MaxEdits && (best == nil || len(edits) < len(best.Edits)) {
			positions := l.fragment(site, s.excerpt.cutOff, editableAfter).positions
			best = &Slip{site, slices.DeleteFunc(positions, func(p int) bool { return p == notEditable }), edits}
		}
	}
	return best, nil
}

// fix returns the excerpt as it would be in the fixed file.
func (x *excerpt) fix(broken, fixed []byte) ([]byte, bool) {
	if len(x.Text) == len(broken) {
		return fixed, true
	}
	from, tail := 0, 0
	for from < min(len(broken), len(fixed)) && broken[from] == fixed[from] {
		from++
	}
	for from+tail < min(len(broken), len(fixed)) && broken[len(broken)-1-tail] == fixed[len(fixed)-1-tail] {
		tail++
	}
	edit := x.clip(script[inDraft]{{Start: from, End: len(broken) - tail, Text: string(fixed[from : len(fixed)-tail])}})
	return language.Apply(x.Text, edit), len(edit) > 0
}

// align returns a shortest list of edits from one reading's kinds of token to
// another's. Among equals it keeps spellings, and edits as late as it can.
func align(from, to models.Reading) []TokenEdit {
	const edit, respelt, band = 100, 1, 8
	n, m := len(from.Tokens), len(to.Tokens)
	if n-m >= band || m-n >= band {
		return nil
	}
	pair := func(i, j int) int {
		if from.Tokens[i].Kind != to.Tokens[j].Kind {
			return edit
		} else if !bytes.Equal(tokenText(from, i), tokenText(to, j)) {
			return respelt
		}
		return 0
	}
	rest := make([][2*band + 1]int, n+1) // the cost from (i, j) on, by j − i
	cost := func(i, j int) int {
		if i > n || j > m || j-i > band || i-j > band {
			return 1 << 30
		}
		return rest[i][j-i+band]
	}
	for i := n; i >= 0; i-- {
		for j := min(m, i+band); j >= max(0, i-band); j-- {
			least := min(cost(i+1, j), cost(i, j+1)) + edit
			if i < n && j < m {
				least = min(least, cost(i+1, j+1)+pair(i, j))
			} else if i == n && j == m {
				least = 0
			}
			rest[i][j-i+band] = least
		}
	}
	var edits []TokenEdit
	for i, j := 0, 0; i < n || j < m; {
		switch {
		case i < n && j < m && cost(i, j) == cost(i+1, j+1)+pair(i, j):
			if pair(i, j) == edit {
				edits = append(edits, TokenEdit{i, true, to.Tokens[j].Kind})
			}
			i, j = i+1, j+1
		case cost(i, j) == cost(i+1, j)+edit:
			edits, i = append(edits, TokenEdit{i, true, grammar.Gap}), i+1
		default:
			edits, j = append(edits, TokenEdit{i, false, to.Tokens[j].Kind}), j+1
		}
	}
	return edits
}
