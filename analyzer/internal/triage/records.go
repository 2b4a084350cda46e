package triage

// JSON Lines has no array around its records. Records that share a line, or that run
// over several, are found where the file is divided, in the package region.

import (
	"encoding/json"
	"strings"

	"github.com/darn/darn/grammars/language"
)

// arrayOfRecords knows JSON Lines that was saved as one array of objects.
func arrayOfRecords(f *file) Verdict {
	if !f.Language.PerLine || !strings.HasPrefix(f.text, "[") || !json.Valid(f.Text) {
		return Verdict{}
	}
	var edits []language.Edit
	depth, last := 0, language.Token{} // last is the token before, unless that is the array's own
	for _, t := range f.tokens() {
		text, gap := f.textOf(t), span{int(last.End), int(t.Start)}
		isOwn := depth == 0 || depth == 1 && (text == "," || text == "]")
		switch {
		case isOwn:
		case depth == 1 && text != "{":
			return Verdict{}
		case depth == 1 && last.End == 0:
			edits = append(edits, gap.replace(""))
		case depth == 1:
			edits = append(edits, gap.replace("\n"))
		case !strings.Contains(f.text[gap.start:gap.end], "\n"):
		case f.textOf(last) == ",":
			edits = append(edits, gap.replace(" "))
		default:
			edits = append(edits, gap.replace(""))
		}
		switch text {
		case "[", "{":
			depth++
		case "]", "}":
			depth--
		}
		if !isOwn {
			last = t
		}
	}
	if len(edits) == 0 {
		return Verdict{}
	}
	edits = append(edits, span{int(last.End), len(strings.TrimRight(f.text, "\n"))}.replace(""))
	return undo("the records are in an array", "put each record on a line of its own", edits)
}
