package language

// A Region is a stretch of a file that is judged and repaired on its own, such
// as a record of JSON Lines or a cell of a notebook.
//
// Its text may be written in the file in another form. A notebook that holds
//
//	"source": ["if a\n", "  b(\"c\")"]
//
// has a region of two lines of Python. Offset passes over the backslashes and the
// `", "`, and Escape writes a quote that a repair adds as `\"`.
type Region struct {
	// Language is the name of the region's language. If it is empty, that is the
	// file's own. Otherwise that language may divide the region again.
	Language string
	// Cell is the region's number, from 1, if it is a cell of a notebook. Reports
	// then show Text in place of the file's own lines.
	Cell int
	// Start and End are the region's extent in the text of the file.
	Start, End int
	// Text is the region as its language reads it.
	Text []byte
	// Offset returns the offset into the file of one into Text, and must keep
	// their order. Nil means that Text stands in the file as it is, from Start on.
	Offset func(offset int) int
	// Escape returns new text for the region as it must be written in the file.
	// Nil means as it is.
	Escape func(text string) string
	// Kept lists the pieces of the file for which Text has a stand-in, such as the
	// shell commands among a cell's Python. No repair may change them.
	Kept []string
}

// FileOffset returns the offset into the file of one into r.Text.
func (r Region) FileOffset(offset int) int {
	if r.Offset == nil {
		return r.Start + offset
	}
	return r.Offset(offset)
}

// FileEdits returns the edits to the file that make some edits to r.Text.
func (r Region) FileEdits(edits []Edit) []Edit {
	inFile := make([]Edit, len(edits))
	for i, e := range edits {
		if r.Escape != nil {
			e.Text = r.Escape(e.Text)
		}
		inFile[i] = Edit{Start: r.FileOffset(e.Start), End: r.FileOffset(e.End), Text: e.Text}
	}
	return inFile
}
