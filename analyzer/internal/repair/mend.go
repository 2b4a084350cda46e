package repair

// This file is the loop over the errors of a file. Each round finds the repairs
// of the draft's first error and adopts the best, which makes the next draft. The
// loop ends at a sound draft, or at an error with no repair: what could be found
// beyond that one might only follow from it.

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/darn/darn/grammars/language"
)

const (
	// guess is the confidence below which a repair is a guess.
	guess = 0.5
	// mostGuesses is how many of them a file may need, unless most of its
	// repairs are better than that.
	mostGuesses = 12
	// wildGuess is the confidence below which a repair says nothing of the text after it.
	wildGuess = 0.01
)

// A mender works through the errors of one file.
type mender struct {
	*Engine
	language *Language
	file     *language.File
	original reading[inFile]
	history  func() history
	budget   *Budget

	// findings holds the errors that have repairs, in the order they were found.
	findings []*finding
	// draft is the file with each finding's adopted repair, and fault is why the
	// language refuses that, or nil.
	draft patched[inFile, inDraft]
	fault *language.Fault
	// last is the error that has no repair, if there is one.
	last *Finding
}

// Mend returns the errors of a job's text, in order. At most one has no repair.
func (e *Engine) Mend(ctx context.Context, job Job) ([]Finding, error) {
	m := &mender{Engine: e, language: job.Language, file: job.File, budget: job.Budget, fault: job.Fault}
	if e.Top == 0 {
		m.readFile()
		return []Finding{*m.unrepaired("")}, nil
	}
	e.beforeRepair()
	m.readFile()
	m.history = sync.OnceValue(func() history { return e.newHistory(job.Language, job.Previous(), m.original.Reading) })
	if m.language.Audit != nil && !m.breaksRule() {
		m.language = m.language.audited()
	}
	if err := m.repairAll(ctx); err != nil {
		return nil, err
	}
	m.withdrawLastGuesses()
	findings, err := m.settle(ctx)
	if err != nil {
		return nil, err
	}
	switch {
	case m.last != nil && m.restsOnRepairs():
		findings[len(findings)-1].Next = m.sequel()
	case m.last != nil:
		findings = append(findings, *m.last)
	}
	slices.SortStableFunc(findings, func(a, b Finding) int { return cmp.Compare(a.Start, b.Start) })
	return findings, nil
}

// readFile makes the file the first draft.
func (m *mender) readFile() {
	const bytesPerToken = 5
	text := m.file.Text
	m.original = read[inFile](m.language, text, len(text)/bytesPerToken)
	m.draft.result, m.draft.Reading = text, m.original.Reading
}

// repairAll adopts repairs until both the grammar and the judge accept the
// draft, or until it meets an error that it cannot repair.
func (m *mender) repairAll(ctx context.Context) error {
	for m.fault != nil || !m.draft.parses() {
		repairs, reason, err := m.repairs(ctx)
		if err != nil {
			return err
		}
		if len(repairs) == 0 {
			if m.fault != nil { // what the grammar alone refuses is no error
				m.last = m.unrepaired(reason)
			}
			return nil
		}
		m.record(repairs)
		if m.draft.parses() {
			m.replaceRuleBreakers()
		}
		if !m.draft.parses() && m.fault != nil && m.guesses() > max(mostGuesses, len(m.findings)/2) {
			m.withdraw(0, "the file is too damaged to repair, or is not in this language")
			return nil
		}
	}
	return nil
}

// repairs returns the repairs of the draft's error, best first, or the reason for none.
func (m *mender) repairs(ctx context.Context) (repairs []repair[inDraft], reason string, err error) {
	if m.breaksRule() {
		repairs, reason = m.ruleRepairs()
		return repairs, reason, ctx.Err()
	}
	repairs, reason, err = m.grammarRepairs(ctx, m.draft.reading)
	if len(repairs) == 0 {
		return nil, reason, err
	}
	repairs, err = m.lookAhead(ctx, repairs)
	return repairs, "", err
}

// redraft makes the draft anew from the findings' adopted repairs.
func (m *mender) redraft() {
	next := newRewrite[inDraft](m.original.Text, m.adoptedEdits(nil))
	m.together(
		func() { m.draft = next.read(m.language, len(m.original.Tokens)) },
		func() { m.fault = m.language.Judge(next.result) },
	)
}

// adoptedEdits returns the edits of every finding's adopted repair, except for
// one finding, which may be nil.
func (m *mender) adoptedEdits(except *finding) script[inFile] {
	var all script[inFile]
	for _, f := range m.findings {
		if f != except {
			all = append(all, f.adopted.edits...)
		}
	}
	slices.SortStableFunc(all, func(a, b language.Edit) int { return cmp.Compare(a.Start, b.Start) })
	return all
}

// unrepaired returns the draft's error as one with no repair.
func (m *mender) unrepaired(reason string) *Finding {
	return m.currentError().unrepaired(reason)
}

// mended reports whether the repairs leave no error but, perhaps, a broken rule.
func (m *mender) mended() bool { return m.last == nil || m.breaksRule() }

// guesses counts the findings whose adopted repair is a guess.
func (m *mender) guesses() (count int) {
	for _, f := range m.findings {
		if f.adopted.confidence < guess {
			count++
		}
	}
	return count
}

// withdrawLastGuesses takes back the guesses just before a place where the
// grammar is stuck. That what follows them does not parse speaks against them.
// So it does against a wild guess anywhere before, and all that rests on that.
func (m *mender) withdrawLastGuesses() {
	if m.mended() {
		return
	}
	first := len(m.findings)
	for first > 0 && m.findings[first-1].adopted.confidence < guess {
		first--
	}
	if wild := slices.IndexFunc(m.findings[:first], func(f *finding) bool { return f.adopted.confidence < wildGuess }); wild >= 0 {
		first = wild
	}
	if first < len(m.findings) {
		m.withdraw(first, m.last.Reason)
	}
}

// withdraw forgets the findings from an index on, and makes the first of them
// the error with no repair.
func (m *mender) withdraw(first int, reason string) {
	m.last = m.findings[first].unrepaired(reason)
	m.findings = m.findings[:first]
	m.redraft()
}
