package repair

// This file records an error and its repairs in the file's own offsets.
//
// Most errors become a finding each. But the user may pick any one repair of each
// finding, so two errors whose repairs depend on each other must become one. In
//
//	f(a[1
//
// the first round may insert ']' and the second ')' right after it. The edits
// touch, so there is one finding, with the repair "insert ']', then insert ')'".

import (
	"cmp"
	"slices"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/layout"
)

// A symptom is where an error shows, and what can be said of it before any repair.
type symptom struct {
	start, end inFile
	// explanation is the cause as the language names it, and may be empty.
	explanation string
	// fallback is the message if neither the language nor a repair gives one.
	fallback string
	// lexical says that the refused text is no token, or is layout.
	lexical bool
	// breaksRule says that the error is the judge's, and not the grammar's.
	breaksRule bool
}

// A finding is an error that has repairs.
type finding struct {
	symptom
	// repairs come best first. Only the adopted one is known to fit the whole file.
	repairs []repair[inFile]
	// adopted is the repair that the draft has.
	adopted repair[inFile]
}

func (s symptom) unrepaired(reason string) *Finding {
	return &Finding{Start: int(s.start), End: int(s.end), Message: cmp.Or(s.explanation, s.fallback), Reason: reason}
}

// currentError returns the symptom of the draft's error.
func (m *mender) currentError() symptom {
	draft := m.draft
	if m.breaksRule() {
		at := m.faultOffset()
		return symptom{start: at, end: at, explanation: m.fault.Message, fallback: "invalid syntax", breaksRule: true}
	}
	s := symptom{start: draft.reach(), end: draft.reach(), fallback: unexpected(draft.Reading)}
	if draft.At < len(draft.Tokens) {
		refused := draft.Tokens[draft.At]
		s.end = max(s.start, draft.back(draft.end(draft.At)))
		s.lexical = refused.Kind == grammar.Unknown || layout.Blank(draft.Text, refused)
	}
	if m.language.Explain != nil {
		s.explanation = m.language.Explain(draft.source(m.file), draft.At)
	}
	return s
}

// faultOffset returns the place of the draft's fault in the file.
func (m *mender) faultOffset() inFile {
	return m.draft.back(min(inDraft(m.fault.Offset), m.draft.size()))
}

// record makes a finding of the draft's error and its repairs, and adopts the
// best. Earlier findings that the error depends on become part of the new one.
func (m *mender) record(repairs []repair[inDraft]) {
	f := &finding{symptom: m.currentError()}
	parts, independent := m.partition(f.start, repairs[0])
	m.findings = independent
	others := m.adoptedEdits(nil)

	for _, r := range repairs {
		// The edits to the file that this repair and the parts make together.
		edits, apart := m.draft.then(r.edits).without(others)
		if !apart {
			continue
		}
		whole := repair[inFile]{account: r.account, edits: edits, reach: m.reachInFile(r)}
		for _, part := range slices.Backward(parts) {
			whole.account = part.adopted.followedBy(whole.account)
		}
		f.repairs = append(f.repairs, whole)
	}
	f.adopted = f.repairs[0]

	if len(parts) == 1 {
		f.repairs = append(f.repairs, parts[0].rivalsAfter(repairs[0].account, f.adopted, f.start)...)
		slices.SortStableFunc(f.repairs, byConfidence)
		f.repairs = f.repairs[:min(len(f.repairs), 2*len(repairs))]
	}
	if len(parts) > 0 {
		f.symptom = parts[0].symptom
	}
	m.findings = append(m.findings, f)
	m.redraft()
}

func (m *mender) reachInFile(r repair[inDraft]) inFile {
	if r.complete() {
		return noErrorLeft
	}
	return m.draft.back(r.reach)
}

// partition divides the findings into those that are one with a new error, whose
// place and best repair are given, and those that are not.
func (m *mender) partition(place inFile, best repair[inDraft]) (parts, independent []*finding) {
	all := m.draft.then(best.edits)
	for i, earlier := range m.findings {
		_, untouched := all.without(earlier.adopted.edits)
		latest := i == len(m.findings)-1
		if !untouched || latest && earlier.extendsTo(place) {
			parts = append(parts, earlier)
		} else {
			independent = append(independent, earlier)
		}
	}
	return parts, independent
}

// extendsTo reports whether the next error, at place, may be more of f's own.
// That is so if the adopted repair got no further than f's own place, as when
// it adds one of two lost brackets, or if likely repairs of f mend both errors.
func (f *finding) extendsTo(place inFile) bool {
	if f.adopted.reach <= f.start {
		return true
	}
	mendBoth := 0.0
	for _, r := range f.repairs {
		if r.reach > place && r.reach > f.adopted.reach {
			mendBoth += r.confidence
		}
	}
	return mendBoth >= likelyForBoth*f.adopted.confidence
}

// rivalsAfter returns what becomes of f's other repairs when the adopted one,
// followed by a sequel for the next error at place, has become both. A repair
// that gets past that place stays as it is. One that stops there too is given the
// same sequel.
func (f *finding) rivalsAfter(sequel account, both repair[inFile], place inFile) (rivals []repair[inFile]) {
	sequelEdits, separable := both.edits.without(f.adopted.edits)
	for _, r := range f.repairs {
		if slices.Equal(r.edits, f.adopted.edits) {
			continue
		}
		if r.reach > place {
			rivals = append(rivals, r)
			continue
		}
		edits, apart := join(r.edits, sequelEdits)
		if separable && apart && r.reach == f.adopted.reach {
			rivals = append(rivals, repair[inFile]{account: r.followedBy(sequel), edits: edits, reach: both.reach})
		}
	}
	return rivals
}
