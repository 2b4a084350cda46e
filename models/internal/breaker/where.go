package breaker

import (
	"bytes"
	"slices"
	"strings"
)

// Lists of the names of tokens.
const (
	openers   = "( [ {"
	closers   = ") ] }"
	operands  = "NAME NUMBER STRING CHAR true false null True False None"
	operators = "+ - * / % == != < > <= >= && || and or"
	headers   = "if elif else for while def class try except finally with"
	keywords  = headers + " import from return lambda in not as raise yield assert pass break continue del global" +
		" async await func var const type struct interface range package switch case default defer go map chan select" +
		" function let new catch export throw"
)

// A where says at which tokens a habit shows.
type where func(place) bool

var anywhere where = func(place) bool { return true }

func is(names string) where {
	return func(p place) bool { return p.is(names) }
}

// holding accepts the tokens whose text has one of the characters.
func holding(characters string) where {
	return func(p place) bool { return strings.ContainsAny(p.spelling(), characters) }
}

func (w where) and(other where) where {
	return func(p place) bool { return w(p) && other(p) }
}

func (w where) unless(other where) where {
	return func(p place) bool { return w(p) && !other(p) }
}

func (w where) before(names string) where {
	return w.and(func(p place) bool { return p.next().is(names) })
}

func (w where) after(names string) where {
	return w.and(func(p place) bool { return p.previous().is(names) })
}

func (w where) inside(names string) where {
	return w.and(func(p place) bool { return p.parent().is(names) })
}

// onLine narrows w to the lines that start with one of names.
func (w where) onLine(names string) where {
	return w.and(func(p place) bool { return p.first().is(names) })
}

func (w where) first() where { return w.and(place.startsLine) }
func (w where) last() where  { return w.and(place.endsLine) }

// statement accepts the first token of a line of Python that no bracket encloses.
func statement(p place) bool {
	return p.startsLine() && !p.parent().exists()
}

// declaration accepts the first token of a top-level Go declaration.
func declaration(p place) bool {
	return statement(p) && p.is("func type var const")
}

func indented(p place) bool {
	return p.indentation() != ""
}

func endsFile(p place) bool {
	return !p.next().exists()
}

// short accepts a bracket whose partner is on the same line.
func short(p place) bool {
	return p.partner().token().line == p.token().line
}

// quoted accepts a string with one quote at each end.
func quoted(p place) bool {
	return p.is("STRING") && !tripleQuoted(p) && !strings.HasPrefix(p.spelling(), "`")
}

func tripleQuoted(p place) bool {
	text := p.spelling()
	return p.is("STRING") && len(text) >= 6 && slices.Contains([]string{`"""`, "'''"}, text[len(text)-3:])
}

func formatted(p place) bool {
	return p.is("STRING") && strings.HasPrefix(p.spelling(), "f")
}

// beforeLastMember accepts the comma that a person forgets when adding a member
// to the end of a list.
func beforeLastMember(p place) bool {
	for q := p.next(); q.exists() && !q.is(closers); q = q.next() {
		if q.is(",") {
			return q.next().is(closers)
		}
		if q.is(openers) {
			q = q.partner()
		}
	}
	return true
}

// hanging accepts an opener that ends its line, with at most so many lines inside.
func hanging(most int) where {
	return func(p place) bool {
		return p.is(openers) && p.endsLine() && bytes.Count(p.text[p.start():p.partner().start()], []byte("\n")) <= most+1
	}
}

func startsFile(p place) bool {
	return p.index == 0
}

func callsPrint(p place) bool {
	return among(p.previous().spelling(), "print exec")
}
