package golang

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"github.com/darn/darn/grammars/golang/internal/newest"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

const (
	// evidence is how much text to either side of a patch must be gofmt-clean
	// for the file to count as such.
	evidence = 16 << 10
	// maxFormatted is the most text that is formatted for one patch.
	maxFormatted = 128 << 10
)

// polish adds to p the spacing that keeps a gofmt-clean file clean.
//
// A broken file cannot be formatted, so it counts as clean if the patch explains
// all that gofmt would change after it: the spacing at the edits, around the
// operators on their lines, and in the columns that those lines share.
func polish(s *syntax.View, p language.Patch) language.Patch {
	if len(p.Edits) == 0 {
		return p
	}
	patched, changed := language.Apply(s.Text, p.Edits), text.Placed(p.Edits)
	if len(respace(s.Syntax, patched, changed, 0)) > 0 {
		p.Edits = language.Compose(p.Edits, patched, respace(s.Syntax, patched, changed, evidence))
	}
	return p
}

// respace formats the declarations within margin of changed, and returns gofmt's
// edits to src if changed explains them all.
func respace(s *syntax.Syntax, src []byte, changed []text.Span, margin int) []language.Edit {
	start := declarationBefore(src, max(changed[0].Start-margin, 0))
	end := declarationAfter(src, min(changed[len(changed)-1].End+margin, len(src)))
	if end-start > maxFormatted {
		if margin == 0 {
			return nil
		}
		return respace(s, src, changed, margin/4)
	}
	clause := "package p\n\n"
	if start == 0 {
		clause = ""
	}
	before := append([]byte(clause), src[start:end]...)
	after, err := newest.Format(before)
	if err != nil || bytes.Equal(before, after) || bytes.IndexByte(before, '`') >= 0 && !startsToken(src, start) {
		return nil
	}
	c := comparison{
		before: s.View(&language.Source{Text: before, Tokens: lex(nil, before)}),
		after:  s.View(&language.Source{Text: after, Tokens: lex(nil, after)}),
	}
	shift := start - len(clause)
	for _, place := range changed {
		c.changed = append(c.changed, text.Span{Start: place.Start - shift, End: place.End - shift})
	}
	edits := c.edits()
	for i, e := range edits {
		edits[i] = e.Shifted(shift)
	}
	return edits
}

// declarationBefore returns the start of the last paragraph at or before offset
// that begins with a top-level declaration, or 0.
func declarationBefore(src []byte, offset int) int {
	for {
		if offset = bytes.LastIndex(src[:offset], []byte("\n\n")); offset < 0 {
			return 0
		}
		if startsDeclaration(src[offset+2:]) {
			return offset + 2
		}
	}
}

// declarationAfter returns the end of the text before the next such paragraph.
func declarationAfter(src []byte, offset int) int {
	for {
		n := bytes.Index(src[offset:], []byte("\n\n"))
		if n < 0 {
			return len(src)
		}
		if offset += n + 1; startsDeclaration(src[offset+1:]) {
			return offset
		}
	}
}

func startsDeclaration(src []byte) bool {
	for bytes.HasPrefix(src, []byte("//")) {
		src = src[min(text.LineEnd(src, 0)+1, len(src)):]
	}
	kind := wordKind(src[:wordEnd(src, 0)])
	return kind == kwFunc || kind == kwType || kind == kwVar || kind == kwConst
}

// startsToken reports whether offset lies outside every token and comment.
func startsToken(src []byte, offset int) bool {
	l := lexer{src: src}
	for l.at < offset {
		l.tokens = l.tokens[:0]
		l.run(min(l.at+evidence, offset))
	}
	return l.at == offset
}

// A comparison holds a text before and after gofmt.
type comparison struct {
	before, after *syntax.View
	// changed holds the places in before that a patch has changed.
	changed []text.Span
}

// edits returns what turns before into after, or nil if that is more than
// spacing or more than the patch explains.
func (c *comparison) edits() []language.Edit {
	sameKind := func(a, b language.Token) bool { return a.Kind == b.Kind }
	if !slices.EqualFunc(c.before.Tokens, c.after.Tokens, sameKind) {
		return nil
	}
	old, formatted := c.before, c.after
	var edits []language.Edit
	for i := -1; i < len(old.Tokens); i = old.Next(i) {
		is, should := old.Text[old.End(i):old.Start(old.Next(i))], formatted.Text[formatted.End(i):formatted.Start(formatted.Next(i))]
		if !bytes.Equal(old.Bytes(i), formatted.Bytes(i)) {
			return nil
		}
		if bytes.Equal(is, should) {
			continue
		}
		edit := text.Trim(old.Text, text.Replace(old.End(i), old.Start(old.Next(i)), string(should)))
		blank := func(b []byte) bool { return len(bytes.TrimSpace(b)) == 0 }
		if !blank(old.Text[edit.Start:edit.End]) || !blank([]byte(edit.Text)) || !c.explains(old, formatted, i, edit) {
			return nil
		}
		edits = append(edits, edit)
	}
	return edits
}

// explains reports whether the patch accounts for gofmt's edit after the word i.
func (c *comparison) explains(old, formatted *syntax.View, i int, edit language.Edit) bool {
	src := old.Text
	if c.touches(text.Span{Start: text.SkipBlanksBack(src, edit.Start), End: text.SkipBlanks(src, edit.End)}) {
		return true
	}
	if bytes.IndexByte(src[old.End(i):edit.End], '\n') >= 0 || slices.Contains([]byte(edit.Text), '\n') {
		return false
	}
	isOperator := func(j int) bool { return isArithmetic(old.Kind(j)) || old.Kind(j) == opColon }
	if c.touchesLine(edit.Start) && (isOperator(i) || isOperator(i+1)) {
		return true
	}
	paragraph := text.Span{Start: bytes.LastIndex(src[:edit.Start], []byte("\n\n")) + 1, End: len(src)}
	if n := bytes.Index(src[edit.End:], []byte("\n\n")); n >= 0 {
		paragraph.End = edit.End + n
	}
	if text.ByteAt(src, old.End(i)) != ' ' || text.ByteAt(formatted.Text, formatted.End(i)) != ' ' || !c.touches(paragraph) {
		return false
	}
	return c.touchesLine(edit.Start) || c.movesWithColumn(old, formatted, i)
}

func (c *comparison) touches(s text.Span) bool {
	return slices.ContainsFunc(c.changed, s.Meets)
}

func (c *comparison) touchesLine(offset int) bool {
	return c.touches(text.Span{Start: text.LineStart(c.before.Text, offset), End: text.LineEnd(c.before.Text, offset)})
}

// movesWithColumn reports whether what follows the word i was lined up with all
// that gofmt lines it up with on the two lines beside, the patched ones aside.
func (c *comparison) movesWithColumn(old, formatted *syntax.View, i int) bool {
	column := func(d *syntax.View, j int) int {
		offset := text.SkipBlanks(d.Text, d.End(j))
		return utf8.RuneCount(d.Text[text.LineStart(d.Text, offset):offset])
	}
	head, tail := old.LineFirst(i), old.LineLast(i)
	for j := max(old.LineFirst(old.Previous(head)), 0); j <= old.LineLast(old.Next(tail)) && old.Exists(j); j = old.Next(j) {
		beside := (j < head || j > tail) && old.Indentation(j) == old.Indentation(i)
		if !beside || text.ByteAt(formatted.Text, formatted.End(j)) != ' ' || c.touchesLine(old.Start(j)) {
			continue
		}
		if column(formatted, j) == column(formatted, i) && column(old, j) != column(old, i) {
			return false
		}
	}
	return true
}
