package triage

// A file that was cut short has no fault but that it stops. Closing what is open
// would make it parse, and hide that the rest is gone. One lost bracket or quote at
// the end is a slip, so there must be more to show than that. Where the signs are
// weak, such as a missing last line break, the repairs are listed but doubted.

import (
	"slices"
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/language"
)

// An ending is the state in which a text stops.
type ending struct {
	// last is the last token with any text, and open holds the brackets left open.
	last language.Token
	open []language.Token
	// inString says that the last token is a string or comment that is not closed.
	inString bool
}

var mayBeCut = Verdict{Action: Doubt, Message: "the file may be cut short"}

func cutShort(f *file) Verdict {
	if f.IsCell {
		return Verdict{}
	}
	last := f.lines[len(f.lines)-1]
	if f.is("yaml", "toml") && last.start > 0 && f.Fault >= last.start && isKeyPart(last.trimmed()) && f.endsMidLine() {
		return mayBeCut
	}
	e, stopsEarly := f.ending()
	if !stopsEarly {
		return Verdict{}
	}
	end := len(strings.TrimRight(f.text, " \t\n"))
	switch f.weigh(e) {
	case Leave:
		return leave(span{end, end}, "the file is cut short", "only you have the rest of it")
	case Doubt:
		return mayBeCut
	}
	return Verdict{}
}

// ending reports whether the grammar takes all tokens but perhaps the last.
func (f *file) ending() (e ending, stopsEarly bool) {
	tokens := f.tokens()
	for len(tokens) > 0 && strings.TrimSpace(f.textOf(tokens[len(tokens)-1])) == "" {
		tokens = tokens[:len(tokens)-1]
	}
	if f.Language.PerLine { // only the last record counts
		start := f.lines[max(f.previousFilled(len(f.lines)-1), 0)].start
		tokens = tokens[max(slices.IndexFunc(tokens, func(t language.Token) bool { return int(t.Start) >= start }), 0):]
		if f.Fault < start {
			return e, false
		}
	}
	if len(tokens) == 0 {
		return e, false
	}
	e.last = tokens[len(tokens)-1]
	run := f.Language.Table().Start()
	for i, t := range tokens {
		if !run.Feed(t.Kind) {
			// The last token may be cut itself. A lexer may read a cut string as several.
			rest := f.text[t.Start:]
			e.inString = f.isOpenString(rest)
			e.last = language.Token{Kind: grammar.Unknown, Start: t.Start, End: e.last.End}
			isCutWord := i == len(tokens)-1 && int(t.End) == len(f.text) && isWordPart(rest)
			return e, e.inString || isCutWord
		}
		switch {
		case slices.ContainsFunc(f.Language.Brackets, func(pair [2]grammar.Terminal) bool { return pair[0] == t.Kind }) && t.End > t.Start:
			e.open = append(e.open, t)
		case f.isCloser(t) && len(e.open) > 0 && t.End > t.Start:
			e.open = e.open[:len(e.open)-1]
		}
	}
	// A lexer may also read one as a start and some text.
	lastLine := f.lines[f.lineAt(int(e.last.Start))]
	closesString := isStringStart(lastLine.trimmed()) || strings.HasPrefix(lastLine.trimmed(), "`")
	e.inString = len(lastLine.text) < longLine && !closesString && f.isCode(lastLine.content().start) && !f.is("yaml") && openQuote(f.codeOf(lastLine.text)) != 0
	return e, f.Fault >= int(e.last.Start) || len(e.open) > 0 || e.inString
}

func (f *file) textOf(t language.Token) string { return f.text[t.Start:t.End] }

func (f *file) isCloser(t language.Token) bool {
	return slices.ContainsFunc(f.Language.Brackets, func(pair [2]grammar.Terminal) bool { return pair[1] == t.Kind })
}

var (
	wordPart    = pattern(`^[\w.+:-]+$`)
	stringStart = pattern("^(?:[a-zA-Z]{0,2}[\"']|`)")
	// A line of prose does not start as a statement does, and seldom ends in a closer.
	statementLine = pattern(`(?m)^\s*(?:(?:return|def|class|import|export|func|const)\b|[\w.]+ :?= )`)
	closingLine   = pattern(`(?m)(?:[)\]};]|[^"'\x60\n]["'\x60]{1,2},?)[ \t]*$`)
)

