package repair

// This file gathers the candidates for one error. They have two sources: the
// words that the core finds near each reading of the excerpt (decode.go), and
// the language's patches. Each is written as text, lexed and parsed again, and
// kept if the parser then gets further.

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"hash/maphash"
	"math"
	"slices"
	"sync"

	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/models"
)

// A search is the work on one error of a draft.
type search struct {
	*Engine
	language *Language
	ranker   *models.Ranker
	file     *language.File
	history  history
	draft    reading[inDraft]
	excerpt  *excerpt
	// patches returns the language's patches to the draft.
	patches func() []language.Patch
	// site is the excerpt as the models see it.
	site *models.Site
	// unclosedOutside counts, for each pair of brackets, those that the draft
	// leaves open outside the excerpt.
	unclosedOutside []int
}

// A candidate is a patch to the excerpt that gets the parser further.
type candidate struct {
	// Candidate is what the models see. Its Edits and Reach are in the excerpt.
	models.Candidate
	// draftEdits is the patch as edits to the draft. A language's patch may have
	// more of them than the excerpt shows.
	draftEdits script[inDraft]
}

// A proposal is a candidate that is not yet written or tried.
type proposal struct {
	// write returns nil if it cannot be written.
	write func() *candidate
	// steps and cost are the decoder's, and 0 for a patch.
	steps int
	cost  float32
}

// A batch is what a search, or one part of it, found.
type batch struct {
	// proposals become candidates, or are dropped, in [search.tryProposals].
	proposals  []proposal
	candidates []*candidate
	effort     int  // roughly, in microseconds
	tooLarge   bool // a fragment was more than the core takes
	err        error
}

func (b *batch) add(other batch) {
	b.proposals = append(b.proposals, other.proposals...)
	b.candidates = append(b.candidates, other.candidates...)
	b.effort += other.effort
	b.tooLarge = b.tooLarge || other.tooLarge
	b.err = errors.Join(b.err, other.err)
}

// grammarRepairs returns the ranked repairs of the error at which the grammar
// stops in draft, or the reason for none.
func (m *mender) grammarRepairs(ctx context.Context, draft reading[inDraft]) (_ []repair[inDraft], reason string, _ error) {
	m.budget.CountError()
	if m.budget.Refused() {
		return nil, TooManyErrors, nil
	}
	s, err := m.newSearch(m.language, m.file, draft, m.history)
	if err != nil {
		return nil, "", err
	}
	limited, cancel := context.WithTimeout(ctx, m.Timeout)
	defer cancel()
	found := s.gather(limited)
	m.budget.effort += found.effort + len(draft.Tokens)/4 + len(draft.Text)/100

	switch {
	case ctx.Err() != nil:
		return nil, "", ctx.Err()
	case errors.Is(found.err, context.DeadlineExceeded):
		return nil, fmt.Sprintf("no repair was found within the time limit of %v", m.Timeout), nil
	case found.err != nil:
		return nil, "", found.err
	case len(found.candidates) > 0:
		repairs, err := s.rank(found.candidates)
		return repairs, "", err
	case found.tooLarge:
		return nil, "the error is nested too deeply to repair", nil
	case m.MaxEdits == 1:
		return nil, "no repair was found within 1 edit", nil
	}
	return nil, fmt.Sprintf("no repair was found within %d edits", m.MaxEdits), nil
}

func (e *Engine) newSearch(l *Language, file *language.File, draft reading[inDraft], past func() history) (*search, error) {
	ranker, err := l.ranker()
	if err != nil {
		return nil, err
	}
	s := &search{Engine: e, language: l, ranker: ranker, file: file, draft: draft, site: new(models.Site)}
	s.patches = sync.OnceValue(func() []language.Patch {
		if l.Patches == nil {
			return nil
		}
		return l.Patches(draft.source(file), draft.At)
	})
	e.together(
		func() { s.history = past() },
		func() { s.site.Habits = ranker.Habits(draft.Reading) },
		func() { s.excerpt = l.excerpt(draft, s.endOfDamage()) },
	)
	s.site.Reading, s.site.Suspects, s.site.Past = s.excerpt.Reading, l.suspects(s.excerpt.Reading), s.history.past
	s.unclosedOutside = l.unclosed(draft.Tokens)
	for pair, inside := range l.unclosed(s.excerpt.Tokens) {
		s.unclosedOutside[pair] -= inside
	}
	return s, nil
}

