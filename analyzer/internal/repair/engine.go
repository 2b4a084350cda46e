package repair

// This file holds what a caller gives the engine and gets back from it.

import (
	"time"

	"github.com/sourcegraph/conc"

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
	// fragments of an error are searched at the same time. It may be nil.
	Workers chan struct{}
}

// A Job is a text that its language refuses.
type Job struct {
	Language *Language
	File     *language.File
	Fault    *language.Fault
	// Previous is the text of the last committed version, or nil.
	Previous []byte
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
}

// A Repair is one way to mend an error.
type Repair struct {
	language.Patch
	Confidence float64
}

// fanOut calls work for 0 to n−1, on spare workers where there are any. A panic
// reaches the caller.
func (e *Engine) fanOut(n int, work func(i int)) {
	var group conc.WaitGroup
	defer group.Wait()
	for i := range n - 1 {
		select {
		case e.Workers <- struct{}{}:
			group.Go(func() {
				defer func() { <-e.Workers }()
				work(i)
			})
		default:
			work(i)
		}
	}
	work(n - 1)
}
