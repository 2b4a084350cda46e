package grammar

import "slices"

// A file is a grammar as it is written.
type file struct {
	entries     [][]lexeme
	start       lexeme
	classes     map[string]Token
	classNames  []string // in the order of the file
	skip        []string
	definitions []*definition
}

// A definition is a rule as it is written, with all its alternatives.
type definition struct {
	name       lexeme
	parameters []string
	body       []sequence
}

// A sequence is one alternative.
type sequence struct {
	terms []term
	line  int
}

// A term is a literal, a name with its arguments, or a group; with its suffix.
type term struct {
	lexeme
	arguments []term
	group     []sequence
	// suffix is "", "?", "*" or "+".
	suffix string
}

// maxNesting limits how deep groups and arguments may nest.
const maxNesting = 200

// A parser reads one entry. After its first mistake it sees only the end.
type parser struct {
	rest    []lexeme
	line    int
	nesting int
	mistake *Mistake
}

func parseFile(src []byte) (*file, *Mistake) {
	entries, m := scan(src)
	if m != nil {
		return nil, m
	}
	f := &file{entries: entries, classes: map[string]Token{}}
	for _, entry := range entries {
		p := &parser{rest: entry}
		if entry[0].kind == directive {
			p.directive(f)
		} else {
			f.definitions = append(f.definitions, p.definition())
		}
		if extra := p.next(); extra.is(":") {
			p.fail(`unexpected ":": a new rule starts in the first column`)
		} else if extra.kind != endOfEntry {
			p.fail("unexpected %v", extra)
		}
		if p.mistake != nil {
			return nil, p.mistake
		}
	}
	return f, nil
}

func (p *parser) fail(format string, args ...any) {
	if p.mistake == nil {
		p.mistake, p.rest = mistake(p.line, format, args...), nil
	}
}

func (p *parser) peek() lexeme {
	if len(p.rest) == 0 {
		return lexeme{line: p.line}
	}
	return p.rest[0]
}

func (p *parser) next() lexeme {
	l := p.peek()
	if len(p.rest) > 0 {
		p.rest, p.line = p.rest[1:], l.line
	}
	return l
}

// take consumes the punctuation mark if it comes next.
func (p *parser) take(mark string) bool {
	return p.peek().is(mark) && p.next().is(mark)
}

func (p *parser) needMark(mark string) {
	if l := p.next(); !l.is(mark) {
		p.fail("expected %q, found %v", mark, l)
	}
}

func (p *parser) need(kind lexemeKind, what string) lexeme {
	l := p.next()
	if l.kind != kind {
		p.fail("expected %s, found %v", what, l)
	}
	return l
}

func (p *parser) directive(f *file) {
	switch name := p.next().text; name {
	case "%start":
		if f.start.kind == identifier {
			p.fail("the start is already given on line %d", f.start.line)
		}
		f.start = p.need(identifier, "the name of a rule")
	case "%skip":
		for more := true; more; more = p.peek().kind == pattern {
			f.skip = append(f.skip, p.need(pattern, "a /pattern/").text)
		}
	case "%token":
		for more := true; more; more = p.peek().kind == identifier {
			class := Token{Name: p.need(identifier, "the name of a token").text}
			if _, twice := f.classes[class.Name]; twice {
				p.fail("the token %s is declared twice", class.Name)
			}
			if p.peek().kind == pattern {
				class.Pattern = p.next().text
			}
			f.classes[class.Name], f.classNames = class, append(f.classNames, class.Name)
		}
	case "%extend":
		p.extend(f, p.definition())
	default:
		p.fail("unknown directive %s: use %%start, %%token, %%skip or %%extend", name)
	}
}

// extend adds the alternatives of more to the earlier rule of the same name.
func (p *parser) extend(f *file, more *definition) {
	i := slices.IndexFunc(f.definitions, func(d *definition) bool { return d.name.text == more.name.text })
	switch {
	case i < 0:
		p.fail("%s cannot be extended, since it is not defined above", more.name.text)
	case !slices.Equal(f.definitions[i].parameters, more.parameters):
		p.fail("%s must have the same parameters as on line %d", more.name.text, f.definitions[i].name.line)
	default:
		f.definitions[i].body = append(f.definitions[i].body, more.body...)
	}
}

func (p *parser) definition() *definition {
	d := &definition{name: p.need(identifier, "the name of a rule")}
	if p.take("<") {
		for more := true; more; more = p.take(",") {
			d.parameters = append(d.parameters, p.need(identifier, "the name of a parameter").text)
		}
		p.needMark(">")
	}
	p.needMark(":")
	d.body = p.alternatives()
	return d
}

func (p *parser) alternatives() []sequence {
	var all []sequence
	p.take("|")
	for more := true; more; more = p.take("|") {
		s := sequence{line: p.peek().line, terms: []term{p.term()}}
		for startsTerm(p.peek()) {
			s.terms = append(s.terms, p.term())
		}
		all = append(all, s)
	}
	return all
}

func startsTerm(l lexeme) bool {
	return l.kind == identifier || l.kind == literal || l.kind == pattern || l.is("(")
}

func (p *parser) term() term {
	t := term{lexeme: p.next()}
	p.nesting++
	defer func() { p.nesting-- }()
	switch {
	case p.nesting > maxNesting:
		p.fail("groups nest more than %d deep", maxNesting)
	case t.kind == pattern:
		p.fail("a rule cannot hold a pattern: name it with %%token")
	case !startsTerm(t.lexeme):
		p.fail("expected a symbol, or () for the empty alternative, found %v", t.lexeme)
	case t.is("(") && p.take(")"):
		t.group = []sequence{{line: t.line}}
	case t.is("("):
		t.group = p.alternatives()
		p.needMark(")")
	case t.kind == identifier && p.take("<"):
		for more := true; more; more = p.take(",") {
			t.arguments = append(t.arguments, p.term())
		}
		p.needMark(">")
	}
	if l := p.peek(); l.is("?") || l.is("*") || l.is("+") {
		t.suffix = p.next().text
	}
	return t
}
