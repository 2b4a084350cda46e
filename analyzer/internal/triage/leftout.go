package triage

// An answer that shows only what changed says "... existing code ..." for the rest.
// Deleting that, or adding an empty body, would hide that the rest is gone.

import (
	"slices"
	"sort"
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/language"
)

const (
	things = `(?:code|implementation|logic|body|file|class|function|method|handler|content|config\w*|setting|option|propert|field|key|entr|item|` +
		`import|dependenc|route|case|test|step|member|value|script|service|definition|line|section|element|record|row|job|prop|stuff)`
	kept = `(?:unchanged|omitted|elided|truncated|snipped|not shown|the same|as before|as above|as is|as-is|left out)`
)

var (
	// omission matches the words of such a note, and dottedOmission those that dots make one.
	omission = pattern(`(?i)^(?:(?:keep |insert |add |paste )?(?:the |your |all )?(?:rest|remainder) of (?:the |your |this )?(?:\w+ ){0,2}` + things + `.{0,60}|` +
		`(?:keep |insert |paste )?(?:the |your |all )?(?:existing|previous|remaining|original|other|same|unchanged|old) (?:\w+ )?` + things + `\w*` +
		`(?: (?:goes|go) here| here| continues?| follows?| from (?:above|before))?|` +
		`(?:[\w()']+ ){0,5}(?:(?:remains?|stays?) ` + kept + `|unchanged|omitted|elided|for brevity|same as (?:before|above))(?: for brevity| here)?|` +
		`no changes?(?: here| needed)?|as before|snip|truncated)$`)
	dottedOmission = pattern(`(?i)\b(?:existing|rest|remaining|previous|other|more|same|keep|etc|so on|continue[sd]?|additional|` + kept + `|` + things + `)`)
	noteMarks      = pattern(`^(?:[-,] *)?(\{?/\*+|//+|#+|<!--)?\s*[(\[<]?\s*(\.{3,}|…)?\s*[(\[<]?(.*?)[.:]??\s*[)\]>]?\s*(\.{3,}|…)?\s*[)\]>]?\s*(?:\*+/\}?|-->)?,?$`)
	// dotsInList stands for elements, as in [1, 2, ...] and {...}.
	dotsInList = pattern(`[,\[{(:=]\s*(\.{3,}|…)\s*(?:[,\]})]|$)`)
	arrayType  = pattern(`\[\.\.\.\][\w*\[]`)
)

func leftOut(f *file) Verdict {
	for i, l := range f.lines {
		if len(l.text) > longLine {
			continue
		}
		if note, found := f.omissionIn(i); found {
			return leave(note, "code is left out here", "only you have the code that belongs here")
		}
	}
	return Verdict{}
}

// omissionIn returns the note on line i, if there is one and it breaks the file.
func (f *file) omissionIn(i int) (span, bool) {
	l, fault := f.lines[i], f.lineAt(f.Fault)
	text := l.trimmed()
	hasDots := strings.Contains(text, "...") || strings.Contains(text, "…")
	isMarked := strings.ContainsAny(text, "#/") || hasDots || i == fault
	if !isMarked || text == "" {
		return span{}, false
	}
	code := f.codeOf(l.text)
	if dots, found := f.dotsAtFault(i, code); found {
		return dots, true
	}
	note := l.content()
	if comment := f.commentIn(l, code); comment > note.start && !strings.HasPrefix(text, "{/*") {
		if before := strings.Trim(f.text[note.start:comment], " \t,"); before != "..." && before != "…" {
			note.start = comment
		}
	}
	if !hasDots && i != fault && !strings.ContainsAny(f.text[note.start:note.start+1], "#/{") {
		return span{}, false
	}
	// Patterns take time, and most comments could stand for nothing whatever they say.
	isPlainComment := strings.HasPrefix(f.text[note.start:note.end], "#") || strings.HasPrefix(f.text[note.start:note.end], "//")
	if isPlainComment && !f.isCode(note.start) && !f.standsForBody(i) && !f.isLastBeforeFault(note) && !f.standsForClosers(i) {
		return span{}, false
	}
	isComment, isNote := readNote(f.text[note.start:note.end])
	switch {
	case !isNote:
		return span{}, false
	case !isComment || f.isCode(note.start): // the language has no such comments
		isSpread := f.isJavaScript() && !strings.Contains(text, " ") && strings.Trim(text, ".…,") != ""
		isDots := f.is("python") && strings.Trim(text, ".:") == "" || f.is("yaml") && l.text == "..."
		isAtFault := i == fault || f.nextFilled(i+1) == fault && !f.is("python")
		return note, !isSpread && !isDots && (isAtFault || isComment) && (f.isCode(note.start) || f.is("yaml"))
	case f.inString(note.start):
		return span{}, false
	}
	return note, f.standsForBody(i) || f.isJustBeforeFault(note) || f.standsForClosers(i)
}

