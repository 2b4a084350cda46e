package yaml

// These rules mend what nearly is one of YAML's marks. Such a line mostly passes as
// text, which a colon or quotes would make sound and keep wrong.

import (
	"bytes"
	"strings"

	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	documentMarker = rules.Kind{Name: "entry/marker", Title: "write '---'", Cause: "a document starts with three dashes", Evident: true}
	singleDash     = rules.Kind{Name: "entry/single-dash", Title: "delete '-'", Cause: "an item starts with one '-'", Evident: true}
	hashForBlock   = rules.Kind{Name: "entry/hash-block", Title: "write the comment with '#'", Cause: hashForSlashes.Cause, Evident: true}
	closeUpName    = rules.Kind{Name: "entry/close-up-name", Title: "delete the space after '%[1]c'", Cause: "no space may follow '%[1]c'", Evident: true}
	commaForMark   = rules.Kind{Name: "entry/comma-for-mark", Title: "replace ';' with ','", Cause: "expected ',', found ';'", Evident: true}
	keysForItems   = rules.Kind{Name: "entry/keys-for-items", Title: "make keys of the items", Cause: "an item with entries under it must be a key"}
)

// mendLookalikes mends the line i.
func (p *page) mendLookalikes(i int) {
	ln := p.lines[i]
	written := string(p.Text[ln.first:ln.end])
	switch {
	case ln.indent == 0 && written != "-" && written != "---" && written != "" && strings.Trim(written, "-–—") == "":
		p.Add(documentMarker, text.Replace(ln.first, ln.end, "---"))
	case strings.HasPrefix(written, "-- ") && p.followsItem(i):
		p.Add(singleDash, text.Delete(ln.first, ln.first+1))
	case strings.HasPrefix(written, "/*") && strings.HasSuffix(written[len("/*"):], "*/"):
		p.Add(hashForBlock, text.Replace(ln.first, ln.first+len("/*"), "#"), text.Delete(max(text.SkipBlanksBack(p.Text, ln.end-len("*/")), ln.first+len("/*")), ln.end))
	case strings.HasPrefix(written, "<< *"):
		p.Add(addColon.Variant("merge").EvidentIf(true), text.Insert(ln.first+len("<<"), ":"))
	}
	p.closeUpName(ln)
	p.mendSemicolons(ln)
}

// followsItem reports whether the line i is level with the items of an open list, and
// is no comment as SQL writes one.
func (p *page) followsItem(i int) bool {
	ln := p.lines[i]
	for _, open := range p.openLevels(i) {
		if open == (level{ln.indent, true}) {
			return ln.hasKey() || bytes.Count(p.Text[ln.first:ln.end], []byte(" ")) == 1
		}
	}
	return false
}

// closeUpName mends "& base" and "* base", if the file has the other of the two.
func (p *page) closeUpName(ln line) {
	mark, name := text.ByteAt(p.Text, ln.value), text.SkipBlanks(p.Text, min(ln.value+1, len(p.Text)))
	if mark != '&' && mark != '*' || name == ln.value+1 || name >= ln.end {
		return
	}
	other := strings.Trim("&*", string(mark)) + string(p.Text[name:skipName(p.Text, name, "")])
	if len(other) > 1 && bytes.Contains(p.WholeFile(), []byte(other)) {
		p.Add(closeUpName.With(mark), text.Delete(ln.value+1, name))
	}
}

// mendSemicolons mends "{a: 1; b: 2}".
func (p *page) mendSemicolons(ln line) {
	if text.ByteAt(p.Text, ln.value) != '{' || bytes.ContainsAny(p.Text[ln.value:ln.end], `"',`) {
		return
	}
	var edits []language.Edit
	for at := ln.value; at < ln.end; at++ {
		if isIndicator(p.Text, at, ';') {
			edits = append(edits, text.Replace(at, at+1, ","))
		}
	}
	p.Add(commaForMark, edits...)
}

// makeKeysOfItems mends a list of words of which one has gained entries, as the events
// of a workflow do. Each item then has to be a key.
func (p *page) makeKeysOfItems() {
	isWord := func(ln line) bool { return ln.isItem() && ln.head < ln.end && skipName(p.Text, ln.head, "") == ln.end }
	if p.owner != p.here-1 || p.owner < 0 || !isWord(p.lines[p.owner]) || !p.lines[p.here].hasKey() {
		return
	}
	first, column := p.owner, p.lines[p.owner].indent
	for first > 0 && isWord(p.lines[first-1]) && p.lines[first-1].indent == column {
		first--
	}
	var edits []language.Edit
	for _, ln := range p.lines[first:p.until(first, func(ln line) bool { return ln.indent <= column && !isWord(ln) || ln.indent < column })] {
		if ln.indent == column {
			edits = append(edits, text.Delete(ln.first, ln.head), text.Insert(ln.end, ":"))
		}
	}
	if word := string(p.Text[p.lines[p.owner].head:p.lines[p.owner].end]); familiar().holdsCollection(word) || p.habits.holdsCollection(word) {
		p.Add(keysForItems, edits...)
	}
}
