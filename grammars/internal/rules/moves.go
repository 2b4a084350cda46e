package rules

// These rules move what is written rightly, but in the wrong place.

import (
	"cmp"
	"slices"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	reorderItems   = Kind{Name: "reorder-arguments", Title: "move it before those with '%[1]s'", Cause: "what has no '%[1]s' cannot follow what has one"}
	reorderClauses = Kind{Name: "reorder-clauses", Title: "move the '%[1]s' before the '%[2]s'", Cause: "'%[1]s' cannot follow '%[2]s'", Evident: true}
	turnAssignment = Kind{Name: "turn-assignment", Title: "swap the sides of '%[1]s'", Cause: "what is assigned to stands on the left"}
)

// An item is the tokens from first to last of one argument or parameter.
type item struct {
	first, last int
	// mark is its "=", "**" or "...", and rank its place in the order of the list.
	mark string
	rank int
}

// reorderList sorts the list that holds the error: plain items, then those with
// "=", then the one that takes the rest. The commas and line breaks stay where they are.
func reorderList(s *Site) {
	opener := s.ScanBackTo(s.At - 1)
	items := s.items(opener)
	byRank := func(a, b item) int { return cmp.Compare(a.rank, b.rank) }
	if !s.Spelt(opener, "(") || slices.IsSortedFunc(items, byRank) {
		return
	}
	sorted := slices.SortedStableFunc(slices.Values(items), byRank)
	var edits []language.Edit
	kind := reorderItems
	for n, place := range items {
		moved := sorted[n]
		if moved != place && len(edits) == 0 {
			kind = kind.With(place.mark)
		}
		if moved != place {
			edits = append(edits, s.Rewrite(place.first, place.last, s.Between(moved.first, moved.last)))
			edits = append(edits, s.carryComment(moved.last, place.last)...)
		}
	}
	isDefinition := s.Is(opener-2, syntax.Header)
	s.Add(kind.EvidentIf(isDefinition || s.optionsLead(items)), edits...)
}

// optionsLead reports whether a list starts with options and ends with variables,
// as in open(mode="rb", path). In send(chat=m.chat, text), a "text=" is more likely lost.
func (s *Site) optionsLead(items []item) bool {
	for _, it := range items {
		isOption := it.last == it.first+2 && s.Is(it.last, syntax.Number|syntax.String|syntax.Constant)
		isVariable := it.first == it.last && s.Is(it.first, syntax.Name)
		if it.mark == "=" && !isOption || it.mark == "" && !isVariable {
			return false
		}
	}
	return items[0].rank > 0
}

// items returns the items of the list after opener, or none if it is not closed.
func (s *Site) items(opener int) (items []item) {
	for first := opener + 1; s.Exists(first) && !s.Is(first, syntax.Closer); {
		end := s.ScanTo(first, ",")
		if end == first || !s.Spelt(end, ",", ")") {
			return nil
		}
		it := item{first: first, last: end - 1}
		switch {
		case s.Spelt(first, "**"), s.Spelt(first, "...") && first < it.last:
			it.mark, it.rank = s.Word(first), 2
		case s.Spelt(first, "*"):
			it.mark, it.rank = "*", 1
		case s.Offside != nil && s.ScanTo(first, "=", ",") < end:
			it.mark, it.rank = "=", 1
		}
		items = append(items, it)
		if first = end; s.Spelt(end, ",") {
			first++
		}
	}
	return items
}

// carryComment puts the comment after the item that ends with the token from in
// place of that after the item that ends with to, if both have a line of their own.
func (s *Site) carryComment(from, to int) []language.Edit {
	tail := func(last int) (start, end int) {
		if s.Spelt(last+1, ",") {
			last++
		}
		if !s.EndsLine(last) {
			return -1, -1
		}
		return s.End(last), text.LineEnd(s.Text, s.End(last))
	}
	start, end := tail(from)
	oldStart, oldEnd := tail(to)
	if start < 0 || oldStart < 0 || start == end && oldStart == oldEnd {
		return nil
	}
	return []language.Edit{text.Replace(oldStart, oldEnd, string(s.Text[start:end]))}
}

