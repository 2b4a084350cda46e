package magics

// Like IPython, this file looks for a magic only where a statement starts, and after
// its first "=". So it follows strings, comments and brackets, but no more of Python.

import (
	"bytes"
	"strings"

	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// The stand-ins.
const (
	anyStatement = "pass"
	anyValue     = "None"
)

type scanner struct {
	src   []byte
	found []language.Edit
	// cellStart is where the code of the present cell starts, or -1 before it does.
	cellStart int
	// inScript says that a marker has started a cell.
	inScript bool
	// loose says that a bracket or a long string is never closed. From there on each
	// line is read by itself, so that a magic is not taken for a second error.
	loose bool
	// unclosedCommand says that a magic's brackets were followed in vain. Once is enough.
	unclosedCommand bool
}

// scan returns the edits that put a stand-in for each piece of src that is not Python.
func scan(src []byte) []language.Edit {
	s := scanner{src: src, cellStart: -1}
	for at := 0; at < len(src); {
		at = s.statement(at) + 1
	}
	return s.found
}

// statement reads the logical line that starts at an offset, and returns its end.
func (s *scanner) statement(lineStart int) (end int) {
	start, end := text.SkipBlanks(s.src, lineStart), text.LineEnd(s.src, lineStart)
	line := s.src[start:end]
	if isEmpty(line) {
		if partsCells(line) {
			s.cellStart, s.inScript = -1, true
		}
		return end
	}
	isFirst := s.cellStart < 0
	if isFirst {
		s.cellStart = start
	}
	switch {
	case startsOtherLanguage(line, isFirst), isPrompt(line) && !s.loose:
		return s.hideCell(start)
	case s.isEscaped(line), isBareMagic(line, isFirst && s.endsCell(end)):
		return s.hide(start, s.commandEnd(start), anyStatement)
	}
	return s.python(start)
}

// endsCell reports whether no code follows the end of a line in its cell.
func (s *scanner) endsCell(end int) bool {
	for line := range bytes.Lines(s.src[end:]) {
		if !isEmpty(line) || partsCells(line) {
			return isEmpty(line)
		}
	}
	return true
}

// isEscaped reports whether a line starts with one of IPython's escapes. In a loose
// text the line may be inside brackets, where most of them are also Python.
func (s *scanner) isEscaped(line []byte) bool {
	switch next := text.ByteAt(line, 1); line[0] {
	case '!':
		return next != '='
	case '%':
		return text.StartsWord(line[1:]) || !s.loose && next != '='
	case '/':
		return text.StartsWord(line[1:]) && !s.loose
	case ',', ';':
		return !s.loose
	}
	return line[0] == '?'
}

// python reads a logical line that starts as Python does, and returns its end.
func (s *scanner) python(start int) (end int) {
	depth, assigned, closed := 0, false, true
	for end = start; end < len(s.src) && (closed || s.loose); end, depth, closed = step(s.src, end, depth) {
		switch c := s.src[end]; {
		case c == '\n' && (depth == 0 || s.loose):
			return end
		case depth > 0:
		case c == '?' && asksForHelp(s.src, end):
			return s.hide(start, text.LineEnd(s.src, end), anyStatement)
		case c == '=' && !assigned && !isInOperator(s.src, end):
			if value := text.SkipBlanks(s.src, end+1); isCommand(s.src[value:]) {
				return s.hide(value, s.commandEnd(value), anyValue)
			}
			assigned = true
		}
	}
	if (depth > 0 || !closed) && !s.loose {
		s.loose = true
		return s.python(start)
	}
	return end
}

func (s *scanner) hide(start, end int, standIn string) int {
	s.found = append(s.found, text.Replace(start, end, standIn))
	return end
}

// hideCell hides all the code of the cell that holds an offset.
func (s *scanner) hideCell(at int) (end int) {
	for len(s.found) > 0 && s.found[len(s.found)-1].Start >= s.cellStart {
		s.found = s.found[:len(s.found)-1]
	}
	if !s.inScript { // what looks like a marker is the other language's text
		return s.hide(s.cellStart, len(s.src), anyStatement)
	}
	end = text.LineEnd(s.src, at)
	for end < len(s.src) && !partsCells(s.src[end+1:text.LineEnd(s.src, end+1)]) {
		end = text.LineEnd(s.src, end+1)
	}
	return s.hide(s.cellStart, end, anyStatement)
}

// stringEnd returns the offset after the string whose first quote is at start. One
// that is not closed ends with its first line.
func stringEnd(src []byte, start int) (end int, closed bool) {
	quote := src[start : start+1]
	if text.ByteAt(src, start+1) == quote[0] && text.ByteAt(src, start+2) == quote[0] {
		quote = src[start : start+3]
	}
	for at := start + len(quote); at < len(src); at++ {
		switch {
		case src[at] == '\\':
			at++
		case src[at] == '\n' && len(quote) == 1:
			return at, false
		case src[at] == quote[0] && bytes.HasPrefix(src[at:], quote):
			return at + len(quote), true
		}
	}
	return text.LineEnd(src, start), false
}

// commandEnd returns where the magic or shell command at an offset ends: with its line,
// unless a backslash joins the next. Older IPython also lets "%time f(" run on to its ")".
func (s *scanner) commandEnd(start int) int {
	if s.src[start] == '%' && lists(pythonMagics, text.WordAt(s.src, start+1)) && !s.unclosedCommand {
		if end, closed := bracketedEnd(s.src, start); closed {
			return end
		}
		s.unclosedCommand = true
	}
	end := text.LineEnd(s.src, start)
	for end < len(s.src) && s.src[end-1] == '\\' {
		end = text.LineEnd(s.src, end+1)
	}
	return end
}

// bracketedEnd returns the first line end from an offset on at which no bracket is open.
func bracketedEnd(src []byte, start int) (end int, closed bool) {
	depth := 0
	for end = start; end < len(src) && (src[end] != '\n' || depth > 0); {
		end, depth, closed = step(src, end, depth)
		if !closed {
			return end, false
		}
	}
	return end, depth == 0
}

// step passes over the character, string or comment at an offset, and counts the open
// brackets. It reports false for a string that is not closed.
func step(src []byte, at, depth int) (next, newDepth int, closed bool) {
	switch src[at] {
	case '\\':
		return min(at+2, len(src)), depth, true
	case '#':
		return text.LineEnd(src, at), depth, true
	case '"', '\'':
		next, closed = stringEnd(src, at)
		return next, depth, closed
	case '(', '[', '{':
		depth++
	case ')', ']', '}':
		depth = max(depth-1, 0)
	}
	return at + 1, depth, true
}

// isInOperator reports whether the "=" at an offset is part of one such as "==" or "+=".
func isInOperator(src []byte, at int) bool {
	return text.ByteAt(src, at+1) == '=' || strings.IndexByte("=!<>+-*/%&|^@:", text.ByteAt(src, at-1)) >= 0
}

// isCommand reports whether the value of an assignment is a shell command or a magic.
func isCommand(value []byte) bool {
	if text.HasAt(value, 0, "%") {
		return text.StartsWord(value[text.SkipBlanks(value, 1):])
	}
	return text.HasAt(value, 0, "!") && !text.HasAt(value, 0, "!=")
}

// asksForHelp reports whether the "?" at an offset ends a line such as "np.*load*??".
func asksForHelp(src []byte, at int) bool {
	last, end := text.ByteAt(src, at-1), at+1
	if text.ByteAt(src, end) == '?' {
		end++
	}
	return text.EndsLine(src, end) && (text.EndsWord(src[:at]) || last == '*' || last == ']')
}
