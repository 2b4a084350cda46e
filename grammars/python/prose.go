package python

import (
	"bytes"
	"regexp"
	"strings"
	"sync"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// A prompt is what a shell, a mail or a listing puts before each line of code.
type prompt struct {
	kind, what string
	// pattern matches the prompt at the start of a line.
	pattern *regexp.Regexp
}

var prompts = sync.OnceValue(func() []prompt {
	return []prompt{
		{"prompt", "prompt", regexp.MustCompile(`^[ \t]*(?:(?:>>>+|In ?\[\d*\]:|\.\.\.+:) ?|(?:\.\.\.|>>)(?: |$))`)},
		{"quotation", "quotation mark", regexp.MustCompile(`^[ \t]*> ?`)},
		{"line-number", "line number", regexp.MustCompile(`^[ \t]*\d+[.:]?(?:[ \t]|$)`)},
		{"diff-mark", "diff mark", regexp.MustCompile(`^[+-]`)},
	}
})

// markupPatches removes what pasting from a shell or a web page leaves in code.
func (p *proposer) markupPatches() {
	start := text.LineStart(p.Text, p.start(p.near))
	if first := p.Text[text.SkipBlanks(p.Text, start):]; len(first) > 0 && strings.IndexByte(">.I+-0123456789", first[0]) >= 0 {
		for _, pr := range prompts() {
			if pr.size(p.Text[start:text.LineEnd(p.Text, start)]) > 0 {
				p.stripPrompts(pr, start)
				break
			}
		}
	}
	p.emphasis()
	p.tags()
	p.ellipsis()
}

// size returns how many bytes of row are the prompt.
func (pr prompt) size(row []byte) int { return len(pr.pattern.Find(row)) }

// stripPrompts removes the prompt from the line at start, or from all lines up to
// a paragraph that starts with none. The lines between that have none may be output.
func (p *proposer) stripPrompts(pr prompt, start int) {
	var stripped, commented, deleted []language.Edit
	afterBlank := false
	for at := start; at < len(p.Text); at = text.LineEnd(p.Text, at) + 1 {
		row := p.Text[at:text.LineEnd(p.Text, at)]
		size := pr.size(row)
		if size == 0 && text.EndsLine(row, 0) {
			afterBlank = true
			continue
		}
		if size == 0 && afterBlank {
			break
		}
		if afterBlank = false; size == 0 {
			commented = append(commented, text.Insert(at, "# "))
			deleted = append(deleted, text.Delete(at-1, at+len(row)))
			continue
		}
		edit := text.Delete(at, at+size)
		if pr.kind == "prompt" && p.previousVisible(p.first) >= 0 {
			edit.Start = text.SkipBlanks(p.Text, at)
		}
		if at == start {
			edit.End = text.SkipBlanks(p.Text, edit.End)
			p.add("strip-"+pr.kind, "remove the "+pr.what, text.Delete(text.SkipBlanks(p.Text, at), edit.End))
			edit.End = at + size
		}
		stripped, commented, deleted = append(stripped, edit), append(commented, edit), append(deleted, edit)
	}
	title := "remove each " + pr.what
	p.add("strip-each-"+pr.kind, title, stripped...)
	if pr.kind == "prompt" {
		p.add("strip-prompts-comment-output", title+" and make the output a comment", commented...)
		p.add("strip-prompts-delete-output", title+" and the output", deleted...)
	}
}

// emphasis removes a pair of Markdown's asterisks or backquotes.
func (p *proposer) emphasis() {
	const reach = 300
	// mark returns the last token of the run of like marks that starts at i, or -1.
	mark := func(i int) int {
		same := func(j int) bool {
			return p.spelling(j) != "" && strings.Trim(p.spelling(j), p.spelling(i)[:1]) == ""
		}
		if word := p.spelling(i); word != "*" && word != "**" && word != "`" || p.touches(i) && same(i-1) {
			return -1
		}
		last := i
		for p.touches(last+1) && same(last+1) {
			last++
		}
		return last
	}
	for opening, found := min(p.near+1, p.row.last), 0; opening >= p.row.first && found < 2; opening-- {
		last := mark(opening)
		if last < 0 {
			continue
		}
		marks := p.between(opening, last)
		for closing := last + 1; closing < min(opening+reach, len(p.Tokens)); closing++ {
			end := mark(closing)
			if end < 0 || p.between(closing, end) != marks {
				continue
			}
			if end >= p.at-1 && (marks[0] == '`' || p.touches(last+1) && p.touches(closing)) {
				found++
				remove := func(first, last int) language.Edit {
					if p.breaksBefore(first) && p.breaksAfter(last) {
						return text.Remove(p.Text, p.start(first), p.end(last))
					}
					return p.rewrite(first, last, "")
				}
				p.add("strip-emphasis", "remove the two '"+marks+"'", remove(opening, last), remove(closing, end))
				if marks == "`" && closing <= p.row.last {
					p.add("backquotes-to-quotes", "use quotes", p.rewrite(opening, last, "'"), p.rewrite(closing, end, "'"))
				}
			}
			break
		}
	}
}

// tags mends an HTML tag or a placeholder in angle brackets.
func (p *proposer) tags() {
	for _, opening := range p.nearby(3) {
		if p.kind(opening) != opLess || !p.touches(opening+1) {
			continue
		}
		closing := p.nextOnRow(opening, ">")
		if closing <= opening+1 {
			continue
		}
		inside := p.between(opening+1, closing-1)
		p.add("delete-tag", "delete the tag", text.Remove(p.Text, p.start(opening), p.end(closing)))
		if !strings.ContainsAny(inside, `"\`) {
			p.add("quote-placeholder", "put the placeholder in quotes", p.wrap(opening, closing, `"`, `"`)...)
		}
		name := strings.Join(strings.FieldsFunc(inside, func(r rune) bool { return !text.IsWord(r) }), "_")
		if isIdentifier(name) {
			p.add("name-placeholder", "make the placeholder a name", p.rewrite(opening, closing, name))
		}
	}
}

// ellipsis mends a run of dots that stands for something left out.
func (p *proposer) ellipsis() {
	isDots := func(i int) bool { return p.kind(i) == opDot || p.kind(i) == opDotDotDot }
	for _, first := range p.nearby(2) {
		last := first
		for isDots(last+1) && last < p.row.last {
			last++
		}
		if !isDots(first) || isDots(first-1) && first > p.row.first || first == last && p.kind(first) == opDot && !p.breaksBefore(first) {
			continue
		}
		p.add("three-dots", "write '...'", p.rewrite(first, last, "..."))
		p.add("delete-dots", "delete the dots", text.Remove(p.Text, p.start(first), p.end(last)))
		if p.kind(first-1) == opComma && isCloser(p.kind(last+1)) && first > p.row.first {
			p.add("delete-dots-and-comma", "delete the dots", p.rewrite(first-1, last, ""))
		}
	}
}

// prosePatches treats the error's line, or its tail, as something other than code.
func (p *proposer) prosePatches() {
	offset := p.start(p.near)
	suffix := ""
	if p.isProse(p.row.first, p.row.last) {
		suffix = "-prose"
	}
	if p.start(p.row.first) >= text.LineStart(p.Text, offset) && p.end(p.row.last) <= text.LineEnd(p.Text, offset) {
		for _, patch := range [...]language.Patch{text.CommentLine(p.Text, offset, "# "), text.DeleteLine(p.Text, offset)} {
			patch.Kind += suffix
			p.addAll(patch)
		}
	}
	if suffix != "" {
		p.commentParagraph()
		if p.isLayout(p.row.first-1) && p.kind(p.row.first-1) == tokIndent {
			p.add("prose-to-pass", "put 'pass' before the text, as a comment", text.Insert(p.start(p.row.first), "pass  # "))
		}
	}
	if at := bytes.Index(p.Text[p.start(p.row.first):p.end(p.row.last)], []byte("enter code here")); at >= 0 {
		at += p.start(p.row.first)
		p.add("delete-editor-text", "delete 'enter code here'", text.Remove(p.Text, at, at+len("enter code here")))
	}
	for _, first := range p.nearby(3) {
		if first == p.row.first || first == p.row.last || p.touches(first) || !endsOperand(p.kind(first-1)) && p.kind(first-1) != opColon && p.kind(first-1) != opComma {
			continue
		}
		suffix = ""
		if p.isProse(first, p.row.last) {
			suffix = "-prose"
		}
		p.add("comment-tail"+suffix, "make the rest of the line a comment", text.Insert(p.start(first), "# "))
	}
}

// isProse reports whether the tokens from first to last hold three words in a row.
func (s source) isProse(first, last int) bool {
	words, names := 0, 0
	for i := first; i <= last; i++ {
		switch kind := s.kind(i); {
		case isName(kind) && isName(s.kind(i-1)) && i > first:
			names++
			fallthrough
		case isName(kind) || isKeyword(kind) || kind == grammar.Unknown && isQuote(s.Text[s.start(i)]):
			words++
		default:
			words, names = 0, 0
		}
		if words >= 3 && names > 0 {
			return true
		}
	}
	return false
}

// commentParagraph makes a comment of the error's line and the like lines below it.
func (p *proposer) commentParagraph() {
	var edits []language.Edit
	for at := text.LineStart(p.Text, p.start(p.near)); at < len(p.Text); at = text.LineEnd(p.Text, at) + 1 {
		first := text.SkipBlanks(p.Text, at)
		if row := p.Text[first:text.LineEnd(p.Text, first)]; len(edits) > 0 && looksLikeCode(row) {
			break
		}
		edits = append(edits, text.Insert(first, "# "))
	}
	p.add("comment-paragraph", "make the lines a comment", edits...)
}
