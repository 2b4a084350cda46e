package javascript

// These rules mend elements whose tags do not pair. As with brackets, the parser
// may notice late, and the indentation shows the place. Here the inner div takes
// the outer one's closing tag, which stands further left:
//
//	<div>
//	  <div>
//	    text
//	</div>

import (
	"bytes"
	"slices"
	"sort"

	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

const (
	unclosedElement = "<%[1]s> is not closed"
	strayTag        = "</%[1]s> closes nothing"
	unlikeTags      = "</%[2]s> does not match the open <%[1]s>"
)

var (
	closeElement = rules.Kind{Name: "tag/close", Title: "insert '</%[1]s>'", Cause: unclosedElement}
	closeAtOnce  = rules.Kind{Name: "tag/self-close", Title: "end the tag with '/>'", Cause: unclosedElement}
	deleteOpener = rules.Kind{Name: "tag/delete-opening", Title: "delete '<%[1]s>'", Cause: unclosedElement}
	addSlash     = rules.Kind{Name: "tag/slash", Title: "replace '<%[1]s>' with '</%[1]s>'", Cause: unclosedElement}
	openElement  = rules.Kind{Name: "tag/open", Title: "insert '<%[1]s>'", Cause: strayTag}
	deleteCloser = rules.Kind{Name: "tag/delete-closing", Title: "delete '</%[1]s>'", Cause: strayTag}
	dropSlash    = rules.Kind{Name: "tag/keep-open", Title: "replace '/>' with '>'", Cause: strayTag}
	renameCloser = rules.Kind{Name: "tag/rename-closing", Title: "replace '</%[2]s>' with '</%[1]s>'", Cause: unlikeTags}
	renameOpener = rules.Kind{Name: "tag/rename-opening", Title: "rename '<%[1]s>' to '<%[2]s>'", Cause: unlikeTags}
	wrapSiblings = rules.Kind{Name: "tag/fragment", Title: "put the elements in '<>' and '</>'", Cause: "elements side by side need one around them", Evident: true}
)

// voidElements have no closing tag in HTML.
var voidElements = []string{"area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track", "wbr"}

// A tag is an extent of the text. One that has not ended has the end 0.
type tag struct {
	start, end int
	name       string
}

type element struct {
	opening, closing tag
	// end is 0 while the element is open.
	end      int
	parent   *element
	children []*element
}

// elementsBeforeError returns the elements of src up to its first error, as children
// of a root, and the innermost that is open there, which may be the root.
func (d *dialect) elementsBeforeError(src []byte) (root, open *element) {
	root = new(element)
	open = root
	for l := d.newLexer(src); ; {
		depth, before := len(l.frames), l.mode()
		if !l.next() || l.stuck {
			return root, open
		}
		switch mode := l.mode(); {
		case len(l.frames) > depth && mode == inOpeningTag:
			name, _ := tagNameAt(src, l.at)
			child := &element{opening: tag{start: l.previousAt, name: string(name)}, parent: open}
			open.children, open = append(open.children, child), child
		case len(l.frames) < depth && before == inOpeningTag:
			open.opening.end, open.end, open = l.at, l.at, open.parent
		case len(l.frames) < depth && before == inClosingTag:
			open.closing.end, open.end, open = l.at, l.at, open.parent
		case len(l.frames) != depth:
		case before == inOpeningTag && mode == inChildren:
			open.opening.end = l.at
		case before == inChildren && mode == inClosingTag:
			open.closing = tag{start: l.previousAt, name: open.opening.name}
		}
	}
}

// A markup is the elements of a broken text.
type markup struct {
	src []byte
	// open is the innermost open element, or nil. last is the last to end within it.
	open, last *element
	// followsLast says that the error comes straight after last.
	followsLast bool
	// refused is the closing tag at the error, if there is one.
	refused tag
	// misfits is a chain of elements, each a child of the one before, whose closing
	// tags are indented otherwise than their opening tags.
	misfits []*element
}

func (d *dialect) readMarkup(v *syntax.View, at int) *markup {
	m := &markup{src: v.Text}
	if !d.tags || !bytes.Contains(v.Text[:v.End(at+1)], []byte("<")) {
		return m
	}
	root, open := d.elementsBeforeError(v.Text)
	if open != root {
		m.open = open
	}
	if len(open.children) > 0 {
		m.last = open.children[len(open.children)-1]
	}
	for _, start := range [...]int{v.Start(v.Next(at - 1)), v.Start(at - 1)} {
		name, end := tagNameAt(v.Text, min(start+2, len(v.Text)))
		if closer := markAfter(v.Text, end, '>'); text.HasAt(v.Text, start, "</") && closer != none {
			m.refused = tag{start, closer + 1, string(name)}
		}
	}
	m.followsLast = m.last != nil && m.last.end > 0 && m.last.end == v.End(v.Previous(at))
	for e := m.lastMisfit(open); e != nil && (m.open != nil || m.refused.end > 0 || m.followsLast); e = m.lastMisfit(e) {
		m.misfits = append(m.misfits, e)
	}
	return m
}

func (m *markup) lastMisfit(parent *element) *element {
	for _, e := range slices.Backward(parent.children) {
		if e.closing.end > 0 && m.drift(e.opening, e.closing) != 0 {
			return e
		}
	}
	return nil
}

func (m *markup) width(offset int) int { return syntax.Width(text.Indentation(m.src, offset)) }

// drift returns how much further right than an opening tag a closing tag starts its line.
func (m *markup) drift(opening, closing tag) int {
	if !text.StartsLine(m.src, closing.start) {
		return 0
	}
	return m.width(closing.start) - m.width(opening.start)
}

// nextLineWithin returns the first character of the next line after offset that is
// indented by at most width.
func (m *markup) nextLineWithin(offset, width int) int {
	for offset < len(m.src) {
		offset = text.SkipBlanks(m.src, min(text.LineEnd(m.src, offset)+1, len(m.src)))
		if text.ByteAt(m.src, offset) != '\n' && m.width(offset) <= width {
			break
		}
	}
	return offset
}

// endBefore returns the end of the text before offset, without spacing.
func (m *markup) endBefore(offset int) int { return len(bytes.TrimRight(m.src[:offset], " \t\n")) }

// suspectTags returns the tokens near which the last few misfits would be mended.
func (d *dialect) suspectTags(v *syntax.View, at int) (tokens []int) {
	m := d.readMarkup(v, at)
	suspects := m.misfits[max(len(m.misfits)-2, 0):]
	if m.open != nil {
		suspects = append(slices.Clone(suspects), m.open)
	}
	if m.followsLast {
		suspects = append(slices.Clone(suspects), m.last)
	}
	for _, e := range suspects {
		for _, offset := range [...]int{e.opening.start, m.nextLineWithin(e.opening.end, m.width(e.opening.start)), e.closing.start} {
			if i := sort.Search(len(v.Tokens), func(i int) bool { return v.End(i) > offset }); offset > 0 && i < at {
				tokens = append(tokens, i)
			}
		}
	}
	return tokens
}

func (d *dialect) mendElements(s *rules.Site) {
	m := d.readMarkup(s.View, s.At)
	for n, e := range slices.Backward(m.misfits) {
		if innermost := n == len(m.misfits)-1; m.drift(e.opening, e.closing) < 0 {
			m.mendUnclosed(s, e, e.closing.start, innermost)
		} else {
			m.mendUnopened(s, e.closing, innermost)
		}
	}
	if m.refused.end > 0 {
		m.mendRefused(s)
	} else if m.open != nil && m.open.opening.end > 0 {
		m.mendUnclosed(s, m.open, s.Start(s.At), len(m.misfits) == 0)
	}
	if m.followsLast && m.refused.end == 0 {
		d.wrapSiblings(s, m)
	}
}

// mendRefused mends a closing tag that does not have the open element's name.
func (m *markup) mendRefused(s *rules.Site) {
	closing, alone := m.refused, len(m.misfits) == 0
	if m.open == nil || m.open.opening.end == 0 {
		m.mendUnopened(s, closing, alone)
		return
	}
	opening := m.open.opening
	drift := m.drift(opening, closing)
	closesOuter := false
	for e := m.open.parent; e.parent != nil; e = e.parent {
		closesOuter = closesOuter || e.opening.name == closing.name
	}
	rename := text.Replace(closing.start, closing.end, "</"+opening.name+">")
	s.Add(renameCloser.With(opening.name, closing.name).EvidentIf(drift == 0), rename)
	if closing.name != "" {
		s.Add(renameOpener.With(opening.name, closing.name), text.Replace(opening.start+1, opening.start+1+len(opening.name), closing.name))
	}
	m.mendUnclosed(s, m.open, closing.start, alone && (drift < 0 || closesOuter))
	m.mendUnopened(s, closing, alone && drift >= 0)
}

// mendUnclosed closes e at or before limit, where the indentation says that it ends.
func (m *markup) mendUnclosed(s *rules.Site, e *element, limit int, evident bool) {
	opening := e.opening
	end := m.endByLayout(e, limit)
	if code := m.endBeforeCode(e); code > 0 && code != end {
		// The content is not indented, or not everywhere.
		s.Add(closeElement.With(opening.name).Variant("before-code").EvidentIf(evident), m.closing(e, code))
		evident = false
	}
	isEmpty, isVoid := end == opening.end, slices.Contains(voidElements, opening.name)
	if opening.name != "" && (isEmpty || isVoid) {
		slash := " /"
		if m.src[opening.end-2] <= ' ' {
			slash = "/"
		}
		s.Add(closeAtOnce.With(opening.name).EvidentIf(evident || isVoid), text.Insert(opening.end-1, slash))
	}
	if isVoid {
		return
	}
	isBare := opening.end-opening.start == len(opening.name)+len("<>")
	if isBare && e.parent.parent != nil && e.parent.opening.name == opening.name && m.drift(e.parent.opening, opening) == 0 {
		s.Add(addSlash.With(opening.name).EvidentIf(true), text.Insert(opening.start+1, "/"))
	}
	if isBare && isEmpty {
		s.Add(deleteOpener.With(opening.name), text.Remove(m.src, opening.start, opening.end))
	}
	kind := closeElement.With(opening.name).EvidentIf(evident && !isEmpty)
	s.Add(kind, m.closing(e, end))
	// Code may follow on the line, as in "return (<b>text);".
	if content := len(bytes.TrimRight(m.src[:end], ");,} ")); opening.end <= content && content < end {
		s.Add(kind.Variant("in-line"), m.closing(e, content))
	}
}

// endByLayout returns the end of the lines that are deeper than e's opening tag.
func (m *markup) endByLayout(e *element, limit int) int {
	next := m.nextLineWithin(e.opening.end, m.width(e.opening.start))
	for _, child := range e.children {
		if child.opening.start < next && next < child.end { // as in <a><b>⏎</b>
			next = m.nextLineWithin(child.end, m.width(e.opening.start))
		}
	}
	return max(m.endBefore(min(next, limit)), e.opening.end)
}

// endBeforeCode returns the end of e's last child if e is open and the text after
// that child is the rest of an expression, such as ");". Otherwise it returns 0.
func (m *markup) endBeforeCode(e *element) int {
	if e != m.open || m.last == nil || m.last.end == 0 {
		return 0
	}
	if next, _ := spacingEnd(m.src, m.last.end); text.ByteAt(m.src, next) != ')' && text.ByteAt(m.src, next) != ';' {
		return 0
	}
	return m.last.end
}

// closing returns the edit that closes e at an offset, on a line of its own if it has several.
func (m *markup) closing(e *element, offset int) language.Edit {
	closing := "</" + e.opening.name + ">"
	if text.LineEnd(m.src, e.opening.end) < offset {
		closing = "\n" + text.Indentation(m.src, e.opening.start) + closing
	}
	return text.Insert(offset, closing)
}

// mendUnopened deletes a closing tag, or opens its element above the deeper lines.
func (m *markup) mendUnopened(s *rules.Site, closing tag, evident bool) {
	first, width := closing.start, m.width(closing.start)
	for text.StartsLine(m.src, closing.start) && m.endBefore(first) > 0 && m.width(m.endBefore(first)-1) > width {
		first = text.SkipBlanks(m.src, text.LineStart(m.src, m.endBefore(first)-1))
	}
	holdsLines, above := first < closing.start, m.endBefore(first)
	isClosedAbove := text.HasAt(m.src, above-2, "/>") && m.width(above-1) == width && holdsLines
	if isClosedAbove {
		s.Add(dropSlash.With(closing.name).EvidentIf(evident), text.Delete(text.SkipBlanksBack(m.src, above-2), above-1))
	}
	s.Add(deleteCloser.With(closing.name).EvidentIf(evident && !holdsLines), text.Remove(m.src, closing.start, closing.end))
	if holdsLines {
		opening := "\n" + text.Indentation(m.src, closing.start) + "<" + closing.name + ">"
		s.Add(openElement.With(closing.name).EvidentIf(evident && closing.name == ""), text.Insert(above, opening))
	}
}

// mendEarlyEnd mends elements in code that a closing tag follows. Either their parent
// has lost its opening tag, or the first of them is the parent and has ended early.
func (m *markup) mendEarlyEnd(s *rules.Site, closer int) {
	first := m.last
	name, _ := tagNameAt(m.src, closer+2)
	isParent := string(name) == first.opening.name && m.width(closer) == m.width(first.opening.start)
	if first.closing.end > 0 {
		s.Add(deleteCloser.With(first.opening.name).Variant("early"), text.Remove(m.src, first.closing.start, first.closing.end))
	}
	opening := text.Insert(first.opening.start, "<"+string(name)+">")
	if text.StartsLine(m.src, first.opening.start) {
		opening = text.Insert(text.LineStart(m.src, first.opening.start), text.Indentation(m.src, closer)+opening.Text+"\n")
	}
	s.Add(openElement.With(string(name)).EvidentIf(!isParent), opening)
}

// wrapSiblings puts a fragment around elements that follow each other in code. It
// reads the text with the fragment open, to find where they end.
func (d *dialect) wrapSiblings(s *rules.Site, m *markup) {
	first := m.last
	next, _ := spacingEnd(m.src, first.end)
	if text.ByteAt(m.src, next) != '<' && text.ByteAt(m.src, next) != '{' {
		return
	}
	const opening = "<>"
	l := d.newLexer(append([]byte(opening), m.src[first.opening.start:]...))
	end, children := 0, 0
	for l.next() && !l.stuck && (len(l.frames) > 1 || l.previous != tokJsxText) {
		if len(l.frames) == 1 && l.mode() == inChildren && l.at > len(opening) {
			end, children = l.at-len(opening)+first.opening.start, children+1
		}
	}
	if children < 2 {
		return
	}
	if closer, _ := spacingEnd(m.src, end); text.HasAt(m.src, closer, "</") {
		m.mendEarlyEnd(s, closer)
		return
	}
	gap := ""
	if text.StartsLine(m.src, first.opening.start) {
		gap = "\n" + text.Indentation(m.src, first.opening.start)
	}
	s.Add(wrapSiblings, text.Insert(first.opening.start, opening+gap), text.Insert(end, gap+"</>"))
}
