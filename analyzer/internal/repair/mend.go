package repair

import (
	"cmp"
	"context"
	"slices"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/grammars/layout"
	"github.com/darn/darn/models"
)

const (
	// guess is the confidence below which a repair is a guess.
	guess = 0.5
	// mostGuesses is how many of them a file may need, unless most of its
	// repairs are better than that.
	mostGuesses = 12
)

// A Job is a text that its language refuses.
type Job struct {
	Kit   *Kit
	File  *language.File
	Fault *language.Fault
	// Previous is the text of the last committed version, or nil.
	Previous []byte
	// Budget is shared by the jobs for one file.
	Budget *Budget
}

// A Finding is one error. Its offsets and edits are for the text as given.
type Finding struct {
	Start, End int
	Message    string
	// Repairs come best first.
	Repairs []Repair
	// Reason says why there is none.
	Reason string

	anchor   Repair // the one that was applied to find the later errors
	lexical  bool   // the refused token is no token, or is layout
	fallback string // the message if the best repair implies none
}

// A mender works through the errors of one file.
type mender struct {
	*Engine
	kit      *Kit
	file     *language.File
	tokens   []language.Token // of the file
	past     history
	findings []*Finding
	budget   *Budget

	applied script         // the findings' anchors
	current models.Reading // of the text with those applied
}

// Mend returns the errors of a job's text, in order. Only the last that it
// found can be without a repair.
func (e *Engine) Mend(ctx context.Context, job Job) ([]*Finding, error) {
	k, fault := job.Kit, job.Fault
	m := &mender{Engine: e, kit: k, file: job.File, budget: job.Budget, current: k.read(job.File.Text, len(job.File.Text)/5)}
	m.tokens = m.current.Tokens
	if e.Top == 0 {
		return []*Finding{m.unrepaired(fault, "")}, nil
	}
	if job.Previous != nil && k.Judge(job.Previous) == nil {
		m.past = newHistory(job.Previous)
	}
	var last *Finding
	// The grammar may be stricter than the judge, and a repair has to satisfy both.
	for fault != nil || !parses(m.current) {
		repairs, reason, err := m.repairs(ctx)
		if err != nil {
			return nil, err
		}
		if len(repairs) > 0 {
			m.add(repairs)
		} else if m.budget.Refused() || !m.retreat() {
			if fault != nil {
				last = m.unrepaired(fault, reason)
			}
			break
		}
		if fault = k.judgeReading(m.current); fault != nil && m.guesses() > max(mostGuesses, len(m.findings)/2) {
			last = m.withdraw(0, "the file is too damaged to repair, or is not in this language")
			break
		}
	}
	// A guess is shown only if what follows it parses or is mended too.
	for n := len(m.findings) - 1; last != nil && n >= 0 && m.findings[n].anchor.Confidence < guess; n-- {
		last = m.withdraw(n, last.Reason)
	}
	if err := m.settle(ctx, last == nil); err != nil {
		return nil, err
	}
	if last != nil {
		m.findings = append(m.findings, last)
	}
	slices.SortStableFunc(m.findings, func(a, b *Finding) int { return cmp.Compare(a.Start, b.Start) })
	return m.findings, nil
}

// guesses counts the findings whose anchor is a guess.
func (m *mender) guesses() (count int) {
	for _, f := range m.findings {
		if f.anchor.Confidence < guess {
			count++
		}
	}
	return count
}

// withdraw forgets the findings from index n on, and returns the first of them
// as an error with no repair.
func (m *mender) withdraw(n int, reason string) *Finding {
	f := m.findings[n]
	m.findings = m.findings[:n]
	m.apply()
	return &Finding{Start: f.Start, End: f.End, Message: cmp.Or(f.Message, f.fallback), Reason: reason}
}

// site returns the place of the current error in the text as given, and what
// the language says of it.
func (m *mender) site() *Finding {
	r := m.current
	start := min(errorOffset(r), len(r.Text))
	f := &Finding{Start: m.applied.back(start), fallback: unexpected(r)}
	if f.End = f.Start; r.At < len(r.Tokens) {
		f.End = max(f.Start, m.applied.back(int(r.Tokens[r.At].End)))
		f.lexical = r.Tokens[r.At].Kind == grammar.Unknown || layout.Blank(r.Text, r.Tokens[r.At])
	}
	if m.kit.Explain != nil {
		f.Message = m.kit.Explain(&language.Source{Text: r.Text, Tokens: r.Tokens, File: m.file}, r.At)
	}
	return f
}

