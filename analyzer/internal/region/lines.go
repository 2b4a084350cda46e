package region

// In a language such as JSON Lines, each line is a record and a region. Two faults
// are not in any one record but in where the lines end, so the engine cannot mend
// them: a record that runs over several lines, and records that share a line.

import (
	"bytes"
	"fmt"
	"iter"
	"slices"

	"github.com/darn/darn/analyzer/internal/repair"
	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/language"
)

// longestRecord is how many bytes of lines may be joined into one record.
const longestRecord = 256 << 10

// lines yields each line of text that is not blank, without its line break.
func lines(text []byte) iter.Seq[language.Region] {
	return func(yield func(language.Region) bool) {
		start := 0
		for line := range bytes.Lines(text) {
			content := bytes.TrimSuffix(line, []byte("\n"))
			r := language.Region{Start: start, End: start + len(content), Text: content}
			if len(bytes.TrimSpace(content)) > 0 && !yield(r) {
				return
			}
			start += len(line)
		}
	}
}

// withLineEnds looks whether a line of text is broken because of where the lines
// end. If so, it returns the region, which may have grown, with its finding.
func withLineEnds(line Broken, text []byte) Broken {
	if len(line.Text) > MaxRepaired {
		return line
	}
	edits := split(line.language, line.Text)
	if len(edits) > 0 {
		message := fmt.Sprintf("%d records share one line", len(edits)+1)
		line.lineEnds = newFinding(message, "put each record on a line of its own", edits)
		return line
	}

	rest := text[line.Start:]
	edits, size := join(line.language, rest)
	if len(edits) == 0 {
		size = bracketed(line.language, rest)
	}
	if size <= len(line.Text) {
		return line
	}
	line.Text, line.End = rest[:size], line.Start+size
	message := fmt.Sprintf("the record runs over %d lines", bytes.Count(line.Text, []byte("\n"))+1)
	if len(edits) > 0 {
		line.lineEnds = newFinding(message, "join the record on one line", edits)
	} else { // to mend each line as a record would turn one record into many
		line.lineEnds = &repair.Finding{Message: message + ", and has another error", Reason: "put the record on one line first"}
	}
	return line
}

func newFinding(message, title string, edits []language.Edit) *repair.Finding {
	only := repair.Repair{Patch: language.Patch{Title: title, Edits: edits}, Confidence: repair.UnratedTrust}
	return &repair.Finding{Start: edits[0].Start, End: edits[0].Start, Message: message, Repairs: []repair.Repair{only}}
}

// split returns the edits that put the records of a line on a line each, in place
// of any comma between them. It returns none unless each record is whole and in
// brackets: `"a" 1` is hardly two records.
func split(l *repair.Language, line []byte) (edits []language.Edit) {
	tokens := l.Lex(nil, line)
	for {
		length := recordLength(l, tokens)
		if length == 0 {
			return nil
		}
		end := tokens[length-1].End
		tokens = tokens[length:]
		if len(tokens) == 0 {
			return edits
		}
		if len(tokens) > 1 && string(line[tokens[0].Start:tokens[0].End]) == "," {
			tokens = tokens[1:]
		}
		edits = append(edits, language.Edit{Start: int(end), End: int(tokens[0].Start), Text: "\n"})
	}
}

// recordLength returns how many of the first tokens make a record in brackets, or 0.
func recordLength(l *repair.Language, tokens []language.Token) int {
	if len(tokens) == 0 || !opens(l, tokens[0]) {
		return 0
	}
	run := l.Table().Start()
	for i, t := range tokens {
		if !run.Feed(t.Kind) {
			break
		}
		if closes(l, t) && run.Accepts() {
			return i + 1
		}
	}
	return 0
}

// join returns the edits that put the record at the start of text on one line, and
// where its last line ends. It returns none unless some lines make a whole record.
func join(l *repair.Language, text []byte) (edits []language.Edit, size int) {
	run := l.Table().Start()
	var tokens []language.Token
	var last language.Token // of the line before, with its End as an offset into text
	for line := range lines(text) {
		if line.End > longestRecord {
			break
		}
		tokens = l.Lex(tokens[:0], line.Text)
		for _, t := range tokens {
			if !run.Feed(t.Kind) {
				return nil, 0
			}
		}
		if len(tokens) == 0 {
			return nil, 0
		}
		if line.Start > 0 {
			gap := language.Edit{Start: int(last.End), End: line.Start + int(tokens[0].Start), Text: " "}
			if opens(l, last) || closes(l, tokens[0]) {
				gap.Text = ""
			}
			edits = append(edits, gap)
		}
		if run.Accepts() {
			return edits, line.End
		}
		last = tokens[len(tokens)-1]
		last.End += int32(line.Start)
	}
	return nil, 0
}

// bracketed returns where the line ends that closes all the brackets opened from
// the start of text on. It returns 0 if a line before that starts a record.
func bracketed(l *repair.Language, text []byte) (size int) {
	var tokens []language.Token
	depth := 0
	for line := range lines(text) {
		if line.End > longestRecord {
			break
		}
		tokens = l.Lex(tokens[:0], line.Text)
		for _, t := range tokens {
			switch {
			case opens(l, t) && t.Start == 0 && line.Start > 0:
				return 0
			case opens(l, t):
				depth++
			case closes(l, t):
				depth--
			}
		}
		if depth <= 0 {
			return line.End
		}
	}
	return 0
}

func opens(l *repair.Language, t language.Token) bool {
	return slices.ContainsFunc(l.Brackets, func(pair [2]grammar.Terminal) bool { return pair[0] == t.Kind })
}

func closes(l *repair.Language, t language.Token) bool {
	return slices.ContainsFunc(l.Brackets, func(pair [2]grammar.Terminal) bool { return pair[1] == t.Kind })
}
