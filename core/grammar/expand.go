package grammar

import (
	"slices"
	"strings"
)

// Groups, suffixes and rules with parameters become helper nonterminals. Each
// is named by its own text, such as "(',' item)+", so that equal expansions are
// shared. Repetition is left-recursive, which keeps a parser's stack flat.

// Limits that stop a rule whose arguments grow each time it uses itself.
const (
	maxInstanceName = 4096
	maxNonterminals = 1 << 16
)

type expander struct {
	*builder
	definitions map[string]*definition
	// instances holds the nonterminals that each definition has become.
	instances map[*definition][]int
}

// A scope maps the parameters of a rule to their arguments.
type scope map[string]Symbol

// read reads a file in darn's own format.
func read(src []byte) (*Grammar, []written, *Mistake) {
	f, m := parseFile(src)
	if m != nil {
		return nil, nil, m
	}
	e := &expander{newBuilder(), map[string]*definition{}, map[*definition][]int{}}
	e.g.Skip = f.skip
	e.numberTerminals(f)
	e.declare(f)
	for _, d := range f.definitions {
		if d.parameters == nil {
			e.instantiate(d, e.nonterminals[d.name.text], nil)
		}
	}
	rules := make([]written, len(f.definitions))
	for i, d := range f.definitions {
		rules[i] = written{d.name.text, d.name.line, e.instances[d]}
	}
	return e.g, rules, e.mistake
}

func (e *expander) instantiate(d *definition, head int, arguments scope) {
	e.instances[d] = append(e.instances[d], head)
	e.define(head, e.alternatives(d.body, arguments))
}

func (e *expander) numberTerminals(f *file) {
	for _, l := range slices.Concat(f.entries...) {
		token, isClass := f.classes[l.text]
		switch {
		case l.kind == literal && isClass:
			e.fail(l.line, "the literal '%s' has the name of a token class: rename the class", l.text)
		case l.kind == literal:
			e.terminal(Token{Name: l.text, Literal: true}, l.line)
		case l.kind == identifier && isClass:
			e.terminal(token, l.line)
		}
	}
	for _, name := range f.classNames {
		e.g.Classes = append(e.g.Classes, Terminal(e.terminals[name]))
	}
}

// declare numbers the plain rules in the order of the file and finds the start.
func (e *expander) declare(f *file) {
	for _, d := range f.definitions {
		name := d.name.text
		if earlier := e.definitions[name]; earlier != nil {
			e.fail(d.name.line, "%s is already defined on line %d: join the alternatives with |", name, earlier.name.line)
		}
		if _, isClass := f.classes[name]; isClass {
			e.fail(d.name.line, "%s is both a token and a rule", name)
		}
		e.definitions[name] = d
		if d.parameters == nil {
			e.nonterminal(name)
		}
	}
	if len(e.nonterminals) == 0 {
		e.fail(1, "the grammar has no rule to start from")
	}
	if f.start.kind == identifier {
		start, defined := e.nonterminals[f.start.text]
		if !defined {
			e.fail(f.start.line, "the start %s is not defined", f.start.text)
		}
		e.g.Start = start
	}
}

func (e *expander) helper(name string, rules []Rule) Symbol {
	s, fresh := e.nonterminal(name)
	if fresh {
		e.define(s.Index, rules)
	}
	return s
}

// alternatives returns a rule, with no head yet, for each sequence.
func (e *expander) alternatives(all []sequence, in scope) []Rule {
	rules := make([]Rule, len(all))
	for i, s := range all {
		rules[i].Line = s.line
		for _, t := range s.terms {
			rules[i].Body = append(rules[i].Body, e.term(t, in)...)
		}
	}
	return rules
}

// term returns the symbols that stand for t.
func (e *expander) term(t term, in scope) []Symbol {
	if e.mistake != nil {
		return nil
	}
	var rules []Rule
	if t.group != nil {
		rules = e.alternatives(t.group, in)
	} else {
		rules = []Rule{{Body: []Symbol{e.symbol(t, in)}, Line: t.line}}
	}
	if e.mistake != nil {
		return nil
	}
	name, empty := e.spell(rules), Rule{Line: t.line}
	if t.suffix == "?" {
		return []Symbol{e.helper(name+"?", append(rules, empty))}
	}
	once := rules[0].Body
	if len(rules) > 1 {
		once = []Symbol{e.helper(name, rules)}
	}
	if t.suffix == "" {
		return once
	}
	many, fresh := e.nonterminal(name + "+")
	if fresh {
		e.define(many.Index, []Rule{{Body: once, Line: t.line}, {Body: append([]Symbol{many}, once...), Line: t.line}})
	}
	if t.suffix == "+" {
		return []Symbol{many}
	}
	return []Symbol{e.helper(name+"*", []Rule{{Body: []Symbol{many}, Line: t.line}, empty})}
}

// symbol resolves a literal or a name.
func (e *expander) symbol(t term, in scope) Symbol {
	index, isTerminal := e.terminals[t.text]
	if t.kind == literal {
		return Symbol{Index: index, Terminal: true}
	}
	s, isParameter := in[t.text]
	switch d := e.definitions[t.text]; {
	case isParameter:
	case d != nil && len(d.parameters) != len(t.arguments):
		e.fail(t.line, "%s takes %d arguments, not %d", t.text, len(d.parameters), len(t.arguments))
	case d != nil && d.parameters != nil:
		return e.instance(d, t, in)
	case d != nil:
		s.Index = e.nonterminals[t.text]
	case isTerminal && !e.g.Terminals[index].Literal:
		s = Symbol{Index: index, Terminal: true}
	default:
		e.fail(t.line, "%s is not defined: give it a rule, declare it with %%token, or put it in quotes", t.text)
	}
	if t.arguments != nil {
		e.fail(t.line, "%s takes no arguments", t.text)
	}
	return s
}

// instance writes out the rule d for the arguments of t.
func (e *expander) instance(d *definition, t term, in scope) Symbol {
	inner, names := scope{}, make([]string, len(t.arguments))
	for i, argument := range t.arguments {
		body := e.term(argument, in)
		if len(body) != 1 {
			rules := []Rule{{Body: body, Line: t.line}}
			body = []Symbol{e.helper(e.spell(rules), rules)}
		}
		inner[d.parameters[i]], names[i] = body[0], e.g.Spell(body[0])
	}
	name := t.text + "<" + strings.Join(names, ", ") + ">"
	if len(name) > maxInstanceName || len(e.nonterminals) > maxNonterminals {
		e.fail(t.line, "the arguments of %s grow without end", t.text)
	}
	s, fresh := e.nonterminal(name)
	if fresh {
		e.instantiate(d, s.Index, inner)
	}
	return s
}

// spell writes alternatives as one term.
func (e *expander) spell(rules []Rule) string {
	bodies := make([]string, len(rules))
	for i, r := range rules {
		bodies[i] = e.g.Spell(r.Body...)
	}
	if len(rules) == 1 && len(rules[0].Body) <= 1 {
		return bodies[0]
	}
	return "(" + strings.Join(bodies, " | ") + ")"
}
