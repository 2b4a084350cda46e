package triage

// An answer in a chat wraps its code in a Markdown fence, with prose around it.
// The prose goes with the fence. Code outside the fence stays, as when an answer
// was pasted into the middle of a file.

import (
	"slices"
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/language"
)

const fenceMessage = "a Markdown fence is not code"

var (
	fenceLine = pattern("^[ \t]*(?:`{3,}|~{3,}) ?([\\w+#.-]*)(?:[ :][^`]*)?$")
	// gluedFence has code on the line of one of its marks, as in ```json{"a": 1}```.
	gluedFence = pattern("(?s)^(\\s*```(?:[a-z0-9]+\\b)?[ \t]*\n?).*?(```)\\s*$")
)

func fence(f *file) Verdict {
	if !strings.Contains(f.text, "```") && !strings.Contains(f.text, "~~~") {
		return Verdict{}
	}
	var marks []int
	for i, l := range f.lines {
		if len(l.text) < longLine && fenceLine().MatchString(l.text) {
			marks = append(marks, i)
		}
	}
	if v := f.wholeAnswer(marks); v.Action != Repair {
		return v
	}
	if match := gluedFence().FindStringSubmatchIndex(f.text); match != nil {
		edits := []language.Edit{span{match[2], match[3]}.replace(""), span{match[4], match[5]}.replace("")}
		if f.faultAfter(edits) == Sound {
			return undo(fenceMessage, "delete the Markdown fence", edits)
		}
	}
	return f.fencesInCode(marks)
}

// wholeAnswer knows a file that is one block of code with only prose around it.
// marks are the lines of all fences.
func (f *file) wholeAnswer(marks []int) Verdict {
	const most = 40
	if len(marks) == 0 || len(marks) > most {
		return Verdict{}
	}
	// A lone mark may open or close. Marks between the two may be in a string.
	blocks := [][2]int{{marks[0], len(f.lines)}, {-1, marks[0]}}
	if len(marks) > 1 {
		blocks = nil
		for i, opening := range marks {
			for _, closing := range marks[i+1:] {
				if i%2 == 0 && f.fenceLabel(closing) == "" {
					blocks = append(blocks, [2]int{opening, closing})
				}
			}
		}
	}
	var unsound Verdict
	for _, block := range blocks {
		opening, closing := block[0], block[1]
		isEmpty := f.nextFilled(opening+1) >= closing
		if isEmpty || opening >= 0 && isAside(f.fenceLabel(opening)) || !f.isProse(0, opening) || !f.isProse(closing+1, len(f.lines)) {
			continue
		}
		v := f.unwrap(opening, closing)
		if f.faultAfter(v.Patch.Edits) == Sound {
			return v
		}
		if unsound.Action == Repair && (len(marks) > 1 || opening >= 0 || f.lines[closing].holds(f.Fault)) &&
			!slices.ContainsFunc(marks, func(i int) bool { return opening < i && i < closing && f.lines[i].indent() == 0 }) {
			unsound = v
		}
	}
	if unsound.Action == Repair && len(marks) > 2 && f.isProse(0, marks[0]) && f.hasSentence(marks[1]+1, marks[2]) {
		return leave(f.lines[marks[0]].content(), "the file holds Markdown with several blocks of code", "only you can say which to keep")
	}
	return unsound
}

// unwrap keeps only the lines between two marks, of which one may lie outside the file.
func (f *file) unwrap(opening, closing int) Verdict {
	var edits []language.Edit
	title := "delete the Markdown fence"
	before, after := opening, closing
	if f.hasSentence(0, opening) || f.nextFilled(0) == opening {
		before = 0
	}
	if f.hasSentence(closing+1, len(f.lines)) || f.nextFilled(closing+1) == len(f.lines) {
		after = len(f.lines) - 1
	}
	if f.hasSentence(0, opening) || f.hasSentence(closing+1, len(f.lines)) {
		title += " and the prose around it"
	}
	if opening >= 0 {
		edits = append(edits, f.wholeLines(before, opening).replace(""))
		margin := f.lines[opening].text[:f.lines[opening].indent()] // of a fence in a list
		inside := f.lines[opening+1 : closing]
		if margin != "" && !slices.ContainsFunc(inside, func(l line) bool { return !l.isBlank() && !strings.HasPrefix(l.text, margin) }) {
			for _, l := range inside {
				edits = append(edits, span{l.start, min(l.start+len(margin), l.end)}.replace(""))
			}
		}
	}
	if closing < len(f.lines) {
		edits = append(edits, f.wholeLines(closing, after).replace(""))
	}
	return undo(fenceMessage, title, edits)
}

