package triage

// A pasted diff is undone by applying it: its '-' lines go, and its '+' lines lose
// their mark. People paste whole diffs, hunks, and single lines, so how the marks
// sit in the indentation has to be found out.

import (
	"slices"
	"strings"

	"github.com/darn/darn/grammars/language"
)

const diffMessage = "a pasted diff is not code"

var (
	hunkHeader = pattern(`^@@(?: -\d+(?:,\d+)? \+(\d+)(?:,\d+)? @@.*| .*|)$`)
	fileHeader = pattern(`^(?:diff -\S+ |index [0-9a-f]+\.\.|(?:new|deleted) file mode |(?:---|\+\+\+) \S|\\ No newline at end|\*\*\* (?:Begin|End|Update|Add) )`)
	// statementLike tells the line of a diff from the rest of a sum, as in "+ b".
	statementLike = pattern(`^(?:[^"'(\[]*[^=!<>]=[^=]|(?:"[^"]*"|[\w.-]+):(?: |$)|[})\]#@]|//|- |.*[{:]$)`)
)

// A mark says what a line is to a diff: '+', '-', '@' for a header, or 0 for context.
type mark byte

// A layout is one way in which marks may have been put before lines.
type layout struct {
	// width is the size of the mark with the space after it, and put takes its place.
	width int
	put   string
	// context says that the lines with no mark have gained spaces in its place.
	context bool
}

func diff(f *file) Verdict {
	marks := f.diffMarks()
	first := slices.IndexFunc(marks, func(m mark) bool { return m != 0 })
	if first < 0 || first > f.lineAt(f.Fault) && f.nextFilled(0) != f.lineAt(f.Fault) {
		return Verdict{}
	}
	place := f.lines[first].span
	if f.isPartOfFile(marks) {
		return leave(place, "the file holds a diff of a part of itself", "apply it to the whole file")
	}
	var best []language.Edit
	furthest, fewestOdd, isOddByHabit := f.Fault, 0, f.indentsOddly(marks)
	for _, l := range []layout{{1, "", true}, {2, "", true}, {1, "", false}, {1, " ", false}, {2, "", false}} {
		fitsAll := l.context && f.isAllShifted(marks, l.width)
		if furthest == Sound && !fitsAll && slices.Contains(marks, '@') && f.isAllShifted(marks, 1) {
			break // a real diff has its context as well
		}
		edits, odd := f.applyDiff(marks, l)
		if isOddByHabit { // then the layout that changes least is the likeliest
			odd = len(edits)
		}
		if fault := f.faultAfter(edits); fault > furthest || best != nil && fault == furthest && odd < fewestOdd {
			best, furthest, fewestOdd = edits, fault, odd
		}
	}
	removed := countOf(marks, '-')
	isCertain := slices.Contains(marks, '@') || removed > 0 && slices.Contains(marks, '+') || countOf(marks, '+') >= 3
	switch {
	case best == nil, furthest != Sound && (!isCertain || f.lineAt(furthest) == f.lineAt(f.Fault)):
		return Verdict{}
	case removed == 0:
		return undo(diffMessage, "remove the marks of the diff", best)
	}
	return undo(diffMessage, "apply the diff", best)
}

func countOf(marks []mark, m mark) (n int) {
	for _, other := range marks {
		if other == m {
			n++
		}
	}
	return n
}

// diffMarks returns the mark of each line.
func (f *file) diffMarks() []mark {
	marks := make([]mark, len(f.lines))
	isWhole := !slices.ContainsFunc(f.lines, func(l line) bool { return l.text != "" && !strings.ContainsAny(l.text[:1], "+- ") && !isDiffHeader(l) })
	for i, l := range f.lines {
		switch {
		case l.text == "" || !isWhole && !strings.ContainsAny(l.text[:min(2, len(l.text))], "+-@") && !isDiffHeader(l):
		case !isWhole && !f.is("yaml") && !f.isCode(l.content().start) && !l.isBlank():
		case isDiffHeader(l):
			marks[i] = '@'
		case l.text[0] == '+', l.text[0] == '-' && (l.text != "---" || !f.is("yaml")):
			marks[i] = mark(l.text[0])
		case !isWhole && l.text[0] == ' ' && (len(l.text) == 2 || strings.ContainsAny(l.text[2:3], " \t")) && l.text[1] != '@':
			if !f.is("yaml") || l.text[1] == '+' {
				marks[i] = mark(l.text[1]) // as copied from a web page
			}
		}
	}
	hasHunks := slices.ContainsFunc(f.lines, func(l line) bool { return strings.HasPrefix(l.text, "@@") && isDiffHeader(l) })
	if isWhole && (hasHunks || !f.is("yaml") && slices.Contains(marks, '+')) {
		return marks
	}
	for start := 0; start < len(marks); {
		end := start
		for end < len(marks) && marks[end] != 0 {
			end++
		}
		f.doubtRun(marks, start, end)
		start = end + 1
	}
	return marks
}

func isDiffHeader(l line) bool {
	if len(l.text) >= longLine {
		return false
	}
	switch l.text[:min(3, len(l.text))] { // most files then need no pattern
	case "@@", "@@ ":
		return hunkHeader().MatchString(l.text)
	case "dif", "ind", "new", "del", "---", "+++", `\ N`, "***":
		return fileHeader().MatchString(l.text)
	}
	return false
}

