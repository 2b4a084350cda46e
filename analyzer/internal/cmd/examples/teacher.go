//go:build dev

package main

import (
	"bytes"
	"context"
	"encoding/json"
	"math"

	"github.com/darn/darn/analyzer/internal/repair"
	"github.com/darn/darn/models"
)

// A teacher fills in the columns of exercises.
type teacher struct {
	engine        *repair.Engine
	keep          int
	windows, show bool
}

// slots gives the features of each edit that can be made at a position. All the
// exercises of a file of slips have one language.
func slots(x exercise) columns {
	c := columns{}
	for _, slot := range x.ranker.Lexicon().Slots() {
		add(c, "slots", x.ranker.Lexicon().SlotKeys(slot)...)
	}
	return c
}

// slips gives, for each position, its features, hints and the edits made there.
func (t teacher) slips(c columns, _ int, x exercise) error {
	slip, err := t.engine.Slip(x.Language, x.File, x.Fixed)
	if slip == nil {
		return err
	}
	terminals := len(x.Language.Grammar().Terminals)
	for n, position := range x.ranker.Lexicon().Positions(slip.Site, slip.Positions) {
		add(c, "keys", position.Keys...)
		for _, hint := range position.Hints {
			add(c, "hints", int(hint.Op)*terminals+int(hint.Symbol), int(hint.Key))
		}
		made := 0
		for _, edit := range slip.Edits {
			if edit.At != slip.Positions[n] {
				continue
			}
			slot := int(edit.Symbol)
			if edit.Replace {
				slot += terminals
			}
			add(c, "edits", slot)
			made++
		}
		add(c, "positions", len(position.Keys), len(position.Hints), made)
	}
	return nil
}

// lists gives each error's candidates.
func (t teacher) lists(c columns, number int, x exercise) error {
	x.Keep = t.keep
	lessons, err := t.engine.Lessons(context.Background(), x.Exercise)
	if err != nil {
		return err
	}
	for _, lesson := range lessons {
		add(c, "lists", len(lesson.Entries), number)
		for _, e := range lesson.Entries {
			t.entry(c, lesson.Site, e)
		}
	}
	if !t.show {
		return nil
	}
	slip, err := t.engine.Slip(x.Language, x.File, x.Fixed)
	if slip == nil {
		add(c, "reachable", 0)
	} else {
		add(c, "reachable", 1)
	}
	return err
}

func (t teacher) entry(c columns, site *models.Site, e repair.Entry) {
	add(c, "candidates", len(e.Keys), e.FamilyKeys, e.KindKeys, int(e.Grade), e.FirstAlike)
	add(c, "keys", e.Keys...)
	add(c, "adjustments", math.Float32bits(float32(e.Adjustment)))
	add(c, "priors", math.Float32bits(float32(e.Prior)))
	for _, measure := range e.Measures {
		add(c, "measures", math.Float32bits(measure))
	}
	if t.windows {
		window := e.Window()
		for n := 0; n < len(window); n += 2 {
			add(c, "windows", window[n]|window[n+1]<<16)
		}
	}
	if t.show {
		c["shown"] = append(append(c["shown"], shown(site, e.Candidate)...), '\n')
	}
}

// shown returns, as JSON, a candidate's kind and the start of the lines that it changes.
func shown(site *models.Site, c *models.Candidate) []byte {
	const longest = 800 // bytes
	start := bytes.LastIndexByte(site.Text[:c.Edits[0].Start], '\n') + 1
	_, rest, _ := bytes.Cut(site.Text[c.Edits[len(c.Edits)-1].End:], []byte("\n"))
	lines := func(text []byte) string { return string(text[start:min(len(text)-len(rest), start+longest)]) }
	line, _ := json.Marshal(map[string]string{"kind": c.Kind, "before": lines(site.Text), "after": lines(c.Text)})
	return line
}
