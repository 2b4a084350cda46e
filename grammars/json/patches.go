package json

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// A site is an error: the token at, which the cursor has refused.
type site struct {
	*language.Source
	*cursor
	at         int
	start, end int // of the token
}

func (d dialect) site(s *language.Source, at int) site {
	start := text.Offset(s, at)
	return site{s, d.cursorAt(s, at), at, start, start + len(text.Of(s, at))}
}

func (d dialect) patches(s *language.Source, at int) []language.Patch {
	if isOtherFormat(s) {
		return nil
	}
	e := d.site(s, at)
	return slices.Concat(
		e.slips(), e.characters(), e.stringContent(), e.lineBreaks(), e.swappedQuote(), e.bareText(), e.numbers(), e.fusedValues(),
		e.quotes(), e.comments(), e.truncated(), e.topLevel(), e.bracketPair(), e.strayLine(),
	)
}

// slips translates the token, and those that follow too closely to be errors of
// their own. It takes them all at once only if there are very many.
func (e site) slips() []language.Patch {
	const near, many = 4, 20
	var patches []language.Patch
	from := e.at
	if isCloser(kindAt(e.Source, from)) && kindAt(e.Source, from-1) == opComma {
		from-- // a trailing comma shows at the closer
	}
	if found, ok := slipAt(e.Source, e.at, e.cursor); ok {
		patches = append(patches, found.Patch)
	} else if comma, places := e.dialect.sweep(e.Source, from, 0); places == 1 {
		// A token edit does the same, unless another error follows at once.
		patches = append(patches, comma)
	}
	run, inRun := e.dialect.sweep(e.Source, from, near)
	run.Kind, run.Title = "slips-in-a-row", fmt.Sprintf("%s in %d places", run.Title, inRun)
	if inRun > 1 {
		patches = append(patches, run)
	}
	if all, places := e.dialect.sweep(e.Source, from, len(e.Tokens)); places >= many && places > inRun {
		all.Kind, all.Title = "slips-throughout", fmt.Sprintf("%s in %d places", all.Title, places)
		patches = append(patches, all)
	}
	return patches
}

// withoutSingleQuotes drops the patches that would write a single quote.
func withoutSingleQuotes(patches []language.Patch) []language.Patch {
	return slices.DeleteFunc(patches, func(p language.Patch) bool {
		return slices.ContainsFunc(p.Edits, func(e language.Edit) bool { return e.Text == "'" })
	})
}

func (e site) characters() []language.Patch {
	if e.start == e.end || e.Text[e.start] == '"' || isComment(e.token()) {
		return nil
	}
	return withoutSingleQuotes(text.CharacterPatches(e.Source, e.at))
}

func (e site) token() []byte {
	return e.Text[e.start:e.end]
}

func (e site) quotes() []language.Patch {
	patches := text.StringPatches(e.Source, e.at, `"`)
	if e.start < e.end && (e.Text[e.start] == '\'' || e.Text[e.start] == '`') {
		patches = append(patches, text.Patch("match-opening-quote", "match the quotes", text.Replace(e.start, e.start+1, `"`)))
	}
	return patches
}