// afterMark returns what follows the mark of a line.
func afterMark(l line) string { return l.text[l.indent()+1:] }

// doubtRun clears those marks of neighbouring lines that may well be signs of
// arithmetic, or the dashes of a list.
func (f *file) doubtRun(marks []mark, start, end int) {
	run := marks[start:end]
	isIndented := func(l line) bool {
		return strings.HasPrefix(afterMark(l), "  ") || strings.HasPrefix(afterMark(l), "\t")
	}
	added := slices.Index(run, '+')
	if f.is("yaml") {
		for i, l := range f.lines[start:end] {
			isItem := run[i] == '-' && strings.HasPrefix(afterMark(l), " ") && !isIndented(l)
			isReplaced := added > i && indentOf(afterMark(f.lines[start+added])) == 1
			if isItem && !isReplaced || run[i] == '-' && added < 0 && !f.hasAddedLine() {
				run[i] = 0
			}
		}
	}
	if slices.Contains(run, '-') && added >= 0 || slices.ContainsFunc(f.lines[start:end], func(l line) bool { return strings.HasPrefix(l.text, "@@") }) {
		return
	}
	isPlain := func(l line) bool {
		code := strings.TrimSpace(afterMark(l))
		if code == "" || len(code) > longLine || code[0] == '+' || code[0] == '-' && !f.is("yaml") {
			return false
		}
		return isIndented(l) || (added >= 0 || f.hasAddedLine()) && (statementLike().MatchString(code) || f.isKeyword(strings.Fields(code)[0]))
	}
	if slices.Contains(run, '@') || !slices.ContainsFunc(f.lines[start:end], isPlain) {
		clear(run)
	}
}

func (f *file) hasAddedLine() bool { return f.text[0] == '+' || strings.Contains(f.text, "\n+") }

// isPartOfFile reports whether the text is only hunks, which leave some of the file out.
func (f *file) isPartOfFile(marks []mark) bool {
	if marks[f.nextFilled(0)] != '@' {
		return false
	}
	hunks := 0
	for i, l := range f.lines {
		if marks[i] != '@' {
			continue
		}
		if match := hunkHeader().FindStringSubmatch(l.text); match != nil {
			hunks++
			if hunks > 1 || match[1] != "" && match[1] != "1" {
				return true
			}
		}
	}
	return false
}

// applyDiff returns the edits that apply the diff in one layout. It counts the
// lines that it leaves indented by an odd number of spaces, or by a space and tabs.
func (f *file) applyDiff(marks []mark, layout layout) (edits []language.Edit, odd int) {
	shifted := f.contextLines(marks, layout)
	for i, l := range f.lines {
		size, put := 0, ""
		switch {
		case marks[i] == '-' || marks[i] == '@':
			edits = append(edits, f.wholeLines(i, i).replace(""))
			continue
		case marks[i] == '+' && strings.TrimSpace(afterMark(l)) == "":
			size = len(l.text)
		case marks[i] == '+':
			size, put = l.indent()+1+min(layout.width-1, indentOf(afterMark(l))), layout.put
		case shifted[i]:
			size = min(layout.width, l.indent())
		}
		if size > 0 {
			edits = append(edits, span{l.start, l.start + size}.replace(put))
		}
		text := put + l.text[size:]
		if margin := text[:indentOf(text)]; strings.Count(margin, " ")%2 == 1 && margin != text {
			odd++
		}
	}
	return edits, odd
}

// indentsOddly reports whether lines that are far from any mark have an odd indentation.
func (f *file) indentsOddly(marks []mark) bool {
	shifted := f.contextLines(marks, layout{width: 1, context: true})
	for i, l := range f.lines {
		isOdd := strings.Count(l.text[:l.indent()], " ")%2 == 1 && !l.isBlank() && l.trimmed()[0] != '*'
		if isOdd && marks[i] == 0 && !shifted[i] {
			return true
		}
	}
	return false
}

// isAllShifted reports whether each line with no mark starts with that many spaces.
func (f *file) isAllShifted(marks []mark, width int) bool {
	for i, l := range f.lines {
		if marks[i] == 0 && !l.isBlank() && !strings.HasPrefix(l.text, strings.Repeat(" ", width)) {
			return false
		}
	}
	return true
}

// contextLines says which lines with no mark have gained spaces: all of them, or
// else those beside a mark that are one space off.
func (f *file) contextLines(marks []mark, layout layout) []bool {
	shifted := make([]bool, len(marks))
	if !layout.context {
		return shifted
	}
	if f.isAllShifted(marks, layout.width) {
		for i, m := range marks {
			shifted[i] = m == 0
		}
		return shifted
	}
	spread := func(i int, near bool) bool {
		l := f.lines[i]
		if marks[i] != 0 || l.isBlank() {
			return near || marks[i] != 0
		}
		near = near && layout.width == 1 && strings.Count(l.text[:l.indent()], " ")%2 == 1 && l.text[0] == ' '
		shifted[i] = shifted[i] || near
		return near
	}
	for i, below, above := 0, false, false; i < len(marks); i++ {
		below, above = spread(i, below), spread(len(marks)-1-i, above)
	}
	return shifted
}
