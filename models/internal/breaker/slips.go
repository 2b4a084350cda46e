package breaker

import (
	"bytes"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/darn/darn/grammars/language"
)

// A slip returns the sorted edits that make an error at a place, or none.
type slip func(place) []language.Edit

func edit(start, end int, text string) []language.Edit {
	return []language.Edit{{Start: start, End: end, Text: text}}
}

// omit leaves the token out, as if it had never been typed.
func omit(p place) []language.Edit {
	return omitThrough(p, p)
}

func omitThrough(p, last place) []language.Edit {
	start, end := p.start(), last.end()
	switch spaced := end < len(p.text) && p.text[end] == ' '; {
	case p.startsLine() && end == p.lineEnd(end) && p.rng.IntN(8) > 0:
		start, end = p.lineStart(start), p.nextLine(end)
	case spaced && (p.startsLine() || p.text[start-1] == ' '):
		end++
	case !p.startsLine() && p.text[start-1] == ' ' && last.endsLine():
		start--
	}
	return edit(start, end, "")
}

// omitNext leaves out the token and the one after it.
func omitNext(p place) []language.Edit {
	return omitThrough(p, p.next())
}

// omitRest leaves the line unfinished.
func omitRest(p place) []language.Edit {
	return omitThrough(p, p.last())
}

func omitLine(p place) []language.Edit {
	return edit(p.lineStart(p.start()), p.nextLine(p.last().end()), "")
}

func repeatLine(p place) []language.Edit {
	start := p.lineStart(p.start())
	return edit(start, start, string(p.text[start:p.lineEnd(p.last().end())])+"\n")
}

// repeatRest writes the line again from the token on.
func repeatRest(p place) []language.Edit {
	return suffix(p.pick("", " ") + string(p.text[p.start():p.last().end()]))(p.last())
}

// joinWithIndentation takes away the line break above the token, and nothing else.
func joinWithIndentation(p place) []language.Edit {
	return edit(p.lineStart(p.start())-1, p.lineStart(p.start()), "")
}

// write, prefix and suffix put one of choices in place of, before and after the token.
func write(choices ...string) slip {
	return func(p place) []language.Edit { return edit(p.start(), p.end(), p.pick(choices...)) }
}

func prefix(choices ...string) slip {
	return func(p place) []language.Edit { return edit(p.start(), p.start(), p.pick(choices...)) }
}

func suffix(choices ...string) slip {
	return func(p place) []language.Edit { return edit(p.end(), p.end(), p.pick(choices...)) }
}

func double(p place) []language.Edit {
	return suffix(p.spelling())(p)
}

// translate writes, for a token spelled like a key, one of its "|"-parted values.
func translate(words map[string]string) slip {
	return func(p place) []language.Edit {
		if choices, ok := words[p.spelling()]; ok {
			return write(strings.Split(choices, "|")...)(p)
		}
		return nil
	}
}

// lineAbove adds one of choices as a line above that of the token.
func lineAbove(choices ...string) slip {
	return func(p place) []language.Edit {
		start := p.lineStart(p.start())
		return edit(start, start, p.indentation()+p.pick(choices...)+"\n")
	}
}

// leftOver puts a word from nearby before the token, as an edit half done does.
func leftOver(p place) []language.Edit {
	const reach = 20
	if word := (place{p.file, p.index + p.rng.IntN(2*reach) - reach}); word.is("NAME NUMBER") {
		return prefix(word.spelling() + " ")(p)
	}
	return nil
}

// diffMarker starts the line with a sign copied from a diff.
func diffMarker(p place) []language.Edit {
	start := p.lineStart(p.start())
	return edit(start, start, p.pick("+", "+", "-"))
}

// emphasize marks the line up as in Markdown.
func emphasize(p place) []language.Edit {
	mark := p.pick("**", "**", "*", "`")
	return append(prefix(mark)(p), suffix(mark)(p.last())...)
}

// swapNext exchanges the token with the next.
func swapNext(p place) []language.Edit {
	if p.endsLine() {
		return nil
	}
	return edit(p.start(), p.next().end(), p.next().spelling()+string(p.text[p.end():p.next().start()])+p.spelling())
}

// both makes one slip at an opener and another at its closer.
func both(opening, closing slip) slip {
	return func(p place) []language.Edit { return append(opening(p), closing(p.partner())...) }
}

// closeLate moves a closer to the end of its line.
func closeLate(p place) []language.Edit {
	return append(edit(p.start(), p.end(), ""), suffix(p.spelling())(p.last())...)
}

// breakBefore moves the token to a new line.
func breakBefore(p place) []language.Edit {
	if p.startsLine() {
		return nil
	}
	return edit(p.previous().end(), p.start(), "\n"+p.indentation())
}

