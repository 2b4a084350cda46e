package golang

import (
	"strings"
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

// cutGap cuts up the text between two words. It reports false if the only line
// breaks there are inside a comment.
func cutGap(src []byte) (gap, bool) {
	first, last, hidden := -1, -1, false
	for i := 0; i < len(src); i++ {
		switch {
		case src[i] == '/' && i+1 < len(src):
			end, _ := commentEnd(src, i)
			hidden = hidden || strings.Contains(string(src[i:end]), "\n")
			i = end - 1
		case src[i] == '\n':
			if last = i; first < 0 {
				first = i
			}
		}
	}
	whole := string(src)
	if first < 0 {
		return gap{head: whole}, !hidden
	}
	return gap{head: whole[:first], lines: whole[first+1 : last+1], tail: whole[last+1:], breaks: true}, true
}

func (g gap) String() string {
	if !g.breaks {
		return g.head
	}
	return g.head + "\n" + g.lines + g.tail
}

func hasComment(spacing string) bool {
	return strings.Contains(spacing, "/")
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
func innerLines(lines, indentation string) int {
	size := 0
	for at := 0; at < len(lines); {
		rest := strings.TrimLeft(lines[at:], " \t")
		start := len(lines) - len(rest)
		inner := start-at > len(indentation)
		if strings.HasPrefix(rest, "/*") {
			start += max(strings.Index(rest, "*/"), 0)
		}
		at = start + strings.IndexByte(lines[start:], '\n') + 1
		if rest[0] == '\n' {
			continue
		}
		if !inner {
			break
		}
		size = at
	}
	return size
}

// vacantLine returns the size of the first of lines if it looks like what a closer
// with the given indentation left behind: just that indentation, or a blank
// line too many. atEnd says that the text stops after lines.
func vacantLine(lines, indentation string, atEnd bool) int {
	rest, found := strings.CutPrefix(lines, indentation+"\n")
	if found && (indentation != "" || strings.HasPrefix(rest, "\n") || rest == "" && atEnd) {
		return len(indentation) + 1
	}
	return 0
}
