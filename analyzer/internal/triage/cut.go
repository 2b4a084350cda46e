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

// weigh says what to do by the signs that more is lost than one closer.
func (f *file) weigh(e ending) Action {
	last, lastLine := strings.TrimSpace(f.textOf(e.last)), f.lineAt(int(e.last.Start))
	midLine, isOpen := f.endsMidLine(), len(e.open) > 0
	endsInComment := midLine && f.previousFilled(len(f.lines)-1) > f.lineAt(int(e.last.End))
	isClosing := (f.isCloser(e.last) || last == ";") && !endsInComment
	openLines, inBlock := f.openLines(e, lastLine)
	switch {
	case isOpen && isClosing && f.isLevelWith(lastLine, e.open[0]):
		return Repair // a bracket was lost further up
	case f.isPrefixOfPrevious():
		return Leave
	case e.inString:
		return f.weighString(e, inBlock)
	case e.last.Kind == grammar.Unknown: // as in "tru"
		return judged(isOpen && f.Language.Data, inBlock || f.is("toml") && lastLine > 0 && isPartOfConstant(last))
	case openLines >= 2:
		return judged(!f.is("python") || !isClosing, true)
	case f.Language.PerLine && midLine && !isClosing:
		return Leave
	case (midLine || endsWithAny(last, "([{=:+-*/%<>&|^.")) && f.isDangling(e):
		return f.weighOperator(e, inBlock)
	case last == "," && isOpen: // JSON has a comma only where more follows
		return judged(f.is("json"), !strings.HasSuffix(f.text, "\n") || !inBlock || f.hasOpenTry(lastLine))
	case !isOpen:
		return judged(false, f.Fault >= f.lines[lastLine].end && f.hasOpenTry(lastLine))
	}
	endsInWord := lastLine > 0 && int(e.last.End) == len(f.text) && isWordPart(last)
	mayGoOn := !isClosing && (inBlock || endsInWord)
	return judged(false, midLine && (mayGoOn || len(e.open) > 1 && f.Language.Data))
}

// weighString is for a text that stops inside a string.
func (f *file) weighString(e ending, inBlock bool) Action {
	last, midLine, isOpen := strings.TrimSpace(f.textOf(e.last)), f.endsMidLine(), len(e.open) > 0
	holdsClosers := endsWithAny(last, ";\"'`") || isOpen && endsWithAny(last, ")]}")
	switch {
	case holdsClosers && !isStringStart(last): // as in f("a)
		return Repair
	case strings.Contains(last, "\n"):
		return Doubt
	case inBlock, midLine && isOpen && f.Language.Data:
		return Leave
	}
	isFirstLine := f.lineAt(int(e.last.Start)) == 0
	return judged(false, midLine && (isOpen || !isFirstLine) || len(e.open) > 1 || last == `"""` || last == "'''")
}

// weighOperator is for a text that stops where more than closers must follow.
func (f *file) weighOperator(e ending, inBlock bool) Action {
	last, midLine, isOpen := strings.TrimSpace(f.textOf(e.last)), f.endsMidLine(), len(e.open) > 0
	before, isFirstLine := f.text[:e.last.Start], f.lineAt(int(e.last.Start)) == 0
	if text := before + last; strings.HasSuffix(text, "++") || strings.HasSuffix(text, "--") {
		return Repair // it is another language's, and whole
	}
	// An operator that touches a whole statement may be a stray key.
	needsOperand := endsWithAny(last, "([{=") || (isOpen || endsWithAny(before, " ")) && endsWithAny(last, "*/%<>&|^:+-.")
	return judged(needsOperand && !isFirstLine && (midLine || inBlock), isOpen || midLine || !isFirstLine && last != ".")
}

func endsWithAny(text, characters string) bool {
	return text != "" && strings.IndexByte(characters, text[len(text)-1]) >= 0
}

// isLevelWith reports whether line i lies below an opener, and is indented no more than its line.
func (f *file) isLevelWith(i int, opener language.Token) bool {
	above := f.lineAt(int(opener.Start))
	return above < i && f.lines[i].indent() <= f.lines[above].indent()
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
func isStringStart(text string) bool {
	return text == `"` || text == "'" || text == `"""` || text == "'''"
}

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