func isWordPart(text string) bool { return len(text) < longLine && wordPart().MatchString(text) }

// isKeyPart reports whether a line is only the start of a key, or of a table's header.
func isKeyPart(text string) bool {
	return isWordPart(strings.TrimLeft(text, "[")) && !strings.Contains(text, ":")
}

// isOpenString reports whether the rest of a text is one string or comment that
// never ends. If code seems to follow in it, it has only lost its closing mark.
func (f *file) isOpenString(rest string) bool {
	rest = strings.TrimRight(rest, " \t\n")
	firstLine, later, spansLines := strings.Cut(rest, "\n")
	switch {
	case strings.HasPrefix(rest, "/*"):
		return !strings.Contains(rest, "*/") && !statementLine().MatchString(later) && !closingLine().MatchString(later)
	case !stringStart().MatchString(rest) || openQuote(rest) == 0:
		return false
	case !spansLines, strings.Count(rest, "\n") == strings.Count(rest, "\\\n"):
		return true
	}
	isLong := strings.Contains(firstLine, `"""`) || strings.Contains(firstLine, "'''") || rest[0] == '`'
	endsInWord := f.endsMidLine() && isWordPart(rest[len(rest)-1:])
	endsAsCode := closingLine().MatchString(rest)
	return isLong && !statementLine().MatchString(later) && (endsInWord || !endsAsCode)
}

// weigh says what to do by the signs that more is lost than one closer.
func (f *file) weigh(e ending) Action {
	last, lastLine := strings.TrimSpace(f.textOf(e.last)), f.lineAt(int(e.last.Start))
	endsWith := func(marks string) bool { return strings.ContainsAny(last[len(last)-1:], marks) }
	endsMidLine := f.endsMidLine()
	endsInComment := endsMidLine && f.previousFilled(len(f.lines)-1) > f.lineAt(int(e.last.End))
	isOpen, isClosing := len(e.open) > 0, (f.isCloser(e.last) || last == ";") && !endsInComment
	openLines, inBlock := f.openLines(e, lastLine)
	switch {
	case isOpen && isClosing && f.lineAt(int(e.open[0].Start)) < lastLine && f.lines[lastLine].indent() <= f.lines[f.lineAt(int(e.open[0].Start))].indent():
		return Repair // the last line is back at the margin, so a bracket was lost further up
	case f.isPrefixOfPrevious():
		return Leave
	case e.inString && (endsWith(";\"'`") || isOpen && endsWith(")]}")) && !isStringStart(last):
		return Repair // the closers are there, inside the string
	case e.inString:
		spansLines := strings.Contains(last, "\n")
		return judged(!spansLines && (inBlock || endsMidLine && f.Language.Data && isOpen), endsMidLine && (isOpen || lastLine > 0) || len(e.open) > 1 || spansLines || len(last) == 3 && isStringStart(last))
	case e.last.Kind == grammar.Unknown:
		return judged(isOpen && f.Language.Data, inBlock || f.is("toml") && lastLine > 0 && isPartOfConstant(last))
	case openLines >= 2:
		return judged(!f.is("python") || !isClosing, true)
	case f.Language.PerLine && endsMidLine && !isClosing:
		return Leave
	case (endsMidLine || endsWith("([{=:+-*/%<>&|^.")) && f.isDangling(e):
		isSpaced := e.last.Start > 0 && f.text[e.last.Start-1] == ' ' // and so no stray key
		needsOperand := endsWith("([{=") || (isOpen || isSpaced) && endsWith("*/%<>&|^:+-.")
		isSlip := strings.HasSuffix(strings.TrimSpace(f.text), "++") || strings.HasSuffix(strings.TrimSpace(f.text), "--")
		return judged(needsOperand && lastLine > 0 && (endsMidLine || inBlock), !isSlip && (isOpen || endsMidLine || lastLine > 0 && last != "."))
	case last == "," && isOpen:
		return judged(f.is("json"), !strings.HasSuffix(f.text, "\n") || !inBlock || f.is("python") && f.hasOpenTry(lastLine))
	case !isOpen: // as in a "try" with no "except"
		return judged(false, f.is("python") && f.lines[lastLine].indent() > 0 && f.Fault >= f.lines[lastLine].end && f.hasOpenTry(lastLine))
	}
	endsInWord := lastLine > 0 && int(e.last.End) == len(f.text) && isWordPart(last)
	return judged(false, endsMidLine && (!isClosing && (inBlock || endsInWord) || len(e.open) > 1 && f.Language.Data))
}

