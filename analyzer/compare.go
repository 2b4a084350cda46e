package analyzer

import (
	"strings"

	"github.com/darn/darn/analyzer/internal/words"
	"github.com/darn/darn/grammars/language"
)

// compareTexts finds out which repairs discard or make up a name or a value. It
// is the one place that does, for every language.
func (c *Checker) compareTexts(file File, result *Result) {
	file.Content = result.Content
	l, _, _ := c.byName(file) // as the check has just done
	l = c.byContent(l, file)
	if result.inCells() {
		l = c.builtInNamed(cellLanguage)
	}
	reader := words.NewReader(l.Language)
	for _, e := range result.Errors {
		holder, local := result.Unescaped(e)
		for i := range e.Repairs {
			r := &e.Repairs[i]
			change := reader.Compare(holder.surroundings(local.Repairs[i].Edits))
			r.Discards = change.Discards
			r.Invents = r.Invents || change.Invents && !findsPackage(r)
		}
	}
}

// findsPackage reports whether a repair adds a package clause and is no guess. The
// name is then the one that the folder and the files beside it give.
func findsPackage(r *Repair) bool {
	return r.Confidence >= guessBelow && len(r.Edits) == 1 && strings.HasPrefix(strings.TrimSpace(r.Edits[0].Text), "package ")
}

// surroundings returns the lines from the first of some edits to the last, and
// the edits to those lines, all decoded. Very long lines are cut.
func (r *Result) surroundings(edits []Edit) ([]byte, []language.Edit) {
	if len(edits) == 0 {
		return nil, nil
	}
	const reach = 400 // bytes each way
	endsLine := func(at int) bool { return r.Content[at] == '\n' || r.Content[at] == '\r' }
	first, last := edits[0].Start, edits[len(edits)-1].End
	start, end := first, last
	for start > max(first-reach, 0) && !endsLine(start-1) {
		start--
	}
	for end < min(last+reach, len(r.Content)) && !endsLine(end) {
		end++
	}
	source := r.source()
	decode := func(from, to int) string { return source.DecodePiece(string(r.Content[from:to])) }
	var text []byte
	var within []language.Edit
	for _, e := range edits {
		text = append(text, decode(start, e.Start)...)
		from := len(text)
		text = append(text, decode(e.Start, e.End)...)
		within = append(within, language.Edit{Start: from, End: len(text), Text: r.Decode(e)})
		start = e.End
	}
	return append(text, decode(start, end)...), within
}
