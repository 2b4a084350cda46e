package yaml

// This file gathers the lines round an error, and finds the entries that each is in.

import (
	"bytes"
	"slices"
	"sort"
	"strings"

	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/text"
)

// linesAround is how many lines to either side of the error a rule can reach.
const linesAround = 2000

// A page is the site of an error, with the lines round it.
type page struct {
	*rules.Site
	lines []line
	// here is the line of the error, and owner the last entry before it, or -1.
	here, owner int
	unit        int // the file's step of indentation
	habits      *habits
}

// mend is YAML's own rule. If two of its parts propose the same edits, the first
// names them.
func mend(s *rules.Site) {
	p := newPage(s)
	if len(p.lines) == 0 {
		return
	}
	p.mendTabs()
	p.mendSpecialSpaces()
	p.mendMarks()
	p.addLostKey()
	p.mendValues()
	p.mendTexts()
	p.mendBrackets()
	p.shiftLines()
}

func newPage(s *rules.Site) *page {
	p := &page{Site: s, habits: readHabits(s.Source, s.At), unit: len(s.IndentUnit())}
	if p.unit < 2 {
		p.unit = 2
	}
	p.lines = make([]line, 0, min(len(s.Tokens), 2*linesAround+1))
	place := s.Start(s.At)
	start := text.LineStart(s.Text, place)
	for n := 0; n < linesAround && start > 0; n++ {
		start = text.LineStart(s.Text, start-1)
	}
	token := sort.Search(len(s.Tokens), func(i int) bool { return s.End(i) > start })
	for ; start < len(s.Text) && len(p.lines) <= p.here+linesAround; start = text.LineEnd(s.Text, start) + 1 {
		for s.Exists(token) && s.End(token) <= start {
			token++
		}
		inside := s.Start(token) < start
		if text.EndsLine(s.Text, start) || !inside && endsContent(s.Text, start) {
			continue
		}
		if isMarker(s.Text, start) && start > place {
			break
		}
		if isMarker(s.Text, start) && endsContent(s.Text, start+len("---")) {
			if start < place {
				p.lines, p.here = p.lines[:0], 0
			}
			continue
		}
		if start <= place {
			p.here = len(p.lines)
		}
		ln := readLine(s.Text, start)
		ln.inside = inside
		p.lines = append(p.lines, ln)
	}
	p.owner = p.entryBefore(p.here)
	return p
}

// entryBefore returns the last line before i that starts an entry, or -1.
func (p *page) entryBefore(i int) int {
	for i--; i >= 0 && (p.lines[i].inside || !p.lines[i].isEntry()); {
		i--
	}
	return i
}

// until returns the first line after i for which stops holds, or the number of lines.
func (p *page) until(i int, stops func(line) bool) int {
	if n := slices.IndexFunc(p.lines[i+1:], stops); n >= 0 {
		return i + 1 + n
	}
	return len(p.lines)
}

// content returns where the value of a line starts, past its anchor and tag.
func (p *page) content(ln line) int {
	at := ln.value
	for at < ln.end && (p.Text[at] == '&' || p.Text[at] == '!') {
		end := skipName(p.Text, at+1, "!:./")
		if !isSpaceAt(p.Text, end) {
			break
		}
		at = text.SkipBlanks(p.Text, end)
	}
	return min(at, ln.end)
}

// awaitsValue reports whether a line is an entry whose value is not on it.
func (p *page) awaitsValue(ln line) bool { return ln.isEntry() && p.content(ln) == ln.end }

// opensText reports whether a line ends in the header of a block scalar.
func (p *page) opensText(ln line) bool {
	at := p.content(ln)
	return at < ln.end && strings.IndexByte("|>", p.Text[at]) >= 0 && scanHeader(p.Text, at).end == ln.end
}

// key returns the key of a line, as it is written.
func (p *page) key(ln line) string {
	return string(bytes.TrimRight(p.Text[ln.head:max(ln.head, ln.colon)], " \t"))
}

// ancestors returns the entry before the line i and those that it is in, innermost first.
func (p *page) ancestors(i int) (chain []int) {
	for j := p.entryBefore(i); j >= 0 && len(chain) < deepest; j = p.entryBefore(j) {
		if len(chain) > 0 {
			child, ln := p.lines[chain[len(chain)-1]], p.lines[j]
			holdsList := ln.indent == child.indent && child.isItem() && !ln.isItem()
			if ln.indent >= child.indent && !holdsList {
				continue
			}
		}
		chain = append(chain, j)
	}
	return chain
}

// deepest is how many levels of nesting the rules look at.
const deepest = 12

// openLevels returns the collections that are open before the line i.
func (p *page) openLevels(i int) (open []level) {
	for _, j := range p.ancestors(i) {
		ln := p.lines[j]
		if ln.hasKey() {
			open = append(open, level{column: ln.headColumn()})
		}
		if ln.isItem() {
			open = append(open, level{max(ln.indent, ln.headColumn()-len("- ")), true}, level{ln.indent, true})
		}
	}
	return slices.Compact(open)
}

func spaces(n int) string { return strings.Repeat(" ", max(n, 0)) }

// isInBlockScalar reports whether the lexer took a line for the text of a block scalar.
func (p *page) isInBlockScalar(ln line) bool {
	return ln.inside && p.Kind(sort.Search(len(p.Tokens), func(i int) bool { return p.End(i) > ln.start })) == tokText
}