// endsMidLine reports whether the last line has lost its line break.
func (f *file) endsMidLine() bool {
	if strings.HasSuffix(strings.TrimRight(f.text, " \t"), "\n") {
		return false
	}
	previous := f.previous()
	return previous == "" || strings.HasSuffix(previous, "\n")
}

// previous returns the last committed version, if there is one.
func (f *file) previous() string {
	if f.Previous == nil {
		return ""
	}
	return string(f.Previous())
}

// hasOpenTry reports whether line i is inside the block of a "try".
func (f *file) hasOpenTry(i int) bool {
	indent := f.lines[i].indent()
	for _, l := range slices.Backward(f.lines[:i]) {
		if !l.isBlank() && l.indent() < indent {
			if indent = l.indent(); l.trimmed() == "try:" {
				return true
			}
		}
	}
	return false
}

func judged(surelyCut, likelyCut bool) Action {
	switch {
	case surelyCut:
		return Leave
	case likelyCut:
		return Doubt
	}
	return Repair
}

// openLines counts the lines that have left a bracket open, so that "})" is one
// loss. It reports whether a bracket ends one of those above the last.
func (f *file) openLines(e ending, lastLine int) (count int, inBlock bool) {
	for i, t := range e.open {
		at := f.lineAt(int(t.Start))
		l := f.lines[at]
		if i == 0 || int(e.open[i-1].Start) < l.start {
			count++
		}
		inBlock = inBlock || at < lastLine && l.end-int(t.End) < longLine && strings.TrimSpace(f.codeOf(f.text[t.End:l.end])) == ""
	}
	return count, inBlock
}

// isStringStart reports whether a text is no more than the start of a string. A
// back quote alone is more likely a stray key.
func isStringStart(text string) bool { return text == `"` || text == "'" || text == `"""` || text == "'''" }

func isPartOfConstant(word string) bool {
	return strings.HasPrefix("true", word) || strings.HasPrefix("false", word)
}

// isDangling reports whether the text stops where more than closers must follow,
// as after "x >" or "f(".
func (f *file) isDangling(e ending) bool {
	if len(e.open) > 0 && e.open[len(e.open)-1] == e.last {
		return true
	}
	if f.textOf(e.last) == "," {
		return false
	}
	closed := f.text[:e.last.End]
	for _, opener := range slices.Backward(e.open) {
		if isWordPart(f.textOf(opener)) { // such as "begin", whose closer only the grammar knows
			return false
		}
		closed += strings.NewReplacer("(", ")", "[", "]", "${", "}", "{", "}").Replace(f.textOf(opener))
	}
	return f.Judge([]byte(closed+"\n")) != Sound
}

// isPrefixOfPrevious reports whether the last commit had the same text and more words after it.
func (f *file) isPrefixOfPrevious() bool {
	rest, found := strings.CutPrefix(f.previous(), strings.TrimRight(f.text, "\n"))
	return found && strings.Trim(rest, " \t\n)]};,\"'`") != ""
}

// oldTail knows JSON that was written over a longer file, whose end still follows it.
// It is no mere closer too many: what follows starts in the middle of something.
func oldTail(f *file) Verdict {
	if !f.is("json", "json5") || f.Language.PerLine {
		return Verdict{}
	}
	value, tail := strings.TrimRight(f.text[:f.Fault], " \t\n"), strings.TrimSpace(f.text[f.Fault:])
	if value == "" || len(tail) < 2 || tail[len(tail)-1] != value[len(value)-1] || strings.Trim(tail, " \t\n]},") == "" {
		return Verdict{}
	}
	closerLine := f.lines[f.lineAt(len(value)-1)]
	if closerLine.indent() > 0 || wholeMember().MatchString(tail) || f.Judge([]byte(value)) != Sound {
		return Verdict{}
	}
	return leave(span{f.Fault, f.Fault}, "the end of an older, longer file seems to follow the value", "only you can say whether the value is whole")
}

var wholeMember = pattern(`^,?\s*(?:"[^"\n]*"\s*:|[{\[]|/[/*])`)
