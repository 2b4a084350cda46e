package report

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/darn/darn/analyzer"
	"github.com/darn/darn/hook/internal/terminal"
)

// mostLines is how many of the lines that a repair removes, or adds, are shown.
const mostLines = 5

// A page is a text report being written.
type page struct {
	strings.Builder
	color terminal.Color
}

func (p *page) printf(format string, args ...any) { fmt.Fprintf(&p.Builder, format, args...) }

// text shows each error with its repairs, or what was done about it.
func (r *Run) text(color terminal.Color) string {
	p := &page{color: color}
	for _, f := range r.Broken {
		file := p.forFile(f)
		for i, e := range f.Errors {
			if f.applied(i) == nil {
				file.problem(e)
				file.whyLeft(f.left(i))
				p.printf("\n")
			}
		}
		file.outcome()
	}
	r.conclude(p)
	return p.String()
}

// Fixes returns the part of the text report that says what was written, and what was left.
func (r *Run) Fixes(color terminal.Color) string {
	p := &page{color: color}
	for _, f := range r.Broken {
		file := p.forFile(f)
		for i, e := range f.Errors {
			if why := f.left(i); why != "" {
				file.heading(e, terminal.Caution, "left", cellPlace(e)+terminal.Escape(why)+". "+f.howToApply())
			}
		}
		file.outcome()
	}
	return p.String()
}

// Show returns an error and its numbered repairs as the text report has them.
func (f *File) Show(e analyzer.Error, color terminal.Color) string {
	p := &page{color: color}
	p.forFile(f).problem(e)
	return p.String()
}

// A filePage writes about one file.
type filePage struct {
	*page
	file   *File
	source *source
	margin int // the width of a line number
}

func (p *page) forFile(f *File) filePage {
	s := newSource(&f.Result)
	return filePage{page: p, file: f, source: s, margin: len(strconv.Itoa(len(s.lines)))}
}

func (p filePage) heading(e analyzer.Error, style terminal.Style, label, text string) {
	at := p.file.Position(e.Start)
	place := fmt.Sprintf("%s:%d:%d:", terminal.EscapePath(p.file.Input.Shown), at.Line, at.Column)
	p.printf("%s %s %s\n", p.color.Paint(terminal.Strong, place), p.color.Paint(style, label+":"), text)
}

func (p filePage) problem(e analyzer.Error) {
	p.heading(e, terminal.Wrong, "error", p.color.Paint(terminal.Strong, terminal.Escape(e.Message)))
	if e.Cell != nil { // the lines to show are the cell's
		var cell *analyzer.Result
		cell, e = p.file.Unescaped(e)
		p.source = newSource(cell)
		p.margin = len(strconv.Itoa(len(p.source.lines)))
	}
	p.pointAt(p.source.errorLine(e), terminal.Wrong, "^")
	if len(e.Repairs) == 0 && e.Reason != "" {
		p.printf("  %s %s\n", p.color.Paint(terminal.Caution, "no repair:"), terminal.Escape(e.Reason))
	}
	if len(e.Repairs) > 0 && e.Repairs[0].Confidence < guessBelow {
		p.printf("  %s no repair is more likely right than wrong\n", p.color.Paint(terminal.Caution, "guessing:"))
	}
	for i, repair := range e.Repairs {
		p.printf("  %s %s\n", p.color.Paint(terminal.Right, fmt.Sprintf("repair %d:", i+1)), p.describe(repair, ""))
		p.changes(p.source.hunks(repair.Edits))
	}
	p.whatNext(e)
}

// whatNext names the error that the best repairs bring to light, if there is one.
func (p filePage) whatNext(e analyzer.Error) {
	if e.Next != "" {
		p.printf("  %s %s\n", p.color.Paint(terminal.Caution, "left after the repair:"), terminal.Escape(e.Next))
	}
}

// whyLeft says why --fix leaves the error just shown, if it does.
func (p filePage) whyLeft(why string) {
	if why != "" {
		p.printf("  %s %s.\n  %s\n", p.color.Paint(terminal.Caution, "left by --fix:"), terminal.Escape(why), p.file.howToApply())
	}
}

// describe puts a repair in words.
func (p filePage) describe(repair analyzer.Repair, warning string) string {
	notes := percent(repair.Confidence) + warning + risks(repair)
	return terminal.Escape(repair.Title) + " " + p.color.Paint(terminal.Faint, "("+notes+")")
}

func (p filePage) changes(hunks []hunk) {
	for i, h := range hunks {
		switch {
		case i == mostLines:
			p.row("", "|", terminal.Margin, ellipsis+" and "+count(len(hunks)-i, "more place"))
			return
		case h.onlyInserts():
			p.pointAt(h.after[0], terminal.Right, "+")
		default:
			if len(h.before) == 0 && len(h.after) > 0 && h.after[0].number > 1 {
				above := h.after[0].number - 1 // shows where the new lines go
				p.rows([]line{{number: above, text: p.source.lines[above-1]}}, "|", terminal.Margin)
			}
			p.rows(h.before, "-", terminal.Wrong)
			p.rows(h.after, "+", terminal.Right)
		}
	}
}

// pointAt shows a line with a pointer under its marks.
func (p filePage) pointAt(l line, style terminal.Style, pointer string) {
	shown, pointers := l.draw(p.color, style, pointer)
	p.row(strconv.Itoa(l.number), "|", terminal.Margin, shown)
	p.row("", "|", terminal.Margin, pointers)
}

func (p filePage) rows(lines []line, sign string, style terminal.Style) {
	for i, l := range lines {
		if i == mostLines-1 && len(lines) > mostLines {
			p.row("", sign, style, ellipsis+" and "+count(len(lines)-i, "more line"))
			return
		}
		shown, _ := l.draw(p.color, style, "")
		p.row(strconv.Itoa(l.number), sign, style, shown)
	}
}

func (p filePage) row(number, sign string, style terminal.Style, text string) {
	if text != "" {
		text = " " + text
	}
	p.printf("  %s %s%s\n", p.color.Paint(terminal.Margin, fmt.Sprintf("%*s", p.margin, number)), p.color.Paint(style, sign), text)
}

// outcome says what fixing did to the file.
func (p filePage) outcome() {
	path := terminal.EscapePath(p.file.Input.Shown)
	if p.file.LeftAlone != "" {
		p.printf("%s %s %s\n\n", p.color.Paint(terminal.Strong, path+":"), p.color.Paint(terminal.Caution, "left alone:"), terminal.Escape(p.file.LeftAlone))
	}
	if p.file.Applied == nil {
		return
	}
	for i, repair := range p.file.Applied {
		if repair == nil {
			continue
		}
		warning := ""
		if p.file.Errors[i].Repairs[0].Confidence < guessBelow {
			warning = "; guessing"
		}
		p.heading(p.file.Errors[i], terminal.Right, "fixed", cellPlace(p.file.Errors[i])+p.describe(*repair, warning))
		p.whatNext(p.file.Errors[i])
	}
	if p.file.Errors[0].Cell == nil {
		p.diff(path, p.file.Change.Before, p.file.Change.After)
	} else {
		p.cellDiffs(path)
	}
	if p.file.Change.Carried {
		p.printf("%s has changes that are not staged. To stage the repair alone, use git add -p.\n", path)
	}
	p.printf("\n")
}

// cellPlace returns what names an error's place in a notebook, or "". Its message
// starts with that already.
func cellPlace(e analyzer.Error) string {
	if e.Cell == nil {
		return ""
	}
	return fmt.Sprintf("cell %d, line %d: ", e.Cell.Number, e.Cell.Line)
}
