package repair

// The user may pick any one repair of each finding, and the file must then parse.
// The adopted repairs together are known to. This file verifies each other repair:
// in place of the adopted one, and with every choice of repairs for the earlier
// findings that are entangled with it.
//
// A finding is entangled with a later repair if the parser can still tell, where
// that repair starts, which repair the finding had. In
//
//	x = f 1,
//	    2 3)
//
// the first error may get a '(' or a ',', and what mends the second depends on
// which. Errors in different statements are not entangled, so a file with many
// needs few trials.

import (
	"slices"

	"github.com/darn/darn/grammars/language"
)

// A repair that these limits keep from being verified is not listed.
const (
	maxVerified     = 48 << 20 // bytes parsed for a file
	maxCombinations = 100      // of other findings' repairs, for one repair
)

// A verifier checks the repairs of a mender's findings, one finding after another.
type verifier struct {
	*mender
	// spent counts the bytes parsed.
	spent int
	// forgottenAt holds, for each finding so far, the offset from which the parser
	// is in the same state whichever of its listed repairs is applied.
	forgottenAt []inFile
	// baseline is the file with the adopted repairs.
	baseline trial
}

// A trial is the file with one repair of each finding.
type trial struct {
	patched[inFile, inTrial]
	// states holds the parser's state after each token, if there are several findings.
	states []parserState
}

// begin readies v for the repairs of the next finding.
func (v *verifier) begin(f *finding) {
	if len(v.findings) == 1 { // The draft is that already.
		v.baseline.patched = patched[inFile, inTrial]{rewrite[inFile, inTrial](v.draft.rewrite), reading[inTrial](v.draft.reading)}
	} else {
		v.baseline = v.parse(v.adoptedEdits(nil))
	}
	forgotten := f.adopted.edits.start()
	if f.breaksRule { // the judge forgets nothing
		forgotten = v.original.size()
	}
	v.forgottenAt = append(v.forgottenAt, forgotten)
}

func (v *verifier) parse(edits script[inFile]) trial {
	if len(v.findings) == 1 {
		return trial{patched: patch[inTrial](v.language, v.original, edits)}
	}
	var t trial
	t.rewrite = newRewrite[inTrial](v.original.Text, edits)
	t.Text = t.result
	t.Tokens = v.language.Lex(make([]language.Token, 0, withSpare(len(v.draft.Tokens))), t.Text)
	t.At, t.states = v.language.trace(t.Tokens)
	return t
}

// An outcome is what came of a trial.
type outcome struct {
	trial
	// passes says that it is as sound as the draft is.
	passes  bool
	program program
}

// try tries the file with one script for each finding. It changes nothing, so several
// calls may run at once.
func (v *verifier) try(choice []script[inFile]) (o outcome) {
	edits, apart := join(choice...)
	if apart && v.spent < maxVerified {
		o.trial = v.parse(edits)
		o.passes = v.isAsSound(o.trial)
	}
	return o
}

func (v *verifier) isAsSound(t trial) bool {
	switch {
	case t.reach() < v.draft.reach():
		return false
	case v.fault == nil:
		return v.language.Judge(t.Text) == nil
	case v.fault.BreaksRule: // the grammar is stuck there, and only the judge sees further
		fault := v.language.Judge(t.Text)
		return fault == nil || fault.BreaksRule
	case v.draft.parses(): // and breaks a rule, for which there is no repair
		return soundUpTo(v.language, t.patched) >= v.faultOffset()
	}
	return true
}

// accepts pays for a trial, and reports whether it passed within the limit.
func (v *verifier) accepts(o outcome) bool {
	affordable := v.spent < maxVerified
	v.spent += len(o.Text) + 1000
	return affordable && o.passes
}

// choiceWith returns the adopted repairs, with edits in place of the one at index.
func (v *verifier) choiceWith(index int, edits script[inFile]) []script[inFile] {
	choice := make([]script[inFile], len(v.findings))
	for i, f := range v.findings {
		choice[i] = f.adopted.edits
	}
	choice[index] = edits
	return choice
}

// tryInPlace tries edits in place of the adopted repair of the finding of that index.
func (v *verifier) tryInPlace(index int, edits script[inFile]) outcome {
	o := outcome{trial: v.baseline, passes: true}
	if !slices.Equal(edits, v.findings[index].adopted.edits) {
		o = v.try(v.choiceWith(index, edits))
	}
	if o.passes {
		o.program = v.language.program(o.Reading)
	}
	return o
}

// verify reports whether edits can stand for the adopted repair of the finding of
// that index. inPlace is what [verifier.tryInPlace] made of them.
func (v *verifier) verify(index int, edits script[inFile], inPlace outcome) bool {
	adopted := v.findings[index].adopted.edits
	if slices.Equal(edits, adopted) {
		return true
	}
	if !v.accepts(inPlace) {
		return false
	}

	choice := v.choiceWith(index, edits)
	entangled, combinations := v.entangled(index, min(edits.start(), adopted.start()))
	if combinations > maxCombinations {
		return false
	}
	for n := 1; n < combinations; n++ {
		digits := n // one for each entangled finding: which repair it gets
		for _, i := range entangled {
			repairs := v.findings[i].repairs
			choice[i] = repairs[digits%len(repairs)].edits
			digits /= len(repairs)
		}
		if !v.accepts(v.try(choice)) {
			return false
		}
	}
	v.forgottenAt[index] = max(v.forgottenAt[index], edits.end(), adopted.end(), v.rejoinsBaseline(inPlace.trial))
	return true
}

// entangled returns the findings before index whose choice of repair may matter
// at an offset, and how many choices they make together.
func (v *verifier) entangled(index int, place inFile) (findings []int, combinations int) {
	combinations = 1
	for i, f := range slices.Backward(v.findings[:index]) {
		if len(f.repairs) == 1 || v.forgottenAt[i] < place || combinations > maxCombinations {
			continue
		}
		findings = append(findings, i)
		combinations *= len(f.repairs)
		for _, r := range f.repairs {
			place = min(place, r.edits.start())
		}
	}
	return findings, combinations
}

// rejoinsBaseline returns the offset from which t is parsed just as the baseline is.
func (v *verifier) rejoinsBaseline(t trial) inFile {
	base, from := v.baseline, t.size()
	for i, j := len(t.states)-1, len(base.states)-1; i >= 0 && j >= 0; i, j = i-1, j-1 {
		samePlace := t.size()-t.start(i) == base.size()-base.start(j)
		if !samePlace || t.states[i] != base.states[j] || t.Tokens[i].Kind != base.Tokens[j].Kind {
			break
		}
		from = t.end(i)
	}
	return t.back(from)
}