// dotsAtFault returns the dots that stand for elements in the code of line i, if the fault is there.
func (f *file) dotsAtFault(i int, code string) (span, bool) {
	if i != f.lineAt(f.Fault) || f.is("python", "yaml") {
		return span{}, false
	}
	match := dotsInList().FindStringSubmatchIndex(code)
	if match == nil || arrayType().MatchString(code) {
		return span{}, false
	}
	dots := span{f.lines[i].start + match[2], f.lines[i].start + match[3]}
	return dots, dots.start <= f.Fault && f.Fault <= dots.end+1
}

// commentIn returns where the comment at the end of a line starts, or 0.
func (f *file) commentIn(l line, code string) int {
	if len(code) < len(l.text) {
		return l.start + len(code)
	}
	if at := strings.Index(code, "/*"); at >= 0 {
		return l.start + at
	}
	return 0
}

// cues holds a piece of each phrase of [omission]. A text with none of them, and no
// dots, is spared the patterns, which take long to compile.
const cues = "...|…|rest of|remain|existing|previous|original|other|same|unchanged|old |stay|omitted|elided|brevity|no change|as before|snip|truncated"

func mayBeNote(text string) bool {
	text = strings.ToLower(text)
	for cue := range strings.SplitSeq(cues, "|") {
		if strings.Contains(text, cue) {
			return true
		}
	}
	return false
}

// readNote reports whether a text says that something is left out, and if so whether it is a comment.
func readNote(text string) (isComment, isNote bool) {
	if before, _, found := strings.Cut(text, "*/"); found {
		text = before
	}
	if !mayBeNote(text) {
		return false, false
	}
	match := noteMarks().FindStringSubmatch(strings.TrimSpace(text))
	if match == nil {
		return false, false
	}
	words, hasDots := strings.TrimLeft(match[3], "#/ "), match[2] != "" || match[4] != ""
	isPlain := !strings.ContainsAny(words, `={}"`)
	startsWithDots := match[2] != "" && (words == "" || isPlain && dottedOmission().MatchString(words))
	return match[1] != "", startsWithDots || omission().MatchString(words) || hasDots && isPlain && startsOmission().MatchString(words)
}

var startsOmission = pattern(`(?i)^(?:and |the |your )?(?:existing|rest|remaining|previous|other|more|same|etc|so on)\b`)

func (f *file) inString(offset int) bool {
	t, found := f.tokenAt(offset)
	return found && t.Kind != grammar.Unknown
}

// standsForBody reports whether the comment on line i is all the body of a Python block.
func (f *file) standsForBody(i int) bool {
	if !f.is("python") {
		return false
	}
	isFiller := func(j int) bool {
		text := f.lines[j].trimmed()
		return text == "" || text[0] == '#'
	}
	header, next := i, i+1
	for header > 0 && isFiller(header) {
		header--
	}
	if text := f.lines[header].text; !strings.Contains(text, ":") || !strings.HasSuffix(strings.TrimSpace(f.codeOf(text)), ":") {
		return false
	}
	for next < len(f.lines) && isFiller(next) {
		next++
	}
	return next == len(f.lines) || f.lines[next].indent() <= f.lines[header].indent()
}

// lastCodeEnd returns the end of the last token before the fault that is not blank.
func (f *file) lastCodeEnd() int {
	tokens := f.tokens()
	before := sort.Search(len(tokens), func(i int) bool { return int(tokens[i].Start) >= f.Fault })
	for _, t := range slices.Backward(tokens[:before]) {
		if strings.TrimSpace(f.text[t.Start:t.End]) != "" {
			return int(t.End)
		}
	}
	return 0
}

func (f *file) isLastBeforeFault(comment span) bool {
	return comment.start <= f.Fault && f.lastCodeEnd() <= comment.start
}

// standsForClosers reports whether the comment on line i ends a block, in a file
// that has lost some '}' before its fault.
func (f *file) standsForClosers(i int) bool {
	next := f.nextFilled(i + 1)
	if f.is("python", "yaml") || f.Fault < f.lines[i].start || next < len(f.lines) && f.lines[next].indent() >= f.lines[i].indent() {
		return false
	}
	return f.openBraces() > 0
}

// isJustBeforeFault reports whether a comment is the last thing before the fault, and
// no mere comma is missing there.
func (f *file) isJustBeforeFault(comment span) bool {
	last := f.lastCodeEnd()
	return f.isLastBeforeFault(comment) && f.faultAfter([]language.Edit{span{last, last}.replace(",")}) <= f.Fault
}
