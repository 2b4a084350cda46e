package grammar

import (
	"math"
	"path"
	"strings"
)

// Parse reads the grammar file called name. An error is a [*Mistake].
//
//	%start file              # default: the first rule
//	%token NAME NEWLINE      # token classes
//	%token NUMBER /[0-9]+/   # a class with a pattern
//	%skip /[ \t]+/           # spacing and comments
//	file: statement*
//	statement: 'pass' NEWLINE
//	    | NAME ('=' list<NUMBER>)? NEWLINE
//	list<item>: item (',' item)* ','?
//	%extend statement: 'end' # more alternatives for a rule above
//
// A rule goes on over indented lines, and () is the empty alternative.
// Terminals are numbered from [First] in order of first appearance.
//
// If name ends in ".tidy", the file is in Tidyparse's format instead: a rule is
// a line "A -> x y | z", a symbol on no left side is a terminal, and the start
// is START, or else any nonterminal.
func Parse(name string, src []byte) (*Grammar, error) {
	g, _, m := readAny(name, src)
	if m != nil {
		return nil, m
	}
	g.Source = string(src)
	return g, nil
}

func readAny(name string, src []byte) (*Grammar, []written, *Mistake) {
	reader := read
	if strings.EqualFold(path.Ext(name), ".tidy") {
		reader = readTidy
	}
	g, rules, m := reader(src)
	if m != nil {
		m.File = name
	}
	return g, rules, m
}

// A builder puts a grammar together and keeps the first mistake.
type builder struct {
	g            *Grammar
	terminals    map[string]int
	nonterminals map[string]int
	mistake      *Mistake
}

func newBuilder() *builder {
	return &builder{
		g:            &Grammar{Terminals: []Token{Unknown: {Name: "<unknown>"}, Gap: {Name: "<gap>"}, Cut: {Name: "<cut>"}}},
		terminals:    map[string]int{},
		nonterminals: map[string]int{},
	}
}

func (b *builder) fail(line int, format string, args ...any) {
	if b.mistake == nil {
		b.mistake = mistake(line, format, args...)
	}
}

// terminal returns the terminal for a token that stands on line.
func (b *builder) terminal(token Token, line int) Symbol {
	index, known := b.terminals[token.Name]
	if !known {
		index = len(b.g.Terminals)
		b.terminals[token.Name] = index
		b.g.Terminals = append(b.g.Terminals, token)
	}
	if index >= math.MaxUint16 {
		b.fail(line, "the grammar has too many terminals")
	}
	return Symbol{Index: index, Terminal: true}
}

// nonterminal returns the nonterminal called name, and whether it is new.
func (b *builder) nonterminal(name string) (s Symbol, fresh bool) {
	index, known := b.nonterminals[name]
	if !known {
		index = len(b.g.Nonterminals)
		b.nonterminals[name] = index
		b.g.Nonterminals = append(b.g.Nonterminals, name)
	}
	return Symbol{Index: index}, !known
}

func (b *builder) define(head int, rules []Rule) {
	for _, r := range rules {
		r.Head = head
		b.g.Rules = append(b.g.Rules, r)
	}
}
