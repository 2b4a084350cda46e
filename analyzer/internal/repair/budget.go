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

// admit reports whether one more error may be repaired.
func (b *Budget) admit() bool {
	b.errors++
	b.refused = b.errors > MaxErrors || b.effort > maxEffort
	return !b.refused
}

// Refused reports whether an error went without a repair for lack of budget.
func (b *Budget) Refused() bool { return b.refused }
