package yaml

// These rules move lines that are out of place. The slip may be on the line that is
// refused, or on one above that happened to fit somewhere. So each likely line is
// tried at each column where it can stand, alone and with the lines that hang on it.

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

const tabCause = "YAML cannot be indented with tabs"

var (
	indentLines = rules.Kind{Name: "indent/deeper", Title: "indent %[1]s by %[2]d", Cause: "%[1]s should be indented by %[2]d more"}
	dedentLines = rules.Kind{Name: "indent/shallower", Title: "dedent %[1]s by %[2]d", Cause: "%[1]s should be indented by %[2]d less"}
	untabLines  = rules.Kind{Name: "indent/untab", Title: "indent %[1]s with spaces", Cause: tabCause}
	expandTabs  = rules.Kind{Name: "indent/expand-tabs", Title: "write each tab as %[1]d spaces", Cause: tabCause}
	deleteTabs  = rules.Kind{Name: "indent/delete-tabs", Title: "delete the tab", Cause: tabCause}
	plainSpaces = rules.Kind{Name: "indent/plain-spaces", Title: "indent with plain spaces", Cause: "the indentation has no-break or other special spaces", Evident: true}
	spaceForTab = rules.Kind{Name: "indent/space-for-tab", Title: "replace the tab with a space", Cause: tabCause}
)

func (p *page) shiftLines() {
	for _, i := range p.suspects() {
		for _, column := range p.columnsFor(i) {
			for _, end := range p.extents(i) {
				p.shift(i, end, column)
			}
		}
	}
}

// suspects returns the lines that may be the first one out of place: the refused
// one, the entries above that it is not in, and the first siblings of those.
func (p *page) suspects() []int {
	suspects, indent := []int{p.here}, p.lines[p.here].indent
	for _, i := range p.ancestors(p.here) {
		suspects = append(suspects, i)
		first, siblings := i, 0
		for j := p.entryBefore(i); j >= 0 && p.lines[j].indent >= p.lines[i].indent; j = p.entryBefore(j) {
			if p.lines[j].indent > p.lines[i].indent {
				continue
			}
			if p.lines[j].isItem() != p.lines[i].isItem() {
				break
			}
			if first, siblings = j, siblings+1; siblings == 1 && i == p.owner {
				suspects = append(suspects, j)
			}
		}
		suspects = append(suspects, first)
		if p.lines[i].indent < indent {
			break
		}
	}
	return slices.Compact(suspects)
}

// columnsFor returns the columns at which the line i can follow those above it.
func (p *page) columnsFor(i int) (columns []int) {
	ln, above := p.lines[i], p.entryBefore(i)
	if above < 0 {
		return []int{0, p.lines[p.here].indent}
	}
	if !ln.isEntry() || p.continuesProse(i) {
		return nil
	}
	for _, open := range p.openLevels(i) {
		if open.isList == ln.isItem() {
			columns = append(columns, open.column)
		}
	}
	// As the first child it may go anywhere deeper, and the lines below show where.
	if parent := p.lines[above]; p.awaitsValue(parent) {
		least := parent.column() + 1
		if ln.isItem() && parent.hasKey() {
			least--
		}
		wanted := []int{parent.column() + p.unit, parent.column()}
		for _, below := range []int{i + 1, max(p.here, i+1)} {
			if below < len(p.lines) {
				wanted = append(wanted, p.lines[below].indent, p.lines[below].indent-(ln.head-ln.first))
			}
		}
		columns = append(columns, slices.DeleteFunc(wanted, func(column int) bool { return column < least })...)
	}
	slices.Sort(columns)
	return slices.Compact(columns)
}

// continuesProse reports whether the line i is no entry, but more of the sentence above
// that happens to have a colon.
func (p *page) continuesProse(i int) bool {
	ln, above := p.lines[i], p.lines[p.entryBefore(i)]
	return !ln.isItem() && isSentence(p.Text[ln.head:ln.colon]) && ln.indent > above.column() &&
		isSentence(p.Text[above.value:above.end]) && !isSentence([]byte(p.key(above)))
}

