package printer

import (
	"strings"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
)

// A gap is the spacing and the comments between two words. If it holds a line
// break, it has three parts.
type gap struct {
	// head is the whole gap, or what comes before its first line feed.
	head string
	// lines holds the blank lines and comment lines, each with its line feed.
	lines string
	// tail is what comes after the last line feed.
	tail   string
	breaks bool
}

// cutGap cuts up the text between two words. It reports false if a statement
// ends there by a line break inside a comment.
func cutGap(s *syntax.Syntax, between string) (gap, bool) {
	src := []byte(between)
	first, last, hidden := -1, -1, false
	for i := 0; i < len(src); i++ {
		end, _ := s.CommentEnd(src, i)
		switch {
		case end > i:
			hidden = hidden || strings.Contains(between[i:end], "\n")
			i = end - 1
		case s.Continuation != "" && text.HasAt(src, i, s.Continuation+"\n"):
			i += len(s.Continuation)
		case src[i] == '\n' && first < 0:
			first, last = i, i
		case src[i] == '\n':
			last = i
		}
	}
	if first < 0 {
		return gap{head: between}, !hidden || s.Lines != syntax.Terminated
	}
	return gap{head: between[:first], lines: between[first+1 : last+1], tail: between[last+1:], breaks: true}, true
}

func (g gap) String() string {
	if !g.breaks {
		return g.head
	}
	return g.head + "\n" + g.lines + g.tail
}

// hasComment reports whether spacing holds a comment or a continuation mark.
func hasComment(spacing string) bool {
	return strings.TrimSpace(spacing) != ""
}

// followedBy returns what is left of g and next when the words between them go.
func (g gap) followedBy(next gap) gap {
	switch {
	case !next.breaks && !hasComment(next.head):
		return g
	case !g.breaks && !hasComment(g.head):
		return next
	case !g.breaks:
		next.head = strings.TrimRight(g.head, " \t") + next.head
		return next
	case !next.breaks:
		g.tail += strings.TrimLeft(next.head, " \t")
		return g
	}
	if hasComment(g.tail + next.head) {
		g.lines += g.tail + strings.TrimLeft(next.head, " \t") + "\n"
	}
	if g.lines == "\n" || strings.HasSuffix(g.lines, "\n\n") {
		next.lines = strings.TrimPrefix(next.lines, "\n")
	}
	g.lines, g.tail = g.lines+next.lines, next.tail
	return g
}

// comments returns the comments of g, written so as to go at the end of a line.
func (g gap) comments() string {
	all := g.head
	if !hasComment(all) {
		all = ""
	}
	if hasComment(g.lines + g.tail) {
		all += "\n" + strings.TrimLeft(g.lines+g.tail, "\n")
	}
	return strings.TrimRight(all, " \t\n")
}

// innerLines returns how much of the start of lines is comments that are
// indented beyond indentation, and so belong before a closer that has it.
func innerLines(s *syntax.Syntax, lines, indentation string) int {
	src, size := []byte(lines), 0
	for at := 0; at < len(src); {
		start := text.SkipBlanks(src, at)
		blank, inner := text.ByteAt(src, start) == '\n', start-at > len(indentation)
		if !blank && !inner {
			break
		}
		end, _ := s.CommentEnd(src, start)
		at = min(text.LineEnd(src, end)+1, len(src))
		if !blank {
			size = at
		}
	}
	return size
}

// vacantLine returns the size of the first of lines if it looks like what a closer
// with the given indentation left behind: just that indentation, or a blank
// line too many where one is the rule. atEnd says that the text stops after lines.
func vacantLine(s *syntax.Syntax, lines, indentation string, atEnd bool) int {
	rest, found := strings.CutPrefix(lines, indentation+"\n")
	if found && (indentation != "" || strings.HasPrefix(rest, "\n") && s.Offside == nil || rest == "" && atEnd) {
		return len(indentation) + 1
	}
	return 0
}