// sites returns the lexer's own reading of the excerpt, and those of the
// language's other readings that have an error in it too.
func (s *search) sites() []*models.Site {
	sites := []*models.Site{s.site}
	if s.language.Readings == nil {
		return sites
	}
	for _, tokens := range s.language.Readings(s.excerpt.source(s.file), s.excerpt.At) {
		r := readTokens[inExcerpt](s.language, s.excerpt.Text, tokens)
		if r.errorOffset() < s.excerpt.farEnough {
			sites = append(sites, &models.Site{Reading: r.Reading, Suspects: s.language.suspects(r.Reading), Variant: len(sites), Habits: s.site.Habits})
		}
	}
	return sites
}

// gather returns the candidates, no two with the same text. It tries the likely
// edits and the patches first, and the other edits only if those mend nothing.
func (s *search) gather(ctx context.Context) batch {
	sites := s.sites()
	parts := make([]batch, len(sites)+1)
	s.fanOut(len(parts), func(i int) {
		if i < len(sites) {
			s.intersect(ctx, &parts[i], sites[i], likelyPrice)
		} else {
			s.proposePatches(&parts[i])
		}
	})
	var all batch
	for _, part := range parts {
		all.add(part)
	}
	s.intersectUpToUnknown(ctx, &all)
	s.tryProposals(ctx, &all)
	for _, site := range sites {
		if !slices.ContainsFunc(all.candidates, s.getsWellPast) {
			s.intersect(ctx, &all, site, anyPrice)
			s.tryProposals(ctx, &all)
		}
	}
	all.candidates = s.appraised(distinct(all.candidates))
	return all
}

// appraised has the language appraise the candidates, and drops the hopeless ones.
func (s *search) appraised(candidates []*candidate) []*candidate {
	const hopeless = 40 // points of doubt beyond the least
	if s.language.Appraise == nil {
		return candidates
	}
	appraise := s.language.Appraise(s.draft.source(s.file), s.draft.At, s.excerpt.source(s.file), s.excerpt.At)
	least := math.MaxInt
	for _, c := range candidates {
		at := c.At
		if c.Complete {
			at = len(c.Tokens) + 1
		}
		c.Appraisal = appraise(c.Patch, &language.Source{Text: c.Text, Tokens: c.Tokens, File: s.file}, at)
		if !c.Refused {
			least = min(least, c.Doubt)
		}
	}
	return slices.DeleteFunc(candidates, func(c *candidate) bool { return c.Refused || c.Doubt-hopeless > least })
}

// proposePatches adds the language's patches. The language sees the whole draft, as
// a patch may shift a long block. The part within the excerpt is what is ranked.
func (s *search) proposePatches(found *batch) {
	for _, p := range slices.Concat(s.patches(), s.history.patches(s.draft.Text, int(s.draft.errorOffset()))) {
		edits := script[inDraft](p.Edits)
		if !edits.valid(s.draft.size()) {
			continue
		}
		c := &candidate{Candidate: models.Candidate{Patch: p}}
		c.Edits = s.excerpt.clip(edits)
		if len(c.Edits) < len(edits) {
			c.draftEdits = edits.fused(s.draft.Text)
		}
		found.proposals = append(found.proposals, proposal{write: func() *candidate { return c }})
	}
}

// tryProposals tries those of found, each on its own. The far-fetched ones come
// last, since the others may show that they are not worth it.
func (s *search) tryProposals(ctx context.Context, found *batch) {
	tried := make([]batch, len(found.proposals))
	tryThose := func(wanted func(proposal) bool) {
		s.fanOut(len(tried), func(i int) {
			if ctx.Err() != nil || !wanted(found.proposals[i]) {
				return
			}
			if c := found.proposals[i].write(); c != nil {
				s.try(&tried[i], c)
			}
		})
	}
	isFarFetched := farFetched(found.proposals)
	tryThose(func(p proposal) bool { return !isFarFetched(p) })
	limit := worthTrying(tried)
	tryThose(func(p proposal) bool { return isFarFetched(p) && p.cost <= limit })

	found.proposals, found.err = nil, cmp.Or(found.err, ctx.Err())
	for _, one := range tried {
		found.add(one)
	}
}