// extents returns the ends of the runs from the line i that may have slipped together.
func (p *page) extents(i int) []int {
	first := p.lines[i]
	isSibling := func(ln line) bool { return ln.indent == first.indent && ln.isItem() == first.isItem() }
	isChild := func(ln line) bool {
		return ln.inside || ln.indent > first.indent || ln.indent == first.indent && ln.isItem() && !first.isItem()
	}
	ends := []int{
		i + 1,
		p.until(i, func(ln line) bool { return !ln.inside }),
		p.until(i, func(ln line) bool { return !ln.inside && !isSibling(ln) }),
		p.until(i, func(ln line) bool { return !ln.inside && ln.indent <= first.indent }),
		p.until(i, func(ln line) bool { return !isChild(ln) }),
		p.until(i, func(ln line) bool { return !isChild(ln) && !isSibling(ln) }),
		p.until(i, func(ln line) bool { return !ln.inside && ln.indent < first.indent }),
	}
	if i < p.here {
		ends = append(ends, p.here)
	}
	slices.Sort(ends)
	return slices.Compact(ends)
}

// shift moves the lines from up to to, so that the first stands at column.
func (p *page) shift(from, to, column int) {
	first := p.lines[from]
	by := column - first.indent
	kind := indentLines
	switch {
	case p.hasTab(first):
		kind = untabLines
	case by == 0:
		return
	case by < 0:
		kind = dedentLines
	}
	if slices.ContainsFunc(p.lines[from:to], func(ln line) bool { return ln.indent+by < 0 }) {
		return
	}
	what := "the line"
	if to > from+1 {
		what = "the lines"
	}
	edits := p.reindent(from, to, func(indent int) int { return indent + by })
	p.Add(kind.With(what, max(by, -by)).If(from < p.here, "above").If(to > from+1, "block"), edits...)
}

// reindent gives the lines from up to to other columns. A comment between them moves
// too, as does one above them that is level with the first.
func (p *page) reindent(from, to int, convert func(indent int) int) (edits []language.Edit) {
	for i := from; i < to; i++ {
		ln, start := p.lines[i], 0
		if i > 0 {
			start = p.lines[i-1].stop + 1
		}
		for ; start < ln.start && i > 0; start = text.LineEnd(p.Text, start) + 1 {
			first := skipSpaces(p.Text, start)
			if indent := first - start; p.Text[first] == '#' && (indent == ln.indent || i > from && indent > ln.indent) {
				edits = append(edits, text.Replace(start, first, spaces(convert(indent))))
			}
		}
		first, indent := ln.first, ln.indent
		if ln.inside { // a tab is then part of the text
			first = skipSpaces(p.Text, ln.start)
			indent = first - ln.start
		}
		edits = append(edits, text.Replace(ln.start, first, spaces(convert(indent))))
	}
	return edits
}

func (p *page) hasTab(ln line) bool { return bytes.IndexByte(p.Text[ln.start:ln.first], '\t') >= 0 }

// mendTabs writes tabs as spaces: in the lines that follow each other, and in all.
func (p *page) mendTabs() {
	start, end := p.Start(p.At), p.End(p.At)
	if start == end || !text.IsBlank(p.Text[start]) {
		return
	}
	if endsContent(p.Text, start) {
		p.Add(deleteTabs.Variant("blank"), text.Delete(start, end))
		return
	}
	if !text.StartsLine(p.Text, start) {
		p.Add(spaceForTab, text.Replace(start, end, " "))
		return
	}
	run := p.until(p.here, func(ln line) bool { return !p.hasTab(ln) })
	for _, size := range []int{p.unit, 2, 4, 8, 0} {
		kind := expandTabs.With(size).If(size != p.unit, "wide")
		if size == 0 {
			kind = deleteTabs
		}
		var edits []language.Edit
		for i, ln := range p.lines[p.here:] {
			if p.here+i == run {
				p.Add(kind, edits...)
			}
			if p.hasTab(ln) && !ln.inside {
				edits = append(edits, text.Replace(ln.start, ln.first, strings.ReplaceAll(string(p.Text[ln.start:ln.first]), "\t", spaces(size))))
			}
		}
		p.Add(kind.If(run < len(p.lines), "all"), edits...)
	}
}

// skipSpecialSpaces passes no-break spaces and the like, and the plain ones among them.
func skipSpecialSpaces(src []byte, offset int) int {
	return len(src) - len(bytes.TrimLeftFunc(src[offset:], func(r rune) bool { return unicode.Is(unicode.Zs, r) }))
}

// mendSpecialSpaces mends lines from a web page, whose indentation YAML takes for text.
func (p *page) mendSpecialSpaces() {
	var edits []language.Edit
	isNear := false
	for i, ln := range p.lines {
		if end := skipSpecialSpaces(p.Text, ln.first); end > ln.first && !p.isInBlockScalar(ln) {
			edits = append(edits, text.Replace(ln.first, end, spaces(utf8.RuneCount(p.Text[ln.first:end]))))
			isNear = isNear || p.here-2 <= i && i <= p.here
		}
	}
	if isNear {
		p.Add(plainSpaces, edits...)
	}
}
