package triage

// This file finds out in what state a text stops, which cut.go then weighs.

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
