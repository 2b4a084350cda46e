package golang

import (
	"bytes"
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// comments mends comments that lack their marker, have another language's, or
// are not closed.
func (p *proposer) comments() {
	if p.at == p.last() {
		p.swallowingComment()
		return
	}
	if start := p.start(p.at); p.kind(p.at) == grammar.Unknown && bytes.HasPrefix(p.source(p.at), []byte("/*")) {
		p.closeComment(start, p.end(p.at))
		return
	}
	if p.kind(p.at) == grammar.Unknown && bytes.HasPrefix(p.source(p.at), []byte("//line ")) {
		p.add("plain-comment", "make it a plain comment", text.Insert(p.start(p.at)+2, " "))
	}
	p.foreignMarker()
	p.unopenedComment()
	p.prose()
	p.swallowingComment()
}

// markerSize returns the size of the comment marker of another language, or of
// the broken one of Go, that line starts with.
func markerSize(line []byte) int {
	for _, marker := range [...]string{"#", "/ /", `\\`, `/\`, `\/`, "/", "-- ", "; "} {
		if bytes.HasPrefix(line, []byte(marker)) && !bytes.HasPrefix(line, []byte("//")) && !bytes.HasPrefix(line, []byte("/*")) {
			return len(strings.TrimSuffix(marker, " "))
		}
	}
	return 0
}

// foreignMarker replaces a marker on the line of the error with //, and the same
// marker on the lines right below.
func (p *proposer) foreignMarker() {
	for i := p.head; i <= p.at; i++ {
		start := p.start(i)
		size := markerSize(p.Text[start:])
		if size == 0 || p.touches(i-1) && p.Text[start] != '#' || p.Text[start] == ';' && !p.startsLine(i) {
			continue
		}
		marker := p.Text[start : start+size]
		kind, title := "comment-marker", "replace '"+string(marker)+"' with '//'"
		if !p.startsLine(i) && marker[0] != '#' {
			kind = "comment-marker-trailing"
		}
		edits := []language.Edit{text.Replace(start, start+size, "//")}
		for end := text.LineEnd(p.Text, start); p.startsLine(i) && end < len(p.Text); end = text.LineEnd(p.Text, start) {
			start = text.SkipBlanks(p.Text, end+1)
			if markerSize(p.Text[start:]) != size || !bytes.HasPrefix(p.Text[start:], marker) {
				break
			}
			edits = append(edits, text.Replace(start, start+size, "//"))
		}
		p.add(kind, title, edits...)
	}
}

// prose comments out or deletes text that is not Go.
func (p *proposer) prose() {
	head := p.lineHead(p.at)
	start := p.start(head)
	if !text.StartsLine(p.Text, start) {
		return
	}
	suffix := ""
	if p.readsAsProse(p.head, p.tail) {
		suffix = "-prose"
	}
	comment := text.CommentLine(p.Text, start, "// ")
	if p.besideComment(start) {
		comment.Kind = "continue-comment"
	}
	if start > 0 && p.Text[start-1] == ' ' && strings.Trim(p.indentation(head), "\t") == " " {
		comment.Edits[0] = text.Insert(start-1, "//") // The marker went, and its space stayed.
	}
	p.add(comment.Kind+suffix, comment.Title, comment.Edits...)
	p.add("delete-line"+suffix, "delete the line", p.removeLines(head, head))

	last := p.lineTail(p.at)
	edits := []language.Edit{comment.Edits[0]}
	for suffix != "" && len(edits) < nearby && last+1 < p.last() && p.readsAsProse(last+1, p.lineTail(last+1)) {
		edits = append(edits, text.CommentLine(p.Text, p.start(last+1), "// ").Edits...)
		last = p.lineTail(last + 1)
	}
	if len(edits) > 1 {
		p.add("comment-lines", "make the lines a comment", edits...)
		p.add("delete-lines", "delete the lines", p.removeLines(head, last))
	}
	// Words may also trail a line of code.
	for i := p.at; i > max(p.head, p.at-2); i-- {
		if p.kind(i) == tokName && !p.touches(i-1) && p.Tokens[min(p.token, len(p.Tokens)-1)].Kind != tokNewline {
			kind := "comment-rest"
			if p.readsAsProse(i, p.tail) {
				kind = "comment-rest-prose"
			}
			p.add(kind, "make the rest of the line a comment", text.Insert(p.start(i), "// "))
		}
	}
}

// readsAsProse reports whether the words from first to last hold three in a row
// that only spaces part, or are two such words and no more.
func (p *proposer) readsAsProse(first, last int) bool {
	run := 0
	for i := first; i <= last; i++ {
		switch {
		case p.kind(i) == tokName || run > 0 && (p.kind(i) == tokNumber || isKeyword(p.kind(i))):
			run++
		default:
			run = 0
		}
		if run == 3 {
			return true
		}
	}
	return run == 2 && last == first+1
}

// besideComment reports whether the line above or below that of offset is a comment.
func (p *proposer) besideComment(offset int) bool {
	isComment := func(at int) bool {
		return at >= 0 && at < len(p.Text) &&
			bytes.HasPrefix(p.Text[text.SkipBlanks(p.Text, text.LineStart(p.Text, at)):], []byte("//"))
	}
	return isComment(text.LineStart(p.Text, offset)-1) || isComment(text.LineEnd(p.Text, offset)+1)
}

// unopenedComment mends a */ that closes nothing.
func (p *proposer) unopenedComment() {
	start := p.start(p.head)
	size := bytes.Index(p.Text[start:], []byte("*/"))
	if size < 0 || bytes.Contains(p.Text[start:start+size], []byte("/*")) {
		return
	}
	end := start + size
	if end <= p.end(p.tail) {
		p.add("delete-comment-end", "delete '*/'", text.Remove(p.Text, end, end+2))
	}
	const title = "open the comment"
	endsHere := end < text.LineEnd(p.Text, start)
	switch halfMarker := p.is(p.head, opStar, opSlash) && end > start; {
	case halfMarker && (endsHere || p.head == p.tail):
		p.add("open-comment", title, p.replace(p.head, p.head, "/*"))
	case endsHere:
		p.add("open-comment", title, text.Insert(p.start(p.at), "/* "))
		p.add("open-comment", title, text.Insert(start, "/* "))
	default:
		p.add("open-comment", title, text.Insert(text.LineStart(p.Text, start), p.indentation(p.head)+"/*\n"))
	}
}

// swallowingComment closes the last comment before the error that holds the start
// of another, and so has run on to the other's end.
func (p *proposer) swallowingComment() {
	for i := p.at; i > 0; i-- {
		between := p.Text[p.end(i-1):p.start(i)]
		start := bytes.Index(between, []byte("/*"))
		if start < 0 || bytes.Contains(between[text.LineStart(between, start):start], []byte("//")) {
			continue
		}
		end, _ := commentEnd(between, start)
		if inner := bytes.Index(between[start+2:end], []byte("/*")); inner >= 0 {
			p.closeComment(p.end(i-1)+start, p.end(i-1)+start+2+inner)
			return
		}
	}
}

// closeComment ends the general comment at start somewhere before end.
func (p *proposer) closeComment(start, end int) {
	const title, places = "close the comment", 4
	body := p.Text[:end]
	if half := bytes.Index(body[start+2:], []byte("* /")); half >= 0 {
		p.add("mend-comment-end", title, text.Delete(start+half+3, start+half+4))
	}
	firstEnd := text.LineEnd(body, start)
	for at, found := start+2, 0; found < places; {
		lineEnd := text.LineEnd(body, at)
		last := text.SkipBlanksBack(body, lineEnd)
		rest := body[min(lineEnd+1, end):]
		next := bytes.TrimLeft(rest[:text.LineEnd(rest, 0)], " \t")
		kind := "close-comment"
		if found > 0 {
			kind = "close-comment-further"
		}
		switch {
		case last > at && body[last-1] == '*' && !bytes.HasPrefix(next, []byte("*")):
			p.add("mend-comment-end", title, text.Insert(last, "/"))
		case last > at && body[last-1] == '/' && text.ByteAt(body, last-2) != '/':
			p.add("mend-comment-end", title, text.Insert(last-1, "*"))
		case len(next) > 0 && !looksLikeCode(next) || last == start+2:
			found--
		case lineEnd == firstEnd:
			p.add(kind, title, text.Replace(last, lineEnd, " */"))
		default:
			p.closeCommentLine(kind, start, lineEnd)
		}
		if found++; lineEnd >= end {
			break
		}
		at = lineEnd + 1
	}
	if !text.StartsLine(p.Text, start) {
		for _, place := range text.ClosePlaces(body, start+2, firstEnd) {
			p.add("close-comment-inside", title, text.Insert(text.SkipBlanksBack(body, place), " */"))
		}
	}
	p.add("line-comment", "make it a line comment", text.Replace(start, start+2, "//"))
	p.add("delete-comment-start", "delete '/*'", text.Remove(p.Text, start, start+2))
}

// closeCommentLine closes the comment at start on a line of its own, after lineEnd.
func (p *proposer) closeCommentLine(kind string, start, lineEnd int) {
	indentation := text.Indentation(p.Text, start)
	lineStart := text.LineStart(p.Text, lineEnd)
	if text.StartsLine(p.Text, lineEnd) {
		p.add(kind, "close the comment", text.Insert(lineEnd, "*/"))
		return
	}
	if p.Text[text.SkipBlanks(p.Text, lineStart)] == '*' {
		indentation += " "
	}
	p.add(kind, "close the comment", text.Insert(lineEnd, "\n"+indentation+"*/"))
}

// looksLikeCode reports whether a line, without its indentation, is more likely
// Go than prose.
func looksLikeCode(line []byte) bool {
	if line[0] == '*' {
		return false
	}
	switch wordKind(line[:wordEnd(line, 0)]) {
	case kwPackage, kwImport, kwFunc, kwType, kwVar, kwConst, kwReturn:
		return true
	}
	return bytes.Contains(line, []byte("= ")) || strings.IndexByte("{})", line[len(line)-1]) >= 0
}
