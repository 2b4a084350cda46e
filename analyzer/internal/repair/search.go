package repair

import (
	"context"
	"errors"
	"hash/maphash"
	"math"
	"slices"

	"github.com/darn/darn/core/closure"
	"github.com/darn/darn/core/decoder"
	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/models"
)

// The budget for one fragment.
const (
	retrieved    = 128     // words
	forestBudget = 1 << 21 // terms
	likelyPrice  = 14      // nats: dearer edits are tried only if the others fail
	// retrievedBytes lowers the number of words for an excerpt with huge tokens.
	retrievedBytes = 8 << 20
)

// A search gathers the candidates for one error.
type search struct {
	*Engine
	kit     *Kit
	ranker  *models.Ranker
	file    *language.File
	whole   models.Reading
	excerpt *excerpt
	site    *models.Site
	// surplus is that of the part of the file outside the excerpt.
	surplus []int
	// beyond holds the edits to the file of each candidate that has some outside
	// the excerpt.
	beyond map[*models.Candidate]script
}

// A haul is what one part of a search found.
type haul struct {
	candidates []*models.Candidate
	effort     int // roughly, in microseconds
	tooLarge   bool
	err        error
}

func (e *Engine) newSearch(k *Kit, file *language.File, whole models.Reading) (*search, error) {
	ranker, err := k.ranker()
	if err != nil {
		return nil, err
	}
	s := &search{Engine: e, kit: k, ranker: ranker, file: file, whole: whole, excerpt: k.excerpt(whole), surplus: k.surplus(whole.Tokens)}
	s.site = &models.Site{Reading: s.excerpt.Reading, Suspects: k.suspects(s.excerpt.Reading), Habits: ranker.Habits(whole)}
	for pair, inside := range k.surplus(s.site.Tokens) {
		s.surplus[pair] -= inside
	}
	return s, nil
}

// surplus returns, for each pair of brackets, how many more tokens open than
// close. Pairs that share a closer count as the first of them.
func (k *Kit) surplus(tokens []language.Token) []int {
	counts, surplus := make([]int, len(k.Grammar().Terminals)), make([]int, len(k.Brackets))
	for _, t := range tokens {
		counts[t.Kind]++
	}
	for _, b := range k.Brackets {
		pair := slices.IndexFunc(k.Brackets, func(other [2]grammar.Terminal) bool { return other[1] == b[1] })
		surplus[pair] += counts[b[0]] - counts[b[1]]
		counts[b[1]] = 0
	}
	return surplus
}

func (s *search) imbalance(tokens []language.Token) (total int) {
	for pair, inside := range s.kit.surplus(tokens) {
		n := inside + s.surplus[pair]
		total += max(n, -n)
	}
	return total
}

// sites returns the language's own reading of the excerpt, and its others.
func (s *search) sites() []*models.Site {
	sites := []*models.Site{s.site}
	if s.kit.Readings == nil {
		return sites
	}
	for _, tokens := range s.kit.Readings(s.source(s.site), s.site.At) {
		if r := s.kit.recognize(s.site.Text, tokens, nil); errorOffset(r) < s.excerpt.passing {
			sites = append(sites, &models.Site{Reading: r, Suspects: s.kit.suspects(r), Variant: len(sites), Habits: s.site.Habits})
		}
	}
	return sites
}

func (s *search) source(site *models.Site) *language.Source {
	return &language.Source{Text: site.Text, Tokens: site.Tokens, File: s.file}
}

// gather returns the candidates with distinct texts.
func (s *search) gather(ctx context.Context) haul {
	sites := s.sites()
	hauls := make([]haul, len(sites)+1)
	s.fanOut(len(hauls), func(i int) {
		if i < len(sites) {
			s.intersect(ctx, &hauls[i], sites[i], likelyPrice)
		} else if s.kit.Patches != nil {
			s.propose(&hauls[i])
		}
	})
	var all haul
	for _, h := range hauls {
		all = haul{append(all.candidates, h.candidates...), all.effort + h.effort, all.tooLarge || h.tooLarge, errors.Join(all.err, h.err)}
	}
	for _, site := range sites {
		if !slices.ContainsFunc(all.candidates, s.passes) {
			s.intersect(ctx, &all, site, float32(math.Inf(1)))
		}
	}
	if len(all.candidates) == 0 {
		s.stopShort(ctx, &all)
	}
	all.candidates = s.distinct(all.candidates)
	return all
}

// propose adds the language's patches. It sees the whole file, since a patch
// may shift a long block; the part within the excerpt is what gets ranked.
func (s *search) propose(h *haul) {
	s.beyond = map[*models.Candidate]script{}
	for _, patch := range s.kit.Patches(&language.Source{Text: s.whole.Text, Tokens: s.whole.Tokens, File: s.file}, s.whole.At) {
		if edits := script(patch.Edits); edits.valid(len(s.whole.Text)) {
			c := &models.Candidate{Patch: patch}
			if c.Edits = s.excerpt.clip(edits); len(c.Edits) < len(edits) {
				s.beyond[c] = edits.fused(s.whole.Text)
			}
			s.try(h, c)
		}
	}
}

// edits returns c's edits to the whole file.
func (s *search) edits(c *models.Candidate) script {
	if edits, ok := s.beyond[c]; ok {
		return edits
	}
	edits, _ := s.excerpt.restore(c.Edits)
	return edits
}