// wrapBefore moves the token to a continuation line, which is indented further.
func wrapBefore(p place) []language.Edit {
	edits := breakBefore(p)
	if len(edits) > 0 {
		edits[0].Text = "\n" + reindent(stepMore)(p)[0].Text
	}
	return edits
}

// leadNextLine moves an operator from the end of a line to the start of the next.
func leadNextLine(p place) []language.Edit {
	lead := p.spelling()
	if lead != "." {
		lead += " "
	}
	return append(omit(p), prefix(lead)(p.next())...)
}

// joinPrevious takes away the line break or the space before the token.
func joinPrevious(with ...string) slip {
	return func(p place) []language.Edit {
		if !p.previous().exists() || len(bytes.TrimSpace(p.text[p.previous().end():p.start()])) > 0 {
			return nil
		}
		return edit(p.previous().end(), p.start(), p.pick(with...))
	}
}

// respell rewrites the text of the token.
func respell(change func(f *file, text string) string) slip {
	return func(p place) []language.Edit { return edit(p.start(), p.end(), change(p.file, p.spelling())) }
}

// reword rewrites what a pattern matches from the token on, within its line.
func reword(pattern, template string) slip {
	expression := regexp.MustCompile("^(?:" + pattern + ")")
	return func(p place) []language.Edit {
		rest := p.text[p.start():p.lineEnd(p.start())]
		match := expression.FindSubmatchIndex(rest)
		if match == nil {
			return nil
		}
		return edit(p.start(), p.start()+match[1], string(expression.Expand(nil, []byte(template), rest, match)))
	}
}

// mistype swaps, drops, doubles or misses a letter.
func mistype(f *file, word string) string {
	const keyboard = "qwertyuiop asdfghjkl zxcvbnm"
	i := f.rng.IntN(len(word))
	switch roll := f.rng.IntN(10); {
	case roll < 4 && i > 0:
		return word[:i-1] + word[i:i+1] + word[i-1:i] + word[i+1:]
	case roll < 7:
		return word[:i] + word[i+1:]
	case roll < 8:
		return word[:i+1] + word[i:]
	}
	key := strings.IndexByte(keyboard, word[i]) + 2*f.rng.IntN(2) - 1
	if key < 0 || key >= len(keyboard) || keyboard[key] == ' ' {
		return word
	}
	return word[:i] + keyboard[key:key+1] + word[i+f.rng.IntN(2):]
}

func capitalize(_ *file, word string) string {
	return strings.ToUpper(word[:1]) + word[1:]
}

// splitWord puts one of choices inside the token, at an underscore or a capital
// if it has one.
func splitWord(choices ...string) slip {
	return respell(func(f *file, word string) string {
		if len(word) < 2 || utf8.RuneCountInString(word) < len(word) {
			return word
		}
		i := 1 + strings.IndexAny(word[1:], "_ABCDEFGHIJKLMNOPQRSTUVWXYZ")
		if i == 0 {
			i = 1 + f.rng.IntN(len(word)-1)
		}
		return word[:i] + f.pick(choices...) + strings.TrimPrefix(word[i:], "_")
	})
}

// requote gives a string other quotes. "=" keeps a quote, "+" doubles it, and "~"
// stands for the other of ' and ".
func requote(opening, closing string) slip {
	return respell(func(_ *file, text string) string {
		open, end := strings.IndexAny(text, "\"'`"), len(text)-1
		quote := text[end:]
		spell := strings.NewReplacer("=", quote, "+", quote+quote, "~", strings.Trim(`"'`, quote)).Replace
		return text[:open] + spell(opening) + text[open+1:end] + spell(closing)
	})
}

// throughout makes a slip wherever w holds between an opener and its closer.
func throughout(each slip, w where) slip {
	return func(p place) (edits []language.Edit) {
		const most = 12
		for q := p; q.index < p.token().partner; q = q.next() {
			if w(q) {
				edits = append(edits, each(q)...)
			}
		}
		if len(edits) > most {
			return nil
		}
		return edits
	}
}

// substitute replaces, in the token, the first n of old, or all if n is -1.
func substitute(old, with string, n int) slip {
	return func(p place) []language.Edit {
		if !strings.Contains(p.spelling(), old) {
			return nil
		}
		return write(strings.Replace(p.spelling(), old, with, n))(p)
	}
}

// dropLast deletes the last of the characters in the token.
func dropLast(characters string) slip {
	return func(p place) []language.Edit {
		i := strings.LastIndexAny(p.spelling(), characters)
		if i < 0 {
			return nil
		}
		return edit(p.start()+i, p.start()+i+1, "")
	}
}

// quoteInside changes the outer quotes to those that the string holds.
func quoteInside(p place) []language.Edit {
	if text := p.spelling(); !strings.Contains(text, strings.Trim(`"'`, text[len(text)-1:])) {
		return nil
	}
	return requote("~", "~")(p)
}

