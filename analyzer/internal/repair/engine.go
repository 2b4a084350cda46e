package repair

// This file holds what a caller gives the engine and gets back from it.

import (
	"time"

	"github.com/darn/darn/core/closure"
	"github.com/darn/darn/grammars/language"
)

// An Engine repairs texts. It is safe for concurrent use.
type Engine struct {
	Closer closure.Closer
	// Top is how many repairs to list for an error. With 0, only the first
	// error is reported.
	Top      int
	MaxEdits int
	Timeout  time.Duration
	// Workers holds a value for each goroutine at work. While it has room, the
	// work on one error is shared out. It may be nil.
	Workers chan struct{}
	// BeforeRepair is called at the start of each job that is to get repairs. It may be nil.
	BeforeRepair func()
}

// A Job is a text that its language refuses.
type Job struct {
	Language *Language
	File     *language.File
	Fault    *language.Fault
	// Previous returns the text of the last committed version, or nil.
	Previous func() []byte
	// Budget is shared by the jobs for the regions of one file.
	Budget *Budget
}

// A Finding is one error. Its offsets and edits are for the job's text.
type Finding struct {
	Start, End int
	Message    string
	// Repairs come best first.
	Repairs []Repair
	// Reason says why there is none.
	Reason string
	// Next is a broken rule that the best repairs bring to light, or nil.
	Next *Sequel
}

// A Sequel is an error of the repaired text, with its line in that.
type Sequel struct {
	Line    int
	Message string
}

// A Repair is one way to mend an error.
type Repair struct {
	language.Patch
	Confidence float64
}
