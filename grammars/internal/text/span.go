package text

import "github.com/darn/darn/grammars/language"

// A Span is the text from Start to End.
type Span struct{ Start, End int }

// Meets reports whether two spans overlap or touch.
func (s Span) Meets(other Span) bool {
	return s.Start <= other.End && other.Start <= s.End
}

// Placed returns where the texts of sorted edits stand once they are applied.
func Placed(edits []language.Edit) []Span {
	spans, distance := make([]Span, len(edits)), 0
	for i, e := range edits {
		spans[i] = Span{e.Start + distance, e.Start + distance + len(e.Text)}
		distance += e.Growth()
	}
	return spans
}