func (m *mender) unrepaired(fault *language.Fault, reason string) *Finding {
	if parses(m.current) {
		at := m.applied.back(min(fault.Offset, len(m.current.Text)))
		return &Finding{Start: at, End: at, Message: cmp.Or(fault.Message, "invalid syntax"), Reason: reason}
	}
	f := m.site()
	f.Message, f.Reason = cmp.Or(f.Message, f.fallback), reason
	return f
}

// add records the repairs of the current error and applies the best. It is
// part of an earlier finding if their edits touch, or if a likely repair of the
// last finding would have mended both.
func (m *mender) add(repairs []Repair) {
	const likely = 0.1
	f, at := m.site(), m.applied.back(errorOffset(m.current))
	best := m.applied.then(m.current.Text, repairs[0].Edits)
	var parts []*Finding
	var others []script
	for i, earlier := range m.findings {
		_, apart := best.without(earlier.anchor.Edits)
		if apart && i == len(m.findings)-1 {
			covering := 0.0
			for _, r := range earlier.Repairs {
				if r.reach > at && r.reach > earlier.anchor.reach {
					covering += r.Confidence
				}
			}
			apart = covering < likely*earlier.anchor.Confidence && earlier.anchor.reach > earlier.Start
		}
		if apart {
			others = append(others, earlier.anchor.Edits)
		} else {
			parts = append(parts, earlier)
		}
	}
	rest, _ := join(others...)
	for _, r := range repairs {
		own, apart := m.applied.then(m.current.Text, r.Edits).without(rest)
		if r.Edits = own; !apart {
			continue
		}
		if r.reach != throughout {
			r.reach = m.applied.back(r.reach)
		}
		for _, part := range slices.Backward(parts) {
			r = combine(part.anchor, r)
		}
		f.Repairs = append(f.Repairs, r)
	}
	f.anchor = f.Repairs[0]
	if len(parts) > 0 {
		f.Start, f.End, f.lexical = parts[0].Start, parts[0].End, parts[0].lexical
		f.Message, f.fallback = parts[0].Message, parts[0].fallback
	}
	if len(parts) == 1 {
		f.Repairs = append(f.Repairs, carryOver(parts[0], f.anchor, at)...)
		slices.SortStableFunc(f.Repairs, byConfidence)
		f.Repairs = f.Repairs[:min(len(f.Repairs), 2*len(repairs))]
	}
	m.findings = append(slices.DeleteFunc(m.findings, func(other *Finding) bool { return slices.Contains(parts, other) }), f)
	m.apply()
}

// combine returns second, whose edits already include first's, as both repairs.
func combine(first, second Repair) Repair {
	if second.Title != first.Title {
		second.Title = first.Title + ", then " + second.Title
	}
	second.Confidence *= first.Confidence
	second.Invents, second.expectation = first.Invents || second.Invents, first.expectation
	return second
}

// carryOver returns what becomes of part's other repairs when its anchor grows
// into both: those that get past the error at at stay, and the others grow too.
func carryOver(part *Finding, both Repair, at int) (repairs []Repair) {
	added, apart := script(both.Edits).without(part.anchor.Edits)
	for _, r := range part.Repairs {
		if slices.Equal(r.Edits, part.anchor.Edits) {
			continue
		}
		if r.reach > at {
			repairs = append(repairs, r)
		} else if edits, ok := join(r.Edits, added); ok && apart && r.reach == part.anchor.reach {
			grown := both
			grown.Edits, grown.Confidence = edits, both.Confidence/part.anchor.Confidence
			grown.Title = both.Title[min(len(both.Title), len(part.anchor.Title+", then ")):]
			grown.Title = cmp.Or(grown.Title, part.anchor.Title)
			repairs = append(repairs, combine(r, grown))
		}
	}
	return repairs
}

// retreat takes, for the last finding, a repair that gets past the current
// error, which has none of its own. It reports whether there is one.
func (m *mender) retreat() bool {
	if len(m.findings) == 0 {
		return false
	}
	f := m.findings[len(m.findings)-1]
	if i := slices.IndexFunc(f.Repairs, func(r Repair) bool { return r.reach > f.anchor.reach }); i >= 0 {
		f.Repairs = f.Repairs[i:]
		f.anchor = f.Repairs[0]
		m.apply()
		return true
	}
	return false
}

// apply reads the text with every finding's anchor applied.
func (m *mender) apply() {
	m.applied = m.anchors(nil)
	m.current = m.kit.read(language.Apply(m.file.Text, m.applied), len(m.current.Tokens)+8)
}

// anchors returns the edits of the anchors of all findings but one.
func (m *mender) anchors(but *Finding) script {
	var all script
	for _, f := range m.findings {
		if f != but {
			all = append(all, f.anchor.Edits...)
		}
	}
	slices.SortStableFunc(all, func(a, b language.Edit) int { return cmp.Compare(a.Start, b.Start) })
	return all
}
