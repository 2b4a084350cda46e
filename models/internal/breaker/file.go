package breaker

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/darn/darn/grammars/language"
)

// A file is a sound text and the tokens that a person sees in it: layout is
// left out, and an f-string is one STRING.
type file struct {
	text   []byte
	tokens []token
	rng    *rand.Rand
}

type token struct {
	// name is the text of a keyword or punctuation, or else a class such as NAME.
	name       string
	start, end int
	// line is the index of the first token on the same line, parent of the
	// opener around this token, and partner of a bracket's other half; or -1.
	line, parent, partner int
}

func newFile(l *language.Language, text []byte, rng *rand.Rand) *file {
	f := &file{text: text, rng: rng}
	terminals := l.Grammar().Terminals
	parent, inString := -1, 0
	for _, lexed := range l.Lex(nil, text) {
		i := len(f.tokens)
		t := token{terminals[lexed.Kind].Name, int(lexed.Start), int(lexed.End), i, parent, -1}
		inside := inString > 0
		switch t.name {
		case "NEWLINE", "INDENT", "DEDENT", "KEY":
			continue
		case "FSTRING_START", "TSTRING_START", "TEMPLATE_START":
			t.name = "STRING"
			inString++
		case "STRING_END", "TEMPLATE_END":
			inString--
		case "BYTES", "TEMPLATE":
			t.name = "STRING"
		}
		if inside {
			f.tokens[i-1].end = t.end
			continue
		}
		if i > 0 && !bytes.Contains(text[f.tokens[i-1].end:t.start], []byte("\n")) {
			t.line = f.tokens[i-1].line
		}
		if among(t.name, openers) {
			parent = i
		} else if among(t.name, closers) && parent >= 0 {
			t.partner, f.tokens[parent].partner = parent, i
			parent = f.tokens[parent].parent
			t.parent = parent
		}
		f.tokens = append(f.tokens, t)
	}
	return f
}

// among reports whether word is in the list, whose items are parted by spaces.
func among(word, list string) bool {
	for item := range strings.FieldsSeq(list) {
		if item == word {
			return true
		}
	}
	return false
}

func (f *file) lineStart(offset int) int {
	return bytes.LastIndexByte(f.text[:offset], '\n') + 1
}

// lineEnd returns the offset of the line feed after offset, or the text's end.
func (f *file) lineEnd(offset int) int {
	if length := bytes.IndexByte(f.text[offset:], '\n'); length >= 0 {
		return offset + length
	}
	return len(f.text)
}

// nextLine returns where the line after offset starts, or the text's end.
func (f *file) nextLine(offset int) int {
	return min(f.lineEnd(offset)+1, len(f.text))
}

// near reports whether e is too close to the stretch of edits to count as a
// place of its own.
func (f *file) near(e language.Edit, edits []language.Edit) bool {
	const lines, length = 1, 120
	from, to := e.End, edits[0].Start
	if from > to {
		from, to = edits[len(edits)-1].End, e.Start
	}
	return from > to || to-from < length && bytes.Count(f.text[from:to], []byte("\n")) < lines
}

// A place is a token of a file. Its index may be out of range.
type place struct {
	*file
	index int
}

func (p place) exists() bool {
	return 0 <= p.index && p.index < len(p.tokens)
}

func (p place) token() token {
	if !p.exists() {
		return token{line: -1, parent: -1, partner: -1}
	}
	return p.tokens[p.index]
}

func (p place) is(names string) bool { return among(p.token().name, names) }
func (p place) start() int           { return p.token().start }
func (p place) end() int             { return p.token().end }
func (p place) spelling() string     { return string(p.text[p.start():p.end()]) }
func (p place) next() place          { return place{p.file, p.index + 1} }
func (p place) previous() place      { return place{p.file, p.index - 1} }
func (p place) parent() place        { return place{p.file, p.token().parent} }
func (p place) partner() place       { return place{p.file, p.token().partner} }
func (p place) first() place         { return place{p.file, p.token().line} }
func (p place) startsLine() bool     { return p.token().line == p.index }
func (p place) endsLine() bool       { return p.next().token().line != p.token().line }

// last returns the last token on the line of p.
func (p place) last() place {
	for !p.endsLine() {
		p = p.next()
	}
	return p
}

// indentation returns the blanks that start the line of p.
func (p place) indentation() string {
	line := p.text[p.lineStart(p.first().start()):p.first().start()]
	return string(line[:len(line)-len(bytes.TrimLeft(line, " \t"))])
}

// pick returns one of choices at random.
func (f *file) pick(choices ...string) string {
	return choices[f.rng.IntN(len(choices))]
}

// cut returns a random part of f of at most limit lines: some whole statements
// or elements that follow each other, inside the lines that enclose them. It
// goes by the layout, so the part may be empty and need not parse.
func (f *file) cut(limit int) []byte {
	var lines []place
	for i := range f.tokens {
		if p := (place{f, i}); p.startsLine() {
			lines = append(lines, p)
		}
	}
	var clause []byte
	if len(lines) > 1 && lines[0].is("package") {
		clause, lines = f.text[lines[0].start():f.nextLine(lines[0].end())], lines[1:]
		limit--
	}
	return bytes.TrimLeft(slices.Concat(clause, f.cutLines(lines, limit)), "\n")
}

// cutLines cuts a block, given by the first tokens of its lines.
func (f *file) cutLines(lines []place, limit int) []byte {
	if len(lines) == 0 || limit <= 0 {
		return nil
	}
	// span returns lines[from:to] with the comments above them.
	span := func(from, to int) []byte {
		start := 0
		if before := lines[from].previous(); before.exists() {
			start = f.nextLine(before.end())
		}
		return f.text[start:f.nextLine(lines[to-1].last().end())]
	}
	height := func(text []byte) int { return bytes.Count(text, []byte("\n")) }
	level := len(lines[0].indentation())
	deeper := func(p place) bool { return len(p.indentation()) > level }
	// step moves to the start of the next or the previous statement.
	step := func(i, by int) int {
		for i += by; 0 < i && i < len(lines); i += by {
			if !deeper(lines[i]) && !lines[i].is(closers+" else elif except finally") && !lines[i-1].is("@") {
				break
			}
		}
		return i
	}
	from := step(f.rng.IntN(len(lines))+1, -1)
	to := step(from, 1)
	if height(span(from, to)) <= limit {
		for to < len(lines) && height(span(from, step(to, 1))) <= limit {
			to = step(to, 1)
		}
		for from > 0 && height(span(step(from, -1), to)) <= limit {
			from = step(from, -1)
		}
		return endLike(span(from, to), lines[to-1], lines[len(lines)-1])
	}

	body := from + slices.IndexFunc(lines[from:to], deeper)
	if body <= from {
		return nil
	}
	end := body
	for end < to && deeper(lines[end]) {
		end++
	}
	head, tail := span(from, body), []byte(nil)
	if end < to && lines[to-1].is(closers) {
		tail = endLike(span(to-1, to), lines[to-1], lines[len(lines)-1])
	}
	inner := f.cutLines(lines[body:end], limit-height(head)-height(tail))
	if inner == nil {
		return nil
	}
	return slices.Concat(head, inner, tail)
}

// endLike drops the comma that ends text, whose last line starts at line, if the
// line final has none.
func endLike(text []byte, line, final place) []byte {
	if line.last().is(",") && !final.last().is(",") && bytes.HasSuffix(text, []byte(",\n")) {
		return slices.Concat(text[:len(text)-2], []byte("\n"))
	}
	return text
}
