package repair

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/darn/darn/grammars/language"
)

// A repair is a ranked way to mend an error in the text with offsets of type S.
type repair[S offset] struct {
	account
	edits script[S]
	// reach is the offset up to which the text then parses, or noErrorLeft.
	reach S
}

// noErrorLeft is the reach of a repair that leaves no error in sight.
const noErrorLeft = math.MaxInt

// An account is what is known of a repair apart from its offsets.
type account struct {
	chance
	// steps holds a title for each error that the repair mends.
	steps []string
	// kind and invents are those of a [language.Patch].
	kind    string
	invents bool
	// expectation is the error's message if this repair is the best, such as
	// "expected ':'". It may be empty.
	expectation string
	// cause is the message that its rule gives, which knows more than that.
	cause string
}

func (r repair[S]) complete() bool { return r.reach == noErrorLeft }

func byConfidence[S offset](a, b repair[S]) int { return cmp.Compare(b.confidence, a.confidence) }

// followedBy returns the account of one repair that is a and then next.
func (a account) followedBy(next account) account {
	return account{
		chance:      a.and(next.chance),
		steps:       slices.Concat(a.steps, next.steps),
		kind:        next.kind,
		invents:     a.invents || next.invents,
		expectation: a.expectation,
		cause:       a.cause,
	}
}

// patch returns the repair with the given edits, as languages and callers know it.
func (a account) patch(edits []language.Edit) language.Patch {
	title := strings.Join(slices.Compact(slices.Clone(a.steps)), ", then ")
	return language.Patch{Kind: a.kind, Title: title, Edits: edits, Invents: a.invents}
}