// try parses the excerpt with c's edits, fills in the rest of c, and adds it to
// found if it makes progress.
func (s *search) try(found *batch, c *candidate) {
	x, edits := s.excerpt, script[inExcerpt](c.Edits)
	if !edits.valid(x.size()) {
		return
	}
	if s.language.PerLine {
		edits = edits.onOneLine()
	}
	edits = edits.fused(x.Text)
	restored, ok := x.restore(edits)
	if !ok || len(edits) == 0 {
		return
	}
	if c.draftEdits == nil {
		c.draftEdits = restored
	}

	trial := patch[inTrial](s.language, x.reading, edits)
	found.effort += 20 + len(trial.Tokens)/8 + len(trial.Text)/200
	reach := trial.reach()
	c.Complete = trial.parses() || reach >= x.farEnough || s.endsInString(found, c, trial)
	if c.Complete {
		reach = x.size() + 1
	}
	c.Edits, c.Reading, c.Reach, c.Imbalance = edits, trial.Reading, int(reach), s.imbalance(trial.Tokens)

	// Several lost brackets show at one place, so mending one of them gets no
	// further. It is progress all the same.
	if reach > x.errorOffset() || reach == x.errorOffset() && c.Imbalance < s.imbalance(x.Tokens) {
		found.candidates = append(found.candidates, c)
	}
}

// endsInString reports whether c's trial fails only because the excerpt is cut off inside a
// string of several lines. A lost quote swaps strings and code, so that is where the cut may fall.
func (s *search) endsInString(found *batch, c *candidate, trial patched[inExcerpt, inTrial]) bool {
	if !s.excerpt.cutOff || c.decoded() || trial.reach() < inExcerpt(c.Edits[len(c.Edits)-1].End) {
		return false
	}
	rest := bytes.TrimLeft(trial.Text[min(trial.errorOffset(), trial.size()):], "rbfRBF")
	if !bytes.HasPrefix(rest, []byte(`"""`)) && !bytes.HasPrefix(rest, []byte("'''")) && !bytes.HasPrefix(rest, []byte("`")) {
		return false
	}
	found.effort += len(s.draft.Tokens) / 8
	whole := patch[inTrial](s.language, s.draft, c.draftEdits)
	return whole.parses() || whole.reach() >= s.excerpt.origin(s.excerpt.size())
}

// imbalance counts the brackets with no partner that the whole draft would have
// with these tokens in place of the excerpt's.
func (s *search) imbalance(tokens []language.Token) (total int) {
	for pair, inside := range s.language.unclosed(tokens) {
		n := inside + s.unclosedOutside[pair]
		total += max(n, -n)
	}
	return total
}

// getsWellPast reports whether c parses for a few tokens after the error.
func (s *search) getsWellPast(c *candidate) bool {
	const tokens = 3
	goal := s.excerpt.At + tokens
	return c.Complete || goal < len(s.excerpt.Tokens) && inExcerpt(c.Reach) >= s.excerpt.start(goal)
}

// distinct keeps one candidate for each text. One that both the decoder and the
// language proposed has the cost from the first and the kind from the second.
func distinct(candidates []*candidate) (kept []*candidate) {
	seen, seed := map[uint64]*candidate{}, maphash.MakeSeed()
	for _, c := range candidates {
		key := maphash.Bytes(seed, c.Text)
		first := seen[key]
		switch {
		case first == nil:
			seen[key] = c
			kept = append(kept, c)
		case !c.decoded() && first.decoded() && first.Kind == "":
			first.Patch, first.draftEdits = c.Patch, c.draftEdits
		case c.decoded() && c.Cost < first.Cost:
			first.Steps, first.Cost = c.Steps, c.Cost
		}
	}
	return kept
}

// decoded reports whether the decoder proposed c.
func (c *candidate) decoded() bool { return c.Steps > 0 }

// forModels returns the candidates as the models take them.
func forModels(candidates []*candidate) []*models.Candidate {
	plain := make([]*models.Candidate, len(candidates))
	for i, c := range candidates {
		plain[i] = &c.Candidate
	}
	return plain
}
