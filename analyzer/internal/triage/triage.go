// Package triage looks at a file that its language refuses, before any repair is
// searched for. The ranked repair takes an error for a slip of a few tokens, and
// does harm where that is not so. Triage asks three questions, in this order:
//
//  1. Is the file something else than plain source, such as a template? Then it
//     passes if it is fine for its own tool, and is otherwise left.
//  2. Did one accident break it, such as pasting a diff? Then one patch undoes that.
//  3. Can only the author know what is right, as in a file cut short? Then it is left.
//
// Each file holds one kind of answer. None uses a model, and most test their guess
// on the language's judge: they take the suspected cause away, and see whether the
// first fault goes with it.
package triage

import (
	"math"
	"regexp"
	"sync"

	"github.com/darn/darn/grammars/language"
)

// Sound is the offset of the first fault in a text that has none.
const Sound = math.MaxInt

// MaxSize is the size in bytes of the largest text that gets all the questions.
const MaxSize = 16 << 20

// A File is a text that its language refuses. Its Path is from the project's root.
type File struct {
	language.File
	Language *language.Language
	// IsCell says that the text is a cell of a notebook, and not all of the file.
	IsCell bool
	// Fault is the offset of the first fault.
	Fault int
	// Judge returns the offset of the first fault in another version of the text.
	Judge func(text []byte) int
	// Previous returns the last committed version, or nil. It may be nil itself.
	Previous func() []byte
}

// An Action is what to do with a file.
type Action int

// The actions.
const (
	// Repair hands the file to the ranked repair.
	Repair Action = iota
	// Pass takes the file for sound.
	Pass
	// Leave reports the cause, with no repair.
	Leave
	// Doubt lists the ranked repairs, with too little confidence to be applied unasked.
	Doubt
	// Undo offers one patch. The file may have other errors too.
	Undo
	// ReadAs checks the file in another language.
	ReadAs
)

// A Verdict is what triage found out.
type Verdict struct {
	Action Action
	// Start and End are the place of the cause, and Message names it.
	Start, End int
	Message    string
	// Reason says why there is no repair.
	Reason string
	// Patch is for Undo, and Language for ReadAs.
	Patch    language.Patch
	Language string
}

// A question returns the zero verdict if the file is not of its kind.
type question func(f *file) Verdict

// Examine asks all the questions.
func Examine(f File) Verdict {
	if v := conflict(f); v.Action != Repair {
		return v
	}
	if v := jsonLines(f); v.Action != Repair || len(f.Text) > MaxSize {
		return v
	}
	return ask(f,
		ciphertext, script, frontMatter, errorPage, movedConflict, placeholder, template, lenientReader,
		fence, diff, entities, escapes, doubledQuotes, arrayOfRecords,
		leftOut, otherFormat, lacking, cutShort, oldTail,
	)
}

// ExamineDraft is for a file whose earlier errors have been repaired. It asks the
// questions whose answer those may have hidden, and never offers a patch.
func ExamineDraft(f File) Verdict {
	return ask(f, movedConflict, placeholder, template, leftOut, lacking, cutShort)
}

func ask(f File, questions ...question) Verdict {
	read := newFile(f)
	for _, q := range questions {
		if v := q(read); v.Action != Repair {
			return v
		}
	}
	return Verdict{}
}

// leave returns the verdict on a cause at a place.
func leave(at span, message, reason string) Verdict {
	return Verdict{Action: Leave, Start: at.start, End: at.end, Message: message, Reason: reason}
}

// passIf turns v into a pass if the file is fine for its own tool.
func (v Verdict) passIf(fine bool) Verdict {
	if fine {
		v.Action = Pass
	}
	return v
}

// undo returns the verdict on an accident that edits take back.
func undo(message, title string, edits []language.Edit) Verdict {
	patch := language.Patch{Title: title, Edits: edits}
	return Verdict{Action: Undo, Start: edits[0].Start, End: edits[0].Start, Message: message, Patch: patch}
}

// pattern compiles an expression at its first use, which a sound file never makes.
func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
