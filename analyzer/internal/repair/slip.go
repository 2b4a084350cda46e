//go:build dev

package repair

// This file gives training the token edits that an author's fix makes.

import (
	"bytes"
	"slices"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/models"
)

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
	s, err := e.newSearch(l, file, whole, func() history { return history{} })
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

func tokenText(r models.Reading, i int) []byte {
	return bytes.TrimSpace(r.Text[r.Tokens[i].Start:r.Tokens[i].End])
}
