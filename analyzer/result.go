package analyzer

import "github.com/darn/darn/analyzer/internal/source"

// A Result is the outcome of checking one file.
type Result struct {
	// Path is the file's path as it was given.
	Path string
	// Language is "python", "go", "json" or the name of a user's language. It
	// is empty if the file is of no known language and so was not checked. A
	// notebook is "json", or "python" if its errors are in its cells.
	Language string
	// Content is the bytes of the file. It is nil if they were never loaded.
	Content []byte
	// Errors lists the syntax errors in the order of the file. Any one repair
	// of each, applied together, gives a file that parses.
	Errors []Error
	// Err says why the file could not be checked.
	Err error

	text *source.Text
}

// A Rule is a class of error.
type Rule string

// The classes of error.
const (
	RuleSyntax   Rule = "syntax"
	RuleEncoding Rule = "encoding"
	RuleConflict Rule = "merge-conflict"
)

// An Error is one syntax error.
type Error struct {
	Rule Rule
	// Start and End are byte offsets into the content: the place to change.
	Start, End int
	Message    string
	// Repairs come best first and differ in their tokens.
	Repairs []Repair
	// Reason says why there is no repair, if one was asked for.
	Reason string
	// Left says why [Result.SafeFix] does not apply the best repair. It is empty
	// if it does, or if there is none.
	Left string
	// Next describes an error with no repair that the file has once the best repairs
	// are applied, such as "line 3: 'return' is outside a function". With other
	// repairs it may not be one. In a notebook, the line is the cell's.
	Next string
	// Cell is set if the error is in a cell of a notebook.
	Cell *Cell

	// cause and nextCause are Message and Next without a cell or a line before them.
	cause, nextCause string
}

// A Repair is one way to mend an error.
type Repair struct {
	// Title says what the repair does, such as "insert ':'".
	Title string
	// Confidence is the chance that this is what the author meant.
	Confidence float64
	// Invents says that the repair makes up a name or a value.
	Invents bool
	// Edits are sorted and do not overlap.
	Edits []Edit
	// Discards says that the repair drops a name or a value, or turns one into
	// a comment.
	Discards bool
	// CellEdits are the same edits for the Source of the error's [Cell], if it has one.
	CellEdits []Edit
}

// An Edit replaces the bytes from Start to End of the content with Text, which
// is in the file's own encoding and has its line ends.
type Edit struct {
	Start, End int
	Text       string
}

// A Position is a place in a file. All its numbers start at 1.
type Position struct {
	Line int
	// Column counts characters, and UTF16Column UTF-16 code units. Neither
	// counts a byte-order mark.
	Column, UTF16Column int
}

// source returns the decoded content. That of an unchecked file is taken for UTF-8.
func (r *Result) source() *source.Text {
	if r.text != nil {
		return r.text
	}
	text, _ := source.Decode(r.Content, nil, false)
	return text
}

// Position returns the place of a byte offset into r.Content.
func (r *Result) Position(offset int) Position {
	return Position(r.source().Position(offset))
}

// Text returns r.Content with edits applied, for display: as UTF-8, with no
// byte-order mark and with "\n" ending each line.
func (r *Result) Text(edits ...Edit) string {
	content := r.Content
	if len(edits) > 0 {
		content = Apply(content, edits)
	}
	return string(r.source().Redecode(content))
}

// Decode returns the text of an edit to r.Content as UTF-8.
func (r *Result) Decode(e Edit) string {
	return r.source().DecodePiece(e.Text)
}

// Fix returns, sorted, the edits of each error's best repair, leaving out the
// repairs whose confidence is below minConfidence. It takes reckless repairs too;
// [Result.SafeFix] does not.
func (r *Result) Fix(minConfidence float64) []Edit {
	var edits []Edit
	for _, e := range r.Errors {
		if len(e.Repairs) > 0 && e.Repairs[0].Confidence >= minConfidence {
			edits = append(edits, e.Repairs[0].Edits...)
		}
	}
	return sorted(edits)
}
