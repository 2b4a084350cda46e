package yaml

// These rules mend text of several lines: the margin of a block scalar, lines that
// have slipped out of their value, and text that lacks its '|'.

import (
	"slices"
	"strings"

	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

const (
	marginCause = "the text is indented less than its first line"
	strayCause  = "the text must be indented more than its key"
	blockCause  = "this text of several lines needs a '|' or quotes"
)

var (
	indentText    = rules.Kind{Name: "indent/text", Title: "indent the text", Cause: strayCause}
	toMargin      = rules.Kind{Name: "indent/to-margin", Title: "indent the text to its margin", Cause: marginCause}
	dedentOpening = rules.Kind{Name: "indent/first-of-text", Title: "dedent the start of the text", Cause: "the first line of the text is indented more than the rest"}
	makeBlock     = rules.Kind{Name: "text/block", Title: "start the text with '%[1]s'", Cause: blockCause}
	breakHeader   = rules.Kind{Name: "text/break-header", Title: "start the text on the next line", Cause: "the text must start on the line after '%[1]c'"}
	deleteHeader  = rules.Kind{Name: "text/delete-header", Title: "delete '%[1]c'", Cause: breakHeader.Cause}
	joinText      = rules.Kind{Name: "text/join", Title: "join the lines", Cause: strayCause}
)

func (p *page) mendTexts() {
	if ln := p.lines[p.here]; ln.isEntry() {
		p.mendHeader(ln)
		if end := p.valueEnd(p.here); end > p.here+1 && ln.value < ln.end {
			p.makeBlock(p.here, end)
		}
	}
	if p.owner < 0 {
		return
	}
	owner := p.lines[p.owner]
	for _, end := range p.textEnds() {
		if !p.opensText(owner) {
			p.makeBlock(p.owner, end)
		}
		p.indentText(end)
	}
	if p.opensText(owner) && p.here > p.owner+1 && p.lines[p.here].indent > owner.column() {
		by := p.lines[p.here].indent - p.lines[p.owner+1].indent
		for _, end := range []int{p.owner + 2, p.here} {
			p.Add(dedentOpening.If(end > p.owner+2, "block"), p.reindent(p.owner+1, end, func(indent int) int { return indent + by })...)
		}
	}
	if ln := p.lines[p.here]; !ln.isEntry() && p.lines[p.here-1].stop+1 == ln.start && p.lines[p.here-1].end == p.lines[p.here-1].stop {
		p.Add(joinText.Variant("tight"), text.Delete(p.lines[p.here-1].stop, ln.first))
	}
}

// valueEnd returns the line after those that are deep enough to be in the value of i.
func (p *page) valueEnd(i int) int {
	column := p.lines[i].column()
	return p.until(i, func(ln line) bool { return ln.indent <= column })
}

// textEnds returns the first few lines after the error at which a text that has left
// its place may end: entries that fit a collection above it.
func (p *page) textEnds() (ends []int) {
	const most = 3
	open := p.openLevels(p.here)
	for end := p.here; end < len(p.lines) && len(ends) < most; {
		end = p.until(end, func(ln line) bool { return ln.isEntry() && slices.Contains(open, level{ln.indent, ln.isItem()}) })
		ends = append(ends, end)
		if end < len(p.lines) && p.habits.knows(p.key(p.lines[end])) {
			break
		}
	}
	return ends
}

// margin returns the column for the text that is the value of the line i.
func (p *page) margin(i int) int {
	if next := p.lines[i+1]; next.indent > p.lines[i].column() && !p.hasTab(next) {
		return next.indent
	}
	return p.lines[i].column() + p.unit
}

// indentText brings the lines from the error up to end back into the owner's value.
func (p *page) indentText(end int) {
	owner, margin := p.lines[p.owner], p.margin(p.owner)
	by, kind := margin-p.lines[p.here].indent, indentText
	switch {
	case by <= 0 && !p.hasTab(p.lines[p.here]):
		return
	case p.opensText(owner) && p.here > p.owner+1:
		kind = toMargin
	case p.opensText(owner):
		kind = kind.Variant("block")
	}
	// Either the lines have slipped together and keep their shape, or only some have.
	slipped := p.here + 1
	for i := p.here; i < end; i++ {
		if p.lines[i].indent < margin || p.hasTab(p.lines[i]) {
			slipped = i + 1
		}
	}
	if p.here == p.owner+1 {
		slipped = end
	}
	p.Add(kind, p.indentAll(p.here, slipped, margin, by)...)
	p.Add(kind.Variant("each"), p.indentAll(p.here, end, margin, 0)...)
	p.Add(kind.Variant("rest"), p.indentAll(p.here, end, margin, by)...)
}

// indentAll moves lines of text by so many columns, and at least to the margin. What
// looks like a comment between them is text too.
func (p *page) indentAll(from, to, margin, by int) (edits []language.Edit) {
	for start := p.lines[from-1].stop + 1; start <= p.lines[to-1].start; start = text.LineEnd(p.Text, start) + 1 {
		if text.EndsLine(p.Text, start) {
			continue
		}
		first := skipSpaces(p.Text, start)
		indent := first - start
		if indent < margin {
			ln := readLine(p.Text, start)
			first, indent = ln.first, ln.indent
		}
		edits = append(edits, text.Replace(start, first, spaces(max(margin, indent+by))))
	}
	return edits
}

// makeBlock makes a block scalar of the value of the line i, which goes on up to end.
func (p *page) makeBlock(i, end int) {
	ln, margin := p.lines[i], p.margin(i)
	start := p.content(ln)
	if start < ln.end && strings.IndexByte(`|>"'`, p.Text[start]) >= 0 {
		return
	}
	for _, header := range []string{"|", ">"} {
		opening := text.Insert(text.SkipBlanksBack(p.Text, start), " "+header)
		if start < ln.end {
			opening = text.Insert(start, header+"\n"+spaces(margin))
		}
		edits := append(p.indentAll(i+1, end, margin, 0), opening)
		p.Add(makeBlock.With(header).If(header == ">", "folded").If(start == ln.end, "below"), edits...)
	}
}

// mendHeader mends "key: | text".
func (p *page) mendHeader(ln line) {
	start := p.content(ln)
	if start == ln.end || strings.IndexByte("|>", p.Text[start]) < 0 || p.opensText(ln) {
		return
	}
	end := scanHeader(p.Text, start).end
	rest, margin := text.SkipBlanks(p.Text, end), ln.column()+p.unit
	if p.valueEnd(p.here) > p.here+1 {
		margin = p.margin(p.here)
	}
	p.Add(breakHeader.With(p.Text[start]).If(rest == end, "tight"), text.Replace(end, rest, "\n"+spaces(margin)))
	p.Add(deleteHeader.With(p.Text[start]).If(rest == end, "tight"), text.Delete(start, rest))
	if ln.end-rest == 1 {
		p.Add(deleteStray.With(p.Text[rest:ln.end]), text.Delete(end, ln.end))
	}
}
