package repair

// Each candidate is lexed and parsed again, and there are hundreds. So that this
// costs as much in a long file as in a short one, it is done in an excerpt: a few
// hundred tokens that have the same error. Whole statements and elements are left
// out before the error, and the text is cut off some way after it.

import (
	"bytes"
	"sort"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/layout"
	"github.com/darn/darn/models"
)

// How many tokens an excerpt keeps.
const (
	keptBefore = 128 // the error
	keptAfter  = 240
	keptAround = 24 // each suspect
	// provenAfter is how far after the error a candidate must parse to count as complete.
	provenAfter = 160
	// longestDamage is how many tokens the text of a broken string may read as.
	longestDamage = 3000
)

// An excerpt is a small text with the same error as its draft.
type excerpt struct {
	reading[inExcerpt]
	pieces []piece
	// cutOff says that the draft goes on after the excerpt's end.
	cutOff bool
	// farEnough is the offset up to which a candidate must parse to count as
	// complete. The end of a text that was cut off proves nothing.
	farEnough inExcerpt
}

// A piece is a stretch of the draft that an excerpt has. It lasts until the next.
type piece struct {
	start  inExcerpt
	origin inDraft
}

// endOfDamage returns the token from which an excerpt counts what it keeps after the error.
// That is the error's own, unless it opens a string which a patch closes beyond the
// usual excerpt: the text between reads as hundreds of tokens.
func (s *search) endOfDamage() int {
	draft, last := s.draft, s.draft.At
	if draft.At+provenAfter >= len(draft.Tokens) || draft.Tokens[draft.At].Kind != grammar.Unknown {
		return last
	}
	if first := draft.Text[draft.start(draft.At):draft.end(draft.At)]; !bytes.ContainsAny(first, `"'`) {
		return last
	}
	for _, p := range s.patches() {
		end := script[inDraft](p.Edits).end()
		token := sort.Search(len(draft.Tokens), func(i int) bool { return draft.start(i) >= end })
		if token > draft.At+provenAfter && token <= draft.At+longestDamage {
			last = max(last, token)
		}
	}
	return last
}

// excerpt returns an excerpt for the error of draft, which reaches beyond the token damaged.
func (l *Language) excerpt(draft reading[inDraft], damaged int) *excerpt {
	whole := &excerpt{reading: reading[inExcerpt](draft), pieces: []piece{{}}, farEnough: inExcerpt(draft.size()) + 1}
	if len(draft.Tokens) <= keptBefore+keptAfter {
		return whole
	}
	var outline layout.Outline
	outline.Read(draft.Text, draft.Tokens[:min(len(draft.Tokens), damaged+keptAfter+keptAround)], l.Language)
	if x, ok := l.excerptWithout(draft, damaged, &outline, l.dispensable(draft, &outline)); ok {
		return x
	}
	// Leaving things out has misled the lexer, so only cut the text off.
	if x, ok := l.excerptWithout(draft, damaged, &outline, nil); ok {
		return x
	}
	return whole
}

// excerptWithout returns the draft without some runs of tokens, cut off where its
// outline ends. It reports whether that fails at the same token as the draft.
func (l *Language) excerptWithout(draft reading[inDraft], damaged int, outline *layout.Outline, runs []models.Span) (_ *excerpt, sameError bool) {
	x := &excerpt{pieces: []piece{{}}, cutOff: len(outline.Places) < len(draft.Tokens)}
	end := draft.size()
	if x.cutOff {
		end = draft.end(lastKept(outline, damaged))
	}
	var text []byte
	from, dropped := inDraft(0), 0
	for _, run := range runs {
		text = append(text, draft.Text[from:draft.start(run.From)]...)
		from = draft.start(run.To)
		dropped += run.To - run.From
		x.pieces = append(x.pieces, piece{start: inExcerpt(len(text)), origin: from})
	}
	text = append(text, draft.Text[from:end]...)

	x.reading = read[inExcerpt](l, text, len(outline.Places)-dropped)
	x.farEnough = x.size() + 1
	if x.cutOff {
		x.farEnough = x.size() - inExcerpt(end-draft.start(damaged+provenAfter))
	}
	return x, x.At == draft.At-dropped
}

