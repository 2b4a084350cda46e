package yaml

// These rules mend the marks that make a line an entry: the colon, the dash, and the
// space after each. A line that lacks one often passes as text, and the error shows
// on the next.

import (
	"bytes"
	"slices"
	"strings"

	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

const (
	colonCause  = "expected ':' after the key"
	joinedCause = "two entries stand on one line"
)

var (
	addColon       = rules.Kind{Name: "entry/colon", Title: "insert ':'", Cause: colonCause}
	colonForMark   = rules.Kind{Name: "entry/colon-for-mark", Title: "replace '%[1]s' with ':'", Cause: "expected ':', found '%[1]s'"}
	spaceAfter     = rules.Kind{Name: "entry/space", Title: "put a space after '%[1]c'", Cause: "expected a space after '%[1]c'"}
	spaceForMark   = rules.Kind{Name: "entry/space-for-mark", Title: "replace the mark after '%[1]c' with a space", Cause: spaceAfter.Cause}
	dashForMark    = rules.Kind{Name: "entry/dash-for-mark", Title: "replace '%[1]s' with '-'", Cause: "expected '-', found '%[1]s'"}
	addDash        = rules.Kind{Name: "entry/dash", Title: "insert '-'", Cause: "expected '-' before the item"}
	deleteDash     = rules.Kind{Name: "entry/delete-dash", Title: "delete '-'", Cause: "the '-' stands in no list"}
	deleteColon    = rules.Kind{Name: "entry/delete-colon", Title: "delete ':'", Cause: "a ':' too many"}
	closeUpColon   = rules.Kind{Name: "entry/close-up", Title: "delete the space after ':'", Cause: "': ' within a value starts another"}
	dashForColon   = rules.Kind{Name: "entry/dash-for-colon", Title: "replace ':' with '-'", Cause: closeUpColon.Cause, Invents: true}
	deleteStray    = rules.Kind{Name: "entry/delete-stray", Title: "delete '%[1]s'", Cause: "unexpected '%[1]s'"}
	deleteRepeated = rules.Kind{Name: "entry/delete-repeated-key", Title: "delete the repeated '%[1]s:'", Cause: "the key is written twice"}
	hashForSlashes = rules.Kind{Name: "entry/hash", Title: "start the comment with '#'", Cause: "a comment in YAML starts with '#'"}
	deleteValue    = rules.Kind{Name: "entry/delete-value", Title: "delete '%[1]s'", Cause: "the key has both a value and entries under it"}
	splitEntries   = rules.Kind{Name: "entry/split", Title: "start a new line", Cause: joinedCause}
	nestEntry      = rules.Kind{Name: "entry/nest", Title: "start a new line", Cause: "a collection cannot start on the line of its key"}
)

func (p *page) mendMarks() {
	lines := []int{p.here, p.owner, p.owner + 1, p.here - 1}
	for n, i := range lines {
		if i < 0 || slices.Contains(lines[:n], i) || p.isText(i) {
			continue
		}
		p.mendLookalikes(i)
		ln := p.lines[i]
		if ln.head < ln.end && !ln.hasKey() {
			p.mendColon(i)
		}
		if colon := bytes.IndexByte(p.Text[ln.head:max(ln.head, ln.colon)], ':'); colon > 0 && !isQuote(p.Text[ln.head]) {
			p.Add(spaceAfter.With(':').Variant("in-key"), p.spaceAt(ln.head+colon+1))
		}
		p.mendDash(i)
	}
	p.splitAtGap()
	if ln := p.lines[p.here]; ln.hasKey() && ln.value < ln.end {
		p.mendSecondEntry(ln)
	}
	p.mendFirstItem()
	p.makeKeysOfItems()
	p.deleteOldValue()
}

// isText reports whether the line i is in the owner's block scalar, or must be its first.
func (p *page) isText(i int) bool {
	if p.owner < 0 || i <= p.owner || !p.opensText(p.lines[p.owner]) {
		return false
	}
	return i < p.here || i == p.owner+1 && !p.lines[i].isEntry()
}

// mendColon makes an entry of a line that has no key.
func (p *page) mendColon(i int) {
	ln := p.lines[i]
	if text.HasAt(p.Text, ln.head, "//") {
		p.Add(hashForSlashes, text.Replace(ln.head, ln.head+len("//"), "#"))
		return
	}
	if ln.head+1 < ln.end && p.Text[ln.head+1] == '#' {
		p.Add(deleteStray.With(p.Text[ln.head:ln.head+1]).Variant("before-comment"), text.Delete(ln.head, ln.head+1))
	}
	keyEnd := skipQuotedKey(p.Text[:ln.end], ln.head)
	at := keyEnd
	for at < ln.end && strings.IndexByte(" \t:=;", p.Text[at]) < 0 {
		at++
	}
	mark := text.SkipBlanks(p.Text, at)
	hasChildren := i+1 < len(p.lines) && p.lines[i+1].isEntry() && p.lines[i+1].indent+once(p.lines[i+1].isItem()) > ln.headColumn()
	switch next := text.SkipBlanks(p.Text, mark+1); {
	case mark >= ln.end || at == ln.head:
	case text.HasAt(p.Text, mark, "-> "), text.HasAt(p.Text, mark, "=> "):
		p.Add(colonForMark.With(p.Text[mark:mark+2]).Variant("arrow"), text.Replace(at, mark+2, ":"))
	case at > ln.head+1 && strings.IndexByte(".,", p.Text[at-1]) >= 0 && !isSentence(p.Text[ln.head:ln.end]) && !text.IsDigit(p.Text[at-2]):
		p.Add(colonForMark.With(p.Text[at-1:at]).Variant("stop"), text.Replace(at-1, at, ":"))
	case p.Text[mark] == '=' || p.Text[mark] == ';':
		p.Add(colonForMark.With(p.Text[mark:mark+1]), text.Replace(at, min(next, ln.end), ":"+spaces(once(next < ln.end))))
	case p.Text[mark] != ':':
		isKnown := p.habits.uses(p.Text[ln.head:at])+familiar().uses(p.Text[ln.head:at]) > 0
		if isKnown || !isSentence(p.Text[ln.head:ln.end]) || isQuote(p.Text[mark]) {
			p.Add(addColon.Variant("word").If(isKnown, "known"), text.Insert(at, ":"))
		}
	}
	if colon := bytes.IndexByte(p.Text[keyEnd:ln.end], ':'); colon >= 0 {
		colon += keyEnd
		p.mendMistypedSpace(ln, colon+1)
		p.Add(spaceAfter.With(':').Variant("colon").If(text.HasAt(p.Text, colon, "://"), "url"), p.spaceAt(colon+1))
		if hasChildren && colon+2 == ln.end {
			p.Add(deleteStray.With(p.Text[colon+1:ln.end]).Variant("after-colon"), text.Delete(colon+1, ln.end))
		}
	}
	if wide := text.Index(p.Text[:ln.end], ln.head, "："); wide >= 0 {
		rest := text.SkipBlanks(p.Text, wide+len("："))
		p.Add(colonForMark.With("："), text.Replace(wide, rest, ":"+spaces(once(rest < ln.stop))))
	}
	if hasChildren || !isSentence(p.Text[ln.head:ln.end]) {
		p.Add(addColon.If(!hasChildren, "empty"), text.Insert(ln.end, ":"))
	}
}

// mendMistypedSpace mends a mark at offset that stands for the space after a dash or a
// colon, as in "-'id: 7" or "id:=7". After a colon, a lone quote rather opens a string.
func (p *page) mendMistypedSpace(ln line, offset int) {
	mark, rest := text.ByteAt(p.Text, offset), p.Text[min(offset+1, ln.end):ln.end]
	isLoneQuote := isQuote(mark) && offset < ln.colon && bytes.IndexByte(p.Text[offset+1:ln.colon], mark) < 0
	if isLoneQuote || len(rest) > 0 && strings.IndexByte("=;,", mark) >= 0 {
		p.Add(spaceForMark.With(p.Text[offset-1]), text.Replace(offset, text.SkipBlanks(p.Text, offset+1), " "))
	}
}

// spaceAt returns the edit that puts a space at offset, in place of any that only look like one.
func (p *page) spaceAt(offset int) language.Edit {
	return text.Replace(offset, skipSpecialSpaces(p.Text, offset), " ")
}

// isSentence reports whether some text reads as prose, and not as a key with its value.
func isSentence(written []byte) bool {
	return bytes.Count(written, []byte(" ")) > 2 || bytes.HasSuffix(written, []byte("."))
}

// skipQuotedKey passes a string at offset, if there is one.
func skipQuotedKey(src []byte, offset int) int {
	if isQuote(src[offset]) {
		return skipQuotedOnLine(src, offset)
	}
	return offset
}

func once(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

// mendDash adds or deletes the dash of the line i, or the space after it.
func (p *page) mendDash(i int) {
	ln := p.lines[i]
	if ln.isItem() {
		rest := text.SkipBlanks(p.Text, ln.first+1)
		if ln.hasKey() || ln.head > rest {
			p.Add(deleteDash, text.Replace(ln.first, ln.first+1, " "))
			p.Add(deleteDash.Variant("pull"), text.Delete(ln.first, rest))
		}
		if ln.hasKey() && rest > ln.first+len("- ") {
			p.Add(dedentLines.With("the key", rest-ln.first-len("- ")).Variant("after-dash"), text.Delete(ln.first+len("- "), rest))
		}
		return
	}
	if p.Text[ln.first] == '-' {
		p.mendMistypedSpace(ln, ln.first+1)
		p.Add(spaceAfter.With('-').Variant("dash"), p.spaceAt(ln.first+1))
		if ln.indent > 0 && skipSpecialSpaces(p.Text, ln.first+1) == ln.first+1 {
			p.Add(spaceAfter.With('-').Variant("dash-moved"), text.Replace(ln.first-1, ln.first+1, "- "))
		}
		return
	}
	for _, bullet := range []string{"* ", "+ ", "• ", "– ", "— ", "− ", "_ ", "= "} {
		if text.HasAt(p.Text, ln.first, bullet) {
			p.Add(dashForMark.With(strings.TrimSpace(bullet)), text.Replace(ln.first, ln.first+len(bullet), "- "))
			return
		}
	}
	p.addDash(i)
}

// addDash makes an item of the line i, in an open list or as the first of one.
func (p *page) addDash(i int) {
	ln := p.lines[i]
	var columns []int
	for _, open := range p.openLevels(i) {
		if open.isList {
			columns = append(columns, open.column)
		}
	}
	if i < p.here && p.lines[p.here].isItem() {
		columns = append(columns, p.lines[p.here].indent)
	}
	for _, column := range columns {
		if off := ln.indent - column; 0 <= off && off <= len("- ") {
			p.Add(addDash.If(off == 0, "push").If(i < p.here, "above"), text.Replace(ln.start, ln.first, spaces(column)+"- "))
		}
	}
}

// mendFirstItem gives dashes to a list that has none, or one to the keys above an item
// that is refused.
func (p *page) mendFirstItem() {
	if p.owner >= 0 && p.awaitsValue(p.lines[p.owner]) && p.here > p.owner+1 {
		var edits []language.Edit
		for _, ln := range p.lines[p.owner+1 : max(p.valueEnd(p.owner), p.here)] {
			if !ln.isItem() && ln.indent == p.lines[p.here].indent {
				edits = append(edits, text.Insert(ln.first, "- "))
			}
		}
		p.Add(addDash.Variant("each"), edits...)
	}
	if !p.lines[p.here].isItem() {
		return
	}
	for _, i := range p.suspects()[1:] {
		if !p.lines[i].isItem() {
			p.addDash(i)
		}
	}
}

// deleteOldValue deletes the short value that a key had before it got entries.
func (p *page) deleteOldValue() {
	const longest = 24 // bytes
	if p.owner < 0 || p.owner != p.here-1 || !p.lines[p.here].isEntry() {
		return
	}
	owner := p.lines[p.owner]
	start := p.content(owner)
	if !owner.hasKey() || start == owner.end || owner.end-start > longest || p.lines[p.here].indent <= owner.column() {
		return
	}
	old := string(p.Text[start:owner.end])
	likely := letters(old) == 0 || old == p.key(p.lines[p.here]) || familiar().holdsCollection(p.key(owner))
	p.Add(deleteValue.With(old).If(likely, "likely"), text.Delete(text.SkipBlanksBack(p.Text, start), owner.end))
}

// mendSecondEntry mends a line whose value seems to be an entry too.
func (p *page) mendSecondEntry(ln line) {
	second := readLine(p.Text, ln.colon+1)
	if !second.isEntry() {
		return
	}
	below := ln.column() + p.unit
	if p.valueEnd(p.here) > p.here+1 {
		below = p.lines[p.here+1].indent
	} else if second.isItem() && p.here+1 < len(p.lines) && p.lines[p.here+1].isItem() {
		below = max(ln.column(), p.lines[p.here+1].indent)
	}
	// Nearly any text with a colon could be nested, so that takes some sign of it.
	isWord := !strings.Contains(p.key(second), " ")
	holds := p.habits.holdsCollection(p.key(ln)) || familiar().holdsCollection(p.key(ln)) || p.habits.knows([]byte(p.key(second)))
	likely := second.isItem() && second.head < second.end || isWord && (holds || p.valueEnd(p.here) > p.here+1 && p.lines[p.here+1].isEntry())
	if likely || isWord && second.value < second.end && !bytes.Contains(p.Text[second.value:second.end], []byte(" ")) {
		p.Add(nestEntry.If(likely, "likely"), text.Replace(ln.colon+1, second.first, "\n"+spaces(below)))
	}
	if !second.hasKey() || second.isItem() {
		return
	}
	switch key := p.key(second); {
	case key == p.key(ln):
		p.Add(deleteRepeated.With(key), text.Delete(ln.colon, second.colon))
	case key == "":
		p.Add(deleteColon.Variant("doubled"), text.Delete(ln.colon, second.colon))
	case second.value >= second.end:
		p.Add(deleteColon.Variant("last").If(strings.Contains(key, " "), "prose"), text.Delete(text.SkipBlanksBack(p.Text, second.colon), second.colon+1))
	default:
		isCode := !strings.Contains(key, " ") && (strings.Contains(key, ":") || isAddress(p.Text[second.value:second.end]))
		if isCode {
			p.Add(closeUpColon, text.Delete(second.colon+1, second.value))
		}
		p.Add(dashForColon, text.Replace(text.SkipBlanksBack(p.Text, second.colon), second.colon+1, " -"))
	}
	if gap := strings.LastIndexAny(p.key(second), " \t"); gap > 0 {
		key := second.head + gap + 1
		p.Add(splitEntries, text.Replace(text.SkipBlanksBack(p.Text, key), key, "\n"+spaces(ln.column())))
	}
}

// isAddress reports whether a text is like what follows the colon in a URL, in a
// port or in the name of an image.
func isAddress(rest []byte) bool {
	return len(rest) > 0 && !bytes.Contains(rest, []byte(" ")) && (rest[0] == '/' || text.IsDigit(rest[0]) || string(rest) == "latest")
}

// splitAtGap puts back a line break that has been deleted. The indentation of the
// second line is then still there, as a gap in the first.
func (p *page) splitAtGap() {
	const most = 8
	ln := p.lines[p.here]
	at := skipQuotedKey(p.Text[:ln.stop], min(ln.value, ln.stop-1))
	if rest := readLine(p.Text, at); at > ln.value && rest.first == at && rest.isEntry() {
		p.Add(splitEntries.Variant("tight"), text.Insert(at, "\n"+spaces(ln.column())))
	}
	for range most {
		at = text.Index(p.Text[:ln.stop], at, "  ")
		if at < 0 {
			return
		}
		rest := readLine(p.Text, at)
		if rest.isEntry() {
			p.Add(splitEntries.Variant("wide"), text.Insert(at, "\n"))
			p.Add(splitEntries.Variant("wide-level"), text.Replace(at, rest.first, "\n"+spaces(ln.column())))
		}
		at = rest.first
	}
}
