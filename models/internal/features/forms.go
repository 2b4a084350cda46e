package features

// This file finds what parses but is hardly ever written, by asking sound code. It reads
// each statement and each pair of brackets as operands between operators:
//
//	await client.mode == "html"    is    await, attribute, ==, string, line break
//
// No statement that starts in that way goes on with "==", so that token is a surprise.

import (
	"math"

	"github.com/darn/darn/grammars/layout"
	"github.com/darn/darn/models/internal/table"
)

// form is the sort of these events.
const form = IdiomSorts

// A phrase is the part of a statement, or of a pair of brackets, that has been read.
type phrase struct {
	// place says where it stands, and lead how it starts.
	place, lead key
	// firstOperator and operator are the first and the latest. Keywords and commas count too.
	firstOperator, operator key
	// operand is the kind of the token that the latest operand starts with, or 0 after
	// an operator. trailer is its latest dot or bracket.
	operand, trailer key
}

// A formReader reads the phrases of views. It keeps its buffer.
type formReader struct{ outer []phrase }

var (
	fieldStart, fieldEnd = table.Hash("FIELD_START"), table.Hash("FIELD_END")
	leftBrace, semicolon = table.Hash("{"), table.Hash(";")
)

// read calls visit with the event at each token of v from the first of span to its last.
func (r *formReader) read(v *view, span Span, visit func(i int, e event)) {
	var p phrase
	r.outer = r.outer[:0]
	for i := range min(span.To, len(v.Tokens)) {
		kind, place := v.kind(i), v.Places[i]
		if i >= span.From {
			visit(i, p.event(v, i))
		}
		if p.lead == 0 {
			p.lead = kind.With(v.kind(i - 1))
		}
		switch {
		case place.Opens || kind == fieldStart:
			inner := phrase{place: kind.With(flag(p.operand != 0))}
			if v.place(i+1).First && kind == leftBrace {
				inner.place = inner.place.With(p.firstOperator) // a block, or a literal
			}
			p.extend(kind)
			r.outer, p = append(r.outer, p), inner
		case place.Closes || kind == fieldEnd:
			if last := len(r.outer) - 1; last >= 0 {
				p, r.outer = r.outer[last], r.outer[:last]
			}
		case place.Blank || kind == semicolon:
			p = phrase{place: p.place}
		case kind == v.dot:
			p.extend(kind)
		case v.tokens[v.Tokens[i].Kind].Literal:
			if p.firstOperator == 0 {
				p.firstOperator = kind
			}
			p.operator, p.operand, p.trailer = kind, 0, 0
		case p.operand == 0:
			p.operand = kind
		}
	}
}

// extend starts an operand with a token, or adds it to the latest.
func (p *phrase) extend(kind key) {
	if p.operand == 0 {
		p.operand = kind
	} else {
		p.trailer = kind
	}
}

// event returns that of token i, which comes next.
func (p phrase) event(v *view, i int) event {
	outcome := v.kind(i).With(flag(v.Places[i].First && p.operand != 0))
	general := p.place.With(p.operator).With(p.operand).With(p.trailer).With(form)
	if v.kind(i-1) == v.dot {
		general = general.With(v.kind(i - 2))
		if v.content(i-2) != nil {
			outcome = v.word(i) // A string has few methods.
		}
	}
	return event{form, general.With(p.lead).With(p.firstOperator), general, outcome}
}

// rarity returns minus the logarithm of the share of texts with e's context that have its outcome too.
func (m *Idioms) rarity(e event) float32 {
	const doubt = 8 // how many texts the general context counts for
	general := (m.count(e.general.With(e.outcome)) + 1) / (m.count(e.general) + 1)
	return float32(-math.Log((m.count(e.context.With(e.outcome)) + doubt*general) / (m.count(e.context) + doubt)))
}

// siteForms returns the event at each token of the site.
func (l *List) siteForms() []event {
	if l.idioms == nil || l.old.language.Data {
		return nil
	}
	events := make([]event, len(l.old.Tokens))
	l.phrases.read(&l.old, Span{0, len(events)}, func(i int, e event) { events[i] = e })
	return events
}

// forms adds the features of the rare forms that c brings about near its edits.
// It measures the rarest, and how many nats they all have beyond the everyday.
func (l *List) forms(b *bag, c *Candidate) [2]float32 {
	const everyday, near = 2.5, 60 // nats, and tokens
	if l.oldForms == nil || len(c.Hunks) == 0 {
		return [2]float32{}
	}
	new := &l.new
	span := Span{c.Hunks[0].New.From, c.Hunks[len(c.Hunks)-1].New.To}
	end := span.To
	for ends := 0; ends < 2 && end < span.To+near; end++ { // It reads on through the next statement.
		ends += int(flag(new.place(end).Blank && !new.place(end-1).Blank))
	}
	var rarest, excess float32
	var culprit key
	l.phrases.read(new, Span{span.From, min(end, c.At)}, func(i int, e event) {
		if own := c.origin[i]; own != layout.None && l.oldForms[own] == e {
			return
		}
		rarity := l.surprise(e)
		if excess += max(0, rarity-everyday); rarity > rarest {
			rarest, culprit = rarity, new.kind(i)
		}
	})
	b.add("rare form", key(rarest), new.family, flag(len(l.old.Tokens) > snippet))
	b.add("rare form at", key(rarest/2), culprit)
	return [2]float32{rarest / 4, squash(excess)}
}
