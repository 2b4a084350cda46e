package repair

// The limits for one file.
const (
	// MaxErrors is how many errors are repaired.
	MaxErrors = 500
	// maxEffort is a few seconds' work, in rough microseconds. It is counted and
	// not timed, so that a report does not depend on the machine.
	maxEffort = 4_000_000
)

// A Budget limits the work on one file. The zero value is a whole budget.
type Budget struct {
	errors, effort int
	refused        bool
}

// TooManyErrors is the reason for no repair once a budget is spent.
const TooManyErrors = "the file has too many errors, so the rest of it was not checked"

// CountError charges for one more error. It may be repaired unless b then refuses.
func (b *Budget) CountError() {
	b.errors++
	b.refused = b.errors > MaxErrors || b.effort > maxEffort
}

// Refused reports whether the last error counted must go without a repair.
func (b *Budget) Refused() bool { return b.refused }
