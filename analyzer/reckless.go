package analyzer

// This file decides which repairs may be applied with nobody watching. A wrong
// repair turns a loud error into a silent bug, so an error is left if its best
// repair is reckless. The other repairs were found with that one in place, so
// they are applied only if a second check shows that they stand without it.

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/darn/darn/grammars/language"
)

const (
	// wildBelow is the confidence under which every repair is reckless.
	wildBelow = 0.25
	// guessBelow is the same for a repair that makes up or discards something.
	guessBelow = 0.5
)

// Reckless reports whether r is too likely wrong to be applied unasked: its
// confidence is under 0.25, or under 0.5 while it makes up or discards a name or
// a value.
func (r Repair) Reckless() bool { return r.risk() != "" }

// risk says why r is reckless, if it is.
func (r Repair) risk() string {
	switch {
	case r.Confidence < wildBelow:
		return "its confidence is under 25%"
	case r.Confidence >= guessBelow:
		return ""
	case r.Discards:
		return "its confidence is under 50% and it discards a name or a value"
	case r.Invents:
		return "its confidence is under 50% and it makes up a name or a value"
	}
	return ""
}

// SafeFix returns, sorted, the edits that `darn --fix` applies: those of each
// error's best repair, unless [Error.Left] says why not. With them the file is
// sound, or has only the errors that were left or have no repair.
func (r *Result) SafeFix() []Edit {
	return editsOf(r.safeRepairs())
}

// safeRepairs returns for each error its best repair, or nil if it is left.
func (r *Result) safeRepairs() []*Repair {
	chosen := make([]*Repair, len(r.Errors))
	for i, e := range r.Errors {
		if len(e.Repairs) > 0 && e.Left == "" {
			chosen[i] = &e.Repairs[0]
		}
	}
	return chosen
}

func editsOf(repairs []*Repair) []Edit {
	var edits []Edit
	for _, repair := range repairs {
		if repair != nil {
			edits = append(edits, repair.Edits...)
		}
	}
	return sorted(edits)
}

// checkAndWeigh checks a file, and then says of each error whether it is left.
func (c *Checker) checkAndWeigh(ctx context.Context, file File, result *Result) error {
	if err := c.check(ctx, file, result); err != nil {
		return err
	}
	if !slices.ContainsFunc(result.Errors, func(e Error) bool { return len(e.Repairs) > 0 }) {
		return nil
	}
	c.compareTexts(file, result)
	result.leaveReckless()
	result.leaveUnfinished()
	chosen := result.safeRepairs()
	if len(editsOf(chosen)) == 0 {
		return nil
	}
	repaired := result.repaired(file, chosen)
	after := Result{Path: repaired.Path, Content: repaired.Content}
	after.Err = c.check(ctx, repaired, &after)
	if err := result.accountFor(&after, chosen); err != nil {
		for i, repair := range chosen {
			if repair != nil {
				result.Errors[i].Left = err.Error()
			}
		}
	}
	return ctx.Err()
}

// leaveReckless leaves each error whose best repair is reckless, and its neighbours.
// In "m := a ? b : c" the repair of ':' is sure only given the guess for '?'.
func (r *Result) leaveReckless() {
	var guesses []Error
	for i, e := range r.Errors {
		if len(e.Repairs) > 0 && e.Repairs[0].Reckless() {
			r.Errors[i].Left = "the repair is reckless: " + e.Repairs[0].risk()
			guesses = append(guesses, e)
		}
	}
	for i, e := range r.Errors {
		beside := func(guess Error) bool { return r.areNeighbours(e, guess) }
		if len(e.Repairs) > 0 && e.Left == "" && slices.ContainsFunc(guesses, beside) {
			r.Errors[i].Left = "the repair rests on a reckless one in the same line"
		}
	}
}

// leaveUnfinished leaves all errors if their best repairs give a file with another
// error, since one of them may be its cause.
func (r *Result) leaveUnfinished() {
	if !slices.ContainsFunc(r.Errors, func(e Error) bool { return e.Next != "" }) {
		return
	}
	for i, e := range r.Errors {
		if len(e.Repairs) > 0 && e.Left == "" {
			r.Errors[i].Left = "the repaired file would have another error, which the repair may cause"
		}
	}
}

// foretells reports whether r names the error e of the repaired file as what comes next.
func (r *Result) foretells(e Error) bool {
	return slices.ContainsFunc(r.Errors, func(own Error) bool { return own.Next != "" && own.nextCause == e.cause })
}

// areNeighbours reports whether two errors are close together in one line.
func (r *Result) areNeighbours(a, b Error) bool {
	const near = 120 // bytes: a minified file is all one line
	from, to := min(a.Start, b.Start), max(a.Start, b.Start)
	return to-from <= near && !bytes.ContainsAny(r.Content[from:to], "\r\n")
}

// Verify judges the whole file again as it would be after some repairs. The result
// r is that of checking file, and chosen holds for each of its errors the repair
// to apply, or nil. Verify returns nil if the file is then sound, or has only
// errors for which none was chosen or that [Error.Next] names. Otherwise it says why not to write them.
func (c *Checker) Verify(ctx context.Context, file File, r *Result, chosen []*Repair) error {
	if len(chosen) != len(r.Errors) {
		return fmt.Errorf("%d repairs were chosen for %d errors", len(chosen), len(r.Errors))
	}
	if slices.Equal(chosen, r.safeRepairs()) {
		return nil // Check has judged this very text.
	}
	after := c.Check(ctx, r.repaired(file, chosen))
	return r.accountFor(&after, chosen)
}

// repaired returns the file that r is about, with the chosen repairs applied.
func (r *Result) repaired(file File, chosen []*Repair) File {
	file.Content, file.Load = Apply(r.Content, editsOf(chosen)), nil
	return file
}

// accountFor returns nil if each error after the chosen repairs is on the line of
// one of r's errors that was left.
func (r *Result) accountFor(after *Result, chosen []*Repair) error {
	switch {
	case after.Err != nil:
		return fmt.Errorf("the repaired file cannot be checked: %w", after.Err)
	case after.inCells() && !r.inCells():
		return nil // A notebook's JSON is mended, and only now can its cells be read.
	case after.Language != r.Language && !r.inCells():
		return errors.New("the repair would change the file's language")
	case len(after.Errors) == 0, len(after.Errors) == 1 && r.foretells(after.Errors[0]):
		return nil
	case !slices.Contains(chosen, nil):
		return errors.New("the repaired file would not parse")
	}
	edits := plain(editsOf(chosen))
	leftIn := map[int]int{} // how many errors were left in each line of after
	unread := after.Position(len(after.Content)).Line + 1
	for i, e := range r.Errors {
		if chosen[i] != nil {
			continue
		}
		line := after.Position(language.After(edits, e.Start)).Line
		leftIn[line]++
		if i == len(r.Errors)-1 && len(e.Repairs) == 0 {
			unread = line // The check stopped here, and left all that follows.
		}
	}
	for _, e := range after.Errors {
		line := after.Position(e.Start).Line
		if leftIn[line] == 0 && line < unread {
			return errors.New("the repair holds only together with that of an error which is left")
		}
		leftIn[line]--
	}
	return nil
}
