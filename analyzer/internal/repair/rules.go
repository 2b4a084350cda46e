package repair

// A language has rules that no grammar can state: a key is defined only once, and
// an import from __future__ comes first. Its judge refuses a text that breaks one,
// though the grammar accepts it. This file repairs such a fault, once the draft
// has no other error. The core cannot help, so the language's Mend proposes.

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/darn/darn/grammars/language"
)

// UnratedTrust is the chance that the author's fix is among patches that the
// models do not rate, because the grammar has no error to show them. A language
// proposes those only where it knows the cause. They share this chance equally,
// but for the adjustments, so that one of two is a guess.
const UnratedTrust = 0.9

// breaksRule reports whether the draft's error, if it has one, is of this kind.
func (m *mender) breaksRule() bool {
	return m.draft.parses() || m.fault != nil && m.fault.BreaksRule
}

// restsOnRepairs reports whether the draft's error comes after parsing, and so shows only
// in a text which darn has repaired. Whether a "return" is in a function, or a key in
// a mapping twice, may depend on the repair that the user picks. So it is no error
// of the file yet, and is told as what comes next.
func (m *mender) restsOnRepairs() bool {
	mendsGrammar := func(f *finding) bool { return !f.breaksRule }
	return m.draft.parses() && m.fault.AfterParsing && slices.ContainsFunc(m.findings, mendsGrammar)
}

// sequel returns the draft's error as what comes next.
func (m *mender) sequel() *Sequel {
	line := 1 + bytes.Count(m.draft.Text[:min(m.fault.Offset, len(m.draft.Text))], []byte("\n"))
	return &Sequel{line, m.last.Message}
}

// ruleRepairs returns the repairs of the draft's fault, best first, or the reason for none.
func (m *mender) ruleRepairs() (_ []repair[inDraft], reason string) {
	const noneKnown = "no repair is known for this kind of error"
	if m.language.Mend == nil {
		return nil, noneKnown
	}
	m.budget.CountError()
	if m.budget.Refused() {
		return nil, TooManyErrors
	}
	var proposed []repair[inDraft]
	var ratings []rating
	var programs []program
	for _, p := range m.language.Mend(m.draft.source(m.file), m.fault) {
		edits := script[inDraft](p.Edits)
		if !edits.valid(m.draft.size()) {
			continue
		}
		trial := tryWhole(m, m.draft.reading, edits.fused(m.draft.Text))
		reach := soundUpTo(m.language, trial)
		if len(trial.edits) == 0 || m.draft.parses() && !trial.parses() || reach <= inDraft(m.fault.Offset) {
			continue
		}
		told := account{steps: []string{cmp.Or(p.Title, "change the text")}, kind: p.Kind, invents: p.Invents}
		proposed = append(proposed, repair[inDraft]{account: told, edits: trial.edits, reach: reach})
		ratings = append(ratings, rating{trust: logOdds(UnratedTrust)})
		programs = append(programs, m.language.program(trial.Reading))
	}

	var repairs []repair[inDraft]
	for _, class := range classify(weigh(ratings), programs) {
		r := proposed[class.best]
		r.chance = class.chance
		repairs = append(repairs, r)
	}
	if len(repairs) == 0 {
		return nil, noneKnown
	}
	return repairs[:min(len(repairs), m.poolSize())], ""
}

// tryWhole applies edits to a whole text and reads it, at the budget's cost.
func tryWhole[S offset](m *mender, text reading[S], edits script[S]) patched[S, inTrial] {
	m.budget.effort += len(text.Tokens) / 8
	return patch[inTrial](m.language, text, edits)
}

// soundUpTo returns the offset, before the edits, of a trial's first error by the
// grammar, or else of its fault by the judge. If it has neither, that is noErrorLeft.
func soundUpTo[S offset](l *Language, trial patched[S, inTrial]) S {
	if !trial.parses() {
		return trial.reach()
	}
	fault := l.Judge(trial.Text)
	if fault == nil {
		return noErrorLeft
	}
	return trial.back(min(inTrial(fault.Offset), trial.size()))
}

// replaceRuleBreakers looks for the case that a draft which parses breaks a rule
// only because of a repair, as when `a b = 2` has become a second `a = 2`. It
// adopts other repairs until the draft has no fault, or only the author's own.
func (m *mender) replaceRuleBreakers() {
	for _, f := range m.findings {
		if m.fault != nil && !f.breaksRule {
			m.replaceIfToBlame(f)
		}
	}
}

// replaceIfToBlame drops those of f's repairs that leave the draft's fault, if
// another does not. Enough deleting removes any fault, so that other must not be
// hopeless, unless the fault is on a line that the adopted repair edits. Nor may
// it edit the fault's place if the adopted one does not: a misplaced
// `return f(x` keeps its `return`.
func (m *mender) replaceIfToBlame(f *finding) {
	place := m.faultOffset()
	start, end := lineAround(m.file, place)
	onItsLine, others := f.adopted.edits.touches(start, end), m.adoptedEdits(f)
	hidesFault := func(edits script[inFile]) bool {
		return edits.touches(place, place) && !f.adopted.edits.touches(place, place)
	}
	flawed := slices.Repeat([]bool{true}, len(f.repairs))
	for i, r := range f.repairs {
		if m.budget.effort > maxEffort || !onItsLine && hopeless(r.chance, f.adopted.chance) {
			break
		}
		edits, apart := join(others, r.edits)
		if apart && !slices.Equal(r.edits, f.adopted.edits) && !hidesFault(r.edits) {
			trial := tryWhole(m, m.original, edits)
			flawed[i] = !trial.parses() || soundUpTo(m.language, trial) <= max(end, r.edits.end())
		}
	}
	if !slices.Contains(flawed, false) {
		return
	}
	weighAgain(f.repairs, flawed)
	var kept []repair[inFile]
	for i, r := range f.repairs {
		if !flawed[i] {
			kept = append(kept, r)
		}
	}
	f.repairs, f.adopted = kept, kept[0]
	m.redraft()
}

// lineAround returns the extent of the line that holds an offset, without its line break.
func lineAround(file *language.File, place inFile) (start, end inFile) {
	rest, _, _ := bytes.Cut(file.Text[place:], []byte("\n"))
	return inFile(bytes.LastIndexByte(file.Text[:place], '\n') + 1), place + inFile(len(rest))
}
