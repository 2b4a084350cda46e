package repair

import (
	"bytes"

	"github.com/darn/darn/models"
)

// A history knows the last committed version of a file, if it was sound: each
// pair of neighbouring lines in it. The error then lies where the file differs.
type history map[[2]string]bool

// What the history adds to a score, in nats. There are no pairs with a history
// to learn them from, so they are set low enough for other evidence to prevail.
const (
	untouchedPenalty = 3 // for an edit of lines that have not changed
	restoringBonus   = 2 // for an edit that gives lines back as they were
)

func newHistory(previous []byte) history {
	h, last := history{}, ""
	for line := range bytes.Lines(previous) {
		this := string(bytes.TrimSpace(line))
		h[[2]string{last, this}], last = true, this
	}
	return h
}

// knows reports whether the lines at text[from:to], and the line on each side,
// follow each other as they did.
func (h history) knows(text []byte, from, to int) bool {
	start := bytes.LastIndexByte(text[:from], '\n')
	start = bytes.LastIndexByte(text[:max(0, start)], '\n') + 1
	last, end := "", start
	for line := range bytes.Lines(text[start:]) {
		this := string(bytes.TrimSpace(line))
		if (end > start || start == 0) && !h[[2]string{last, this}] {
			return false
		}
		if end > to {
			break
		}
		last, end = this, end+len(line)
	}
	return true
}

func (h history) weigh(s *search, candidates []*models.Candidate, scores []float32) {
	if len(h) == 0 {
		return
	}
	for i, c := range candidates {
		first := c.Edits[0]
		if h.knows(s.site.Text, first.Start, first.End) {
			scores[i] -= untouchedPenalty
		} else if h.knows(c.Text, first.Start, first.Start+len(first.Text)) {
			scores[i] += restoringBonus
		}
	}
}
