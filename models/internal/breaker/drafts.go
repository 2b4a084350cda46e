package breaker

import (
	"strings"

	"github.com/darn/darn/grammars/language"
)

// Work in progress is not mended by going back to the original: a body that was
// commented out gets a "pass". The edit of such a slip holds two texts, the
// broken one and the fixed one, with this between them.
const versus = "\x00"

// versions returns what edits make of text, and what its author would mend that to.
func versions(text []byte, edits []language.Edit) (broken, fixed []byte) {
	var slips, fixes []language.Edit
	for _, e := range edits {
		slip, fix, drafted := strings.Cut(e.Text, versus)
		if slips = append(slips, edit(e.Start, e.End, slip)...); drafted {
			fixes = append(fixes, edit(e.Start, e.End, fix)...)
		}
	}
	return language.Apply(text, slips), language.Apply(text, fixes)
}

// blockEnd returns the first token after the block that the line of p heads.
func (p place) blockEnd() place {
	q := p.last().next()
	for q.exists() && (len(q.indentation()) > len(p.indentation()) || q.parent() != p.parent()) {
		q = q.last().next()
	}
	return q
}

// withoutBody puts what leave makes of its lines in place of the body after a colon.
func withoutBody(leave func(f *file, body, margin string) string) slip {
	return func(p place) []language.Edit {
		first, next := p.next(), p.blockEnd()
		if len(first.indentation()) <= len(p.indentation()) {
			return nil
		}
		start, end := p.nextLine(p.end()), p.nextLine(next.previous().end())
		left := leave(p.file, string(p.text[start:end]), first.indentation())
		// Nothing would tell this from a next line that lacks its indentation.
		if left == "" && next.exists() && end == p.lineStart(next.start()) &&
			next.indentation() == p.indentation() && !next.is("else elif except finally def class @") {
			return nil
		}
		return edit(start, end, left+versus+left+first.indentation()+"pass\n")
	}
}

func nothing(*file, string, string) string { return "" }

func reminder(f *file, _, margin string) string {
	return margin + f.pick("# TODO", "# TODO: implement this", "#todo", "# your code here", "# do nothing") + "\n"
}

// asComments puts a marker on each line, after the margin or before it.
func asComments(f *file, body, margin string) string {
	const mostLines = 8
	if strings.Count(body, "\n") > mostLines {
		return reminder(f, body, margin)
	}
	var out strings.Builder
	marker := f.pick(margin+"# ", margin+"# ", margin+"#", "#"+margin)
	for line := range strings.Lines(body) {
		out.WriteString(marker + strings.TrimPrefix(line, margin))
	}
	return out.String()
}

// withoutHandler drops the first clause after a "try", which breaks it if that is its only one.
func withoutHandler(p place) []language.Edit {
	clause := p.blockEnd()
	if !clause.is("except finally") {
		return nil
	}
	handler := p.indentation() + "except Exception:\n" + p.last().next().indentation() + "raise\n"
	return edit(p.nextLine(clause.previous().end()), p.nextLine(clause.blockEnd().previous().end()), versus+handler)
}

// lateImport adds an import where it is first needed, above a Go declaration.
func lateImport(p place) []language.Edit {
	first := place{p.file, 0}
	for first.index < p.index && !declaration(first) {
		first = first.next()
	}
	if first == p || !first.previous().exists() {
		return nil
	}
	line := "\nimport \"" + p.pick("os", "fmt", "strings", "net/http", "time") + "\"\n"
	top, here := p.nextLine(first.previous().end()), p.nextLine(p.previous().end())
	return append(edit(top, top, versus+line), edit(here, here, line+versus)...)
}

// begun starts a line above like that of the token, and stops after the token.
func begun(p place) []language.Edit {
	const mostTokens = 4
	if p.index-p.first().index >= mostTokens || p.endsLine() {
		return nil
	}
	return lineAbove(string(p.text[p.first().start():p.end()]))(p.first())
}

// redrafted leaves an earlier version of a line above it, with another last name.
func redrafted(p place) []language.Edit {
	q := p.last()
	for q.index > p.index && !q.is("NAME") {
		q = q.previous()
	}
	if q.index < p.index+3 {
		return nil
	}
	return lineAbove(string(p.text[p.start():q.start()]) + p.pick("x", "data", "old") + string(p.text[q.end():p.last().end()]))(p)
}
