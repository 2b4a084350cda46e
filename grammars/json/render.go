package json

import (
	"bytes"
	"slices"
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// render writes changes as text. A bracket of a block, which is an object or
// array laid out over several lines, gets a line of its own.
func render(s *language.Source, changes []language.Change) (language.Patch, bool) {
	if isOtherFormat(s) {
		return language.Patch{}, false
	}
	var patch language.Patch
	style := text.Style{Spell: spell, Space: space, Leads: leads}
	for n, c := range changes {
		if losesData(s, c) || makesContainer(s, c) {
			return language.Patch{}, false
		}
		if len(changes) == 1 {
			c = slide(s, c)
		}
		head, closers := splitClosers(s, changes[:n], c)
		if edit, ok := openingLine(s, head); ok {
			text.Add(&patch, edit)
		} else if strandsComma(s, head) {
			text.Add(&patch, text.Delete(int(s.Tokens[c.From-1].End), text.Offset(s, c.To)))
		} else if !style.Splice(&patch, s, head) {
			return language.Patch{}, false
		}
		text.Add(&patch, closers)
	}
	return patch, true
}

// slide moves a change that adds or removes one of several closers in a row,
// which all give the same tokens, to the first that the layout does not expect.
func slide(s *language.Source, c language.Change) language.Change {
	kind, removed := kindAt(s, c.From), c.To-c.From
	if len(c.Insert) == 1 {
		kind = c.Insert[0]
	}
	if removed+len(c.Insert) != 1 || !isCloser(kind) {
		return c
	}
	i := c.From
	for kindAt(s, i-1) == kind {
		i--
	}
	for open := openAfter(s, []language.Change{text.Put(i)}); len(open) > 0 && kindAt(s, i+removed) == kind; i++ {
		opener, closer := open[len(open)-1], text.Offset(s, i)
		alone := text.StartsLine(s.Text, closer)
		if alone != opensBlock(s.Text, opener) || alone && text.Indentation(s.Text, closer) != text.Indentation(s.Text, opener) {
			break
		}
		open = open[:len(open)-1]
	}
	return language.Change{From: i, To: i + removed, Insert: c.Insert}
}

// strandsComma reports whether c only deletes what stands between a comma and
// the start of its line, with no comment above.
func strandsComma(s *language.Source, c language.Change) bool {
	return len(c.Insert) == 0 && c.From > 0 && c.To == c.From+1 && kindAt(s, c.To) == opComma &&
		text.Offset(s, c.To) == int(s.Tokens[c.From].End) && text.StartsLine(s.Text, text.Offset(s, c.From)) && adjoins(s, c.From)
}

// adjoins reports whether no comment parts the token i from the one before.
func adjoins(s *language.Source, i int) bool {
	return len(bytes.TrimSpace(s.Text[s.Tokens[i-1].End:s.Tokens[i].Start])) == 0
}

// splitClosers takes the closers of blocks, and a comma after them, off the end
// of c. It returns the rest of c and the edit that writes them, if any.
func splitClosers(s *language.Source, earlier []language.Change, c language.Change) (language.Change, language.Edit) {
	cut := len(c.Insert)
	for cut > 0 && (isCloser(c.Insert[cut-1]) || cut == len(c.Insert) && c.Insert[cut-1] == opComma) {
		cut--
	}
	head, tail := language.Change{From: c.From, To: c.To, Insert: c.Insert[:cut]}, c.Insert[cut:]
	if len(tail) == 0 || !isCloser(tail[0]) || c.To == 0 || c.From < c.To && text.StartsLine(s.Text, text.Offset(s, c.From)) {
		return c, language.Edit{}
	}
	open := openAfter(s, append(slices.Clip(earlier), head))
	lines := closingLines(s, open, tail)
	switch {
	case lines == "" || cut == 0 && isOpener(kindAt(s, c.From-1)):
		return c, language.Edit{}
	case c.From == c.To && len(c.Insert) == 1 && closesInLine(s, c.To, open):
		return head, text.Insert(text.Offset(s, c.To), spelling(tail[0]))
	case c.From == c.To && cut == 0 && kindAt(s, c.To) == opComma && adjoins(s, c.To):
		return head, text.Trim(s.Text, text.Replace(int(s.Tokens[c.To-1].End), text.Offset(s, c.To), lines))
	}
	return head, placeLines(s, c.To, lines)
}

// openAfter returns the offsets of the brackets that are open at the end of the
// last of changes. An inserted bracket counts as standing after the token before.
func openAfter(s *language.Source, changes []language.Change) []int {
	var open []int
	track := func(kind grammar.Terminal, offset int) {
		if isOpener(kind) {
			open = append(open, offset)
		} else if isCloser(kind) && len(open) > 0 {
			open = open[:len(open)-1]
		}
	}
	done := 0
	for _, c := range changes {
		for _, t := range s.Tokens[done:c.From] {
			track(t.Kind, int(t.Start))
		}
		for _, kind := range c.Insert {
			if c.To > 0 {
				track(kind, int(s.Tokens[c.To-1].End)-1)
			} else {
				track(kind, 0)
			}
		}
		done = c.To
	}
	return open
}

// opensBlock reports whether the bracket at offset is the last token of its line.
func opensBlock(src []byte, offset int) bool {
	rest := text.SkipBlanks(src, min(offset+1, len(src)))
	return rest < len(src) && (src[rest] == '\n' || bytes.HasPrefix(src[rest:], []byte("//")))
}

// closingLines writes kinds, which are closers and commas, with each closer of
// a block on a new line. It returns nothing if none of them closes a block.
func closingLines(s *language.Source, open []int, kinds []grammar.Terminal) string {
	var lines strings.Builder
	for _, kind := range kinds {
		if last := len(open) - 1; isCloser(kind) && last >= 0 {
			if opensBlock(s.Text, open[last]) {
				lines.WriteString("\n" + text.Indentation(s.Text, open[last]))
			}
			open = open[:last]
		}
		lines.WriteString(spelling(kind))
	}
	if !strings.Contains(lines.String(), "\n") {
		return ""
	}
	return lines.String()
}

// closesInLine reports whether a closer belongs right in front of the token
// next, which starts its line, as in "}," or "}]".
func closesInLine(s *language.Source, next int, open []int) bool {
	kind, offset, last := kindAt(s, next), text.Offset(s, next), len(open)-1
	if !text.StartsLine(s.Text, offset) {
		return false
	}
	return kind == opComma || isCloser(kind) && last > 0 && !opensBlock(s.Text, open[last-1]) &&
		text.Indentation(s.Text, open[last]) == text.Indentation(s.Text, offset)
}

// placeLines puts lines, from closingLines, before the token next.
func placeLines(s *language.Source, next int, lines string) language.Edit {
	after := int(s.Tokens[next-1].End)
	end := text.LineEnd(s.Text, after)
	if next < len(s.Tokens) && text.Offset(s, next) < end || lines[0] != '\n' || bytes.Contains(s.Text[after:end], []byte("/*")) {
		return text.Insert(after, lines)
	}
	// A line that holds only indentation is what the lost closer left behind.
	if end+1 < len(s.Text) && text.EndsLine(s.Text, end+1) {
		blank := text.LineEnd(s.Text, end+1)
		if left := string(s.Text[end:blank]); strings.HasPrefix(lines, left) && text.SkipBlanks([]byte(lines), 1) == len(left) {
			return text.Insert(blank, lines[len(left):])
		}
	}
	if end < len(s.Text) {
		return text.Insert(end+1, lines[1:]+"\n")
	}
	return text.Insert(end, lines)
}

// openingLine gives an opener a line of its own if c inserts it alone above a
// line that is indented as if it were there.
func openingLine(s *language.Source, c language.Change) (language.Edit, bool) {
	next := text.Offset(s, c.To)
	if c.From < c.To || c.To == len(s.Tokens) || len(c.Insert) != 1 || !isOpener(c.Insert[0]) || !text.StartsLine(s.Text, next) {
		return language.Edit{}, false
	}
	unit := text.IndentUnit(s.Text, "  ")
	indentation, ok := strings.CutSuffix(text.Indentation(s.Text, next), unit)
	if closer := enclosing(s, c.To, 1); closer < len(s.Tokens) && text.StartsLine(s.Text, text.Offset(s, closer)) {
		if own := text.Indentation(s.Text, text.Offset(s, closer)); len(own) < len(text.Indentation(s.Text, next)) {
			indentation, ok = own, true
		}
	}
	line := text.LineStart(s.Text, next)
	if ok && line > 0 && string(s.Text[text.LineStart(s.Text, line-1):line-1]) == indentation {
		return text.Insert(line-1, spelling(c.Insert[0])), true
	}
	if c.From > 0 {
		above := text.Indentation(s.Text, text.Offset(s, c.From-1))
		previous := kindAt(s, c.From-1)
		ok = ok && (previous == opComma && len(indentation) >= len(above) || isOpener(previous) && len(indentation) > len(above))
	}
	return text.Insert(line, indentation+spelling(c.Insert[0])+"\n"), ok
}

// spell makes a string of the bare words that c removes. It makes up nothing
// but null for a value and "key" for a key, and those never in place of data.
func spell(s *language.Source, c language.Change, i int) (string, bool) {
	invent := func(made string) (string, bool) {
		for removed := c.From; removed < c.To; removed++ {
			if bytes.ContainsFunc(text.Of(s, removed), text.IsWord) {
				return "", false
			}
		}
		return made, true
	}
	switch c.Insert[i] {
	case kwNull:
		if len(s.Tokens) > 0 {
			return invent("null")
		}
	case tokString:
		first, last := c.From, c.To-1
		for first <= last && !isWord(kindAt(s, first)) {
			first++
		}
		for first <= last && !isWord(kindAt(s, last)) {
			last--
		}
		key := i+1 < len(c.Insert) && c.Insert[i+1] == opColon || i+1 == len(c.Insert) && kindAt(s, c.To) == opColon
		soundValue := first == last && !key && (kindAt(s, first) != tokName || isForeignLiteral(string(text.Of(s, first))))
		if first <= last && !soundValue && slices.Index(c.Insert, tokString) == i {
			if words := s.Text[s.Tokens[first].Start:s.Tokens[last].End]; !bytes.ContainsAny(words, "\"\\\n\t") {
				return `"` + string(words) + `"`, false
			}
		}
		if key {
			return invent(`"key"`)
		}
	}
	return spelling(c.Insert[i]), false
}

// space follows the habits of the file: tight, or with a space after commas and
// colons, or inside brackets too.
func space(s *language.Source, c language.Change, left, right text.Word) string {
	blankAt := func(offset int) string {
		if 0 <= offset && offset < len(s.Text) && s.Text[offset] == ' ' {
			return " "
		}
		return ""
	}
	switch {
	case right.Kind == opComma || right.Kind == opColon || isOpener(left.Kind) && isCloser(right.Kind):
		return ""
	case isCloser(right.Kind):
		if opener := enclosing(s, c.From-1, -1); opener >= 0 {
			return blankAt(int(s.Tokens[opener].End))
		}
		return ""
	case isOpener(left.Kind):
		if closer := enclosing(s, c.To, 1); closer < len(s.Tokens) && !text.StartsLine(s.Text, text.Offset(s, closer)) {
			return blankAt(text.Offset(s, closer) - 1)
		}
		return ""
	case left.Kind == opComma || left.Kind == opColon:
		if next := text.Offset(s, c.To); c.To < len(s.Tokens) && !text.StartsLine(s.Text, next) && blankAt(next-1) != "" {
			return " "
		}
		if like := nearestInLine(s, c, left.Kind); like >= 0 {
			return blankAt(int(s.Tokens[like].End))
		}
		if like := nearestInLine(s, c, opComma+opColon-left.Kind); like >= 0 {
			return blankAt(int(s.Tokens[like].End))
		}
	}
	return " "
}

// nearestInLine returns the token of the kind that is nearest to c and does not
// end its line, or -1.
func nearestInLine(s *language.Source, c language.Change, kind grammar.Terminal) int {
	const reach = 40
	for distance := range reach {
		for _, i := range [...]int{c.From - 1 - distance, c.To + distance} {
			if kindAt(s, i) == kind && kindAt(s, i+1) != opComma && !text.EndsLine(s.Text, int(s.Tokens[i].End)) {
				return i
			}
		}
	}
	return -1
}

// leads keeps commas, colons and closers on the line before, and starts a new
// member on the line after.
func leads(s *language.Source, c language.Change) bool {
	previous, first := kindAt(s, c.From-1), c.Insert[0]
	return (previous == opComma || isOpener(previous)) && first != opComma && first != opColon && !isCloser(first)
}