// passes reports whether c parses well past the error.
func (s *search) passes(c *models.Candidate) bool {
	const tokens = 3
	return c.Complete || s.site.At+tokens < len(s.site.Tokens) && c.Reach >= int(s.site.Tokens[s.site.At+tokens].Start)
}

// distinct keeps one candidate for each text. If both the decoder and the
// language proposed it, it has what each knows.
func (s *search) distinct(candidates []*models.Candidate) []*models.Candidate {
	seen, seed := map[uint64]*models.Candidate{}, maphash.MakeSeed()
	return slices.DeleteFunc(candidates, func(c *models.Candidate) bool {
		key := maphash.Bytes(seed, c.Text)
		first, again := seen[key]
		switch {
		case !again:
			seen[key] = c
		case c.Steps == 0 && first.Steps > 0 && first.Kind == "":
			if first.Patch = c.Patch; s.beyond[c] != nil {
				s.beyond[first] = s.beyond[c]
			}
		case c.Steps > 0 && c.Cost < first.Cost:
			first.Steps, first.Cost = c.Steps, c.Cost
		}
		return again
	})
}

// intersect adds the best words within the radius of site's fragment.
func (s *search) intersect(ctx context.Context, h *haul, site *models.Site, limit float32) {
	f := s.kit.fragment(site, s.excerpt.cut, editableAfter)
	if distance, ok := s.decode(ctx, h, site, f, s.MaxEdits, limit, retrieved); ok && distance <= 1 {
		return
	}
	if tight := s.kit.fragment(site, s.excerpt.cut, tightAfter); len(tight.word) < len(f.word) {
		s.decode(ctx, h, site, tight, min(s.MaxEdits, 2), limit, retrieved/4)
	}
}

// stopShort adds the words that mend the error up to the unreadable text that
// follows it at once. That text is an error of its own.
func (s *search) stopShort(ctx context.Context, h *haul) {
	near := s.site.Tokens[min(s.site.At, len(s.site.Tokens)):min(s.site.At+tightAfter+1, len(s.site.Tokens))]
	if n := slices.IndexFunc(near, func(t language.Token) bool { return t.Kind == grammar.Unknown }); n > 0 {
		s.decode(ctx, h, s.site, s.kit.fragment(s.site, s.excerpt.cut, n-1), 1, likelyPrice, retrieved/4)
	}
}

// decode adds up to count words of one intersection, and returns its distance.
func (s *search) decode(ctx context.Context, h *haul, site *models.Site, f *fragment, radius int, limit float32, count int) (int, bool) {
	if len(f.word) > MaxFragment {
		h.tooLarge = true
		return 0, false
	}
	normal := s.kit.whole
	if f.cut {
		normal = s.kit.prefixes
	}
	guide := s.ranker.Guide(site, f.word, f.positions)
	a := s.kit.automaton(f, guide, radius, limit)
	chart, err := s.Closer.Close(ctx, normal(), a)
	if errors.Is(err, closure.ErrTooLarge) {
		h.tooLarge = true
		return 0, false
	} else if err != nil {
		h.err = errors.Join(h.err, err)
		return 0, false
	}
	defer chart.Release()
	h.effort += len(chart.Bits) / 50
	count = max(8, min(count, retrievedBytes/(len(site.Text)+1)))
	scorer, source, words, nearest := guide.Scorer(a), s.source(site), 0, radius
	for word, err := range decoder.Decode(ctx, chart, decoder.Options{Scorer: scorer, Budget: forestBudget, Beam: 8 * count}) {
		if errors.Is(err, decoder.ErrBudget) {
			if h.effort += forestBudget / 16; words == 0 && radius > 1 {
				return s.decode(ctx, h, site, f, radius-1, limit, count)
			}
			break
		} else if err != nil {
			h.err = errors.Join(h.err, err)
			break
		}
		if patch, ok := s.kit.Render(source, f.changes(a, word.Steps)); ok && len(word.Steps) > 0 {
			c := &models.Candidate{Patch: patch, Steps: len(word.Steps)}
			for _, step := range word.Steps {
				c.Cost += scorer.Step(step.Arc, step.Symbol)
			}
			s.try(h, c)
		}
		nearest = min(nearest, len(word.Steps))
		if words++; words == count {
			break
		}
	}
	distance, ok := chart.Distance()
	if ok && 0 < distance && distance < nearest { // the nearest words deserve a look, whatever they cost
		s.decode(ctx, h, site, f, distance, limit, count/8)
	}
	return distance, ok
}

// try parses c's text, and adds c if it gets further than the site does.
func (s *search) try(h *haul, c *models.Candidate) {
	edits := script(c.Edits)
	if !edits.valid(len(s.site.Text)) {
		return
	}
	edits = edits.fused(s.site.Text)
	if _, ok := s.excerpt.restore(edits); !ok || len(edits) == 0 {
		return
	}
	c.Edits, c.Reading = edits, s.kit.read(language.Apply(s.site.Text, edits), len(s.site.Tokens)+8)
	h.effort += 20 + len(c.Tokens)/8 + len(c.Text)/200
	c.Reach, c.Imbalance = edits.back(errorOffset(c.Reading)), s.imbalance(c.Tokens)
	if c.Complete = parses(c.Reading) || c.Reach >= s.excerpt.passing; c.Complete {
		c.Reach = len(s.site.Text) + 1
	}
	// Several lost brackets show at one place, so mending one gets no further.
	if stop := errorOffset(s.site.Reading); c.Reach > stop || c.Reach == stop && c.Imbalance < s.imbalance(s.site.Tokens) {
		h.candidates = append(h.candidates, c)
	}
}