// lastKept returns the token after which to cut a text off: the last of a line
// if one ends near enough, and not a line break.
func lastKept(outline *layout.Outline, damaged int) int {
	end := damaged + keptAfter
	for i := end; i < len(outline.Places); i++ {
		if outline.Places[i].First {
			end = i
			break
		}
	}
	for end > damaged+provenAfter && outline.Places[end-1].Blank {
		end--
	}
	return end - 1
}

// dispensable returns the runs of tokens that an excerpt of draft leaves out.
func (l *Language) dispensable(draft reading[inDraft], outline *layout.Outline) []models.Span {
	keep := make(selection, draft.At+1)
	keep.mark(draft.At-keptBefore, draft.At+1)
	for _, token := range append(l.suspects(draft.Reading), draft.At) {
		keep.mark(token-keptAround, token+keptAround)
		keepEnclosing(keep, outline, token)
	}
	// The layout must survive too. So a run goes from the start of a line to that
	// of an equally indented one, or lies within one long line.
	_, states := l.trace(draft.Tokens[:min(draft.At, len(draft.Tokens))])
	for i := range states {
		place := outline.Places[i]
		switch {
		case place.First:
			states[i] += parserState(place.Indent)
		case place.Blank || !inLongLine(outline, i):
			states[i] = noCut
		default:
			states[i] -= parserState(place.Line) + 1
		}
	}
	return skippableRuns(states, keep)
}

// keepEnclosing marks what opens each bracket and block that a token is in.
func keepEnclosing(keep selection, outline *layout.Outline, token int) {
	for _, opener := range openers(outline, token) {
		keep.mark(opener-4, opener+8)
	}
	token = min(token, len(outline.Places)-1)
	indent := outline.Places[token].Indent
	for i := token; i >= 0 && indent > 0; i-- {
		place := outline.Places[i]
		if place.First && place.Indent < indent {
			indent = place.Indent
			keep.mark(i, i+1)
		}
	}
}

func inLongLine(outline *layout.Outline, token int) bool {
	places := outline.Places
	before, after := max(0, token-keptAround), min(len(places)-1, token+keptAround)
	return places[before].Line == places[token].Line || places[after].Line == places[token].Line
}

// pieceAt returns the piece that holds an offset.
func (x *excerpt) pieceAt(offset inExcerpt) piece {
	next := sort.Search(len(x.pieces), func(i int) bool { return x.pieces[i].start > offset })
	return x.pieces[next-1]
}

// distance is what turns an offset of the piece into one of the draft.
func (p piece) distance() int { return int(p.origin) - int(p.start) }

// origin returns where an offset of the excerpt is in the draft.
func (x *excerpt) origin(offset inExcerpt) inDraft {
	return inDraft(int(offset) + x.pieceAt(offset).distance())
}

// restore carries edits over to the draft. It reports false if one of them
// spans something that was left out.
func (x *excerpt) restore(edits script[inExcerpt]) (script[inDraft], bool) {
	restored := make(script[inDraft], len(edits))
	for i, e := range edits {
		first, last := x.pieceAt(inExcerpt(e.Start)), x.pieceAt(inExcerpt(max(e.Start, e.End-1)))
		if first != last {
			return nil, false
		}
		restored[i] = e.Shifted(first.distance())
	}
	return restored, true
}

// clip carries those edits of the draft over that lie within a piece.
func (x *excerpt) clip(edits script[inDraft]) (clipped script[inExcerpt]) {
	for _, e := range edits {
		next := sort.Search(len(x.pieces), func(i int) bool { return x.pieces[i].origin > inDraft(e.Start) })
		limit := x.size()
		if next < len(x.pieces) {
			limit = x.pieces[next].start - 1
		}
		moved := e.Shifted(-x.pieces[next-1].distance())
		if inExcerpt(moved.End) <= limit {
			clipped = append(clipped, moved)
		}
	}
	return clipped
}