// fencesInCode deletes the marks that have code around them, unless they are a string's.
func (f *file) fencesInCode(marks []int) Verdict {
	if !f.isJavaScript() && !f.is("go") { // there a mark itself opens a string
		marks = slices.DeleteFunc(slices.Clone(marks), func(i int) bool { return !f.isCode(f.lines[i].content().start) && !f.is("yaml") })
	}
	at := slices.IndexFunc(marks, func(i int) bool { return i >= f.lineAt(f.Fault) })
	if f.is("yaml") && at >= 0 { // the others may be in a block of text
		marks = slices.DeleteFunc(slices.Clone(marks), func(i int) bool { return f.lines[i].indent() > f.lines[marks[at]].indent() })
	}
	if len(marks) == 0 {
		return Verdict{}
	}
	var edits []language.Edit
	for _, i := range marks {
		edits = append(edits, f.wholeLines(i, i).replace(""))
	}
	// A sentence right before the first mark, or right after the last, came with them.
	first, last := marks[0], marks[len(marks)-1]
	if above := f.previousFilled(first - 1); above >= 0 && f.isSentence(f.lines[above].text) {
		edits[0].Start = f.lines[above].start
	}
	if below := f.nextFilled(last + 1); below < len(f.lines) && f.isSentence(f.lines[below].text) {
		edits[len(edits)-1].End = f.wholeLines(below, below).end
	}
	after := f.faultAfter(edits)
	isMended := after == Sound || f.lineAt(f.Fault) == first && after > f.lines[last].end
	if !isMended {
		return Verdict{}
	}
	if f.cutsString(edits) {
		return f.fencesInString(marks)
	}
	return undo(fenceMessage, "delete the Markdown fence", edits)
}

// fencesInString keeps the marks that were pasted into a string in back quotes, and have ended it.
func (f *file) fencesInString(marks []int) Verdict {
	written := "\\`\\`\\`"
	if f.is("go") {
		written = "` + \"```\" + `"
	}
	var edits []language.Edit
	for _, i := range marks {
		if at := f.lines[i].content().start; strings.HasPrefix(f.text[at:], "```") {
			edits = append(edits, span{at, at + len("```")}.replace(written))
		}
	}
	if len(edits) == 0 || !f.is("go") && !f.isJavaScript() || f.faultAfter(edits) != Sound {
		return Verdict{}
	}
	return undo("a Markdown fence ends the string that holds it", "keep the fences in the string", edits)
}

// cutsString reports whether some deletion lies inside a string of the resulting text.
func (f *file) cutsString(deletions []language.Edit) bool {
	tokens, deleted := f.Language.Lex(nil, language.Apply(f.Text, deletions)), 0
	for _, e := range deletions {
		at := int32(e.Start - deleted)
		deleted += e.End - e.Start
		for len(tokens) > 0 && tokens[0].End <= at {
			tokens = tokens[1:]
		}
		if len(tokens) > 0 && tokens[0].Start < at && tokens[0].Kind != grammar.Unknown {
			return true
		}
	}
	return false
}

// fenceLabel returns the word after the mark on line i, such as "python".
func (f *file) fenceLabel(i int) string {
	return strings.ToLower(fenceLine().FindStringSubmatch(f.lines[i].text)[1])
}

// isAside reports whether a block with this label shows how to run the code, or what it prints.
func isAside(label string) bool {
	return slices.Contains([]string{"bash", "sh", "shell", "zsh", "console", "powershell", "cmd", "output"}, label)
}