// raiseClause moves a clause above the one that must be last, as an "elif" above
// its "else", or a "catch" above its "finally".
func raiseClause(s *Site) {
	if s.Offside != nil {
		if s.Offside.Continues[s.Kind(s.At)] != nil && s.LogicalFirst(s.At) == s.At {
			in := newIndenter(s)
			in.raiseClause(in.here)
			in.raiseClause(in.blockEnd(in.here)) // an "else" before its "except" is refused itself
		}
		return
	}
	opener := s.Partner(s.At - 1)
	above := opener - 1
	isLate := s.Spelt(above, "else") && s.Spelt(s.At, "else") && s.Spelt(s.At+1, "if") || s.Spelt(above, "finally") && s.Spelt(s.At, "catch")
	if !isLate || !s.Spelt(opener, "{") {
		return
	}
	last := s.At - 1
	for s.Spelt(last+1, s.Word(s.At)) && !s.Spelt(last+2, "{") || last < s.At {
		if last = s.blockCloser(last + 1); last < 0 {
			return
		}
	}
	name := s.Word(s.At)
	if name == "else" {
		name = "else if"
	}
	s.Add(reorderClauses.With(name, s.Word(above)), s.Rewrite(above, s.At-1, s.Between(s.At, last)), s.Rewrite(s.At, last, s.Between(above, s.At-1)))
}

// blockCloser returns the "}" that ends the block of the header at the token head, or -1.
func (s *Site) blockCloser(head int) int {
	opener := s.ScanTo(head, "{")
	if !s.Spelt(opener, "{") {
		return -1
	}
	return s.Partner(opener)
}

// raiseClause moves the clause that starts with the line i, and those of its sort
// below it, above the clause before.
func (in indenter) raiseClause(i int) {
	if i == len(in.lines) {
		return
	}
	this, above := in.lines[i], in.siblingAbove(i)
	if above < 0 {
		return
	}
	own, other := in.Kind(this.first), in.Kind(in.lines[above].first)
	if own == other || !in.isClause(this) || !slices.Contains(in.Offside.Continues[other], own) {
		return
	}
	end := i
	for end < len(in.lines) && in.lines[end].columns == this.columns && in.Kind(in.lines[end].first) == own {
		end = in.blockEnd(end)
	}
	// If a statement further out could take the clause, it may be only misaligned.
	isOuter := func(target string) bool { return syntax.Width(target) < this.columns }
	kind := reorderClauses.With(in.Spelling(own), in.Spelling(other))
	kind.Evident = !slices.ContainsFunc(in.clauseTargets(in.enclosing(above)), isOuter)
	// An "elif" that tests something new may be meant to start a statement.
	if before := in.siblingAbove(above); in.Spelt(this.first, "elif") && before >= 0 {
		kind.Evident = kind.Evident && in.Word(this.first+1) == in.Word(in.lines[before].first+1)
	}
	start, middle, stop := in.endOfLine(above-1), in.endOfLine(i-1), in.endOfLine(end-1)
	in.Add(kind, text.Insert(start, string(in.Text[middle:stop])), text.Delete(middle, stop))
}

// endOfLine returns the offset at which the line i ends, after its comment.
func (in indenter) endOfLine(i int) int {
	if i < 0 {
		return 0
	}
	return text.LineEnd(in.Text, in.End(in.lines[i].newline-1))
}

// swapSides turns "10 = limit" round.
func swapSides(s *Site) {
	mark := s.At
	if s.Spelt(mark+1, ":=") {
		mark++ // the grammar refuses the 10 itself
	}
	last := mark + 1
	for s.Is(last+1, syntax.Dot) && s.Is(last+2, syntax.Name) {
		last += 2
	}
	first := s.First
	isStatement := s.Enclosing(mark) < 0 || s.HoldsStatements(s.Enclosing(mark))
	endsStatement := s.EndsLine(last) || s.Spelt(last+1, ";")
	if !s.Spelt(mark, "=", ":=") || !s.Is(mark+1, syntax.Name) || !isStatement || !endsStatement || first == mark || s.Language.Data {
		return
	}
	// A name that has not occurred yet has no value to give.
	isNew := text.CountWord(s.Text[:s.Start(mark)], s.Word(last), 1) == 0 && s.Uses(s.Word(last), last) > 1
	isLiteral := first == mark-1 && s.Is(first, syntax.Number|syntax.String|syntax.Constant)
	kind := turnAssignment.With(s.Word(mark)).EvidentIf(isNew || isLiteral)
	s.Add(kind, s.Rewrite(first, mark-1, s.Between(mark+1, last)), s.Rewrite(mark+1, last, s.Between(first, mark-1)))
}