// stringContent offers the other readings of a bad escape or control character.
func (e site) stringContent() []language.Patch {
	if kindAt(e.Source, e.at) != grammar.Unknown || e.Text[e.start] != '"' {
		return nil
	}
	patches := text.EscapePatches(e.Text, e.start, e.end, isEscape)
	var deleted, spaced, translated language.Patch
	for i := e.start; i < e.end; i++ {
		switch c := e.Text[i]; {
		case c < ' ':
			text.Add(&deleted, text.Delete(i, i+1))
			text.Add(&spaced, text.Replace(i, i+1, " "))
		case c == '\\' && i+4 < e.end && e.Text[i+1] == 'x' && isEscape([]byte("u00"+string(e.Text[i+2:i+4]))):
			text.Add(&translated, text.Replace(i+1, i+2, "u00"))
		case c == '\\' && isEscape(e.Text[i+1:e.end]):
			i++
		}
	}
	if deleted.Edits != nil {
		patches = append(patches,
			text.Patch("delete-control", "delete the control character", deleted.Edits...),
			text.Patch("space-for-control", "replace the control character with a space", spaced.Edits...))
	}
	if translated.Edits != nil {
		patches = append(patches, text.Patch("hex-escape", `write '\x' as '\u00'`, translated.Edits...))
	}
	if last := e.end - 2; !isClosed(e.token()) && last > e.start && bytes.Contains(e.Text[e.start:last], []byte(`:\`)) {
		patches = append(patches, windowsFolder(e.Text, e.start, e.end)...)
	}
	return patches
}

// windowsFolder escapes a path whose last backslash hides the closing quote.
func windowsFolder(src []byte, start, end int) []language.Patch {
	length := bytes.Index(src[start:end], []byte(`\"`))
	if length < 0 {
		return nil
	}
	patch := text.Patch("escape-path", "escape every backslash")
	for i := start; i <= start+length; i++ {
		if src[i] == '\\' && src[i+1] == '\\' {
			i++
		} else if src[i] == '\\' {
			patch.Edits = append(patch.Edits, text.Insert(i, `\`))
		}
	}
	return []language.Patch{patch}
}

// lineBreaks joins a string that runs on to a quote on a later line.
func (e site) lineBreaks() []language.Patch {
	if kindAt(e.Source, e.at) != grammar.Unknown || e.Text[e.start] != '"' || isClosed(e.token()) {
		return nil
	}
	closer := text.RunOn(e.Text, e.start)
	if closer < 0 {
		return nil
	}
	patches := []language.Patch{
		text.Patch("escape-line-breaks", `write the line breaks as '\n'`, escapeAll(e.Text, e.start+1, closer)...),
		text.JoinString(e.Text, e.start, closer),
	}
	continued := text.Patch("join-continued-string", "join the lines of the string")
	for end := e.end; end < closer && e.Text[end-1] == '\\'; end = text.LineEnd(e.Text, end+1) {
		text.Add(&continued, text.Delete(end-1, text.SkipBlanks(e.Text, end+1)))
	}
	if continued.Edits != nil {
		patches = append(patches, continued)
	}
	return patches
}

// swappedQuote moves a comma or colon out of the end of the string before.
func (e site) swappedQuote() []language.Patch {
	previous := text.Of(e.Source, e.at-1)
	if kindAt(e.Source, e.at-1) != tokString {
		return nil
	}
	content := bytes.TrimRight(previous[:len(previous)-1], " ")
	mark := content[len(content)-1]
	if mark != ',' && mark != ':' {
		return nil
	}
	start := text.Offset(e.Source, e.at-1)
	return []language.Patch{text.Patch("swap-quote", "move the '"+string(mark)+"' out of the string",
		text.Insert(start+len(content)-1, `"`), text.Delete(start+len(previous)-1, start+len(previous)))}
}

// bareText quotes a key or value of several tokens, such as a URL or a sentence.
func (e site) bareText() []language.Patch {
	const longest = 1000
	first := e.at
	for isWord(kindAt(e.Source, first-1)) && !text.StartsLine(e.Text, text.Offset(e.Source, first)) {
		first--
	}
	if kind := kindAt(e.Source, first); !isWord(kind) && kind != grammar.Unknown || isComment(text.Of(e.Source, first)) {
		return nil
	}
	c, start := e.dialect.cursorAt(e.Source, first), text.Offset(e.Source, first)
	line := e.Text[start:min(text.LineEnd(e.Text, start), start+longest)]
	if r, _ := utf8.DecodeRune(line); c.state > needKeyOrClose || len(c.open) == 0 || line[0] == '"' || foreignQuote(r) != "" {
		return nil
	}
	line = bytes.ReplaceAll(line, []byte(`\"`), []byte("__")) // an escaped quote ends nothing
	var patches []language.Patch
	offer := func(kind string, content []byte) {
		if content = bytes.TrimRight(content, " \t"); len(content) > 0 && (c.atKey() || !isForeignLiteral(string(content))) && !bytes.ContainsRune(content, '"') {
			patches = append(patches, quote(kind, e.Text, start, start+len(content)))
		}
	}
	if closing := bytes.IndexByte(line, '"'); closing > 0 && scanWord(line, closing+1) == closing+1 {
		patches = append(patches, text.Patch("open-string", "open the string", text.Insert(start, `"`)))
	}
	if c.atKey() {
		key, _, _ := bytes.Cut(line, []byte(`"`))
		if first, last := bytes.IndexByte(key, ':'), bytes.LastIndexByte(key, ':'); first >= 0 {
			offer("quote-key", key[:first])
			if last > first {
				offer("quote-long-key", key[:last])
			}
		}
		return patches
	}
	whole := bytes.TrimSuffix(bytes.TrimRight(line, " \t"), []byte(","))
	if stop := bytes.IndexAny(whole, ",]}"); stop >= 0 {
		offer("quote-text", whole[:stop])
		offer("quote-line", whole)
	} else {
		offer("quote-text", whole)
	}
	return patches
}

// numbers mends a number that is cut in two, or has a stray character after it.
func (e site) numbers() []language.Patch {
	digits := func(i int) bool {
		token := text.Of(e.Source, i)
		return len(token) > 0 && len(bytes.Trim(token, "0123456789")) == 0
	}
	switch previous := text.Offset(e.Source, max(e.at-1, 0)); {
	case string(e.token()) == "-" && kindAt(e.Source, e.at+1) == tokNumber:
		return []language.Patch{text.Patch("join-number", "delete the space", text.Delete(e.end, text.Offset(e.Source, e.at+1)))}
	case digits(e.at) && kindAt(e.Source, e.at-1) == opComma && digits(e.at-2) && previous+1 == e.start:
		return []language.Patch{
			text.Patch("decimal-point", "replace ',' with '.'", text.Replace(previous, e.start, ".")),
			text.Patch("join-number", "delete ','", text.Delete(previous, e.start)),
		}
	case kindAt(e.Source, e.at) == grammar.Unknown && e.end-e.start > 1 && isNumber(e.Text[e.start:e.end-1]):
		return []language.Patch{text.Patch("trim-number", "delete the character after the number", text.Delete(e.end-1, e.end))}
	}
	return nil
}

// fusedValues cuts a word where a comma was lost or typed as a point.
func (e site) fusedValues() []language.Patch {
	const longest = 50
	word := e.token()
	if len(word) > longest || isScalar(kindAt(e.Source, e.at)) {
		return nil
	}
	value := func(part []byte) bool { return len(part) > 0 && isScalar(wordKind(part)) }
	var patches []language.Patch
	for i, c := range word {
		switch at, rest := e.start+i, word[i+1:]; {
		case !value(word[:i]):
		case c == '.' && (len(rest) == 0 || value(rest)):
			patches = append(patches, text.Patch("comma-for-point", "replace '.' with ','", text.Replace(at, at+1, ",")))
		case c == '-' && value(word[i:]):
			patches = append(patches, text.Patch("split-number", "insert ','", text.Insert(at, ",")))
		}
	}
	return patches
}

// comments mends a comment that lacks its end or half its marker.
func (e site) comments() []language.Patch {
	lineEnd := text.LineEnd(e.Text, e.start)
	switch token := e.token(); {
	case !bytes.HasPrefix(token, []byte("/")) || isComment(token):
		return nil
	case e.dialect != relaxed:
		return []language.Patch{text.Patch("delete-comment", "delete the comment", text.Remove(e.Text, e.start, lineEnd))}
	case len(token) == 1:
		return []language.Patch{text.Patch("comment-marker", "insert '/'", text.Insert(e.start, "/"))}
	}
	// The comment may go on until a line looks like JSON.
	last := lineEnd
	for last < len(e.Text) {
		if next := text.SkipBlanks(e.Text, last+1); next == len(e.Text) || strings.IndexByte(`"{}[]`, e.Text[next]) >= 0 {
			break
		}
		last = text.LineEnd(e.Text, last+1)
	}
	last = e.start + len(bytes.TrimRight(e.Text[e.start:last], " \t\n"))
	return []language.Patch{text.Patch("close-comment", "close the comment", text.Insert(last, " */"))}
}

// strayLine takes out a line that has nothing of JSON, unless it is the only one.
func (e site) strayLine() []language.Patch {
	kind := kindAt(e.Source, e.at)
	if kind != tokName && kind != grammar.Unknown || !text.StartsLine(e.Text, e.start) {
		return nil
	}
	line := e.Text[e.start:text.LineEnd(e.Text, e.start)]
	if bytes.ContainsRune(line, '"') || len(line) >= len(bytes.TrimSpace(e.Text)) {
		return nil
	}
	patches := []language.Patch{text.DeleteLine(e.Text, e.start)}
	if e.dialect == relaxed {
		patches = append(patches, text.CommentLine(e.Text, e.start, "// "))
	}
	return patches
}
