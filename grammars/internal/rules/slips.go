package rules

// A slip is a habit of another language that has one plain translation: 'a' for
// "a", None for null, a comment where there are none. People who make one make it
// everywhere, so this file mends slips by the run. The families find them.

import (
	"github.com/darn/darn/core/recognizer"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	slipsInARow     = Kind{Name: "slips-in-a-row", Title: "%[1]s in %[2]d places"}
	slipsThroughout = Kind{Name: "slips-throughout", Title: "%[1]s in %[2]d places"}
)

// A slip translates the tokens from some first one up to the offset end.
type slip struct {
	kind  Kind
	edits []language.Edit
	end   int
}

// A slipFinder returns the translations of what starts at the token i, likeliest first.
type slipFinder func(s *Site, i int) []slip

// addSlips proposes what find sees at the token i.
func (s *Site) addSlips(find slipFinder, i int) {
	for _, found := range find(s, i) {
		s.Add(found.kind, found.edits...)
	}
}

// replacing returns the slip that puts spelling in place of the tokens from first to last.
func (s *Site) replacing(kind Kind, first, last int, spelling string) slip {
	return slip{kind, []language.Edit{s.Rewrite(first, last, spelling)}, s.End(last)}
}

// sweepSlips mends the slips that follow each other too closely to be errors of
// their own, and in a file of data all of them if there are very many.
func sweepSlips(s *Site) {
	const near, many = 4, 20
	finders := []slipFinder{foreignComment, foreignString, damagedString, foreignSpelling, foreignNumber, foreignCharacter}
	if s.Language.Data {
		finders = append(finders, misspeltConstant, bareWord, trailingComma, lostComma)
	}
	run := s.sweep(finders, near, len(s.Tokens))
	if run.places > 1 {
		s.Add(run.as(slipsInARow), run.edits...)
	}
	if !s.Language.Data || run.places == 0 {
		return
	}
	all := s.sweep(finders, len(s.Tokens), len(s.Tokens))
	if all.places >= many && all.places > run.places {
		s.Add(all.as(slipsThroughout), all.edits...)
	}
}

// A swept is the outcome of a sweep.
type swept struct {
	edits  []language.Edit
	places int
	// first is the kind of the first slip, and mixed says that others differ from it.
	first Kind
	mixed bool
}

// as returns the kind for the whole sweep.
func (w swept) as(kind Kind) Kind {
	title := w.first.Title
	if w.mixed {
		title = "mend the spelling"
	}
	kind.Cause, kind.Evident = w.first.Cause, w.first.Evident
	return kind.With(title, w.places)
}

// sweep reads on from the error, and wherever the recognizer refuses a token takes
// the first slip that gets it past. It stops at an error that no slip mends, after
// more than gap sound tokens in a row, or at the token limit.
func (s *Site) sweep(finders []slipFinder, gap, limit int) (w swept) {
	start := max(s.At-1, 0)
	run, before := s.runUpTo(start), new(recognizer.Run)
	mended := start // no slip may start before this token
	for i := start; i < limit && i-mended <= gap+1; {
		next := s.Next(i)
		before.CopyFrom(run)
		// The "," of "[1,]" and the first "&" of "&&" are refused only a token later.
		sound := run.Feed(s.Kind(i))
		if sound && (s.Is(i, syntax.Layout) || next != i+1 || accepts(run, s, next)) {
			i++
			continue
		}
		found, end, ok := s.firstSlip(finders, before, i)
		switch {
		case ok:
			run.CopyFrom(before)
			w.take(found)
			i, mended = end, end
		case sound:
			i++
		default:
			return w
		}
	}
	return w
}

func (w *swept) take(found slip) {
	if w.places == 0 {
		w.first = found.kind
	}
	w.mixed = w.mixed || found.kind.Title != w.first.Title
	w.edits = append(w.edits, found.edits...)
	w.places++
}

// accepts reports whether run could read the token i next.
func accepts(run *recognizer.Run, s *Site, i int) bool {
	if !s.Exists(i) {
		return true
	}
	s.trial.CopyFrom(run)
	return s.trial.Feed(s.Kind(i))
}

// firstSlip returns the first slip at the token i whose result run accepts, and
// the token after it. It leaves run after that result.
func (s *Site) firstSlip(finders []slipFinder, run *recognizer.Run, i int) (found slip, end int, ok bool) {
	trial := new(recognizer.Run)
	for _, find := range finders {
		for _, found := range find(s, i) {
			end := i
			for s.Exists(end) && s.Start(end) < found.end {
				end++
			}
			trial.CopyFrom(run)
			if s.End(end-1) <= found.end && s.feedResult(trial, found, s.Start(i)) {
				run.CopyFrom(trial)
				return found, end, true
			}
		}
	}
	return slip{}, 0, false
}

// feedResult feeds run what a slip makes of the text from start on.
func (s *Site) feedResult(run *recognizer.Run, found slip, start int) bool {
	start = min(start, found.edits[0].Start)
	end := max(found.end, found.edits[len(found.edits)-1].End)
	edits := make([]language.Edit, len(found.edits))
	for n, e := range found.edits {
		edits[n] = text.Replace(e.Start-start, e.End-start, e.Text)
	}
	for _, t := range s.ReadAs(string(language.Apply(s.Text[start:end], edits)), syntax.Operand) {
		if !run.Feed(t.Kind) {
			return false
		}
	}
	return true
}