// transpose exchanges a quote with the character on either side of it.
func transpose(p place) []language.Edit {
	at := [...]int{p.start(), p.start() + 1, p.end() - 1, p.end()}[p.rng.IntN(4)]
	if at == 0 || at == len(p.text) || min(p.text[at-1], p.text[at]) <= ' ' || max(p.text[at-1], p.text[at]) >= utf8.RuneSelf {
		return nil
	}
	return edit(at-1, at+1, string([]byte{p.text[at], p.text[at-1]}))
}

// omitQuoteAndMark leaves out a quote and the mark outside it, but not the blanks between.
func omitQuoteAndMark(p place) []language.Edit {
	before, after := p.previous(), p.next()
	if p.rng.IntN(2) == 0 && before.is("( [ = :") && !p.startsLine() {
		return append(edit(before.start(), before.end(), ""), edit(p.start(), p.start()+1, "")...)
	}
	if after.is(") ] , :") && after.start() == p.end() {
		return edit(p.end()-1, after.end(), "")
	}
	return nil
}

// swallowNext types the closing quote after the next token, not before it.
func swallowNext(p place) []language.Edit {
	if p.next().start() != p.end() {
		return nil
	}
	return edit(p.end()-1, p.next().end(), p.next().spelling()+string(p.text[p.end()-1:p.end()]))
}

// reindent changes the indentation of a line, given the file's step.
func reindent(change func(f *file, indentation, step string) string) slip {
	return func(p place) []language.Edit {
		step := "    "
		if strings.Contains(p.indentation(), "\t") {
			step = "\t"
		} else if len(p.indentation())%4 == 2 {
			step = "  "
		}
		start := p.lineStart(p.start())
		return edit(start, start+len(p.indentation()), change(p.file, p.indentation(), step))
	}
}

func spaceMore(f *file, indentation, _ string) string {
	return indentation + f.pick(" ", " ", " ", "  ")
}

func spaceLess(f *file, indentation, _ string) string {
	return strings.TrimSuffix(indentation, f.pick(" ", " ", " ", "  "))
}

func stepMore(_ *file, indentation, step string) string { return indentation + step }
func stepLess(_ *file, indentation, step string) string { return strings.TrimSuffix(indentation, step) }
func flushLeft(*file, string, string) string            { return "" }

func noBreakSpaces(_ *file, indentation, _ string) string {
	return strings.NewReplacer(" ", "\u00A0", "\t", "\u00A0\u00A0\u00A0\u00A0").Replace(indentation)
}

// otherBlanks writes tabs for spaces, or spaces for tabs.
func otherBlanks(f *file, indentation, step string) string {
	if step == "\t" {
		return strings.ReplaceAll(indentation, "\t", "    ")
	}
	return strings.ReplaceAll(indentation, f.pick(step, step, step+step), "\t")
}

// block makes the same change to the indentation of a line and of up to most
// lines that follow in its block, as when they are pasted in.
func block(most int, change func(f *file, indentation, step string) string) slip {
	return func(p place) []language.Edit {
		edits := reindent(change)(p)
		old, changed := p.indentation(), edits[0].Text
		for q := p.last().next(); q.exists() && len(edits) <= most && strings.HasPrefix(q.indentation(), old); q = q.last().next() {
			start := q.lineStart(q.start())
			edits = append(edits, edit(start, start+len(old), changed)...)
		}
		return edits
	}
}

// remark rewrites the marker of the comment above or after the token's predecessor.
func remark(marker string, choices ...string) slip {
	return func(p place) []language.Edit {
		from := p.previous().end()
		i := bytes.LastIndex(p.text[from:p.start()], []byte(marker))
		if i < 0 {
			return nil
		}
		line := max(from, p.lineStart(from+i))
		start := line + bytes.Index(p.text[line:], []byte(marker))
		return edit(start, start+len(marker), p.pick(choices...))
	}
}

// commentOut makes a comment of a copy of the token's line.
func commentOut(p place) []language.Edit {
	return lineAbove("// " + string(p.text[p.start():p.lineEnd(p.start())]))(p)
}

// truncate ends the file at the token.
func truncate(p place) []language.Edit {
	const mostLost = 12
	if len(p.tokens)-p.index > mostLost {
		return nil
	}
	return edit(p.end(), len(p.text), p.pick("", "\n"))
}

// omitClause leaves out Go's package clause and the blank line after it.
func omitClause(p place) []language.Edit {
	edits := omitLine(p)
	if end := edits[0].End; end < len(p.text) && p.text[end] == '\n' {
		edits[0].End++
	}
	return edits
}

// printStatement writes a call as Python 2 wrote print.
func printStatement(p place) []language.Edit {
	if !p.partner().endsLine() {
		return nil
	}
	return both(write(" "), omit)(p)
}
