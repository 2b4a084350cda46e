package features

// This file reads a repair with a language model of its own file, which predicts a
// token from the five before it. People repeat themselves, so a good repair makes runs
// of tokens that the file has elsewhere, and breaks none.
//
// A token earns the logarithm of how much likelier its context makes it. So a repair
// gains nothing by deleting words that are merely rare.

import (
	"math"

	"github.com/darn/darn/grammars/layout"
)

// longestRun is the length of a token with its context.
const longestRun = 6

// A text is read twice: as kinds of token, and as their spellings.
const byKind, bySpelling, alphabets = 0, 1, 2

// runs holds the keys of the runs that end at one token, by their length less one.
type runs [longestRun]key

// then returns the runs that end at the next token.
func (r runs) then(symbol key) (next runs) {
	next[0] = symbol
	for n := 1; n < longestRun; n++ {
		next[n] = r[n-1].With(symbol)
	}
	return next
}

func (v *view) symbol(alphabet, i int) key {
	if alphabet == byKind {
		return v.kind(i).With(byKind)
	}
	return v.word(i)
}

// runsBefore returns the runs that end just before token i.
func (v *view) runsBefore(alphabet, i int) (r runs) {
	for j := i - longestRun + 1; j < i; j++ {
		r = r.then(v.symbol(alphabet, j))
	}
	return r
}

// noteRuns counts all the runs of v.
func (h *Habits) noteRuns(v *view) {
	h.tokens = len(v.Tokens)
	for alphabet := range alphabets {
		var r runs
		for i := range v.Tokens {
			r = r.then(v.symbol(alphabet, i))
			h.note(r[:]...)
		}
	}
}

// earning returns what the token at which now ends earns. The file counts the site too,
// which is no evidence: ownBefore and own say how long the two runs stand there as they are.
func (h *Habits) earning(before, now runs, ownBefore, own int) float32 {
	const doubt = 1.5 // how many sightings the shorter context counts for
	elsewhere := func(r runs, n, own int) float64 { return float64(max(0, h.count(r[n])-int(flag(n < own)))) }
	alone := (elsewhere(now, 0, own) + 0.5) / float64(h.tokens+100)
	chance := alone
	for n := 1; n < longestRun; n++ {
		context := elsewhere(before, n-1, ownBefore)
		if context == 0 {
			break
		}
		chance = (min(elsewhere(now, n, own), context) + doubt*chance) / (context + doubt)
	}
	return float32(math.Log(chance / alone))
}

// An income sums what some tokens earn, and keeps the least.
type income struct{ sum, least float32 }

// earn adds the tokens of span. origin is that of a candidate, or nil for the site.
func (in *income) earn(h *Habits, v *view, origin []int32, alphabet int, span Span) {
	// own returns how many of the tokens up to i follow each other in the site too.
	own := func(i int) (length int) {
		if origin == nil {
			return longestRun
		}
		for length < longestRun && v.has(i-length) && origin[i-length] != layout.None && origin[i-length] == origin[i]-int32(length) {
			length++
		}
		return length
	}
	before, ownBefore := v.runsBefore(alphabet, span.From), own(span.From-1)
	for i := span.From; i < min(span.To, len(v.Tokens)); i++ {
		now, ownNow := before.then(v.symbol(alphabet, i)), own(i)
		earning := h.earning(before, now, ownBefore, ownNow)
		in.sum, in.least = in.sum+earning, min(in.least, earning)
		before, ownBefore = now, ownNow
	}
}

// repetition adds the features of how well the file predicts c. For each alphabet it
// measures what the new tokens earn, how much more that is than the old ones did, and the least.
func (l *List) repetition(b *bag, c *Candidate) (measures [3 * alphabets]float32) {
	const longest = 24 // tokens of a hunk
	hunks := c.Hunks[:min(len(c.Hunks), mostHunks)]
	for alphabet := range alphabets {
		var old, new income
		var done Hunk // the spans so far, which the next must not overlap
		for _, h := range hunks {
			affected := func(changed, done Span) Span {
				return Span{max(changed.From, done.To), min(changed.To, changed.From+longest) + longestRun - 1}
			}
			done = Hunk{affected(h.Old, done.Old), affected(h.New, done.New)}
			old.earn(l.site.Habits, &l.old, nil, alphabet, done.Old)
			new.earn(l.site.Habits, &l.new, c.origin, alphabet, done.New)
		}
		gain := new.sum - old.sum
		b.add("repeats the file", key(alphabet), bucket(int(gain)), l.old.family)
		copy(measures[3*alphabet:], []float32{squash(new.sum) / 2, squash(gain) / 2, new.least / 4})
	}
	return measures
}

// familiar returns the share of the runs that c makes that its file has too: for two
// lengths of runs of kinds, and two of spellings.
func (l *List) familiar(c *Candidate) (shares [4]float32) {
	const longest = 4 // tokens of a hunk
	for n, sort := range [...]struct{ alphabet, length int }{{byKind, 4}, {byKind, longestRun}, {bySpelling, 2}, {bySpelling, 3}} {
		total := 0
		for _, h := range c.Hunks[:min(len(c.Hunks), mostHunks)] {
			r := l.new.runsBefore(sort.alphabet, h.New.From)
			for i := h.New.From; i < min(h.New.To, h.New.From+longest)+sort.length-1 && i < len(c.Tokens); i++ {
				r = r.then(l.new.symbol(sort.alphabet, i))
				shares[n] += float32(min(l.site.Habits.count(r[sort.length-1]), 3)) / 1.5
				total++
			}
		}
		shares[n] /= float32(max(1, total))
	}
	return shares
}
