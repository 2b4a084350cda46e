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
		const long = 40 // bytes, under which quotes read better
		if p.Start(p.At) >= ln.value && (ln.end-ln.value > long || p.valueEnd(p.here) > p.here+1) {
			p.makeBlock(p.here, p.valueEnd(p.here))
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
		p.dedentOpening()
	}
	p.joinText()
}

// dedentOpening moves the start of a block scalar to the margin of the refused line.
// The lines between move too if they keep step with the first.
func (p *page) dedentOpening() {
	first := p.lines[p.owner+1]
	by := p.lines[p.here].indent - first.indent
	inStep := p.here > p.owner+2 && (p.lines[p.owner+2].indent-first.indent)%2 == 0
	move := func(indent int) int { return indent + by }
	p.Add(dedentOpening.If(inStep, "apart"), p.reindent(p.owner+1, p.owner+2, move)...)
	p.Add(dedentOpening.If(!inStep, "apart"), p.reindent(p.owner+1, p.here, move)...)
}

// joinText undoes a line break that has been typed into a value.
func (p *page) joinText() {
	above, ln := p.lines[p.here-1], p.lines[p.here]
	switch {
	case ln.isEntry() || above.stop+1 != ln.start || !text.EndsLine(p.Text, above.end):
	case p.opensText(above):
		if p.textEnds()[0] == p.here+1 {
			p.Add(joinText.Variant("header"), text.Delete(p.content(above), ln.first))
		}
	case above.end == above.stop:
		isWord := text.EndsWord(p.Text[:above.end]) && text.StartsWord(p.Text[ln.first:])
		p.Add(joinText.If(!isWord, "marks"), text.Delete(above.stop, ln.first))
	}
}

// valueEnd returns the line after those that are deep enough to be in the value of i.
func (p *page) valueEnd(i int) int {
	column := p.lines[i].column()
	return p.until(i, func(ln line) bool { return ln.indent <= column })
}

// textEnds returns the lines after the error at which a text that has left its place
// may end. They are entries that fit a collection above it: the first, the first with
// a word for its key, and the first with a known key.
func (p *page) textEnds() []int {
	open := p.openLevels(p.here)
	fits := func(ln line) bool { return ln.isEntry() && slices.Contains(open, level{ln.indent, ln.isItem()}) }
	ends := []int{
		p.until(p.here, fits),
		p.until(p.here, func(ln line) bool { return fits(ln) && skipName(p.Text, ln.head, ".") == ln.colon }),
		p.until(p.here, func(ln line) bool { return fits(ln) && p.habits.knows([]byte(p.key(ln))) }),
	}
	if ends[2] == len(p.lines) {
		ends = ends[:2]
	}
	slices.Sort(ends)
	return slices.Compact(ends)
}

// margin returns the column for the text that is the value of the line i.
func (p *page) margin(i int) int {
	if p.valueEnd(i) > i+1 && !p.hasTab(p.lines[i+1]) {
		return p.lines[i+1].indent
	}
	return p.lines[i].column() + p.unit
}

// indentText brings the lines from the error up to end back into the owner's value.
func (p *page) indentText(end int) {
	owner, margin := p.lines[p.owner], p.margin(p.owner)
	by, kind := margin-p.lines[p.here].indent, indentText
	switch {
	case by <= 0 && !p.hasTab(p.lines[p.here]) && p.opensText(owner):
		p.Add(toMargin.Variant("comment"), p.indentAll(p.here, p.valueEnd(p.owner), margin, 0)...)
		return
	case by <= 0 && !p.hasTab(p.lines[p.here]):
		return
	case p.opensText(owner) && p.here > p.owner+1:
		kind = toMargin
	case p.opensText(owner):
		kind = kind.Variant("block")
	case p.startsParagraph(p.here):
		kind = kind.Variant("paragraph")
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

// startsParagraph reports whether the line break before i looks meant. A plain scalar
// would fold it away.
func (p *page) startsParagraph(i int) bool {
	above := p.lines[i-1]
	return above.stop+1 < p.lines[i].start || strings.IndexByte(".!?:>", p.Text[above.end-1]) >= 0 && above.end > above.value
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
	if start < ln.end && (strings.IndexByte(`|>"'`, p.Text[start]) >= 0 || !text.EndsLine(p.Text, ln.end)) {
		return
	}
	for _, header := range []string{"|", ">"} {
		opening := text.Insert(text.SkipBlanksBack(p.Text, start), " "+header)
		if start < ln.end {
			opening = text.Insert(start, header+"\n"+spaces(margin))
		}
		edits := append(p.indentAll(i+1, end, margin, 0), opening)
		kind := makeBlock.With(header).If(header == ">", "folded").If(start == ln.end, "below")
		if end == i+1 {
			kind = kind.Variant("line")
			kind.Cause = ""
		}
		p.Add(kind, edits...)
	}
}

// mendHeader mends "key: | text".
func (p *page) mendHeader(ln line) {
	start := p.content(ln)
	if start == ln.end || strings.IndexByte("|>", p.Text[start]) < 0 || p.opensText(ln) {
		return
	}
	end := scanHeader(p.Text, start).end
	rest, margin := text.SkipBlanks(p.Text, end), p.margin(p.here)
	if letters(string(p.Text[rest:ln.end])) == 0 || ln.end-rest == 1 {
		p.Add(deleteStray.With(p.Text[rest:ln.end]), text.Delete(end, ln.end))
		return
	}
	p.Add(breakHeader.With(p.Text[start]).If(rest == end, "tight"), text.Replace(end, rest, "\n"+spaces(margin)))
	p.Add(deleteHeader.With(p.Text[start]).If(rest == end, "tight"), text.Delete(start, rest))
}
