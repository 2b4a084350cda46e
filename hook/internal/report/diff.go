package report

// This file makes unified diffs, and shows them in a text report.

import (
	"fmt"
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"github.com/darn/darn/analyzer"
	"github.com/darn/darn/hook/internal/terminal"
)

// unifiedDiff returns a unified diff without the lines that name the files.
func unifiedDiff(before, after string) (string, error) {
	start, tail := sharedEnds(before, after)
	skipped := strings.Count(before[:start], "\n")
	before, after = before[start:len(before)-tail], after[start:len(after)-tail]
	diff, err := udiff.ToUnifiedDiff("a", "b", before, udiff.Lines(before, after), udiff.DefaultContextLines)
	for _, hunk := range diff.Hunks {
		hunk.FromLine += skipped
		hunk.ToLine += skipped
	}
	return strings.TrimPrefix(diff.String(), "--- a\n+++ b\n"), err
}

// sharedEnds returns how many bytes of whole lines two texts share at their start
// and at their end, less a margin. A diff costs several times the size of its input,
// and needs none of them.
func sharedEnds(a, b string) (head, tail int) {
	const margin = 100 // lines: the context, and room to shift a change among equal lines
	shorter := min(len(a), len(b))
	for head < shorter && a[head] == b[head] {
		head++
	}
	for head+tail < shorter && a[len(a)-1-tail] == b[len(b)-1-tail] {
		tail++
	}
	for range margin {
		head = strings.LastIndexByte(a[:max(head-1, 0)], '\n') + 1
		_, rest, _ := strings.Cut(a[len(a)-tail:], "\n")
		tail = len(rest)
	}
	return head, tail
}

// cellDiffs shows what the applied repairs did to each cell of a notebook.
func (p filePage) cellDiffs(path string) {
	var edits []analyzer.Edit
	for i, e := range p.file.Errors {
		if repair := p.file.Applied[i]; repair != nil {
			edits = append(edits, repair.CellEdits...)
		}
		isLast := i+1 == len(p.file.Errors) || p.file.Errors[i+1].Cell.Number != e.Cell.Number
		if isLast && edits != nil {
			cell, _ := p.file.Unescaped(e)
			// The last line of a cell has no line break, which is nothing to remark on.
			ended := func(code string) string { return strings.TrimSuffix(code, "\n") + "\n" }
			p.diff(fmt.Sprintf("%s, cell %d", path, e.Cell.Number), ended(cell.Text()), ended(cell.Text(edits...)))
			edits = nil
		}
	}
}

// diff shows a unified diff, with long lines clipped around what changed in them.
func (p *page) diff(name, before, after string) {
	p.printf("%s\n%s\n", p.color.Paint(terminal.Strong, "--- "+name), p.color.Paint(terminal.Strong, "+++ "+name))
	changes, err := unifiedDiff(before, after)
	if err != nil {
		p.printf("cannot show the change: %v\n", err)
	}
	rows := strings.Split(strings.TrimSuffix(changes, "\n"), "\n")
	for i, row := range rows {
		if row == "" {
			continue
		}
		sign, l := row[:1], line{text: row[1:]}
		if other := counterpart(rows, i); other != "" {
			at := sharedStart(l.text, other[1:])
			l.marks = []span{{at, at}}
		}
		shown := strings.TrimSuffix(terminal.EscapeLines(sign+l.clipped().text), "\n")
		switch sign {
		case "-":
			shown = p.color.Paint(terminal.Removed, shown)
		case "+":
			shown = p.color.Paint(terminal.Added, shown)
		case "@":
			shown = p.color.Paint(terminal.Margin, shown)
		}
		p.printf("%s\n", shown)
	}
}

// counterpart returns the nearest row of a diff that adds what rows[i] removes,
// or the other way round, or "".
func counterpart(rows []string, i int) string {
	step, wanted := 1, "+"
	switch rows[i][0] {
	case '+':
		step, wanted = -1, "-"
	case ' ', '@', '\\':
		return ""
	}
	for j := i + step; 0 <= j && j < len(rows) && j*step <= i*step+mostLines; j += step {
		if strings.HasPrefix(rows[j], wanted) {
			return rows[j]
		}
	}
	return ""
}

// sharedStart returns the offset of the first character in which a differs from b.
func sharedStart(a, b string) int {
	for at, r := range a {
		if !strings.HasPrefix(b[min(at, len(b)):], string(r)) {
			return at
		}
	}
	return len(a)
}
